"""Tables that look like answers and are not: marks, gradebooks, and vibexam's own files."""

import math
import re
from string import ascii_lowercase

from vibexam.errors import InputError
from vibexam.exams.paper import Exam
from vibexam.tables.formats.table import Table
from vibexam.tables.headings import Role, fold, recognise

from .columns import Labels, Layout

_LEAVE = "Leave it out."
_RESPONSES = "Give the export of the students' responses instead."
_OWN = {
    ("action", "part", "value"): "an adjustments file. Those belong in the exam's folder 'instructor'.",
    ("total", "maxtotal"): f"a table of grades. {_LEAVE}",
    ("file", "row", "reason"): f"a review file. {_LEAVE}",
    ("file", "row", "finished"): f"a list of superseded attempts. {_LEAVE}",
    ("rightfor", "odds"): f"a copying report. {_LEAVE}",
    ("studentid", "change", "details"): f"a list of changed marks. {_LEAVE}",
}
_PLATFORMS = {
    r"^\w{1,2}\. ?\d+[a-z]? ?/ ?\d+([.,]\d+)?$|^\w \d+ /\d+[.,]\d+$": (
        "Moodle's export of grades, which holds marks. Download the quiz's Results, Responses instead."
    ),
    r"^last downloaded from this course$|: .* \((real|percentage|letter)\)$|^grade can be changed$": (
        f"a Moodle gradebook. {_RESPONSES}"
    ),
    r"^(unposted )?(current|final) score$": f"a Canvas gradebook. {_RESPONSES}",
    r"\[total pts: ": f"a Blackboard gradebook. {_RESPONSES}",
    r" points grade( <|$)": f"a Brightspace gradebook. {_RESPONSES}",
    r" - max points$|^\d+(\.\d+)?: .*\(\d+\.\d+ pts\)$": f"a Gradescope table of scores. {_RESPONSES}",
}
_ABOUT_STUDENTS = set(Role) - {Role.PART, Role.RESPONSE}
_TOTAL = re.compile(r"(total|sum)(marks|score|points)?\d*|marks|score|grade\d*")


class NotAnswers(InputError):
    """A file that holds no student's answers, so that leaving it out costs nobody marks."""

    def __init__(self, what: str) -> None:
        super().__init__(f"this is {what}")


def is_key(table: Table) -> bool:
    """Whether this is a key.csv."""
    return {"template", "kind", "answer"} <= set(table.headings)


def check_headings(table: Table, exam: Exam) -> None:
    """Refuse a table that its headings give away."""
    words = set(map(fold, table.headings))
    if len({"Grades", "Marks", "Parts", "Review"} & set(table.unread)) >= 3:
        raise NotAnswers(f"a workbook of results. {_LEAVE}")
    for headings, what in _OWN.items():
        if words.issuperset(headings):
            raise NotAnswers(what)
    for pattern, what in _PLATFORMS.items():
        if any(re.search(pattern, heading[-200:].lower()) for heading in table.headings):
            raise NotAnswers(what)
    if any(fold(row.cells[0]) in ("pointspossible", "points") for row in table.rows[:3]):
        raise NotAnswers(f"a gradebook. {_RESPONSES}")
    roles = [(recognise(heading) or [None])[0] for heading in table.headings]
    titled = fold(table.headings[-1]) == fold(exam.title) and not Labels(exam).named(exam.title)
    if titled and roles[-1] is None and all(role in _ABOUT_STUDENTS for role in roles[:-1]):
        raise NotAnswers(f"a gradebook of this exam's totals. {_LEAVE}")
    if table.rows and all(role in _ABOUT_STUDENTS for role in roles) and "set" not in words:
        raise NotAnswers(f"a list of students: no column holds answers. {_LEAVE}")
    if _is_of_another_exam(table, exam):
        raise NotAnswers(f"the {'key' if is_key(table) else 'answers.csv'} of another exam. {_LEAVE}")


def check_cells(table: Table, layout: Layout) -> None:
    """Refuse a table of marks: in every row, the cells under the parts add up to its total."""
    for place, heading in enumerate(table.headings):
        if place in layout.answers or not _TOTAL.fullmatch(fold(heading)):
            continue
        rows = [row.cells for row in table.rows if _number(row.cells[place])]
        sums = ((sum(_number(cells[p]) for p in layout.answers), _number(cells[place])) for cells in rows)
        # One answer of 1 that earned 1 mark proves nothing.
        if len(rows) * len(layout.answers) > 1 and all(math.isclose(*pair, abs_tol=0.011) for pair in sums):
            raise NotAnswers(f"a table of marks: they add up to its column '{heading}'. {_RESPONSES}")


def _is_of_another_exam(table: Table, exam: Exam) -> bool:
    """A key.csv names each part's template, and an answers.csv its marks, which are 0 if it is void."""

    def pairs(heading: str) -> set[tuple[str, str]]:
        part, place = table.headings.index("part"), table.headings.index(heading)
        return {(row.cells[part], row.cells[place]) for row in table.rows if row.cells[place]}

    if "part" in table.headings and is_key(table):
        templates = {str(slot.number): slot.template for slot in exam.slots}
        return any(templates.get(label.rstrip(ascii_lowercase)) != name for label, name in pairs("template"))
    if {"part", "verdict", "max_marks"} <= set(table.headings):
        worth = {k: marks for slot in exam.slots for k, marks in zip(slot.labels, slot.marks, strict=True)}
        stated = [(worth.get(label, math.inf), _number(marks)) for label, marks in pairs("max_marks")]
        return any(marks and abs(marks - own) > 0.011 for own, marks in stated)
    return False


def _number(cell: str) -> float:
    """0 for a blank, and NaN for what is no number."""
    try:
        return float(cell.replace(",", ".")) if cell.strip("-") else 0.0
    except ValueError:
        return math.nan
