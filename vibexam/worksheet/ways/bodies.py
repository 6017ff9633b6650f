"""A mass or its weight; a rotor's inertia, or its mass and its size."""

from collections.abc import Sequence
from typing import Any

from vibexam.worksheet.authoring.ranges import Range
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.tape.notation import GRAVITY, indexed
from vibexam.worksheet.tape.quantity import Quantity

from .stating import Way, between, bounds, chosen, give, restate, slip, work

_STEEL_DISC = 0.2  # a steel flywheel's radius of gyration, in metres, is about this times J^(1/5)


def weighed(q: Worksheet) -> bool:
    """Whether the question gives a weight for any mass."""
    return any(way.weight for way in q.filled.indirect.values())


def weight_name(name: str) -> str:
    """`W` for `m`, `W_disc` for `m_disc`, and `W_M` for any other."""
    return f"W{name[1:]}" if name == "m" or name.startswith("m_") else f"W_{name}"


def mass(q: Worksheet, values: Range, name: str = "m", **how: Any) -> Quantity:
    """A mass, or its weight. Keywords are those of `masses`."""
    return masses(q, values, 0, name, **how)[0]


def masses(
    q: Worksheet,
    values: Range,
    count: int,
    name: str = "m",
    *,
    unit: str = "kg",
    weight: str = "",
    usual: Sequence[str] = (),
    **how: Any,
) -> list[Quantity]:
    """So many masses, or their weights under the name `weight`. Other keywords are those of `q.givens`."""
    weight = weight or weight_name(name)
    if chosen(q, name, [(name,), (weight,)], usual, {name: weight}) == (name,):
        return give(q, name, unit, values, count, **how)
    return _weighed(q, values, count, name, unit, weight, **how)


def _weighed(
    q: Worksheet, values: Range, count: int, name: str, unit: str, weight: str, **how: Any
) -> list[Quantity]:
    low, high = (GRAVITY * end for end in bounds(values, unit))
    W = give(
        q, weight, "kN" if low >= 2000 else "N", between(low, high), count, allow=how.get("allow", "positive")
    )
    m = work(
        q,
        name,
        [each / q.g for each in W],
        unit,
        "masses" if count > 1 else "mass",
        count,
        how.get("symbol", ""),
    )
    slip(q, m, W, "That is a weight. Divide it by $g$ for the mass.")
    sentence = "The weights of {%s} are {%s=}." if count > 1 else "The weight of {%s} is {%s=}."
    restate(q, name, (weight,), sentence % (name, weight), labelled=(weight,), weight=weight)
    return m


def inertia(q: Worksheet, values: Range, name: str = "J", **how: Any) -> Quantity:
    """A rotor's mass moment of inertia, or its mass and size. Keywords are those of `inertias`."""
    return inertias(q, values, 0, name, **how)[0]


def inertias(
    q: Worksheet,
    values: Range,
    count: int,
    name: str = "J",
    *,
    unit: str = "kg m^2",
    suffix: str = "",
    usual: Sequence[str] = (),
    **how: Any,
) -> list[Quantity]:
    """So many rotors. A `suffix` on the other names, as in `m_disc_A`, tells two calls apart."""
    m_disc, W_disc, r, d = (f"{each}{suffix}" for each in ("m_disc", "W_disc", "r_gyration", "d_disc"))
    ways: list[Way] = [(name,), *((body, size) for size in (r, d) for body in (m_disc, W_disc))]
    way = chosen(q, name, ways, usual, {m_disc: W_disc})
    if way == (name,):
        return give(q, name, unit, values, count, **how)

    low, high = bounds(values, unit)
    solid, radius = way[1] == d, _STEEL_DISC * (low * high) ** 0.1
    across = radius * 8**0.5 if solid else radius
    below = suffix.replace("_", "")
    m_symbol, size_symbol = (
        indexed(each, below) if below else each for each in ("m", "D" if solid else "r_G")
    )
    weights = between(low / radius**2, high / radius**2)
    if way[0] == m_disc:
        m = give(q, m_disc, "kg", weights, count, symbol=m_symbol)
    else:
        m = _weighed(q, weights, count, m_disc, "kg", W_disc, symbol=m_symbol)
    size = give(q, way[1], "mm", between(0.9 * across, 1.1 * across), count, symbol=size_symbol)
    squares = [each * length**2 for each, length in zip(m, size, strict=True)]
    title = "mass moments of inertia" if count > 1 else "mass moment of inertia"
    J = work(
        q,
        name,
        [each / 8 for each in squares] if solid else squares,
        unit,
        title,
        count,
        how.get("symbol", ""),
    )
    if solid:
        slip(
            q,
            J,
            [4 * each for each in J],
            "A solid disc has $J = mR^2/2$, where $R$ is its radius, not its diameter.",
        )
    else:
        slip(q, J, [each / 2 for each in J], "With a radius of gyration, $J = mr^2$: there is no half.")
    restate(q, name, way, _rotors(name, way, count > 1, solid, way[0] == W_disc), labelled=way)
    return J


def _rotors(name: str, way: Sequence[str], several: bool, solid: bool, weighed: bool) -> str:
    body, size = (f"{{{each}=}}" for each in way)
    heft = "weight" if weighed else "mass"
    if several:
        rotors, sizes = ("uniform solid discs", "diameters") if solid else ("rotors", "radii of gyration")
        return f"The inertias are those of {rotors} of {heft} {body}, and {sizes} {size}."
    rotor, length = ("a uniform solid disc", "diameter") if solid else ("a rotor", "radius of gyration")
    return f"The inertia {{{name}}} is that of {rotor} of {heft} {body} and {length} {size}."
