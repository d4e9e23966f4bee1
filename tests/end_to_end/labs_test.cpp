// Each shipped lab is graded with its solution, a different correct one, its starter, and solutions with one flaw.
#include "grading/result.hpp"
#include "harness/workspace.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

namespace ticknet::test {
namespace {

// A mistake that a student might make: the lab's solution with the text `from` replaced by `to`.
struct Flaw {
  std::string stage;
  std::string from;
  std::string to;
  bool loses_whole_stage = false;
};

// With this flaw the stage earns nothing, and every other stage earns full marks.
Flaw loses_stage(const std::string& stage, const std::string& from, const std::string& to) {
  return {stage, from, to, true};
}

// With this flaw the stage earns less than full marks. Other stages may lose points too.
Flaw loses_points(const std::string& stage, const std::string& from, const std::string& to) {
  return {stage, from, to, false};
}

// The solution ignores a parameter, and so it loses the stage that has the parameter's name.
Flaw ignores_parameter(const std::string& parameter) {
  return loses_stage(parameter, fmt::format("parameters().has(\"{}\")", parameter), "false");
}

class ShippedLab : public Workspace {
 public:
  void check_lab(const std::string& lab, const std::vector<Flaw>& flaws) const {
    const std::string solution = read_text(list_folder(source_path("labs/" + lab + "/solution")).at(0));
    for (std::size_t i = 0; i < flaws.size(); ++i) write_flawed(flawed_name(i), solution, flaws[i]);
    grade_all(lab);

    expect_full_marks("solution");
    expect_full_marks(lab);  // the other correct solution has the lab's name
    expect_compiles_but_earns_nothing("starter");
    for (std::size_t i = 0; i < flaws.size(); ++i) expect_flaw_is_found(flawed_name(i), flaws[i]);
  }

 private:
  static std::string flawed_name(std::size_t index) { return fmt::format("flaw{}", index); }

  Result result_of(const std::string& submission) const { return load_result(path("out/" + submission)).value(); }

  void write_flawed(const std::string& submission, std::string source, const Flaw& flaw) const {
    const std::size_t at = source.find(flaw.from);
    REQUIRE_MESSAGE(at != std::string::npos, "the solution does not contain ", flaw.from);
    write(submission + ".cpp", source.replace(at, flaw.from.size(), flaw.to));
  }

  void grade_all(const std::string& lab) const {
    const CommandResult graded =
        run(fmt::format(R"(ticknet grade {0} "$SRC/labs/{0}/solution" "$SRC/labs/{0}/starter" )"
                        R"("$SRC/tests/fixtures/other_solutions/{0}.cpp" flaw* --no-sandbox --out out)",
                        lab));
    REQUIRE(graded.exit_code == static_cast<int>(Exit::check_failed));
  }

  void expect_full_marks(const std::string& submission) const {
    step(fmt::format("expect that {} gets full marks", submission));
    CHECK_MESSAGE(result_of(submission).total().score == 100, feedback(result_of(submission), true));
  }

  void expect_compiles_but_earns_nothing(const std::string& submission) const {
    step(fmt::format("expect that {} compiles, but earns nothing", submission));
    CHECK(result_of(submission).total().score == 0);
    CHECK(feedback(result_of(submission)) != Has{"does not compile"});
  }

