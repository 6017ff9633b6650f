"""Each shape of pulse: its force, the simple loads that add up to it, and its undamped peak.

The pulse lasts for the angle a = omega_n t_d. A peak is the response factor R, with the angle when it comes.
"""

from collections.abc import Callable
from typing import NamedTuple

from vibexam.kit import Equation, Quantity, Worksheet, atan2, ceil, cos, pi, piecewise, sin, sqrt
from vibexam.mechanics.transient import ramp_response, sine_response, step_response

FACTOR = "ratio of the greatest displacement to the static displacement $F_0/k$"
AFTER = "The mass is still moving outward when the force ends, so its peak comes in the free vibration."
DURING = "The mass turns back before the force ends, and the free vibration afterwards is no larger."


def _factor(q: Worksheet, value: float, any_length: float | None = None) -> Quantity:
    """`any_length` also holds for a student whose own pulse is long where this is short, or the reverse."""
    return q.step("R", value, "", FACTOR, exact=any_length)


def _rectangular(q: Worksheet, a: Quantity) -> tuple[Quantity, float]:
    short = 2 * sin(a / 2)
    any_length = piecewise(a, pi, short, 2)
    if a >= pi:
        q.note(r"As $a \ge \pi$, the force lasts until $1 - \cos\tau$ reaches its peak, at $\tau = \pi$.")
        return _factor(q, 2, any_length), pi
    q.note(rf"Here $a < \pi$. {AFTER} That is $\cos(\tau - a) - \cos\tau = 2\sin(a/2)\sin(\tau - a/2)$.")
    R = _factor(q, short, any_length)
    if a < 2.8:
        q.mistake(R, 1 - cos(a), "That is the displacement when the force ends. The mass is still moving.")
        q.mistake(R, 2, "The factor is 2 only if the force lasts for half a period or more.")
    return R, (pi + a) / 2


def _half_sine(q: Worksheet, a: Quantity) -> tuple[Quantity, float]:
    r = q.step("r", pi / a, "", "ratio of the frequency of the sine to the natural frequency")
    if abs(r - 1) < 1e-6:
        q.note("This is resonance. The mass comes to its peak just as the force ends.")
        return _factor(q, a / 2), pi
    short = 2 * r * cos(a / 2) / (r**2 - 1)
    turn = ceil((a / pi - 1) / 4)  # the peak nearest the crest of the force
    any_length = piecewise(a, pi, short, sin(r / (1 + r) * turn * 2 * pi) / (1 - r))
    if r > 1:
        q.note(rf"Here $a < \pi$. {AFTER} There the terms in $r\tau$ cancel, and the others add up to")
        R = _factor(q, short, any_length)
        if a < 2.7:
            ending = r * sin(a) / (r**2 - 1)
            q.mistake(R, ending, "That is the displacement when the force ends. The mass is still moving.")
        return R, (pi + a) / 2
    q.note(
        rf"Here $a > \pi$. {DURING} Peaks come when $\cos r\tau = \cos\tau$, at $\tau = 2\pi j/(1 + r)$. "
        f"The highest has $j = {turn:.0f}$."
    )
    tau = q.step("tau_max", 2 * int(turn) * pi / (1 + r), "rad", "angle at the peak")
    R = _factor(q, sin(r * tau) / (1 - r), any_length)
    if 0.3 < r < 0.55:
        q.mistake(R, 1 / (1 - r**2), "That is the steady state. The free vibration must be added to it.")
    return R, tau


def _triangular(q: Worksheet, a: Quantity) -> tuple[Quantity, float]:
    short = 8 * sin(a / 4) ** 2 / a
    lead = atan2(sin(a / 2), 2 - cos(a / 2)) + atan2(2 * sqrt(1 - cos(a / 2)), 1)

    def falling(tau: float) -> float:
        return 2 * (a - tau - sin(tau) + 2 * sin(tau - a / 2)) / a

    if a <= pi:
        q.note(rf"Here $a \le \pi$. {AFTER} There the terms in $\tau$ cancel, and the sines add up to")
        R = _factor(q, short, piecewise(a, pi, short, falling(a / 2 + lead)))
        q.mistake(R, R / 2, "The force reaches $F_0$ in half of $t_d$, so its slope is $2F_0/t_d$.")
        return R, (pi + a) / 2
    q.note(
        rf"Here $a > \pi$. {DURING} While the force falls, the velocity is zero when "
        r"$2\cos(\tau - a/2) = 1 + \cos\tau$. The first root is"
    )
    tau = q.step("tau_max", a / 2 + lead, "rad", "angle at the peak", formula="")
    R = _factor(q, falling(tau), piecewise(a, pi, short, falling(tau)))
    q.mistake(R, R / 2, "The force reaches $F_0$ in half of $t_d$, so its slope is $2F_0/t_d$.")
    return R, tau


