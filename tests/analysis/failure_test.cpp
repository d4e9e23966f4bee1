#include "analysis/failure_items.hpp"
#include "harness/scripted.hpp"

namespace ticknet::test {
namespace {

// At 7 ms, node 1 does what the parameter `how` says.
struct Misbehaves : ApplicationAlgorithm {
  Time initialise(Time /*now*/) override { return 7ms; }

  void on_clock_tick(Time /*now*/) override {
    const std::string how = parameters().text("how");
    if (how == "throw") throw std::runtime_error("limit: out of processor time");
    if (how == "argument") args().integer(0);
    if (how == "huge") send(create_data_packet(0, Payload::zeros(1 << 30)));
  }
};

// The failure as a parent process would get it.
Failure failure_of(const std::string& how) {
  try {
    transcript_of("node 0 0 EndSystemControl EmptyApp\nnode 1 0 EndSystemControl A ten\nparameter how " + how,
                  with<Misbehaves>());
  } catch (const Error&) {
    return decode_failure(decode_items(encode_failure(current_failure()))).value();
  }
  throw std::logic_error("the run did not fail");
}

}  // namespace

TEST_CASE("a failure has its kind and place as values, whatever its message says") {
  for (const auto& [how, kind] : {std::pair{"throw", Failure::Kind::algorithm},
                                  {"argument", Failure::Kind::bad_input},
                                  {"huge", Failure::Kind::limit}}) {
    const Failure failure = failure_of(how);
    INFO(failure.diagnostic.message);
    CHECK(failure.kind == kind);
    const Failure::Place place = failure.place.value();
    CHECK(place.node == 1);
    CHECK(place.class_name == "A");
    CHECK(place.upcall == "on_clock_tick");
    CHECK(place.time == 7ms);
  }
}

TEST_CASE("a failure's headline is the first line that the command prints") {
  CHECK(headline(failure_of("argument")) ==
        "test.txt:2: error: A on node 1: argument 0 must be a whole number, not 'ten'");
  CHECK(headline(failure_of("huge")).starts_with("ticknet: error: node 1, A::on_clock_tick, at 7 ms: more than "));
}

TEST_CASE("a channel gives back any bytes, and ignores an item that is cut off") {
  const std::string value("two\nlines \0 7", 13);
  const std::string bytes = encode_item("first", value) + encode_item("second", "abc");
  CHECK(*find_item(decode_items(bytes), "first") == value);
  CHECK(*find_item(decode_items(bytes), "second") == "abc");
  CHECK(decode_items(std::string_view(bytes).substr(0, bytes.size() - 1)).size() == 1);
  CHECK(!decode_failure(decode_items(bytes)));
}

}  // namespace ticknet::test
