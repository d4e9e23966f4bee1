// Which of the files that a student handed in are graded. Nothing is compiled here.
#include "grading/submission.hpp"

#include "harness/workspace.hpp"

#include <fmt/ranges.h>

namespace ticknet::test {
namespace {

struct HandedIn : Workspace {
  static std::string router(const std::string& body) {
    return "#include <ticknet/ticknet.hpp>\nclass Router : public Base { " + body + " };\nTICKNET_ALGORITHM(Router)\n";
  }

  const std::string starter = router("");
  const std::string solution = router("int ours;");
  const std::string work = router("int mine;");
  const std::string draft = router("int draft;");

  std::string zipped(const FileSet& files) const {
    write_zip(path("scratch.zip"), files);
    return read("scratch.zip");
  }

  Submission hand_in(const FileSet& files, const Limits& limits = {}) const {
    fs::remove_all(path("s"));
    write_files(path("s"), files);
    write_files(path("routing"), {{"starter/Router.cpp", starter}, {"solution/Router.cpp", solution}});
    const LabOrigin lab = LabOrigin::of({.folder = path("routing")});
    return {read_submission(path("s"), limits), {"Router"}, lab};
  }

  std::string chosen_from(const FileSet& files) const { return hand_in(files).ways_to_build("Router").front().front(); }

