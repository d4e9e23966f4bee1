const DIAGRAM = { width: 1000, height: 640, top: 34, left: 170, right: 90, widestGap: 520, mostArrows: 1500 };

/** The textbook picture: a line down the page for each chosen node, and an arrow for each packet between them. */
class SpaceTime {
  /** @param {Replay} replay @param {Clock} clock */
  constructor(replay, clock) {
    this.replay = replay;
    this.clock = clock;
    this.hopsOf = groupBy(replay.hops, (hop) => hop.packet);
    this.dropsOf = groupBy(replay.drops, (drop) => drop.packet);
    const isNode = (/** @type {number} */ id) => id in replay.network.nodes;
    const first = replay.hops.find((hop) => hop.kind === 0 && isNode(hop.source) && isNode(hop.destination));
    this.nodes = first ? [first.source, first.destination] : [replay.hops[0].from, replay.hops[0].to];
    this.control = !first;
    this.arrows = this.joinHops();
    const whole = this.arrows.find((arrow) => !arrow.lost);
    this.span = roundUp(9 * (whole ? whole.end - whole.start : replay.crossing));
    this.start = NaN;
    this.picture = svg("svg", { id: "diagram", viewBox: `0 0 ${DIAGRAM.width} ${DIAGRAM.height}` });
    this.cursor = svg("line", { x1: 0, x2: DIAGRAM.width, stroke: "#0b62b8", "stroke-dasharray": "4 4" });
    clock.watch(() => this.show());
  }

  controls() {
    const change = (/** @type {() => void} */ action) => {
      action();
      this.arrows = this.joinHops();
      this.start = NaN;
      this.show();
    };
    const choices = this.replay.network.nodes.map(({ name }, id) => checkbox(name, this.nodes.includes(id), (on) =>
      change(() => (this.nodes = on ? [...this.nodes, id] : this.nodes.filter((other) => other !== id)))));
    return [
      html("div", { class: "row scroll" }, "Nodes:", ...choices),
      html("div", { class: "row" },
        button("Earlier", () => this.clock.set(this.clock.now - this.span)),
        button("Later", () => this.clock.set(this.clock.now + this.span)),
        button("Next packet", () => this.goToNext(() => true)),
        button("Next loss", () => this.goToNext((arrow) => arrow.lost)),
        button("Zoom in", () => change(() => (this.span = roundUp(this.span / 2.6)))),
        button("Zoom out", () => change(() => (this.span = roundUp(this.span * 1.9)))),
        checkbox("control packets", this.control, (on) => change(() => (this.control = on))),
        ...KINDS.slice(0, 3).map((kind) => keyed(kind.colour, kind.name)), keyed(LOSS_COLOUR, "lost")),
    ];
  }

  /** @param {(arrow: Hop) => boolean} wanted */
  goToNext(wanted) {
    const arrow = this.arrows.find((each) => each.start > this.clock.now && wanted(each));
    if (!arrow) return;
    this.start = Math.max(0, arrow.start - this.span / 5);
    this.draw();
    this.clock.set(arrow.start);
  }

  /** Joins each packet's hops into arrows from one chosen node to the next.
   * @returns {Hop[]} */
  joinHops() {
    const leaving = this.replay.hops.filter((hop) =>
      this.nodes.includes(hop.from) && (this.control || hop.kind !== CONTROL_KIND));
    const refused = this.replay.drops.filter((drop) => this.nodes.includes(drop.node) && drop.reason === "queue full");
    return [
      ...leaving.flatMap((hop) => this.follow(hop)),
      ...refused.map((drop) => ({ ...drop, start: drop.time, end: drop.time, from: drop.node, to: drop.destination,
        kind: 0, lost: true, label: "" })),
    ].filter((arrow) => arrow.to !== arrow.from && this.nodes.includes(arrow.to)).sort((a, b) => a.start - b.start);
  }

  /** Where a packet that left a chosen node next meets one.
   * @param {Hop} first @returns {Hop[]} */
  follow(first) {
    const reached = [first];
    const arrows = [];
    let loss = null;
    for (const hop of reached) {
      if (this.nodes.includes(hop.to)) {
        arrows.push({ ...first, to: hop.to, end: hop.end, lost: hop.lost });
        continue;
      }
      const slack = (hop.end - hop.start) / 1000; // durations are rounded
      const onward = hop.lost ? [] : (this.hopsOf.get(hop.packet) || []).filter((next) =>
        next.from === hop.to && next.start >= hop.end - slack && !reached.some((seen) => seen.to === next.to));
      reached.push(...onward);
      if (onward.length === 0 && (hop.lost || this.dropsOf.has(hop.packet))) loss = hop;
    }
    return arrows.length > 0 || !loss ? arrows : [{ ...first, to: first.destination, end: loss.end, lost: true }];
  }

