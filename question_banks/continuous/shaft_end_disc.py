from vibexam.figures import Curve, Figure, plot
from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    end_mass_root,
    pi,
    round_between,
    sin,
    sqrt,
    steps,
    template,
    ways,
)
from vibexam.mechanics import shafts, waves

from .._sections import ROUND, named
from ._members import SPAN, member, metal
from ._modes import COLOURS, wave_equation

COUNTS = {2: "two", 3: "three", 4: "four"}


@template("shaft-end-disc", topic="continuous", title="Torsional modes of a shaft with an end disc", level=3)
def shaft_end_disc(q: Worksheet) -> None:
    count = q.choice("modes", list(COUNTS), usual=[3])
    L = q.given("L", "m", steps(1.2, 3, 0.1))
    if q.sets("R"):
        R = q.given("R", "mm", steps(50, 100, 5))
        shaft, label = "solid shaft of radius {R}", R.label
        I_p = q.step("I_p", pi * R**4 / 2, "cm^4", "polar second moment of area of the shaft")
    else:
        section = ways.section(q, steps(100, 200, 10), shapes=ROUND)
        shaft, label = named(section), section.label.replace("\n", ", ")
        I_p = section.polar_moment()
    G, rho = metal(q, "G")
    own = float(rho * I_p * L)
    J = ways.inertia(q, round_between(0.3 * own, 0.8 * own))
    q.text(
        f"A {shaft} and length {{L}} is fixed at one end. The other end carries a rigid disc whose mass "
        "moment of inertia about its axis is {J=}. The shaft has shear modulus {G=} and density {rho=}. "
        r"Treat it as a continuous system in torsion, and write $\beta = \omega L/c$, where $\omega$ is a "
        "natural frequency in rad/s and $c$ is the speed of torsional waves."
    )
    q.figure(lambda: _figure(L, label, J))

    J_s = q.step("J_s", rho * I_p * L, "kg m^2", "mass moment of inertia of the shaft about its axis")
    wave_equation(q, r"\theta", r"\rho", "G")
    c = q.step("c", waves.speed(G, rho), "m/s", "speed of torsional waves along the shaft")
    q.note(
        r"With the left end fixed, a mode has the shape $\sin(\beta x/L)$. At the other end, the torque in "
        r"the shaft accelerates the disc: $G I_p\,(\beta/L)\cos\beta = J\,\omega^2\sin\beta$."
    )
    ratio = J_s / J
    q.show(Equation((r"\beta\tan\beta", r"\frac{J_s}{J}", q.tex(ratio)), "Frequency equation"))
    q.note(
        r"Root $n$ lies less than $\pi/2$ above $(n - 1)\pi$. Find it by trial, or by repeating "
        r"$\beta = (n - 1)\pi + \arctan[J_s/(J\beta)]$, in radians."
    )
    beta = q.step("beta", _roots(ratio, count), "", f"{COUNTS[count]} lowest roots", formula="")
    title = f"{COUNTS[count]} lowest natural frequencies"
    f = q.step("f", [each * c / (2 * pi * L) for each in beta], "Hz", title)
    q.show(lambda: _shapes([float(each) for each in beta]))
    estimate = q.step(
        "f_est",
        sqrt(G * I_p / (L * (J + J_s / 3))) / (2 * pi),
        "Hz",
        "estimate of the fundamental, with a third of the shaft's inertia added to the disc's",
        show=q.wants("f_est"),
    )

    q.ask(J_s, marks=1)
    q.ask(
        beta,
        2 * count,
        rf"Find $\beta$, the {COUNTS[count]} lowest roots of the exact frequency equation, lowest first and "
        "to three significant figures.",
    )
    q.ask(f, 2, f"Find $f$, the {title} in hertz, lowest first.")
    q.ask(estimate, marks=2, usual=False)
    q.mistake(beta, _roots(J / J_s, count), "The ratio of the inertias is upside down.")
    q.mistake(beta, [(n + 0.5) * pi for n in range(count)], "Those are the roots with no disc on the end.")
    q.mistake(
        beta, [beta[0] + n * pi for n in range(count)], r"The roots are not spaced evenly, $\pi$ apart."
    )
    q.mistake(f, [2 * pi * each for each in f], r"Those are in rad/s. Divide by $2\pi$ for hertz.")


def _roots(ratio: float, count: int) -> list[float]:
    return [end_mass_root(ratio), *(shafts.higher_end_load_root(ratio, n) for n in range(2, count + 1))]


def _figure(L: Quantity, label: str, J: Quantity) -> Figure:
    s = member("fixed-free", L, label)
    s.disc((SPAN + 4, 0), 44, J.label, "right")
    s.curved_arrow((0.72 * SPAN, 0), 22, -45, 45, "")
    s.label((0.72 * SPAN + 16, 16), r"$\theta(x, t)$", "above")
    return s.figure("A shaft, fixed at its left end, with a disc at its right. It twists about its axis.")


def _shapes(roots: list[float]) -> Figure:
    x = [i / 120 for i in range(121)]
    curves = [
        Curve(x, [sin(beta * share) / sin(min(beta, pi / 2)) for share in x], f"mode {n}", colour=colour)
        for n, (beta, colour) in enumerate(zip(roots, COLOURS, strict=False), 1)
    ]
    return plot(curves, "$x/L$", "twist", height=105, description="The lowest mode shapes.")
