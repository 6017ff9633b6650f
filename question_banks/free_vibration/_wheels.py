"""A pulley or a drum whose radius the question states."""

from typing import NamedTuple

from vibexam.kit import Quantity, Worksheet, round_between, ways

WORDS = {
    "solid": "is a uniform solid disc of mass {m_disc=} and radius {r=}",
    "spoked": "has mass {m_disc=}, radius {r=} and radius of gyration {r_gyration=}",
}


class Wheel(NamedTuple):
    m: Quantity
    J: Quantity
    label: str  # what is given, apart from its radius


def pinned_kind(q: Worksheet) -> list[str]:
    """The kind of wheel that the exam's data describe, if they describe one."""
    if q.sets("r_gyration"):
        return ["spoked"]
    return ["solid"] if q.sets("m_disc", "W_disc", "m_disc_as") else []


def wheel(q: Worksheet, kind: str, r: Quantity, low: float, high: float) -> Wheel:
    """One of the kinds in `WORDS`, with a mass from `low` to `high`. It adds the step `J`."""
    m = ways.mass(q, round_between(low, high), "m_disc", symbol="M", multiples=(1 / 2, 1, 2, 3))
    title = "moment of inertia about the axle"
    if kind == "solid":
        J = q.step("J", m * r**2 / 2, "kg m^2", title)
        q.mistake(J, 2 * J, "That is the inertia of a thin ring. A solid disc has half as much.")
        return Wheel(m, J, m.label)
    sizes, shares = round_between(0.75 * r, 0.88 * r), (1 / 2, 3 / 4, 4 / 5)
    gyration = q.given("r_gyration", "mm", sizes, symbol="r_G", multiples=shares)
    J = q.step("J", m * gyration**2, "kg m^2", title)
    q.mistake(J, J / 2, "With a radius of gyration, $J = Mr_G^2$: there is no half.")
    return Wheel(m, J, f"{m.label}\n{gyration.label}")