  show() {
    const now = this.clock.now;
    if (!(now >= this.start && now < this.start + this.span)) {
      this.start = Math.floor(now / (this.span / 10)) * (this.span / 10);
      this.draw();
    }
    fill(this.cursor, { y1: this.y(now), y2: this.y(now) });
  }

  /** @param {number} time */
  y(time) {
    return DIAGRAM.top + (time - this.start) / this.span * (DIAGRAM.height - DIAGRAM.top - 8);
  }

  /** @param {number} node */
  x(node) {
    const step = (DIAGRAM.width - DIAGRAM.left - DIAGRAM.right) / Math.max(1, this.nodes.length - 1);
    return DIAGRAM.left + this.nodes.indexOf(node) * Math.min(step, DIAGRAM.widestGap);
  }

  draw() {
    const step = this.span / 10;
    const grid = Array.from({ length: 11 }, (_, index) => (Math.ceil(this.start / step) + index) * step)
      .flatMap((time) => [
        svg("line", { x1: 90, x2: DIAGRAM.width, y1: this.y(time), y2: this.y(time), stroke: "#edf0f4" }),
        svg("text", { x: 84, y: this.y(time) + 4, "text-anchor": "end", fill: "#5d6875" }, timeText(time))]);
    const lifelines = this.nodes.flatMap((node) => [
      svg("line", { x1: this.x(node), x2: this.x(node), y1: DIAGRAM.top - 8, y2: DIAGRAM.height, stroke: "#1c2430" }),
      svg("text", { x: this.x(node), y: 16, "text-anchor": "middle", "font-size": 16 }, this.replay.nameOf(node))]);
    const visible = this.arrows.filter((arrow) => arrow.end >= this.start && arrow.start < this.start + this.span);
    /** @type {Map<string, number>} */
    const labelled = new Map();
    const arrows = visible.slice(0, DIAGRAM.mostArrows).flatMap((arrow) => this.drawArrow(arrow, labelled));

    const end = this.replay.network.hopsEnd;
    let note = visible.length > DIAGRAM.mostArrows ? "Too many packets to draw them all; zoom in." : "";
    if (visible.length === 0) note = "No packets between these nodes at this time.";
    if (end !== null && this.start + this.span > end) note = `Packets after ${timeText(end)} were left out.`;
    this.picture.replaceChildren(...grid, ...arrows,
      svg("rect", { width: DIAGRAM.width, height: DIAGRAM.top - 8, fill: "#fff" }), ...lifelines, this.cursor,
      svg("text", { x: DIAGRAM.width / 2, y: 16, "text-anchor": "middle", fill: "#5d6875" }, note));
  }

  /** @param {Hop} arrow @param {Map<string, number>} labelled where each side of each line was last written on */
  drawArrow(arrow, labelled) {
    const colour = KINDS[arrow.kind].colour;
    const from = { x: this.x(arrow.from), y: this.y(arrow.start) };
    const share = !arrow.lost ? 1 : arrow.end > arrow.start ? 0.55 : 0.04;
    const to = { x: from.x + (this.x(arrow.to) - from.x) * share, y: from.y + (this.y(arrow.end) - from.y) * share };
    const angle = Math.atan2(to.y - from.y, to.x - from.x) * 180 / Math.PI;
    /** @type {SVGElement[]} */
    const parts = [
      svg("line", { x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke: colour, class: `kind${arrow.kind}`,
        "stroke-width": arrow.kind === 2 ? 1.8 : 1.1 }, svg("title", {}, `${arrow.label} at ${timeText(arrow.start)}`)),
      arrow.lost ? cross(to, 6, "lost")
        : svg("path", { d: "M0 0l-8 -3v6z", fill: colour, transform: `translate(${to.x} ${to.y}) rotate(${angle})` }),
    ];
    const rightwards = to.x > from.x;
    const place = `${arrow.from} ${rightwards}`;
    if (arrow.label !== "" && from.y - (labelled.get(place) || 0) >= 9.5) {
      labelled.set(place, from.y);
      parts.push(svg("text", { x: from.x + (rightwards ? -6 : 6), y: from.y + 4, fill: colour, class: "halo",
        "text-anchor": rightwards ? "end" : "start" }, arrow.label));
    }
    return parts;
  }
}
