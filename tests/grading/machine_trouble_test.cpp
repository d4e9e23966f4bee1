// A failure of the machine must never cost a mark.
#include "harness/skip.hpp"
#include "harness/tiny_lab.hpp"

#include <unistd.h>

namespace ticknet::test {
namespace {

// The trouble comes from a stand-in for bubblewrap, which starts every compiler and every run.
struct TroubledMachine : TinyLab {
  TroubledMachine() { write("ana.cpp", greeter(correct)); }

  // Before a command that matches `pattern`, the shell runs `trouble`, but only the first `times` times.
  void make_trouble(const std::string& pattern, const std::string& trouble, int times) const {
    write("count", "");
    write_script("bin/bwrap", fmt::format(R"sh(
while [ "$1" != --chdir ]; do shift; done; shift 2
case "$*" in {0}) echo >>{1}; if [ "$(wc -l <{1})" -le {2} ]; then {3}; fi; esac
exec "$@")sh",
                                          pattern, path("count"), times, trouble));
  }

  CommandResult grade(const std::string& submissions = "ana.cpp") const {
    return run("PATH=$PWD/bin:$PATH ticknet grade lab --jobs 1 --out out " + submissions);
  }

  void expect_not_graded(const std::string& reason) const {
    grade().expect_exit(Exit::bad_input).expect_output("   not graded  ana\n").expect_message(reason);
    expect_no_file("out/ana/results.json");
    expect_no_file("out/ana/results.xml");
    expect_content_with("out/grades.csv", "\nana,,10,,,,ana.cpp,\"Not graded, because this machine failed: ");
  }

  const std::string started = R"(printf 'started 0\n' >&3; )";
  const std::string killed = started + "kill -KILL $$";
};

}  // namespace

TEST_CASE_FIXTURE(TroubledMachine, "a run that is killed or stopped once is run again") {
  make_trouble("*graded-run*", killed, 2);
  grade().expect_exit(Exit::success);

  remove("out");
  make_trouble("*graded-run*", started + "kill -STOP $$", 1);
  grade().expect_exit(Exit::success);
}

TEST_CASE_FIXTURE(TroubledMachine, "if the machine keeps failing, nothing is stored, and the exit code is 2") {
  make_trouble("*' -c '*", "echo 'bwrap: Creating new namespace failed' >&2; exit 1", 100);
  expect_not_graded("Creating new namespace failed");
  make_trouble("*' -c '*", started + "echo 'g++: fatal error: Killed signal terminated program cc1plus' >&2; exit 1",
               100);
  expect_not_graded("the compiler was killed");
  make_trouble("*' -c '*", started + "echo 'as: cannot write 0-ana.o: No space left on device' >&2; exit 1", 100);
  expect_not_graded("No space left on device");
  make_trouble("*graded-run*", killed, 100);
  expect_not_graded("a process was killed");

  step("the same command grades the submission when the machine works again");
  make_trouble("never", "true", 0);
  grade().expect_exit(Exit::success);
  expect_content_with("out/grades.csv", "\nana,10,10,");
}

TEST_CASE_FIXTURE(TroubledMachine, "the others are graded although one submission is not") {
  write("bo.cpp", greeter(correct));
  make_trouble("*ana.cpp*", killed, 100);
  grade("ana.cpp bo.cpp").expect_exit(Exit::bad_input).expect_output("   not graded  ana\n     10 / 10  bo\n");

  step("a shard that lacks a mark cannot be merged");
  grade("ana.cpp bo.cpp --shard 1/1").expect_exit(Exit::bad_input);
  expect_no_file("out/shard-1-of-1.json");
}

TEST_CASE_FIXTURE(TroubledMachine, "a submission that only looks like a failing machine gets its zero") {
  write("quotes.cpp", "#error No space left on device\n");
  write("kills.cpp", greeter("raise(SIGKILL);", "#include <csignal>"));
  run("ticknet grade lab quotes.cpp kills.cpp --no-sandbox --out out").expect_exit(Exit::check_failed);
  expect_score("quotes", 0);
  expect_score("kills", 0);
}

TEST_CASE_FIXTURE(TroubledMachine, "the stack's size does not depend on the grader's shell") {
  write("ana.cpp", greeter("volatile char large[4 << 20]; large[0] = 1; if (large[0] == 1) {" + correct + "}"));
  run_ok("ulimit -S -s 2048; ticknet grade lab ana.cpp --no-sandbox");
}

TEST_CASE_FIXTURE(TroubledMachine, "the time in which the grader is suspended does not count") {
  // Each run is stopped together with the grader, for longer than the lab's 6 s. So a second attempt would not help.
  edit("lab/lab.yaml", "s.txt}", "s.txt, set: {first: ''}}");
  make_trouble("*--set=first*", "(sleep 7; kill -CONT $PPID $$) >/dev/null 2>&1 3>&- & kill -STOP $PPID $$", 100);
  grade().expect_exit(Exit::success);
  expect_content("count", "\n");
}

TEST_CASE_FIXTURE(TroubledMachine, "graders in separate PID namespaces share neither a user id nor a temporary file") {
  const std::string container = "unshare --pid --fork --mount-proc ";
  if (geteuid() != 0 || run(container + "true").exit_code != 0) return skip("PID namespaces cannot be made here");
  write("ana.cpp", greeter(R"(println("{}", getuid());)"));
  write("lab/provided/Empty.cpp",
        "#include <ticknet/ticknet.hpp>\n"
        "struct Empty : ticknet::ApplicationAlgorithm { ticknet::Time initialise(ticknet::Time) override { return 0; } "
        "};\n"
        "TICKNET_ALGORITHM(Empty)");
  const std::string grade_once = container + "ticknet grade lab ana.cpp --no-sandbox --out ";
  run(fmt::format("{0} one & {0} two; wait", grade_once)).expect_no_messages();
  CHECK(load_result(path("one/ana"))->tests[1].feedback.cause != load_result(path("two/ana"))->tests[1].feedback.cause);
}

}  // namespace ticknet::test
