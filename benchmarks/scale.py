"""Time and memory at 1,000 and 10,000 students, and on one core against all: python benchmarks/scale.py

It runs the commands themselves, on Linux. Memory is the peak sum over a command and its workers.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

EXAM = Path(__file__).with_name("exam.toml")


def resident(pid: int) -> int:
    """In kB, with its children's."""
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{pid}/status").read_text().split("VmRSS:")[1].split()[0])
        children = " ".join(each.read_text() for each in Path(f"/proc/{pid}/task").glob("*/children"))
        return own + sum(resident(int(child)) for child in children.split())
    return 0


def run(name: str, *words: object) -> None:
    start, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "vibexam", *map(str, words)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident(process.pid))
            time.sleep(0.05)
    if process.returncode:
        sys.exit(f"{name} failed")
    print(f"{name:<48}{time.perf_counter() - start:7.1f} s {peak / 1024:6.0f} MiB", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        one = Path(scratch, "one")
        run(
            "1,000: generate --print --jobs 1",
            "generate",
            EXAM,
            "--fake",
            1000,
            "--print",
            "--jobs",
            1,
            "--out",
            one,
        )
        for size in (1000, 10_000):
            out, answers = Path(scratch, str(size)), Path(scratch, f"{size}.csv")
            run(f"{size:,}: generate --print", "generate", EXAM, "--fake", size, "--print", "--out", out)
            run(f"{size:,}: simulate", "simulate", out, "--out", answers)
            run(f"{size:,}: grade --no-feedback", "grade", out, answers, "--no-feedback")
            run(f"{size:,}: grade", "grade", out, answers)


if __name__ == "__main__":
    main()
