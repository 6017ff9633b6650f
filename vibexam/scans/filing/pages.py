"""A page of one student's sheet, as it is kept until all are read; and whether two are the same page."""

from collections.abc import Iterator
from typing import NamedTuple

from vibexam.marking.handwriting import NEGLIGIBLE, Entry
from vibexam.scans.reading import PageRef
from vibexam.scans.results import Answer, SheetPage

from .kinds import FAULTS

_LEAST = NEGLIGIBLE / 1000  # a reading less likely is not kept, and counts as if it would earn more


class Filed(NamedTuple):
    ref: PageRef
    entries: dict[str, dict[int, Entry]]  # by part label, and the entry's number
    images: dict[str, bytes]  # by part label
    boxes: frozenset[str]  # the labels of the marker's boxes

    @classmethod
    def of(cls, ref: PageRef, page: SheetPage) -> "Filed":
        entries = {part.part: {each.entry: entry_of(each) for each in part.answers} for part in page.parts}
        boxes = frozenset(part.part for part in page.parts if part.answers[0].kind == "mark")
        return cls(ref, entries, {part.part: part.image for part in page.parts}, boxes)

    @property
    def clarity(self) -> tuple[int, int]:
        """Of two scans of a page, the one with more of this is marked."""
        entries = [entry for part in self.entries.values() for entry in part.values()]
        return sum(bool(e.text) and not e.faults for e in entries), sum(not e.blank for e in entries)

    def differences(self, other: "Filed") -> Iterator[str]:
        """The parts in which the other shows something that this does not. Readings may vary a little."""
        for label in other.entries:
            own = self.entries.get(label, {})
            for number, entry in other.entries[label].items():
                if label in self.boxes and entry.blank:  # scanned before it was marked
                    continue
                if not _is_alike(own.get(number, Entry()), entry):
                    yield label
                    break


def entry_of(answer: Answer) -> Entry:
    """What marking needs of it."""
    readings = tuple((text, chance) for text, chance in answer.readings() if chance > _LEAST)
    return Entry(readings, tuple(FAULTS[flag] for flag in answer.flags))


def _is_alike(marked: Entry, other: Entry) -> bool:
    """By their readings alone: a faint page may as well be another student's as a poor scan of this one."""
    chances = dict(marked.readings)
    return marked.text == other.text or sum(p * chances.get(text, 0) for text, p in other.readings) > 0.01
