#include "grading/gradescope.hpp"

#include "grading/lab_origin.hpp"
#include "support/installation.hpp"

#include <ticknet/text.hpp>

namespace ticknet {

FileSet gradescope_autograder(const Lab& lab) {
  FileSet files{{"lab/lab.yaml", lab.to_yaml()}, {fs::path("lab") / LabOrigin::file, LabOrigin::of(lab).to_json()}};
  for (const auto& [file, content] : lab.test_files()) files["lab" / file] = content;

  const fs::path source = data_folder();
  for (const char* script : {"setup.sh", "run_autograder"})
    files[script] = read_bytes(source / "scripts/gradescope" / script);
  for (const char* file : {"CMakeLists.txt", "CMakePresets.json"})
    files[fs::path("ticknet") / file] = read_bytes(source / file);
  for (const fs::path folder : split_words(TICKNET_SOURCE_FOLDERS)) {
    for (const fs::path& file : files_below(source / folder))
      files["ticknet" / folder / file] = read_bytes(source / folder / file);
  }
  return files;
}

}  // namespace ticknet
