"""All of an instructor's decisions, each with the evidence that it was made on."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Paper
from vibexam.marking.queries import Query

from .adjustment import EVERYONE, Adjustment
from .evidence import Answer, Evidence

Answers = Mapping[str, Answer]  # one student's, by part label


class Adjustments:
    """`judged` holds, by a row's identity, the evidence of each such row as earlier gradings left it.

    A row that is new was made on what the last grading `showed` of its student; if that showed nothing of
    its part, on what this one does.
    """

    def __init__(
        self,
        rows: Iterable[Adjustment] = (),
        judged: Mapping[str, Sequence[Evidence]] = {},
        showed: Callable[[str], Evidence] = lambda student: Evidence(),
    ) -> None:
        self.rows = list(rows)
        self.void = {row.labels[0] for row in self.rows if row.action == "void"}
        self._by_student: dict[str, list[Adjustment]] = {}
        self._alike: dict[str, list[Adjustment]] = {}
        for row in self.rows:
            self._by_student.setdefault(row.student, []).append(row)
            if row.rests_on_evidence:
                self._alike.setdefault(row.identity, []).append(row)
        self._evidence: dict[Adjustment, Evidence] = {}
        self._open: set[Adjustment] = set()  # confirmations of whatever this grading raises
        for identity, alike in self._alike.items():
            known = judged.get(identity, ())[-len(alike) :]  # of rows alike, the oldest is deleted first
            self._evidence.update(zip(alike, known, strict=False))
            for row in alike[len(known) :]:
                self._evidence[row] = showed(row.student).about(row.labels)
                if row.action == "confirm" and not self._evidence[row].queries:
                    self._open.add(row)

    @property
    def judged(self) -> dict[str, list[Evidence]]:
        """For the next grading."""
        return {identity: [self._evidence[row] for row in alike] for identity, alike in self._alike.items()}

    def of(self, student: str) -> list[Adjustment]:
        """The rows for the class, then the student's own."""
        return [row for who in dict.fromkeys((EVERYONE, student)) for row in self._by_student.get(who, ())]

    def awaits_evidence(self, student: str) -> bool:
        """Whether some row of theirs has yet to be tied to an answer."""
        return any(self._is_untied(row) for row in self._by_student.get(student, ()))

    def tie(self, student: str, answers: Answers) -> None:
        """Take those rows as made on these answers."""
        for row in filter(self._is_untied, self._by_student.get(student, ())):
            self._evidence[row].answers = {label: answers[label] for label in row.labels}

    def in_force(self, student: str, answers: Answers) -> list[Adjustment]:
        """The rows that apply to a student who has these answers. Two that disagree are refused."""
        rows = [
            row for row in self.of(student) if not self._is_untied(row) and not self.changed(row, answers)
        ]
        first: dict[object, Adjustment] = {}
        for new in rows:
            if _outcome(old := first.setdefault(_matter(new), new)) != _outcome(new):
                raise InputError(f"{new.origin}: it contradicts {old.origin}. Delete one of the two.")
        return rows

    def outdated(self, student: str, answers: Answers) -> Iterator[Adjustment]:
        """The student's rows that were made on other answers, and have not been made again on these."""
        own = self._by_student.get(student, ())
        afresh = {_matter(row) for row in own if not self.changed(row, answers)}
        return (row for row in own if row.action != "confirm" and _matter(row) not in afresh)

    def changed(self, row: Adjustment, answers: Answers) -> dict[str, Answer]:
        """The answers that a row was made on, where they are no longer the same."""
        made_on = self._evidence[row].answers if row in self._evidence else {}
        return {label: was for label, was in made_on.items() if not was.is_still(answers[label])}

    def confirms(self, rows: Iterable[Adjustment], query: Query, label: str = "") -> bool:
        """Whether one of the rows confirms this very query: as to one part, or as a whole."""
        labels = (label,) if label else ()
        found = [row for row in rows if row.action == "confirm" and row.labels == labels]
        for row in self._open.intersection(found):
            self._evidence[row].queries[query.evidence] = labels
        return any(query.evidence in self._evidence[row].queries for row in found)

    def exam(self, exam: Exam) -> Exam:
        """The exam with its void parts worth nothing."""
        slots = []
        for slot in exam.slots:
            pairs = zip(slot.labels, slot.marks, strict=True)
            slots.append(replace(slot, marks=tuple(0.0 if k in self.void else marks for k, marks in pairs)))
        return replace(exam, slots=tuple(slots))

    def paper(self, exam: Exam, paper: Paper, student: str) -> Paper:
        """The paper as it is marked: bands widened, and void parts worth nothing."""
        rows = [row for row in self.of(student) if row.action in ("void", "widen")]
        if not rows:
            return paper
        problems = []
        for slot, problem in zip(exam.slots, paper.problems, strict=True):
            parts = dict(zip(slot.labels, problem.parts, strict=True))
            for row in rows:
                if (label := row.labels[0]) in parts:
                    parts[label] = row.reshaped(parts[label])
            problems.append(replace(problem, parts=tuple(parts.values())))
        return replace(paper, problems=tuple(problems))

    def survey(self, paper: Paper, student: str) -> None:
        """Show each accepted answer a paper, so that `check` can tell whether it names anything."""
        for row in self.of(student):
            for label, problem, part in paper.parts() if row.answer else ():
                if row.answer and label in row.labels:
                    row.answer.survey(problem, part)

    def check(self) -> None:
        """Once every paper is surveyed and marked, refuse an accepted answer that names nothing."""
        for row in self.rows:
            if row.answer and (fault := row.answer.fault()):
                raise InputError(f"{row.origin}: {fault}")

    def _is_untied(self, row: Adjustment) -> bool:
        return row in self._evidence and bool(row.labels) and not self._evidence[row].answers


def _matter(row: Adjustment) -> object:
    """The same for two rows that decide one thing for one student, or for the class."""
    if row.action in ("marks", "full", "accept") and not row.answer:
        return row.student, row.labels, "marks"
    if row.action == "read":
        return row.student, row.labels, "read"
    return row.student, row.labels, row.action, row.number, row.text


def _outcome(row: Adjustment) -> object:
    return row.action in ("full", "accept"), row.number, row.text
