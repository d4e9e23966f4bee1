#include "support/json.hpp"
#include "support/tiny_lab.hpp"
#include "support/zip.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(TinyLab, "files, folders and zips are graded into Gradescope's format, JUnit and a sheet") {
  write("=ana.cpp", greeter(correct));
  write("bo/src/Greeter.cpp", greeter("send(create_data_packet(peer()));", "int peer();"));
  write("bo/src/peer.cpp", "int peer() { return 1; }");
  write("bo/src/old/Greeter.cpp", "TICKNET_ALGORITHM(Greeter) an abandoned draft");
  write_zip(path("cy.zip"), {{"work/g.cpp", greeter(R"(println("hello");)")},
                             {"__MACOSX/work/._g.cpp", "junk"},
                             {"../escape.cpp", greeter(correct)}});
  write("ed/a.cpp.txt", "");
  write("gil/Greeter.cpp", greeter(correct));
  write("gil/notes.cpp", "ask about this");
  write("di.pdf", "%PDF");
  write("ed.zip", "not a zip");
  const ProcessResult graded = run("ticknet grade lab =ana.cpp bo cy.zip di.pdf ed.zip ed gil --no-sandbox --out out");
  CHECK(graded.exit_code == 1);
  CHECK(read("out/grades.csv") ==
        "submission,score,max_score,<sends>,says,first_failure,path\n"
        "'=ana,10,10,6,4,,'=ana.cpp\n"
        "bo,6,10,6,0,says: hello: The output differs after 0 matching line(s): expected: hello printed:  (nothing "
        "more),bo\n"
        "cy,4,10,0,4,\"<sends>: arrives: s.txt:4: expectation failed: expect 10 received 1 = 1 at 10 ms, node 1 had "
        "received 0 packet(s): 1 too few\",cy.zip\n"
        "di,0,10,0,0,\"<sends>: arrives: error: the submission is not a .cpp file, a folder or a zip\",di.pdf\n"
        "ed-folder,0,10,0,0,\"<sends>: arrives: error: the submission has no .cpp file, only others such as "
        "'a.cpp.txt'\",ed\n"
        "ed.zip,0,10,0,0,\"<sends>: arrives: error: cannot read this zip: it is empty, cut short, or not a zip at "
        "all\",ed.zip\n"
        "gil,10,10,6,4,,gil\n");

  const std::string remark = "Graded 'src/Greeter.cpp' and 'src/peer.cpp'. Not graded: 'src/old/Greeter.cpp'.";
  CHECK(result_of("bo").remark == remark);
  CHECK(graded.err == Has{"bo: " + remark});
  CHECK(result_of("cy").remark.empty());

  const auto json = Json::parse(read("out/cy/results.json"));
  CHECK(json["score"].get<double>() == 4);
  CHECK(json["tests"][0]["name"].get<std::string>() == "<sends>: arrives");
  CHECK(json["tests"][0]["status"].get<std::string>() == "failed");
  CHECK(json["tests"][0]["max_score"].get<double>() == 6);
  CHECK(json["tests"][1]["visibility"].get<std::string>() == "hidden");
  CHECK(read("out/cy/results.xml") == Has{R"(<testsuite name="&lt;sends>" tests="1" failures="1">)"});

  const std::string output = json["tests"][0]["output"];
  const ProcessResult again = run(output.substr(output.find("unzip ")));
  CHECK(again.exit_code == 1);
  CHECK(has("report/report.html"));
  CHECK(again.err == Has{"at 10 ms, node 1 had received 0 packet(s): 1 too few"});
}

TEST_CASE_FIXTURE(TinyLab, "an interrupted batch resumes, and only a changed submission is graded again") {
  write("a/Greeter.cpp", greeter(correct));
  write("b/Greeter.cpp", greeter(correct));
  const std::string command = "ticknet grade lab ?/Greeter.cpp --no-sandbox --out out -j 1";
  const ProcessResult cut = run(command +
                                " &\nuntil [ -e out/a-Greeter/results.json ] || ! kill -0 $!; do sleep 0.02; done\n"
                                "kill -INT $!; wait $!");
  CHECK(cut.exit_code == 130);
  CHECK(cut.err == Has{"interrupted with 1 of 2 graded"});
  CHECK(!has("out/grades.csv"));

  fs::create_directory(path("late"));
  CHECK(run("cp -r out out2; ticknet grade lab late --no-sandbox --out out2").err ==
        Has{"grades.csv lacks 1 submission(s) of an interrupted batch, such as 'b-Greeter'"});

  const auto first_graded = fs::last_write_time(path("out/a-Greeter/results.json"));
  CHECK(run(command + " out").err.empty());  // its own results are no submission
  CHECK(!has("out/.unfinished"));
  write("b/Greeter.cpp", greeter(""));
  const ProcessResult changed = run("ticknet grade lab b/Greeter.cpp --no-sandbox --out out");
  CHECK(changed.exit_code == 1);
  CHECK(changed.err == Has{"b-Greeter had 10 / 10; that mark is replaced, since the submission changed"});
  CHECK(fs::last_write_time(path("out/a-Greeter/results.json")) == first_graded);
  CHECK(read("out/grades.csv") == Has{"\na-Greeter,10,10,6,4,,a/Greeter.cpp\nb-Greeter,0,10,"});
}

