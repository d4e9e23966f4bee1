#include "support/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "the .deb has what a student needs to start a lab, run it and grade it") {
  output_of("cpack --config " + to_shell({build_folder() + "/CPackConfig.cmake"}) +
            " -B . && dpkg-deb --extract ticknet_*.deb root");
  const std::string depends = output_of("dpkg-deb --field ticknet_*.deb Depends");
  for (const char* package : {"g++", "libfmt-dev", "bubblewrap", "libstdc++6"}) CHECK(depends == Has{package});
  CHECK(output_of("zcat root/usr/share/man/man1/ticknet.1.gz") == Has{".SS \"ticknet lab start\""});

  const std::string installed = "export PATH=$PWD/root/usr/bin:$PATH; ";
  output_of(installed +
            "ticknet lab start first-steps mine && cp root/usr/share/ticknet/labs/first-steps/solution/* mine");
  CHECK(output_of(installed + "cd mine; ticknet run scenarios/metronome.txt -p FirstSteps.cpp") == Has{"beat 3"});
  CHECK(output_of(installed + "cd mine; ticknet grade . . --no-sandbox") == Has{"Score: 100 / 100"});

  const auto completions = [&](const std::string& words) {
    return output_of(installed + "source root/usr/share/bash-completion/completions/ticknet; COMP_WORDS=(ticknet " +
                     words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ticknet; echo \"${COMPREPLY[*]}\"");
  };
  CHECK(completions("g") == "generate grade\n");
  CHECK(completions("run s.txt --pl") == "--plugin\n");
  CHECK(completions("lab start fl") == "flooding\n");
}

}  // namespace ticknet::test
