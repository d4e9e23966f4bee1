#include "support/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "an installation can be moved, and needs nothing of the checkout") {
  output_of("cmake --install " + to_shell({build_folder()}) + " --prefix \"$PWD/first\" && mv first moved");
  CHECK(run("grep -rlF \"$SRC/\" moved").out.empty());
  output_of("cp -r moved/share/ticknet/plugins/template mine");
  const std::string greeting = "log: Greeter time 10 node 0 node 1 says hello\n";

  CHECK(output_of(
            "moved/bin/ticknet build mine/Greeter.cpp -o g.so && moved/bin/ticknet run mine/scenario.txt -p g.so") ==
        Has{greeting});

  output_of("cmake -G Ninja -S mine -B mine/build -DCMAKE_PREFIX_PATH=\"$PWD/moved\" && cmake --build mine/build");
  CHECK(output_of("moved/bin/ticknet run mine/scenario.txt -p mine/build/my_plugin.so") == Has{greeting});
}

}  // namespace ticknet::test
