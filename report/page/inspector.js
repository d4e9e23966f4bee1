const TABLE_ROW = /^\s*d\s+(\S+)\s+i\s+(\S+)\s+m\s+(\S+)/;

/** A dump's rows by destination; for a table in some other form, its lines by themselves.
 * @param {Entry} dump */
function rowsOf([, , text]) {
  const lines = text.split("\n").filter((line) => line.trim() !== "" && !/^\s*Router \S+ time /.test(line));
  const routes = lines.map((line) => TABLE_ROW.exec(line)).flatMap((match) => (match ? [match.slice(1)] : []));
  return new Map((routes.length > 0 ? routes : lines.map((line) => [line])).map((cells) => [cells[0], cells]));
}

/** The panel beside the map: one node's routing table and printed lines, as of now. */
class Inspector {
  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    this.tables = groupBy(replay.network.tables, (entry) => entry[1]);
    this.lines = groupBy(replay.network.lines, (entry) => entry[1]);
    this.element = html("div", { id: "inspector" });
    this.shown = "";
  }

  /** @param {number} node @param {number} now */
  show(node, now) {
    const upToNow = (/** @type {Entry[]} */ all = []) => all.slice(0, countWhile(all, ([time]) => time <= now));
    const [dumps, lines] = [upToNow(this.tables.get(node)), upToNow(this.lines.get(node))];
    const state = `${node} ${dumps.length} ${lines.length}`;
    if (state === this.shown) return;
    this.shown = state;

    const { name, control, application } = this.replay.network.nodes[node];
    this.element.replaceChildren(
      html("h3", {}, name === String(node) ? `Node ${name}` : `${name} (node ${node})`),
      html("p", { class: "muted" }, `${control}, ${application}. Click another node to see its state.`));
    if (this.tables.has(node)) this.element.append(...this.routingTable(node, dumps));
    if (this.lines.has(node)) this.showLines(lines);
  }

  /** @param {number} node @param {Entry[]} dumps */
  routingTable(node, dumps) {
    if (dumps.length === 0) return [html("h3", {}, "Routing table"), html("p", { class: "muted" }, "Not dumped yet.")];
    const last = dumps[dumps.length - 1];
    const rows = rowsOf(last);
    const before = dumps.length > 1 ? rowsOf(dumps[dumps.length - 2]) : rows;
    const all = [...rows.values(), ...[...before.values()].filter(([key]) => !rows.has(key))];
    const isRoutes = all.some((cells) => cells.length > 1);
    const headings = isRoutes ? ["to", "interface", "metric"] : [];
    const element = table(headings, all.map((cells) => this.readable(node, cells)));
    all.forEach((cells, index) => {
      const changed = String(before.get(cells[0])) !== String(cells);
      element.tBodies[0].rows[index].className = rows.has(cells[0]) ? (changed ? "changed" : "") : "removed";
    });
    const since = dumps.length > 1 ? `Marked rows have changed since ${timeText(dumps[dumps.length - 2][0])}.` : "";
    return [html("h3", {}, `Routing table at ${timeText(last[0])}`), html("div", { class: "scroll" }, element),
      html("p", { class: "muted" }, since)];
  }

  /** @param {number} node @param {string[]} cells */
  readable(node, cells) {
    if (cells.length === 1) return cells;
    const [destination, iface, metric] = cells;
    let way = iface === "-1" ? "local" : iface;
    for (const { ends, ifaces } of this.replay.network.links) {
      const side = ends.findIndex((end, index) => end === node && String(ifaces[index]) === iface);
      if (side >= 0) way = `${iface} (to ${this.replay.nameOf(ends[1 - side])})`;
    }
    return [/^\d+$/.test(destination) ? this.replay.nameOf(Number(destination)) : destination, way, metric];
  }

  /** @param {Entry[]} lines */
  showLines(lines) {
    const text = lines.length === 0 ? "Nothing yet." : lines.map((entry) => entry[2]).join("");
    const box = html("div", { class: "scroll" }, html("pre", { id: "log" }, text));
    this.element.append(html("h3", {}, "Printed so far"), box);
    box.scrollTop = box.scrollHeight;
  }
}
