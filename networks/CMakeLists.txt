ticknet_add_library(networks USES runner)
