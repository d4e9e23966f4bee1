#include "harness/workspace.hpp"

namespace ticknet::test {
namespace {

struct HardLimits : Workspace {
  // Writes a scenario of 4 by 4 flooding switches. One node runs an application.
  void write_flooding_grid(const std::string& name, int node, const std::string& application) const {
    run_ok("ticknet generate grid 4x4 --control FloodingSwitch >" + name);
    const std::string corner_node = fmt::format("\nnode {} 2 FloodingSwitch ", node);
    edit(name, corner_node + "EmptyApp", corner_node + application);
  }

  void expect_stop_within_2_gib(const std::string& command, const std::string& reason) const {
    constexpr std::size_t two_gib = std::size_t{2} << 30;
    run_with_memory_limit(two_gib, command + " >/dev/null").expect_exit(Exit::limit_reached).expect_message(reason);
  }

  // A file that is still being written has a name that ends in .partial.
  void expect_only_partial_files() const {
    step("expect that every file's name ends in .partial");
    for (const std::string& name : files_in(".")) CHECK_MESSAGE(name.ends_with(".partial"), name);
  }

  const std::string run_chain = R"(ticknet run "$SRC/configs/tcp/chain.txt" )";
};

}  // namespace

TEST_CASE_FIXTURE(HardLimits, "the default limits stop a broadcast storm") {
  write_flooding_grid("storm.txt", 15, "SimpleTest");
  expect_stop_within_2_gib("ticknet run storm.txt", "This looks like a broadcast storm");
}

TEST_CASE_FIXTURE(HardLimits, "the default limits stop an application that sends without end") {
  write("Hose.cpp", R"(#include <ticknet/ticknet.hpp>
using namespace ticknet;
struct Hose : ApplicationAlgorithm {
  Time initialise(Time) override {
    for (;;) send(create_data_packet(1, std::string(parameters().integer("size"), 'x')));
  }
};
TICKNET_ALGORITHM(Hose)
)");
  run_ok("ticknet build Hose.cpp -o hose.so");
  write_flooding_grid("hose.txt", 0, "Hose");
  expect_stop_within_2_gib("ticknet run hose.txt -p hose.so --set size=400", "endless loop");
  expect_stop_within_2_gib("ticknet run hose.txt -p hose.so --set size=50000", "bytes-in-flight");
}

TEST_CASE_FIXTURE(HardLimits, "the default limits stop a scenario file that has no end") {
  expect_stop_within_2_gib("ticknet run /dev/zero", "file-size");
}

TEST_CASE_FIXTURE(HardLimits, "if the disk fills at the last byte, the earlier results do not change") {
  run_ok(run_chain + "--set stop=1s --out trial");
  const std::size_t report_size = read("trial/report.html").size();

  run_ok(run_chain + "--set stop=1s --out out --pcap --set tcp=Fast");
  copy("out", "before");
  run_with_file_size_limit(report_size - 1, run_chain + "--set stop=1s --out out")
      .expect_message("cannot write out/report.html");
  expect_same("before", "out");
}

TEST_CASE_FIXTURE(HardLimits, "a closed pipe or Ctrl-C leaves only partial files, and the next run removes them") {
  const std::string command = run_chain + "--out out --tables t.json ";
  run(command + "--pcap --verbose | head --lines=1");
  expect_only_partial_files();

  run("rm out/*.csv.*");  // so that the next step waits for a file of its own run
  run_and_press_ctrl_c(command + "--realtime", Moment::when_file_exists("out/messages.csv.*.partial"));
  expect_only_partial_files();

  run_ok(command + "--set stop=1s");
  expect_files_in("out",
                  {"flows.csv", "links.csv", "messages.csv", "nodes.csv", "report.html", "series.csv", "summary.json"});
  CHECK(list_folder(path("out")).size() == files_in("out").size());  // no empty folder is left either
}

}  // namespace ticknet::test
