#include "simulation/event_queue.hpp"
#include "harness/check.hpp"

#include <ticknet/random.hpp>

#include <map>

namespace ticknet::test {
namespace {

// Does each operation on an EventQueue and on a std::multimap, which is plainly right.
class QueueBesideModel {
 public:
  bool empty() const { return model_.empty(); }

  void push_after(std::int64_t delay) {
    queue_.push(now_ + delay, detail::EventKind::arrival).node = next_number_;
    model_.emplace(now_ + delay, next_number_++);
  }

  void erase_every_third() {
    queue_.erase_if([](const detail::Event& event) { return event.node % 3 == 0; });
    std::erase_if(model_, [](const auto& entry) { return entry.second % 3 == 0; });
  }

  // `meanwhile` runs before the popped events are read, as the kernel's upcalls do.
  template <class Action>
  bool pops_the_same(Action meanwhile) {
    now_ = model_.begin()->first;
    if (queue_.next_tick() != now_ || queue_.size() != std::ssize(model_)) return false;
    std::vector<int> expected;
    while (!model_.empty() && model_.begin()->first == now_)
      expected.push_back(model_.extract(model_.begin()).mapped());
    const std::span<const detail::Event> due = queue_.pop_tick([](const detail::Event&) {});
    meanwhile();
    return std::ranges::equal(due, expected, {}, &detail::Event::node);
  }

 private:
  detail::EventQueue queue_;
  std::multimap<std::int64_t, int> model_;
  std::int64_t now_ = 0;
  int next_number_ = 0;
};

}  // namespace

TEST_CASE("the event queue gives events by tick, and within a tick in the order they were pushed") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    INFO("seed " << seed);
    Random random({seed});
    QueueBesideModel queue;
    int pushes_left = 2000;
    const auto act = [&] {
      const std::int64_t count = random.chance(0.03) ? 60 : random.integer(0, 1);
      for (std::int64_t i = 0; i < count && pushes_left > 0; ++i, --pushes_left)
        queue.push_after(random.integer(1, std::int64_t{1} << random.integer(0, 2 + static_cast<int>(seed * 2 / 3))));
      if (random.chance(0.01)) queue.erase_every_third();
    };
    bool same = true;
    while (same && (pushes_left > 0 || !queue.empty())) {
      if (queue.empty()) {
        act();
      } else {
        same = queue.pops_the_same(act);
      }
    }
    CHECK(same);
  }
}

}  // namespace ticknet::test
