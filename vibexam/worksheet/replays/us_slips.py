"""A template's mistakes as a student makes them in US units, and those that only US units invite."""

import math
from collections.abc import Iterator

from vibexam import units
from vibexam.markup import plain
from vibexam.worksheet.filled import Filled, Slip
from vibexam.worksheet.tape.formula import Formula
from vibexam.worksheet.tape.notation import GRAVITY, US_GRAVITY, exact_tex
from vibexam.worksheet.tape.sizes import inch_size
from vibexam.worksheet.tape.trace import Traced

_INCH = units.unit("in").factor
_LBM = "A mass in lbm must be divided by $g$ = 386.1 in/s² before it is used with pounds and inches."
_FEET = "A length in feet must be changed to inches before it is used with the other data."
_G_IN_FEET = "With lengths in inches, $g$ is 386.1 in/s², not 32.2 ft/s²."


def convert_slips(sheet: Filled) -> None:
    """Drop the mistakes that speak of SI units, restate the rest, and add those of US units."""
    sheet.slips, sheet.incidental = (
        [
            Slip({node: _wrong(sheet, node, value) for node, value in slip.replaced.items()}, slip.why)
            for slip in slips
            if not units.metric_words(plain(slip.why))
        ]
        for slips in (sheet.slips, sheet.incidental)
    )
    sheet.incidental += _of_units(sheet)


def _wrong(sheet: Filled, node: int, wrong: float) -> float:
    """A slip of dimension, such as a weight for a mass, is out by another factor in other units."""
    formula = sheet.tape.nodes
    right = formula[node].value
    for g in (GRAVITY, US_GRAVITY):
        for power in (1, -1, 0.5, -0.5):
            if math.isclose(wrong, right * g**power, rel_tol=1e-9):
                return right * (US_GRAVITY / _INCH) ** power
    if isinstance(wrong, Traced) and _is_whole(formula, wrong.index):
        return float(wrong) * inch_size(formula[node]) / inch_size(formula[wrong.index])
    return float(wrong)


def _is_whole(formula: Formula, index: int) -> bool:
    """Whether its dimension is known: no number in it was worked out elsewhere."""
    node = formula[index]
    if node.op in ("given", "constant", "step"):
        return True
    if not node.args:
        return node.op == "number" and node.value != GRAVITY and exact_tex(node.value) is not None
    return all(_is_whole(formula, arg) for arg in node.args)


def _of_units(sheet: Filled) -> Iterator[Slip]:
    givens = [entry for given in sheet.givens.values() for entry in given.entries if entry]
    if masses := [each for each in givens if each.shown.startswith("lbm")]:
        yield Slip({each.index: float(each) * US_GRAVITY / _INCH for each in masses}, _LBM)
    if lengths := [each for each in givens if each.shown == "ft"]:
        yield Slip({each.index: float(each) / 12 for each in lengths}, _FEET)
    for g in sheet.constants:
        yield Slip({g.index: float(g) / 12}, _G_IN_FEET)
