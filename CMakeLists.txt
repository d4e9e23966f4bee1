cmake_minimum_required(VERSION 3.21)
project(ticknet VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "A network simulator for teaching")

option(TICKNET_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TICKNET_REPORT "Build the HTML report, which needs JavaScript libraries" ON)
option(TICKNET_WERROR "Treat compiler warnings as errors" OFF)
option(TICKNET_UNITY "Compile each library's files together, which makes both the build and the kernel quicker" ON)
set(TICKNET_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# A fused multiply-add rounds differently, and results must not depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict) # GCC 12 reports overlaps inside std::string that cannot happen
endif()
if(TICKNET_WERROR)
  add_compile_options(-Werror)
endif()
if(TICKNET_SANITIZE)
  add_compile_options(-fsanitize=${TICKNET_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TICKNET_SANITIZE})
endif()

include(GNUInstallDirs)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(Threads REQUIRED)

include(cmake/libraries.cmake)
# Each folder uses only folders that come before it here.
set(folders support kernel algorithms analysis runner networks report experiments grading cli)
# All that it takes to build ticknet. `ticknet lab export` packs these, for Gradescope to build.
set(TICKNET_SOURCE_FOLDERS ${folders} cmake packaging scripts)
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
include(cmake/install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()

if(TICKNET_TESTS AND EXISTS ${PROJECT_SOURCE_DIR}/tests)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
