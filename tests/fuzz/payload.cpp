// Reads a payload in the ways that its own bytes choose, and then as what a submission sends the grader.
#include "analysis/expectations/evidence.hpp"

#include <ticknet/payload_codec.hpp>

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
  try {
    decode_answers({data, size});
  } catch (const std::out_of_range&) {
    return 0;
  }
  return 0;
}
