"""What a part comes to when it is worked from the student's own answers to other parts."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from vibexam.units import unit
from vibexam.worksheet.acceptance import WIDEST, Values
from vibexam.worksheet.problem import Option, Part
from vibexam.worksheet.tape.formula import Formula, Impossible, carry, upstream, values_with

from .answer import Answer
from .band import entries, tolerances_about

MOST_SUBSETS = 64
FOLLOWS = "This follows from your own answer to another part."
_IMPOSSIBLE = "Your answer to another part makes a step of this one impossible, so nothing follows from it."
_JUNK = "This comes from an answer to another part that shows no working, so it earns no follow-through."
_LIMIT = "Any answer so far out in another part would give this value, so it earns no follow-through."
_ROUNDED = 0.005  # the most that three figures move a value
_WILD = 10  # times the key, or that fraction of it


class _Source(NamedTuple):
    """An answer, as later work may have used it."""

    answer: Answer
    nodes: dict[int, float]  # in SI


def _rescaled(row: Values, key: Values) -> list[float]:
    """A mode shape on the key's scale: by the first entry that is clear of zero in both."""
    least = WIDEST * max(map(abs, key))
    scale = next((k / v for v, k in zip(row, key, strict=True) if v and abs(k) > least), 1.0)
    return [value * scale for value in row]


def in_si(answer: Answer) -> dict[int, float]:
    """The value that the answer gives to each of its nodes."""
    part, values = answer.part, answer.values
    if part.mode:
        pairs = zip(part.rows(values), part.rows(part.values), strict=True)
        values = tuple(value for pair in pairs for value in _rescaled(*pair))
    factor = unit(part.unit).factor
    return {node: value * factor for node, value in zip(part.nodes, values, strict=True)}


def follows(
    formula: Formula, answer: Answer, replaced: Mapping[int, float], most: float = WIDEST
) -> list[bool]:
    """The entries that are right, had some nodes come out as `replaced` says, by the best of the routes.

    The band grows where rounding matters more with those values, up to the fraction `most`.
    """
    found = []
    for way in _routes(formula, answer.part, replaced):
        try:
            found.append(_follows(formula, answer.part, answer.values, way, most))
        except Impossible:
            continue
    if not found:
        raise Impossible("no route can be worked with those values")
    return max(found, key=sum)


def _routes(formula: Formula, part: Part, replaced: Mapping[int, float]) -> Iterator[Mapping[int, float]]:
    yield replaced
    for step, other in part.routes:
        if step not in replaced:
            try:
                yield {**replaced, step: values_with(formula, replaced, [other])[0]}
            except Impossible:
                continue


def _follows(
    formula: Formula, part: Part, values: Values, replaced: Mapping[int, float], most: float
) -> list[bool]:
    factor = unit(part.unit).factor
    centres = [value / factor for value in values_with(formula, replaced, part.nodes)]
    own = tolerances_about(part, centres)
    found = entries(part, values, centres, own)
    if not part.derived or part.options or all(found):
        return found
    if not part.shape and values[0] == 0:  # with those values, three figures may cancel to nothing
        (centre,), (blur,) = carry(formula, replaced, part.nodes)
        return [blur >= abs(centre)]
    sizes = [max(map(abs, row)) if part.mode else abs(c) for row in part.rows(tuple(centres)) for c in row]
    widest = [max(tolerance, most * size) for tolerance, size in zip(own, sizes, strict=True)]
    if entries(part, values, centres, widest) == found:  # rounding cannot matter, so spare its replay
        return found
    _, rounding = carry(formula, replaced, part.nodes)
    widths = [min(max(o, r / factor), w) for o, r, w in zip(own, rounding, widest, strict=True)]
    return entries(part, values, centres, widths)


