"""The answer sheets of an issued exam, from the geometry that its plan stores."""

import msgspec
from msgspec.structs import replace

from vibexam.exams.paper import Paper
from vibexam.exams.plan import Plan, StoredSheet

from .sheets.arranging import fits, sheet_geometry
from .sheets.geometry import Geometry
from .sheets.printing import Sheet


def geometry_of(stored: StoredSheet) -> Geometry:
    """`Plan.sheet` or `Plan.large_sheet`, decoded."""
    return msgspec.convert(stored, Geometry)


def geometries(plan: Plan) -> list[Geometry]:
    """Of every sheet that was issued, the ordinary one first. Empty unless the exam is scannable."""
    return [geometry_of(stored) for stored in (plan.sheet, plan.large_sheet) if stored]


def student_geometry(plan: Plan, id: str) -> Geometry:
    """Of the sheet that this student or set has."""
    return geometry_of(plan.large_sheet if id in plan.exam.large_print else plan.sheet)


def issued_sheet(plan: Plan, paper: Paper) -> Sheet:
    """The sheet that goes with a paper of a scannable exam."""
    return Sheet(plan.exam, paper, student_geometry(plan, paper.student.id), paper.code, plan.exam.anonymous)


def with_sheets(plan: Plan, sample: Paper, issued: Plan | None) -> Plan:
    """The plan with its sheets arranged. Issued ones stand while they suit, since they may be on paper."""
    exam = plan.exam
    if not exam.scannable:
        return plan

    def arranged(large: bool) -> StoredSheet:
        geometry = sheet_geometry(exam, sample, large, exam.id_digits)
        return msgspec.json.decode(msgspec.json.encode(geometry))

    if (
        issued
        and issued.sheet
        and _format(issued) == _format(plan)
        and fits(geometry_of(issued.sheet), sample)
    ):
        ordinary, large = issued.sheet, issued.large_sheet
    else:
        ordinary, large = arranged(False), {}
    if exam.large_print and not large:
        large = arranged(True)
    return replace(plan, sheet=ordinary, large_sheet=large)


def _format(plan: Plan) -> object:
    return plan.exam.code, plan.exam.page, plan.exam.sets, plan.exam.id_digits
