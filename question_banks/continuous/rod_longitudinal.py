from vibexam.figures import Figure
from vibexam.kit import Quantity, Worksheet, steps, template
from vibexam.mechanics import waves
from vibexam.mechanics.chains import Ends

from ._members import SPAN, member, metal
from ._modes import ENDS, HELD, frequencies, second_mode, wave_equation


@template("rod-longitudinal", topic="continuous", title="Longitudinal vibration of a uniform rod")
def rod_longitudinal(q: Worksheet) -> None:
    ends = q.choice("ends", ENDS)
    L = q.given("L", "m", steps(0.8, 4, 0.05))
    E, rho = metal(q, "E")
    q.text(
        "A slender uniform rod of length {L} {held}. Its Young's modulus is {E=} and its density is {rho=}. "
        "It vibrates along its own axis.",
        held=HELD[ends],
    )
    q.figure(lambda: _rod(ends, L, f"{E.label}, {rho.label}"))

    q.note(
        r"If the section at $x$ moves by $u$, the stress there is $E\,\partial u/\partial x$. Its change "
        "across an element accelerates that element, and the area cancels."
    )
    wave_equation(q, "u", r"\rho", "E")
    c = q.step("c", waves.speed(E, rho), "m/s", "speed of longitudinal waves along the rod")
    q.ask(c, marks=1)
    second_mode(q, ends, c, L, frequencies(q, ends, c, L), "axial displacement")
    q.mistake(c, waves.speed(E, 9.81 * rho), "Use the density, not the weight per unit volume.")


def _rod(ends: Ends, L: Quantity, label: str) -> Figure:
    s = member(ends, L, label)
    s.coordinate((0.45 * SPAN, 15), "$u(x, t)$")
    return s.figure(f"A uniform rod that {HELD[ends]}. Its sections move along its axis.")
