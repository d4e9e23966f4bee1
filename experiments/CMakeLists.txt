ticknet_add_library(experiments USES networks report)
target_link_libraries(ticknet_experiments PRIVATE Boost::headers)
# Compiled alone. In a unity build, GCC optimises Boost.Math's start-up code so that it throws under Valgrind.
set_source_files_properties(statistics.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
