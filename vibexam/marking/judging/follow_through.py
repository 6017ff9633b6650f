"""What a part comes to when it is worked from the student's own answers to other parts."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from vibexam.units import unit
from vibexam.worksheet.acceptance import WIDEST, Values, hits
from vibexam.worksheet.problem import LETTERS, Node, Part
from vibexam.worksheet.tape.formula import Impossible, carry, upstream, values_with

from .band import tolerances_about

MOST_SUBSETS = 64


class Source(NamedTuple):
    """A student's answer, as later work may have used it."""

    place: int  # of its part in the problem
    nodes: dict[int, float]  # in SI
    correct: bool
    trivial: bool  # 0 or 1, or worked from such an answer


class Followed(NamedTuple):
    hits: list[bool]  # the entries that follow from the sources
    impossible: bool = False  # some step could not be done with them


def _rescaled(row: Values, key: Values) -> list[float]:
    """A mode shape on the key's scale: by the first entry that is clear of zero in both."""
    least = WIDEST * max(map(abs, key))
    scale = next((k / v for v, k in zip(row, key, strict=True) if v and abs(k) > least), 1.0)
    return [value * scale for value in row]


def source(place: int, part: Part, values: tuple[float, ...], correct: bool) -> Source:
    """An answer in the part's unit, ready to be carried."""
    factor = unit(part.unit).factor
    simplest = values
    if part.mode:
        rows = part.rows(values)
        simplest = tuple(v / (max(row, key=abs) or 1) for row in rows for v in row)
        values = tuple(v for pair in zip(rows, part.rows(part.values), strict=True) for v in _rescaled(*pair))
    trivial = any(all(v * size == 0 or abs(v * size - 1) < 1e-12 for v in simplest) for size in (1, factor))
    nodes = {node: value * factor for node, value in zip(part.nodes, values, strict=True)}
    return Source(place, nodes, correct, trivial and not correct)


def feeding(formula: Sequence[Node], place: int, part: Part, sources: Sequence[Source]) -> list[Source]:
    """The answers that this part can be worked from. Of two parts that ask one thing, the first leads."""
    own = set(part.nodes)
    above = upstream(formula, part.nodes) - own
    found = []
    for each in sources:
        usable = above | own if each.place < place else above
        nodes = {node: value for node, value in each.nodes.items() if node in usable}
        if nodes and each.place != place:
            found.append(each._replace(nodes=nodes))
    return found


def _replacements(sources: Sequence[Source]) -> Iterator[dict[int, float]]:
    """Each set of wrong answers, the fullest first: with and without the right ones, as typed."""
    wrong = [each for each in sources if not each.correct]
    right = {node: value for each in sources if each.correct for node, value in each.nodes.items()}
    sizes = dict.fromkeys((len(wrong), *range(1, len(wrong)))) if wrong else ()
    for subset in islice((s for size in sizes for s in combinations(wrong, size)), MOST_SUBSETS):
        replaced = {node: value for each in subset for node, value in each.nodes.items()}
        if right:
            yield right | replaced
        yield replaced


def _follows(formula: Sequence[Node], part: Part, values: Values, replaced: dict[int, float]) -> list[bool]:
    factor = unit(part.unit).factor
    centres = [value / factor for value in values_with(formula, replaced, part.nodes)]
    own = tolerances_about(part, centres)
    found = hits(part, values, centres, own)
    if not part.derived or all(found):
        return found
    sizes = [max(map(abs, row)) if part.mode else abs(c) for row in part.rows(tuple(centres)) for c in row]
    widest = [max(tolerance, WIDEST * size) for tolerance, size in zip(own, sizes, strict=True)]
    if hits(part, values, centres, widest) == found:  # rounding cannot matter, so spare its replay
        return found
    _, rounding = carry(formula, replaced, part.nodes)
    widths = [min(max(o, r / factor), w) for o, r, w in zip(own, rounding, widest, strict=True)]
    return hits(part, values, centres, widths)


def follow(
    formula: Sequence[Node], part: Part, values: Values, right: Sequence[bool], sources: Sequence[Source]
) -> Followed:
    """The entries that the key rejects but that follow from the best choice of sources."""
    best, impossible = [False] * len(values), False
    for replaced in _replacements(sources):
        try:
            found = _follows(formula, part, values, replaced)
        except Impossible:
            impossible = True
            continue
        gained = [hit and not already for hit, already in zip(found, right, strict=True)]
        best = max(best, gained, key=sum)
        if sum(best) + sum(right) == len(values):
            break
    return Followed(best, impossible)


def suits(formula: Sequence[Node], part: Part, letter: str, sources: Iterable[Source]) -> bool:
    """Whether the option with this letter is the one that the student's own numbers point to."""
    span = next((o.span for each, o in zip(LETTERS, part.options, strict=False) if each == letter), None)
    if span is None or part.basis is None:
        return False
    replaced = {node: value for each in sources if not each.trivial for node, value in each.nodes.items()}
    try:
        return span[0] <= values_with(formula, replaced, [part.basis])[0] <= span[1]
    except Impossible:
        return False
