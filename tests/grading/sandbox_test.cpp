#include "support/tiny_lab.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

namespace ticknet::test {
namespace {

// A port on loopback that this test listens on.
class Listener {
 public:
  Listener() {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t length = sizeof address;
    REQUIRE(bind(socket_, reinterpret_cast<sockaddr*>(&address), length) == 0);
    REQUIRE(listen(socket_, 16) == 0);
    getsockname(socket_, reinterpret_cast<sockaddr*>(&address), &length);
    port_ = ntohs(address.sin_port);
  }
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener() { close(socket_); }

  int port() const { return port_; }

 private:
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  int port_ = 0;
};

}  // namespace

TEST_CASE_FIXTURE(TinyLab, "a misbehaving submission loses its own tests, with the reason, and the batch goes on") {
  struct Case {
    std::string name;
    std::string source;
    std::string reason;
  };
  const std::vector<Case> cases{
      {"syntax", "int x = ;", "syntax.cpp:1:9: error"},
      {"empty", "", "it registers no class"},
      {"crash", greeter(correct + "*(volatile int*)0 = 1;"), "Greeter::initialise, at 0 ms: segmentation fault"},
      {"loop", greeter("for (volatile bool go = true; go;) {}"), "it ran out of processor time"},
      {"sleep", greeter("close(1); close(2); close(3); pause();"), "it was still running after 6 s"},
      {"exit", greeter(correct + R"(puts("passed"); _exit(0);)"), "did not reach its end (exit code 0)"},
      {"hog", greeter("for (;;) new std::string(1 << 24, 'x');"), "The run"},
      {"flood", greeter(R"(for (;;) puts("hello");)"), "it printed more than 1MiB"},
      {"forks",
       greeter("int n = 0; for (int pid; n < 50 && (pid = fork()) >= 0; ++n) while (pid == 0) pause();\n"
               "if (n < 50) throw std::runtime_error(\"refused\");" +
               correct),
       "refused"},
      {"impostor",
       greeter("",
               "struct EmptyApp : ApplicationAlgorithm { Time initialise(Time) override {\n"
               "send(create_data_packet(1)); return 0; } };\nTICKNET_ALGORITHM(EmptyApp)"),
       "had received 0 packet(s)"},
  };
  for (const Case& each : cases) write(each.name + ".cpp", each.source);
  for (const std::string mode : {"", "--no-sandbox"}) {
    if (mode.empty() && !can_sandbox()) continue;
    INFO(mode);
    CHECK(run("ticknet grade lab *.cpp lab/solution --out out " + mode).exit_code == 1);
    CHECK(result_of("solution").passed());
    for (const Case& each : cases) {
      // Without a sandbox or root, the limit on processes is shared with whatever else the user is running.
      if (each.name == "forks" && !mode.empty() && geteuid() != 0) continue;
      CHECK_MESSAGE(result_of(each.name).total().score == 0, each.name);
      CHECK(result_of(each.name).tests[0].feedback.text() == Has{each.reason});
      CHECK(result_of(each.name).tests[0].feedback.text() != Has{"ticknet-"});
    }
  }
}

TEST_CASE_FIXTURE(TinyLab, "the sandbox hides the network, the lab and the other submissions") {
  const Listener listener;
  const std::string headers = "#include <arpa/inet.h>\n#include <sys/socket.h>";
  write("caller.cpp",
        greeter(fmt::format("sockaddr_in to{{AF_INET, htons({}), {{htonl(INADDR_LOOPBACK)}}}};\n"
                            "if (connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr*)&to, sizeof to) != 0) return 0;\n",
                            listener.port()) +
                    correct,
                headers));
  write("reader.cpp", greeter(fmt::format("if (access(\"{}\", R_OK) != 0 && access(\"{}\", R_OK) != 0) return 0;\n",
                                          path("lab/expected/says.hello.txt"), path("caller.cpp")) +
                              correct));
  write("includer.cpp", fmt::format("#include \"{}\"\n", path("lab/solution/Greeter.cpp")));
  // Each of them scores when nothing stops it, so that a zero below is the sandbox's doing.
  output_of("chmod -R a+rX .; ticknet grade lab *.cpp --no-sandbox");

  if (!can_sandbox()) {
    MESSAGE("bubblewrap cannot run here, so its guards are not tested");
    return;
  }
  run("mkdir linker; ln -s \"$PWD/lab/solution/Greeter.cpp\" linker; ticknet grade lab *.cpp linker --out out");
  for (const char* name : {"caller", "reader", "includer", "linker"}) CHECK(result_of(name).total().score == 0);
  CHECK(result_of("caller").tests[0].feedback.text() == Has{"expectation failed"});
  CHECK(result_of("includer").tests[0].feedback.text() == Has{"No such file"});
}

TEST_CASE_FIXTURE(TinyLab, "where bubblewrap cannot run, grading is refused") {
  write("bin/bwrap", "#!/bin/sh\necho 'bwrap: No permissions to create a new namespace' >&2; exit 1\n");
  const ProcessResult result = run("chmod +x bin/bwrap; PATH=$PWD/bin:$PATH ticknet grade lab lab/solution --out out");
  CHECK(result.exit_code == 2);
  CHECK(result.err == Has{"cannot run here: bwrap: No permissions"});
  CHECK(result.err == Has{"--no-sandbox"});
  CHECK(!has("out"));
}

}  // namespace ticknet::test
