# The pages' JavaScript libraries come from the system's packages. The build copies them into the program.
find_path(DYGRAPHS_DIR dygraph.min.js PATHS /usr/share/javascript/dygraphs REQUIRED)
find_path(D3_DIR d3-force/dist/d3-force.min.js PATHS /usr/share/nodejs REQUIRED)
set(d3 "")
foreach(module collection dispatch quadtree timer force)
  if(EXISTS ${D3_DIR}/d3-${module}/dist/d3-${module}.min.js) # from version 2, d3-force does without d3-collection
    list(APPEND d3 ${D3_DIR}/d3-${module}/dist/d3-${module}.min.js)
  endif()
endforeach()
file(GLOB dygraphs_style ${DYGRAPHS_DIR}/dygraph.css)

function(embed_page name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "STYLES;SCRIPTS")
  set(page ${CMAKE_CURRENT_SOURCE_DIR}/page/${name}.html)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}_page.cpp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed_page.cmake)
  list(JOIN arg_STYLES "|" styles)
  list(JOIN arg_SCRIPTS "|" scripts)
  add_custom_command(OUTPUT ${output} VERBATIM WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DSTYLES=${styles} -DSCRIPTS=${scripts} -DFUNCTION=${name}_template
      -DOUTPUT=${output} -P ${script}
    DEPENDS ${page} ${arg_STYLES} ${arg_SCRIPTS} ${script})
  target_sources(ticknet_report PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # the linter runs without it
endfunction()

ticknet_add_library(report USES analysis)
embed_page(report
  STYLES ${dygraphs_style} page/style.css
  SCRIPTS ${DYGRAPHS_DIR}/dygraph.min.js ${d3} page/dom.js page/clock.js page/replay.js page/layout.js page/map.js
    page/inspector.js page/space-time.js page/chart.js page/plots.js page/heat-map.js page/report.js)
embed_page(comparison STYLES page/style.css SCRIPTS page/dom.js page/comparison.js)
