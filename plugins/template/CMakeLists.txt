# A project of your own, for an IDE or for many files. (One file needs none: ticknet run SCENARIO -p File.cpp.)
#
#   cmake -B build -DCMAKE_PREFIX_PATH=WHERE_TICKNET_IS_INSTALLED
#   cmake --build build
#   ticknet run scenario.txt -p build/my_plugin.so
cmake_minimum_required(VERSION 3.21)
project(my_plugin LANGUAGES CXX)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON) # lets an editor complete the SDK's names
find_package(ticknet REQUIRED)

ticknet_add_plugin(my_plugin Greeter.cpp)
target_compile_options(my_plugin PRIVATE -Wall -Wextra)
