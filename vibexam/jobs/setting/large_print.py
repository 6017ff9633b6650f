"""Who has large print."""

from collections.abc import Sequence

from msgspec.structs import replace

from vibexam.errors import InputError, suggest
from vibexam.exams.paper import Student
from vibexam.exams.plan import Plan
from vibexam.tables.students.identity import id_key


def with_large_print(plan: Plan, students: Sequence[Student]) -> Plan:
    """The plan with each ID of `large_print` spelled as its student's is.

    An invented class has none of the real IDs, so its last student stands in for them.
    """
    known = {id_key(student.id): student.id for student in students}
    ids = set()
    for id in plan.exam.large_print:
        if id_key(id) in known:
            ids.add(known[id_key(id)])
        elif plan.invented:
            ids.add(students[-1].id)
        else:
            cause = "is not the letter of a set" if plan.exam.sets else "is not the ID of any student"
            near = [each for each in known.values() if each.lstrip("0") == id.lstrip("0")]
            raise InputError(f"large_print: '{id}' {cause}. {suggest(id, near or known.values())}")
    return replace(plan, exam=replace(plan.exam, large_print=tuple(sorted(ids))))
