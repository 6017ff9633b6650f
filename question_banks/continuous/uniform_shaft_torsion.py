from vibexam.figures import Figure
from vibexam.kit import Quantity, Worksheet, steps, template, ways
from vibexam.mechanics import waves
from vibexam.mechanics.chains import Ends

from .._sections import ROUND, named
from ._members import SPAN, member, metal
from ._modes import ENDS, HELD, frequencies, second_mode, wave_equation


@template("uniform-shaft-torsion", topic="continuous", title="Torsional vibration of a uniform shaft")
def uniform_shaft_torsion(q: Worksheet) -> None:
    ends = q.choice("ends", ENDS)
    L = q.given("L", "m", steps(1, 4, 0.05))
    section = ways.section(q, steps(60, 120, 5), shapes=ROUND)
    G, rho = metal(q, "G")
    q.text(
        "A " + named(section, "circular shaft") + " and length {L} {held}, and carries no rotors. Its shear "
        "modulus is {G=} and its density is {rho=}. It vibrates in torsion.",
        held=HELD[ends],
    )
    q.figure(lambda: _shaft(ends, L, section))

    q.note(
        r"If the section at $x$ turns through $\theta$, the torque there is "
        r"$G I_p\,\partial\theta/\partial x$. Its change across an element accelerates that element's "
        r"inertia, $\rho I_p\,dx$. The polar second moment $I_p$ cancels, so the diameter does not matter."
    )
    wave_equation(q, r"\theta", r"\rho", "G")
    c = q.step("c", waves.speed(G, rho), "m/s", "speed of torsional waves along the shaft")
    q.ask(c, marks=1)
    second_mode(q, ends, c, L, frequencies(q, ends, c, L), "twist")
    q.mistake(c, waves.speed(G, 9.81 * rho), "Use the density, not the weight per unit volume.")
    q.mistake(c, waves.speed(G, 2 * rho), "Stiffness and inertia both use the polar second moment of area.")


def _shaft(ends: Ends, L: Quantity, section: ways.Section) -> Figure:
    s = member(ends, L, section.label.replace("\n", ", "))
    s.centre_line((-8, 0), (SPAN + 8, 0))
    s.curved_arrow((0.72 * SPAN, 0), 22, -45, 45, "")
    s.label((0.72 * SPAN + 16, 16), r"$\theta(x, t)$", "above")
    return s.figure(f"A uniform shaft that {HELD[ends]}. Its sections turn about its axis.")
