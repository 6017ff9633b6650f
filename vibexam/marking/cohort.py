"""Mark a whole class, one paper at a time, and gather what a person should look at."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.statistics.analysis import OptionTally
from vibexam.marking.statistics.copying import Comparison, Stray, Suspicion

from .attempts import Attempt, Selection, choose
from .queries import Kind, Query, Remedy
from .script import Script
from .totals import Marker, open_queries

MARKS_ALONE = Kind(
    "marks_alone",
    Remedy.DECISION,
    "This student has marks in the adjustments file, but no answers in these files.",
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
_OTHER_SET = 3  # more answers right for another set than for the one named, which luck does not give


class Cohort:
    """Call `mark` for each student in turn, then `finish`. No paper is kept, so memory stays small."""

    def __init__(
        self, exam: Exam, adjustments: Adjustments, attempts: Iterable[Attempt], queries: Iterable[Query]
    ) -> None:
        self._marker, self._adjustments = Marker(exam, adjustments), adjustments
        self.exam = self._marker.exam  # void parts are worth nothing in it
        self.scripts: list[Script] = []
        self.superseded: list[Attempt] = []
        self.suspicions: list[Suspicion] = []
        self.options, self.comparison = OptionTally(), Comparison(self.exam)
        self._plain = Marker(exam, Adjustments())  # for attempts that may not be the student's own
        self._leads: dict[str, Attempt] = {}
        self._attempts: dict[str, list[Attempt]] = {}
        for attempt in attempts:
            self._attempts.setdefault(attempt.student.id, []).append(attempt)
        self.queries = [query for query in queries if not self._is_settled(query)]
        self._queried = {query.student_id for query in self.queries}

    def mark(self, student: Student, papers: Sequence[Paper]) -> None:
        """`papers` are those that the student may have sat: their own, or else every set."""
        by_id = {paper.student.id: paper for paper in papers}

        def marked(selection: Selection) -> Script:
            return self._marker.script(student, by_id[selection.lead.paper], selection)

        selection, queries = None, []
        if attempts := self._attempts.get(student.id):
            selection = choose(attempts, self.exam.rules.attempt, lambda each: marked(each).total or 0)
            script = marked(selection)
            self._leads[student.id] = selection.lead
            self.superseded += selection.superseded
            queries = [*selection.queries, *self._other_set(script, selection, papers)]
        elif self._adjustments.gives_marks(student.id):
            script = self._marker.script(student, papers[0], None)
            if not all(self._adjustments.settles(student.id, label) for label in script.marks):
                queries = [Query(MARKS_ALONE, student_id=student.id)]
        else:
            script = self._marker.absent(student)
        queries = [*(q for q in queries if not self._is_settled(q)), *open_queries(script, selection)]
        self.queries += queries
        self.scripts.append(
            replace(script, status="review") if queries or student.id in self._queried else script
        )
        self._observe(by_id[script.paper], script, selection)

    def finish(self) -> None:
        """What only the whole class shows: copying, and answers handed in under another ID."""
        strays = [each for each in self.comparison.strays() if not self._is_confirmed(each.student)]
        misfiled = {each.student for each in strays if not each.superseded}
        self.suspicions = [each for each in self.comparison.suspicions() if each.student not in misfiled]
        self.queries += map(self._wrong_id, strays)
        owners = {id for query in self.queries for id in query.owners if not self._is_confirmed(id)}
        waiting = owners | {each.student for each in strays}
        for place, script in enumerate(self.scripts):
            id = script.student.id
            if id in owners and not any(script.responses.values()) and not self._adjustments.gives_marks(id):
                script = self._marker.absent(script.student)  # an empty row is no reason for a 0
            if id in waiting:
                self.scripts[place] = replace(script, status="review")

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
                alone = Selection(dict.fromkeys(attempt.responses, attempt), attempt, [], [])
                yield attempt, self._plain.script(script.student, paper, alone)

    def _is_confirmed(self, student: str) -> bool:
        return self._adjustments.settles(student, "")

    def _is_settled(self, query: Query) -> bool:
        labels = query.parts if query.parts and set(query.parts) <= set(self.exam.labels) else [""]
        return all(self._adjustments.settles(query.student_id, label) for label in labels)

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
