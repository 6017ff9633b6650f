"""A stiffness; and a mass on a spring, any two of whose mass, stiffness and frequency fix the third."""

from collections.abc import Callable, Sequence
from math import pi
from typing import Any

from vibexam.mechanics.elementary import sqrt
from vibexam.worksheet.authoring.ranges import Range, steps
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.tape.notation import GRAVITY
from vibexam.worksheet.tape.quantity import Quantity

from .bodies import mass, weight_name
from .stating import Way, between, bounds, chosen, give, pinned, restate, slip, too_much, work

# What fixes the ratio of stiffness to mass: its unit, its name, and its value from omega_n and back.
_TUNINGS: dict[str, tuple[str, str, Callable[[float, float], float], Callable[[float, float], float]]] = {
    "omega_n": ("rad/s", "undamped natural circular frequency", lambda w, g: w, lambda w, g: w),
    "f_n": ("Hz", "undamped natural frequency", lambda w, g: w / (2 * pi), lambda f, g: 2 * pi * f),
    "T_n": ("s", "undamped natural period", lambda w, g: 2 * pi / w, lambda T, g: 2 * pi / T),
    "delta_st": ("mm", "static deflection under the weight", lambda w, g: g / w**2, lambda d, g: sqrt(g / d)),
}
_MASSES = steps(5, 200)  # where a template has none of its own


def stiffness(q: Worksheet, values: Range, name: str = "k", **how: Any) -> Quantity:
    """A stiffness, or that of each of some springs in parallel. Keywords are those of `stiffnesses`."""
    return stiffnesses(q, values, 0, name, **how)[0]


def stiffnesses(
    q: Worksheet,
    values: Range,
    count: int,
    name: str = "k",
    *,
    unit: str = "kN/m",
    usual: Sequence[str] = (),
    **how: Any,
) -> list[Quantity]:
    """So many stiffnesses. Other keywords are those of `q.givens`."""
    if chosen(q, name, _direct(name), usual) == (name,):
        return give(q, name, unit, values, count, **how)
    return _in_parallel(q, values, count, name, unit, how.get("symbol", ""))


def mass_and_spring(
    q: Worksheet,
    masses: Range,
    stiffnesses: Range | Callable[[float], Range],
    *,
    names: tuple[str, str] = ("m", "k"),
    unit: str = "kN/m",
    weight: str = "",
    without: Sequence[str] = (),
    usual: Sequence[str] = (),
) -> tuple[Quantity, Quantity]:
    """A mass and its spring, whose range may be a function of the mass.

    `delta_st`, `omega_n`, `f_n` or `T_n` may stand for either. `without` names those that cannot, as
    `delta_st` cannot where the spring bears no weight.
    """
    m_name, k_name = names
    weight = weight or weight_name(m_name)
    tunings = [(each,) for each in _TUNINGS if each not in without]
    tuned = pinned(q, *(each for (each,) in tunings))

    def springs(m: float) -> Range:
        return stiffnesses(m) if callable(stiffnesses) else stiffnesses

    def frequencies(m: float) -> tuple[float, float]:
        low, high = bounds(springs(m), unit)
        return (low / float(m)) ** 0.5, (high / float(m)) ** 0.5

    if len(tuned) == 1 and pinned(q, k_name, f"{k_name}_each") and not q.symbolic:
        if both := pinned(q, m_name, weight):
            raise too_much(
                [*both, *tuned], m_name, [(m_name,), (weight,), *((*each, k_name) for each in tunings)]
            )
        typical = sum(bounds(masses, "kg")) / 2
        k = stiffness(q, springs(typical), k_name, unit=unit)
        stated = _tuning(q, tuned[0], frequencies(typical))
        m = q.step(m_name, k * stated / q.g if tuned == ["delta_st"] else k / stated**2, "kg", "mass")
        restate(q, m_name, (tuned[0],), _sentence(tuned[0]))
        return m, k

    m = mass(q, masses, m_name, weight=weight)
    way = chosen(q, k_name, [*_direct(k_name), *tunings], usual)
    if way == (k_name,):
        return m, q.given(k_name, unit, springs(m))
    if way not in tunings:
        return m, _in_parallel(q, springs(m), 0, k_name, unit)[0]
    stated = _tuning(q, way[0], frequencies(m))
    k = q.step(
        k_name, _weight(q, m, weight) / stated if way == ("delta_st",) else m * stated**2, unit, "stiffness"
    )
    if way == ("delta_st",):
        slip(q, [k], [m / stated], "The static deflection is due to the weight, not the mass.")
    restate(q, k_name, way, _sentence(way[0]))
    return m, k


