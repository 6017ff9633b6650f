"""Mark one student's whole paper, by the exam's rules and the instructor's decisions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Rules, Slot, Student
from vibexam.worksheet.problem import Part, Problem

from . import doubts, handwriting
from .attempts import Attempt, Selection
from .decisions.adjustment import Adjustment
from .decisions.adjustments import Adjustments
from .decisions.evidence import Answer
from .judging.judge import mark_problem
from .judging.mark import Mark
from .lateness import lateness
from .queries import Query, digest
from .reading.headed_units import with_headed_units
from .reading.normalising import EITHER_WAY
from .script import Script
from .totals import additions, summed, totalled

Judge = Callable[[Problem, Sequence[str], Rules], list[Mark]]  # one that gives what `mark_problem` does


def answers(paper: Paper, selection: Selection | None) -> dict[str, Answer]:
    """What a student handed in for each part, as evidence."""
    responses = selection.responses if selection else {}
    ink = {label: written.ink for label, written in selection.written.items()} if selection else {}
    return {k: Answer.to(part, responses.get(k, ""), ink.get(k, "")) for k, _, part in paper.parts()}


class Marker:
    def __init__(self, exam: Exam, adjustments: Adjustments, judge: Judge = mark_problem) -> None:
        self.exam, self._adjustments = adjustments.exam(exam), adjustments
        self._most, self._judge = self.exam.total, judge

    def absent(self, student: Student) -> Script:
        return Script(student, student.id, "absent", max_total=self._most)

    def script(
        self, student: Student, paper: Paper, selection: Selection | None, attempts: Sequence[Attempt] = ()
    ) -> Script:
        """Its status is "graded": whether its queries are settled is for the caller to find.

        `attempts` are all of the student's, which show when each answer first came.
        """
        adjustments = self._adjustments
        given = answers(paper, selection) if adjustments.of(student.id) else {}
        rows, outdated = (
            adjustments.in_force(student.id, given),
            list(adjustments.outdated(student.id, given)),
        )
        shaped = adjustments.paper(self.exam, paper, student.id)
        responses: dict[str, str] = {}
        marks: dict[str, Mark] = {}
        queries: list[Query] = []
        for slot, printed, problem in zip(self.exam.slots, paper.problems, shaped.problems, strict=True):
            question = _Question(self.exam, slot, printed, problem, selection, rows, self._judge)
            responses |= {
                label: text for label, text in question.typed.items() if text or label in question.sources
            }
            marks |= question.marks
            queries += question.queries
            for row in outdated:
                if row.labels[0] in slot.labels and question.would_change(row):
                    queries.append(doubts.outdated(row, adjustments.changed(row, given), given))
        placed = tuple(_placed(query, student, selection) for query in queries)
        script = Script(student, paper.student.id, "graded", responses, marks, max_total=self._most)
        if written := selection.written if selection else {}:
            own = (label for label, _, part in paper.parts() if part.kind != "written" and label in written)
            script = replace(script, pictures={label: written[label].image for label in own})
        days, query = lateness(self.exam.rules, selection, attempts, rows)
        script = replace(script, days_late=days, queries=(*placed, query) if query else placed)
        return totalled(self.exam, script, rows)


class _Question:
    """One question, marked. `problem` is the `printed` one with its bands widened and its void parts."""

    def __init__(
        self,
        exam: Exam,
        slot: Slot,
        printed: Problem,
        problem: Problem,
        selection: Selection | None,
        rows: Sequence[Adjustment],
        judge: Judge,
    ) -> None:
        self._printed, self._problem, self._mark_problem = printed, problem, judge
        self._parts = dict(zip(slot.labels, problem.parts, strict=True))
        self._rows = {label: [row for row in rows if row.labels == (label,)] for label in slot.labels}
        held = selection.sources if selection else {}
        self.sources = {label: held[label] for label in slot.labels if label in held}
        self._rules = exam.rules if slot.negative is None else replace(exam.rules, negative=slot.negative)
        read = {k: row.text for k in slot.labels for row in self._rows[k] if row.action == "read"}
        self._written = {k: source.written[k] for k, source in self.sources.items() if k in source.written}
        if self._written:  # the sheet's point is printed
            self._rules = replace(self._rules, decimal_mark=".")
            read |= {
                k: handwriting.on_the_sheet(self._parts[k], read[k]) for k in read.keys() & self._written
            }
        # What a person has read owes nothing more to its file.
        self._filed = {label: source for label, source in self.sources.items() if label not in read}
        typed = [read.get(k, self._filed[k].responses[k] if k in self._filed else "") for k in slot.labels]
        units = [self._filed[k].units.get(k, "") if k in self._filed else "" for k in slot.labels]
        if any(source.decimal_mark == "," for source in self._filed.values()):
            self._allow_decimal_commas(typed)
        if any(units):
            typed = max(with_headed_units(problem, typed, units), key=self._earned)
        self.typed = dict(zip(slot.labels, typed, strict=True))
        self._judged = dict(zip(slot.labels, self._judge(typed), strict=True))
        self.queries: list[Query] = []
        self.marks = {label: self._decided(label) for label in slot.labels}

    def would_change(self, row: Adjustment) -> bool:
        """Whether a row that is not applied might make a difference."""
        label = row.labels[0]
        if all(any(each.action == "void" for each in self._rows[k]) for k in row.labels):
            return False
        if row.action in ("add", "read"):
            return row.action == "add" or row.text != self.typed[label]
        other = self._override(row, label, self.marks[label])
        return other is not None and other.marks != self.marks[label].marks

    def _allow_decimal_commas(self, typed: Sequence[str]) -> None:
        """In a file of decimal commas, 144,158 is most likely one too; but grouping keeps what it earns."""
        if any(EITHER_WAY.search(text) for text in typed):
            rules, earned = self._rules, self._earned(typed)
            self._rules = replace(rules, decimal_mark=",")
            if self._earned(typed) < earned:
                self._rules = rules

    def _judge(self, typed: Sequence[str]) -> list[Mark]:
        marks = self._mark_problem(self._problem, typed, self._rules)
        if not any(row.action == "widen" for rows in self._rows.values() for row in rows):
            return marks
        # A wider band may take away the slip that a later answer followed from. That must cost nothing.
        before = self._mark_problem(self._printed, typed, self._rules)
        return [old if old.marks > new.marks else new for new, old in zip(marks, before, strict=True)]

    def _earned(self, typed: Sequence[str]) -> float:
        return summed(mark.marks for mark in self._judge(typed))

    def _override(self, row: Adjustment, label: str, mark: Mark) -> Mark | None:
        return row.overrides(self._problem, self._parts[label], self.typed[label], mark, self._rules)

    def _decided(self, label: str) -> Mark:
        """`void` prevails, then `full`, then a student's own row. An override leaves the answer no query."""
        part, rows = self._parts[label], self._rows[label]
        mark, query = self._doubted(label, part, self._judged[label])
        queries = [query] if query else []
        for row in sorted(rows, key=lambda row: (row.action == "void", row.action == "full")):
            decided = self._override(row, label, mark)
            if decided:
                queries = []
            queries += doubts.of_decision(row, self._judged[label])
            mark = decided or mark
        for row in additions(rows, (label,)):
            mark = row.added(part, mark)
        self.queries += [replace(each, parts=(label,), response=self.typed[label]) for each in queries]
        return mark

    def _doubted(self, label: str, part: Part, mark: Mark) -> tuple[Mark, Query | None]:
        source, written = self._filed.get(label), self._written.get(label)
        if written and part.kind == "written":
            box = written.entries[0] if source else handwriting.Entry(((self.typed[label], 1.0),))
            if not box.blank:
                return handwriting.boxed_mark(part, box)
        mark, query = doubts.of_answer(part, mark, source.doubts.get(label) if source else None)
        if source and written and not (query and query.kind in (doubts.WRITTEN, doubts.NO_OPTION)):
            now = self._awarded(self.typed, self._judged)
            room = now < summed(each.marks for each in self._parts.values())
            mark, unsure = handwriting.doubted(part, mark, written, partial(self._gain, label, now), room)
            return mark, unsure or query
        if source and not query and (better := tuple(self._better_readings(label, source))):
            query = doubts.of_readings(self.typed[label], better)
        return mark, query

    def _gain(self, label: str, now: float, response: str) -> float:
        """How much more than `now` the question would earn with this response to one part."""
        typed = self.typed | {label: response}
        return self._awarded(typed, dict(zip(typed, self._judge(list(typed.values())), strict=True))) - now

    def _awarded(self, typed: Mapping[str, str], judged: Mapping[str, Mark]) -> float:
        """The question's marks, with any answers that the instructor accepts."""
        marks = dict(judged)
        for label, part in self._parts.items():
            for row in self._rows[label]:
                decided = row.overrides(self._problem, part, typed[label], marks[label], self._rules)
                marks[label] = decided or marks[label]
        return summed(mark.marks for mark in marks.values())

    def _better_readings(self, label: str, source: Attempt) -> Iterator[str]:
        """The other things that the student may have written, where they would earn the question more."""
        for other in doubts.other_readings(source, label) if self._judged[label].verdict != "correct" else ():
            typed = list((self.typed | {label: other}).values())
            if self._earned(typed) > summed(mark.marks for mark in self._judged.values()):
                yield other


def _placed(query: Query, student: Student, selection: Selection | None) -> Query:
    """The query with whose it is, and where its answer came from."""
    source = selection.sources.get(query.parts[0], selection.lead) if selection else None
    if source and (written := source.written.get(query.parts[0])):
        place = {"file": written.file, "row": written.page, "image": written.image}
        return replace(query, student_id=student.id, seen=digest(query.seen, written.ink), **place)
    return replace(
        query, student_id=student.id, file=source.file if source else "", row=source.row if source else None
    )