  static std::string remarks_on(const Submission& submission) {
    return fmt::format("{}", fmt::join(submission.submitted().remarks, " "));
  }
};

}  // namespace

TEST_CASE_FIXTURE(HandedIn, "real work wins over an unchanged starter, however that was saved") {
  CHECK(chosen_from({{"Router.cpp", starter}, {"old/try.cpp", work}}) == "old/try.cpp");
  CHECK(chosen_from({{"Router.cpp", "// Ana, group 7\r\n" + starter + "\r\n"}, {"b.cpp", work}}) == "b.cpp");
  CHECK(chosen_from({{"Router.cpp", starter}, {"final.zip", zipped({{"Router.cpp", work}})}}) ==
        "final.zip/Router.cpp");
  CHECK(chosen_from({{"Router.cpp", starter}, {"Router.cpp.txt", work}}) == "Router.cpp.txt.cpp");
  CHECK(chosen_from({{"Router.cpp", starter}, {"Router.hpp", work}}) == "Router.hpp");
  CHECK(chosen_from({{"Router.cpp", starter}, {"forgot.cpp", "class Router : Base {};"}}) == "forgot.cpp");

  step("but the starter is graded if nothing else has the class");
  CHECK(chosen_from({{"Router.cpp", starter}, {"notes.cpp", "int x;"}}) == "Router.cpp");
}

TEST_CASE_FIXTURE(HandedIn, "a class that is still the starter's does not win, although its file has other work") {
  CHECK(chosen_from({{"Router.cpp", starter + "class Other : Base { int mine; };"}, {"b.cpp", work}}) == "b.cpp");
}

TEST_CASE_FIXTURE(HandedIn, "code that is switched off does not count, and a comment sign in a string is no comment") {
  CHECK(chosen_from({{"Router.cpp", "/*" + draft + "*/"}, {"b.cpp", work}}) == "b.cpp");
  CHECK(chosen_from({{"Router.cpp", "#if 0\n#ifdef A\n#endif\n" + draft + "#endif\n"}, {"b.cpp", work}}) == "b.cpp");
  CHECK(chosen_from({{"a.cpp", "int x;"}, {"b.cpp", router(R"x(auto a = "/*", b = R"(")"; char c = '"';)x")}}) ==
        "b.cpp");
}

TEST_CASE_FIXTURE(HandedIn, "the lab's solution is graded only if it is handed in alone") {
  CHECK(chosen_from({{"Router.cpp", solution}}) == "Router.cpp");
  CHECK(chosen_from({{"labs/routing/solution/Router.cpp", solution}}) == "labs/routing/solution/Router.cpp");
  CHECK(chosen_from({{"Router.cpp", solution}, {"mine/a.cpp", work}}) == "mine/a.cpp");
  CHECK(chosen_from({{"solution/Router.cpp", solution}, {"mine/a.cpp", starter}}) == "mine/a.cpp");

  step("another version of the solution is graded too, if it is alone");
  CHECK(chosen_from({{"labs/routing/solution/Router.cpp", draft}}) == "labs/routing/solution/Router.cpp");

  step("a student may call a folder solution");
  CHECK(chosen_from({{"solution/Router.cpp", work}, {"starter/Router.cpp", starter}}) == "solution/Router.cpp");
}

TEST_CASE_FIXTURE(HandedIn, "in a checkout of ticknet, neither our tests nor an older solution can earn the mark") {
  FileSet checkout{{"t/kernel/include/ticknet/ticknet.hpp", "int x;"},
                   {"t/labs/routing/solution/Router.cpp", router("int older;")},
                   {"t/tests/fixtures/other.cpp", router("int other;")},
                   {"t/labs/routing/starter/Router.cpp", starter}};
  CHECK(chosen_from(checkout) == "t/labs/routing/starter/Router.cpp");

  checkout["t/plugins/Mine.cpp"] = work;
  CHECK(chosen_from(checkout) == "t/plugins/Mine.cpp");
  CHECK(hand_in(checkout).files().size() == 2);
  CHECK(remarks_on(hand_in(checkout)) == Has{"Left out ticknet's own files"});
}

TEST_CASE_FIXTURE(HandedIn, "of several copies the last is graded, but two unrelated answers are an error") {
  CHECK(chosen_from({{"lab (2).cpp", draft}, {"lab (10).cpp", work}, {"lab.cpp", router("int a;")}}) == "lab (10).cpp");
  CHECK(chosen_from({{"Router_v2.cpp", work}, {"Router1.cpp", draft}}) == "Router_v2.cpp");
  CHECK(chosen_from({{"a/Router.cpp", work}, {"b/Router.cpp", work}}) == "a/Router.cpp");
  CHECK(message_of<InputError>([&] {
          chosen_from({{"s1/Router.cpp", work}, {"s2/Router.cpp", draft}});
        }) == Has{"s1/Router.cpp and s2/Router.cpp both define Router"});
}

TEST_CASE_FIXTURE(HandedIn, "a source beside an archive wins over the source inside it") {
  CHECK(hand_in({{"work.zip", zipped({{"a.cpp", work}})}}).files() == FileSet{{"a.cpp", work}});
  CHECK(chosen_from({{"a.cpp", work}, {"backup.zip", zipped({{"Router.cpp", draft}})}}) == "a.cpp");

  step("the copy from an earlier grading does not count");
  CHECK(hand_in({{"a.cpp", work}, {"marks/a/graded-source/a.cpp", draft}}).files() == FileSet{{"a.cpp", work}});
}

TEST_CASE_FIXTURE(HandedIn, "archives are opened to a depth of four, and what is left out is named") {
  FileSet files{{"Router.cpp", work}};
  for (int depth = 1; depth <= 4; ++depth) files = {{"inner.zip", zipped(files)}};
  CHECK(chosen_from(files) == "Router.cpp");

  const Submission too_deep = hand_in({{"outer.zip", zipped(files)}});
  CHECK(too_deep.submitted().problem == Has{"more than 4 archives inside one another"});

  const Submission partly = hand_in({{"a.cpp", work}, {"b.rar", "junk"}, {"c.zip", zipped({{"../up.cpp", work}})}});
  CHECK(partly.files() == FileSet{{"a.cpp", work}});
  CHECK(remarks_on(partly) ==
        "Left out 'b.rar': it is empty, cut short, or not an archive at all. "
        "Left out '../up.cpp': the name leads out of the archive.");
}

TEST_CASE_FIXTURE(HandedIn, "clutter does not count towards the limits, and everything else does") {
  const Limits tight{.submission_files = 3, .submission_size = 1000};
  const std::string large(2000, ' ');
  const FileSet cluttered{
      {"a.cpp", work}, {".git/1", ""}, {".git/2", ""}, {".git/3", ""}, {"b/CMakeFiles/x.cpp", large}};
  CHECK(hand_in(cluttered, tight).submitted().problem.empty());
  CHECK(hand_in({{"a.zip", zipped(cluttered)}}, tight).submitted().problem.empty());

  CHECK(hand_in({{"a.zip", zipped({{"a.cpp", large}})}}, tight).submitted().problem == Has{"submission-size"});
  CHECK(hand_in({{"a.cpp", work}, {"1", ""}, {"2", ""}, {"3", ""}}, tight).submitted().problem ==
        Has{"submission-files"});
}

TEST_CASE_FIXTURE(HandedIn, "a zip that uses one name for a file and a folder is refused") {
  CHECK(hand_in({{"odd.zip", zipped({{"a.cpp", ""}, {"a.cpp/b.cpp", ""}})}}).submitted().problem ==
        Has{"both a file and a folder"});
}

}  // namespace ticknet::test
