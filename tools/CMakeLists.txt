find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
# Static where the system has them: loading them would cost every command more time than a small run takes.
foreach(library yaml-cpp pugixml minizip z)
  find_library(TICKNET_${library}_LIBRARY NAMES lib${library}.a ${library} REQUIRED)
  list(APPEND format_libraries ${TICKNET_${library}_LIBRARY})
endforeach()

add_subdirectory(report)

# Everything but the entry point, so that tests can link it.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ticknet_tools STATIC ${sources})
target_include_directories(ticknet_tools PUBLIC . PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(ticknet_tools
  PUBLIC ticknet_algorithms nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE ticknet_pages Boost::headers ${format_libraries} ${CMAKE_DL_LIBS})
target_compile_definitions(ticknet_tools PUBLIC TICKNET_VERSION="${PROJECT_VERSION}")

file(RELATIVE_PATH include_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/ticknet)
set_source_files_properties(system/installation.cpp PROPERTIES COMPILE_DEFINITIONS
  "TICKNET_INCLUDE_FROM_BIN=\"${include_from_bin}\";TICKNET_DATA_FROM_BIN=\"${data_from_bin}\"")

add_executable(ticknet main.cpp throw_hook.cpp)
target_link_libraries(ticknet PRIVATE ticknet_tools CLI11::CLI11)
set_target_properties(ticknet PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT TICKNET_SANITIZE)
  target_link_options(ticknet PRIVATE -no-pie) # so that it starts without relocating itself
  add_custom_command(TARGET ticknet POST_BUILD VERBATIM COMMAND
    bash ${PROJECT_SOURCE_DIR}/packaging/make-man-page.sh $<TARGET_FILE:ticknet> ${PROJECT_BINARY_DIR}/ticknet.1.gz)
  # CLI11 is large and runs once, so optimising it only slows the build.
  set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

# The program finds its files from where it is, in the build tree as when installed.
file(WRITE ${PROJECT_BINARY_DIR}/ticknet-checkout ${PROJECT_SOURCE_DIR})
