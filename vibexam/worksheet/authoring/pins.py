"""Reading the values that an instructor pins: a bare number is SI, and a string may carry a unit."""

import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import Any, Literal

from vibexam import units
from vibexam.errors import InputError

Allow = Literal["positive", "zero", "any"]
MOST_ENTRIES = 12

_FRACTION = r"(?:\d{1,9}[ -])?\d{1,9}/[1-9]\d{0,8}(?![\d.])"
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"\s*([-+]?(?:{_FRACTION}|{_DECIMAL}))\s*(.*?)\s*", re.DOTALL)


def entries(name: str, pin: Any) -> list[Any]:
    """The entries of a pinned list. In `"3, 2, 1 kN/m"` the last entry's unit serves for all."""
    if isinstance(pin, str):
        found = re.split(r"[,;]", re.sub(r"[\[\]]", "", pin))
        parts = [_QUANTITY.fullmatch(entry) for entry in found]
        if parts[-1] and all(part and not part[2] for part in parts[:-1]):
            found = [f"{entry} {parts[-1][2]}" for entry in found[:-1]] + found[-1:]
    else:
        found = list(pin) if hasattr(pin, "__len__") and not isinstance(pin, dict) else [pin]
    if not 1 <= len(found) <= MOST_ENTRIES:
        raise InputError(f"'{name}' has {len(found)} values. Give from 1 to {MOST_ENTRIES}.")
    return found


def number(name: str, pin: Any, unit: str, allow: Allow) -> float:
    """One pinned value, in SI."""
    like = units.customary(unit, given=True) if any(map(units.is_customary, written(pin))) else unit
    example = f'"2.5 {like}"' if unit else "0.25"
    if isinstance(pin, str) and (match := _QUANTITY.fullmatch(pin.replace("−", "-"))):
        value = _value(match[1])
        if match[2]:
            wanted = units.unit(unit)
            fitting = [each for each in units.readings(match[2]) if each.dimension == wanted.dimension]
            if not fitting:
                raise InputError(f"'{name}' {_misfit(match[2], unit)}. Write it like {example}.")
            value = units.convert(value, fitting[0], wanted) * wanted.factor
    elif isinstance(pin, Real) and not isinstance(pin, bool):
        value = float(pin) if abs(pin) < 1e300 else math.inf  # type: ignore[operator]
    else:
        raise InputError(f"'{name}' must be one number, not {str(pin)[:40]!r}. Write it like {example}.")
    if value and not 1e-20 < abs(value) < 1e20:
        raise InputError(f"'{name}' is {value:g}. Give a size between 1e-20 and 1e20.")
    if allow != "any" and (value < 0 or (value == 0 and allow == "positive")):
        least = "more than zero" if allow == "positive" else "zero or more"
        raise InputError(f"'{name}' is {pin.strip() if written(pin) else f'{value:g}'}. It must be {least}.")
    return value


def _value(text: str) -> float:
    """A decimal, or a fraction as inches are written: `3/4`, `1 1/2`."""
    if "/" not in text:
        return float(text)
    *whole, above, below = map(float, re.findall(r"\d+", text))
    return (-1 if text.startswith("-") else 1) * (sum(whole) + above / below)


def _misfit(rest: str, unit: str) -> str:
    """What is wrong with the text that follows a pin's number."""
    if re.match(r"[,;]\s*[-+\d]", rest):
        return "must be one number, with no comma in it"
    if not units.readings(rest):
        return f"has '{rest[:30]}' after its number, which is not a known unit"
    return f"cannot be measured in '{rest[:30]}'" if unit else f"is a pure number, not one of '{rest[:30]}'"


def size(pin: Any, unit: str) -> float:
    """In SI, the unit that a good pin is written in; for a bare number, the unit that is printed."""
    match = _QUANTITY.fullmatch(pin) if isinstance(pin, str) else None
    return number("", f"1 {match[2]}", unit, "any") if match and match[2] else units.unit(unit).factor


def spellings(pin: Any) -> list[tuple[str, str]]:
    """The number and the unit, if any, of each entry that a pin, a list or a range writes as text."""
    if isinstance(pin, Mapping):
        pin = [pin.get("from"), pin.get("to")]
    if isinstance(pin, list | tuple):
        return [spelling for each in pin for spelling in spellings(each)]
    texts = re.split(r"[,;]", re.sub(r"[\[\]]", "", pin.replace("−", "-"))) if isinstance(pin, str) else []
    return [(match[1], match[2]) for match in map(_QUANTITY.fullmatch, texts) if match]


def written(pin: Any) -> list[str]:
    """The units that a pin, a list or a range is written in."""
    return [unit for _, unit in spellings(pin) if unit and units.readings(unit)]


def spelled(option: object) -> str:
    """An option as an exam file writes it."""
    return str(option).lower() if isinstance(option, bool) else str(option)


def same(option: object, pin: object) -> bool:
    """Whether a pin names an option, from TOML, Python or the command line."""

    def folded(value: object) -> str:
        return re.sub(r"[ _]", "-", str(value).strip().lower()).removesuffix(".0")

    return folded(option) == folded(pin)
