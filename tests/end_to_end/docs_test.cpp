// Runs the examples of the manual. A code block marked `file=NAME` is saved as that file. In a `console` block, each
// command after a `$` must print the lines below it. A line of three dots stands for any lines.
#include "harness/workspace.hpp"

#include <ticknet/text.hpp>

namespace ticknet::test {
namespace {

struct CodeBlock {
  std::string label;
  std::string text;
};

std::vector<CodeBlock> fenced_blocks(const std::string& page) {
  std::vector<CodeBlock> blocks;
  bool inside = false;
  for (const std::string_view line : split_lines(page)) {
    if (line.starts_with("```")) {
      inside = !inside;
      if (inside) blocks.push_back({std::string(line.substr(3)), {}});
    } else if (inside) {
      blocks.back().text.append(line).append("\n");
    }
  }
  return blocks;
}

bool matches_shown_output(std::string_view output, std::string_view shown) {
  const std::size_t gap = shown.find("...\n");
  if (gap == std::string_view::npos) return output == shown;
  if (!output.starts_with(shown.substr(0, gap))) return false;
  for (std::size_t rest = gap; rest <= output.size(); ++rest) {
    if (matches_shown_output(output.substr(rest), shown.substr(gap + 4))) return true;
  }
  return false;
}

void replay_console_block(const Workspace& workspace, std::string_view session) {
  while (session.starts_with("$ ")) {
    const std::size_t shown_from = session.find('\n') + 1;
    const std::size_t next = std::min(session.find("\n$ "), session.size() - 1) + 1;
    const std::string command(session.substr(2, shown_from - 3));
    const ProcessResult result = workspace.run("exec 2>&1; " + command);
    const std::string_view shown = session.substr(shown_from, next - shown_from);
    INFO("the manual shows:\n" << shown << "the command printed:\n" << result.out.substr(0, 4000));
    CHECK(matches_shown_output(result.out, shown));
    session.remove_prefix(next);
  }
  CHECK(session.empty());
}

}  // namespace

TEST_CASE("the manual's examples work as shown") {
  std::vector<fs::path> pages = list_folder(source_path("docs"));
  pages.emplace_back(source_path("README.md"));
  for (const fs::path& page : pages) {
    if (page.extension() != ".md") continue;
    INFO(page.string());
    const Workspace workspace;
    workspace.link_from_repository("configs");
    workspace.link_from_repository("plugins");
    if (page.filename() == "library.md")
      workspace.run_ok(to_shell({"cmake", "--install", build_folder(), "--prefix", workspace.path("prefix")}));
    for (const CodeBlock& block : fenced_blocks(read_text(page))) {
      if (const std::size_t name = block.label.find("file="); name != std::string::npos) {
        workspace.write(block.label.substr(name + 5), block.text);
      }
      if (block.label == "console") replay_console_block(workspace, block.text);
    }
  }
}

}  // namespace ticknet::test
