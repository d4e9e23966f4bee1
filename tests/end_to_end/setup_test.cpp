// Building on a distribution that has no package for the report's JavaScript libraries.
#include "harness/skip.hpp"
#include "harness/workspace.hpp"

namespace ticknet::test {
namespace {

struct WithoutDygraphs : Workspace {
  // It builds only the report's page, because the rest takes minutes.
  CommandResult build_page(const std::string& options = "") const {
    return run(
        "PATH=$PWD/bin:$PATH cmake -S \"$SRC\" -B b -G Ninja -DTICKNET_TESTS=OFF "
        "-DCMAKE_IGNORE_PATH=/usr/share/javascript/dygraphs " +
        options + " && ninja -C b report/report_page.cpp");
  }
};

}  // namespace

TEST_CASE_FIXTURE(WithoutDygraphs, "a library that the distribution lacks comes from npm") {
  if (run("npm view dygraphs@2.2.1 version --fetch-retries=0").exit_code != 0) return skip("npm cannot be reached");
  build_page().expect_exit(Exit::success).expect_output_with("Taking dygraphs 2.2.1 from npm");
  run_ok("ninja -C b -t inputs report/report_page.cpp")
      .expect_output_with("npm/dygraphs-2.2.1/package/dist/dygraph.min.js");
}

TEST_CASE_FIXTURE(WithoutDygraphs, "a download with another checksum is refused, and a grader needs none") {
  write_script("bin/npm", "echo other >dygraphs-2.2.1.tgz");
  build_page().expect_message("wrong checksum");
  build_page("-DTICKNET_REPORT=OFF").expect_exit(Exit::success);
}

TEST_CASE_FIXTURE(Workspace, "the set-up script goes on if apt cannot install the library") {
  copy(source_path("scripts"), "scripts");
  write_script("bin/sudo", "exec \"$@\"");
  write_script("bin/dpkg-query", "for name; do [ \"$name\" = libjs-dygraphs ] || echo \"installed $name\"; done");
  write_script("bin/apt-get", "[ \"$1\" = update ]");
  run_ok("set -eu; PATH=$PWD/bin:$PATH; source scripts/setup.sh; install_build_tools")
      .expect_message("libjs-dygraphs cannot be installed here, so the build will take that library from npm");
}

}  // namespace ticknet::test
