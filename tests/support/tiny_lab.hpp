#pragma once

#include "grading/result.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {

/// A workspace with a lab in lab/: an application, Greeter, must send node 1 a packet, and in a hidden test say hello.
struct TinyLab : Workspace {
  TinyLab() {
    write("lab/lab.yaml",
          "format: 1\ntitle: Tiny\nclasses: [Greeter]\nlimits: {cpu: 1s, memory: 400MiB, output: 1MiB}\nstages:\n"
          "  - name: <sends>\n    points: 6\n    tests:\n      - {name: arrives, scenario: s.txt}\n"
          "  - name: says\n    points: 4\n    tests:\n"
          "      - {name: hello, scenario: secret.txt, checks: [output], hidden: true}\n");
    const std::string network =
        "node 0 1 EndSystemControl Greeter\nnode 1 1 EndSystemControl EmptyApp\nlink 0.0 1.0 1Mbps 5 0 0\n";
    write("lab/s.txt", network + "expect 10 received 1 = 1\n");
    write("lab/secret.txt", network);
    write("lab/expected/says.hello.txt", "hello\n");
    write("lab/handout.md", "Greet.");
    write("lab/starter/Greeter.cpp", greeter(""));
    write("lab/solution/Greeter.cpp", greeter(correct));
  }

  static std::string greeter(const std::string& body, const std::string& before = "") {
    return "#include <ticknet/ticknet.hpp>\n#include <unistd.h>\nusing namespace ticknet;\n" + before +
           "\nstruct Greeter : ApplicationAlgorithm {\n  Time initialise(Time) override {\n" + body +
           "\nreturn 0; }\n};\nTICKNET_ALGORITHM(Greeter)\n";
  }

  Result result_of(const std::string& name) const { return load_result(path("out/" + name)).value(); }

  /// Some containers forbid it.
  bool can_sandbox() const {
    return run("bwrap --unshare-net --unshare-pid --ro-bind / / --proc /proc true").exit_code == 0;
  }

  const std::string correct = R"(send(create_data_packet(1)); println("hello");)";
};

}  // namespace ticknet::test
