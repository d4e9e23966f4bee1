#include "analysis/tables/table_diff.hpp"
#include "support/json.hpp"
#include "support/scripted.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

std::string differences(std::string_view expected, std::string_view actual, const Scenario* scenario = nullptr) {
  return fmt::format("{}", fmt::join(table_differences(expected, actual, scenario), ""));
}

}  // namespace

TEST_CASE("row order, lu, blanks, line ends and other lines do not matter") {
  CHECK(differences("Router 0 time 5\nd 0 i -1 m 0 lu 0\nd 1 i 0 m INFINITY lu 3\n",
                    "chatter\r\n Router  0 time 5 \r\n\r\nd 1\ti 2 m INFINITY lu 99\r\nmore\r\nd 0 i -1 m 0")
            .empty());
}

TEST_CASE("differences come by table, earliest first") {
  CHECK(differences("Router 0 time 90\nRouter 1 time 5\nd 1 i 0 m 1\nd 2 i 0 m 2\nd 3 i 0 m 3\n",
                    "Router 1 time 5\nd 2 i 0 m 7\nd 3 i 0 m 3\nd 3 i 0 m 3\nRouter 2 time 5\n") ==
        "router 1 at 5 ms:\n  missing  d 1 i 0 m 1\n  extra    d 3 i 0 m 3\n  wrong    d 2 i 0 m 7, expected d 2 i 0 m "
        "2\n"
        "router 2 at 5 ms:\n  extra    the whole table\nrouter 0 at 90 ms:\n  missing  the whole table\n");
}

TEST_CASE("with the scenario, another next hop of equal cost is accepted") {
  const Scenario square = scenario_of(
      "node 0 3 A B\nnode 1 2 A B\nnode 2 3 A B\nnode 3 2 A B\nlink 0.0 1.0 100Mbps 1 0 0\nlink 1.1 2.0 100Mbps 1 0 0\n"
      "link 0.1 3.0 100Mbps 1 0 0\nlink 3.1 2.1 100Mbps 1 0 0\nlink 0.2 2.2 10Mbps 1 0 0\ndownlink 50 3.1 2.1");
  const auto row = [](int time, int iface) { return fmt::format("Router 0 time {}\nd 2 i {} m 2\n", time, iface); };
  CHECK(differences(row(9, 0), row(9, 1)) == Has{"wrong"});
  CHECK(differences(row(9, 0), row(9, 1), &square).empty());
  CHECK(differences(row(9, 0), row(9, 2), &square) == Has{"wrong"});
  CHECK(differences(row(9, 0), row(9, 7), &square) == Has{"wrong"});
  CHECK(differences(row(60, 0), row(60, 1), &square) == Has{"wrong"});
}

TEST_CASE_FIXTURE(Workspace, "an empty or cut-off transcript is a difference") {
  output_of(
      "ticknet run \"$SRC/configs/routing/count-to-infinity.txt\" --tables t.json >whole; head -n -4 whole >cut; : "
      ">none");
  CHECK(output_of("iconv -t UTF-16 whole | ticknet diff whole -") == "all 25 table(s) agree\n");
  CHECK(run("ticknet diff whole cut").out == Has{"cut is cut off"});
  for (const char* pair : {"whole cut", "cut whole", "whole none", "none none"}) {
    CHECK(run(std::string("ticknet diff ") + pair).exit_code == 1);
  }
  const auto tables = Json::parse(read("t.json"))["tables"];
  CHECK(tables.size() == 25);
  CHECK(tables[0]["time_ms"].get<int>() == 4500);
  CHECK(tables[0]["rows"][2].dump() == R"({"destination":2,"interface":0,"metric":3,"last_update_ms":4010})");
}

}  // namespace ticknet::test
