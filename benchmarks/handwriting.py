"""Handwritten answers, from the printed sheet to the marks: python benchmarks/handwriting.py [GLYPHS.npz]

Each class is graded twice, typed and scanned. Every query about the writing is then settled by saying what
was written, and a mark that still differs from the typed one is silently wrong.

The file holds `images` (n × 28 × 28, ink 255 on 0), `labels` and `writers`, from a source that the model
never saw. Without one the handwriting is invented, and the figures say little. With `--memory N`, it measures
the memory and time for N pages instead.
"""

import argparse
import csv
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import cycle, islice
from pathlib import Path

import numpy as np

import vibexam
from vibexam.documents.issued_sheets import issued_sheet, student_geometry
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper
from vibexam.exams.record import Record
from vibexam.jobs.grading.results import Results
from vibexam.jobs.grading.submitted import submitted
from vibexam.marking.doubts import WRITTEN
from vibexam.marking.handwriting import DOUBTFUL, UNCLEAR, Entry, Handwritten
from vibexam.scans.simulation.glyphs import InventedWriter
from vibexam.scans.simulation.scanning import Scan, copied, encoded, photographed, scans_pdf
from vibexam.scans.simulation.writing import Glyphs, written_pages
from vibexam.worksheet.problem import Part

EXAMS = (Path(__file__).with_name("exam.toml"), Path(__file__).parents[1] / "vibexam/exams/ready/final.toml")
WAYS = ("grey copier", "1-bit copier", "grey copier", "1-bit copier", "phone")
CLASS = 10  # students; each class has an exam of its own, so that numbers come from all over the bank
FIGURES = set("0123456789")
Counts = dict[str, Counter[str]]  # by way of scanning


def real_writers(path: Path, skip: int, random: np.random.Generator) -> Iterator[Glyphs]:
    """Those who have all ten figures, less the first `skip`; then those who have seven or more.

    What a writer lacks is borrowed from the others who were not skipped.
    """
    with np.load(path) as stored:
        images, labels, writers = stored["images"], stored["labels"].astype(str), stored["writers"]
    samples: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, (writer, label) in enumerate(zip(writers, labels, strict=True)):
        samples[writer][label].append(index)
    whole = [writer for writer, own in samples.items() if set(own) >= FIGURES]
    whole = [whole[n] for n in np.random.default_rng(0).permutation(len(whole))]
    chosen = whole[skip:] + [writer for writer, own in samples.items() if 7 <= len(FIGURES & set(own)) < 10]
    lenders = ~np.isin(writers, whole[:skip])
    for own in cycle(samples[writer] for writer in chosen):
        yield (
            lambda c, own=own: (
                images[random.choice(own.get(c) or np.flatnonzero(lenders & (labels == c)))] / 255
            )
        )


def responses(part: Part, random: np.random.Generator) -> list[str]:
    """Two thirds right; a sixth within two half-widths of the band's edge; a sixth far out."""
    if part.kind == "choice":
        return [part.answer]
    texts = []
    for value, tolerance in zip(part.values, part.tolerances, strict=True):
        luck, sign = random.random(), random.choice((-1, 1))
        if luck < 2 / 3:
            value += tolerance * random.uniform(-0.4, 0.4) if value else 0
        elif luck < 5 / 6:
            value += sign * tolerance * random.uniform(1.1, 3)
        else:
            value = (value or 1) * random.choice((2, 10, 2 * np.pi, random.uniform(1.2, 3))) ** sign
        texts.append(f"{value:.{random.choice((3, 3, 4))}g}" if abs(value) > 1e-9 else "0")
    return texts


def issued(folder: Path, number: int) -> Record:
    lines = [
        line for line in EXAMS[number % 2].read_text("utf-8").splitlines() if not line.startswith("seed")
    ]
    (exam := folder / "exam.toml").write_text("\n".join(["scannable = true", *lines]), "utf-8")
    vibexam.generate(exam, fake=CLASS, seed=f"handwriting {number}", out=folder, solutions=False)
    return Record.open(folder)


def sat(
    record: Record, paper: Paper, way: str, glyphs: Glyphs | None, random: np.random.Generator
) -> tuple[dict[str, str], list[Scan]]:
    """One student's answers, typed and scanned."""
    parts = {label: part for label, _, part in paper.parts() if part.kind != "written"}
    written = {label: responses(part, random) for label, part in parts.items()}
    pdf, geometry = issued_sheet(record.plan, paper).pdf(), student_geometry(record.plan, paper.student.id)
    pages = written_pages(pdf, geometry, written, random, glyphs=glyphs)
    images = (
        photographed(p, random) if way == "phone" else copied(p, random, way == "1-bit copier") for p in pages
    )
    sure = {k: Handwritten(tuple(Entry(((text, 1),)) for text in texts)) for k, texts in written.items()}
    return {label: sure[label].response(part) for label, part in parts.items()}, list(map(encoded, images))


