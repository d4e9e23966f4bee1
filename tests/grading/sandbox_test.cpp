// Every test here needs bubblewrap, and is skipped where bubblewrap cannot run.
#include "grading/misbehaving_class.hpp"
#include "harness/skip.hpp"

#include <arpa/inet.h>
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

// Each of these submissions is correct only if it can reach something that the sandbox should hide.
struct CuriousClass : TinyLab {
  void write_submission_that_connects(const std::string& name, int port) const {
    const std::string stop_unless_connected = fmt::format(
        "sockaddr_in to{{AF_INET, htons({}), {{htonl(INADDR_LOOPBACK)}}}};\n"
        "if (connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr*)&to, sizeof to) != 0) return 0;\n",
        port);
    write(name, greeter(stop_unless_connected + correct, "#include <arpa/inet.h>\n#include <sys/socket.h>"));
  }

  void write_submission_that_reads_either(const std::string& name, const std::string& first,
                                          const std::string& second) const {
    const std::string stop_unless_readable = fmt::format(
        "if (access(\"{}\", R_OK) != 0 && access(\"{}\", R_OK) != 0) return 0;\n", path(first), path(second));
    write(name, greeter(stop_unless_readable + correct));
  }
};

}  // namespace

TEST_CASE_FIXTURE(MisbehavingClass, "in the sandbox, a misbehaving submission gets zero and the batch goes on") {
  if (!can_sandbox()) return skip("bubblewrap cannot run here, so the limits in the sandbox are not tested");

  run("ticknet grade lab *.cpp lab/solution --out out").expect_exit(Exit::check_failed);
  expect_each_gets_zero_and_the_reason();
  expect_zero_because("forks", "refused");
}

TEST_CASE_FIXTURE(CuriousClass, "the sandbox hides the network, the lab and the other submissions") {
  if (!can_sandbox()) return skip("bubblewrap cannot run here, so isolation is not tested");

  const Listener listener;
  write_submission_that_connects("caller.cpp", listener.port());
  write_submission_that_reads_either("reader.cpp", "lab/expected/says.hello.txt", "caller.cpp");
  write("includer.cpp", fmt::format("#include \"{}\"\n", path("lab/solution/Greeter.cpp")));
  run_ok("chmod --recursive a+rX .");  // so that file permissions hide nothing

  step("without the sandbox they all get full marks, so only the sandbox can cause a zero below");
  run_ok("ticknet grade lab *.cpp --no-sandbox");

  step("add a submission that is a symbolic link to the solution");
  make_folder("linker");
  fs::create_symlink(path("lab/solution/Greeter.cpp"), path("linker/Greeter.cpp"));

  run("ticknet grade lab *.cpp linker --out out");
  for (const char* submission : {"caller", "reader", "includer", "linker"}) expect_score(submission, 0);
  expect_feedback_with("caller", "expectation failed");
  expect_feedback_with("includer", "No such file");
}

}  // namespace ticknet::test
