"""evidence.json: what each adjustment was made on, and what the last grading showed.

The adjustments file is the one store of decisions, and grading never rewrites it. So this is kept beside it;
or with the results, where the exam's folder is read-only.
"""

import csv
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from msgspec import DecodeError, Struct, field, json

from vibexam.errors import InputError
from vibexam.files import write_atomic
from vibexam.marking.decisions.evidence import Answer, Evidence, Shown
from vibexam.tables.formats.guard import unguard

NAME = "evidence.json"


class Ledger(Struct):
    exam: str  # its code
    judged: dict[str, list[Evidence]] = {}  # by the identity of an adjustment
    shown: Shown = field(default_factory=Shown)


def read_ledger(paths: Sequence[Path], exam: str, results: Path | None) -> Ledger:
    """The newest of these files; if there is none, what the earlier `results` tell."""
    found = sorted(filter(Path.is_file, paths), key=lambda path: path.stat().st_mtime_ns, reverse=True)
    for path in found:
        try:
            ledger = json.decode(path.read_bytes(), type=Ledger)
        except DecodeError:
            raise InputError(
                f"{path}: this file is damaged. Restore it; or delete it, and check that each adjustment "
                "suits the answer that now counts."
            ) from None
        if ledger.exam == exam:
            return ledger
    return Ledger(exam, shown=_from_answers(results / "answers.csv")) if results else Ledger(exam)


def write_ledger(path: Path, ledger: Ledger) -> None:
    """Whole, or not at all."""
    write_atomic(path, json.encode(ledger))


def _from_answers(path: Path) -> Shown:
    """Results may have been written with no ledger, and their answers are then the only evidence."""
    answers: dict[str, dict[str, Answer]] = {}
    with (
        suppress(OSError, KeyError, ValueError, csv.Error),
        path.open(encoding="utf-8-sig", newline="") as file,
    ):
        for row in csv.DictReader(file, restval=""):
            answers.setdefault(unguard(row["student_id"]), {})[row["part"]] = Answer(unguard(row["response"]))
    shown = Shown()
    for student, own in answers.items():
        shown.add_answers(student, own)
    return shown
