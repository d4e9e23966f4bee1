#include "harness/check.hpp"
#include "harness/steps.hpp"

#include <ticknet/ticknet.hpp>

#include <array>
#include <vector>

namespace ticknet::test {

TEST_CASE("a time converts, calculates and prints as milliseconds") {
  CHECK(Time().ns() == 0);
  CHECK(Time(1.5s).ms() == 1500);
  CHECK(Time(1999us).ms() == 1);
  CHECK(Time(1s) + 2 * Time(250ms) == 1500ms);
  CHECK(Time(1s) * 0.125 == 125ms);
  CHECK(Time(1s) / 4 == 250ms);
  CHECK(Time(1s) / Time(400ms) == 2.5);
  CHECK(Time(1s) * 1e300 == Time::max());
  CHECK(fmt::format("{} {} {} {:>4}", Time(1.5s), Time(1500250us), Time(-50ns), Time(7ms)) ==
        "1500 1500.25 -0.00005    7");
}

TEST_CASE("a payload is made from text or any bytes") {
  CHECK(Payload("abc").size() == 3);
  CHECK(Payload(std::vector<std::uint8_t>{97, 0, 99}).text() == std::string_view("a\0c", 3));
  CHECK(Payload(std::array{std::byte{200}}).bytes()[0] == 200);
  CHECK(Payload().bytes().empty());
}

TEST_CASE("zeros take no memory until they are looked at") {
  const Payload padded = Payload("ab").padded_to(1'000'000);
  CHECK(padded.size() == 1'000'000);
  CHECK(padded.unpadded().size() == 2);
  CHECK(Payload::zeros(3).text() == std::string(3, '\0'));
  CHECK_THROWS_AS(Payload::zeros(-1), std::length_error);
}

TEST_CASE("looking at a padded payload leaves earlier views of it valid") {
  const Payload padded = Payload(std::string(40, 'x')).padded_to(100);
  const std::string_view head = padded.unpadded();
  const std::string_view whole = padded.text();
  const Payload reuses_freed_memory(std::string(40, 'y'));
  CHECK(head == std::string(40, 'x'));
  CHECK(padded.text().data() == whole.data());
  CHECK(whole == std::string(40, 'x') + std::string(60, '\0'));
}

TEST_CASE("payloads are equal if their bytes are, and comparing them stores no padding") {
  const Payload huge = Payload("a").padded_to(std::int64_t{1} << 40);
  CHECK(huge == Payload(std::string("a\0\0", 3)).padded_to(std::int64_t{1} << 40));
  CHECK(Payload::zeros(2) == Payload(std::string(2, '\0')));
  CHECK(Payload::zeros(2) != Payload::zeros(3));
  CHECK(Payload("a").padded_to(3) != Payload(std::string("a\0b", 3)));
}

TEST_CASE("the writer is big-endian, and the reader gives back what it wrote") {
  Steps steps;
  steps.add("write 1, 2 and 4 bytes, and expect the most significant byte first");
  CHECK(PayloadWriter().u8(1).u16(0x0203).i32(-2).finish().text() == "\x01\x02\x03\xFF\xFF\xFF\xFE");
  steps.add("write one value of each type, and read them back in order");
  PayloadReader in(PayloadWriter().u32(4'000'000'000).i64(-5).f64(0.1).time(3ms).text("ab").text("cd").finish());
  CHECK(in.u32() == 4'000'000'000);
  CHECK(in.i64() == -5);
  CHECK(in.f64() == 0.1);
  CHECK(in.time() == 3ms);
  CHECK(in.text(2) == "ab");
  CHECK(in.rest().text() == "cd");
  CHECK(in.at_end());
}

TEST_CASE("writing more does not change a payload that is finished") {
  for (const std::size_t expected_size : {0, 2, 64}) {
    Steps steps;
    steps.add("write ab with an expected size of {}, and finish", expected_size);
    PayloadWriter out(expected_size);
    const Payload first = out.text("ab").finish();
    steps.add("write c, and finish again");
    CHECK(out.text("c").finish().text() == "abc");
    CHECK(first.text() == "ab");
  }
}

TEST_CASE("the writer and the reader check their bounds") {
  Steps steps;
  steps.add("write values that do not fit");
  CHECK(message_of<std::out_of_range>([] { PayloadWriter().u8(256); }) == Has{"256 does not fit in u8"});
  CHECK_THROWS_AS(PayloadWriter().u32(-1), std::out_of_range);
  steps.add("read 4 bytes of a payload of 5");
  PayloadReader in(Payload("\x01").padded_to(5));
  CHECK(in.u32() == 0x01000000);
  steps.add("read past its end");
  CHECK(message_of<std::out_of_range>([&] { in.u16(); }) == Has{"2 byte(s) at offset 4 of a 5-byte payload"});
  CHECK_THROWS_AS(in.text(static_cast<std::size_t>(-1)), std::out_of_range);
}

TEST_CASE("packets are values and print as in CNSS") {
  Steps steps;
  const Packet original(PacketType::DATA, 6, BROADCAST, "x", 1);
  steps.add("copy a packet, and change the TTL, size and destination of the copy");
  Packet copy = original;
  copy.set_ttl(5);
  copy.set_size(100);
  copy.set_destination(ONEHOP);
  steps.add("expect: only the copy has changed");
  CHECK(to_string(original) == "src 6 dst 11111 type DATA ttl 32 seq 1 size 21");
  CHECK(to_string(copy) == "src 6 dst 10000 type DATA ttl 5 seq 1 size 100");
  steps.add("expect: a traceroute packet also prints its path");
  CHECK(to_string(Packet(PacketType::TRACING, 0, 3, " 0")) == "src 0 dst 3 type TRACING ttl 32 seq 0 size 22 path  0");
}

TEST_CASE("random distributions have their theoretical means") {
  const auto mean = [](auto draw) {
    constexpr int count = 100'000;
    Random random({1, 2});
    double sum = 0;
    for (int i = 0; i < count; ++i) sum += static_cast<double>(draw(random));
    return doctest::Approx(sum / count).epsilon(0.01).scale(0);
  };
  CHECK(0.5 == mean([](Random& random) { return random.uniform(); }));
  CHECK(3.5 == mean([](Random& random) { return random.integer(1, 6); }));
  CHECK(4.0 == mean([](Random& random) { return random.exponential(4.0); }));
  CHECK(109.0 == mean([](Random& random) { return std::pow(random.normal(10, 3), 2); }));
  CHECK(2.5 == mean([](Random& random) { return random.pareto(2, 5); }));
  CHECK(Random({1, 2}).bits() != Random({2, 1}).bits());
}

}  // namespace ticknet::test