def write_rows(path: Path, rows: Iterable[Iterable[str]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def one_class(folder: Path, number: int, writers: Iterator[Glyphs], random: np.random.Generator) -> Counts:
    record = issued(folder, number)
    ways = {student.id: way for student, way in zip(record.students, cycle(WAYS))}
    typed, pile = {}, []
    for paper in record.papers(printed=False):
        id = paper.student.id
        typed[id], scans = sat(record, paper, ways[id], next(writers), random)
        pile += [(id, scan) for scan in scans]
    pile = [pile[n] for n in random.permutation(len(pile))]
    (folder / "scans.pdf").write_bytes(b"".join(scans_pdf(scan for _, scan in pile)))
    rows = [[id, *own.values()] for id, own in typed.items()]
    write_rows(folder / "typed.csv", [["student_id", *typed[id]], *rows])
    return compared(folder, typed, ways, [id for id, _ in pile])


def compared(
    folder: Path, typed: dict[str, dict[str, str]], ways: dict[str, str], owners: list[str]
) -> Counts:
    """`owners` has each page's student."""

    def graded(name: str) -> Results:
        return vibexam.grade(folder, folder / name, feedback=False, jobs=1)

    record, counts = Record.open(folder), defaultdict[str, Counter[str]](Counter)
    parts = {label: part for label, _, part in next(record.papers(printed=False)).parts()}
    due, start = graded("typed.csv").answers, time.process_time()
    attempts = submitted(Folder(folder), record, [folder / "scans.pdf"], jobs=1).attempts
    read = time.process_time()
    results = graded("scans.pdf")  # from the pages that were just read
    spent = {"ms reading": read - start, "ms marking": time.process_time() - read}
    a_page = {name: round(1000 * seconds / len(owners)) for name, seconds in spent.items()}
    for query in results.queries:
        if query.kind not in (UNCLEAR, DOUBTFUL, WRITTEN) and query.student_id:
            counts[ways[query.student_id]][query.kind.name] += 1
    asked: dict[tuple[str, str], int] = {}
    while new := [query for query in results.queries if query.kind in (UNCLEAR, DOUBTFUL)]:
        asked |= {(query.student_id, query.part): len(query.entries) for query in new}
        rows = [[id, label, "read", typed[id][label]] for id, label in asked]
        write_rows(folder / "instructor/adjustments.csv", [["student_id", "part", "action", "value"], *rows])
        results = graded("scans.pdf")
    marks = {(row.student_id, row.part): row.marks for row in results.answers.itertuples()}
    for row in due.itertuples():
        part, key, count = parts[row.part], (row.student_id, row.part), counts[ways[row.student_id]]
        low, high = marks.get(key, 0) < row.marks, marks.get(key, 0) > row.marks
        if part.kind == "choice":
            count.update({"choices": 1, "choices asked": key in asked, "choices wrong": low or high})
        elif part.kind != "written":
            count.update({"numbers": len(part.values), "answers": 1, "too low": low, "too high": high})
            count.update({"numbers asked": asked.get(key, 0), "answers asked": key in asked})
    filed = {written.page: each.student.id for each in attempts for written in each.written.values()}
    refused = {query.row for query in results.queries if not query.parts}
    for page, id in enumerate(owners, 1):
        counts[ways[id]].update({"pages": 1, "unidentified": page in refused, **a_page})
        counts[ways[id]]["misfiled"] += filed.get(page, id) != id
    return counts


def measured(path: Path | None, skip: int, keep: Path | None, number: int) -> Counts:
    random = np.random.default_rng([1, number])
    writers = real_writers(path, skip, random) if path else iter(lambda: InventedWriter(random), None)
    with tempfile.TemporaryDirectory() as scratch:
        (folder := (keep or Path(scratch)) / str(number)).mkdir(parents=True)
        return one_class(folder, number, islice(writers, CLASS * number, None), random)


def accuracy(classes: int, path: Path | None, skip: int, keep: Path | None, jobs: int | None) -> None:
    by_way: Counts = defaultdict(Counter)
    with ProcessPoolExecutor(jobs) as pool:
        for done, counts in enumerate(pool.map(partial(measured, path, skip, keep), range(classes)), 1):
            for way, count in counts.items():
                by_way[way] += count
            print(f"\nAfter {done} of {classes} classes:")
            report(by_way)


def report(by_way: Counts) -> None:
    total = sum(by_way.values(), Counter[str]())
    print("| | Numbers | To review | Silently wrong | Too high | Pages | Unidentified | Misfiled |")
    for name, n in {**by_way, "all": total}.items():
        counted = n["numbers asked"], n["too low"] + n["too high"], n["too high"]
        shares = " | ".join(f"{each / n['numbers']:.2%}" for each in counted)
        print(
            f"| {name} | {n['numbers']:,} | {shares} | {n['pages']} | {n['unidentified']} | {n['misfiled']} |"
        )
    reading, marking = (total[name] / total["pages"] / 1000 for name in ("ms reading", "ms marking"))
    print(f"CPU a page: {reading:.3f} s to read + {marking:.3f} s to mark = {reading + marking:.3f} s")
    print(dict(sorted(total.items())), flush=True)


def memory(pages: int) -> None:
    """One student's pages, over and over in a copier's PDF, graded in a fresh process."""
    with tempfile.TemporaryDirectory() as scratch:
        record = issued(folder := Path(scratch), 0)
        _, scans = sat(record, next(record.papers()), WAYS[0], None, np.random.default_rng(0))
        with (path := folder / "class.pdf").open("wb") as file:
            file.writelines(scans_pdf(islice(cycle(scans), pages)))
        command = [sys.executable, "-m", "vibexam", "grade", folder, path, "--jobs", "1"]
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
        print(f"{pages:,} pages in {path.stat().st_size / 2**20:.0f} MiB; exit status {status}")
        print(f"{usage.ru_utime + usage.ru_stime:.0f} s of CPU, {usage.ru_maxrss / 1024:.0f} MiB at most")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("glyphs", type=Path, nargs="?")
    parser.add_argument("--classes", type=int, default=8)
    parser.add_argument("--skip", type=int, default=0, metavar="N", help="Leave out so many writers.")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="Keep each class's folder here.")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--memory", type=int, metavar="N")
    arguments = parser.parse_args()
    if arguments.memory:
        memory(arguments.memory)
    else:
        accuracy(arguments.classes, arguments.glyphs, arguments.skip, arguments.keep, arguments.jobs)
