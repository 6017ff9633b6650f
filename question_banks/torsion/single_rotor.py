from vibexam.figures import rotors
from vibexam.kit import Equation, Worksheet, sqrt, steps, template, ways
from vibexam.mechanics import torsion

from .._sections import ROUND, named
from ._shaft import LIGHT, drawn, elastic_line, hertz, shear_modulus


@template("single-rotor", topic="torsion", title="A rotor on a built-in shaft", level=1)
def single_rotor(q: Worksheet) -> None:
    J = ways.inertia(q, steps(0.5, 6, 0.1))
    section = ways.section(q, steps(50, 90, 5), shapes=ROUND)
    L = q.given("L", "m", steps(0.5, 1.2, 0.05))
    G = shear_modulus(q)
    q.text(
        "A " + named(section) + " and length {L} is built in at one end. The other end carries a rotor "
        "whose mass moment of inertia about the shaft's axis is {J=}. " + LIGHT
    )
    q.figure(lambda: rotors([J.label], [drawn(L, section)]))

    I_p = section.polar_moment()
    k_t = q.step("k_t", torsion.stiffness(G, I_p, L), "kN m/rad", "torsional stiffness of the shaft")
    q.note(r"When the rotor turns through $\theta$, the shaft resists with a torque $k_t\theta$.")
    q.show(Equation((r"J\ddot{\theta} + k_t\theta", "0"), "Equation of motion"))
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "natural circular frequency of torsional vibration")
    f_n = hertz(q, omega_n)
    T_n = q.step("T_n", 1 / f_n, "s", "period of the torsional vibration", show=q.wants("T_n"))
    q.note("The only node is at the built-in end, and the twist grows evenly from there to the rotor.")
    q.show(lambda: elastic_line([1], "fixed-free", ["$J$"]))

    q.ask(k_t, marks=2)
    q.ask(omega_n, marks=2)
    q.ask(f_n, marks=1)
    q.ask(T_n, usual=False)
    q.mistake(omega_n, sqrt(k_t * 9.81 / J), "$J$ is already a mass moment of inertia: $g$ plays no part.")
