# With the libraries below it, this is the library that users' programs link.
ticknet_add_library(analysis USES algorithms)
set_target_properties(ticknet_analysis PROPERTIES EXPORT_NAME ticknet)
add_library(ticknet::ticknet ALIAS ticknet_analysis)
