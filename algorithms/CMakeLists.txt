add_library(ticknet_algorithms STATIC builtins.cpp)
target_include_directories(ticknet_algorithms PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ticknet_algorithms PUBLIC ticknet_kernel)
set_target_properties(ticknet_algorithms PROPERTIES EXPORT_NAME ticknet)
add_library(ticknet::ticknet ALIAS ticknet_algorithms)
