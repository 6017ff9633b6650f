"""Adding up a marked paper."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Slot

from .decisions.adjustment import Adjustment
from .judging.mark import Mark
from .lateness import penalty
from .script import Added, Script


def totalled(exam: Exam, script: Script, rows: Sequence[Adjustment]) -> Script:
    """The script with its sums, less any penalty for lateness, and with what the rows add."""
    added: list[Added] = []

    def adjusted(earned: float, most: float, labels: tuple[str, ...], number: int | None) -> float:
        for row in additions(rows, labels):
            added.append(Added(number, change := row.room(earned, most), row.told(change)))
            earned = summed([earned, change])
        return earned

    questions = {}
    for slot in exam.slots:
        earned = summed(script.marks[label].marks for label in slot.labels)
        whole = slot.labels[1:]  # an only part has had its own
        questions[slot.number] = (
            adjusted(earned, sum(slot.marks), slot.labels, slot.number) if whole else earned
        )
    dropped = tuple(sorted(_dropped(exam, script, questions)))
    total = summed(earned for number, earned in questions.items() if number not in dropped)
    if script.days_late:
        added.append(penalty(exam.rules, script.days_late, total))
        total = summed([total, added[-1].marks])
    total = adjusted(total, script.max_total, (), None)
    return replace(script, questions=questions, dropped=dropped, total=total, added=tuple(added))


def additions(rows: Iterable[Adjustment], labels: tuple[str, ...]) -> list[Adjustment]:
    """The `add` rows for just these parts. Gains come first, so that the order of the file is no matter."""
    found = [row for row in rows if row.action == "add" and row.labels == labels]
    return sorted(found, key=lambda row: (-row.number, row.reason))


def summed(marks: Iterable[float]) -> float:
    """Without the noise of floats, and never -0.0."""
    return round(sum(marks), 6) + 0.0


def _dropped(exam: Exam, script: Script, questions: Mapping[int, float]) -> Iterator[int]:
    """All but the best N attempted in each "answer any N" section, so that a blank hides no penalty."""
    for index, section in enumerate(exam.sections):
        if section.answer_any is not None:
            ranked = sorted(
                (
                    not (questions[slot.number] or _is_attempted(slot, script.marks)),
                    -questions[slot.number],
                    slot.number,
                )
                for slot in exam.slots
                if slot.section == index
            )
            yield from (number for *_, number in ranked[section.answer_any :])


def _is_attempted(slot: Slot, marks: Mapping[str, Mark]) -> bool:
    return any(marks[label].verdict != "blank" for label in slot.labels)
