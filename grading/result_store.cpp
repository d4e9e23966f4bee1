#include "grading/result.hpp"
#include "support/json.hpp"
#include "support/strings.hpp"

#include <ticknet/text.hpp>

#include <pugixml.hpp>

#include <sstream>

namespace ticknet {
namespace {

constexpr int result_format = 1;

// Gradescope's format. What only ticknet needs goes in extra_data, which Gradescope keeps and ignores.
Json to_json(const Result& result) {
  Json tests = Json::array();
  for (const TestResult& test : result.tests) {
    Json extra{{"stage", test.stage}, {"test", test.name}};
    if (!test.passed) extra.update({{"rerun", test.feedback.rerun}, {"error", test.feedback.error}});
    tests.push_back({{"name", test.stage + ": " + test.name},
                     {"score", json_number(test.score())},
                     {"max_score", json_number(test.max_score)},
                     {"status", test.passed ? "passed" : "failed"},
                     {"output", test.feedback.text()},
                     {"visibility", test.hidden ? "hidden" : "visible"},
                     {"extra_data", extra}});
  }
  Json json{{"score", json_number(result.total().score)},
            {"test_output_format", "text"},
            {"tests", tests},
            {"extra_data",
             {{"format", result_format},
              {"max_score", json_number(result.total().max_score)},
              {"source", result.source},
              {"submission", result.submission_identity},
              {"lab", result.lab_identity}}}};
  if (!result.remark.empty()) json["output"] = result.remark;
  return json;
}

// Some files of format 1 have only the whole text, and so its parts must be found in it.
TestFeedback split_feedback(const std::string& text) {
  TestFeedback feedback{text.substr(0, text.rfind("To see it again"))};
  feedback.rerun = text.substr(feedback.cause.size());
  for (const std::string_view line : split_lines(feedback.cause)) {
    if (line.find("error") == std::string_view::npos && !line.starts_with("ticknet:")) continue;
    feedback.error = line;
    break;
  }
  return feedback;
}

TestFeedback feedback_from(const Json& test) {
  const std::string text = test.at("output");
  const Json& extra = test.at("extra_data");
  if (!extra.contains("rerun")) return split_feedback(text);
  const std::string rerun = extra.at("rerun");
  return {text.substr(0, text.size() - std::min(rerun.size(), text.size())), rerun, extra.at("error")};
}

std::string to_junit(const Result& result) {
  pugi::xml_document document;
  const auto set = [](pugi::xml_node node, const char* name, std::string_view value) {
    node.append_attribute(name) = printable(value).c_str();
  };
  const auto increment = [](pugi::xml_attribute count) { count = count.as_int() + 1; };
  const auto add_group = [&](pugi::xml_node parent, const char* tag, std::string_view name) {
    const pugi::xml_node group = parent.append_child(tag);
    set(group, "name", name);
    set(group, "tests", "0");
    set(group, "failures", "0");
    return group;
  };
  const pugi::xml_node suites = add_group(document, "testsuites", result.name);
  for (const Result::Stage& stage : result.stages()) {
    pugi::xml_node suite = add_group(suites, "testsuite", stage.name);
    for (const TestResult& test : result.tests) {
      if (test.stage != stage.name) continue;
      pugi::xml_node testcase = suite.append_child("testcase");
      set(testcase, "classname", stage.name);
      set(testcase, "name", test.name);
      for (const pugi::xml_node group : {suites, suite}) {
        increment(group.attribute("tests"));
        if (!test.passed) increment(group.attribute("failures"));
      }
      if (test.passed) continue;
      const pugi::xml_node failure = testcase.append_child("failure");
      set(failure, "message", first_line(test.feedback.cause));
      failure.text() = printable(test.feedback.text()).c_str();
    }
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace

void save_result(const Result& result, const fs::path& folder) {
  write_file(folder / "results.xml", to_junit(result));
  write_file(folder / "results.json", to_text(to_json(result), 2) + "\n");
}

std::optional<Result> load_result(const fs::path& folder) {
  if (!fs::is_regular_file(folder / "results.json")) return std::nullopt;
  try {
    const Json json = Json::parse(read_bytes(folder / "results.json"));
    const Json& extra = json.at("extra_data");
    if (extra.at("format") != result_format) return std::nullopt;
    Result result{folder.filename(),       extra.at("source"), extra.at("submission"), extra.at("lab"), {},
                  json.value("output", "")};
    for (const Json& test : json.at("tests")) {
      const Json& names = test.at("extra_data");
      const TestResult read{names.at("stage").get<std::string>(), names.at("test").get<std::string>(),
                            test.at("status") == "passed",        test.at("visibility") == "hidden",
                            test.at("max_score").get<double>(),   feedback_from(test)};
      result.tests.push_back(read);
    }
    return result;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

std::vector<Result> load_results(const fs::path& out) {
  std::vector<Result> results;
  if (!fs::is_directory(out)) return results;
  for (const fs::path& folder : list_folder(out)) {
    if (auto result = load_result(folder)) results.push_back(std::move(*result));
  }
  return results;
}

}  // namespace ticknet
