# A CMake project for your own plugin. It is useful with an IDE, or when the plugin has many source files.
# A single source file needs no project: ticknet run SCENARIO -p File.cpp
#
#   cmake -B build -DCMAKE_PREFIX_PATH=WHERE_TICKNET_IS_INSTALLED
#   cmake --build build
#   ticknet run scenario.txt -p build/my_plugin.so
cmake_minimum_required(VERSION 3.21)
project(my_plugin LANGUAGES CXX)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON) # lets an editor offer code completion for ticknet's names
find_package(ticknet REQUIRED)

ticknet_add_plugin(my_plugin Greeter.cpp)
target_compile_options(my_plugin PRIVATE -Wall -Wextra)
