"""Text that holds a number but does not commit to it: a tolerance, a bound, a denial or a range."""

import math
import re

from .normalising import Unreadable, letters

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"\s*({_NUMBER})\s*([^\W\d][^\d()*^+-]*|[%°])?\s*")
_HEDGES = {
    re.compile(r"\+ ?/? ?-|- ?/ ?\+|-\+"): "it gives a tolerance, not one number",
    re.compile(r"(?<![-=])[<>!/] ?=[^=]*$|=/?[<!/]=?[^=]*$"): "it is an inequality, not one number",
    re.compile(
        r"(?i)\b(?:not|isn'?t|than|at least|at most|between|up to)(?: or| equals?| to)* ?[=:][^=:]*$"
    ): "it gives a bound or a denial, not one number",
    re.compile(r"(?i)\d[^\d=]{0,12}\b(?:or|to)\s*=[^=]*$"): "it holds more than one answer",
}
_CONVERSIONS = (1, math.tau, 60, math.tau / 60, math.pi / 180)  # each with any power of ten


def refuse_hedges(text: str) -> None:
    """Raise `Unreadable` where reading only what follows the last `=`, or doing the sum, would mislead."""
    spelled = letters(text)
    for pattern, why in _HEDGES.items():
        if pattern.search(spelled):
            raise Unreadable(why)
    sides = [_QUANTITY.fullmatch(side) for side in re.split(r"[-=]+>|=+", spelled)[-2:]]
    if (
        len(sides) == 2
        and sides[0]
        and sides[1]
        and not _may_be_equal(sides[0], sides[1], "~" in text or "～" in text)
    ):
        raise Unreadable("it holds two different numbers, or a range")


def _may_be_equal(first: re.Match[str], last: re.Match[str], tilde: bool) -> bool:
    """Whether the last of two numbers can be the first, rounded or in another unit."""
    a, b = (abs(float(side[1].replace(",", "."))) for side in (first, last))
    units = [(side[2] or "").strip() for side in (first, last)]
    if units[0] and units[0] != units[1]:  # or a part's label, as in "1a = 80"
        return True
    if math.isclose(a, b, rel_tol=0.05):
        return True
    if tilde or units[0] == units[1] or not (0 < a < math.inf and 0 < b < math.inf):
        return False
    powers = (math.log10(a) - math.log10(b) + sign * math.log10(c) for c in _CONVERSIONS for sign in (1, -1))
    return any(abs(power - round(power)) < 0.01 for power in powers)
