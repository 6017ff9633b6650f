from vibexam.kit import Worksheet, round_between, steps, template
from vibexam.mechanics import sections, waves

from .._sections import stated_as
from ._members import string
from ._modes import frequencies, shapes, wave_equation


@template("taut-string", topic="continuous", title="Transverse vibration of a taut wire", level=1)
def taut_string(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.6, 2, 0.05))
    by_size = stated_as(q, "mu", {"d+rho": ["d", "rho"], "mu": ["mu"]}) == "d+rho"
    if by_size:
        d = q.given("d", "mm", steps(0.6, 1.6, 0.1))
        rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
        area = sections.circle_area(d)
        mu = q.step("mu", rho * area, "g/m", "mass of the wire per unit length")
        q.ask(mu, marks=1)
        wire, label = "diameter {d=} and density {rho=}", d.label
    else:
        mu = q.given("mu", "kg/m", steps(0.003, 0.015, 0.0005))
        area, wire, label = mu / 7800, "mass per unit length {mu=}", mu.label
    T = q.given("T", "N", round_between(200e6 * area, 800e6 * area))  # stresses that music wire bears
    q.text(
        "A wire of " + wire + " is stretched to a tension {T=} between two fixed "
        "points {L} apart. It makes small transverse vibrations. Neglect its bending stiffness and its sag."
    )
    q.figure(lambda: string(L, f"{T.label}, {label}"))

    q.note("Where the wire is curved, the tensions on the ends of an element leave a net sideways force.")
    wave_equation(q, "y", r"\mu", "T")
    c = q.step("c", waves.speed(T, mu), "m/s", "speed of transverse waves along the wire")
    q.ask(c, marks=2)
    frequencies(q, "fixed-fixed", c, L)
    q.show(lambda: shapes("fixed-fixed", "deflection"))

    if by_size:
        q.mistake(mu, 4 * mu, r"That uses the diameter for the radius in $\pi r^2$.")
        q.mistake(c, waves.speed(T, rho), "The wave speed needs the mass per unit length, not the density.")
    q.mistake(c, waves.speed(T, 9.81 * mu), "Use the mass per unit length, not the weight.")
