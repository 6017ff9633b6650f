from vibexam.figures import rotors
from vibexam.kit import Equation, Worksheet, sqrt, steps, template, ways
from vibexam.mechanics import springs

from .._sections import ROUND, named_alone
from ._shaft import LIGHT, drawn, elastic_line, hertz, shear_modulus, stiffnesses


@template("rotor-between-shafts", topic="torsion", title="A rotor on a shaft built in at both ends", level=1)
def rotor_between_shafts(q: Worksheet) -> None:
    J = ways.inertia(q, steps(2, 20, 0.5))
    section = ways.section(q, steps(40, 80, 5), shapes=ROUND)
    L = q.givens("L", "m", steps(0.4, 1.2, 0.05), 2)
    G = shear_modulus(q)
    q.text(
        "A "
        + named_alone(section)
        + " is built in at both ends. A rotor, whose mass moment of inertia about "
        "the shaft's axis is {J=}, is keyed to it and divides it into lengths {L=}. " + LIGHT
    )
    q.figure(lambda: rotors([J.label], [drawn(each, section) for each in L], "fixed-fixed"))

    k = stiffnesses(q, G, section, L)
    q.note(
        r"Both lengths twist through the rotor's angle $\theta$, and both resist it. Although they lie end "
        "to end, they act in parallel."
    )
    q.show(Equation((r"J\ddot{\theta} + (k_1 + k_2)\,\theta", "0"), "Equation of motion"))
    k_t = q.step("k_t", k[0] + k[1], "kN m/rad", "total torsional stiffness at the rotor")
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "natural circular frequency of torsional vibration")
    f_n = hertz(q, omega_n)
    q.note("The nodes are at the built-in ends.")
    q.show(lambda: elastic_line([1], "fixed-fixed", ["$J$"], L))

    q.ask(k_t, marks=3)
    q.ask(omega_n, marks=2)
    q.ask(f_n, marks=1)
    q.mistake(k_t, springs.in_series(k), "The two lengths share one twist: they act in parallel, not series.")
    if L[0] != L[1]:
        for each in k:
            q.mistake(k_t, each, "That is the stiffness of one length. The other resists the rotor too.")
