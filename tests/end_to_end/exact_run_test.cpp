#include "support/json.hpp"
#include "support/workspace.hpp"

#include <fmt/format.h>

namespace ticknet::test {
namespace {

struct Networks : Workspace {
  Networks() {
    write("n.json", R"({"hosts": [{"id": "H 1"}, {"id": "2"}], "routers": [{"id": "R"}],
 "links": [{"id": "L1", "rate": 12.5, "delay": 10, "buffer": 64, "endpoints": ["H 1", "R"]},
           {"id": "L2", "rate": 10, "delay": 0.5, "buffer": 64, "endpoints": ["R", "2"]}],
 "flows": [{"id": "=F", "source": "H 1", "destination": "2", "amount": 0.5, "start": 1.0}]})");
    write("n.top", "H a\nh b # hosts\nL L1 a b 10 2,5 64\n");
    write("n.flow", "F one a b 1 0.5 cubic\nF b a 1 1\n");
  }

  Json summary() const { return Json::parse(read("out/summary.json")); }
};

}  // namespace

TEST_CASE_FIXTURE(Networks, "a JSON network converts, and runs the same directly") {
  const std::string scenario = output_of("ticknet convert n.json | tee s.txt");
  CHECK(scenario == Has{"node H_1 1 FirstArrival TcpHost\n"});
  CHECK(scenario == Has{"link R.1 node2.0 10Mbps 500us 0 0 name=L2 buffer=64KiB duplex=half\n"});
  CHECK(scenario == Has{"flow =F H_1 node2 512KiB 1s ${tcp} ssthresh=50\n"});
  CHECK(output_of("ticknet run n.json") == output_of("ticknet run s.txt"));
  CHECK(output_of("ticknet run n.json") == Has{"Reno"});
  CHECK(output_of("ticknet run n.json --set tcp=Fast") == Has{"Fast"});
}

TEST_CASE_FIXTURE(Networks, "a .top and a .flow convert, in either order") {
  const std::string scenario = output_of("ticknet convert n.top n.flow");
  CHECK(scenario == Has{"parameter cost dynamic\n"});
  CHECK(scenario == Has{"link a.0 b.0 10Mbps 2.5ms 0 0 name=L1 buffer=64KiB\n\nflow one a b 1MiB 500ms cubic\nflow F b "
                        "a 1MiB 1s ${tcp}\n"});
  CHECK(output_of("ticknet run n.flow n.top") == output_of("ticknet run n.top"));
}

TEST_CASE_FIXTURE(Networks, "a mistake in a foreign file is reported on its own line") {
  CHECK(run("sed -i 's/\"R\", \"2\"/\"Q\", \"2\"/' n.json; ticknet run n.json").err ==
        Has{"n.json:3: error: there is no host or router 'Q'"});
  CHECK(run("sed -i 's/\"rate\": 10/\"rate\": 0/' n.json; ticknet run n.json").err ==
        Has{"n.json:3: error: 'rate' must be positive"});
  CHECK(run("echo 'L x a' >>n.top; ticknet convert n.top").err == Has{"n.top:4: error: this line has too few words"});
}

TEST_CASE_FIXTURE(Networks, "the result files agree with each other") {
  output_of("ticknet run n.json --out out && ticknet run n.json --out again && diff -r out again");
  const auto flow = summary()["flows"][0];
  CHECK(summary()["format"].get<int>() == 1);
  CHECK(flow["delivered_bytes"].get<int>() == 524288);
  CHECK(flow["finish_s"].get<double>() == summary()["end_s"].get<double>());
  CHECK(summary()["links"][2]["from"].get<std::string>() == "R");
  CHECK(summary()["links"][2]["sent_packets"].get<int>() >= 512);
  CHECK(read("out/flows.csv") == Has{"time_s,flow,rate_bps,window_packets,rtt_ms,"});
  CHECK(read("out/flows.csv") == Has{"\n1,'=F,"});
  const std::string bytes = output_of(fmt::format(
      R"(awk -F, 'NR > 1 {{ w = {} - $1; sum += $3 * (w < 0.1 ? w : 0.1) / 8 }} END {{ printf "%.0f", sum }}' out/flows.csv)",
      flow["finish_s"].get<double>()));
  CHECK(bytes == "524288");
  output_of("ticknet run n.json --out out --set stop=1100ms");
  CHECK(summary()["flows"][0]["finish_s"].is_null());
  CHECK(summary()["end_s"].get<double>() == 1.1);
}

TEST_CASE_FIXTURE(Networks, "a run that fails leaves the earlier results whole") {
  output_of("ticknet run n.json --out out && cp -r out before");
  CHECK(run("ticknet run n.json --out out --limit packets-in-flight=20").exit_code == 4);
  CHECK(run("trap '' XFSZ; ulimit -f 1; ticknet run n.json --out out --set sample=1ms").err ==
        Has{"cannot write out/"});
  output_of("diff -r out before");
}

TEST_CASE_FIXTURE(Networks, "--verbose can be narrowed") {
  CHECK(output_of("ticknet run n.json -q --verbose --link L1 --flow =F --span ..1011ms") ==
        "1000 ms send     L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n"
        "1000 ms transmit L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n"
        "1010.65536 ms arrive   L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n");
  CHECK(output_of("sed -i 's/: 64/: 2/' n.json; ticknet run n.json -v --node H_1 | grep drop") == Has{"(queue full)"});
  CHECK(run("ticknet run n.json -v --link L3").exit_code == 2);
}

TEST_CASE_FIXTURE(Networks, "CS143's networks run to completion with Reno and with Fast") {
  for (const char* network : {"one-link", "diamond", "chain"}) {
    for (const char* variant : {"Reno", "Fast"}) {
      CHECK(output_of(fmt::format("ticknet run \"$SRC/configs/tcp/{}.txt\" --set duplex=half --set tcp={}", network,
                                  variant)) != Has{"unfinished"});
    }
  }
}

}  // namespace ticknet::test
