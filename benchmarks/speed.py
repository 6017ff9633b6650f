"""The cost of one more student, beside typst: python benchmarks/speed.py [STUDENTS [ROUNDS]]

Each figure is CPU time in this one process: the difference between a class of 10 and one with so many more
students, so that starting up does not count. A round measures every job and then typst, so that a busy
machine slows them alike, and the median round is given. No student comes twice, since both programs
remember their work.
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import count, islice
from pathlib import Path
from statistics import median

import typst
from faker import Faker
from typst_paper import source

import vibexam
from vibexam.exams.record import Record

EXAM = Path(__file__).with_name("exam.toml")
SMALL, STUDENTS, ROUNDS = 10, 100, 5
_ids, _faker = count(1), Faker()


def seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def generating(out: Path, students: int, solutions: bool) -> float:
    roster = out.with_suffix(".roster.csv")
    rows = (f"S{id:05},{_faker.first_name()} {_faker.last_name()}\n" for id in islice(_ids, students))
    roster.write_text("student_id,name\n" + "".join(rows))
    return seconds(lambda: vibexam.generate(EXAM, roster, out=out, solutions=solutions, jobs=1))


def costs(folder: Path, students: int) -> dict[str, float]:
    """Of a whole class. The exam that is graded is left in `folder/paper`."""
    folder.mkdir()
    out, answers = folder / "paper", folder / "answers.csv"
    both = generating(folder / "both", students, solutions=True)
    paper = generating(out, students, solutions=False)
    vibexam.simulate(out, answers)
    marking = seconds(lambda: vibexam.grade(out, answers, out=folder / "marks", feedback=False, jobs=1))
    grading = seconds(lambda: vibexam.grade(out, answers, jobs=1))
    return {"paper": paper, "solution": both - paper, "marking": marking, "feedback": grading - marking}


def measured(folder: Path, students: int, compiler: typst.Compiler) -> dict[str, float]:
    """One round, for one student."""
    folder.mkdir()
    small, large = costs(folder / "small", SMALL), costs(folder / "large", SMALL + students)
    sources = [source(paper) for paper in Record.open(folder / "large" / "paper").papers()]
    peer = seconds(lambda: [compiler.compile(each) for each in sources]) / len(sources)
    return {job: (large[job] - small[job]) / students for job in large} | {"typst": peer}


def main(students: int = STUDENTS, rounds: int = ROUNDS) -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"  # typst's idle threads would be charged to it
    _faker.seed_instance(0)
    compiler = typst.Compiler(b"", ignore_system_fonts=True)
    with tempfile.TemporaryDirectory() as scratch:
        measured(Path(scratch, "warm"), SMALL, compiler)
        found = [measured(Path(scratch, str(number)), students, compiler) for number in range(rounds)]
    rows = [
        ("typst, typesetting alone", "typst", "", ""),
        ("Drawing, solving, bands, record and paper", "paper", "typst", "typst"),
        ("Its worked solution", "solution", "typst", "typst"),
        ("Marking, with the results and the copying check", "marking", "paper", "the paper"),
        ("A feedback sheet", "feedback", "typst", "typst"),
    ]
    print("| Work | CPU time | Ratio | Range of the rounds |\n| --- | --- | --- | --- |")
    for name, job, base, words in rows:
        cost = f"{1000 * median(each[job] for each in found):.1f} ms"
        if base:
            ratios = [each[job] / each[base] for each in found]
            print(
                f"| {name} | {cost} | {median(ratios):.2f} × {words} | {min(ratios):.2f}–{max(ratios):.2f} |"
            )
        else:
            print(f"| {name} | {cost} | | |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
