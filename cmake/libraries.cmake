# ticknet_add_library(NAME [USES LIBRARY...]) builds the .cpp files below the current folder as ticknet_NAME.
#
# Its headers are included as "NAME/file.hpp", and those in its include/ folder as <ticknet/file.hpp>. Only a target
# that links the library can find them, so two folders cannot include each other.
function(ticknet_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(ticknet_${name} STATIC ${sources})
  list(TRANSFORM arg_USES PREPEND ticknet_)
  target_link_libraries(ticknet_${name} PUBLIC ${arg_USES})

  # With the project's root on the include path, every folder would see every other. So the include path
  # is a folder that holds only a symbolic link to this one.
  set(headers ${CMAKE_CURRENT_BINARY_DIR}/headers)
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)
  target_include_directories(ticknet_${name} PUBLIC $<BUILD_INTERFACE:${headers}>)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(ticknet_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  endif()
  set_target_properties(ticknet_${name} PROPERTIES EXPORT_NAME ${name})
  ticknet_unity_build(ticknet_${name})
endfunction()

# Most of the time that a small file takes to compile goes into the standard headers. A unity build compiles several
# files as one, and so reads those headers once. The price: names in anonymous namespaces must differ within a target.
function(ticknet_unity_build target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TICKNET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  if(TICKNET_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # This warning is for headers, and GCC takes each file of a unity build for a header.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()

# For code that every packet passes through. In a large file, GCC would otherwise stop inlining too early.
set(TICKNET_INLINE_MORE
  $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:--param=inline-unit-growth=200$<SEMICOLON>--param=max-inline-insns-auto=80>)

# Prefers the static library: loading a shared one would cost every command more time than a small run takes.
function(ticknet_link_static target)
  foreach(library IN LISTS ARGN)
    find_library(TICKNET_${library}_LIBRARY NAMES lib${library}.a ${library} REQUIRED)
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${TICKNET_${library}_LIBRARY}>)
  endforeach()
endfunction()
