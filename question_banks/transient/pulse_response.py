from functools import partial

from vibexam.figures import Figure
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics.transient import highest

from ._pulses import FACTOR, PULSES, Pulse
from ._system import AT_REST, frequency, history, loaded_spring, static, trolley

DURATIONS = {"short": (0.15, 0.38), "long": (0.8, 1.6)}  # in natural periods


@template("pulse-response", topic="transient", title="Response to a pulse of force", level=3)
def pulse_response(q: Worksheet) -> None:
    shape = q.choice("shape", list(PULSES), ["rectangular", "half-sine", "triangular"])
    duration = q.choice("duration", list(DURATIONS), list(DURATIONS) if shape == "half-sine" else ["short"])
    pulse = PULSES[shape]
    m, k, F_0 = loaded_spring(q)
    period = 2 * pi * sqrt(float(m) / float(k))
    t_d = q.given("t_d", "s", round_between(*(share * period for share in DURATIONS[duration])))
    zeta, damper = 0.0, ""
    if q.sets("zeta", "zeta_as", "c", "F_damper", "v_damper"):
        zeta = ways.damping_ratio(q, m, k, steps(0.02, 0.1, 0.01), allow="zero")
        q.require(zeta < 1, "the damping must be less than critical")
        damper = zeta.label if zeta else ""
    q.text(
        "A trolley of mass {m} is at rest on a level track, tied to a wall by a spring of stiffness {k}. "
        + ("It has a viscous damping ratio of {zeta}. " if zeta else "Neglect damping. ")
        + f"A force on it {pulse.words}. After that there is no force. {AT_REST}"
    )
    outline = [(0, 0), *((0.6 * i / 20, pulse.force(i / 20)) for i in range(21)), (0.6, 0), (1, 0)]
    q.figure(lambda: trolley(m.label, k.label, damper, outline, F_0.label, [(0.6, t_d.label)]))

    omega_n = frequency(q, m, k)
    x_st = static(q, F_0, k)
    a = q.step("a", omega_n * t_d, "rad", "length of the pulse as an angle")
    q.note(
        rf"The pulse is {pulse.made_of}. Add their responses, each of which is zero until its load starts. "
        + (
            r"With $\tau = \omega_n t$ and $\nu = \sqrt{1 - \zeta^2}$:"
            if zeta
            else r"With $\tau = \omega_n t$:"
        )
    )
    q.show(lambda: pulse.equations(zeta, a))
    R, tau = _damped_peak(q, pulse, a, zeta) if zeta else pulse.peak(q, a)
    x_max = q.step("x_max", R * x_st, "mm", "greatest displacement at any time, during or after the pulse")
    t_max = q.step("t_max", tau / omega_n, "s", "time of the greatest displacement", show=q.wants("t_max"))
    force = q.step("F_max", R * F_0, "N", "greatest force in the spring", show=q.wants("F_max"))

    q.ask(omega_n)
    q.ask(x_st)
    q.ask(x_max, 5)
    q.ask(
        t_max,
        1,
        r"Find $t_{\mathrm{max}}$, the time at which the displacement is first greatest.",
        usual=False,
    )
    q.ask(force, usual=False)
    marks: list[tuple[float, str]] = [(t_max, "greatest")]
    if q.sets("t") or q.wants("x"):
        t = q.given("t", "s", round_between(0.6 * float(t_max), 0.9 * float(t_max)), allow="zero")
        angle = q.step("tau", omega_n * t, "rad", "angle at the given time")
        u = q.step(
            "u", pulse.response(angle, a, zeta), "", r"value of $x/x_{\mathrm{st}}$ then", formula=pulse.total
        )
        q.ask(q.step("x", u * x_st, "mm", "displacement then"), 3, "Find $x$ at {t=}, with its sign.")
        marks.append((t, ""))
    q.note("The dashed line is $F(t)/k$.")
    q.show(lambda: _motion(q, pulse, float(omega_n), float(zeta), float(t_d), float(x_st), marks))


def _damped_peak(q: Worksheet, pulse: Pulse, a: Quantity, zeta: float) -> tuple[Quantity, float]:
    q.text("You may locate the peak by trial.")
    q.note(r"With damping, locate the peak by trying values of $\tau$. The curve is flat there.")
    response = partial(pulse.response, a=float(a), zeta=float(zeta))
    # The peak is within two cycles of the start, or of the crest of the force.
    spans = [(max(centre - 4 * pi, 0), centre + 4 * pi) for centre in (0, float(a) / 2)]
    found = max((highest(response, *span) for span in spans), key=response)
    tau = q.step("tau_max", found, "rad", "angle at the peak", formula="")
    return q.step("R", pulse.response(tau, a, zeta), "", FACTOR, formula=pulse.total), tau


def _motion(
    q: Worksheet,
    pulse: Pulse,
    omega_n: float,
    zeta: float,
    t_d: float,
    x_st: float,
    marks: list[tuple[float, str]],
) -> list[Figure]:
    """Nothing, where there are too many cycles to draw."""
    end = max(t_d, *(float(t) for t, _ in marks)) + 3 * pi / omega_n
    if omega_n * end > 40 * pi:
        return []

    def motion(t: float) -> float:
        return x_st * pulse.response(omega_n * t, omega_n * t_d, zeta)

    return [history(q, motion, lambda t: x_st * pulse.force(t / t_d) if t <= t_d else 0, end, marks)]
