"""What every family of ways shares: choosing a way, and tying the quantity to what is stated."""

from collections.abc import Mapping, Sequence
from typing import Any

from vibexam import units
from vibexam.errors import InputError
from vibexam.worksheet.authoring.ranges import Range, round_between
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.filled import Indirect, Slip
from vibexam.worksheet.tape.quantity import Quantity

Way = tuple[str, ...]  # the names of its givens


def pinned(q: Worksheet, *names: str) -> list[str]:
    """Those of the names that the exam pins, or sets a range for."""
    return [name for name in names if q.sets(name)]


def chosen(
    q: Worksheet, name: str, ways: Sequence[Way], usual: Sequence[str] = (), weights: Mapping[str, str] = {}
) -> Way:
    """The way that the pinned names settle, or that `<name>_as` names; else a `usual` one, or the first.

    Left to itself, a US paper gives each mass in `weights` by the name of its weight.
    """
    way = _chosen(q, name, ways, usual)
    if not q.filled.notation.us or pinned(q, f"{name}_as"):
        return way
    return tuple(
        weights[each] if each in weights and _is_free(q, each, weights[each]) else each for each in way
    )


def _is_free(q: Worksheet, mass: str, weight: str) -> bool:
    """Whether the exam leaves it open how a mass is stated. Its own wording may be that of a mass."""
    request = q.filled.request
    worded = any(f"{{{mass}{sign}}}" in text for text in request.text for sign in ("", "="))
    return not (worded or request.sets(mass) or weight in (request.ask or ()))


def _chosen(q: Worksheet, name: str, ways: Sequence[Way], usual: Sequence[str]) -> Way:
    if q.symbolic:
        return ways[0]
    q.filled.ways[name] = ways
    spelled = {"+".join(way): way for way in ways}
    named = pinned(q, *dict.fromkeys(each for way in ways for each in way))
    fitting = [way for way in ways if set(named) <= set(way)]
    if pinned(q, switch := f"{name}_as"):
        fitting = [way for way in [spelled[q.choice(switch, list(spelled))]] if way in fitting]
        named.append(switch)
    elif usual and not named:
        return spelled[q.choice(switch, list(spelled), usual)]
    if not fitting:
        raise too_much(named, name, ways)
    return fitting[0]


def too_much(named: Sequence[str], name: str, ways: Sequence[Way]) -> InputError:
    """For pins that state one quantity twice."""
    options = "; ".join(" with ".join(way) for way in ways)
    return InputError(
        f"{' and '.join(map(repr, named))} state '{name}' in more than one way. Give one of: {options}."
    )


def bounds(values: Range, unit: str) -> tuple[float, float]:
    """The least and the greatest of a range, in SI and apart from zero."""
    if isinstance(values, round_between):
        return float(values.low), float(values.high)
    sizes = [abs(value) * units.unit(unit).factor for value in values if value] or [0.0]
    return min(sizes), max(sizes)


def between(one: float, other: float) -> Range:
    """Round values from one bound to the other, with room for one even where they meet."""
    low, high = sorted((float(one), float(other)))
    return round_between(low, max(high, 1.1 * low)) if high else (0,)


def give(q: Worksheet, name: str, unit: str, values: Range, count: int, **how: Any) -> list[Quantity]:
    """A list of givens; with a count of 0, one that is not a list."""
    return q.givens(name, unit, values, count, **how) if count else [q.given(name, unit, values, **how)]


def work(
    q: Worksheet, name: str, values: Sequence[float], unit: str, title: str, count: int, symbol: str = ""
) -> list[Quantity]:
    """The step that matches `give`."""
    if count:
        return q.step(name, values, unit, title, symbol=symbol)
    return [q.step(name, values[0], unit, title, symbol=symbol)]


def slip(q: Worksheet, right: Sequence[Quantity], wrong: Sequence[float], why: str) -> None:
    """A mistake of the way's. The template may not feel it, and then it is left out."""
    values = wrong if q.filled.notation.us else map(float, wrong)
    q.filled.incidental.append(
        Slip({step.index: value for step, value in zip(right, values, strict=True)}, why)
    )


def restate(
    q: Worksheet, name: str, way: Way, sentence: str, *, labelled: Way = (), weight: str = ""
) -> None:
    """Let the question state the step `name` by the way's givens, and figures show the `labelled` ones."""
    filled = q.filled
    filled.indirect[name] = Indirect(way, sentence, weight)
    filled.settled.update((name, *way))
    for place, entry in enumerate(filled.results[name].entries):
        shown = [(filled.givens.get(each) or filled.results[each]).entries[place].label for each in labelled]
        entry.caption = "\n".join(shown) or f"${entry.symbol}$"
