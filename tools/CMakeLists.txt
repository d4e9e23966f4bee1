find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Everything but the entry point, so that tests can link it.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ticknet_tools STATIC ${sources})
target_include_directories(ticknet_tools PUBLIC . PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(ticknet_tools PUBLIC ticknet_algorithms Threads::Threads PRIVATE Boost::headers ${CMAKE_DL_LIBS})
target_compile_definitions(ticknet_tools PUBLIC TICKNET_VERSION="${PROJECT_VERSION}")

file(RELATIVE_PATH include_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set_source_files_properties(system/installation.cpp PROPERTIES COMPILE_DEFINITIONS
  "TICKNET_INCLUDE_FROM_BIN=\"${include_from_bin}\"")

add_executable(ticknet main.cpp throw_hook.cpp)
target_link_libraries(ticknet PRIVATE ticknet_tools CLI11::CLI11)
set_target_properties(ticknet PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT TICKNET_SANITIZE)
  # CLI11 is large and runs once, so optimising it only slows the build.
  set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

# The program finds its files from where it is, in the build tree as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/home)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/kernel/include ${PROJECT_BINARY_DIR}/home/include SYMBOLIC)