  void expect_flaw_is_found(const std::string& submission, const Flaw& flaw) const {
    step(fmt::format("expect that changing {} to {} loses {} the stage {}", excerpt(flaw.from), excerpt(flaw.to),
                     flaw.loses_whole_stage ? "all of" : "points in", flaw.stage));
    const Result result = result_of(submission);
    INFO(feedback(result, true));
    CHECK(feedback(result) != Has{"does not compile"});
    for (const auto& stage : result.stages()) {
      if (stage.name == flaw.stage) {
        CHECK((flaw.loses_whole_stage ? stage.score == 0 : stage.score < stage.max_score));
      } else if (flaw.loses_whole_stage) {
        CHECK(stage.score == stage.max_score);
      }
    }
  }
};

}  // namespace

TEST_CASE_FIXTURE(ShippedLab, "the first-steps lab tells correct solutions from flawed ones") {
  check_lab("first-steps", {loses_stage("ticks", "return args().time(\"period\");", "return 0;"),
                            loses_stage("timeouts", "set_timeout(500ms);", ""),
                            loses_stage("transit", "trip.size + Packet::header_size", "trip.size")});
}

TEST_CASE_FIXTURE(ShippedLab, "the flooding lab tells correct solutions from flawed ones") {
  check_lab("flooding",
            {ignores_parameter("filter"), ignores_parameter("drop_duplicates"),
             loses_points("flooding", "out == came_in_on || ", ""), loses_points("flooding", "send(copy, LOCAL);", ""),
             loses_points("filter", " && link(known->second).is_up()", ""),
             // This solution forgets an interface when its link fails, but a late packet brings the interface back.
             loses_points("filter",
                          " && link(known->second).is_up()) {\n      send(packet, known->second);\n"
                          "    } else {\n      flood(packet, iface);\n    }\n",
                          ") send(packet, known->second); else flood(packet, iface); }\n"
                          "void on_link_down(Time, int iface) override {\n"
                          "std::erase_if(way_to_, [&](const auto& entry) { return entry.second == iface; });\n"),
             loses_points("drop_duplicates", "emplace(packet.source(),", "emplace(0,")});
}

TEST_CASE_FIXTURE(ShippedLab, "the reliable-transfer lab tells correct solutions from flawed ones") {
  check_lab(
      "reliable-transfer",
      {loses_stage("stop-and-wait", "int /*id*/) override { send_current(); }", "int) override {}"),
       loses_points("stop-and-wait", "if (read_ack(packet).next <= current_) return;\n    ++current_;",
                    "current_ = read_ack(packet).next;"),
       loses_stage("go-back-n", "std::min(base_ + window(), blocks())", "std::min(base_ + 1, blocks())"),
       loses_stage("selective-repeat", "TICKNET_ALGORITHM(SelectiveRepeat)",
                   "namespace x { struct SelectiveRepeat : GoBackN {}; }\nTICKNET_ALGORITHM(x::SelectiveRepeat)"),
       loses_stage(
           "adaptive-timeout", "TICKNET_ALGORITHM(AdaptiveTimeout)",
           "namespace x { struct AdaptiveTimeout : SelectiveRepeat {}; }\nTICKNET_ALGORITHM(x::AdaptiveTimeout)")});
}

TEST_CASE_FIXTURE(ShippedLab, "the distance-vector lab tells correct solutions from flawed ones") {
  check_lab(
      "distance-vector",
      {ignores_parameter("triggered"), ignores_parameter("preverse"), ignores_parameter("expire"),
       loses_stage("random", "if (metric < old.metric", "if (destination >= 8) continue;\nif (metric < old.metric"),
       loses_points("baseline", "in.i32() + cost(iface)", "in.i32() + 1"),
       loses_points("baseline", "std::max(1,", "std::max(0,"),
       loses_points("baseline", "from_next_hop && old.metric < infinity", "from_next_hop && metric == old.metric"),
       loses_points("baseline", "parameters().has(\"preverse\")", "true"),
       loses_points("baseline", "? found->second.iface : UNKNOWN", "? 0 : UNKNOWN"),
       loses_points("baseline", "if (!link(iface).is_up()) return;", ""),
       loses_points("triggered", "changed && triggered_", "triggered_"),
       loses_points("preverse", "out.i32(destination).i32(",
                    "if (!poison_reverse_ || route.iface != iface) out.i32(destination).i32("),
       loses_points("expire", "from_next_hop && old.metric < infinity", "from_next_hop"),
       loses_points("expire", "> 3s", "> 1s")});
}

TEST_CASE_FIXTURE(ShippedLab, "the link-state lab tells correct solutions from flawed ones") {
  check_lab("link-state",
            {loses_points("neighbours", "emplace(iface, packet.source())", "emplace(iface, iface + 1)"),
             loses_points("flooding", "heard.sequence <= database_", "heard.sequence < database_"),
             loses_points("flooding", "send_to_all(packet.payload(), iface);", ""),
             loses_points("dijkstra", "std::max(1, static_cast<int>(100'000'000 / link(iface).bandwidth()))", "1"),
             loses_points("failures", "neighbours_.erase(iface);", ""),
             loses_points("failures", "neighbours_.erase(iface);\n    advertise(now);", "neighbours_.erase(iface);"),
             loses_points("failures", "if (!link(iface).is_up()) return;", ""), loses_stage("ageing", "> 5s", "> 5h")});
}

TEST_CASE_FIXTURE(ShippedLab, "the congestion-control lab tells correct solutions from flawed ones") {
  check_lab("congestion-control",
            {loses_points("slow-start", "window < ssthresh ? 1 : 1 / window", "1 / window"),
             loses_points("avoidance", "window < ssthresh ? 1 : 1 / window", "1"),
             loses_stage("loss", "window = ssthresh = std::max(in_flight / 2.0, 2.0);", ""),
             loses_stage("timeout", "window = 1;", ""),
             loses_stage("delay", "if (ack.rtt == 0) return;", "return MyReno::on_ack({}, ack);")});
}

TEST_CASE_FIXTURE(Workspace, "the built-in DistanceVector prints the tables that the distance-vector lab recorded") {
  const std::string lab = source_path("labs/distance-vector/");
  const auto expect_recorded_tables = [&](const std::string& scenario, const std::string& recording) {
    run_ok(to_shell({"ticknet", "run", lab + "scenarios/" + scenario, "-q", "--use", "DVControl=DistanceVector"}))
        .expect_output(read_bytes(lab + "expected/" + recording));
  };
  expect_recorded_tables("counting.txt", "baseline.counting-to-infinity.txt");
  expect_recorded_tables("mutual.txt", "preverse.two-routers-point-at-each-other.txt");
}

}  // namespace ticknet::test
