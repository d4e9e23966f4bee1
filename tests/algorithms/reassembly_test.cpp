#include "algorithms/traffic/reassembly.hpp"

#include "algorithms/script.hpp"

namespace ticknet::test::algorithms {
namespace {

// Every message has 2000 bytes, so it has the fragments 0 and 1.
class Receiver : Expectations {
 public:
  struct Arrival {
    NodeId from;
    int message;
    int fragment;
  };

  void expect_to_complete_message(const Arrival& arrival) {
    expect("it completes the message", receive(arrival), true);
  }
  void expect_to_complete_nothing(const Arrival& arrival) { expect("it completes nothing", receive(arrival), false); }

 private:
  bool receive(const Arrival& arrival) {
    add("fragment {} of message {} arrives from node {}", arrival.fragment, arrival.message, arrival.from);
    const Message message{
        .from = arrival.from, .to = 9, .number = arrival.message, .bytes = 2000, .created = 1ms * arrival.message};
    return reassembly_.add({.message = message, .index = arrival.fragment});
  }

  builtin::Reassembly reassembly_;
};

}  // namespace

TEST_CASE("a message is completed once, even if its fragments arrive out of order or twice") {
  Receiver receiver;
  for (const int message : {0, 2, 1, 3}) {
    for (const NodeId from : {4, 5}) {
      receiver.expect_to_complete_nothing({.from = from, .message = message, .fragment = 1});
      receiver.expect_to_complete_nothing({.from = from, .message = message, .fragment = 1});
      receiver.expect_to_complete_message({.from = from, .message = message, .fragment = 0});
    }
  }
  for (const int message : {0, 1, 2, 3}) {
    receiver.expect_to_complete_nothing({.from = 4, .message = message, .fragment = 0});
    receiver.expect_to_complete_nothing({.from = 4, .message = message, .fragment = 1});
  }
}

}  // namespace ticknet::test::algorithms
