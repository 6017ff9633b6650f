"""One given: the unit that it is printed in, and the values that it is drawn from."""

import math
from collections.abc import Sequence

from vibexam import units
from vibexam.markup import plain
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.tape.formula import Impossible
from vibexam.worksheet.tape.notation import coherent, is_decimal, number_text, with_unit

from . import pins
from .own_range import own_range
from .ranges import Range, round_between
from .us_values import in_us, is_long

_FAR = 10  # times the ends of a range
_QUOTABLE = ("Hz", "kHz", "rpm", "rad/s", "deg", "rad", "km/h", "min")  # beside the template's own and SI
_MILLION_PSI = units.unit("Mpsi").factor


class Datum:
    """What a template declared, as this request pins it, ranges it or converts it."""

    def __init__(self, filled: Filled, name: str, unit: str, values: Range, allow: pins.Allow) -> None:
        self._filled, self._notation, request = filled, filled.notation, filled.request
        self.name, self._unit, self._values, self._allow = name, unit, values, allow
        self._setting = request.given.get(name, request.ranges.get(name))
        self._written = pins.written(self._setting)
        self.shown = self._shown()

    def _shown(self) -> str:
        """A US unit as the exam wrote it, the template's own for an SI one, and else the paper's."""
        unit, written = self._unit, self._written
        if self._notation.symbols or not (written or self._notation.us) or not units.has_system(unit):
            return unit
        own = units.spelled(written[-1], unit) if written else ""
        long = own == "ft" if own else unit == "m" and is_long(self._values)
        usual = self._notation.shown(unit, given=True, long=long)
        if written and not any(map(units.is_customary, written)):
            return unit
        return own or usual

    def options(self, multiples: Range, least: int = 1) -> tuple[Sequence[float], float]:
        """At least so many values to draw from, and what one of their unit is in the worksheet's numbers."""
        ranges, size = self._filled.request.ranges, self._notation.size(self._unit)
        values = multiples if self._notation.powers(self._unit) else self._values
        if self.name in ranges:
            values, size = own_range(self.name, ranges[self.name], self._unit, self._allow), 1.0
            self._doubt_bare(values)
        if self.shown != self._unit and not self._written:
            us_size = self._notation.size(self.shown)
            options, size = in_us(values, size, us_size, least), us_size
        else:
            options = values.shown(size) if isinstance(values, round_between) else values
        if len(options) < least:
            raise Impossible(f"the range of '{self.name}' must have enough values to draw from")
        return options, size

    def printed(self, value: float) -> tuple[str, str, int]:
        """The unit that the template sees, the unit on the paper, and the most figures to print."""
        unit, shown = self._unit, self.shown
        if shown == "psi" and value >= _MILLION_PSI:
            shown = "Mpsi"
        if not self._filled.request.sets(self.name) or is_decimal(shown):
            return unit, shown, 9
        number = value / self._notation.size(shown)
        if shown != unit:
            return unit, shown, 9 if _is_round(number, 7) else 5
        # 314.159265 rad/s is 3000 rpm, but 300 rad/s would only be obscured in rpm.
        if _is_round(number, 5):
            return unit, shown, 5
        return coherent(unit), self._notation.coherent(unit), 9

    def quoted(self, value: float, shown: str) -> str:
        """As the exam wrote it, such as `4 Hz` or `1/12`, if it has no short decimal in the unit shown."""
        if self._notation.symbols or _is_round(value / self._notation.size(shown), 7):
            return ""
        for number, unit in pins.spellings(self._setting):
            unit = unit or next(reversed(self._written), "")  # a list's last unit serves for all
            size = pins.number(self.name, f"1 {unit}", self._unit, "any")
            name = self._named(size, shown)
            if name is None:
                continue
            if "/" in number and math.isclose(value, size * pins.number(self.name, number, "", "any")):
                return with_unit(number.replace("-", "−", 1) if value < 0 else number, name)
            if unit and _is_round(value / size, 7):
                return with_unit(number_text(value / size, 7), name)
        return ""

    def _named(self, size: float, shown: str) -> str | None:
        """The usual name of a unit of this size. What the exam typed is never printed as markup."""
        own = units.unit(self._unit)
        for name in (shown, coherent(self._unit), *_QUOTABLE):
            unit = units.unit(name)
            if unit.dimension == own.dimension and math.isclose(size, units.convert(own.factor, unit, own)):
                return name
        return None

    def doubt(self, pinned: list[float]) -> None:
        """A bare number far outside the usual range was most likely meant in the unit that is printed."""
        self._doubt_bare(pinned)
        values, size = self._values, self._notation.size(self._unit)
        usual = [
            abs(v) * size for v in (values.shown(size) if isinstance(values, round_between) else values) if v
        ]
        if self._notation.symbols or not usual:
            return
        low, high = min(usual), max(usual)
        if odd := [value for value in pinned if value and not low / _FAR <= abs(value) <= high * _FAR]:
            digits = 4 if self.shown == self._unit else 3
            shown, least, most = (
                plain(self._notation.text(v, self.shown, digits)) for v in (odd[0], low, high)
            )
            meant = f'; a bare number is SI, so you may mean "{odd[0]:g} {self.shown}"'
            hint = meant if size != 1 and self.shown == self._unit and not self._written else ""
            self._filled.doubts.append(
                f"'{self.name}' is {shown}, far from the usual {least} to {most}{hint}"
            )

    def _doubt_bare(self, values: Sequence[float]) -> None:
        """On a US paper, a bare number may well have been meant in US units."""
        if self.shown != self._unit and not self._written and any(values):
            self._filled.doubts.append(
                f"'{self.name}' has no unit, so it is taken in {coherent(self._unit)} and converted. "
                f'To keep your numbers, write them like "2.5 {self.shown}"'
            )


def _is_round(number: float, digits: int) -> bool:
    return abs(units.rounded(number, digits) - number) <= 10.0 ** -(digits + 2) * abs(number)
