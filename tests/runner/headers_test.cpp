// Headers that were written on another system.
#include "runner/header_search.hpp"

#include "harness/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "headers compile as they did on Windows, and an edit to one is noticed") {
  write("s.txt", "node 0 0 EndSystemControl App\n");
  write("src/App.cpp", R"(#include <Ticknet\Ticknet.hpp>
#include "Util\Wide.h"
#include <shared.h>
#include "math.h"
struct App : ticknet::ApplicationAlgorithm {
  ticknet::Time initialise(ticknet::Time) override { println("{} {} {}", wide(), shared(), sqrt(9)); return 0; }
};
TICKNET_ALGORITHM(App))");
  write("wide.txt", "#pragma once\r\n#include \"..\\..\\include\\SHARED.H\"\r\ninline int wide() { return 1; }\r\n");
  run_ok("mkdir src/util; iconv --to-code UTF-16 wide.txt >src/util/wide.h");
  write("include/shared.h", "#pragma once\ninline\u00A0int shared() { return 2; }\n");
  write("src/Math.h", "#error the system's math.h was meant, and that worked before");
  run_ok("ticknet run s.txt -q -p src/App.cpp").expect_output("1 2 3\n").expect_no_messages();

  edit("include/shared.h", "return 2", "return oops");
  run("ticknet run s.txt -q -p src/App.cpp").expect_exit(Exit::bad_input).expect_message("include/shared.h:2:");
}

TEST_CASE_FIXTURE(Workspace, "a submission's header is found in any of its folders, and never outside them") {
  for (const char* file : {"secret.h", "include/secret.h", "s/backup/mine.h", "s/lib/a/mine.h", "s/lib/b/mine.h"})
    write(file, "");
  HeaderSearch search(path("s"));
  const fs::path source = path("s/main.cpp");
  CHECK(search.guess("C:\\Users\\ana\\Mine.h", source) == path("s/lib/a/mine.h"));
  CHECK(search.guess("b/mine.h", source) == path("s/lib/b/mine.h"));
  for (const std::string& name : {std::string("../secret.h"), std::string("secret.h"), path("secret.h")}) {
    CHECK_FALSE(search.find_exactly(name, source).has_value());
    CHECK_FALSE(search.guess(name, source).has_value());
  }
}

}  // namespace ticknet::test
