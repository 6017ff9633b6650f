from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    end_mass_root,
    pi,
    round_between,
    steps,
    tan,
    template,
    ways,
)
from vibexam.mechanics import waves

from .._sections import SIZED, area, named
from ._members import SPAN, member, metal
from ._modes import wave_equation


@template(
    "rod-end-mass", topic="continuous", title="Longitudinal vibration of a rod with an end mass", level=3
)
def rod_end_mass(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.6, 1.5, 0.05))
    section = ways.section(q, steps(30, 60, 2), shapes=SIZED)
    E, rho = metal(q, "E")
    own = rho * area(section) * L
    m = ways.mass(q, round_between(0.15 * own, 0.4 * own))
    q.text(
        "A "
        + named(section, "rod")
        + " and length {L} is fixed at one end, and carries a rigid block of mass "
        "{m=} at the other. The rod has Young's modulus {E=} and density {rho=}, and vibrates along its own "
        r"axis. Treat it as a continuous system, and write $\beta = \omega L/c$, where $\omega$ is a natural "
        "frequency in rad/s and $c$ is the speed of longitudinal waves."
    )
    q.figure(lambda: _rod(L, section, m))

    wave_equation(q, "u", r"\rho", "E")
    c = q.step("c", waves.speed(E, rho), "m/s", "speed of longitudinal waves along the rod")
    m_r = q.step("m_r", own, "kg", "mass of the rod")
    q.note(
        r"With the left end fixed, a mode has the shape $\sin(\beta x/L)$. At the other end, the "
        r"force in the rod accelerates the block: $EA\,(\beta/L)\cos\beta = m\,\omega^2\sin\beta$, where $A$ "
        r"is the rod's area. Putting $E = \rho c^2$ leaves only the ratio of the masses."
    )
    q.show(Equation((r"\beta\tan\beta", r"\frac{m_r}{m}", q.tex(m_r / m)), "Frequency equation"))
    q.note(r"Solve this by trial, in radians. Its lowest root lies between 0 and $\pi/2$.")
    beta = q.step("beta_1", end_mass_root(m_r / m), "", "lowest root", formula="")
    q.show(lambda: _root(float(beta)))
    f_1 = q.step("f_1", beta * c / (2 * pi * L), "Hz", "fundamental natural frequency")

    q.ask(c, marks=1)
    q.ask(m_r, marks=1)
    q.ask(
        beta,
        4,
        r"Find $\beta_1$, the lowest root of the exact frequency equation, to three significant figures.",
    )
    q.ask(f_1, marks=1)
    if section.shape != "rectangle":
        q.mistake(m_r, 4 * m_r, r"That uses the diameter for the radius in $\pi r^2$.")
    q.mistake(beta, (m_r / m) ** 0.5, r"That treats the rod as a light spring: $\tan\beta$ is not $\beta$.")
    q.mistake(beta, end_mass_root(m / m_r), "The ratio of the masses is upside down.")
    q.mistake(beta, pi / 2, "That is the root for a free end. The block lowers it.")
    rayleigh = (m_r / (m + m_r / 3)) ** 0.5
    q.mistake(beta, rayleigh, "Adding a third of the rod to the block gives only an estimate of the root.")


def _rod(L: Quantity, section: ways.Section, m: Quantity) -> Figure:
    s = member("fixed-free", L, section.label.replace("\n", ", "))
    s.block((SPAN + 13, 0), 26, 28)
    s.label((SPAN + 26, 0), m.label, "right")
    s.coordinate((0.45 * SPAN, 15), "$u(x, t)$")
    return s.figure("A rod, fixed at its left end, with a block at its right. It moves along its axis.")


def _root(beta: float) -> Figure:
    x, ratio = [pi / 2 * i / 100 for i in range(100)], beta * tan(beta)
    return plot(
        [Curve(x, [each * tan(each) for each in x])],
        r"$\beta$",
        r"$\beta\tan\beta$",
        [Mark(beta, ratio, r"$\beta_1$", guides=True)],
        x_limits=(0, 1.6),
        y_limits=(0, 2 * ratio),
        height=90,
    )
