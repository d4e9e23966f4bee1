#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

struct Plugins : Workspace {
  Plugins() { write("s.txt", "node 0 0 EndSystemControl Talker\n"); }

  static std::string talker(const std::string& before, const std::string& what) {
    return "#include <ticknet/ticknet.hpp>\n" + before +
           "\nstruct Talker : ticknet::ApplicationAlgorithm {\n"
           "  ticknet::Time initialise(ticknet::Time) override { println(\"{}\", " +
           what +
           "); return 0; }\n"
           "};\nTICKNET_ALGORITHM(Talker)\n";
  }

  std::string refusal(const std::string& line) const {
    const ProcessResult result = run(line);
    CHECK(result.exit_code == 2);
    CHECK(result.out.empty());
    return result.err;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Plugins, "a source is compiled once, and again when a header changes") {
  write("my $dir/Talker.cpp", talker("#include \"word #1.hpp\"", "WORD"));
  write("my $dir/word #1.hpp", "#define WORD 1");
  write("cxx", "#!/bin/sh\necho >>calls\nexec g++ \"$@\"");
  const std::string command = "chmod +x cxx; TICKNET_CXX=./cxx ticknet run s.txt -q -p 'my $dir/Talker.cpp'";
  CHECK(output_of(command) == "1\n");
  const std::string calls = read("calls");
  CHECK(output_of(command) == "1\n");
  CHECK(read("calls") == calls);
  write("my $dir/word #1.hpp", "#define WORD 2");
  CHECK(output_of(command) == "2\n");
}

TEST_CASE_FIXTURE(Plugins, "a folder's helpers are built into its plugins, and a UTF-16 source compiles") {
  write("f/Talker.cpp", talker("int answer();", "answer()"));
  write("helper.txt", "int\u00A0answer() { return 42; }\r\n");
  CHECK(output_of("iconv -f UTF-8 -t UTF-16 helper.txt >f/helper.cpp && ticknet run -p f s.txt -q") == "42\n");
}

TEST_CASE_FIXTURE(Plugins, "a compile error shows the compiler's message and writes nothing") {
  write("Talker.cpp", talker("ticknet::Time period() { return 1000; }", "1"));
  const std::string message = refusal("ticknet build Talker.cpp -o t.so");
  CHECK(message == Has{"Talker.cpp:2:"});
  CHECK(message == Has{"hint: a time needs a unit"});
  CHECK(!has("t.so"));
}

TEST_CASE_FIXTURE(Plugins, "each kind of bad plugin has its own message") {
  write("empty.c", "int nothing;");
  write("old.c", "static const unsigned abi = 0; const void* ticknet_plugin(void) { return &abi; }");
  write("loose.cpp", "int missing(int); int call() { return missing(1); }");
  output_of("for f in empty.c old.c loose.cpp; do gcc -shared -fPIC $f -o ${f%.*}.so; done");
  CHECK(refusal("ticknet run s.txt -p s.txt") == Has{"s.txt: error: this file is not a plugin"});
  CHECK(refusal("ticknet run s.txt -p gone.so") == Has{"gone.so: error: cannot read this plugin: No such file"});
  CHECK(refusal("ticknet run s.txt -p empty.so") == Has{"it registers no class"});
  CHECK(refusal("ticknet run s.txt -p old.so") == Has{"built for an older ticknet"});
  CHECK(refusal("ticknet run s.txt -p loose.so") == Has{"uses missing(int), which is declared but never defined"});
  CHECK(refusal("ticknet run s.txt -p loose.cpp") == Has{"hint: an undefined symbol"});
  CHECK(refusal("ticknet run s.txt") == Has{"s.txt:1: error: there is no class 'Talker'"});
}

TEST_CASE_FIXTURE(Plugins, "two plugins cannot define one class") {
  output_of("ticknet build \"$SRC/plugins/Ping.cpp\" -o a.so && cp a.so b.so && strip b.so");
  CHECK(refusal("ticknet list -p a.so -p b.so") == Has{"is defined twice: here and in a.so"});
  CHECK(output_of("ticknet list -p b.so -p ./b.so") == Has{"arguments: PEER [every=TIME]"});
}

TEST_CASE_FIXTURE(Plugins, "check only warns of an unknown class, unless plugins are given") {
  const ProcessResult result = run("ticknet check s.txt");
  CHECK(result.exit_code == 0);
  CHECK(result.err == Has{"s.txt:1: warning: there is no class 'Talker'"});
  CHECK(refusal("ticknet check s.txt -p \"$SRC/plugins/Ping.cpp\"") == Has{"the plugins given have Echo and Pinger"});
}

TEST_CASE_FIXTURE(Plugins, "bad usage is explained") {
  CHECK(refusal("ticknet rnu") == Has{"did you mean 'run'?"});
  CHECK(refusal("ticknet run s.txt Talker.cpp") == Has{"-p Talker.cpp"});
  CHECK(refusal("ticknet run s.txt --seed -1") == Has{"--seed is out of range"});
  CHECK(refusal("ticknet run s.txt --use Talker") == Has{"NAME=CLASS"});
  CHECK(refusal("ticknet run s.txt --limit node=5") == Has{"did you mean 'nodes'?"});
  CHECK(refusal("ticknet run gone.txt") == Has{"gone.txt: error: cannot read this file"});
  CHECK(refusal("ticknet build a.cpp -o a.cpp") == Has{"would overwrite a source"});
  CHECK(output_of("ticknet --version") == "ticknet " TICKNET_VERSION "\n");
}

}  // namespace ticknet::test
