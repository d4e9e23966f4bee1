#include "runner/compiler.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

namespace ticknet {
namespace {

fs::path find_compiler() {
  const char* chosen = std::getenv("TICKNET_CXX");
  for (const char* name : chosen != nullptr ? std::vector{chosen} : std::vector{"g++", "c++", "clang++"}) {
    if (const auto program = find_program(name)) return *program;
  }
  throw InputError("", 0, fmt::format("cannot find the C++ compiler {}", chosen != nullptr ? chosen : "g++"),
                   "install it (sudo apt install g++ libfmt-dev), or name one in TICKNET_CXX");
}

// The files after the colon of a make rule, in which a backslash protects a space or joins lines.
std::vector<fs::path> prerequisites(std::string_view rule) {
  std::vector<fs::path> files;
  std::string name;
  for (std::size_t at = rule.find(": ") + 1; at < rule.size(); ++at) {
    const char next = at + 1 < rule.size() ? rule[at + 1] : '\0';
    if ((rule[at] == '\\' && (next == ' ' || next == '#')) || (rule[at] == '$' && next == '$')) {
      name += rule[++at];
    } else if (rule[at] != ' ' && rule[at] != '\n' && !(rule[at] == '\\' && next == '\n')) {
      name += rule[at];
    } else if (!name.empty()) {
      files.push_back(fs::absolute(std::exchange(name, {})));
    }
  }
  return files;
}

std::string as_argument(const fs::path& file) {
  return file.string().starts_with('-') || file.string().starts_with('@') ? "./" + file.string() : file.string();
}

// Compilers read neither UTF-16, which Notepad and PowerShell write, nor the no-break spaces that come with code
// pasted from a PDF. Such a source is compiled from a clean copy, whose messages still name the original.
Command readable_form(const fs::path& source, const fs::path& copy) {
  const std::string bytes = read_bytes(source);
  if (bytes.find('\0') == std::string::npos && bytes.find("\u00A0") == std::string::npos) return {as_argument(source)};
  std::string name;
  for (const char c : source.string()) name.append(c == '"' || c == '\\' ? "\\" : "").append(1, c);
  write_file(copy, fmt::format("#line 1 \"{}\"\n{}", name, decode_text(bytes, source)));
  return {"-iquote", fs::absolute(source).parent_path(), copy};
}

std::string advice_on(std::string_view messages) {
  const auto mentions = [&](std::string_view text) { return messages.find(text) != std::string_view::npos; };
  if (mentions("undefined reference")) {
    return "an undefined symbol is a function that is declared but has no body; write it, or pass its file too";
  }
  if (mentions("a_time_needs_a_unit") || mentions("Time::Time(int)"))
    return "a time needs a unit: write 1000ms, or 1ms * count";
  if (mentions("was hidden") || mentions("does not override")) {
    return "an upcall's parameters must be exactly those in ticknet/algorithm.hpp, const and & included";
  }
  if (mentions("'now' was not") || mentions("‘now’ was not") || mentions("identifier 'now'"))
    return "`now` is an upcall's parameter: write `Time now` there, without /* */, and pass it on to your own "
           "functions";
  if (mentions("INFINITY")) return "INFINITY is taken by the C library; give yours another name";
  return "start with the first error above; the later ones often follow from it";
}

}  // namespace

bool is_cpp_source(const fs::path& path) {
  const std::string extension = extension_of(path);
  return extension == ".cpp" || extension == ".cc" || extension == ".cxx";
}

std::vector<std::vector<fs::path>> plugins_in_folder(const fs::path& folder) {
  std::vector<std::vector<fs::path>> plugins;
  std::vector<fs::path> helpers;
  for (const fs::path& file : list_folder(folder)) {
    if (!is_cpp_source(file) || !fs::is_regular_file(file)) continue;
    if (read_text(file).find("TICKNET_ALGORITHM") == std::string::npos) {
      helpers.push_back(file);
    } else {
      plugins.push_back({file});
    }
  }
  if (plugins.empty() && !helpers.empty()) plugins.emplace_back();  // perhaps a header registers the classes
  for (auto& sources : plugins) sources.insert(sources.end(), helpers.begin(), helpers.end());
  return plugins;
}

Compiler::Compiler(bool debug, std::vector<fs::path> sdk) : sdk_(std::move(sdk)) {
  const fs::path program = find_compiler();
  const bool clang = fs::canonical(program).filename().string().find("clang") != std::string::npos;
  base_ = {program, "-std=c++20", "-fPIC", "-pipe", "-ffp-contract=off",
           // Hidden and not unique, or two plugins would share their function-local statics.
           "-fvisibility=hidden", "-fvisibility-inlines-hidden", clang ? "-ferror-limit=4" : "-fno-gnu-unique",
           // An upcall with the wrong parameters would never be called, and a missing return crashes.
           "-Wall", "-Wno-sign-compare", "-Werror=overloaded-virtual", "-Werror=return-type"};
  const auto add = [&](const Command& flags) { base_.insert(base_.end(), flags.begin(), flags.end()); };
  for (const fs::path& folder : sdk_) add({"-I", folder});
  if (!clang) add({"-fmax-errors=4"});
  if (!debug) {
    add({"-O1", "-D_GLIBCXX_ASSERTIONS"});
    return;
  }
  add({"-O0", "-g", "-gdwarf-4", "-D_GLIBCXX_DEBUG", "-fno-omit-frame-pointer"});
  // Clang's sanitizer libraries must be linked into the program, so it gets only the checks that need none.
  add(clang ? Command{"-fsanitize=undefined", "-fsanitize-trap=undefined"}
            : Command{"-fsanitize=address,undefined", "-fno-sanitize-recover=all"});
  add({"-fno-sanitize=vptr"});
}

std::string Compiler::identity() const {
  std::string sdk;
  for (const fs::path& folder : sdk_) {
    for (const fs::path& header : files_below(folder / "ticknet")) sdk += read_bytes(folder / "ticknet" / header);
  }
  return fingerprint(fmt::format("{} {} {} {} {}", TICKNET_VERSION, FMT_VERSION, to_shell(base_),
                                 fs::last_write_time(base_.front()).time_since_epoch().count(), sdk));
}

Compiler::Built Compiler::build(const std::vector<fs::path>& sources, const fs::path& output) const {
  const TemporaryFolder work;
  return build(sources, output, work.path(), [](Command command) {
    if (isatty(STDERR_FILENO) != 0) command.emplace_back("-fdiagnostics-color=always");
    return run_process(command);
  });
}

Compiler::Built Compiler::build(const std::vector<fs::path>& sources, const fs::path& output, const fs::path& work,
                                const std::function<ProcessResult(const Command&)>& runner) const {
  Built built;
  const auto run = [&](const Command& command) {
    const ProcessResult result = runner(command);
    built.messages += result.out + result.err;
    if (result.exit_code == 0) return;
    const std::string what =
        fmt::format("{} does not compile", fmt::join(Command(sources.begin(), sources.end()), ", "));
    throw CompileError(built.messages + InputError("", 0, what, advice_on(result.err)).what());
  };

  Command link = base_;
  for (const fs::path& source : sources) {
    const fs::path stem = work / fmt::format("{}-{}", link.size(), source.stem().string());
    Command compile = base_;
    compile.insert(compile.end(), {"-x", "c++"});
    for (std::string& word : readable_form(source, stem.string() + ".cpp")) compile.push_back(std::move(word));
    compile.insert(compile.end(), {"-c", "-o", stem.string() + ".o", "-MMD", "-MT", "x", "-MF", stem.string() + ".d"});
    run(compile);
    link.push_back(stem.string() + ".o");
    built.inputs.push_back(fs::absolute(source));
    for (fs::path& input : prerequisites(read_bytes(stem.string() + ".d"))) {
      if (input.parent_path() != work) built.inputs.push_back(std::move(input));
    }
  }
  link.insert(link.end(), {"-shared", "-Wl,--no-undefined", "-lfmt", "-o", work / "plugin.so"});
  run(link);
  write_file(output, read_bytes(work / "plugin.so", {.file_size = 1 << 30}));
  return built;
}

}  // namespace ticknet
