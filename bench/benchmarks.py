"""Measures whole processes, and prints Markdown for docs/performance.md. Start it with bench/run."""
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

import workloads

ROOT = pathlib.Path(__file__).resolve().parents[1]
TICKNET = ROOT / "build/ticknet"
PING = ROOT / "plugins/Ping.cpp"
CHAIN = ROOT / "configs/tcp/chain.txt"

Word = str | pathlib.Path


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.mebibytes:.0f} MiB"


def seconds_of(*command: Word) -> float:
    start = time.perf_counter()
    run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if run.returncode not in (0, 1):  # 1 is only a mark that is less than full
        sys.exit(f"{command} failed:\n{run.stderr}")
    return time.perf_counter() - start


def measure(*command: Word, runs: int = 7) -> Cost:
    """The median time, after a run that fills the caches (it may start a compiler) and one for the peak memory."""
    if "-p" in command:
        seconds_of(*command)
    seconds_of("/usr/bin/time", "--format=%M", "--output=memory", *command)
    kibibytes = int(pathlib.Path("memory").read_text().split()[-1])
    return Cost(statistics.median(seconds_of(*command) for _ in range(runs)), kibibytes / 1024)


def saved(text: str) -> str:
    pathlib.Path("scenario.txt").write_text(text)
    return "scenario.txt"


def generated(*arguments: str) -> str:
    return saved(subprocess.check_output([TICKNET, "generate", *arguments], text=True))


def speed() -> None:
    def row(name: str, *arguments: Word) -> None:
        print(f"| {name} | {measure(TICKNET, 'run', *arguments)} |", flush=True)

    print("| Workload | Time, memory |\n| --- | --- |")
    row("A ring of 5 routers for 12 s", ROOT / "configs/routing/count-to-infinity.txt")
    row("Distance vector on a 24 × 24 grid for 120 s", generated("grid", "24x24", "--every", "120s"), "--set=preverse")
    row("1000 packets flooded over 2000 switches", saved(workloads.flooded_pings(2000, 50, 100)), "-p", PING)
    row("100 packets flooded over 9000 switches", saved(workloads.flooded_pings(9000, 5, 100)), "-p", PING)
    row("Three TCP flows, 80 MiB, on the chain", CHAIN)
    row("The same with `--out`", CHAIN, "--out", "out")


def ns3() -> None:
    peer = ROOT / "build/bench/bench_ns3_chain"
    if not peer.exists():
        print("ns-3 is not installed (Debian: libns3-dev libgsl-dev), so it is not compared.")
        return
    theirs, ours = measure(peer, runs=3), measure(TICKNET, "run", CHAIN)
    print(f"The chain: ns-3 {theirs}; ticknet {ours}; {theirs.seconds / ours.seconds:.0f} times as fast.")
    for manner, command in ("without", [str(peer)]), ("with", [str(peer), "--sack"]):
        times = subprocess.check_output(command, text=True).split()
        print(f"In ns-3 {manner} SACK the flows finish at", *times, "s.")


def scale() -> None:
    print("| Workload | Alone | With `--out` |\n| --- | --- | --- |")
    for name, text in (
            ("10,000 nodes for 10 s, a message a second each", workloads.local_traffic(10_000, 10, 1000)),
            ("Ten times the nodes", workloads.local_traffic(100_000, 10, 1000)),
            ("Ten times the messages", workloads.local_traffic(10_000, 10, 100)),
            ("Ten times as long", workloads.local_traffic(10_000, 100, 1000)),
            ("100 flows", workloads.many_flows(100)),
            ("Ten times the flows", workloads.many_flows(1000))):
        command: list[Word] = [TICKNET, "run", saved(text)]
        print(f"| {name} | {measure(*command, runs=1)} | {measure(*command, '--out', 'out', runs=1)} |", flush=True)


def edit() -> None:
    source = (ROOT / "labs/distance-vector/solution/DVControl.cpp").read_text()
    command: list[Word] = [TICKNET, "run", ROOT / "labs/distance-vector/scenarios/chain.txt", "-p", "DVControl.cpp"]
    times = []
    for number in range(5):
        pathlib.Path("DVControl.cpp").write_text(f"{source}// edit {number}\n")
        times.append(seconds_of(*command))
    print(f"From an edit to the result: {statistics.median(times):.2g} s. Unchanged: {measure(*command)}.")


def real_time() -> None:
    subprocess.run([ROOT / "build/bench/bench_real_time"], check=True)


def grading() -> None:
    """A class of 100: most right or nearly, some that do not compile or crash, and a few that never return."""
    right = (ROOT / "labs/distance-vector/solution/DVControl.cpp").read_text()
    kinds = {
        right: 60,
        right.replace("in.i32() + cost(iface)", "in.i32() + 1"): 25,
        right.replace("return 1s;", "return 1s"): 8,
        right.replace("return 1s;", "table_.at(-5); return 1s;"): 4,
        right.replace("return 1s;", "while (node_id() >= 0) {} return 1s;"): 3,
    }
    sources = [source for source, count in kinds.items() for _ in range(count)]
    files = [pathlib.Path(f"student{number}.cpp") for number in range(len(sources))]
    for number, file in enumerate(files):
        file.write_text(sources[number * 37 % len(sources)])
    print(f"Grading 100 submissions: {seconds_of(TICKNET, 'grade', 'distance-vector', *files, '--out=marks'):.0f} s.")


def main() -> None:
    groups = {group.__name__.replace("_", "-"): group for group in (speed, ns3, scale, edit, real_time, grading)}
    chosen = sys.argv[1:] or list(groups)
    if not set(chosen) <= set(groups):
        sys.exit(f"The groups are: {', '.join(groups)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["TICKNET_CACHE"] = f"{folder}/cache"
        for name in chosen:
            groups[name]()
            print(flush=True)


if __name__ == "__main__":
    main()
