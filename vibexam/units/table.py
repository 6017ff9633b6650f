"""The table of units, and how a written unit is read.

Coherent SI here means rad/s for what is measured in rad/s or rpm, and Hz for what is measured in Hz.
In a template's unit, everything after a `/` is in the denominator.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from math import dist, pi
from typing import Literal, NamedTuple

from vibexam.errors import InputError

Dimension = tuple[float, float, float]  # the powers of mass, length and time


def same_dimension(a: Dimension, b: Dimension) -> bool:
    """Roots leave rounding in the powers."""
    return dist(a, b) < 1e-9


def dimension_text(dimension: Dimension) -> str:
    """In SI's base units, for a message."""
    powers = zip(("kg", "m", "s"), dimension, strict=True)
    return " ".join(name if p == 1 else f"{name}^{p:g}" for name, p in powers if p) or "a pure number"


class Unit(NamedTuple):
    factor: float  # its size in coherent SI
    dimension: Dimension = (0, 0, 0)
    radians: int = 0  # the power of an angle that SI counts in radians
    cycles: int = 0  # the power of an angle that SI counts in cycles

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        M, L, T = (a + power * b for a, b in zip(self.dimension, other.dimension, strict=True))
        return Unit(
            self.factor * other.factor**power,
            (M, L, T),
            self.radians + power * other.radians,
            self.cycles + power * other.cycles,
        )


_MASS, _LENGTH, _TIME, _RATE = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, -1)
_FORCE, _STRESS, _ENERGY, _POWER = (1, 1, -2), (1, -1, -2), (1, 2, -2), (1, 2, -3)
_ACCELERATION = (0, 1, -2)
_INCH, _POUND = 0.0254, 0.45359237
_POUND_FORCE = 9.80665 * _POUND
_PREFIXES = {"G": 1e9, "M": 1e6, "k": 1e3, "c": 1e-2, "m": 1e-3, "μ": 1e-6, "u": 1e-6, "n": 1e-9}
_SPELLED_PREFIXES = {"kilo": 1e3, "centi": 1e-2, "milli": 1e-3, "micro": 1e-6}

# Each row: the symbol that takes prefixes, its other spellings, the prefixes it takes, and the unit.
_ROWS = [
    ("m", "metre metres meter meters", "kcmμun", Unit(1, _LENGTH)),
    ("micron", "microns", "", Unit(1e-6, _LENGTH)),
    ("g", "gram grams gm", "k", Unit(1e-3, _MASS)),
    ("t", "tonne tonnes", "", Unit(1e3, _MASS)),
    ("kgs", "", "", Unit(1, _MASS)),
    ("s", "sec secs second seconds", "mμu", Unit(1, _TIME)),
    ("min", "mins minute minutes", "", Unit(60, _TIME)),
    ("h", "hr hour hours", "", Unit(3600, _TIME)),
    ("N", "newton newtons", "GMkm", Unit(1, _FORCE)),
    ("kgf", "", "", Unit(9.80665, _FORCE)),
    ("Pa", "pascal pascals", "GMk", Unit(1, _STRESS)),
    ("J", "joule joules", "km", Unit(1, _ENERGY)),
    ("W", "watt watts", "km", Unit(1, _POWER)),
    ("rad", "rads radian radians", "mμu", Unit(1, radians=1)),
    ("deg", "° degs degree degrees", "", Unit(pi / 180, radians=1)),
    ("rev", "revs revolution revolutions", "", Unit(2 * pi, radians=1)),
    ("rpm", "", "", Unit(2 * pi / 60, _RATE, radians=1)),
    ("rps", "", "", Unit(2 * pi, _RATE, radians=1)),
    ("cycle", "cycles cyc oscillation oscillations", "", Unit(1, cycles=1)),
    ("Hz", "hertz cps", "k", Unit(1, _RATE, cycles=1)),
    ("cpm", "", "", Unit(1 / 60, _RATE, cycles=1)),
    ("kmph", "kph", "", Unit(1 / 3.6, (0, 1, -1))),
    ("%", "percent", "", Unit(0.01)),
    ("gn", "", "", Unit(9.81, _ACCELERATION)),
    ("in", "inch inches", "", Unit(_INCH, _LENGTH)),
    ("ft", "foot feet", "", Unit(12 * _INCH, _LENGTH)),
    ("mil", "mils thou", "", Unit(_INCH / 1000, _LENGTH)),
    ("mph", "", "", Unit(0.44704, (0, 1, -1))),
    ("lbf", "lb lbs pound pounds", "", Unit(_POUND_FORCE, _FORCE)),
    ("ozf", "oz ounce ounces", "", Unit(_POUND_FORCE / 16, _FORCE)),
    ("kip", "kips", "", Unit(1000 * _POUND_FORCE, _FORCE)),
    ("lbm", "", "", Unit(_POUND, _MASS)),
    ("ozm", "", "", Unit(_POUND / 16, _MASS)),
    ("slug", "slugs", "", Unit(_POUND_FORCE / (12 * _INCH), _MASS)),
    ("psi", "", "kM", Unit(_POUND_FORCE / _INCH**2, _STRESS)),
    ("ksi", "", "", Unit(1000 * _POUND_FORCE / _INCH**2, _STRESS)),
    ("hp", "horsepower", "", Unit(550 * 12 * _INCH * _POUND_FORCE, _POWER)),
]


