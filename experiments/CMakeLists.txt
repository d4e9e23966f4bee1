ticknet_add_library(experiments USES networks report)
target_link_libraries(ticknet_experiments PRIVATE Boost::headers)
