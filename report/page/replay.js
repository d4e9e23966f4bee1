// In the order of ReplayLog::Kind.
const KINDS = [
  { name: "data", colour: "#0072b2" },
  { name: "reply or acknowledgement", colour: "#009e73" },
  { name: "sent again", colour: "#e69f00" },
  { name: "control", colour: "#6b7785" },
  { name: "traceroute", colour: "#8e24aa" },
];
const CONTROL_KIND = 3;
const LOSS_COLOUR = "#c62828";

/** What happened on the network, ready to be asked about any time. */
class Replay {
  /** @param {Network} network */
  constructor(network) {
    this.network = network;
    /** @type {Hop[]} */
    this.hops = network.hops.map(([start, duration, direction, kind, source, destination, sequence, lost, label]) => ({
      start, end: start + duration, direction, ...this.endsOf(direction), kind,
      packet: `${source} ${sequence}`, source, destination, lost: lost === 1, label,
    })).sort((a, b) => a.start - b.start);
    /** @type {Drop[]} */
    this.drops = network.drops.map(([time, node, direction, reason, source, destination, sequence]) => (
      { time, node, direction, reason, packet: `${source} ${sequence}`, source, destination }));
    const durations = this.hops.map((hop) => hop.end - hop.start).sort((a, b) => a - b);
    this.crossing = durations[durations.length >> 1] || 10;
    this.longest = durations[durations.length - 1] || 0;
  }

  /** @param {number} direction */
  endsOf(direction) {
    const ends = this.network.links[direction >> 1].ends;
    return { from: ends[direction & 1], to: ends[1 - (direction & 1)] };
  }

  /** @param {number} node an id, or an address that no node has */
  nameOf(node) {
    return node in this.network.nodes ? this.network.nodes[node].name : String(node);
  }

  /** The hops that are under way at some time in this span.
   * @param {number} from @param {number} to */
  hopsDuring(from, to) {
    const first = countWhile(this.hops, (hop) => hop.start < from - this.longest);
    return this.hops.slice(first, countWhile(this.hops, (hop) => hop.start <= to)).filter((hop) => hop.end > from);
  }

  /** @param {number} from @param {number} to */
  dropsDuring(from, to) {
    const countBefore = (/** @type {number} */ time) => countWhile(this.drops, (drop) => drop.time <= time);
    return this.drops.slice(countBefore(from), countBefore(to));
  }

  /** @param {number} now */
  linksUpAt(now) {
    const up = this.network.links.map((link) => link.up);
    for (const [time, link, state] of this.network.switches) {
      if (time <= now) up[link] = state;
    }
    return up;
  }

  eventTimes() {
    const listed = [...this.network.switches, ...this.network.tables, ...this.network.lines].map((entry) => entry[0]);
    const times = [...listed, ...this.hops.map((hop) => hop.start), ...this.drops.map((drop) => drop.time)];
    return times.sort((a, b) => a - b);
  }
}