def _names() -> dict[str, Unit]:
    names: dict[str, Unit] = {}
    for symbol, spellings, prefixes, base in _ROWS:
        sizes = dict.fromkeys((symbol, *spellings.split()), 1.0)
        sizes |= {prefix + symbol: _PREFIXES[prefix] for prefix in prefixes}
        if prefixes:
            sizes |= {p + name: size for p, size in _SPELLED_PREFIXES.items() for name in spellings.split()}
        names |= {name: base._replace(factor=base.factor * size) for name, size in sizes.items()}
    return names


_NAMES = _names()
# What a name also means, where its first meaning has the wrong dimension.
_ALSO = (
    {"g": "gn"}
    | dict.fromkeys(("lb", "lbs", "pound", "pounds"), "lbm")
    | dict.fromkeys(("oz", "ounce", "ounces"), "ozm")
)
_MEANINGS = {name: [_NAMES[each] for each in (name, _ALSO.get(name)) if each] for name in _NAMES}
_ANY_CASE: dict[str, list[Unit]] = {}
for _name, _meanings in _MEANINGS.items():
    _ANY_CASE.setdefault(_name.lower(), []).extend(_meanings)
_LOOSE = {"rads", "g", "kgs"}  # also typed for rad/s, 9.81 m/s² and kg/s
_TOKEN = re.compile(r"([A-Za-zμ°%]+|[/()])(?:(?<![/(]) ?\^? ?(-?[1-9]))?[\s.·⋅*×-]*")
_RESPELLINGS = [
    (r"(?i)\b([rc])\.p\.([ms])\b\.?", r"\1p\2"),
    (r"\bper ?cent\b", "%"),
    (r"\b(?:lb|pounds?)[-_ ]?(f|m)(?:orce|ass)?\b", r"lb\1"),
    (r"\bips\b", "in/s"),
    (r"\bfps\b", "ft/s"),
    (r"\bper\b", "/"),
    (r"\br(?= ?/ ?min)", "rev"),
    (r"\bc(?= ?/ ?s)", "cycle"),
    (r"\^ ?\((-?\d)\)", r"^\1"),
    (r" squared\b", "^2"),
    (r"\[(.*)\]", r"(\1)"),
    (r"(^|\()\s*1 ?/", r"\1/"),
]
# What follows a `/`: all below the line; N/m/s as N/(m/s); or N/m s as (N/m) s.
_Style = Literal["below", "nested", "in order"]
_STYLES: tuple[_Style, ...] = ("below", "nested", "in order")
_LONGEST = 40
_PREPOSITION = re.compile(
    r"[(\[]?in (?!lb|oz|kip|pound|s(?:ec)?\^?[-⁻−])[^\W\d]", re.IGNORECASE
)  # "20 in Hz"


def _splits(word: str, any_case: bool) -> Iterator[list[Unit]]:
    """Every way to read letters run together, as in `Ns` or `kgm`, the longest names first."""
    if not word:
        yield []
    for size in range(len(word), 0, -1):
        head = word[:size]
        for first in _ANY_CASE.get(head.lower(), []) if any_case else _MEANINGS.get(head, []):
            for rest in _splits(word[size:], any_case):
                yield [first, *rest]


