"""US customary units: the one that stands for each SI unit, and the coherent systems that hand work uses."""

import math
import re
from functools import lru_cache
from itertools import product

from .table import Unit, readings, unit

_INERTIA, _STRESS = (1, 2, 0), (1, -1, -2)
# Where the inch-pound-second unit would give awkward numbers, or is not the one in use.
_USUAL = {
    unit(metric): customary
    for metric, customary in {
        "um": "mil",
        "km": "ft",
        "km/h": "mph",
        "GPa": "Mpsi",
        "kW": "hp",
        "kN m^2": "kip in^2",
        "MN m^2": "kip in^2",
        "MN m/rad": "kip in/rad",
        "mm/kN": "in/kip",
    }.items()
}
_NAME = re.compile(
    r"(?i)(?<![a-z])(in|inch|inches|ft|foot|feet|mils?|thou|mph|ips|fps|lb[a-z]*|pounds?|oz[fm]?|ounces?|kips?"
    r"|slugs?|[km]?psi|ksi|hp|horsepower)(?![a-z])"
)
_METRIC = re.compile(
    r"\b(?:[mckµ]m|k[gNJW]|MN|[kMG]?Pa|SI|N[/·]m|m/s|N·s"
    r"|(?:milli|centi|kilo|micro)?(?:met(?:re|er)s|metre|grams?|newtons?|joules?|watts?)|tonnes?|microns?)\b"
    r"|(?<=\d\s)[mNJW]\b(?!\$)|(?<=\s\()[mNJW](?=\))|(?<=\bin )[mNJW]\b"
)


def is_customary(text: str) -> bool:
    """Whether a written unit names a US one."""
    return bool(_NAME.search(text))


def has_system(text: str) -> bool:
    """Whether a unit involves mass or length, and so differs between SI and US units."""
    return text != "gn" and any(unit(text).dimension[:2])


def metric_words(text: str) -> list[str]:
    """The SI units that some plain text names."""
    return _METRIC.findall(text)


def _spelled(powers: dict[str, float]) -> str:
    above, below = (
        " ".join(
            name if p == 1 else f"{name}^{p:g}" for name, each in powers.items() if (p := sign * each) > 0
        )
        for sign in (1, -1)
    )
    return f"{above or 1}/{below}" if below else above


def _by_force(kind: Unit, force: str = "lb", length: str = "in") -> str:
    M, L, T = kind.dimension
    return _spelled({force: M, length: L - M, "s": T + 2 * M, "rad": kind.radians})


def _by_mass(kind: Unit, mass: str, length: str) -> str:
    M, L, T = kind.dimension
    return _spelled({mass: M, length: L, "s": T, "rad": kind.radians})


@lru_cache(maxsize=256)
def inch_pound(text: str) -> str:
    """The inch-pound-second unit of the same quantity: `kg` gives `lb s^2/in`."""
    return "psi" if unit(text).dimension == _STRESS else _by_force(unit(text))


@lru_cache(maxsize=256)
def system_sizes(text: str) -> tuple[float, float]:
    """In SI, the unit of the same quantity in the inch-pound-second system, and in the foot-pound-second."""
    M, L, _ = unit(text).dimension
    inch, foot = (unit("lb").factor ** M * unit(length).factor ** (L - M) for length in ("in", "ft"))
    return inch, foot


@lru_cache(maxsize=256)
def customary(text: str, given: bool = False) -> str:
    """The US unit for a template's own. A mass is in lbm if it is `given`, or is in grams."""
    if not has_system(text) or is_customary(text):
        return text
    kind = unit(text)
    M, L, T = kind.dimension
    if (M, T) == (1, 0) and kind.dimension != _INERTIA and (given or kind.factor < 1):
        return _by_mass(kind, "lbm", "ft" if L == -1 else "in")
    return _USUAL.get(kind) or inch_pound(text)


@lru_cache(maxsize=256)
def spelled(written: str, like: str) -> str:
    """A written US unit as a template would name it, where it measures what `like` does; or else nothing."""
    wanted = unit(like)
    kind = next((each for each in readings(written) if each.dimension == wanted.dimension), None)
    if kind is None or not is_customary(written):
        return ""
    lengths = ("in", "ft", "mil")
    names = [
        *("psi", "ksi", "Mpsi", "hp", "mph"),
        *(_by_mass(wanted, "slug", length) for length in lengths if "slug" in written.lower()),
        *(_by_force(wanted, *pair) for pair in product(("lb", "kip", "oz"), lengths)),
        *(_by_mass(wanted, *pair) for pair in product(("lbm", "ozm"), lengths)),
    ]
    for name in names:
        for found in readings(name)[:1]:
            if found.dimension == kind.dimension and math.isclose(found.factor, kind.factor):
                return name
    return ""
