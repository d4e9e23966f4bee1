"""The waits that people notice. Each function measures one of them for a checkout, and returns seconds."""
import os
import pathlib
import statistics
import subprocess

from timing import ROOT, Word, seconds_of

SOLUTION = ROOT / "labs/distance-vector/solution/DVControl.cpp"


def clone(commit: str, name: str) -> pathlib.Path:
    """A new checkout of the commit, in the current folder."""
    folder = pathlib.Path(name).absolute()
    commit = subprocess.check_output(["git", "-C", ROOT, "rev-parse", commit], text=True).strip()
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", "--detach", commit], check=True)
    return folder


def first_command(checkout: pathlib.Path) -> float:
    """The README's first command. In a new checkout, it builds ticknet."""
    return seconds_of(
        checkout / "scripts/run", "run", checkout / "configs/basics/ping.txt", "-p", checkout / "plugins/Ping.cpp",
        must_succeed=True)


def ci(checkout: pathlib.Path) -> float:
    return seconds_of("bash", checkout / ".ci/run", must_succeed=True)


def edit(checkout: pathlib.Path) -> float:
    """From saving the distance-vector solution to seeing its result: the median of 5 edits."""
    command: list[Word] = [
        checkout / "build/ticknet", "run", ROOT / "labs/distance-vector/scenarios/chain.txt", "-p", "DVControl.cpp"]
    times = []
    for number in range(5):
        pathlib.Path("DVControl.cpp").write_text(f"{SOLUTION.read_text()}// edit {number}\n")
        times.append(seconds_of(*command, must_succeed=True))
    return statistics.median(times)


def grading(checkout: pathlib.Path) -> float:
    """A class of 100. Most are right or nearly right, some do not compile or crash, and a few never return."""
    right = SOLUTION.read_text()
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
    return seconds_of(checkout / "build/ticknet", "grade", "distance-vector", *files, f"--out=marks-{checkout.name}")


WAITS = {"first-command": first_command, "edit": edit, "grading": grading, "ci": ci}


def print_table(names: list[str], beside: str | None) -> None:
    """Measures each wait for this checkout and then, straight after, for the commit `beside` if one is given."""
    built_beside: list[pathlib.Path] = []
    print("| Wait | Now |" + (f" {beside} |" if beside else ""))
    print("| --- | --- |" + (" --- |" if beside else ""))
    for name in names:
        if name in ("first-command", "ci"):
            checkouts = [clone(commit, f"{name}-{at}") for at, commit in enumerate(["HEAD", beside]) if commit]
            built_beside = checkouts[1:]
        else:
            if beside and not built_beside:
                built_beside = [clone(beside, "beside")]
                first_command(built_beside[0])
            checkouts = [ROOT, *built_beside]
        row = f"| `{name}` |"
        for checkout in checkouts:
            os.environ["TICKNET_CACHE"] = os.path.abspath(f"cache-{name}-{checkout.name}")  # so nothing is cached
            row += f" {WAITS[name](checkout):.4g} s |"
        print(row, flush=True)
