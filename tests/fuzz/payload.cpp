// Reads a payload in an order that its own bytes choose. Then judges the same bytes as a submission's answers.
#include "analysis/expectations/judge.hpp"

#include <ticknet/payload_codec.hpp>
#include <ticknet/scenario_reader.hpp>

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace ticknet;
  const Payload payload = Payload(std::string_view(data, size)).padded_to(static_cast<std::int64_t>(size + size % 32));
  PayloadReader in(payload);
  PayloadWriter copy(size % 7);
  try {
    for (;;) {
      const int choice = in.u8();
      copy.u8(choice);
      if (choice % 5 == 0) copy.u16(in.u16());
      if (choice % 5 == 1) copy.i32(in.i32());
      if (choice % 5 == 2) copy.u64(in.u64());
      if (choice % 5 == 3) copy.text(in.text(choice / 5));
    }
  } catch (const std::out_of_range&) {
    copy.bytes(in.rest());
  }
  if (copy.finish() != payload) std::abort();

  static const Scenario scenario = parse_scenario(
                                       "node 0 1 A B\nnode 1 1 A B\nlink 0.0 1.0 1Mbps 1 0 0\nexpect 1 shortest_paths\n"
                                       "expect 1 transferred 0 1 10\nexpect 1 sent 0 = 1",
                                       "s")
                                       .scenario;
  judge(scenario, 0, {payload, payload, payload});
  try {
    decode_answers({data, size});
  } catch (const std::out_of_range&) {
    return 0;
  }
  return 0;
}
