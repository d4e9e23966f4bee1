#include "support/zip.hpp"

#include "grading/submission.hpp"
#include "harness/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "a small zip that unpacks to too many bytes is refused") {
  const std::string twenty_mib_of_spaces(20 << 20, ' ');
  write_zip(path("bomb.zip"), {{"a.cpp", twenty_mib_of_spaces}});
  CHECK(Submission(path("bomb.zip"), {}).problem() == Has{"submission-size"});
}

TEST_CASE_FIXTURE(Workspace, "a zip that uses one name for a file and a folder is refused") {
  write_zip(path("odd.zip"), {{"a.cpp", ""}, {"a.cpp/b.cpp", ""}});
  CHECK(Submission(path("odd.zip"), {}).problem() == Has{"both a file and a folder"});
}

}  // namespace ticknet::test
