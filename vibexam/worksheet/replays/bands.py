"""The key and the band of each result, and where the known mistakes land."""

import math
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from vibexam import units
from vibexam.worksheet.acceptance import NARROWEST, accepts
from vibexam.worksheet.filled import Filled, Slip
from vibexam.worksheet.problem import Kind, Mistake, Part
from vibexam.worksheet.tape.formula import changes, downstream, spread
from vibexam.worksheet.tape.quantity import Named

_NOISE = 1e-9
# By the unit asked: the factor that the slip puts in, and what to tell the student.
_UNIT_SLIPS = {
    units.unit("rad/s"): (1 / math.tau, r"That is the frequency in Hz. Multiply by $2\pi$ for rad/s."),
    units.unit("Hz"): (math.tau, r"That is the frequency in rad/s. Divide by $2\pi$ for Hz."),
    units.unit("rpm"): (math.tau / 60, r"That is the speed in rad/s. Multiply by $60/2\pi$ for rpm."),
    units.unit("deg"): (math.pi / 180, "That is the angle in radians, not degrees."),
    units.unit("rad"): (180 / math.pi, "That is the angle in degrees, not radians."),
}


def keys(sheet: Filled, results: Sequence[Named]) -> list[Part]:
    """A part for each result, with its derived band and as yet no prompt, marks or mistakes."""
    spreads = iter(spread(sheet.tape.nodes, [node for result in results for node in result.nodes]))
    return [_key(sheet, result, [next(spreads) for _ in result.entries]) for result in results]


def _key(sheet: Filled, result: Named, spreads: list[float]) -> Part:
    size, powers = result.size, sheet.notation.powers(result.unit)
    largest = max(abs(float(entry)) for entry in result.entries)
    # What cancels exactly comes out as noise, far below the rounding that went into it.
    values = tuple(
        _tidy(float(entry) / size) if abs(float(entry)) > _NOISE * max(largest, width) else 0.0
        for entry, width in zip(result.entries, spreads, strict=True)
    )
    kinds: list[Kind] = ["expression" if powers else "number", "vector", "matrix"]
    part = Part(
        result.name,
        kinds[len(result.shape)],
        prompt="",
        marks=0,
        symbol=result.symbol,
        unit="" if powers else result.unit,
        shape=result.shape,
        values=values,
        mode=result.mode,
        nodes=result.nodes,
        powers=powers,
        factor=sheet.notation.factor(result.unit),
    )
    floors = [NARROWEST * scale for scale in scales(sheet, part)]
    return replace(
        part, tolerances=tuple(_tidy(max(f, s / size)) for f, s in zip(floors, spreads, strict=True))
    )


def _tidy(value: float) -> float:
    return float(f"{value:.12g}")


def scales(sheet: Filled, part: Part) -> list[float]:
    """What each band is a fraction of: its own key or, for a zero or a mode shape, the largest like it."""
    if part.mode:
        return [max(map(abs, row)) or 1.0 for row in part.rows(part.values) for _ in row]
    largest = max(map(abs, part.values))
    if not largest:
        unit = sheet.results[part.name].unit
        kind = units.unit(unit).dimension
        alike = [abs(float(e)) for e in sheet.quantities.values() if units.unit(e.unit).dimension == kind]
        largest = max(alike) / sheet.notation.size(unit) or 1.0
    return [abs(value) or largest for value in part.values]


def width(sheet: Filled, part: Part) -> float:
    """The half-width of the part's widest band, as a fraction."""
    return max(t / scale for t, scale in zip(part.tolerances, scales(sheet, part), strict=True))


def with_tolerance(sheet: Filled, part: Part, fraction: float) -> Part:
    """The part with a band of this fraction, in place of the derived one."""
    return replace(part, tolerances=tuple(_tidy(fraction * s) for s in scales(sheet, part)), derived=False)


def with_mistakes(
    sheet: Filled, parts: Sequence[Part], margins: Sequence[float]
) -> tuple[list[Part], list[str]]:
    """The parts with what each known mistake gives for them, and the mistakes that would pass for the key.

    A mistake must show in the first parts that it reaches, clear of the band widened by its `margin`.
    Further on it may fade; there the answer is simply right.
    """
    asked = [node for part in parts for node in part.nodes]
    formula = sheet.tape.nodes[: max(asked, default=0) + 1]  # later working reaches no part
    found: list[list[Mistake]] = [[] for _ in parts]
    hidden = []
    for slip in slips(sheet, parts):
        new, first = changes(formula, slip.replaced), downstream(formula, slip.replaced, stops=asked)
        reached = shown = passes = False
        for part, margin, mistakes in zip(parts, margins, found, strict=True):
            if new.keys().isdisjoint(part.nodes):
                continue
            reached, size = True, sheet.results[part.name].size
            found_here = [new.get(node, formula[node].value) / size for node in part.nodes]
            noise = _NOISE * max(map(abs, found_here))
            values = tuple(0.0 if abs(value) < noise else _tidy(value) for value in found_here)
            if not all(map(math.isfinite, values)):
                shown = True
            elif not accepts(part, values, margin):
                shown = True
                mistake = Mistake(slip.why, values, tuple(slip.replaced.items()))
                mistakes.append(mistake.carried() if first.isdisjoint(part.nodes) else mistake)
            elif not first.isdisjoint(part.nodes) and not accepts(part, values, widen=1e-6):
                passes = True
        # The exam may ask only for results from which the mistake cancels; no redraw would change that.
        if passes or (reached and not shown and not sheet.request.ask):
            hidden.append(slip.why)
    whole = [(*own, *_unit_mistakes(sheet, part)) for part, own in zip(parts, found, strict=True)]
    return [replace(part, mistakes=each) for part, each in zip(parts, whole, strict=True)], hidden


def felt(sheet: Filled, slip: Slip, parts: Sequence[Part]) -> bool:
    """Whether a mistake lands far from the key in each of the first parts that it reaches."""
    formula = sheet.tape.nodes
    reached = downstream(formula, slip.replaced, stops=[node for part in parts for node in part.nodes])
    first, new = (
        [part for part in parts if not reached.isdisjoint(part.nodes)],
        changes(formula, slip.replaced),
    )
    return bool(first) and not any(
        accepts(
            part,
            [new.get(node, formula[node].value) / sheet.results[part.name].size for node in part.nodes],
            widen=3,
        )
        for part in first
    )


def slips(sheet: Filled, parts: Sequence[Part]) -> Iterator[Slip]:
    """The template's own mistakes, and a missing root wherever an answer is a square root."""
    yield from sheet.slips
    formula = sheet.tape.nodes
    for part in parts:
        roots = [formula[formula[node].args[0]] for node in part.nodes if formula[node].args]
        if len(roots) == len(part.nodes) and all(root.op == "sqrt" for root in roots):
            squares = {node: root.value**2 for node, root in zip(part.nodes, roots, strict=True)}
            yield Slip(squares, "The square root is missing.")


def _unit_mistakes(sheet: Filled, part: Part) -> Iterator[Mistake]:
    """The slips that any template invites. They lie too far from the key to need a redraw."""
    slip = _UNIT_SLIPS.get(units.unit(sheet.results[part.name].unit))
    if slip and any(part.values) and not part.mode:
        yield Mistake(slip[1], tuple(_tidy(value * slip[0]) for value in part.values))
