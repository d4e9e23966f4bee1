#include <ticknet/builtins.hpp>

#include "routing/distance_vector.hpp"
#include "routing/end_system_control.hpp"
#include "routing/flooding_switch.hpp"
#include "routing/learning_switch.hpp"
#include "traffic/ping.hpp"
#include "traffic/simple_applications.hpp"
#include "transport/go_back_n.hpp"
#include "transport/selective_repeat.hpp"
#include "transport/stop_and_wait.hpp"

namespace ticknet {

Registry builtin_algorithms() {
  Registry registry;
  const auto add = [&](const char* name, const Factory& factory) { registry.add({name, factory, {}}); };

  add("EndSystemControl", Factory::of<builtin::EndSystemControl>());
  add("FloodingSwitch", Factory::of<builtin::FloodingSwitch>());
  add("FloodingSwControl", Factory::of<builtin::FloodingSwitch>());
  add("LearningSwitch", Factory::of<builtin::LearningSwitch>());
  add("DistanceVector", Factory::of<builtin::DistanceVector>());

  add("TransferReceiver", Factory::of<builtin::TransferReceiver>());
  add("StopAndWaitSender", Factory::of<builtin::StopAndWaitSender>());
  add("GoBackNSender", Factory::of<builtin::GoBackNSender>());
  add("SelectiveRepeatSender", Factory::of<builtin::SelectiveRepeatSender>());

  add("EmptyApp", Factory::of<builtin::EmptyApp>());
  add("SimpleTest", Factory::of<builtin::SimpleTest>());
  // With their package, because courses have students write a Sender and a Receiver of their own.
  add("cnss.examples.Sender", Factory::of<builtin::PingSender>());
  add("cnss.examples.Receiver", Factory::of<builtin::PingReceiver>());
  return registry;
}

}  // namespace ticknet
