"""An invented exam, stored without printing it, and the files that a class might hand in."""

import csv
import shutil
from pathlib import Path

import pytest

import vibexam
from vibexam.exams.bank import Bank
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Paper, Slot, Student, part_labels
from vibexam.exams.plan import Plan, Question
from vibexam.exams.record import Packed, Record, write_record
from vibexam.jobs.grading.ledger import Ledger
from vibexam.jobs.grading.marking import marked
from vibexam.worksheet.draw import draw

BANK = Path(__file__).parents[1] / "data" / "grading" / "bank"


class Sat:
    """By default: 1a (2 marks), 1b (1), 2 (3) and the choice 3 (2), for the students 001, 002, ..."""

    def __init__(self, root, questions=("spring", "wire", "concept"), students=3, slots=None, **settings):
        self.root, self.folder, self.bank = root, root / "exam", root / "bank"
        self.results = self.folder / "results"
        shutil.copytree(BANK, self.bank, copy_function=shutil.copyfile)
        if isinstance(students, int):
            students = [Student(f"{n:03}", f"Student {n}") for n in range(1, students + 1)]
        asked = tuple(
            Question(f"sample-{name.removesuffix('?')}", str(n), choice=name.endswith("?"))
            for n, name in enumerate(questions, 1)
        )
        bank = Bank([BANK])  # not the copy, which a test may edit before it is first imported
        papers = [
            Paper(s, tuple(draw(bank.get(q.template), q.request("seed", s.id), False) for q in asked))
            for s in students
        ]
        made = tuple(
            Slot(
                *(n, p.template, p.topic, p.title, part_labels(n, len(p.parts))),
                tuple(part.marks for part in p.parts),
                **(slots or {}).get(n, {}),
            )
            for n, p in enumerate(papers[0].problems, 1)
        )
        self.exam = Exam(**{"title": "Midterm", "slots": made, "code": "abc"} | settings)
        Folder(self.folder).instructor.mkdir(parents=True)
        plan = Plan(self.exam, "seed", asked, banks=(str(self.bank),))
        write_record(Folder(self.folder).record, plan, map(Packed.of, papers))
        self.ids = [student.id for student in students]

    def part(self, id, label):
        return next(part for k, _, part in Record.open(self.folder).paper(id).parts() if k == label)

    def letter(self, id, label, text):
        return "ABCD"[[option.text for option in self.part(id, label).options].index(text)]

    def key(self, id, paper=None, **changes):
        """A row of right answers. `q1a="7"` changes one."""
        parts = Record.open(self.folder).paper(paper or id).parts()
        row = {label: part.answer for label, _, part in parts if part.kind != "written"}
        return {"student_id": id, **row, **{name.removeprefix("q"): text for name, text in changes.items()}}

    def file(self, rows, name="answers-in.csv"):
        with (self.root / name).open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return self.root / name

    def adjust(self, *lines):
        text = "\n".join(["student_id,part,action,value,reason", *lines])
        (self.folder / "instructor" / "adjustments.csv").write_text(text, encoding="utf-8")

    def grade(self, *files, **options):
        """Each file is a path, or a list of rows."""
        paths = [f if isinstance(f, Path) else self.file(f, f"in-{n}.csv") for n, f in enumerate(files)]
        return vibexam.grade(self.folder, paths, **{"feedback": False} | options)

    def cohort(self, rows):
        return marked(Folder(self.folder), Record.open(self.folder), [self.file(rows)], {}, Ledger("")).cohort

    def totals(self, *files, **options):
        """Each student's total, without writing the results."""
        grades = self.grade(*files, dry_run=True, **options).grades
        return [None if total != total else total for total in grades["total"]]

    def edit(self, old, new, name="samples.py"):
        source = self.bank / name
        assert old in source.read_text()
        source.write_text(source.read_text().replace(old, new))

    def snapshot(self, folder=None):
        files = (folder or self.results).rglob("*")
        return {f: f.read_bytes() for f in files if f.is_file() and f.name != ".lock"}


@pytest.fixture
def sit(tmp_path):
    return lambda *args, **settings: Sat(tmp_path, *args, **settings)


@pytest.fixture
def sat(sit):
    return sit()
