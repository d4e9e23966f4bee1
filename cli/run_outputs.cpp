#include "cli/run_outputs.hpp"

#include "analysis/results/summary_json.hpp"

namespace ticknet {

void OutputOptions::declare(OptionList& options) {
  options.flag("-q,--quiet", quiet, "Leave out CNSS's opening and closing lines, or an exact run's summary");
  options.optional("--out", out, "DIR", "Write report.html and the run's measurements here");
  options.flag("--pcap", pcap, "Write captures for Wireshark there too");
  options.optional("--summary", summary, "FILE.json", "Write just the summary.json of --out");
  options.flag("--realtime", real_time, "Run no faster than the clock on the wall");
  options.flag("-v,--verbose", verbose, "Print every packet event");
  options.repeated("--node", filter.nodes, "NODE", "Print, replay and capture only the packets at this node");
  options.repeated("--link", filter.links, "LINK", "Only those on this link: its name, or an end such as 0.1");
  options.repeated("--flow", filter.flows, "FLOW", "Only those of this flow");
  options.optional("--span", filter.span, "FROM..TO", "Only those of this time, such as 1s..1.5s");
  options.optional("--tables", tables, "FILE.json", "Also write the dumped routing tables as JSON");
}

void OutputOptions::check() const {
  if (filter.any() && !verbose && out.empty()) {
    throw ValueError("--node, --link, --flow and --span choose the packets to print or replay",
                     "add --verbose or --out DIR");
  }
  if (pcap && out.empty()) throw ValueError("--pcap needs a folder to write to", "add --out DIR");
}

RunOutputs::RunOutputs(const OutputOptions& options, Simulation& simulation, Console& console)
    : options_(options),
      simulation_(simulation),
      console_(console),
      filter_(options.filter, simulation.scenario()),
      progress_(simulation),
      transcript_([&console](std::string_view text) { console.write(text); }, options.quiet) {
  simulation.observe(transcript_);
  if (options.real_time) simulation.observe(pacer_.emplace([&console] { console.flush(); }));
  if (!options.tables.empty()) simulation.observe(tables_.emplace(options.tables));
  if (options.verbose) simulation.observe_packets(packet_log_.emplace(simulation.scenario(), filter_, console));
  if (options.out.empty()) return;
  report_.emplace(simulation, filter_);
  folder_.emplace(options.out, simulation, options.pcap ? &filter_ : nullptr, &report_->samples());
}

void RunOutputs::finish(const Outcome& outcome) {
  const bool prints_summary = simulation_.scenario().timing == Timing::exact && !options_.quiet;
  if (prints_summary || folder_ || !options_.summary.empty()) {
    const Summary summary(simulation_, outcome.end.length);
    if (prints_summary) console_.write(summary_table(summary));
    console_.flush();
    if (folder_) folder_->finish(summary, {{"report.html", report_->html(summary, outcome.verdicts)}});
    if (!options_.summary.empty()) write_file(options_.summary, summary_json(summary, simulation_.options().seed, {}));
  }
  if (pacer_) print_lateness();
}

void RunOutputs::print_lateness() {
  const Lateness& late = pacer_->lateness();
  console_.message(
      fmt::format("ticknet: ticks ran late by {:.3f} ms (median), {:.3f} ms (99th percentile), {:.3f} ms (worst)\n",
                  late.quantile(0.5) / 1ms, late.quantile(0.99) / 1ms, late.worst() / 1ms));
}

}  // namespace ticknet
