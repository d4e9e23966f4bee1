"""Times whole processes."""
import pathlib
import statistics
import subprocess
import sys
import time
from typing import NamedTuple

ROOT = pathlib.Path(__file__).resolve().parents[1]

Word = str | pathlib.Path


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.mebibytes:.0f} MiB"


def seconds_of(*command: Word, must_succeed: bool = False) -> float:
    start = time.perf_counter()
    run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if run.returncode not in (0, 0 if must_succeed else 1):  # ticknet's 1 only means a mark that is not full
        sys.exit(f"{command} failed:\n{run.stderr}")
    return time.perf_counter() - start


def measure(*command: Word, runs: int = 7) -> Cost:
    """The median time. Before the timed runs, one run compiles any plugin, and another measures the peak memory."""
    if "-p" in command:
        seconds_of(*command)
    seconds_of("/usr/bin/time", "--format=%M", "--output=memory", *command)
    kibibytes = int(pathlib.Path("memory").read_text().split()[-1])
    return Cost(statistics.median(seconds_of(*command) for _ in range(runs)), kibibytes / 1024)
