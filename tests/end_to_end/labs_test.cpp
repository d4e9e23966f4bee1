// Each shipped lab is graded with its solution, a different correct one, its starter, and solutions with one flaw.
#include "grading/result.hpp"
#include "support/workspace.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

namespace ticknet::test {
namespace {

// The solution with one piece of text replaced.
struct Flaw {
  std::string stage;
  std::string from;
  std::string to;
  // The stage's whole idea is missing, so it earns nothing and the other stages are not affected.
  bool total = true;
};

void check_lab(const std::string& lab, const std::vector<Flaw>& flaws) {
  const Workspace workspace;
  const std::string solution = read_text(list_folder(source_path("labs/" + lab + "/solution")).at(0));
  for (std::size_t i = 0; i < flaws.size(); ++i) {
    const std::size_t at = solution.find(flaws[i].from);
    REQUIRE_MESSAGE(at != std::string::npos, flaws[i].from);
    workspace.write(fmt::format("flaw{}.cpp", i), std::string(solution).replace(at, flaws[i].from.size(), flaws[i].to));
  }
  const ProcessResult graded = workspace.run(fmt::format(
      R"(ticknet grade {0} "$SRC"/labs/{0}/{{solution,starter}} "$SRC/tests/fixtures/other_solutions/{0}.cpp" flaw* )"
      "--no-sandbox --out out",
      lab));
  REQUIRE_MESSAGE(graded.exit_code == 1, graded.err);
  const auto result_of = [&](const std::string& name) { return load_result(workspace.path("out/" + name)).value(); };

  for (const std::string& correct : {std::string("solution"), lab}) {
    CHECK_MESSAGE(result_of(correct).total().score == 100, feedback(result_of(correct), true));
  }
  CHECK(result_of("starter").total().score == 0);
  CHECK(feedback(result_of("starter")) != Has{"does not compile"});
  for (std::size_t i = 0; i < flaws.size(); ++i) {
    const Result result = result_of(fmt::format("flaw{}", i));
    INFO(flaws[i].from << " -> " << flaws[i].to << "\n" << feedback(result, true));
    CHECK(feedback(result) != Has{"does not compile"});
    for (const auto& stage : result.stages()) {
      if (stage.name == flaws[i].stage) {
        CHECK((flaws[i].total ? stage.score == 0 : stage.score < stage.max_score));
      } else if (flaws[i].total) {
        CHECK(stage.score == stage.max_score);
      }
    }
  }
}

Flaw without(const std::string& parameter) {
  return {parameter, fmt::format("parameters().has(\"{}\")", parameter), "false"};
}

}  // namespace

TEST_CASE("first-steps") {
  check_lab("first-steps", {{"ticks", "return args().time(\"period\");", "return 0;"},
                            {"timeouts", "set_timeout(500ms);", ""},
                            {"transit", "trip.size + Packet::header_size", "trip.size"}});
}

TEST_CASE("flooding") {
  check_lab("flooding", {without("filter"),
                         without("drop_duplicates"),
                         {"flooding", "out == came_in_on || ", "", false},
                         {"flooding", "send(copy, LOCAL);", "", false},
                         {"filter", " && link(known->second).is_up()", "", false},
                         {"drop_duplicates", "emplace(packet.source(),", "emplace(0,", false}});
}

TEST_CASE("reliable-transfer") {
  check_lab("reliable-transfer",
            {{"stop-and-wait", "int /*id*/) override { send_current(); }", "int) override {}"},
             {"stop-and-wait", "if (read_ack(packet).next <= current_) return;\n    ++current_;",
              "current_ = read_ack(packet).next;", false},
             {"go-back-n", "std::min(base_ + window(), blocks())", "std::min(base_ + 1, blocks())"},
             {"selective-repeat", "TICKNET_ALGORITHM(SelectiveRepeat)",
              "namespace x { struct SelectiveRepeat : GoBackN {}; }\nTICKNET_ALGORITHM(x::SelectiveRepeat)"},
             {"adaptive-timeout", "TICKNET_ALGORITHM(AdaptiveTimeout)",
              "namespace x { struct AdaptiveTimeout : SelectiveRepeat {}; }\nTICKNET_ALGORITHM(x::AdaptiveTimeout)"}});
}

TEST_CASE("distance-vector") {
  check_lab("distance-vector",
            {without("triggered"),
             without("preverse"),
             without("expire"),
             {"random", "if (metric < old.metric", "if (destination >= 8) continue;\nif (metric < old.metric"},
             {"baseline", "in.i32() + cost(iface)", "in.i32() + 1", false},
             {"baseline", "std::max(1,", "std::max(0,", false},
             {"baseline", "from_next_hop && old.metric < infinity", "from_next_hop && metric == old.metric", false},
             {"baseline", "parameters().has(\"preverse\")", "true", false},
             {"baseline", "? found->second.iface : UNKNOWN", "? 0 : UNKNOWN", false},
             {"triggered", "changed && triggered_", "triggered_", false},
             {"preverse", "out.i32(destination).i32(",
              "if (!poison_reverse_ || route.iface != iface) out.i32(destination).i32(", false},
             {"expire", "from_next_hop && old.metric < infinity", "from_next_hop", false},
             {"expire", "> 3s", "> 1s", false}});
}

TEST_CASE("link-state") {
  check_lab("link-state",
            {{"neighbours", "emplace(iface, packet.source())", "emplace(iface, iface + 1)", false},
             {"flooding", "heard.sequence <= database_", "heard.sequence < database_", false},
             {"flooding", "send_to_all(packet.payload(), iface);", "", false},
             {"dijkstra", "std::max(1, static_cast<int>(100'000'000 / link(iface).bandwidth()))", "1", false},
             {"failures", "neighbours_.erase(iface);", "", false},
             {"failures", "neighbours_.erase(iface);\n    advertise(now);", "neighbours_.erase(iface);", false},
             {"ageing", "> 5s", "> 5h"}});
}

TEST_CASE("congestion-control") {
  check_lab("congestion-control", {{"slow-start", "window < ssthresh ? 1 : 1 / window", "1 / window", false},
                                   {"avoidance", "window < ssthresh ? 1 : 1 / window", "1", false},
                                   {"loss", "window = ssthresh = std::max(in_flight / 2.0, 2.0);", ""},
                                   {"timeout", "window = 1;", ""},
                                   {"delay", "if (ack.rtt == 0) return;", "return MyReno::on_ack({}, ack);"}});
}

TEST_CASE_FIXTURE(Workspace, "the distance-vector lab's recorded tables are the built-in algorithm's too") {
  for (const char* test :
       {"counting:baseline.counting-to-infinity", "mutual:preverse.two-routers-point-at-each-other"}) {
    output_of(fmt::format(R"(t={}; cd "$SRC/labs/distance-vector"; ticknet run scenarios/${{t%:*}}.txt -q )"
                          "--use DVControl=DistanceVector | cmp - expected/${{t#*:}}.txt",
                          test));
  }
}

}  // namespace ticknet::test
