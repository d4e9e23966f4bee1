#include "grading/examiner.hpp"

#include "runner/crash_guard.hpp"
#include "runner/exit_code.hpp"
#include "runner/plugin_cache.hpp"
#include "support/parallel.hpp"

#include <ticknet/builtins.hpp>
#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

constexpr RunLimits compiler_limits{.cpu_seconds = 30, .memory = std::int64_t{2} << 30, .processes = 16};

void replace_all(std::string& text, const std::string& part, std::string_view replacement = {}) {
  std::string kept;
  std::size_t from = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, from)) {
    kept.append(text, from, at - from).append(replacement);
    from = at + part.size();
  }
  text = kept + text.substr(from);
}

// The start and the end of a message that may be megabytes long.
std::string abridged(std::string_view text, std::size_t head, std::size_t tail) {
  constexpr std::size_t widest = 400;
  const auto lines = split_lines(text);
  std::string kept;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i < head || i + tail >= lines.size()) {
      kept += printable(lines[i].substr(0, widest)) + (lines[i].size() > widest ? "...\n" : "\n");
    } else if (i == head) {
      kept += "[...]\n";
    }
  }
  return kept;
}

Testimony cut_short(int code, const std::string& messages) {
  using enum Testimony::Ending;
  if (code == exit_code::bad_input && !messages.empty()) return {other_failure, messages};
  const std::string failure = fmt::format("The run did not reach its end (exit code {}).\n{}", code, messages);
  if (code == exit_code::algorithm_failed) return {algorithm_failed, failure};
  if (code != exit_code::limit_reached) return {other_failure, failure};
  return {messages.find(CrashGuard::out_of_time) == std::string::npos ? other_limit : out_of_time, failure};
}

}  // namespace

Examiner::Examiner(const Lab& lab, bool isolated, const std::vector<fs::path>& secrets, Console& console)
    : lab_(lab), sandbox_(isolated, secrets), compiler_(false, {sandbox_.shared() / "include"}) {
  // A compiler from elsewhere has its headers and helpers beside its bin/.
  const fs::path home = fs::canonical(compiler_.program()).parent_path().parent_path();
  for (const char* part : {"bin", "include", "lib", "lib64", "libexec"}) sandbox_.expose(home / part);
  sandbox_.expose(compiler_.program());
  stage_shared_files(console);
}

// Copies, because the originals may be in a home folder that the sandbox's user cannot enter.
void Examiner::stage_shared_files(Console& console) {
  const fs::path shared = sandbox_.shared();
  fs::create_directory(shared / "include");
  for (const fs::path& folder : sdk_include_folders())
    fs::copy(folder / "ticknet", shared / "include/ticknet", fs::copy_options::recursive);
  fs::copy_file("/proc/self/exe", shared / "ticknet");

  Registry registry = builtin_algorithms();
  if (fs::is_directory(lab_.folder / "provided")) {
    PluginCache cache(console, false);
    for (const auto& sources : plugins_in_folder(lab_.folder / "provided")) {
      const fs::path plugin = cache.plugin_for(sources);
      registry.load_plugin(plugin, sources.front());
      provided_.push_back(shared / fmt::format("provided{}.so", provided_.size()));
      fs::copy_file(plugin, provided_.back());
    }
  }
  for (const auto& entry : fs::recursive_directory_iterator(shared)) fs::permissions(entry, fs::perms{0755});
  fs::permissions(shared, fs::perms{0755});

  // A class that nobody supplies is the lab's mistake, and must not cost a student marks.
  for (const LabStage& stage : lab_.stages) {
    for (const LabTest& test : stage.tests) {
      Diagnostics found = registry.check(test.scenario, Diagnostic::Severity::error, test.classes);
      if (has_errors(found)) throw InputError(std::move(found));
    }
  }
}

Compiler::Built Examiner::compile_in(const Sandbox::Cell& cell, const fs::path& part,
                                     const std::vector<fs::path>& sources, const fs::path& plugin) const {
  return compiler_.build(sources, plugin, cell.folder() / part, [&](const Command& command) {
    ProcessResult result = cell.run(command, part, true, compiler_limits);
    if (const std::string limit = limit_reached(result, compiler_limits); !limit.empty()) {
      result.err += fmt::format("\nThe compiler was stopped: {}.\n", limit);
    }
    return result;
  });
}

// Otherwise a missing library would look like a whole class of compile errors.
void Examiner::require_working_compiler() const {
  std::call_once(compiler_checked_, [&] {
    const Sandbox::Cell cell = sandbox_.new_cell();
    const fs::path source = cell.folder() / "trial/trial.cpp";
    write_file(source, "#include <ticknet/ticknet.hpp>\n");
    try {
      compile_in(cell, "trial", {source}, cell.folder() / "trial.so");
    } catch (const CompileError& error) {
      throw InputError("", 0, "this machine cannot compile even an empty plugin:\n" + abridged(error.what(), 10, 0),
                       "grading needs g++ and libfmt-dev");
    }
  });
}

Examiner::Candidate::Candidate(const Examiner& examiner, const Submission& submission, int threads)
    : examiner_(examiner), cell_(examiner.sandbox_.new_cell()) {
  std::vector<std::shared_ptr<Build>> distinct;
  for (const std::string& class_name : examiner.lab_.classes) {
    auto& build = builds_[class_name] = std::make_shared<Build>();
    if (!submission.problem().empty()) {
      build->failure = fmt::format("error: {}\n", printable(submission.problem()));
      continue;
    }
    try {
      build->sources = submission.sources_of(class_name);
    } catch (const InputError& error) {
      build->failure = printable(error.what());
      continue;
    }
    const auto same =
        std::find_if(distinct.begin(), distinct.end(), [&](auto& other) { return other->sources == build->sources; });
    build = same == distinct.end() ? distinct.emplace_back(build) : *same;
  }
  in_parallel(distinct.size(), threads, [&](std::size_t index) { compile(*distinct[index], submission, index); });
}

