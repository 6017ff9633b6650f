"""A handwritten answer as its likely readings, and when those leave its marks in doubt.

The rule is lopsided. A misreading seldom lands in the band, so marks are given on an even chance; but they
are withheld only if there is next to no chance that what was written earns more.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct

from vibexam.units import figures
from vibexam.worksheet.acceptance import hits
from vibexam.worksheet.problem import Part

from .decisions.adjustment import verdict_for
from .judging import band
from .judging.mark import Mark
from .queries import Kind, Query, Remedy
from .reading.normalising import EITHER_WAY

_SETTLE = "Say what is written with 'read', or keep the marks with 'confirm'."
UNCLEAR = Kind("unclear_writing", Remedy.DECISION, "Look at the writing: {faults}. " + _SETTLE)
DOUBTFUL = Kind(
    "doubtful_writing", Remedy.DECISION, "Read as '{marked}', but it may be {other}{where}. " + _SETTLE
)
DOUBTFUL_MARK = Kind(
    "doubtful_mark",
    Remedy.DECISION,
    "The marker's box was read as {marked}, which is not certain. Give the 'marks', or 'confirm' these.",
)
IMPOSSIBLE_MARK = Kind(
    "impossible_mark",
    Remedy.DECISION,
    "The marker's box holds no mark from 0 to {most} that can be read. Enter it in the adjustments file.",
)

UNKNOWN = "?"  # stands for an entry of which nothing could be read
NEGLIGIBLE = 1e-3  # a smaller chance of more marks is not asked about
_INTO_BAND = 0.02  # nor this, of an entry that was read as right: that would be a coincidence
_SURE_MARK = 0.995  # no band helps with the marker's mark, which may be misread either way
_OFFERED = 4
_BARE = re.compile(r"[-−+]?[\d.,]+(e[-+]?\d+)?", re.IGNORECASE)


class Entry(Struct, frozen=True):
    """One number or choice, as it was written."""

    readings: tuple[tuple[str, float], ...] = ()  # each with its probability, the likeliest first
    faults: tuple[str, ...] = ()  # in words: why no reading can be trusted

    @property
    def text(self) -> str:
        """The best guess, if there is one."""
        return self.readings[0][0] if self.readings else ""

    @property
    def blank(self) -> bool:
        return not self.text and not self.faults


class Handwritten(Struct, frozen=True):
    """A part's answer on a scanned sheet. Of a written part, this is the marker's box."""

    entries: tuple[Entry, ...]
    file: str = ""
    page: int | None = None
    image: str = ""  # its picture, as a path within the results
    ink: str = ""  # a digest of that picture, unless it is blank

    @property
    def blank(self) -> bool:
        return all(entry.blank for entry in self.entries)

    def response(self, part: Part) -> str:
        """The best guess, as it would be typed."""
        if self.blank or part.kind == "written":
            return ""
        return _typed(part, [entry.text for entry in self.entries]) or UNKNOWN

    def reading(self, part: Part, place: int, text: str) -> str:
        """The same, but with another reading of one entry."""
        return _typed(part, [text if n == place else entry.text for n, entry in enumerate(self.entries)])


def on_the_sheet(part: Part, text: str) -> str:
    """Handwriting as it would be typed, with what the sheet prints.

    Its point is printed, so 1.554 gains a zero: typed, it might be taken for 1554. So is a symbolic part's
    factor, so a number alone stands for the whole expression.
    """
    if not part.options:
        text = EITHER_WAY.sub(lambda found: found[0] + "0" * (found[1] == "."), text)
    if part.kind == "expression" and _BARE.fullmatch(text):
        return text + part.typed((1.0,)).removeprefix("1")
    return text


def _typed(part: Part, texts: Sequence[str]) -> str:
    texts = [on_the_sheet(part, text) for text in texts]
    if not part.shape or part.options or not any(texts):
        return texts[0]
    width, shown = part.shape[-1], [text or UNKNOWN for text in texts]
    return "[" + "; ".join(", ".join(shown[n : n + width]) for n in range(0, len(shown), width)) + "]"


class _Weighed(NamedTuple):
    better: list[str]  # readings of the whole answer that would earn more, the likeliest first
    doubtful: bool


def doubted(
    part: Part, mark: Mark, written: Handwritten, gain: Callable[[str], float], room: bool
) -> tuple[Mark, Query | None]:
    """The mark of the best guess, and a query unless it can be trusted.

    `gain` is how much more the question would earn with another response; `room`, whether it could.
    """
    weighed = [_weighed(part, written, place, gain, room) for place in range(len(written.entries))]
    better = [text for each in weighed for text in each.better]
    best = written.response(part)
    offered = dict.fromkeys([best, *better, *_likely(part, written)])
    readings = tuple(text or "-" for text in offered if UNKNOWN not in text)[:_OFFERED]
    faults = dict(_faults(written))
    entries = tuple(n for n, each in enumerate(weighed, 1) if each.doubtful or n in faults)
    if faults:
        if mark.verdict in ("blank", "unreadable") or mark.marks < 0:
            mark = Mark("unreadable", 0.0, "The writing is not clear.")
        return mark, Query(
            UNCLEAR, facts={"faults": "; ".join(faults.values())}, readings=readings, entries=entries
        )
    if entries:
        facts = {
            "marked": best,
            "other": f"'{better[0] or '-'}', which earns more" if better else "something else",
            "where": f" ({', '.join(f'entry {n}' for n in entries)})" if written.entries[1:] else "",
        }
        return mark, Query(DOUBTFUL, facts=facts, readings=readings, entries=entries)
    return mark, None


def _weighed(
    part: Part, written: Handwritten, place: int, gain: Callable[[str], float], room: bool
) -> _Weighed:
    """Readings are marked until the rest could not change the outcome.

    Follow-through is slow to work out. So those that the key favours go first, and of the others none is
    marked that is unlikely, or whose entry will be asked about in any case.
    """
    entry = written.entries[place]
    if entry.blank or not entry.readings:
        return _Weighed([], False)
    (_, as_much), *others = entry.readings  # the chance that it earns at least as much as the best guess
    if as_much > 0.5 and (not room or 1 - as_much < NEGLIGIBLE):
        return _Weighed([], False)
    texts = [each.text for each in written.entries]
    right, values = _right(part, texts), _values(part, texts)
    is_right = values and hits(part, values, part.values, part.tolerances)[place]
    least = 1 if entry.faults else _INTO_BAND if is_right else NEGLIGIBLE
    favoured = {
        text for text, _ in others if _right(part, [*texts[:place], text, *texts[place + 1 :]]) > right
    }
    no_more, more, better = as_much if room else 1.0, 0.0, []
    no_more += sum(chance for text, chance in others if chance < least and text not in favoured)
    for text, chance in sorted(others, key=lambda reading: reading[0] not in favoured):
        if more >= NEGLIGIBLE or (as_much > 0.5 and 1 - no_more < NEGLIGIBLE):
            break
        if chance < least and text not in favoured:
            continue
        response = written.reading(part, place, text)
        change = gain(response)
        if change >= 0:
            as_much += chance
        if change <= 0:
            no_more += chance
        else:
            more += chance
            better.append(response)
    return _Weighed(better, as_much <= 0.5 or 1 - no_more >= NEGLIGIBLE)


def _values(part: Part, texts: Sequence[str]) -> tuple[float, ...]:
    """None for a choice, or if an entry has no number."""
    return tuple(map(float, texts)) if all(texts) and not part.options else ()


def _right(part: Part, texts: Sequence[str]) -> int:
    """How many of these entries the key accepts."""
    if part.options:
        return int(texts[0] == part.answer)
    values = _values(part, texts)
    return sum(band.entries(part, values, part.values, part.tolerances)) if values else 0


def _likely(part: Part, written: Handwritten) -> Iterator[str]:
    """Whatever they earn. An entry may have been left empty for 0."""
    if part.shape and not written.blank:
        yield _typed(part, [entry.text or "0" for entry in written.entries])
    others = [(p, n, text) for n, entry in enumerate(written.entries) for text, p in entry.readings[1:]]
    for chance, place, text in sorted(others, reverse=True):
        if chance > 0.02:
            yield written.reading(part, place, text)


def _faults(written: Handwritten) -> Iterator[tuple[int, str]]:
    for number, entry in enumerate(written.entries, 1):
        faults = ("it is empty",) if entry.blank and not written.blank else entry.faults
        if faults:
            words = ", and ".join(faults)
            yield number, f"in entry {number}, {words}" if written.entries[1:] else words


def boxed_mark(part: Part, box: Entry) -> tuple[Mark, Query | None]:
    """A written part's marks, from what the marker put in its box."""
    possible = [(marks, p) for text, p in box.readings if (marks := _marks(part, text)) is not None]
    offered = tuple(dict.fromkeys(figures(marks, 6) for marks, p in possible if p > NEGLIGIBLE))[:_OFFERED]
    if _marks(part, box.text) is None:
        facts = {"most": figures(part.marks, 6)}
        return Mark("manual", 0.0), Query(IMPOSSIBLE_MARK, facts=facts, readings=offered)
    marks = possible[0][0]
    mark = Mark(verdict_for(marks, part), marks, "Marked by the instructor.")
    agreeing = sum(p for each, p in possible if each == marks)
    if not box.faults and agreeing > max(0.5, _SURE_MARK * sum(p for _, p in possible)):
        return mark, None
    return mark, Query(DOUBTFUL_MARK, facts={"marked": figures(marks, 6)}, readings=offered)


def _marks(part: Part, text: str) -> float | None:
    """The box has two decimals, so full marks of 6⅔ are written as 6.67."""
    if not re.fullmatch(r"\d*[.,]?\d+", text):
        return None
    marks = float(text.replace(",", "."))
    return part.marks if abs(marks - part.marks) < 0.005 else marks if marks < part.marks else None