def _blast(q: Worksheet, a: Quantity) -> tuple[Quantity, float]:
    q.note(r"While the force acts, the velocity would first be zero at $\tau = 2\tan^{-1}a$.")
    crest, x, v = 2 * atan2(a, 1), sin(a) / a - cos(a), sin(a) - (1 - cos(a)) / a
    if crest <= a:
        q.note(DURING)
        tau = q.step("tau_max", crest, "rad", "angle at the peak", formula=r"2\tan^{-1}a")
        return _factor(q, 2 - tau / a, piecewise(a, crest, sqrt(x**2 + v**2), 2 - tau / a)), tau
    q.note(rf"{AFTER} It starts from these values of $x/x_{{\mathrm{{st}}}}$ and of its rate with $\tau$.")
    x = q.step("u_d", x, "", "displacement ratio when the force ends")
    v = q.step("w_d", v, "", "rate of that ratio when the force ends")
    free = sqrt(x**2 + v**2)
    return _factor(q, free, piecewise(a, crest, free, 2 - crest / a)), a + atan2(v, x)


class Pulse(NamedTuple):
    words: str
    force: Callable[[float], float]  # over F_0, against t / t_d
    made_of: str
    total: str  # LaTeX for x / x_st
    loads: tuple[tuple[str, float, Callable[[float], float]], ...]  # kind, start over t_d, and size from a
    peak: Callable[[Worksheet, Quantity], tuple[Quantity, float]]

    def response(self, tau: float, a: float, zeta: float) -> float:
        """x / x_st at the angle tau."""
        total = 0.0
        for kind, start, size in self.loads:
            if tau > start * a:
                since = tau - start * a if start else tau
                total += size(a) * _unit(kind, since, a, zeta)
        return total

    def equations(self, zeta: float, a: float) -> list[Equation]:
        """The response to each kind of simple load, and their sum."""
        kinds = list(dict.fromkeys(kind for kind, _, _ in self.loads))
        if not zeta and kinds == ["sine"] and abs(pi / a - 1) < 1e-6:
            kinds = ["resonant sine"]
        units = [Equation((_UNITS[kind][0], _UNITS[kind][2 if zeta else 1])) for kind in kinds]
        return [
            *units,
            *([_STEADY] if zeta and kinds == ["sine"] else []),
            Equation((r"x/x_{\mathrm{st}}", self.total)),
        ]


def _unit(kind: str, tau: float, a: float, zeta: float) -> float:
    if kind == "sine":
        return sine_response(tau, pi / a, zeta)
    return step_response(tau, zeta) if kind == "step" else ramp_response(tau, zeta)


_DECAY = r"e^{-\zeta\tau}\left(%s\cos\nu\tau + \frac{%s}{\nu}\sin\nu\tau\right)"
_UNITS = {  # name, undamped, damped
    "step": (r"h(\tau)", r"1 - \cos\tau", "1 - " + _DECAY % ("", r"\zeta")),
    "ramp": (r"p(\tau)", r"\tau - \sin\tau", r"\tau - 2\zeta + " + _DECAY % (r"2\zeta", r"2\zeta^2 - 1")),
    "sine": (
        r"s(\tau)",
        r"\frac{\sin r\tau - r\sin\tau}{1 - r^2}",
        r"C\sin r\tau - D\cos r\tau + " + _DECAY % ("D", r"\zeta D - rC"),
    ),
    "resonant sine": (r"s(\tau)", r"\frac{\sin\tau - \tau\cos\tau}{2}", ""),
}
_STEADY = Equation(
    (
        "C",
        r"\frac{1 - r^2}{(1 - r^2)^2 + (2\zeta r)^2}, \qquad D = \frac{2\zeta r}{(1 - r^2)^2 + (2\zeta r)^2}",
    )
)

PULSES = {
    "rectangular": Pulse(
        "jumps to {F_0=} at $t = 0$, stays there, and drops to zero at {t_d=}",
        lambda s: 1,
        "a step, less an equal step at $t_d$",
        r"h(\tau) - h(\tau - a)",
        (("step", 0, lambda a: 1), ("step", 1, lambda a: -1)),
        _rectangular,
    ),
    "half-sine": Pulse(
        r"is $F_0\sin(\pi t/t_d)$ from $t = 0$ to {t_d=}, with {F_0=}",
        lambda s: sin(pi * s),
        r"a sine of frequency ratio $r = \pi/a$, and an equal sine that starts at $t_d$ and cancels it",
        r"s(\tau) + s(\tau - a)",
        (("sine", 0, lambda a: 1), ("sine", 1, lambda a: 1)),
        _half_sine,
    ),
    "triangular": Pulse(
        "rises steadily from zero at $t = 0$ to {F_0=} at $t_d/2$, and falls steadily to zero at {t_d=}",
        lambda s: 1 - abs(2 * s - 1),
        "three ramps, which start at 0, $t_d/2$ and $t_d$",
        r"\frac{2}{a}\left[p(\tau) - 2p(\tau - a/2) + p(\tau - a)\right]",
        (("ramp", 0, lambda a: 2 / a), ("ramp", 0.5, lambda a: -4 / a), ("ramp", 1, lambda a: 2 / a)),
        _triangular,
    ),
    "blast": Pulse(
        "jumps to {F_0=} at $t = 0$, and falls steadily to zero at {t_d=}",
        lambda s: 1 - s,
        "a step, a falling ramp, and a rising ramp that starts at $t_d$",
        r"h(\tau) - \frac{p(\tau) - p(\tau - a)}{a}",
        (("step", 0, lambda a: 1), ("ramp", 0, lambda a: -1 / a), ("ramp", 1, lambda a: 1 / a)),
        _blast,
    ),
}
