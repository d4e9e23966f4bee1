ticknet_add_library(algorithms USES kernel)
target_compile_options(ticknet_algorithms PRIVATE ${TICKNET_INLINE_MORE})
