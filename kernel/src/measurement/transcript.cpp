#include <ticknet/transcript.hpp>

#include <charconv>

namespace ticknet {
namespace {

// As Java prints a double below ten million: "0.0", "0.15", "5.0E-4".
std::string java_double(double value) {
  if (value == 0) return "0.0";
  const auto with_point = [](const std::string& digits) {
    return digits.find('.') == std::string::npos ? digits + ".0" : digits;
  };
  if (value >= 1e-3) return with_point(fmt::format("{}", value));
  for (int precision = 0;; ++precision) {
    const std::string text = fmt::format("{:.{}e}", value, precision);
    double read_back = 0;
    std::from_chars(text.data(), text.data() + text.size(), read_back);
    const std::size_t e = text.find('e');
    if (read_back == value) return fmt::format("{}E{}", with_point(text.substr(0, e)), std::stoi(text.substr(e + 1)));
  }
}

}  // namespace

void Transcript::on_start(const Scenario& scenario) {
  exact_ = scenario.timing == Timing::exact;
  edition_ = scenario.cnss;
  if (quiet_ || exact_) return;
  write_(fmt::format("Loading configuration : {}\nReading file\n", scenario.path));
  for (const NodeSpec& node : scenario.nodes) {
    write_(fmt::format("Created Node {}: {} interf.s, ctr code: {} app code: {}\n", node.id, node.interfaces,
                       node.control, node.application));
  }
  for (const LinkSpec& link : scenario.links) {
    const std::string text =
        fmt::format("Link (Node1:{} I1:{})<-->(Node2:{} I2:{}) bwd: {} bps lat: {} ms error: {} jit: {} {}",
                    link.a.node, link.a.iface, link.b.node, link.b.iface, link.rate, link.latency,
                    java_double(link.loss), java_double(link.jitter), link.up ? "up" : "down");
    write_(fmt::format("Added link to node {0} - {2}\nAdded link to node {1} - {2}\n", link.a.node, link.b.node, text));
  }
  write_("\nsimulation starts - first processing step with clock = 0\n\n");
}

void Transcript::on_output(const Output& output) {
  if (!exact_ || output.source != Output::Source::notice) write_(output.text);
}

void Transcript::on_end(const RunEnd& end) {
  if (quiet_ || exact_) return;
  const bool cut_short = end.events_not_run > 0;
  const char* warning = edition_ == CnssEdition::of_2021 ? "Warning" : "warning";
  if (cut_short) write_(fmt::format("\n{} - {} events not run; stoped too early?\n", warning, end.events_not_run));
  write_(fmt::format("\nsimulation ended - last processing step with clock = {}\n\n",
                     cut_short ? end.next_event : end.last_step));
}

}  // namespace ticknet
