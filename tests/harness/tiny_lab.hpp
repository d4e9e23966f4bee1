#pragma once

#include "grading/result.hpp"
#include "harness/workspace.hpp"

namespace ticknet::test {

/// A workspace with a small lab in lab/. The student writes an application called Greeter.
/// It earns 6 points for sending node 1 a packet, and 4 points, in a hidden test, for printing "hello".
struct TinyLab : Workspace {
  TinyLab() {
    write("lab/lab.yaml", R"(format: 1
title: Tiny
classes: [Greeter]
limits: {cpu: 1s, memory: 400MiB, output: 1MiB}
stages:
  - name: <sends>
    points: 6
    tests:
      - {name: arrives, scenario: s.txt}
  - name: says
    points: 4
    tests:
      - {name: hello, scenario: secret.txt, checks: [output], hidden: true}
)");
    const std::string network =
        "node 0 1 EndSystemControl Greeter\n"
        "node 1 1 EndSystemControl EmptyApp\n"
        "link 0.0 1.0 1Mbps 5 0 0\n";
    write("lab/s.txt", network + "expect 10 received 1 = 1\n");
    write("lab/secret.txt", network);
    write("lab/expected/says.hello.txt", "hello\n");
    write("lab/handout.md", "Greet.");
    write("lab/starter/Greeter.cpp", greeter(do_nothing));
    write("lab/solution/Greeter.cpp", greeter(correct));
  }

  // Statements for greeter().
  static inline const std::string do_nothing;
  static inline const std::string send_packet = "send(create_data_packet(1));";
  static inline const std::string say_hello = R"(println("hello");)";
  static inline const std::string correct = send_packet + say_hello;
  static inline const std::string use_null_pointer = "*(volatile int*)0 = 1;";

  /// The source of a Greeter that runs `statements` at the start. `declarations` go above the class.
  static std::string greeter(const std::string& statements, const std::string& declarations = "") {
    return "#include <ticknet/ticknet.hpp>\n#include <unistd.h>\nusing namespace ticknet;\n" + declarations +
           "\nstruct Greeter : ApplicationAlgorithm {\n  Time initialise(Time) override {\n" + statements +
           "\nreturn 0; }\n};\nTICKNET_ALGORITHM(Greeter)\n";
  }

  /// Some containers forbid the namespaces that bubblewrap needs.
  bool can_sandbox() const {
    return run("bwrap --unshare-net --unshare-pid --ro-bind / / --proc /proc true").exit_code == 0;
  }

  // These read the results that `ticknet grade --out out` saved.

  Result result_of(const std::string& submission) const { return load_result(path("out/" + submission)).value(); }

  void expect_score(const std::string& submission, double score) const {
    step(fmt::format("expect that {} scores {}", submission, score));
    const Result result = result_of(submission);
    CHECK_MESSAGE(result.total().score == score, feedback(result, true));
  }

  /// These two look at the feedback on the lab's first test.
  void expect_feedback_with(const std::string& submission, const std::string& part) const {
    step(fmt::format("expect feedback for {} with {}", submission, excerpt(part)));
    CHECK(result_of(submission).tests.at(0).feedback.text() == Has{part});
  }

  void expect_feedback_without(const std::string& submission, const std::string& part) const {
    step(fmt::format("expect feedback for {} without {}", submission, excerpt(part)));
    CHECK(result_of(submission).tests.at(0).feedback.text() != Has{part});
  }
};

}  // namespace ticknet::test
