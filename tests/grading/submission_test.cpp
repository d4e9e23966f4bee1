#include "grading/submission.hpp"

#include "harness/workspace.hpp"
#include "support/zip.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "a folder's only zip is the submission, unless the folder has sources of its own") {
  make_folder("ana");
  write_zip(path("ana/work.zip"), {{"a.cpp", "zipped"}});
  CHECK(Submission(path("ana"), {}).files() == FileSet{{"a.cpp", "zipped"}});

  write("ana/a.cpp", "new");
  write("ana/marks/ana/graded-source/a.cpp", "old");  // the copy from an earlier grading does not count
  CHECK(Submission(path("ana"), {}).files() == FileSet{{"a.cpp", "new"}});
}

}  // namespace ticknet::test
