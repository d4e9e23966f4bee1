#include "grading/lab.hpp"
#include "harness/tiny_lab.hpp"

namespace ticknet::test {
namespace {

struct LabFile : TinyLab {
  // Changes the original lab.yaml, and expects that the lab no longer loads.
  void expect_error_after_edit(const std::string& from, const std::string& to, const std::string& message) const {
    write_file(path("lab/lab.yaml"), original);
    edit("lab/lab.yaml", from, to);
    step("expect that loading the lab fails with " + excerpt(message));
    CHECK(message_of<InputError>([&] { load_lab(path("lab")); }) == Has{message});
  }

  const std::string original = read("lab/lab.yaml");
};

}  // namespace

TEST_CASE_FIXTURE(LabFile, "a mistake in lab.yaml is an error that shows the line") {
  expect_error_after_edit("points: 6", "pionts: 6",
                          "lab.yaml:7: error: unknown key 'pionts'\n"
                          "    7 |     pionts: 6\n"
                          "  hint: did you mean 'points'?");
  expect_error_after_edit("points: 6", "points: 12x", "'points' must be a number");
  expect_error_after_edit("points: 6", "points:", "lab.yaml:7: error");
  expect_error_after_edit("format: 1", "format: 3", "newer than this ticknet");
  expect_error_after_edit("format: 1", "format: 1\nisolate: true", "lab.yaml:2: error: format 1 has no key 'isolate'");
  expect_error_after_edit("format: 1", "format: 2\nvisibility: after_publish", "did you mean 'after_published'?");
  expect_error_after_edit("format: 1\n", "", "'format' is missing");
  expect_error_after_edit("s.txt", "../s.txt", "inside the lab's folder");
  expect_error_after_edit("checks: [output], ", "", "this test checks nothing");
  expect_error_after_edit("[Greeter]", "[Other]", "runs none of the lab's classes");
  expect_error_after_edit("cpu: 1s", "cpu: 5", "whole seconds");
  expect_error_after_edit("s.txt", "S.txt", "there is 's.txt'; letter case counts");
}

TEST_CASE_FIXTURE(LabFile, "a decimal comma, or a colon without a space, is an error in lab.yaml") {
  expect_error_after_edit("s.txt", "s.txt, set: {latency: 7,5ms}", "lab.yaml:9: error: the comma in '7,5ms' ends");
  expect_error_after_edit("s.txt", "s.txt, set: {latency:70ms}", "lab.yaml:9: error: 'latency:70ms' has no value");
  expect_error_after_edit("points: 6", "points:6", "7 |     points:6\n  hint: a colon needs a space");
}

TEST_CASE_FIXTURE(LabFile, "an unknown class in a lab's scenario is the lab's error, not the student's") {
  write("lab/secret.txt", "node 0 0 Router Greeter");
  run("ticknet grade lab lab/solution --no-sandbox")
      .expect_exit(Exit::bad_input)
      .expect_message("lab/secret.txt:1: error: there is no class 'Router'");
}

TEST_CASE_FIXTURE(LabFile, "a handout comes with the figures that it shows, and with no other file") {
  write("lab/handout.md", "![](figures/data.png) <img src=\"./b.svg\"> [no](secret.txt) ![](solution/c.png)");
  for (const char* file : {"lab/figures/data.png", "lab/a.png", "lab/b.svg", "lab/solution/c.png"}) write(file, "");

  std::string names;
  for (const auto& [file, content] : load_lab(path("lab")).handout()) names += file.string() + " ";
  CHECK(names == "b.svg figures/data.png handout.md ");
}

TEST_CASE_FIXTURE(LabFile, "values in lab.yaml stay as they were written, also when the lab is saved and loaded") {
  edit("lab/lab.yaml", "s.txt", R"(s.txt, seeds: [010], set: {answer: no, "a b": 'x: "y"', flag: })");
  const Lab lab = load_lab(path("lab"));
  CHECK(lab.stages[0].tests[0].seeds.at(0) == 10);              // not octal
  CHECK(lab.stages[0].tests[0].settings.at(0).second == "no");  // not "false"

  write("lab/lab.yaml", lab.to_yaml());
  const Lab reloaded = load_lab(path("lab"));
  CHECK(reloaded.stages[0].tests[0].settings == lab.stages[0].tests[0].settings);
  CHECK(reloaded.to_yaml() == lab.to_yaml());
}

}  // namespace ticknet::test
