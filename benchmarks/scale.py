"""Time and memory for a class and for a larger one: python benchmarks/scale.py [--help]

It runs the commands themselves, on Linux. CPU time and memory are sums over a command and its workers.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

EXAM = Path(__file__).with_name("exam.toml")


class Cost(NamedTuple):
    seconds: float
    cpu: float
    peak: float  # MiB

    def __str__(self) -> str:
        return f"{self.seconds:.0f} s, {self.cpu:.0f} s of CPU, {self.peak:.0f} MiB"


def resident(pid: int) -> int:
    """In kB, with its children's."""
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{pid}/status").read_text().split("VmRSS:")[1].split()[0])
        children = " ".join(each.read_text() for each in Path(f"/proc/{pid}/task").glob("*/children"))
        return own + sum(resident(int(child)) for child in children.split())
    return 0


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(*words: object) -> Cost:
    start, cpu, peak = time.perf_counter(), cpu_of_children(), 0
    command = [sys.executable, "-m", "vibexam", *map(str, words)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident(process.pid))
            time.sleep(0.1)
    if process.returncode:
        sys.exit(f"'vibexam {words[0]}' failed")
    return Cost(time.perf_counter() - start, cpu_of_children() - cpu, peak / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs=2, default=(1000, 10_000))
    parser.add_argument("--solutions", action="store_true", help="with worked solutions and --print")
    parser.add_argument("--no-feedback", action="store_true")
    options = parser.parse_args()
    generate = ["generate", "--print" if options.solutions else "--no-solutions"]
    grade = ["grade", "--no-feedback"] if options.no_feedback else ["grade"]
    small, large = options.sizes
    with tempfile.TemporaryDirectory() as scratch:

        def report(words: list[str], costs: list[Cost]) -> None:
            growth = f"{costs[1].cpu / costs[0].cpu:.1f} ×"
            print(f"| `{' '.join(words)}` | {costs[0]} | {costs[1]} | {growth} |", flush=True)

        classes = [(size, Path(scratch, str(size)), Path(scratch, f"{size}.csv")) for size in (small, large)]
        print(f"| Command | {small:,} students | {large:,} students | Growth in CPU time |")
        print("| --- | --- | --- | --- |")
        report(generate, [run(*generate, EXAM, "--fake", size, "--out", out) for size, out, _ in classes])
        for _, out, answers in classes:
            run("simulate", out, "--out", answers)
        report(grade, [run(*grade, out, answers) for _, out, answers in classes])


if __name__ == "__main__":
    main()
