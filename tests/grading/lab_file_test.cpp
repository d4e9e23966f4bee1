#include "grading/lab.hpp"
#include "grading/submission.hpp"
#include "support/csv.hpp"
#include "support/tiny_lab.hpp"
#include "support/zip.hpp"

#include <fmt/format.h>

namespace ticknet::test {
namespace {

struct LabFile : TinyLab {
  template <class Failure = InputError>
  std::string refusal(const std::string& from, const std::string& to) const {
    std::string text = original;
    write("lab/lab.yaml", text.replace(text.find(from), from.size(), to));
    return message_of<Failure>([&] { load_lab(path("lab")); });
  }

  const std::string original = read("lab/lab.yaml");
};

}  // namespace

TEST_CASE_FIXTURE(LabFile, "a mistake in lab.yaml is an error with its line") {
  CHECK(refusal("points: 6", "pionts: 6") ==
        Has{"lab.yaml:7: error: unknown key 'pionts'\n    7 |     pionts: 6\n  hint: did you mean 'points'?"});
  CHECK(refusal("title: Tiny", "title: A\ntitle: B") ==
        Has{"lab.yaml:3: error: duplicate key 'title': it is already on line 2"});
  CHECK(refusal("points: 6", "points: 12x") == Has{"'points' must be a number"});
  CHECK(refusal("points: 6", "points:") == Has{"lab.yaml:7: error"});
  CHECK(refusal("format: 1", "format: 2") == Has{"newer than this ticknet"});
  CHECK(refusal("format: 1\n", "") == Has{"'format' is missing"});
  CHECK(refusal("s.txt", "../s.txt") == Has{"inside the lab's folder"});
  CHECK(refusal("checks: [output], ", "") == Has{"this test checks nothing"});
  CHECK(refusal("[Greeter]", "[Other]") == Has{"runs none of the lab's classes"});
  CHECK(refusal("cpu: 1s", "cpu: 5") == Has{"whole seconds"});
  CHECK(refusal("Tiny", "\xD1\xE5\xF2\xE8") == Has{"lab.yaml:2: error: this line is not in UTF-8"});
  CHECK(refusal("[Greeter]", "[Greeter") == Has{"not valid YAML"});
  CHECK(refusal("s.txt", "S.txt") == Has{"there is 's.txt'; letter case counts"});
}

TEST_CASE_FIXTURE(LabFile, "a decimal comma or a colon with no space is not read as something else") {
  CHECK(refusal("s.txt", "s.txt, set: {latency: 7,5ms}") == Has{"lab.yaml:9: error: the comma in '7,5ms' ends"});
  CHECK(refusal("s.txt", "s.txt, set: {latency:70ms}") == Has{"lab.yaml:9: error: 'latency:70ms' has no value"});
  CHECK(refusal("points: 6", "points:6") == Has{"7 |     points:6\n  hint: a colon needs a space"});
}

TEST_CASE_FIXTURE(LabFile, "a handout brings the figures that it shows, and no others") {
  write("lab/handout.md", "![](figures/data.png) <img src=\"./b.svg\"> [no](secret.txt) ![](solution/c.png)");
  for (const char* file : {"figures/data.png", "a.png", "b.svg", "solution/c.png"})
    write("lab/" + std::string(file), "");
  std::string names;
  for (const auto& [file, content] : load_lab(path("lab")).handout()) names += file.string() + " ";
  CHECK(names == "b.svg figures/data.png handout.md ");
}

TEST_CASE_FIXTURE(Workspace, "a folder stands for its one zip, and old graded copies in it do not count") {
  fs::create_directory(path("ana"));
  write_zip(path("ana/work.zip"), {{"a.cpp", "zipped"}});
  CHECK(Submission(path("ana"), {}).files() == FileSet{{"a.cpp", "zipped"}});
  write("ana/a.cpp", "new");
  write("ana/marks/ana/graded-source/a.cpp", "old");
  CHECK(Submission(path("ana"), {}).files() == FileSet{{"a.cpp", "new"}});
}

TEST_CASE_FIXTURE(LabFile, "YAML cannot nest or expand without bound") {
  CHECK(refusal<LimitError>("Tiny", std::string(100, '[') + std::string(100, ']')) == Has{"nesting"});
  std::string laughs = "[&a0 [x, x, x, x, x, x, x, x]";
  for (int level = 1; level < 12; ++level)
    laughs += fmt::format(", &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}]", level, level - 1);
  CHECK(refusal<LimitError>("Tiny", laughs + "]") == Has{"yaml-values"});
}

TEST_CASE_FIXTURE(LabFile, "values stay as they were written, and a lab reads back from its own YAML") {
  refusal("scenario: s.txt", "scenario: s.txt, seeds: [010], set: {answer: no, \"a b\": 'x: \"y\"', flag: }");
  const Lab lab = load_lab(path("lab"));
  CHECK(lab.stages[0].tests[0].seeds.at(0) == 10);
  CHECK(lab.stages[0].tests[0].settings.at(0).second == "no");
  write("lab/lab.yaml", lab.to_yaml());
  CHECK(load_lab(path("lab")).stages[0].tests[0].settings == lab.stages[0].tests[0].settings);
  CHECK(load_lab(path("lab")).to_yaml() == lab.to_yaml());
}

TEST_CASE_FIXTURE(Workspace, "a zip is bounded by what it unpacks to") {
  write_zip(path("bomb.zip"), {{"a.cpp", std::string(20 << 20, ' ')}});
  CHECK(Submission(path("bomb.zip"), {}).problem() == Has{"submission-size"});
  write_zip(path("odd.zip"), {{"a.cpp", ""}, {"a.cpp/b.cpp", ""}});
  CHECK(Submission(path("odd.zip"), {}).problem() == Has{"both a file and a folder"});
}

TEST_CASE("text stays text in a spreadsheet and in a shell") {
  CHECK(csv_text("=1+1") == "'=1+1");
  CHECK(csv_text("a,\"b\"") == R"("a,""b""")");
  CHECK(to_shell({"ls", "it's $HOME"}) == R"(ls 'it'\''s $HOME')");
}

}  // namespace ticknet::test
