"""The cost of one more student, beside typst: python benchmarks/speed.py

Each figure is the difference between a class of 300 and one of 50, on one core, divided by 250, so that
starting up does not count. It is the least of three runs, by the clock.
"""

import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import typst
from typst_paper import source

import vibexam
from vibexam.exams.record import Record

EXAM = Path(__file__).with_name("exam.toml")
SMALL, LARGE, RUNS = 50, 300, 3


def seconds(job: Callable[[], object], before: Callable[[], object] = lambda: None) -> float:
    times = []
    for _ in range(RUNS):
        before()
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def generating(out: Path, students: int, solutions: bool, jobs: int = 1) -> float:
    return seconds(
        lambda: vibexam.generate(EXAM, fake=students, out=out, solutions=solutions, jobs=jobs),
        before=lambda: shutil.rmtree(out, ignore_errors=True),
    )


def grading(out: Path) -> float:
    answers = out.with_suffix(".csv")
    vibexam.simulate(out, answers)
    return seconds(lambda: vibexam.grade(out, answers, feedback=False, jobs=1))


def typesetting(out: Path) -> float:
    """One compiler serves throughout. Each run has papers of its own, since typst remembers its work."""
    first, *sources = [source(paper) for paper in Record.open(out).papers()]
    compiler = typst.Compiler(first, ignore_system_fonts=True)
    compiler.compile()
    batches = [sources[run::RUNS][:90] for run in range(RUNS)]
    return seconds(lambda: [compiler.compile(each) for each in batches.pop()]) / 90


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folders = {size: Path(scratch, str(size)) for size in (SMALL, LARGE)}

        def each(measure: Callable[[int], float]) -> float:
            return (measure(LARGE) - measure(SMALL)) / (LARGE - SMALL)

        solved = each(lambda size: generating(folders[size], size, solutions=True))
        paper = each(lambda size: generating(folders[size], size, solutions=False))
        marked = each(lambda size: grading(folders[size]))
        peer = typesetting(folders[LARGE])
    rows = [
        ("typst, typesetting alone", peer, ""),
        ("Drawing, solving, bands, record and paper", paper, f"{paper / peer:.2f} × typst"),
        ("Its worked solution", solved - paper, f"{(solved - paper) / paper:.2f} × the paper"),
        (
            "Marking, without feedback",
            marked,
            f"{marked / solved:.3f} × both, {marked / paper:.3f} × the paper",
        ),
    ]
    for name, cost, ratio in rows:
        print(f"{name:<44}{1000 * cost:6.1f} ms  {ratio}")


if __name__ == "__main__":
    main()
