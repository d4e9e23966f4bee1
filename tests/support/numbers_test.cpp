#include "harness/check.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

namespace ticknet::test {

TEST_CASE("times, rates and sizes take units") {
  CHECK(parse_time("1500", "t") == 1500ms);
  CHECK(parse_time("1.1s", "t") == 1100ms);
  CHECK(parse_time("50NS", "t") == 50ns);
  CHECK(parse_time("2min", "t") == 120s);
  CHECK(parse_rate("10Mbps", "r") == 10'000'000);
  CHECK(parse_rate("10mbps", "r") == 10'000'000);
  CHECK(parse_rate("10MBPS", "r") == 10'000'000);
  CHECK(parse_rate("10MB/s", "r") == 80'000'000);
  CHECK(parse_rate("16MiB/s", "r") == 134'217'728);
  CHECK(parse_rate("1e6", "r") == 1'000'000);
  CHECK(parse_size("64KiB", "s") == 65536);
  CHECK(parse_size("20MB", "s") == 20'000'000);
  CHECK(parse_integer("010", "n") == 10);
}

TEST_CASE("a fraction may be a percentage or have a decimal comma") {
  CHECK(parse_real("15%", "f") == 0.15);
  CHECK(parse_real("0.07%", "f") == 0.0007);
  CHECK(parse_real("0,150", "f") == 0.15);
  CHECK(parse_real(".5", "f") == 0.5);
  CHECK(parse_real("5.0E-4", "f") == 0.0005);
}

TEST_CASE("a bad number is refused with the reason") {
  CHECK(message_of<ValueError>([] { parse_time("1,5s", "the time"); }) == Has{"the time has a comma"});
  CHECK(message_of<ValueError>([] { parse_real("1,500", "x"); }) == Has{"comma"});
  CHECK(message_of<ValueError>([] { parse_time("1e30", "the time"); }) == Has{"out of range"});
  CHECK(message_of<ValueError>([] { parse_rate("10ms", "the rate"); }) == Has{"must be a rate"});
  for (const char* word : {"", "nan", "inf", "1e999", "0x10", "-", "1.2.3", "%"}) {
    CHECK_THROWS_AS(parse_real(word, "x"), ValueError);
  }
  CHECK_THROWS_AS(parse_integer("12x", "x"), ValueError);
}

TEST_CASE("an amount that is written with its unit reads back as the same amount") {
  CHECK(spell_time(1500ms) == "1.5s");
  CHECK(spell_rate(12'500'000) == "12.5Mbps");
  CHECK(spell_size(65536) == "64KiB");
  for (const std::int64_t amount : {1LL, 999LL, 1001LL, 1'234'567LL, 333'333'000LL, 86'400'000'000'001LL}) {
    CHECK(parse_time(spell_time(Time::from_ns(amount)), "t").ns() == amount);
    CHECK(parse_rate(spell_rate(amount), "r") == amount);
    CHECK(parse_size(spell_size(amount), "s") == amount);
  }
}

}  // namespace ticknet::test
