"""What a student is told of their marks, while the answers are still theirs to find."""

from collections.abc import Sequence

from vibexam.marking.judging.mark import Mark
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.recalled import Recalled
from vibexam.worksheet.replays.writeup import listed

from .teaching import tells

_MISSED = ("wrong", "partial")


class Diagnosis:
    """A problem with a mark for each part. Parts are named by their place."""

    def __init__(self, problem: Problem, marks: Sequence[Mark]) -> None:
        self._problem, self.marks, self._recalled = problem, marks, Recalled(problem)

    def sources(self, place: int) -> list[int]:
        """The parts that this one is worked from."""
        parts = self._problem.parts
        return [parts.index(each) for each in self._recalled.sources(parts[place])]

    def note(self, place: int) -> str:
        """As markup, with no answer in it."""
        mark = self.marks[place]
        if mark.verdict == "follow_through":
            missed = [i for i, each in enumerate(self.marks) if each.verdict in _MISSED]
            slipped = [i for i in missed if i in self.sources(place)] or (missed if len(missed) == 1 else [])
            letters = [f"({chr(ord('a') + i)})" for i in slipped]
            return f"{mark.note} Mend {listed(letters)} first." if slipped else mark.note
        step = next((step for step in self._problem.steps if step.node == mark.slip), None)
        if step is None or mark.note == mark.mistake:
            return mark.note
        # The marker's note gives the right value of the step that slipped, which may be an answer.
        asked = any(step.node in part.nodes for part in self._problem.parts)
        if not asked and not tells(self._problem, mark.note):
            return mark.note
        title = f", the {step.title}" if step.title else ""
        return f"{mark.mistake} Your answers fit one slip, in ${step.symbol}${title}.".strip()

    def working(self, place: int) -> list[Block]:
        """For a missed part: the step that went wrong, where that is certain, or else its own working."""
        part, mark = self._problem.parts[place], self.marks[place]
        if mark.verdict not in _MISSED:
            return []
        step = [] if mark.slip is None else self._recalled.at(mark.slip, part)
        return step or self._recalled.working(part)