void Examiner::Candidate::compile(Build& build, const Submission& submission, std::size_t index) const {
  const std::string part = fmt::format("build{}", index);
  const fs::path tree = cell_.folder() / part / "source";
  build.plugin = cell_.folder() / (part + ".so");
  std::vector<fs::path> sources;
  sources.reserve(build.sources.size());
  for (const fs::path& source : build.sources) sources.push_back(tree / source);
  write_files(tree, submission.files());
  try {
    examiner_.compile_in(cell_, part, sources, build.plugin);
    return;
  } catch (const CompileError& error) {
    build.failure = abridged(tidy(error.what(), tree), 30, 2);
  } catch (const InputError& error) {
    build.failure = abridged(tidy(error.what(), tree), 30, 2);  // a source that is no text
  }
  examiner_.require_working_compiler();
  if (sources.size() == 1) return;
  try {
    // The other files may be notes or abandoned work, and not helpers at all.
    examiner_.compile_in(cell_, part, {sources.front()}, build.plugin);
    build = {{build.sources.front()}, build.plugin, {}};
  } catch (const Error&) {
    // The first failure stands.
  }
}

std::string Examiner::Candidate::remark_on(const Submission& submission) const {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> graded;
  std::vector<std::string> others;
  for (const auto& [file, content] : submission.files()) {
    const auto uses_it = [&source = file](const auto& build) {
      return std::ranges::count(build.second->sources, source) > 0;
    };
    if (std::any_of(builds_.begin(), builds_.end(), uses_it)) {
      graded.push_back(in_quotes(file.string()));
    } else if (is_cpp_source(file) && *file.begin() != "provided") {
      others.push_back(in_quotes(file.string()));
    }
  }
  if (others.empty()) return {};
  const auto some_of = [&](std::vector<std::string> names) {
    if (names.size() <= most_named) return names.empty() ? "nothing" : join_words(names);
    const std::size_t more = names.size() - most_named;
    names.resize(most_named);
    return fmt::format("{} and {} more", fmt::join(names, ", "), more);
  };
  return fmt::format("Graded {}. Not graded: {}.", some_of(graded), some_of(others));
}

// Temporary folders' names mean nothing to a student, and would differ from one grading to the next.
std::string Examiner::Candidate::tidy(std::string message, const fs::path& folder) const {
  for (const fs::path& prefix : {folder, cell_.folder(), examiner_.sandbox_.shared() / "include"}) {
    replace_all(message, prefix.string() + "/");
  }
  return message;
}

std::string Examiner::Candidate::tidy_run_messages(const std::string& messages, const fs::path& folder) const {
  std::string text = tidy(messages, folder);
  for (const auto& [class_name, build] : builds_) {
    if (build->sources.empty()) continue;
    replace_all(text, build->name_in_run(), build->sources.front().string());
    replace_all(text, build->plugin.stem().string() + "/source/");
  }
  replace_all(text, " (raise it with --limit packets-in-flight=N)");  // that is the lab's to say
  return abridged(text, 0, 8);
}

Testimony Examiner::Candidate::run(const LabTest& test, std::uint64_t seed) const {
  const RunLimits& limits = examiner_.lab_.limits;
  const TemporaryFolder folder(cell_.folder());
  const std::vector<Question> questions = questions_of(test.scenario);
  // Expectations and comments would give answers away.
  write_file(folder.path() / test.scenario_file, bare_text(test.scenario));
  write_file(folder.path() / ".questions", encode(questions));

  Command command{examiner_.sandbox_.shared() / "ticknet", "testify", "--questions=.questions",
                  fmt::format("--seed={}", seed), fmt::format("--limit=packets-in-flight={}", limits.packets)};
  for (const auto& [name, value] : test.settings) command.push_back(fmt::format("--set={}={}", name, value));
  for (const fs::path& plugin : examiner_.provided_) command.push_back("--plugin=" + plugin.string());
  for (const std::string& class_name : test.classes) {
    const Build& build = *builds_.at(class_name);
    if (!build.failure.empty()) return {Testimony::Ending::other_failure, build.failure};
    fs::copy_file(build.plugin, folder.path() / build.name_in_run(), fs::copy_options::skip_existing);
    command.push_back(fmt::format("--take={}={}", class_name, build.name_in_run()));
  }
  command.insert(command.end(), {"--", test.scenario_file});

  ProcessResult result = cell_.run(command, folder.path().filename(), false, limits);
  const std::string messages = tidy_run_messages(result.err, folder.path());
  if (const std::string limit = limit_reached(result, limits); !limit.empty()) {
    return {Testimony::Ending::other_failure,
            fmt::format("The run was stopped: {}.\n{}", limit, result.flooded ? "" : messages)};
  }
  try {
    std::vector<Answer> answers = decode_answers(result.channel);
    if (result.exit_code == 0 && answers.size() == questions.size())
      return {Testimony::Ending::finished, {}, std::move(result.out), std::move(answers), messages};
  } catch (const std::out_of_range&) {
    // No answers, or garbled ones: the run did not reach its end, whatever its exit code says.
  }
  return cut_short(result.exit_code, messages);
}

}  // namespace ticknet