TEST_CASE_FIXTURE(TinyLab, "a student gets the handout, the starter and the visible tests, and nothing else") {
  output_of("ticknet lab start lab mine");
  CHECK(output_of("cd mine; find . -type f | LC_ALL=C sort") == "./Greeter.cpp\n./handout.md\n./lab.yaml\n./s.txt\n");
  CHECK(read("mine/lab.yaml") != Has{"secret"});
  CHECK(run("cd mine; ticknet grade . . --no-sandbox").out ==
        "<sends>: 0 / 6\n  FAIL arrives\n       s.txt:4: expectation failed: expect 10 received 1 = 1\n"
        "         at 10 ms, node 1 had received 0 packet(s): 1 too few\n       To see it again, with pictures in "
        "report/report.html:\n"
        "         ticknet run s.txt -p Greeter.cpp -q --out report\n\nScore: 0 / 6\n");
  write("mine/Greeter.cpp", "my work");
  CHECK(run("ticknet lab start lab mine").exit_code == 2);
  CHECK(read("mine/Greeter.cpp") == "my work");
}

TEST_CASE_FIXTURE(TinyLab, "expected results are recorded from the solution") {
  fs::remove_all(path("lab/expected"));
  CHECK(run("ticknet grade lab lab/solution --no-sandbox").err == Has{"hint: ticknet lab record lab"});
  CHECK(output_of("ticknet lab record lab") == Has{"Score: 10 / 10"});
  CHECK(read("lab/expected/says.hello.txt") == "hello\n");

  write("lab/secret.txt", "# A comment changes nothing.\n" + read("lab/secret.txt"));
  output_of("ticknet lab start lab copy && ticknet lab export lab a.zip");
  output_of("sed -i 's/hidden: true/set: {latancy: 7}/' lab/lab.yaml");
  CHECK(run("ticknet grade lab lab/solution --no-sandbox").err == Has{"the test has changed since this was recorded"});
  CHECK(run("ticknet lab record lab").err == Has{"nothing read the parameter 'latancy'"});
}

TEST_CASE_FIXTURE(TinyLab, "an instructor hears of a lab that is not fit to hand out") {
  CHECK(run("ticknet check lab").err == Has{"`ticknet lab record` checks a lab"});
  CHECK(run("ticknet lab start lab mine").err == Has{"stage 'says' has only hidden tests"});
  write("lab/solution/Greeter.cpp", greeter(R"(println("goodbye");)"));
  CHECK(run("ticknet lab export lab a.zip").err == Has{"own solution does not get full marks"});
  CHECK(!fs::exists(path("a.zip")));
}

TEST_CASE_FIXTURE(TinyLab, "a compile error is shown once, just above the score") {
  write("Greeter.cpp", greeter("oops"));
  const std::string shown = run("ticknet grade lab Greeter.cpp --no-sandbox").out;
  CHECK(shown == Has{"does not compile"});
  CHECK(shown.ends_with("\nEvery test fails for this reason.\nScore: 0 / 10\n"));
}

TEST_CASE_FIXTURE(TinyLab, "a class with the wrong name is reported against the student's file") {
  write("mine.cpp", greeter(correct));
  CHECK(run("sed -i s/Greeter/Greater/g mine.cpp; ticknet grade lab mine.cpp --no-sandbox")
            .out.starts_with("mine.cpp: error: it registers Greater, but not Greeter\n"));
}

TEST_CASE_FIXTURE(TinyLab, "a class that the lab forgot is the lab's error, not the student's") {
  write("lab/secret.txt", "node 0 0 Router Greeter");
  const ProcessResult result = run("ticknet grade lab lab/solution --no-sandbox");
  CHECK(result.exit_code == 2);
  CHECK(result.err == Has{"lab/secret.txt:1: error: there is no class 'Router'"});
}

TEST_CASE_FIXTURE(TinyLab, "the Gradescope autograder grades a submission") {
  output_of("ticknet lab export lab a.zip && TZ=Asia/Tokyo ticknet lab export lab b.zip && cmp a.zip b.zip");
  const auto files = read_zip(path("a.zip"), [](const fs::path&) { return true; }, {});
  CHECK(files.contains("setup.sh"));
  CHECK(!files.contains("lab/solution/Greeter.cpp"));
  write_files(path("g/source"), files);
  write("g/submission/Greeter.cpp", greeter(R"(println("hello");)"));
  // Instead of setup.sh's build, which takes minutes: its first step, and the program that is built already.
  output_of("cd g/source/ticknet; cmake --preset release; ln -s \"$(command -v ticknet)\" build/ticknet");
  output_of("AUTOGRADER=$PWD/g bash g/source/run_autograder");
  const Result result = load_result(path("g/results")).value();
  CHECK(result.total().score == 4);
  CHECK(result.tests[0].feedback.text() == Has{"ticknet run s.txt -p Greeter.cpp -q"});
}

}  // namespace ticknet::test
