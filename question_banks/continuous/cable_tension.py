from vibexam.figures import plot
from vibexam.kit import Worksheet, round_between, steps, template
from vibexam.mechanics import waves

from ._members import string
from ._modes import conditions, curve, wave_equation

NODES = "one node", "two nodes", "three nodes", "four nodes", "five nodes", "six nodes"


@template("cable-tension", topic="continuous", title="Finding a cable's tension from its vibration")
def cable_tension(q: Worksheet) -> None:
    nodes = q.choice("nodes", range(1, 7), usual=[1, 2, 3])
    L = q.given("L", "m", steps(4, 8.5, 0.1))
    mu = q.given("mu", "kg/m", steps(4, 24, 0.5))
    # Wave speeds that go with working stresses of 250 to 600 MPa in steel.
    f = q.given(
        "f", "Hz", round_between(*(waves.frequency("fixed-fixed", nodes + 1, c, L) for c in (180, 275)))
    )
    q.text(
        "A footbridge's hanger spans {L} between fixed anchorages, and its mass per unit length is {mu=}. "
        "It resonates in transverse vibration at {f=}, in a mode that has {count} between the anchorages. "
        "Treat it as a taut string, without bending stiffness or sag.",
        count=NODES[nodes - 1],
    )
    q.figure(lambda: string(L, mu.label))

    wave_equation(q, "y", r"\mu", "T")
    q.note(r"This is the wave equation, with the wave speed $c = \sqrt{T/\mu}$.")
    conditions(q, "fixed-fixed")
    q.note("The nodes divide the span into {n} half waves, so this is mode {n}.", n=nodes + 1)
    q.show(lambda: plot([curve("fixed-fixed", nodes + 1)], "$x/L$", "deflection", height=70))
    f_1 = q.step("f_1", f / (nodes + 1), "Hz", "fundamental frequency of the cable")
    c = q.step("c", 2 * L * f_1, "m/s", "speed of transverse waves along the cable")
    T = q.step("T", mu * c**2, "kN", "tension in the cable")

    q.ask(f_1, marks=2)
    q.ask(c, marks=2)
    q.ask(T, marks=2)
    q.mistake(f_1, f / nodes, "A mode has one more half wave than it has nodes between the ends.")
    q.mistake(c, L * f_1, "The fundamental's wavelength is twice the span.")
    q.mistake(T, 9.81 * T, "Use the mass per unit length, not the weight.")
