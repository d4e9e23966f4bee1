// Puts the report together. A section with no data is left out.

/** @typedef {(time: number, path: number[]) => void} ShowPath */

/** @param {RunData} run @param {Replay} replay @param {Clock} clock @returns {ShowPath} */
function addNetwork(run, replay, clock) {
  const network = replay.network;
  const inspector = new Inspector(replay);
  let chosen = (network.tables[0] || network.lines[0] || [0, 0])[1];
  const map = new NetworkMap(replay, run.series, (node) => {
    chosen = node;
    clock.set(clock.now);
  });
  const note = html("span", { class: "muted" });
  clock.watch((now) => {
    map.show(now);
    map.mark(chosen);
    inspector.show(chosen, now);
    const leftOut = network.hopsEnd !== null && now > network.hopsEnd;
    note.textContent = leftOut ? "Packets at this time were left out; links still show their load." : "";
  });

  const traces = network.traces.map((trace) => {
    const ends = `${replay.nameOf(trace.from)} → ${replay.nameOf(trace.to)}`;
    const choice = button(`${ends} at ${timeText(trace.time)}, ${trace.outcome}`, () => {
      const wanted = choice.getAttribute("aria-pressed") !== "true";
      showPath(wanted ? trace.directions : [], wanted ? choice : null);
      if (wanted) clock.set(trace.time);
    });
    return fill(choice, { class: "trace" });
  });
  /** @param {number[]} directions @param {HTMLElement | null} choice */
  function showPath(directions, choice) {
    map.showPath(directions);
    for (const other of traces) other.setAttribute("aria-pressed", String(other === choice));
  }

  const kinds = KINDS.filter((_, kind) => replay.hops.some((hop) => hop.kind === kind));
  const left = html("div", {}, map.element, html("div", { class: "row" },
    button("Zoom in", () => map.zoom(1.5)), button("Zoom out", () => map.zoom(1 / 1.5)),
    ...kinds.map((kind) => keyed(kind.colour, kind.name)), keyed(LOSS_COLOUR, "drop, or link down"),
    html("span", { class: "muted" }, "A busier link is thicker."), note));
  if (traces.length > 0) left.append(html("div", { class: "row scroll" }, "Traceroutes:", ...traces));
  const section = addSection("network", "Network", html("div", { class: "split" }, left, inspector.element));

  return (time, path) => {
    const up = replay.linksUpAt(time);
    const directions = [...Array(2 * up.length).keys()].sort((a, b) => Number(up[b >> 1]) - Number(up[a >> 1]));
    showPath(path.slice(1).flatMap((to, step) => directions.filter((direction) =>
      replay.endsOf(direction).from === path[step] && replay.endsOf(direction).to === to).slice(0, 1)), null);
    if (path.length > 0) chosen = path[path.length - 1];
    clock.set(time);
    section.scrollIntoView({ block: "nearest" });
  };
}

/** @param {RunData} run @param {ShowPath} showPath */
function addExpectations(run, showPath) {
  if (run.expectations === 0) return;
  const heading = run.failed === 0 ? `All ${run.expectations} expectation(s) held`
    : `${run.failed} of ${run.expectations} expectation(s) failed`;
  const failures = run.failures.map(({ time, line, claim, explanation, path }) =>
    fill(button("", () => showPath(time, path)), { class: "failure" },
      [html("b", {}, `Line ${line}: ${claim}`), html("pre", {}, explanation)]));
  const section = addSection("expectations", heading, html("div", { class: "scroll" }, ...failures));
  section.children[0].classList.toggle("failed", run.failed > 0);
  byId("sections").prepend(section);
}

/** @param {RunData} run */
function buildReport(run) {
  document.title = `${run.title} – ticknet`;
  byId("title").textContent = run.title;
  byId("about").textContent = `${run.about}, ${timeText(run.length)}`;
  const replay = run.network && new Replay(run.network);
  const clock = new Clock(run.length, replay ? replay.crossing : 1000);
  if (replay) clock.events = replay.eventTimes();
  addExpectations(run, replay ? addNetwork(run, replay, clock) : (time) => clock.set(time));

  const group = new ChartGroup(run.series, run.length);
  addFlowPlots(run, group);
  if (replay && replay.hops.length > 0) {
    const diagram = new SpaceTime(replay, clock);
    addSection("space-time", "Space-time diagram", ...diagram.controls(), diagram.picture);
  }
  addRecordedPlots(run.series, group);
  addNetworkPlots(run.series, group);
  addHeatMaps(run.series, (time) => clock.set(time));
  addMessagePlots(run.messages);
  const firstCharts = document.querySelector(".charts");
  if (firstCharts && group.charts.length > 0) {
    firstCharts.before(html("p", { class: "muted" }, "Drag across a plot to zoom them all; double-click to go back."));
  }
  clock.watch((now) => group.point(Math.min(run.series.bins - 1, Math.floor(now / run.series.width + 1e-9))));

  if (run.omitted.length > 0) {
    const notes = run.omitted.map((note) => html("li", {}, note));
    addSection("omitted", "Left out, to keep this page small", html("ul", {}, ...notes));
    byId("about").append(". ", html("a", { href: "#omitted" }, "Some detail was left out."));
  }
  const firstData = replay && replay.hops.find((hop) => hop.kind === 0);
  clock.set(firstData ? firstData.start : run.start);
}

buildReport(JSON.parse(byId("data").textContent || ""));