def _factors(text: str, style: _Style) -> list[tuple[str, int, int]] | None:
    """Each word, with its own power and the power that brackets and slashes give the whole word."""
    tokens = list(_TOKEN.finditer(text))
    if "".join(token[0] for token in tokens) != text:
        return None
    groups: list[list[tuple[str, int, int]]] = [[]]  # those of each open bracket
    sides = [1]  # 1 above the line, -1 below it
    for token in tokens:
        sign, power = token[1], int(token[2] or 1)
        if sign == "/":
            sides[-1] = -sides[-1] if style == "nested" else -1
        elif sign == "(":
            groups.append([])
            sides.append(1)
        else:
            if sign == ")" and len(groups) == 1:
                return None
            if sign == ")":
                sides.pop()
            inner = [(w, p, q * power) for w, p, q in groups.pop()] if sign == ")" else [(sign, power, 1)]
            groups[-1] += [(word, own, outer * sides[-1]) for word, own, outer in inner]
            if style == "in order":
                sides[-1] = 1
    whole = len(groups) == 1 and (groups[0] or not text) and not text.endswith("/")
    small = all(len(word) <= 12 and abs(own * outer) <= 9 for word, own, outer in groups[0])
    return groups[0] if whole and small else None


def _respelled(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").replace("**", "^")
    for pattern, spelling in _RESPELLINGS:
        text = re.sub(pattern, spelling, text)
    return text.strip()


@lru_cache(maxsize=1024)
def readings(text: str) -> tuple[Unit, ...]:
    """What a written unit may mean, the likeliest first; nothing if it is no unit.

    `Nms` may be N m s or N ms, `N/m/s` may be N/(m/s), and `KN` can only be kN.
    The caller picks by the dimension it expects.
    """
    if len(text) > _LONGEST or _PREPOSITION.match(text):
        return ()
    found = []
    text = _respelled(text)
    styles = dict.fromkeys(tuple(f) for style in _STYLES if (f := _factors(text, style)) is not None)
    for any_case, factors in product((False, True), styles):
        ways = [list(islice(_splits(word, any_case), 6)) for word, _, _ in factors]
        for way in islice(product(*ways), 24):
            whole = Unit(1.0)
            for (*firsts, last), (_, power, side) in zip(way, factors, strict=True):
                for each in firsts:
                    whole = whole.times(each, side)
                whole = whole.times(last, side * power)
            found.append(whole)
    return tuple(dict.fromkeys(each for each in found if 1e-60 < each.factor < 1e60))


def is_spelled_out(text: str) -> bool:
    """Whether each word of a unit is one name from the table, so that nothing in it was guessed."""
    factors = _factors(_respelled(text), "below")
    return factors is not None and all(word in _NAMES and word not in _LOOSE for word, _, _ in factors)


def is_fragment(text: str, whole: str) -> bool:
    """Whether a unit has only names that another has too: `rad` of `rad/s`, or `N/m` of `N s/m`."""

    def names(written: str) -> set[Unit]:
        words = [word for word, _, _ in _factors(_respelled(written), "below") or ()]
        return {name for word in words for name in next(_splits(word, False), next(_splits(word, True), []))}

    within = names(whole)
    within |= {_NAMES[angle] for rate, angle in (("Hz", "cycle"), ("rpm", "rev")) if _NAMES[rate] in within}
    return bool(own := names(text)) and own <= within


def unit(text: str) -> Unit:
    """The unit that a template names."""
    if found := readings(text):
        return found[0]
    raise InputError(
        f"'{text}' is not a known unit. Write it like kg, kN/m, N s/m, kg m^2, rad/s, rpm or lb/in."
    )


def convert(value: float, source: Unit, target: Unit) -> float:
    """A value in another unit of the same dimension. A bare 1/s counts whatever the other unit counts."""
    both_turn = source.radians + source.cycles == target.radians + target.cycles
    turns = source.cycles - target.cycles if both_turn else 0
    return value * source.factor / target.factor * (2 * pi) ** turns
