// These check order and completeness, and that nothing is early. How late things are is for bench/.
#include "support/check.hpp"

#include <ticknet/simulator.hpp>

#include <thread>

namespace ticknet::test {

TEST_CASE("several threads send in real time, and nothing is lost or reordered") {
  constexpr int senders = 4;
  constexpr int each = 2000;
  Pipeline pipeline;
  auto& channel = pipeline.add(Channel({.delay = 2ms}));
  auto& end = pipeline.add(Endpoint());
  auto& back = pipeline.add(Endpoint());
  channel >> pipeline.add(Gather([&](Time, const Packet& packet) { pipeline.send(back, packet.payload()); })) >> end;
  pipeline.start_real_time();
  std::vector<std::jthread> threads;
  threads.reserve(senders);
  for (int sender = 0; sender < senders; ++sender) {
    threads.emplace_back([&, sender] {
      for (int number = 0; number < each; ++number)
        pipeline.send(channel, PayloadWriter().i32(sender).i32(number).finish());
    });
  }
  std::vector<int> next(senders);
  for (int count = 0; count < senders * each; ++count) {
    PayloadReader in(end.receive(60s).value().payload());
    const int sender = in.i32();
    REQUIRE(in.i32() == next.at(sender)++);
    REQUIRE(back.receive(60s).has_value());
  }
  threads.clear();
  CHECK(pipeline.stop().ticks() > 0);
  CHECK(!end.receive());
}

TEST_CASE("a packet is not early by the wall clock, and an idle pipeline runs no ticks") {
  Pipeline pipeline;
  auto& channel = pipeline.add(Channel({.delay = 30ms}));
  auto& end = pipeline.add(Endpoint());
  channel >> end;
  pipeline.start_real_time();
  const auto sent = std::chrono::steady_clock::now();
  pipeline.send(channel, "x");
  REQUIRE(end.receive(60s).has_value());
  CHECK(Time(std::chrono::steady_clock::now() - sent) >= 30ms);
  CHECK(pipeline.stop().ticks() <= 3);  // the start, the sending and the arrival
}

TEST_CASE("a failure on the simulation's thread comes out of stop") {
  Pipeline pipeline;
  auto& end = pipeline.add(Endpoint([](Time, const Packet&) { throw std::runtime_error("boom"); }));
  pipeline.start_real_time();
  pipeline.send(end, "x");
  std::this_thread::sleep_for(1ms);
  CHECK(message_of<AlgorithmError>([&] { pipeline.stop(); }) == Has{"boom"});
}

TEST_CASE("lateness gives quantiles to within a hundredth") {
  Lateness lateness;
  for (int microseconds = 1; microseconds <= 1000; ++microseconds) lateness.add(1us * microseconds);
  CHECK(lateness.quantile(0.5) / 1us == Within{500, 0.01});
  CHECK(lateness.quantile(0.99) / 1us == Within{990, 0.01});
  CHECK(lateness.worst() == 1ms);
}

}  // namespace ticknet::test
