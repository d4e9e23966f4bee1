# find_package(ticknet) gives:
#   ticknet_add_plugin(NAME SOURCE...)  builds NAME.so, for `ticknet run -p`
#   ticknet::sdk                        the headers that a plugin needs
#   ticknet::ticknet                    the simulator with its built-in algorithms, for a program of your own
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/ticknet-targets.cmake)

function(ticknet_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE ticknet::sdk)
  # Without these settings, two plugins would share their function-local statics.
  set_target_properties(${name} PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${name} PRIVATE -ffp-contract=off $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
endfunction()
