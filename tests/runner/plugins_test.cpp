#include "harness/workspace.hpp"

namespace ticknet::test {
namespace {

// The scenario s.txt needs a class called Talker.
struct Plugins : Workspace {
  Plugins() { write("s.txt", "node 0 0 EndSystemControl Talker\n"); }

  // The source of a Talker that prints the value of `expression`. `declaration` is line 2.
  static std::string talker(const std::string& expression, const std::string& declaration) {
    return "#include <ticknet/ticknet.hpp>\n" + declaration +
           "\nstruct Talker : ticknet::ApplicationAlgorithm {\n"
           "  ticknet::Time initialise(ticknet::Time) override { println(\"{}\", " +
           expression +
           "); return 0; }\n"
           "};\nTICKNET_ALGORITHM(Talker)\n";
  }

  // Builds a shared library with gcc, without ticknet's help.
  void build_library(const std::string& library, const std::string& source, const std::string& code) const {
    write(source, code);
    run_ok(to_shell({"gcc", "-shared", "-fPIC", source, "-o", library}));
  }
};

}  // namespace

TEST_CASE_FIXTURE(Plugins, "a source is compiled once, and again when a header changes") {
  // The compiler escapes spaces, $ and # when it lists the headers of a source.
  write("my $dir/Talker.cpp", talker("WORD", R"(#include "word #1.hpp")"));
  write("my $dir/word #1.hpp", "#define WORD 1");
  write_script("logging-compiler", "echo called >>compiler.log\nexec g++ \"$@\"");
  const std::string command = "TICKNET_CXX=./logging-compiler ticknet run s.txt -q -p 'my $dir/Talker.cpp'";
  run_ok(command).expect_output("1\n");

  const std::string log_after_first_run = read("compiler.log");
  run_ok(command).expect_output("1\n");
  expect_content("compiler.log", log_after_first_run);

  write("my $dir/word #1.hpp", "#define WORD 2");
  run_ok(command).expect_output("2\n");
}

TEST_CASE_FIXTURE(Plugins, "a helper source in a folder is built into the plugin, even if it is saved as UTF-16") {
  write("f/Talker.cpp", talker("answer()", "int answer();"));
  write("helper.txt", "int\u00A0answer() { return 42; }\r\n");
  run_ok("iconv --from-code=UTF-8 --to-code=UTF-16 helper.txt >f/helper.cpp");
  run_ok("ticknet run -p f s.txt -q").expect_output("42\n");
}

TEST_CASE_FIXTURE(Plugins, "a compile error shows the compiler's message and writes nothing") {
  write("Talker.cpp", talker("1", "ticknet::Time period() { return 1000; }"));
  run("ticknet build Talker.cpp -o t.so").expect_refusal("Talker.cpp:2:").expect_message("hint: a time needs a unit");
  expect_no_file("t.so");
}

TEST_CASE_FIXTURE(Plugins, "each kind of bad plugin has its own message") {
  run("ticknet run s.txt").expect_refusal("s.txt:1: error: there is no class 'Talker'");
  run("ticknet run s.txt -p s.txt").expect_refusal("s.txt: error: this file is not a plugin");
  run("ticknet run s.txt -p gone.so").expect_refusal("gone.so: error: cannot read this plugin: No such file");

  build_library("empty.so", "empty.c", "int nothing;");
  run("ticknet run s.txt -p empty.so").expect_refusal("it registers no class");

  build_library("old.so", "old.c", "static const unsigned abi = 0; const void* ticknet_plugin(void) { return &abi; }");
  run("ticknet run s.txt -p old.so").expect_refusal("built for an older ticknet");

  build_library("loose.so", "loose.cpp", "int missing(int); int call() { return missing(1); }");
  run("ticknet run s.txt -p loose.so").expect_refusal("uses missing(int), which is declared but never defined");
  run("ticknet run s.txt -p loose.cpp").expect_refusal("hint: an undefined symbol");
}

TEST_CASE_FIXTURE(Plugins, "two plugins cannot define the same class, but one plugin may be given twice") {
  run_ok(R"(ticknet build "$SRC/plugins/Ping.cpp" -o a.so)");
  copy("a.so", "b.so");
  run_ok("strip b.so");  // now the two files differ
  run("ticknet list -p a.so -p b.so").expect_refusal("is defined twice: here and in a.so");
  run_ok("ticknet list -p b.so -p ./b.so").expect_output_with("arguments: PEER [every=TIME]");
}

TEST_CASE_FIXTURE(Plugins, "for ticknet check, an unknown class is an error only if plugins are given") {
  run_ok("ticknet check s.txt").expect_message("s.txt:1: warning: there is no class 'Talker'");
  run(R"(ticknet check s.txt -p "$SRC/plugins/Ping.cpp")").expect_refusal("the plugins given have Echo and Pinger");
}

}  // namespace ticknet::test
