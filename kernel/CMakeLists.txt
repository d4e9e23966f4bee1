# All that a plugin needs: the headers and fmt.
add_library(ticknet_sdk INTERFACE)
target_include_directories(ticknet_sdk INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ticknet_sdk INTERFACE cxx_std_20)
target_link_libraries(ticknet_sdk INTERFACE fmt::fmt)
set_target_properties(ticknet_sdk PROPERTIES EXPORT_NAME sdk)
add_library(ticknet::sdk ALIAS ticknet_sdk)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(ticknet_kernel STATIC ${sources})
# A packet passes through most of these files. Compiled as one, their small functions can be inlined into each other.
if(TICKNET_UNITY)
  file(GLOB packet_path src/links/*.cpp src/simulation/*.cpp)
  set_source_files_properties(${packet_path} PROPERTIES UNITY_GROUP packet_path)
  set_target_properties(ticknet_kernel PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(ticknet_kernel PRIVATE
    $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:--param=inline-unit-growth=200 --param=max-inline-insns-auto=80>)
endif()
target_include_directories(ticknet_kernel PRIVATE src)
target_compile_definitions(ticknet_kernel PRIVATE BOOST_DLL_USE_STD_FS)
target_link_libraries(ticknet_kernel
  PUBLIC ticknet_sdk
  PRIVATE $<BUILD_INTERFACE:Boost::headers> ${CMAKE_DL_LIBS} Threads::Threads)
set_target_properties(ticknet_kernel PROPERTIES EXPORT_NAME kernel)
