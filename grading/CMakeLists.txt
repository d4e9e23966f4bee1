ticknet_add_library(grading USES runner)
ticknet_link_static(ticknet_grading pugixml)
list(JOIN TICKNET_SOURCE_FOLDERS " " source_folders)
target_compile_definitions(ticknet_grading PRIVATE TICKNET_SOURCE_FOLDERS="${source_folders}")
