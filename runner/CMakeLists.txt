ticknet_add_library(runner USES analysis)
target_link_libraries(ticknet_runner PRIVATE ${CMAKE_DL_LIBS})
