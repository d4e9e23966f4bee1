#include "harness/csv_rows.hpp"
#include "harness/workspace.hpp"

#include <algorithm>

namespace ticknet::test {
namespace {

// The experiment e.yaml has 20 runs: two intervals between messages, two loss rates and five seeds.
struct SmallSweep : Workspace {
  SmallSweep() {
    write("s.txt",
          "parameter timing exact\n"
          "parameter stop 1s\n"
          "parameter loss 0\n"
          "node 0 1 StaticRouting PoissonTraffic every=${every}\n"
          "node 1 1 StaticRouting PoissonTraffic\n"
          "link 0.0 1.0 10Mbps 1ms ${loss} 0\n");
    write("e.yaml",
          "format: 1\n"
          "scenario: s.txt\n"
          "grid:\n"
          "  every: [2ms, 4ms]\n"
          "  loss: [0, 10%]\n"
          "seeds: 5\n");
  }

  // The N in the words "of N message(s)" that a run prints.
  static std::string messages_offered_in(const std::string& output) {
    const std::size_t end = output.find(" message");
    REQUIRE(end != std::string::npos);
    const std::size_t start = output.rfind(" of ", end) + 4;
    return output.substr(start, end - start);
  }

  // The only row of means.csv for this setting and metric.
  CsvRow row_of_means(const std::string& every, const std::string& loss, const std::string& metric) const {
    std::vector<CsvRow> rows = csv_rows(read("out/means.csv"));
    std::erase_if(rows, [&](const CsvRow& row) {
      return row.at("every") != every || row.at("loss") != loss || row.at("metric") != metric;
    });
    REQUIRE(rows.size() == 1);
    return rows.front();
  }
};

}  // namespace

TEST_CASE_FIXTURE(SmallSweep, "a sweep has a row for each run, whatever the number of workers") {
  run_ok("ticknet sweep e.yaml --out out --jobs 1");
  run_ok("ticknet sweep e.yaml --out three --jobs 3");
  expect_same("out", "three");
  CHECK(csv_rows(read("out/runs.csv")).size() == 20);

  step("a row agrees with the same run made alone");
  const std::string alone = output_of("ticknet run s.txt --set every=4ms --set loss=10% --seed 5");
  expect_content_with("out/runs.csv", "\n4ms,10%,5,ok," + messages_offered_in(alone) + ",");

  step("a message every 2 ms makes 500 in a second, and the confidence interval includes 500");
  const CsvRow offered = row_of_means("2ms", "0", "messages_offered");
  CHECK(offered.at("runs") == "5");
  CHECK(std::stod(offered.at("ci95_low")) < 500);
  CHECK(std::stod(offered.at("ci95_high")) > 500);
}

TEST_CASE_FIXTURE(SmallSweep, "a sweep does only its missing runs, and goes on when some runs fail") {
  run_ok("ticknet sweep e.yaml --out out");
  make_files_old("out/runs");
  remove("out/runs/" + files_in("out/runs").front());
  edit("e.yaml", "10%", "10%, 15");  // 15 is not a valid loss, so the ten new runs fail

  run("ticknet sweep e.yaml --out out").expect_exit(Exit::check_failed).expect_message("10 of 30 run(s) failed");
  expect_content_with("out/runs.csv", "LOSS is a fraction");
  CHECK(new_files_in("out/runs").size() == 1 + 10);
}

TEST_CASE_FIXTURE(Workspace, "a sweep says when the seeds made no difference, or a parameter was not read") {
  write("e.yaml", "format: 1\nscenario: " + source_path("configs/routing/count-to-infinity.txt") +
                      "\ngrid: {trigered: [true, false]}\nseeds: [4, 8]\n");
  run("ticknet sweep e.yaml --out out")
      .expect_message("The seeds made no difference in 2 of 2")
      .expect_message("nothing read the parameter 'trigered'");
}

TEST_CASE_FIXTURE(SmallSweep, "a sweep with too many runs is refused before it starts") {
  edit("e.yaml", "seeds: 5", "seeds: 30000");
  run("ticknet sweep e.yaml --out out").expect_exit(Exit::limit_reached);
  expect_no_file("out");
}

TEST_CASE_FIXTURE(SmallSweep, "a sweep in which every run has an error is refused before it starts") {
  edit("e.yaml", "every", "evry");
  run("ticknet sweep e.yaml --out out").expect_message("s.txt:4: error: there is no parameter 'every'");
  expect_no_file("out");
}

TEST_CASE_FIXTURE(SmallSweep, "shards run by GNU parallel merge to the results of a whole sweep") {
  run_ok("ticknet sweep e.yaml --out whole");
  // GNU parallel keeps files in the home folder.
  run_ok("HOME=$PWD parallel ticknet sweep e.yaml --shard {}/3 --out part{} ::: 1 2 3");

  run("ticknet merge part1 part3 --out merged")
      .expect_exit(Exit::bad_input)
      .expect_message("missing or unfinished: shard 2/3");
  run_ok("ticknet merge part1 part2 part3 --out merged");
  expect_same("whole", "merged");

  step("a shard of a changed scenario does not merge with the others");
  append("s.txt", "\n");
  run("ticknet sweep e.yaml --shard 2/3 --out part2");
  run("ticknet merge part1 part2 part3 --out merged").expect_message("not a shard of the same job");
}

}  // namespace ticknet::test
