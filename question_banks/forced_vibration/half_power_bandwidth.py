from vibexam.figures import Curve, Figure, Mark, oscillator, plot
from vibexam.kit import Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._system import FORCE, damper, tuning

LIGHT = "the half-power approximations need a damping ratio below about 0.1"
SYSTEM = "m", "W", "k", "k_each", "c", "zeta", "F_damper", "omega_n", "f_n", "T_n", "delta_st"


@template("half-power-bandwidth", topic="forced-vibration", title="Half-power bandwidth", level=2)
def half_power_bandwidth(q: Worksheet) -> None:
    if q.choice("known", ["sweep", "system"], ["system" if q.sets(*SYSTEM) else "sweep"]) == "sweep":
        _from_sweep(q)
    else:
        _from_system(q)


def _from_sweep(q: Worksheet) -> None:
    f_1 = q.given("f_1", "Hz", steps(10, 30, 0.1))
    above = [round(float(f_1) + gap, 1) for gap in steps(0.7, 3.6, 0.1) if 0.06 < gap / f_1 < 0.12]
    f_2 = q.given("f_2", "Hz", above or round_between(1.05 * f_1, 1.16 * f_1))
    F_0, X_r = q.given("F_0", "N", steps(20, 120, 5)), q.given("X_r", "mm", steps(0.8, 3, 0.1))
    q.require(f_1 < f_2, "'f_2' must be greater than 'f_1'")
    sized = any(q.wants(name, usual=True) for name in ("k", "m", "c"))
    q.text(
        "A shaker applies a harmonic force of constant amplitude"
        + (" {F_0=}" if sized else "")
        + " to a bracket, which behaves as one mass on a spring with light viscous damping. As the frequency "
        "is swept slowly, the displacement amplitude peaks at "
        + ("{X_r=}" if sized else "$X_r$")
        + r", and is $X_r/\sqrt{2}$ at {f_1=} and at {f_2=}. Use the approximations for light damping, with "
        "the natural frequency midway between these."
    )
    q.figure(_curve)

    f_n = q.step("f_n", (f_1 + f_2) / 2, "Hz", "natural frequency")
    q.note(r"With light damping, the half-power points lie at $(1 \pm \zeta)f_n$.")
    zeta = q.step("zeta", (f_2 - f_1) / (2 * f_n), "", "damping ratio", within=(0, 1))
    q.prefer(zeta <= 0.1, LIGHT)
    Q = q.step("Q", 1 / (2 * zeta), "", "quality factor")
    q.note("At resonance the amplitude is $Q$ times the static deflection, $F_0/k$.")
    k = q.step("k", Q * F_0 / X_r, "kN/m", "stiffness of the bracket")
    m = q.step("m", k / (2 * pi * f_n) ** 2, "kg", "effective mass of the bracket")

    q.ask(zeta, 2)
    q.ask(k, 2)
    q.ask(m)
    further(q, [("c", F_0 / (2 * pi * f_n * X_r), "N s/m", "damping coefficient")])
    q.mistake(zeta, 2 * zeta, r"The bandwidth divided by $f_n$ is $2\zeta$, not $\zeta$.")
    q.mistake(k, F_0 / X_r, "The peak amplitude is $Q$ times the static deflection.")
    q.mistake(m, k / f_n**2, r"In $m = k/\omega_n^2$ the frequency must be in rad/s, not Hz.")


def _from_system(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(q, steps(10, 200, 5), lambda m: round_between(m * 40**2, m * 150**2))
    c = damper(q, m, k, 0.02, 0.06)
    q.require(c > 0, "without damping the peak has no bandwidth")
    q.text(
        "A machine of mass {m} stands on mounts of stiffness {k} and viscous damping coefficient {c}. A "
        "harmonic force of constant amplitude is swept slowly through resonance. Use the approximations for "
        "light damping."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label, force=FORCE))

    omega_n, zeta = tuning(q, m, k, c)
    q.require(zeta < 0.38, LIGHT)
    q.prefer(zeta <= 0.1, LIGHT)
    Q = q.step("Q", 1 / (2 * zeta), "", "quality factor")
    q.note(r"The amplitude falls to $1/\sqrt{2}$ of its peak at $(1 \pm \zeta)\omega_n$.")
    width = q.step("bandwidth", omega_n / Q, "rad/s", "half-power bandwidth", symbol=r"\Delta\omega")
    q.show(_curve)

    q.ask(Q, 2)
    q.ask(width, 2)
    further(
        q,
        [
            ("omega_1", omega_n - width / 2, "rad/s", "lower half-power circular frequency"),
            ("omega_2", omega_n + width / 2, "rad/s", "upper half-power circular frequency"),
        ],
    )
    q.mistake(Q, 2 * Q, r"The quality factor is $1/(2\zeta)$.")
    q.mistake(
        width, width / 2, "That reaches from resonance to one half-power point, not from one to the other."
    )


def _curve() -> Figure:
    """A typical peak, which gives no values away."""
    zeta, ratios = 0.05, [0.75 + i / 160 for i in range(81)]
    edges = [sqrt(1 - 2 * zeta**2 + side * 2 * zeta * sqrt(1 - zeta**2)) for side in (-1, 1)]
    points = zip([edges[0], 1, edges[1]], ["$f_1$", "$X_r$", "$f_2$"], strict=True)
    return plot(
        [Curve(ratios, [harmonic.magnification(r, zeta) for r in ratios])],
        "Frequency",
        "Amplitude",
        [Mark(r, harmonic.magnification(r, zeta), label, guides=r != 1) for r, label in points],
        x_limits=(0.75, 1.25),
        y_limits=(0, 12.5),
        ticks=False,
        width=190,
        height=95,
        description="A resonant peak, with a half-power point on each side. Not to scale.",
    )
