#include "experiments/statistics.hpp"
#include "support/tiny_lab.hpp"

namespace ticknet::test {
namespace {

struct Experiment : Workspace {
  Experiment() {
    write("s.txt",
          "parameter timing exact\nparameter stop 1s\nparameter loss 0\nnode 0 1 StaticRouting PoissonTraffic "
          "every=${every}\n"
          "node 1 1 StaticRouting PoissonTraffic\nlink 0.0 1.0 10Mbps 1ms ${loss} 0\n");
    write("e.yaml", "format: 1\nscenario: s.txt\ngrid:\n  every: [2ms, 4ms]\n  loss: [0, 10%]\nseeds: 5\n");
  }
};

}  // namespace

TEST_CASE("a confidence interval follows Student's t") {
  const Estimate five = estimate({1, 2, 3, 4, 5});
  CHECK(five.mean == 3);
  CHECK(five.margin.value() == Within{2.776 * std::sqrt(2.5 / 5), 1e-3});  // t for 4 degrees of freedom, from the table
  CHECK(estimate({0.1, 0.1, 0.1}).margin == 0.0);
  CHECK(!estimate({7}).margin);
}

TEST_CASE_FIXTURE(Experiment, "a sweep has a row for each run, whatever the number of workers") {
  output_of("ticknet sweep e.yaml --out one -j 1 && ticknet sweep e.yaml --out three -j 3 && diff -r one three");
  CHECK(output_of("wc -l <one/runs.csv") == "21\n");
  const std::string offered = output_of(
      "ticknet run s.txt --set every=4ms --set loss=10% --seed 5 | sed -n 's/.* of \\([0-9]*\\) message.*/\\1,/p' | tr "
      "-d '\\n'");
  CHECK(read("one/runs.csv") == Has{"\n4ms,10%,5,ok," + offered});
  CHECK(
      output_of("awk -F, '$1 $2 $3 == \"2ms0messages_offered\" { print $4, ($6 < 500 && 500 < $7) }' one/means.csv") ==
      "5 1\n");
}

TEST_CASE_FIXTURE(Experiment, "a sweep survives failing runs, and resumes") {
  output_of(
      "ticknet sweep e.yaml --out out && touch -d 2001-01-01 out/runs/* && rm out/runs/$(ls out/runs | head -n 1)");
  const ProcessResult result = run("sed -i 's/10%/10%, 15/' e.yaml; ticknet sweep e.yaml --out out");
  CHECK(result.exit_code == 1);
  CHECK(result.err == Has{"10 of 30 run(s) failed"});
  CHECK(read("out/runs.csv") == Has{"LOSS is a fraction"});
  CHECK(output_of("find out/runs -type f -newermt 2002-01-01 | wc -l") == "11\n");
}

TEST_CASE_FIXTURE(Experiment, "a crash or an endless loop costs only its own run") {
  write("s.txt", "node 0 0 EndSystemControl Faulty\nparameter stop 1s\n");
  write("e.yaml", "format: 1\nscenario: s.txt\nlist: [{how: \"null\"}, {how: loop}, {}]\ntimeout: 3s\n");
  CHECK(run("ticknet sweep e.yaml --out out -p \"$SRC/tests/fixtures/Faulty.cpp\"").exit_code == 1);
  CHECK(read("out/runs.csv") == Has{"segmentation fault"});
  CHECK(read("out/runs.csv") == Has{"it was still running after 3s"});
  CHECK(read("out/runs.csv") == Has{"\nfalse,1,ok,"});
}

TEST_CASE_FIXTURE(Experiment, "a sweep says when the seeds made no difference, or a parameter was not read") {
  write("e.yaml", "format: 1\nscenario: " + source_path("configs/routing/count-to-infinity.txt") +
                      "\ngrid: {trigered: [true, false]}\nseeds: [4, 8]\n");
  const std::string messages = run("ticknet sweep e.yaml --out out").err;
  CHECK(messages == Has{"The seeds made no difference in 2 of 2"});
  CHECK(messages == Has{"nothing read the parameter 'trigered'"});
}

TEST_CASE_FIXTURE(Experiment, "a sweep that is too large or wrong throughout is refused at once") {
  CHECK(run("sed 's/seeds: 5/seeds: 30000/' e.yaml >big.yaml; ticknet sweep big.yaml --out out").exit_code == 4);
  CHECK(run("sed 's/every/evry/' e.yaml >bad.yaml; ticknet sweep bad.yaml --out out").err ==
        Has{"s.txt:4: error: there is no parameter 'every'"});
  CHECK(!has("out"));
}

TEST_CASE_FIXTURE(Experiment, "shards run by GNU parallel merge to the results of one run") {
  output_of(
      "ticknet sweep e.yaml --out whole && HOME=$PWD parallel ticknet sweep e.yaml --shard {}/3 --out part{} ::: 1 2 "
      "3");
  const ProcessResult incomplete = run("ticknet merge part1 part3 --out merged");
  CHECK(incomplete.exit_code == 2);
  CHECK(incomplete.err == Has{"missing or unfinished: shard 2/3"});
  output_of("ticknet merge part* --out merged && diff -r whole merged");
  CHECK(run("echo >>s.txt; ticknet sweep e.yaml --shard 2/3 --out part2; ticknet merge part* --out merged").err ==
        Has{"not a shard of the same job"});
}

TEST_CASE_FIXTURE(TinyLab, "so do shards of grading, even into one folder") {
  write("class/a.cpp", greeter(correct));
  write("class/b.cpp", greeter(""));
  write("class/c.pdf", "");
  const std::string grade = "ticknet grade lab class/* --no-sandbox";
  run(grade + " --out whole");
  output_of("HOME=$PWD parallel " + grade + " --shard {}/4 --out parts ::: 1 2 3 4");
  CHECK(!has("parts/grades.csv"));
  CHECK(run("ticknet merge parts --out merged").exit_code == 1);
  output_of("diff -r whole merged");
  CHECK(run("rm parts/shard-4*; ticknet merge parts --out parts").err == Has{"shard 4/4"});
}

TEST_CASE_FIXTURE(Workspace, "--realtime gives the same output, and says how late it ran") {
  const std::string command = "ticknet run \"$SRC/configs/transport/go-back-n.txt\" --set stop=200 --set trace";
  const ProcessResult paced = run(command + " --realtime");
  CHECK(paced.out == run(command).out);
  CHECK(paced.err == Has{"ticks ran late by"});
}

}  // namespace ticknet::test
