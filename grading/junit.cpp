#include "grading/junit.hpp"

#include "support/strings.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

namespace ticknet {
namespace {

void set_attribute(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = printable(value).c_str();
}

// It is simulated time, so that the same submission always gives the same file.
void set_time(pugi::xml_node node, double seconds) { set_attribute(node, "time", fmt::format("{:.3f}", seconds)); }

pugi::xml_node add_group(pugi::xml_node parent, const char* tag, const std::string& name,
                         const std::vector<TestResult>& tests) {
  const pugi::xml_node group = parent.append_child(tag);
  set_attribute(group, "name", name);
  set_attribute(group, "tests", std::to_string(tests.size()));
  set_attribute(group, "failures", std::to_string(std::ranges::count(tests, false, &TestResult::passed)));
  // In JUnit, an error is a test that could not be judged. A submission with such a test gets no result at all.
  set_attribute(group, "errors", "0");
  double seconds = 0;
  for (const TestResult& test : tests) seconds += test.simulated_seconds;
  set_time(group, seconds);
  return group;
}

void add_test_case(pugi::xml_node suite, const std::string& class_name, const TestResult& test) {
  pugi::xml_node test_case = suite.append_child("testcase");
  set_attribute(test_case, "classname", class_name);
  set_attribute(test_case, "name", test.name);
  set_time(test_case, test.simulated_seconds);
  if (test.passed) return;
  const pugi::xml_node failure = test_case.append_child("failure");
  set_attribute(failure, "message", test.hidden ? "this hidden test failed" : first_line(test.feedback.cause));
  if (!test.hidden) failure.text() = printable(test.feedback.text()).c_str();
}

}  // namespace

std::string to_junit(const Result& result) {
  pugi::xml_document document;
  const pugi::xml_node suites = add_group(document, "testsuites", result.name, result.tests);
  for (const Result::Stage& stage : result.stages()) {
    std::vector<TestResult> tests = result.tests;
    std::erase_if(tests, [&](const TestResult& test) { return test.stage != stage.name; });
    // A tool that reads the files of a whole class would otherwise take the same test of all students for one test.
    const std::string name = result.name + "." + stage.name;
    const pugi::xml_node suite = add_group(suites, "testsuite", name, tests);
    for (const TestResult& test : tests) add_test_case(suite, name, test);
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace ticknet
