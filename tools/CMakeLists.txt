find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED) # its own CMake package needs tools that Debian ships apart
find_package(nlohmann_json 3 REQUIRED)
find_package(pugixml REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp) # its name before 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

add_subdirectory(report)

# Everything but the entry point, so that tests can link it.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ticknet_tools STATIC ${sources})
target_include_directories(ticknet_tools PUBLIC . PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(ticknet_tools
  PUBLIC ticknet_algorithms nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE ticknet_pages Boost::headers pugixml::pugixml yaml-cpp::yaml-cpp ${ZIP_LIBRARY} ${CMAKE_DL_LIBS})
target_compile_definitions(ticknet_tools PUBLIC TICKNET_VERSION="${PROJECT_VERSION}")

file(RELATIVE_PATH include_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/ticknet)
set_source_files_properties(system/installation.cpp PROPERTIES COMPILE_DEFINITIONS
  "TICKNET_INCLUDE_FROM_BIN=\"${include_from_bin}\";TICKNET_DATA_FROM_BIN=\"${data_from_bin}\"")

add_executable(ticknet main.cpp throw_hook.cpp)
target_link_libraries(ticknet PRIVATE ticknet_tools CLI11::CLI11)
set_target_properties(ticknet PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT TICKNET_SANITIZE)
  # CLI11 is large and runs once, so optimising it only slows the build.
  set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

# The program finds its files from where it is, in the build tree as when installed.
file(WRITE ${PROJECT_BINARY_DIR}/ticknet-checkout ${PROJECT_SOURCE_DIR})
