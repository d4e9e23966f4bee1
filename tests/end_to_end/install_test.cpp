#include "harness/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "an installation can be moved, and needs nothing from the repository") {
  step("install ticknet, and move the installation");
  run_ok(to_shell({"cmake", "--install", build_folder(), "--prefix", path("first")}));
  run_ok("mv first moved");

  step("no installed file contains the path of the repository");
  run(R"(grep --recursive --files-with-matches --fixed-strings "$SRC/" moved)").expect_output("");

  step("build the template plugin with ticknet");
  const std::string greeting = "log: Greeter time 10 node 0 node 1 says hello\n";
  copy("moved/share/ticknet/plugins/template", "mine");
  run_ok("moved/bin/ticknet build mine/Greeter.cpp -o g.so");
  run_ok("moved/bin/ticknet run mine/scenario.txt -p g.so").expect_output_with(greeting);

  step("build the template plugin with CMake");
  run_ok(R"(cmake -G Ninja -S mine -B mine/build -DCMAKE_PREFIX_PATH="$PWD/moved")");
  run_ok("cmake --build mine/build");
  run_ok("moved/bin/ticknet run mine/scenario.txt -p mine/build/my_plugin.so").expect_output_with(greeting);
}

}  // namespace ticknet::test
