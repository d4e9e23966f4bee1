// These tests check that packets keep their order, are not lost and are not early. bench/ measures how late they are.
#include "harness/check.hpp"
#include "harness/steps.hpp"

#include <ticknet/simulator.hpp>

#include <thread>

namespace ticknet::test {

TEST_CASE("several threads send in real time, and nothing is lost or reordered") {
  Steps steps;
  steps.add("start a channel in real time, with a callback that sends a copy of each packet to a second endpoint");
  constexpr int senders = 4;
  constexpr int each = 2000;
  Pipeline pipeline;
  auto& channel = pipeline.add(Channel({.delay = 2ms}));
  auto& end = pipeline.add(Endpoint());
  auto& back = pipeline.add(Endpoint());
  channel >> pipeline.add(Gather([&](Time, const Packet& packet) { pipeline.send(back, packet.payload()); })) >> end;
  pipeline.start_real_time();
  steps.add("{} threads each send {} numbered packets", senders, each);
  std::vector<std::jthread> threads;
  threads.reserve(senders);
  for (int sender = 0; sender < senders; ++sender) {
    threads.emplace_back([&, sender] {
      for (int number = 0; number < each; ++number)
        pipeline.send(channel, PayloadWriter().i32(sender).i32(number).finish());
    });
  }
  steps.add("expect: each thread's packets arrive in order, and each has a copy");
  std::vector<int> next(senders);
  for (int count = 0; count < senders * each; ++count) {
    PayloadReader in(end.receive(60s).value().payload());
    const int sender = in.i32();
    REQUIRE(in.i32() == next.at(sender)++);
    REQUIRE(back.receive(60s).has_value());
  }
  steps.add("stop, and expect that nothing more has arrived");
  threads.clear();
  CHECK(pipeline.stop().ticks() > 0);
  CHECK(!end.receive());
}

TEST_CASE("a packet is not early by the wall clock, and an idle pipeline runs no ticks") {
  Steps steps;
  steps.add("start a channel of 30 ms in real time");
  Pipeline pipeline;
  auto& channel = pipeline.add(Channel({.delay = 30ms}));
  auto& end = pipeline.add(Endpoint());
  channel >> end;
  pipeline.start_real_time();
  steps.add("send a packet, and expect to wait at least 30 ms for it");
  const auto sent = std::chrono::steady_clock::now();
  pipeline.send(channel, "x");
  REQUIRE(end.receive(60s).has_value());
  CHECK(Time(std::chrono::steady_clock::now() - sent) >= 30ms);
  steps.add("stop, and expect no ticks but the start, the sending and the arrival");
  CHECK(pipeline.stop().ticks() <= 3);
}

TEST_CASE("a failure on the simulation's thread comes out of stop") {
  Steps steps;
  steps.add("start an endpoint whose callback throws, and send it a packet");
  Pipeline pipeline;
  auto& end = pipeline.add(Endpoint([](Time, const Packet&) { throw std::runtime_error("boom"); }));
  pipeline.start_real_time();
  pipeline.send(end, "x");
  std::this_thread::sleep_for(1ms);
  steps.add("expect: stop throws the failure");
  CHECK(message_of<AlgorithmError>([&] { pipeline.stop(); }) == Has{"boom"});
}

TEST_CASE("lateness gives quantiles to within a hundredth") {
  Steps steps;
  steps.add("add 1, 2, ..., 1000 microseconds");
  Lateness lateness;
  for (int microseconds = 1; microseconds <= 1000; ++microseconds) lateness.add(1us * microseconds);
  steps.add("expect: the median, the 99th percentile and the worst");
  CHECK(lateness.quantile(0.5) / 1us == Within{500, 0.01});
  CHECK(lateness.quantile(0.99) / 1us == Within{990, 0.01});
  CHECK(lateness.worst() == 1ms);
}

}  // namespace ticknet::test
