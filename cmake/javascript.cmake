# ticknet_find_javascript(VARIABLE FILE SYSTEM_FOLDER NPM_PACKAGE VERSION SHA256) sets VARIABLE to the folder that has
# FILE. That is SYSTEM_FOLDER if the distribution has the library. Otherwise this exact version comes from npm.
function(ticknet_find_javascript variable file system_folder package version sha256)
  set(downloads ${PROJECT_BINARY_DIR}/npm)
  set(unpacked ${downloads}/${package}-${version})
  find_path(found ${file} PATHS ${system_folder} ${unpacked}/package/dist NO_DEFAULT_PATH NO_CACHE)
  if(found)
    set(${variable} ${found} PARENT_SCOPE)
    return()
  endif()

  message(STATUS "Taking ${package} ${version} from npm")
  file(MAKE_DIRECTORY ${downloads})
  execute_process(COMMAND npm pack --silent --ignore-scripts ${package}@${version}
    WORKING_DIRECTORY ${downloads} RESULT_VARIABLE failure OUTPUT_QUIET)
  if(failure)
    message(FATAL_ERROR "The report needs the JavaScript library ${package}. It is not in ${system_folder}, and "
      "`npm pack ${package}@${version}` failed. Install npm and check the network. Or, to do without the report, "
      "run: cmake --preset release -DTICKNET_REPORT=OFF")
  endif()
  file(SHA256 ${unpacked}.tgz actual)
  if(NOT actual STREQUAL sha256)
    message(FATAL_ERROR "npm gave a ${package} ${version} that has the wrong checksum, so it is not used.")
  endif()
  file(ARCHIVE_EXTRACT INPUT ${unpacked}.tgz DESTINATION ${unpacked} PATTERNS package/dist)
  set(${variable} ${unpacked}/package/dist PARENT_SCOPE)
endfunction()
