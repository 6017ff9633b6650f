"""Mark a whole class, one paper at a time, and gather what a person should look at."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.statistics.analysis import OptionTally
from vibexam.marking.statistics.copying import Comparison, Stray, Suspicion

from .attempts import Attempt, Selection, choose
from .decisions.adjustment import EVERYONE, Action, Adjustment
from .decisions.evidence import Shown
from .doubts import NOTHING_TO_ACCEPT, OUTDATED, WRITTEN
from .handwriting import IMPOSSIBLE_MARK
from .judging.judge import mark_problem
from .lateness import EARLIER_EARNS_MORE
from .marker import Judge, Marker, answers
from .queries import Kind, Query, Remedy
from .script import Script

MARKS_ALONE = Kind(
    "marks_alone",
    Remedy.DECISION,
    "This student has marks in the adjustments file, but no answers in these files.",
)
NOTHING_TO_ADD_TO = Kind(
    "nothing_to_add_to",
    Remedy.DECISION,
    "This student has an 'add' in the adjustments file, but no answers in these files.",
)
WRONG_ID = Kind(
    "wrong_id",
    Remedy.FILE,
    "Probably the wrong ID: these answers fit the paper of {owner}, who submitted nothing. "
    "Correct the ID in the file; or, if it is right, 'confirm' {student}.",
)
WRONG_SET = Kind(
    "wrong_set",
    Remedy.DECISION,
    "Marked as set {named}, for which {right} typed answers are right; "
    "but {more} are right for set {other}. Check which set was sat.",
)
OTHER_WRITTEN = Kind(
    "other_written_answer",
    Remedy.DECISION,
    "This attempt was marked as the best, but the one in {other} has another written answer to {labels}. "
    "Read both. Delete this attempt if that one is better, or 'confirm'.",
)
_OTHER_SET = 3  # more answers right for another set than for the one named, which luck does not give


class Cohort:
    """Call `mark` for each student in turn, then `finish`. No paper is kept, so memory stays small."""

    def __init__(
        self,
        exam: Exam,
        adjustments: Adjustments,
        attempts: Iterable[Attempt],
        queries: Iterable[Query],
        judge: Judge = mark_problem,
    ) -> None:
        self._marker, self._adjustments = Marker(exam, adjustments, judge), adjustments
        self.exam = self._marker.exam  # void parts are worth nothing in it
        self.scripts: list[Script] = []
        self.queries: list[Query] = []  # those still open
        self.superseded: list[Attempt] = []
        self.suspicions: list[Suspicion] = []
        self.shown = Shown()
        self.options, self.comparison = OptionTally(), Comparison(self.exam)
        self._plain = Marker(exam, Adjustments())  # for attempts that may not be the student's own
        self._of_files = list(queries)
        self._raised: list[Query] = []
        self._leads: dict[str, Attempt] = {}
        self._rows: dict[str, list[Adjustment]] = {}  # those in force, by student
        self._attempts: dict[str, list[Attempt]] = {}
        for attempt in attempts:
            self._attempts.setdefault(attempt.student.id, []).append(attempt)

    def mark(self, student: Student, papers: Sequence[Paper]) -> None:
        """`papers` are those that the student may have sat: their own, or else every set."""
        id, adjustments = student.id, self._adjustments
        if adjustments.awaits_evidence(id):
            adjustments.tie(id, answers(*self._chosen(student, papers)))
        paper, selection = self._chosen(student, papers)
        given = answers(paper, selection)
        self._rows[id] = adjustments.in_force(id, given)
        script = self._marker.script(student, paper, selection, self._attempts.get(id, ()))
        if selection:
            self._leads[id] = selection.lead
            self.superseded += selection.superseded
            self.shown.add_answers(id, given)
            self._raised += [
                *self._undecided(selection.queries),
                *self._other_set(script, selection, papers),
                *self._other_written(paper, selection),
                *script.queries,
            ]
            self._raised += self._earlier(script, selection, papers)
        elif self._has_own(id, "marks", "full", "read"):
            if not all(
                self._is_decided(id, label) or self._has_own(id, "confirm", label=label) for label in given
            ):
                self._raised.append(Query(MARKS_ALONE, student_id=id))
            self._raised += script.queries
        else:
            self._raised += [query for query in script.queries if query.kind in (OUTDATED, NOTHING_TO_ACCEPT)]
            if self._has_own(id, "add"):
                self._raised.append(Query(NOTHING_TO_ADD_TO, student_id=id))
            script = self._marker.absent(student)
        self.scripts.append(script)
        self._observe(paper, script, selection)

    def finish(self) -> None:
        """What only the whole class shows: copying, and answers under another ID. Then who awaits review."""
        strays = [(stray, self._wrong_id(stray)) for stray in self.comparison.strays()]
        misfiled = {
            s.student for s, query in strays if not s.superseded and not self._confirms(s.student, query)
        }
        self.suspicions = [each for each in self.comparison.suspicions() if each.student not in misfiled]
        raised = [*self._undecided(self._of_files), *self._raised, *(query for _, query in strays)]
        for query in raised:
            self.shown.add_query(query, self._labels(query))
        self.queries = [query for query in raised if not self._confirms(query.student_id, query)]
        owners = {id for query in self.queries for id in query.owners if not self._confirms(id, query)}
        waiting = owners | {query.student_id for query in self.queries}
        for place, script in enumerate(self.scripts):
            id = script.student.id
            if id in owners and not any(script.responses.values()) and not self._has_own(id, "marks", "full"):
                script = self._marker.absent(script.student)  # an empty row is no reason for a 0
            if id in waiting:
                self.scripts[place] = replace(script, status="review")

    def _chosen(self, student: Student, papers: Sequence[Paper]) -> tuple[Paper, Selection | None]:
        """The paper that the student sat, and the answers that count."""
        by_id = {paper.student.id: paper for paper in papers}
        attempts = self._attempts.get(student.id, [])

        def total(each: Selection) -> float:
            return self._marker.script(student, by_id[each.lead.paper], each, attempts).total or 0

        if attempts:
            selection = choose(attempts, self.exam.rules.attempt, total)
            return by_id[selection.lead.paper], selection
        return papers[0], None

    def _has_own(self, id: str, *actions: Action, label: str = "") -> bool:
        own = (row for row in self._rows.get(id, ()) if row.student and (not label or label in row.labels))
        return any(row.action in actions for row in own)

    def _is_decided(self, id: str, label: str) -> bool:
        rows = self._rows.get(id) or self._adjustments.in_force(EVERYONE, {})
        return any(row.action in ("marks", "full", "void", "read") and label in row.labels for row in rows)

    def _undecided(self, queries: Iterable[Query]) -> Iterator[Query]:
        """A query about a file or an attempt is moot once all its parts have been decided."""
        for query in queries:
            labels = self._labels(query)
            if not (labels and all(self._is_decided(query.student_id, label) for label in labels)):
                yield query

    def _labels(self, query: Query) -> tuple[str, ...]:
        """The parts that a query is about; none, if it is about more than they."""
        return query.parts if set(query.parts) <= set(self.exam.labels) and not query.owners else ()

    def _confirms(self, id: str, query: Query) -> bool:
        """Whether this student's rows confirm all of the query. A written part needs marks instead."""
        rows, labels = self._rows.get(id, ()), self._labels(query) or ("",)
        if query.kind in (WRITTEN, IMPOSSIBLE_MARK):
            return False
        return all(self._adjustments.confirms(rows, query, label) for label in labels)

    def _wrong_id(self, stray: Stray) -> Query:
        attempt = stray.superseded or self._leads[stray.student]
        return replace(
            attempt.query(WRONG_ID, owner=stray.owner, student=stray.student), owners=(stray.owner,)
        )

    def _observe(self, paper: Paper, script: Script, selection: Selection | None) -> None:
        self._adjustments.survey(paper, script.student.id)
        self.options.add(self.exam, paper, script)
        if not self.exam.sets:
            self.comparison.add(paper, script, list(self._unlike(paper, script, selection)))

    def _unlike(
        self, paper: Paper, script: Script, selection: Selection | None
    ) -> Iterator[tuple[Attempt, Script]]:
        """Superseded attempts that share no typed answer with what counted, marked: they may be another's."""
        for attempt in selection.superseded if selection else ():
            typed = [k for k, _, part in paper.parts() if not part.options and attempt.responses.get(k)]
            if typed and all(attempt.responses[k] != script.responses.get(k) for k in typed):
                yield attempt, self._plain.script(script.student, paper, _alone(attempt))

    def _earlier(self, script: Script, selection: Selection, papers: Sequence[Paper]) -> Iterator[Query]:
        """A late attempt should not cost a student, unseen, the marks of one that came sooner."""
        for attempt in selection.superseded if script.days_late else ():
            paper = next(each for each in papers if each.student.id == attempt.paper)
            other = self._marker.script(script.student, paper, _alone(attempt))
            if other.days_late < script.days_late and (other.total or 0) > (script.total or 0):
                yield selection.lead.query(EARLIER_EARNS_MORE, attempt, other=attempt.place)
                return

    def _other_written(self, paper: Paper, selection: Selection) -> Iterator[Query]:
        """Only a person can tell which written answer is best."""
        if self.exam.rules.attempt != "best":
            return
        void, counted = self._adjustments.void, selection.responses
        written = [label for label, _, part in paper.parts() if part.kind == "written" and label not in void]
        for attempt in selection.superseded:
            if labels := [k for k in written if attempt.responses.get(k, "") not in ("", counted.get(k))]:
                yield selection.lead.query(
                    OTHER_WRITTEN, attempt, other=attempt.place, labels=", ".join(labels)
                )

    def _other_set(self, script: Script, selection: Selection, papers: Sequence[Paper]) -> Iterator[Query]:
        """A slip in the column `set` would cost a student nearly everything."""
        if len(papers) == 1 or sum(mark.verdict == "wrong" for mark in script.marks.values()) < _OTHER_SET:
            return
        typed = [label for label, _, part in papers[0].parts() if not part.options]

        def right(each: Script) -> int:
            return sum(each.marks[label].verdict == "correct" for label in typed)

        others = (self._marker.script(script.student, paper, selection) for paper in papers)
        best = max(others, key=right) if right(script) < len(typed) / 2 else script
        if right(best) >= right(script) + _OTHER_SET:
            counts = {"right": str(right(script)), "more": str(right(best))}
            yield selection.lead.query(WRONG_SET, named=script.paper, other=best.paper, **counts)


def _alone(attempt: Attempt) -> Selection:
    return Selection(dict.fromkeys(attempt.responses, attempt), attempt, [], [])
