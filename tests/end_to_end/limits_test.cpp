#include "support/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "with the default limits, a storm and endless sending end within 2 GiB") {
  write("Hose.cpp",
        "#include <ticknet/ticknet.hpp>\nusing namespace ticknet;\nstruct Hose : ApplicationAlgorithm {\n"
        "Time initialise(Time) override { for (;;) send(create_data_packet(1, "
        "std::string(parameters().integer(\"size\"), 'x'))); }\n"
        "};\nTICKNET_ALGORITHM(Hose)\n");
  output_of(
      "ticknet build Hose.cpp -o hose.so; ticknet generate grid 4x4 --control FloodingSwitch >mesh.txt; cp mesh.txt "
      "hose.txt\n"
      "sed -i '/^node 15 /s/EmptyApp/SimpleTest/' mesh.txt; sed -i '/^node 0 /s/EmptyApp/Hose/' hose.txt");
  const auto capped = [&](const std::string& arguments) {
    const ProcessResult result = run("ulimit -v 2097152; ticknet run " + arguments + " >/dev/null");
    CHECK(result.exit_code == 4);
    return result.err;
  };
  CHECK(capped("mesh.txt") == Has{"This looks like a broadcast storm"});
  CHECK(capped("hose.txt -p hose.so --set size=400") == Has{"endless loop"});
  CHECK(capped("hose.txt -p hose.so --set size=50000") == Has{"bytes-in-flight"});
  CHECK(capped("/dev/zero") == Has{"file-size"});
}

TEST_CASE_FIXTURE(Workspace, "a disk that fills at the last byte leaves an earlier run's results as they were") {
  const std::string command = "ticknet run \"$SRC/configs/tcp/chain.txt\" --set stop=1s --out ";
  output_of(command + "new; " + command + "out --pcap --set tcp=Fast; cp -r out before");
  CHECK(run(fmt::format("trap '' XFSZ; prlimit --fsize={} {}out", read("new/report.html").size() - 1, command)).err ==
        Has{"cannot write out/report.html"});
  CHECK(run("diff -r before out").exit_code == 0);
}

TEST_CASE_FIXTURE(Workspace, "a closed pipe or Ctrl-C leaves nothing that looks complete, and the next run tidies up") {
  const std::string command = "ticknet run \"$SRC/configs/tcp/chain.txt\" --out out --tables t.json ";
  const auto complete_files = [&] { return output_of("find . -type f ! -name '*.partial' | wc -l"); };
  run(command + "--pcap --verbose | head -n 1");
  CHECK(complete_files() == "0\n");
  run("rm out/*.csv.*; " + command +
      "--realtime &\nuntil [ -e out/messages.csv.*.partial ] || ! kill -0 $!; do sleep 0.02; done; kill -INT $!; wait");
  CHECK(complete_files() == "0\n");
  output_of(command + "--set stop=1s");
  CHECK(output_of("LC_ALL=C ls -A out | xargs") ==
        "flows.csv links.csv messages.csv nodes.csv report.html series.csv summary.json\n");
}

}  // namespace ticknet::test
