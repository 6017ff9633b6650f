"""Handwritten numbers, from the printed sheet to a verdict: python benchmarks/handwriting.py [GLYPHS.npz]

The file holds `images` (n × 28 × 28, ink 255 on 0), `labels` and `writers`, from a source that the model
never saw. Without one the handwriting is invented, and the figures say little. With `--memory N`, it measures
the memory and time for N pages instead.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing
from itertools import cycle, islice
from pathlib import Path

import numpy as np

from vibexam.documents.sheets.arranging import sheet_geometry
from vibexam.documents.sheets.codes import page_code
from vibexam.documents.sheets.printing import Sheet
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.exams.planning import Planner
from vibexam.scans.reading import PageReader, page_refs
from vibexam.scans.results import Answer, SheetPage
from vibexam.scans.simulation.glyphs import InventedWriter
from vibexam.scans.simulation.scanning import copied, encoded, photographed, scans_pdf
from vibexam.scans.simulation.writing import Glyphs, written_pages
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Part

EXAMS = (Path(__file__).with_name("exam.toml"), Path(__file__).parents[1] / "vibexam/exams/ready/final.toml")
WAYS = ("grey copier", "1-bit copier", "grey copier", "1-bit copier", "phone")


def verdict(answer: Answer, low: float, high: float) -> str:
    """The lopsided rule: a misreading seldom lands in the band, so passing needs less proof than failing."""
    least, most = answer.chance(lambda text: bool(text) and low <= float(text) <= high)
    return "pass" if least > 0.5 else "fail" if most < 0.001 else "review"


def real_writers(path: Path, random: np.random.Generator) -> Iterator[Glyphs]:
    """Each writer who has all ten figures, in turn. One with no minus sign borrows the others'."""
    with np.load(path) as stored:
        images, labels, writers = stored["images"], stored["labels"].astype(str), stored["writers"]
    samples: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, (writer, label) in enumerate(zip(writers, labels, strict=True)):
        samples[writer][label].append(index)
    whole = [own for own in samples.values() if set("0123456789") <= set(own)]
    print(f"{len(whole)} writers have all ten figures")
    for own in cycle(whole[n] for n in random.permutation(len(whole))):
        yield lambda c, own=own: images[random.choice(own.get(c) or np.flatnonzero(labels == c))] / 255


def paper_of(number: int) -> tuple[Exam, Paper]:
    """Every student has an exam of their own, so that the numbers come from all over the bank."""
    planner = Planner(EXAMS[number % 2])
    plan, id = planner.plan(f"handwriting {number}"), f"{number:06}"
    problems = (
        draw(planner.bank.get(each.template), each.request(plan.seed, id), solution=False)
        for each in plan.questions
    )
    return plan.exam, Paper(Student(id, "An invented student"), tuple(problems))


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


def one_student(number: int, glyphs: Glyphs, random: np.random.Generator) -> Counter[str]:
    exam, paper = paper_of(number)
    geometry, parts = sheet_geometry(exam, paper), {label: part for label, _, part in paper.parts()}
    written = {label: responses(part, random) for label, part in parts.items()}
    way, count = WAYS[number % len(WAYS)], Counter[str]()
    pages = written_pages(Sheet(exam, paper, geometry, "1").pdf(), geometry, written, random, glyphs=glyphs)
    images = (
        photographed(p, random) if way == "phone" else copied(p, random, way == "1-bit copier") for p in pages
    )
    with closing(PageReader([geometry])) as reader:
        for ref in page_refs(b"".join(scans_pdf(map(encoded, images)))):
            start = time.process_time()
            page = reader(ref)
            count.update({"pages": 1, "ms": round(1000 * (time.process_time() - start))})
            if not isinstance(page, SheetPage):
                count["unidentified"] += 1
                continue
            count["wrong student"] += page.code != page_code(geometry, paper.student.id, "1", ref.page)
            for read in page.parts:
                for answer in read.answers:
                    if written[read.part]:
                        count.update(outcomes(parts[read.part], written[read.part][answer.entry - 1], answer))
    return count


def outcomes(part: Part, text: str, answer: Answer) -> Iterator[str]:
    if part.kind == "choice":
        yield "choices"
        if answer.flags or answer.text != text:
            yield "choices to review" if answer.flags else "choices wrong"
        return
    low, high = part.low[answer.entry - 1], part.high[answer.entry - 1]
    given, due = verdict(answer, low, high), "pass" if low <= float(text) <= high else "fail"
    yield from ("numbers", f"due to {due}", *(f"flag {flag}" for flag in answer.flags))
    if not answer.text or abs(float(answer.text) - float(text)) > 1e-3 * abs(float(text)):
        yield "best guess wrong"
    if given == "review":
        yield "review"
    elif given != due:
        yield from ("silent", "too high" if given == "pass" else "too low")


def accuracy(students: int, path: Path | None) -> None:
    random = np.random.default_rng(0)
    writers = real_writers(path, random) if path else iter(lambda: InventedWriter(random), None)
    by_way: dict[str, Counter[str]] = defaultdict(Counter)
    for number, glyphs in enumerate(islice(writers, students)):
        by_way[WAYS[number % len(WAYS)]] += one_student(number, glyphs, random)
    total = sum(by_way.values(), Counter[str]())
    print("| | Numbers | To review | Silently wrong | Too high | Pages | Unidentified | Misfiled | CPU |")
    for name, n in {**by_way, "all": total}.items():
        shares = " | ".join(f"{n[key] / n['numbers']:.2%}" for key in ("review", "silent", "too high"))
        pages = (
            f"{n['pages']} | {n['unidentified']} | {n['wrong student']} | {n['ms'] / n['pages'] / 1000:.3f} s"
        )
        print(f"| {name} | {n['numbers']:,} | {shares} | {pages} |")
    print(dict(sorted(total.items())))


def memory(pages: int) -> None:
    """A copier's PDF is made here, and read in a fresh process that keeps every result."""
    random, (exam, paper) = np.random.default_rng(0), paper_of(0)
    geometry = sheet_geometry(exam, paper)
    written = {label: responses(part, random) for label, _, part in paper.parts()}
    sheet = written_pages(Sheet(exam, paper, geometry, "1").pdf(), geometry, written, random)
    scans = [encoded(copied(page, random)) for page in sheet]
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "class.pdf")).open("wb") as file:
            file.writelines(scans_pdf(islice(cycle(scans), pages)))
        print(f"{pages:,} pages, {path.stat().st_size / 2**20:.0f} MiB", flush=True)
        subprocess.run([sys.executable, __file__, "--read", path], check=True)


def read_all(path: Path) -> None:
    reader, start, pages = PageReader([sheet_geometry(*paper_of(0))]), time.process_time(), []
    for ref in (refs := page_refs(path)):
        pages.append(reader(ref))
        if ref.page % max(len(refs) // 4, 1) == 0:
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            print(
                f"{ref.page:,} pages: {time.process_time() - start:.0f} s of CPU, {peak:.0f} MiB", flush=True
            )
    print(Counter(type(page).__name__ for page in pages))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("glyphs", type=Path, nargs="?")
    parser.add_argument("--students", type=int, default=120)
    parser.add_argument("--memory", type=int, metavar="N")
    parser.add_argument("--read", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.read:
        read_all(arguments.read)
    elif arguments.memory:
        memory(arguments.memory)
    else:
        accuracy(arguments.students, arguments.glyphs)
