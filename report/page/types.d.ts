// What report.cpp puts in the page. Times are milliseconds, and a direction is twice a link's index plus the side that sends.

type Values = (number | null)[];

interface Thing {
  id: number;
  name: string;
  values: Record<string, Values>;
  host?: boolean;
  series?: string;
}

interface Series {
  width: number;
  bins: number;
  links: Thing[];
  nodes: Thing[];
  flows: Thing[];
  recorded: Thing[];
}

type Entry = [time: number, node: number, text: string];

interface Network {
  nodes: { name: string; control: string; application: string }[];
  links: { name: string; ends: number[]; ifaces: number[]; up: boolean; about: string }[];
  switches: [time: number, link: number, up: boolean][];
  hops: [start: number, duration: number, direction: number, kind: number, source: number, destination: number, sequence: number, lost: number, label: string][];
  hopsEnd: number | null;
  drops: [time: number, node: number, direction: number, reason: string, source: number, destination: number, sequence: number][];
  traces: { time: number; from: number; to: number; directions: number[]; outcome: string }[];
  lines: Entry[];
  tables: Entry[];
}

interface RunData {
  title: string;
  about: string;
  length: number;
  start: number;
  omitted: string[];
  expectations: number;
  failed: number;
  failures: { time: number; line: number; claim: string; explanation: string; path: number[] }[];
  flows: { name: string; path: string; variant: string; delivered: number; start: number; finish: number | null; rate: number; resent: number }[];
  messages: [created: number, bytes: number, latency: number][];
  network: Network | null;
  series: Series;
}

// What sweep/comparison.cpp puts in its page.
interface SweepData {
  title: string;
  parameters: string[];
  settings: string[][];
  seeds: number;
  notes: string[];
  metrics: { name: string; estimates: [runs: number, mean: number, margin: number][] }[];
}

// The page's own forms.

interface Point {
  x: number;
  y: number;
}

interface Hop {
  start: number;
  end: number;
  direction: number;
  from: number;
  to: number;
  kind: number;
  packet: string;
  source: number;
  destination: number;
  lost: boolean;
  label: string;
}

interface Drop {
  time: number;
  node: number;
  direction: number;
  reason: string;
  packet: string;
  source: number;
  destination: number;
}

interface Line {
  name: string;
  colour: string;
  values: Values;
}

// As much of the libraries as the page uses.

declare class Dygraph {
  constructor(container: HTMLElement, rows: Values[], options: object);
  updateOptions(options: object): void;
  xAxisRange(): [number, number];
  setSelection(row: number): void;
  destroy(): void;
}

interface Force {
  strength(value: number): Force;
  distance(value: number | ((link: { length: number }) => number)): Force;
  distanceMax(value: number): Force;
}

interface ForceSimulation {
  force(name: string, force: Force): ForceSimulation;
  alphaDecay(value: number): ForceSimulation;
  stop(): ForceSimulation;
  tick(): void;
}

declare const d3: {
  forceSimulation(points: Point[]): ForceSimulation;
  forceLink(links: { source: number; target: number }[]): Force;
  forceManyBody(): Force;
  forceCollide(radius: number): Force;
};
