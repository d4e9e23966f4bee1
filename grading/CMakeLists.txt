ticknet_add_library(grading USES runner)
# As one file, it would take the compiler more memory than Gradescope's default container has.
set_target_properties(ticknet_grading PROPERTIES UNITY_BUILD_BATCH_SIZE 12)
ticknet_link_static(ticknet_grading pugixml)
list(JOIN TICKNET_SOURCE_FOLDERS " " source_folders)
target_compile_definitions(ticknet_grading PRIVATE TICKNET_SOURCE_FOLDERS="${source_folders}")
