import numpy as np

from vibexam.figures import Curve, Figure, Mark, Sketch, plot
from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template, ways

from ._figures import block_on_spring
from ._motion import weight_for_mass


@template("harmonic-energy", topic="free-vibration", title="Energy in harmonic motion", level=1)
def harmonic_energy(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(q, steps(1, 20, 0.5), steps(0.5, 8, 0.1), without=["delta_st"])
    X = q.given("X", "mm", steps(20, 80, 2))
    x = q.given("x", "mm", round_between(0.3 * X, 0.7 * X), symbol="x_P", allow="zero")
    q.require(x <= X, "'x' must not exceed the amplitude 'X'")
    q.text(
        "A block of mass {m=} runs without friction on a level track, tied to a wall by a light spring of "
        "stiffness {k=}. It is pulled a distance {X=} from its equilibrium position and released from "
        "rest. A point P on its path lies {x=} from that position. Take the potential energy to be zero "
        "when the spring is unstretched."
    )
    q.figure(lambda: _figure(m.label, k.label))

    q.note(r"Only the spring does work, so $m\ddot{x} + kx = 0$ and energy is conserved.")
    q.show(Equation((r"\tfrac{1}{2}m\,\dot{x}^2 + \tfrac{1}{2}k\,x^2", "E")))
    q.note("At release the block is still, and all the energy is in the spring.")
    E = q.step("E", k * X**2 / 2, "J", "total energy of the vibration")
    E_p = q.step("E_p", k * x**2 / 2, "J", "potential energy at P")
    E_k = q.step("E_k", E - E_p, "J", "kinetic energy at P")
    v = q.step("v", sqrt(2 * E_k / m), "m/s", "speed of the block as it passes P")
    v_max = q.step("v_max", sqrt(2 * E / m), "m/s", "greatest speed of the block", show=q.wants("v_max"))
    q.show(lambda: _energies(q, float(X), float(x), float(E)))

    q.ask(E)
    q.ask(E_k, 2)
    q.ask(v)
    q.ask(v_max, usual=False)
    q.mistake(E, k * X**2, "The spring force grows from zero, so the energy stored has a factor of a half.")
    q.mistake(E_k, E_p, "That is the potential energy. The kinetic energy is the rest of the total.")
    q.mistake(E_p, E * x / X, "The potential energy goes as the square of the displacement.")
    weight_for_mass(q, m)


def _figure(mass: str, spring: str) -> Figure:
    s = Sketch()
    block_on_spring(s, mass, spring)
    return s.figure("A block on rollers, tied to a wall by a spring.")


def _energies(q: Worksheet, X: float, x: float, E: float) -> Figure:
    X, x, E = X / q.size("mm"), x / q.size("mm"), E / q.size("J")
    share = np.linspace(-1, 1, 41)
    places, stored = (X * share).tolist(), E * share**2
    curves = [
        Curve(places, stored.tolist(), "$E_p$", colour="contrast"),
        Curve(places, (E - stored).tolist(), "$E_k$"),
    ]
    point = Mark(x, E * (1 - (x / X) ** 2), "P")
    return plot(curves, f"$x$ ({q.unit('mm')})", f"Energy ({q.unit('J')})", [point], height=100)
