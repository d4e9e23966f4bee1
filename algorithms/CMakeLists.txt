add_library(ticknet_algorithms STATIC builtins.cpp)
target_include_directories(ticknet_algorithms PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ticknet_algorithms PUBLIC ticknet_kernel)
set_target_properties(ticknet_algorithms PROPERTIES EXPORT_NAME ticknet)
add_library(ticknet::ticknet ALIAS ticknet_algorithms)
# All the built-ins are in one file, which would otherwise use up the compiler's allowance for inlining.
target_compile_options(ticknet_algorithms PRIVATE
  $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:--param=inline-unit-growth=200 --param=max-inline-insns-auto=80>)
