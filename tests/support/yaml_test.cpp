#include "support/yaml.hpp"

#include "harness/workspace.hpp"

namespace ticknet::test {
namespace {

struct YamlFile : Workspace {
  template <class Exception = InputError>
  void expect_error(const std::string& text, const std::string& message) const {
    write("f.yaml", text);
    step("expect that reading it fails with " + excerpt(message));
    CHECK(message_of<Exception>([&] { Yaml::read(path("f.yaml")); }) == Has{message});
  }
};

}  // namespace

TEST_CASE_FIXTURE(YamlFile, "a mistake in a YAML file is an error that shows the line") {
  expect_error("format: 1\ntitle: A\ntitle: B\n", "f.yaml:3: error: duplicate key 'title': it is already on line 2");
  expect_error("format: 1\ntitle: \xD1\xE5\xF2\xE8\n", "f.yaml:2: error: this line is not in UTF-8");
  expect_error("classes: [Greeter\nlimits: {cpu: 1s}\n", "not valid YAML");
}

TEST_CASE_FIXTURE(YamlFile, "YAML that is nested too deeply is refused") {
  expect_error<LimitError>("title: " + std::string(100, '[') + std::string(100, ']'), "nesting");
}

TEST_CASE_FIXTURE(YamlFile, "YAML whose aliases expand to millions of values is refused") {
  // Each list holds five copies of the list before it.
  std::string lists = "&a0 [x, x, x, x, x, x, x, x]";
  for (int level = 1; level < 12; ++level)
    lists += fmt::format(", &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}]", level, level - 1);
  expect_error<LimitError>("title: [" + lists + "]", "yaml-values");
}

}  // namespace ticknet::test
