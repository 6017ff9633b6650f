"""Which files are each student's, and who is to get none."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from vibexam.delivery.parcels import Delivery, Enclosure, LeftOut, Parcel
from vibexam.errors import InputError, suggest
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Student
from vibexam.exams.record import Record
from vibexam.files import file_name
from vibexam.jobs.setting.listing import few
from vibexam.tables.students.identity import id_key

from .graded import Graded


class Packer:
    """The class of one exam, and its files of one kind."""

    def __init__(self, home: Folder, what: str, results: Path | None, with_queries: bool) -> None:
        record = Record.open(home.root)
        self.exam, self._home, self._what, self._with_queries = record.exam, home, what, with_queries
        if self.exam.sets and what == "papers":
            raise InputError(
                f"{home.root}: this exam is in sets, so no paper belongs to a student. Hand the sets out "
                "yourself, or generate it with --roster."
            )
        needs_results = what == "feedback" or self.exam.sets
        self.graded = Graded(results or home.results, home, self.exam) if needs_results else None
        self.students = self.graded.students() if self.graded and self.exam.sets else record.students
        self._invented, self._unlisted = record.plan.invented, set(record.plan.unlisted)

    def warnings(self) -> Iterator[str]:
        if self._invented:
            yield "This exam was generated for an invented class."
        if self.exam.sets:
            yield "An exam in sets has no roster: the IDs and addresses are those that came with the answers."
        if self.graded and self.graded.unowned_queries:
            yield f"Rows of review.csv that name no student of the class: {self.graded.unowned_queries:,}."

    def departed(self, deliveries: Iterable[Delivery]) -> Iterator[str]:
        """A warning, if some of these go to students who have left the roster."""
        if ids := [each.student_id for each in deliveries if each.student_id in self._unlisted]:
            yield (
                f"These students are not on the latest roster, but are included: {few(ids)}. "
                "To leave them out, list the others in --only."
            )

    def chosen(self, only: Iterable[str] | None) -> list[Student]:
        """The students with these IDs; or, given None, all."""
        if only is None:
            return list(self.students)
        by_id = {id_key(student.id): student for student in self.students}
        wanted = {id_key(id): id for id in only}
        for key, id in wanted.items():
            if key not in by_id:
                advice = suggest(id, [student.id for student in self.students])
                raise InputError(f"--only: no student has the ID '{id}'. {advice}")
        return [student for key, student in by_id.items() if key in wanted]

    def pack(self, student: Student) -> Parcel | LeftOut:
        if self._what == "papers":
            return self._paper(student)
        if self.graded and self._what == "feedback":
            return self._feedback(student, self.graded)
        paper = student.id
        if self.graded:
            row = self.graded.rows[student.id]
            if not row["total"] or (row["status"] == "review" and not self._with_queries):
                return LeftOut.of(student, "review", "A query is open, and may be about which set was sat.")
            paper = row["set"]
        return _parcel(student, "solutions", self._home.solution(paper), "Generate again, with solutions.")

    def _paper(self, student: Student) -> Parcel | LeftOut:
        """From the handout alone, where nothing reveals an answer."""
        paper = self._home.paper(student.id)
        sheet = self._home.sheet(student.id)
        others = [
            _enclosure(student, kind, file)
            for kind, path in (("paper", paper), ("answer-sheet", sheet))
            for file in map(path.with_suffix, (".pdf", ".docx", ".html"))
            if file != paper and file.is_file()
        ]
        return _parcel(student, "paper", paper, "Generate again.", others)

    def _feedback(self, student: Student, graded: Graded) -> Parcel | LeftOut:
        row, file = graded.rows.get(student.id), graded.feedback(student.id)
        if not row:
            return LeftOut.of(student, "absent", "Not in the results.")
        if row["status"] == "review" and not row["total"]:
            return LeftOut.of(student, "review", "There are no marks yet. See review.csv.")
        if row["status"] == "review" and not self._with_queries:
            reason = "A query is open. Settle it and grade again, or add --with-queries."
            return LeftOut.of(student, "review", reason)
        if not row["total"]:
            return LeftOut.of(student, "absent", "Absent, so there is no feedback.")
        if file.is_file() and not graded.is_intact(file):
            return LeftOut.of(student, "edited", f"{file} is not the file that grading wrote. Grade again.")
        return _parcel(student, "feedback", file, "Grade again, without --no-feedback.")


def _parcel(
    student: Student, kind: str, file: Path, fix: str, others: Iterable[Enclosure] = ()
) -> Parcel | LeftOut:
    if not file.is_file() or not file.stat().st_size:
        return LeftOut.of(student, "no_file", f"{file} is missing or empty. {fix}")
    return Parcel(student, (_enclosure(student, kind, file), *others))


def _enclosure(student: Student, kind: str, file: Path) -> Enclosure:
    return Enclosure(str(file), f"{kind}-{file_name(student.id)}{file.suffix}")
