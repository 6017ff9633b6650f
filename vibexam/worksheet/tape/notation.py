"""How names and values are written: in units, or in the symbolic form as multiples of symbols."""

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

from vibexam import units

GRAVITY = 9.81
US_GRAVITY = 386.1 * units.unit("in").factor

_GREEK = set(
    "alpha beta gamma delta Delta epsilon zeta eta theta Theta kappa lambda mu nu xi pi rho sigma tau "  # noqa: SIM905
    "phi Phi psi omega Omega".split()
)
_COHERENT = ("", "kg", "m", "s", "N", "Pa", "J", "W", "rad", "rad/s", "Hz", "m/s")
# What a fraction may be a multiple of: its value, its LaTeX above or below the line, the largest denominator.
_PI = {1: r"\pi", 2: r"\pi^2", 4: r"\pi^4"}
_EXACT = [
    (1.0, "", "", 20_000),
    *((math.pi**n, tex, "", 400) for n, tex in _PI.items()),
    *((math.pi**-n, "", tex, 400) for n, tex in _PI.items()),
    *((math.sqrt(n), rf"\sqrt{{{n}}}", "", 12) for n in (2, 3)),
]


@lru_cache(maxsize=1024)
def symbol_for(name: str) -> str:
    r"""The LaTeX that a name suggests: `omega_n` is `\omega_{n}`, and `T_max` is `T_{\mathrm{max}}`."""

    def word(text: str) -> str:
        if text in _GREEK:
            return "\\" + text
        return (
            text if len(text) == 1 or text.isdigit() or text in ("EI", "GJ", "EA") else rf"\mathrm{{{text}}}"
        )

    base, *lower = name.split("_")
    return word(base) + (f"_{{{','.join(map(word, lower))}}}" if lower else "")


@lru_cache(maxsize=1024)
def indexed(symbol: str, index: str) -> str:
    """A symbol with an entry's number added to its subscript."""
    if match := re.fullmatch(r"(.*)_(?:\{(.*)\}|(\w))", symbol):
        return f"{match[1]}_{{{match[2] or match[3]},{index}}}"
    return f"{symbol}_{{{index}}}"


@lru_cache(maxsize=256)
def coherent(unit: str) -> str:
    """The SI unit of the same quantity: `kN/m` gives `N/m`, and `rpm` gives `rad/s`."""

    def base(match: re.Match[str]) -> str:
        kind = units.unit(match[0])[1:]
        return next((name for name in _COHERENT if units.unit(name)[1:] == kind), match[0])

    return re.sub(r"[A-Za-zµ%]+", base, unit)


@lru_cache(maxsize=256)
def is_decimal(unit: str) -> bool:
    """Whether a value has the same digits in this unit as in SI."""
    return _is_power_of_ten(units.unit(unit).factor)


def _is_power_of_ten(ratio: float) -> bool:
    power = math.log10(ratio)
    return abs(power - round(power)) < 1e-9


def _is_rounded(value: float, digits: int) -> bool:
    """Whether figures are lost in printing it. Then trailing zeros say so: 12.00, against an exact 12."""
    return abs(float(f"{value:.{digits - 1}e}") - value) > 1e-7 * abs(value)


def number_tex(value: float, digits: int = 4) -> str:
    """LaTeX, with trailing zeros only if it has been rounded."""
    return units.number_tex(value, digits, _is_rounded(value, digits))


def number_text(value: float, digits: int = 4) -> str:
    """As `number_tex`, for running text."""
    return units.number_text(value, digits, _is_rounded(value, digits))


def with_unit(number: str, unit: str) -> str:
    """For running text, held together on one line."""
    return number + ("" if unit in ("", "deg") else "\N{NO-BREAK SPACE}") + units.unit_text(unit)


def fraction(value: float, largest: int) -> Fraction | None:
    """The fraction that the value is, with a denominator up to `largest`; a key has only 12 figures of it."""
    ratio = Fraction(value).limit_denominator(largest)
    same = abs(ratio - value) < 1e-13 * abs(value) or float(f"{float(ratio):.12g}") == value
    return ratio if same and 0 < abs(ratio.numerator) < 100_000 else None


@lru_cache(maxsize=1024)
def exact_tex(value: float) -> str | None:
    r"""A number as a textbook would write it exactly (`48`, `\frac{1}{3}`, `2\pi`), if it can be."""
    if abs(float(f"{value:.4e}") - value) <= 1e-13 * abs(value):
        return units.number_tex(value, 5)
    for factor, above, below, largest in _EXACT:
        if ratio := fraction(abs(value) / factor, largest):
            top, bottom = (
                ("" if count == 1 and tex else str(count)) + tex
                for count, tex in ((ratio.numerator, above), (ratio.denominator, below))
            )
            return ("-" if value < 0 else "") + (top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}")
    return None


def coefficient_tex(value: float, digits: int = 4) -> str:
    """What multiplies some symbols. A quarter of m is a fraction, since `0.25 m` reads as metres."""
    if (ratio := fraction(value, 64)) and ratio.denominator > 1:
        return ("-" if value < 0 else "") + rf"\frac{{{abs(ratio.numerator)}}}{{{ratio.denominator}}}"
    return exact_tex(value) or number_tex(value, digits)


