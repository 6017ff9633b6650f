"""A small exam on templates of its own, so that these tests stand however the bank changes."""

from itertools import count

import pytest
from msgspec.structs import replace

import vibexam
from vibexam.exams.record import Record

TEMPLATE = """
from vibexam.kit import sqrt, steps, template

@template("{id}", topic="trial")
def spring(q):
    m = q.given("m", "kg", steps(1, {most}, 1))
    k = q.given("k", "N/m", steps(100, 9000, 100))
    q.text("A {body} of {{m}} hangs on a spring of {{k}}.")
    q.ask(q.step("omega_n", {formula}, "rad/s", "natural frequency"), 2)
"""


class Course:
    def __init__(self, root):
        self.root, self.out, self._banks = root, root / "out", count()
        self.exam, self.roster = root / "exam.toml", root / "roster.csv"
        self.head, self.questions = 'title = "Quiz"', '[[question]]\ntemplate = "spring"'
        self.set_bank()
        self.enrol("a1,Ann", "b2,Bo")

    def set_bank(self, *ids, most=400, body="block", formula="sqrt(k / m)"):
        """In a new folder each time, since Python imports a file only once."""
        self.bank = self.root / f"bank{next(self._banks)}"
        self.bank.mkdir()
        for id in ids or ["spring"]:
            (self.bank / f"{id}.py").write_text(TEMPLATE.format(id=id, most=most, body=body, formula=formula))

    def enrol(self, *rows):
        self.roster.write_text("\n".join(["student_id,name", *rows]), "utf-8")

    def save(self):
        self.exam.write_text(f'{self.head}\nbanks = ["{self.bank.name}"]\n{self.questions}', "utf-8")

    def generate(self, **how):
        self.save()
        who = {} if how.keys() & {"sets", "fake"} else {"roster": self.roster}
        return vibexam.generate(self.exam, **{"out": self.out, **who, **how})

    def files(self, out=None):
        out = out or self.out
        found = (path for path in out.rglob("*") if path.is_file() and path.name != ".lock")
        return {path.relative_to(out).as_posix(): path.read_bytes() for path in found}

    def contents(self, out=None):
        """The files less the backups, with the record less its memory of papers that were replaced."""
        files = {name: data for name, data in self.files(out).items() if "backups" not in name}
        record = Record.open(out or self.out)
        return files | {"instructor/exam.sqlite": (replace(record.plan, replaced=()), list(record.packed()))}

    def edit(self, old, new):
        file = self.bank / "spring.py"
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)