def natural_frequency(
    q: Worksheet,
    values: Range,
    name: str = "omega_n",
    *,
    without: Sequence[str] = (),
    usual: Sequence[str] = (),
) -> Quantity:
    """`omega_n` in rad/s, `f_n` in Hz or `T_n` in s; or another of those, `delta_st`, or m with k."""
    return _tuned(q, name, name, values, without, usual)


def static_deflection(
    q: Worksheet,
    values: Range,
    name: str = "delta_st",
    *,
    without: Sequence[str] = (),
    usual: Sequence[str] = (),
) -> Quantity:
    """In mm; or a natural frequency, or m with k."""
    return _tuned(q, name, "delta_st", values, without, usual)


def _direct(name: str) -> list[Way]:
    return [(name,), (f"{name}_each", "n_springs" if name == "k" else f"n_{name}")]


def _in_parallel(
    q: Worksheet, values: Range, count: int, name: str, unit: str, symbol: str = ""
) -> list[Quantity]:
    way = each, number = _direct(name)[1]
    n = give(q, number, "", (2, 4, 6) if not count else (2, 3, 4), count, symbol="n")
    q.require(all(float(many).is_integer() for many in n), f"'{number}' must be a whole number")
    low, high = bounds(values, unit)
    one = give(q, each, unit, between(low / float(n[0]), high / float(n[0])), count)
    title = "stiffnesses of the springs in parallel" if count > 1 else "stiffness of the springs in parallel"
    k = work(q, name, [many * k for many, k in zip(n, one, strict=True)], unit, title, count, symbol)
    if max(n) > 1:
        slip(q, k, one, "That is the stiffness of one spring. Springs in parallel add their stiffnesses.")
    springs = f"{{{number}}} equal springs in parallel"
    if count > 1:
        sentence = f"In that order, they are made of {springs}, whose own stiffnesses are {{{each}}}."
    else:
        sentence = f"The stiffness {{{name}}} is that of {springs}, each of stiffness {{{each}}}."
    restate(q, name, way, sentence)
    return k


def _weight(q: Worksheet, m: Quantity, weight: str) -> float:
    given = q.filled.givens.get(weight)
    return given.entries[0] if given else m * q.g


def _sentence(tuning: str) -> str:
    return f"The {_TUNINGS[tuning][1]} is {{{tuning}=}}."


def _tuning(q: Worksheet, name: str, frequencies: tuple[float, float]) -> Quantity:
    """The given; but for a frequency or a period, the step `omega_n` from it."""
    unit, _, from_omega, to_omega = _TUNINGS[name]
    stated = q.given(name, unit, between(*(from_omega(each, GRAVITY) for each in frequencies)))
    if name in ("omega_n", "delta_st"):
        return stated
    omega_n = q.step("omega_n", to_omega(stated, GRAVITY), *_TUNINGS["omega_n"][:2])
    slip(q, [omega_n], [omega_n / (2 * pi)], r"That is the frequency in Hz. Multiply by $2\pi$ for rad/s.")
    q.filled.settled.add("omega_n")
    return omega_n


def _tuned(
    q: Worksheet, name: str, sense: str, values: Range, without: Sequence[str], usual: Sequence[str]
) -> Quantity:
    """The quantity `name`, which measures what the tuning `sense` does."""
    unit, title, from_omega, to_omega = _TUNINGS[sense]
    ways: list[Way] = [(name,), *((each,) for each in _TUNINGS if each != sense), ("m", "k"), ("W", "k")]
    way = chosen(q, name, [each for each in ways if not set(each) & set(without)], usual)
    if way == (name,):
        return q.given(name, unit, values)
    low, high = sorted(to_omega(each, GRAVITY) for each in bounds(values, unit))
    g = q.g if "delta_st" in (sense, *way) else GRAVITY
    if way[1:]:
        m = mass(q, _MASSES, usual=way[:1] if way[0] == "W" else ())
        k = q.given("k", "kN/m", between(float(m) * low**2, float(m) * high**2))
        value = _weight(q, m, "W") / k if sense == "delta_st" else from_omega(sqrt(k / m), g)
        sentence = f"The {title}, {{{name}}}, is that of a mass of {{m}} on a spring of stiffness {{k}}."
    else:
        other_unit, _, other_from, other_to = _TUNINGS[way[0]]
        stated = q.given(way[0], other_unit, between(other_from(low, GRAVITY), other_from(high, GRAVITY)))
        value, sentence = from_omega(other_to(stated, g), g), _sentence(way[0])
    found = q.step(name, value, unit, title)
    restate(q, name, way, sentence)
    return found