def fractions_tex(values: Sequence[float]) -> list[str] | None:
    """Each value as `31/70`, if all are fractions and some have no short decimal."""
    ratios = [fraction(value, 20_000) if value else 0 for value in values]
    if None in ratios or not any(_is_rounded(value, 4) for value in values):
        return None
    return [str(ratio) for ratio in ratios]


@lru_cache(maxsize=256)
def _powers(symbols: tuple[tuple[str, str], ...], unit: str) -> dict[str, float]:
    """The one product of the symbols that has this unit's dimension, by Buckingham's theorem."""
    import sympy

    basis = sympy.Matrix([units.unit(each).dimension for _, each in symbols]).T
    names = [name for name, _ in symbols]
    try:
        powers, free = basis.gauss_jordan_solve(sympy.Matrix(units.unit(unit).dimension))
    except ValueError:
        raise ValueError(f"no product of the symbols {', '.join(names)} is measured in {unit}") from None
    if free:
        raise ValueError(f"the symbols {', '.join(names)} must have independent dimensions")
    return {name: float(power) for name, power in zip(names, powers, strict=True) if power}


def _product_tex(powers: Mapping[str, float], ratio: Fraction = Fraction(1)) -> str:
    """The symbols with their powers. Unless they are under a root, the ratio joins their fraction."""
    root = any(power % 1 for power in powers.values())

    def side(sign: int, count: int) -> str:
        raised = [(symbol_for(name), sign * power * (1 + root)) for name, power in powers.items()]
        symbols = [s if p == 1 else f"{s}^{{{p:g}}}" for s, p in raised if p > 0]
        return " ".join(([str(count)] if count > 1 else []) + symbols) or "1"

    top, bottom = side(1, abs(ratio.numerator)), side(-1, ratio.denominator)
    tex = top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"
    return ("-" if ratio < 0 else "") + (rf"\sqrt{{{tex}}}" if root else tex)


class Notation:
    """Writes SI values in their units or, given symbols, as coefficients.

    In the symbolic form every symbol is 1, so each value is its own coefficient.
    `shown` turns a template's unit into the paper's; the other methods print in the unit that they are given.
    """

    def __init__(self, symbols: Mapping[str, str] | None = None, us: bool = False) -> None:
        self.symbols, self.us = tuple((symbols or {}).items()), us
        self._metre = ""  # what stands for metres, throughout a US problem

    def shown(self, unit: str, given: bool = False, long: bool = False) -> str:
        """The unit on the paper. The first length in metres says, by `long`, whether all are in feet."""
        if self.us and unit == "m":
            self._metre = self._metre or ("ft" if long else "in")
            return self._metre
        return units.customary(unit, given) if self.us else unit

    def coherent(self, unit: str) -> str:
        """The unit in which the same quantity goes into a formula."""
        return units.inch_pound(unit) if self.us and any(units.unit(unit).dimension[:2]) else coherent(unit)

    def scale(self, unit: str) -> float:
        """What one of the unit is in the numbers that go into a formula."""
        return self.size(unit) / self.sizes(unit)[0] if self.us else self.size(unit)

    def is_decimal(self, unit: str) -> bool:
        """Whether a value has the same digits in this unit as in a formula."""
        return _is_power_of_ten(self.scale(unit)) if self.us else is_decimal(unit)

    def sizes(self, unit: str) -> tuple[float, ...]:
        """For the node of a quantity in this unit."""
        return units.system_sizes(unit) if self.us else ()

    def powers(self, unit: str) -> dict[str, float]:
        """Empty where the value stays a plain number."""
        return _powers(self.symbols, unit) if self.symbols and any(units.unit(unit).dimension) else {}

    def factor(self, unit: str) -> str:
        """LaTeX for the symbols that a value in this unit multiplies; empty if there are none."""
        return _product_tex(powers) if (powers := self.powers(unit)) else ""

    def size(self, unit: str) -> float:
        """What one of the unit is in the worksheet's numbers."""
        return 1.0 if self.powers(unit) else units.unit(unit).factor

    def tex(self, value: float, unit: str, digits: int = 4, bare: bool = False) -> str:
        """For a formula. A `bare` value is in the coherent unit, which is left off."""
        value = float(value)
        if factor := self.factor(unit):
            if not factor.startswith(r"\sqrt") and (ratio := fraction(value, 1000)):
                return _product_tex(self.powers(unit), ratio)
            number = coefficient_tex(value, digits)
            if number in ("0", "1", "-1"):
                return {"0": "0", "1": factor, "-1": f"-{factor}"}[number]
            # Closed up, as `2 m` reads as metres; but `2` against a fraction would read as a mixed number.
            return number + (r"\," if factor.startswith((r"\frac", r"\sqrt")) else " ") + factor
        if bare:
            return number_tex(value / self.sizes(unit)[0] if self.us else value, digits)
        return units.with_unit_tex(number_tex(value / self.size(unit), digits), unit)

    def text(self, value: float, unit: str, digits: int = 4) -> str:
        """Markup for running text, where a fraction lies flat: `3L/4`."""
        if factor := self.factor(unit):
            ratio = fraction(float(value), 64)
            if ratio and ratio > 0 and ratio.denominator > 1 and not factor.startswith((r"\frac", r"\sqrt")):
                return f"${ratio.numerator if ratio.numerator > 1 else ''}{factor}/{ratio.denominator}$"
            return f"${self.tex(value, unit, digits)}$"
        return with_unit(number_text(float(value) / self.size(unit), digits), unit)
