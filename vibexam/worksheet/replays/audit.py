"""Faults of authorship that one drawn problem can show."""

from collections.abc import Iterator
from typing import Any

from vibexam import units
from vibexam.markup import plain
from vibexam.units import dimension_text, same_dimension
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.draw import Worked
from vibexam.worksheet.filled import Filled, Working
from vibexam.worksheet.problem import Part, Problem
from vibexam.worksheet.tape.formula import Formula
from vibexam.worksheet.tape.notation import exact_tex

from .choices import OPTIONS
from .stated import unstated

_SMALLEST, _LARGEST = 1e-4, 1e7  # of an answer, in the unit asked
_NONE: units.Dimension = (0, 0, 0)


def faults(worked: Worked, problem: Problem) -> Iterator[str]:
    """What is wrong with one draw, a sentence for each."""
    yield from _unit_faults(worked.sheet)
    yield from _untraced(worked.sheet)
    yield from (f"the question never states '{name}'" for name in unstated(worked.sheet, problem))
    for part in problem.parts:
        sizes = [abs(value) for value in part.values if value]
        chosen = not (part.powers or worked.sheet.notation.us)  # the author chooses the SI unit alone
        if sizes and chosen and not _SMALLEST <= max(sizes) <= _LARGEST:
            yield f"'{part.name}' is absurdly small or large; change its unit or the ranges"
        if part.options and part.values:
            yield from _option_faults(part)


def _unit_faults(sheet: Filled) -> Iterator[str]:
    """Steps whose formula does not have the dimension of their unit."""
    formula, declared = (
        sheet.tape.nodes,
        {i: units.unit(each.unit).dimension for i, each in sheet.quantities.items()},
    )
    for result in sheet.results.values():
        where = f"{sheet.origins[result.name]}: step '{result.name}'"
        for node in (formula[index] for index in result.nodes if formula[index].args):
            try:
                found = _dimension(formula, node.args[0], declared, {})
            except ValueError as error:
                yield f"{where} {error}"
                continue
            if found is not None and not same_dimension(found, units.unit(result.unit).dimension):
                unit = result.entries[0].unit
                fault = f"{where} is said to be in '{unit}', but its formula gives {dimension_text(found)}"
                if unit == "g" and same_dimension(found, units.unit("gn").dimension):
                    fault += ". The unit 'g' is grams: write 'gn' for multiples of gravity"
                yield fault


def _dimension(
    formula: Formula, index: int, declared: dict[int, units.Dimension], known: dict[int, Any]
) -> units.Dimension | None:
    """None for a bare number, which may stand for anything in a sum or by itself."""
    node = formula[index]
    if index in declared or not node.args:
        return declared.get(index)
    if index not in known:
        args = [_dimension(formula, arg, declared, known) for arg in node.args]
        known[index] = _combined(node.op, args, formula[node.args[-1]].value)
    return known[index]


def _combined(op: str, args: list[units.Dimension | None], last: float) -> units.Dimension | None:
    present = [each for each in args if each is not None]
    if not present:
        return None
    a, b = args[0] or _NONE, args[-1] or _NONE
    if op in ("add", "sub", "settle", "atan2", "neg", "abs"):
        if not same_dimension(present[0], present[-1]):
            raise ValueError(f"combines {dimension_text(present[0])} with {dimension_text(present[-1])}")
        return _NONE if op == "atan2" else present[0]
    if op in ("mul", "div", "pow", "sqrt"):
        p, r = {"mul": (1, 1), "div": (1, -1), "pow": (last, 0), "sqrt": (0.5, 0)}[op]
        return (p * a[0] + r * b[0], p * a[1] + r * b[1], p * a[2] + r * b[2])
    if not same_dimension(a, _NONE):
        raise ValueError(f"takes the {op} of {dimension_text(a)}")
    return _NONE


def _untraced(sheet: Filled) -> Iterator[str]:
    """Printed formulas with a long number in them: working that was done out of the worksheet's sight."""
    formula = sheet.tape.nodes
    for item in sheet.solution:
        if not isinstance(item, Working) or item.formula is not None or item.result.mode:
            continue
        waiting, seen = (
            [arg for index in item.result.nodes for arg in formula[index].args],
            set(sheet.quantities),
        )
        while waiting:
            if (index := waiting.pop()) in seen:
                continue
            seen.add(index)
            node = formula[index]
            waiting += node.args[:1] if node.op == "settle" else node.args
            if node.op == "number" and exact_tex(node.value) is None:
                yield (
                    f"{item.origin}: step '{item.result.name}' holds a number worked out elsewhere. "
                    "Use the kit's functions rather than math's, or q.constant"
                )


def _option_faults(part: Part) -> Iterator[str]:
    if len({plain(option.text) for option in part.options}) != OPTIONS:
        yield f"'{part.name}' does not have {OPTIONS} different options"
    for option in part.options:
        if accepts(part, option.values) != option.right:
            yield f"an option of '{part.name}' is on the wrong side of the band"
