// Routing tables in files: `ticknet diff` and `ticknet run --tables`.
#include "harness/workspace.hpp"
#include "support/json.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "ticknet diff accepts a UTF-16 transcript, but not an empty or incomplete one") {
  link_from_repository("configs");
  run_ok("ticknet run configs/routing/count-to-infinity.txt >whole");
  run_ok("iconv --to-code=UTF-16 whole | ticknet diff whole -").expect_output("all 25 table(s) agree\n");

  run_ok("head --lines=-4 whole >cut");  // all but the last four lines
  write("empty", "");
  run("ticknet diff whole cut").expect_exit(Exit::check_failed).expect_output_with("cut is cut off");
  run("ticknet diff cut whole").expect_exit(Exit::check_failed);
  run("ticknet diff whole empty").expect_exit(Exit::check_failed);
  run("ticknet diff empty empty").expect_exit(Exit::check_failed);
}

TEST_CASE_FIXTURE(Workspace, "--tables writes every routing table as JSON") {
  link_from_repository("configs");
  run_ok("ticknet run configs/routing/count-to-infinity.txt --tables t.json");

  const auto tables = Json::parse(read("t.json"))["tables"];
  CHECK(tables.size() == 25);
  CHECK(tables[0]["time_ms"].get<int>() == 4500);
  CHECK(tables[0]["rows"][2].dump() == R"({"destination":2,"interface":0,"metric":3,"last_update_ms":4010})");
}

}  // namespace ticknet::test
