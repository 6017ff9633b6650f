"""Numbers and units as they print: halves round up, and nothing shows as -0 or 0.30000000000000004."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SPACE = "\N{NO-BREAK SPACE}"


@lru_cache(maxsize=16)
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def _decimal(value: float, digits: int) -> Decimal:
    # Twelve figures first, so that 2.675, stored as 2.67499..., rounds as it reads.
    return _context(digits).create_decimal(f"{float(value):.11e}") if value else Decimal(0)


def rounded(value: float, digits: int = 3) -> float:
    """The value to so many significant figures."""
    return float(_decimal(value, digits))


def _split(value: float, digits: int, zeros: bool) -> tuple[str, int]:
    """The digits to print, and the power of ten beside them (0 for none)."""
    number = _decimal(value, digits)
    power = 0 if -4 < number.adjusted() < 6 else number.adjusted()
    text = f"{number.scaleb(-power):f}"
    return (text if zeros or "." not in text else text.rstrip("0").rstrip(".")), power


def figures(value: float, digits: int = 4, zeros: bool = False) -> str:
    """As it would be typed: `-0.35`, `2.5e-5`. With `zeros`, trailing zeros stay: `20.0`."""
    text, power = _split(value, digits, zeros)
    return f"{text}e{power}" if power else text


def number_text(value: float, digits: int = 4, zeros: bool = False) -> str:
    """For running text: `−0.35`, `2.5 × 10⁻⁵`."""
    text, power = _split(value, digits, zeros)
    text = text.replace("-", "−")
    return f"{text}{_SPACE}×{_SPACE}10{str(power).translate(_SUPERSCRIPT)}" if power else text


def number_tex(value: float, digits: int = 4, zeros: bool = False) -> str:
    """For a formula."""
    text, power = _split(value, digits, zeros)
    return rf"{text} \times 10^{{{power}}}" if power else text


@lru_cache(maxsize=256)
def unit_text(unit: str) -> str:
    """`kg m^2` as `kg·m²`, `um` as `µm`, `deg` as `°`."""
    if unit == "Mpsi":
        return f"×{_SPACE}10⁶{_SPACE}psi"
    unit = re.sub(r"\^(-?\d)", lambda match: match[1].translate(_SUPERSCRIPT), "g" if unit == "gn" else unit)
    return re.sub(r"\bu(?=m\b|s\b|rad\b)", "µ", unit).replace("deg", "°").replace(" ", "·")


@lru_cache(maxsize=256)
def unit_tex(unit: str) -> str:
    """The unit as it follows a number in a formula, with the space between them."""
    if unit == "Mpsi":
        return r" \times 10^{6}\ \mathrm{psi}"
    if unit in ("", "deg", "%", "gn"):
        return {"": "", "deg": r"^{\circ}", "%": r"\,\%", "gn": r"\,g"}[unit]
    unit = re.sub(r"\bu(?=m\b|s\b|rad\b)", "µ", re.sub(r"\^(-?\d)", r"^{\1}", unit))
    return r"\ \mathrm{" + unit.replace(" ", r"{\cdot}") + "}"


def with_unit_tex(tex: str, unit: str) -> str:
    """A value and its unit. The degree's raised sign cannot follow a power or a transpose without braces."""
    return (f"{{{tex}}}" if unit == "deg" and "^" in tex else tex) + unit_tex(unit)
