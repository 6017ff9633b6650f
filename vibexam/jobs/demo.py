"""`demo`: the whole job on an invented class."""

from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import write_atomic
from vibexam.jobs.grading.grade import grade
from vibexam.jobs.grading.simulate import simulate
from vibexam.jobs.setting.generate import generate
from vibexam.jobs.setting.init import READY

STUDENTS = 24
_BY_HAND = 3  # students who also sit a quiz on paper
_SEED = "demo"
_QUIZ = """\
title = "Quiz"
course = "ME 340 Mechanical Vibrations"
scannable = true  # answers are written on a sheet, and scanned

[[question]]
template = "damped-frequency"

[[question]]
template = "transmissibility"
format = "choice"
"""


def demo(out: Path) -> dict[str, Path]:
    """Returns what is worth opening. Only an earlier demo is ever replaced."""
    folder, exam, answers = Folder(out), out / "demo.toml", out / "demo-answers.csv"
    by_hand = Folder(out / "handwritten")
    _check(folder)
    _check(by_hand)
    generate(READY["starter"], fake=STUDENTS, seed=_SEED, out=out, force=True)
    if not exam.exists():
        write_atomic(exam, READY["starter"].read_bytes())
    simulate(out, answers)
    grades = grade(out, answers).grades
    sat = grades[grades.status != "absent"].sort_values("total")
    student = sat.student_id.iloc[len(sat) // 2]  # some right, some wrong
    return {
        "A paper": folder.paper(student),
        "Its worked solution": folder.solution(student),
        "Its feedback": folder.results / "feedback" / folder.paper(student).name,
        "The grades": folder.results / "grades.csv",
        "The report": folder.results / "report.html",
        "The exam file": exam,
        "The answers": answers,
        "Feedback on a scan": _handwritten(by_hand),
    }


def _check(folder: Folder) -> None:
    plan = Record.open(folder.root).plan if folder.record.exists() else None
    if (plan.seed, plan.invented) != (_SEED, True) if plan else any(folder.papers.glob("*.pdf")):
        raise InputError(
            f"{folder.root} holds an exam that is not the demo. Choose another folder with --out."
        )


def _handwritten(folder: Folder) -> Path:
    """One student's feedback."""
    exam, scans = folder.root / "quiz.toml", folder.root / "scans.pdf"
    if not exam.exists():
        write_atomic(exam, _QUIZ.encode())
    generate(exam, fake=_BY_HAND, seed=_SEED, out=folder.root, solutions=False, force=True)
    simulate(folder.root, scans)
    student = grade(folder.root, scans).grades.student_id.iloc[0]
    return folder.results / "feedback" / folder.paper(student).name
