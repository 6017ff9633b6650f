"""Viscous damping: its coefficient, its ratio, or the damper's force at some velocity."""

from collections.abc import Sequence
from typing import NamedTuple

from vibexam.mechanics.damping import critical_damping
from vibexam.worksheet.authoring.pins import Allow
from vibexam.worksheet.authoring.ranges import Range, steps
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.tape.quantity import Quantity

from .stating import Way, between, bounds, chosen, restate, slip


class _Damper(NamedTuple):
    """The names and units of one that slides, or of one that turns."""

    c: str
    unit: str
    action: tuple[str, str, str]  # name, unit and noun
    rate: tuple[str, str, str]
    rates: Range

    @property
    def tested(self) -> Way:
        return self.action[0], self.rate[0]


_SLIDING = _Damper(
    "c", "N s/m", ("F_damper", "N", "force"), ("v_damper", "m/s", "a velocity"), steps(0.1, 0.8, 0.05)
)
_TURNING = _Damper(
    "c_t",
    "N m s/rad",
    ("T_damper", "N m", "torque"),
    ("omega_damper", "rad/s", "an angular velocity"),
    steps(2, 12),
)


def damping_coefficient(
    q: Worksheet,
    m: float,
    k: float,
    values: Range,
    *,
    torsional: bool = False,
    allow: Allow = "positive",
    usual: Sequence[str] = (),
) -> Quantity:
    """`c` in N s/m, for this mass and stiffness; or if `torsional`, `c_t` in N m s/rad."""
    damper = _TURNING if torsional else _SLIDING
    way = chosen(q, damper.c, [(damper.c,), ("zeta",), damper.tested], usual)
    if way == (damper.c,):
        return q.given(damper.c, damper.unit, values, allow=allow)
    low, high = bounds(values, damper.unit)
    if way == damper.tested:
        return _tested(q, damper, low, high, allow)
    critical = critical_damping(float(m), float(k))
    zeta = q.given("zeta", "", between(low / critical, high / critical), allow=allow)
    c = q.step(damper.c, zeta * _critical(q, damper, m, k), damper.unit, "damping coefficient")
    restate(q, damper.c, way, "The damping ratio is {zeta=}.", labelled=way)
    return c


def damping_ratio(
    q: Worksheet,
    m: float,
    k: float,
    values: Range,
    *,
    torsional: bool = False,
    allow: Allow = "positive",
    usual: Sequence[str] = (),
) -> Quantity:
    """`zeta`, for this mass and stiffness."""
    damper = _TURNING if torsional else _SLIDING
    way = chosen(q, "zeta", [("zeta",), (damper.c,), damper.tested], usual)
    if way == ("zeta",):
        return q.given("zeta", "", values, allow=allow)
    low, high = (critical_damping(float(m), float(k)) * end for end in bounds(values, ""))
    if way == damper.tested:
        c, sentence = _tested(q, damper, low, high, allow), ""
    else:
        c = q.given(damper.c, damper.unit, between(low, high), allow=allow)
        sentence = f"The damping coefficient is {{{damper.c}=}}."
    zeta = q.step("zeta", c / _critical(q, damper, m, k), "", "damping ratio")
    restate(q, "zeta", way, sentence, labelled=(damper.c,))
    return zeta


def _critical(q: Worksheet, damper: _Damper, m: float, k: float) -> Quantity:
    c_c = q.step("c_c", critical_damping(m, k), damper.unit, "critical damping coefficient")
    slip(q, [c_c], [c_c / 2], "The factor 2 is missing from the critical damping coefficient.")
    q.filled.settled.add("c_c")
    return c_c


def _tested(q: Worksheet, damper: _Damper, low: float, high: float, allow: Allow) -> Quantity:
    (action, action_unit, noun), (rate, rate_unit, a_velocity) = damper.action, damper.rate
    v = q.given(rate, rate_unit, damper.rates, symbol="v_d" if damper is _SLIDING else r"\Omega_d")
    F = q.given(
        action, action_unit, between(low * float(v), high * float(v)), symbol=f"{action[0]}_d", allow=allow
    )
    c = q.step(damper.c, F / v, damper.unit, "damping coefficient")
    sentence = f"The damping {noun} is {{{action}}} at {a_velocity} of {{{rate}}}."
    restate(q, damper.c, damper.tested, sentence)
    return c