def carry_through(formula: Formula, answers: Sequence[Answer]) -> None:
    """Credit each entry that follows from the student's own answers. These come in the order asked."""
    carried = {each: in_si(each) for each in answers if each.reading.whole and not each.within(1e-5)}
    for answer in sorted(answers, key=lambda each: max(each.part.nodes)):  # as they are worked
        if answer.correct:
            continue
        sources = list(_feeding(formula, answer, answers, carried))
        honest = [each for each in sources if not each.answer.junk]
        _carry(formula, answer, honest)
        if not answer.lost:
            answer.junk = False
        elif answer.limiting:
            answer.junk = True
        elif len(honest) < len(sources):
            trial = Answer.of(answer.part, answer.reading)
            _carry(formula, trial, sources)
            if trial.limiting or sum(trial.gained) > sum(answer.gained):
                answer.junk, answer.limiting, answer.remark = True, trial.limiting, _JUNK
                answer.carried = False


def _feeding(
    formula: Formula, answer: Answer, answers: Sequence[Answer], carried: Mapping[Answer, Mapping[int, float]]
) -> Iterator[_Source]:
    """The answers that this part can be worked from. Of two parts that ask one thing, the first leads."""
    part, own = answer.part, set(answer.part.nodes)
    above = upstream(formula, part.nodes) - own
    beside = {node for node in upstream(formula, [other for _, other in part.routes]) if node < max(own)}
    usable = above | beside | own
    for each in answers:
        if each is answer:
            usable -= own
        elif each in carried and not usable.isdisjoint(each.part.nodes):
            yield _Source(each, {node: value for node, value in carried[each].items() if node in usable})


def _carry(formula: Formula, answer: Answer, sources: Sequence[_Source]) -> None:
    """Credit what follows from the best choice of sources, or say why nothing does."""
    limiting = impossible = False
    for chosen in _choices(sources):
        replaced = {node: value for each in chosen for node, value in each.nodes.items()}
        try:
            found = follows(formula, answer, replaced)
            if any(found) and _is_limit(formula, answer, chosen, replaced, found):
                limiting = True
                continue
        except Impossible:
            impossible = True
            continue
        answer.gain(found, FOLLOWS, carried=True)
        if not answer.lost:
            break
    if (limiting or impossible) and not any(answer.gained):
        answer.limiting, answer.remark = limiting, _LIMIT if limiting else _IMPOSSIBLE
        answer.carried = False


def _choices(sources: Sequence[_Source]) -> Iterator[Sequence[_Source]]:
    """Each set of answers that are off the key, the fullest first: with and without those merely rounded.

    Each set is another chance for a guess, so at most one unexplained wrong answer is taken to be unused.
    """
    rounded, off = list[_Source](), list[_Source]()
    for each in sources:
        (rounded if each.answer.correct and each.answer.within(_ROUNDED) else off).append(each)
    sizes = dict.fromkeys((len(off), *range(1, len(off)), 0))
    wrong = {each.answer for each in off if each.answer.lost and not each.answer.mistake}
    for subset in islice((each for size in sizes for each in combinations(off, size)), MOST_SUBSETS):
        if len(wrong - {each.answer for each in subset}) > 1:
            continue
        if rounded:
            yield [*rounded, *subset]
        if subset:
            yield subset


def _is_limit(
    formula: Formula,
    answer: Answer,
    sources: Sequence[_Source],
    replaced: Mapping[int, float],
    found: list[bool],
) -> bool:
    """Whether the same would follow were the wild answers, those with no mistake to explain them, wilder."""
    wilder = {}
    for each in sources:
        if each.answer.part.shape or each.answer.part.options or each.answer.mistake:
            continue
        for node, value in each.nodes.items():
            key = abs(formula[node].value)
            if abs(value) > _WILD * key or _WILD * abs(value) < key:
                wilder[node] = value * 3 if abs(value) > key else value / 3
    if not wilder:
        return False
    try:
        return follows(formula, answer, {**replaced, **wilder}) == found != answer.right
    except Impossible:
        return False


def suits(formula: Formula, basis: int, option: Option, replaced: Mapping[int, float]) -> bool:
    """Whether this option in words is the one that the student's own numbers point to."""
    try:
        return bool(
            option.span and option.span[0] <= values_with(formula, replaced, [basis])[0] <= option.span[1]
        )
    except Impossible:
        return False
