from vibexam.figures import Figure, Shaft, rotors
from vibexam.kit import Quantity, Worksheet, pi, sqrt, steps, template, ways
from vibexam.mechanics import torsion

from ._shaft import LIGHT, elastic_line, hertz, shear_modulus


@template("shaft-for-node", topic="torsion", title="Choosing a diameter to place the node")
def shaft_for_node(q: Worksheet) -> None:
    J = ways.inertias(q, steps(2, 20, 0.5), 2, usual=["J", "m_disc+r_gyration"])
    d = q.given("d", "mm", steps(50, 90, 5), symbol="d_1")
    L = q.givens("L", "m", steps(0.4, 1.2, 0.05), 2)
    G = shear_modulus(q)
    q.text(
        "A shaft is free to rotate. It is made of two solid parts, of lengths {L=}, which meet at a light, "
        "rigid coupling. Rotors 1 and 2, at the shaft's ends, have mass moments of inertia {J=} about its "
        "axis. The part next to rotor 1 has diameter {d=}. The other part's diameter is to be chosen so "
        "that the node of the torsional vibration lies at the coupling. " + LIGHT
    )
    q.figure(lambda: _figure(J, L, d))

    q.note("The coupling stays still, so each rotor vibrates as if its own part were built in there.")
    I_p = ways.Section(q, "solid", (d,)).polar_moment()
    k_1 = q.step("k_1", torsion.stiffness(G, I_p, L[0]), "kN m/rad", "torsional stiffness of the first part")
    omega_n = q.step("omega_n", sqrt(k_1 / J[0]), "rad/s", "natural circular frequency")
    f_n = hertz(q, omega_n, free=True)
    q.note("Rotor 2 must have that frequency too.")
    k_2 = q.step("k_2", J[1] * omega_n**2, "kN m/rad", "torsional stiffness that the second part needs")
    d_2 = q.step("d_2", (32 * k_2 * L[1] / (pi * G)) ** 0.25, "mm", "diameter that the second part needs")
    q.prefer(0.08 < abs(d_2 / d - 1) < 0.6, "the two diameters should differ, but not greatly")
    q.show(lambda: elastic_line([1, 0, -J[0] / J[1]], "free-free", ["$J_1$", "coupling", "$J_2$"], L))

    q.route(k_2, J[1] * (2 * pi * f_n) ** 2)
    q.ask(f_n, marks=3)
    q.ask(k_2, marks=1)
    q.ask(d_2, marks=2)
    q.mistake(k_1, G * I_p / sum(L), "Rotor 1 twists only the length between it and the node.")
    q.mistake(k_2, J[1] * f_n**2, r"The frequency in $k = J\omega^2$ must be in rad/s, not Hz.")
    q.mistake(d_2, d_2 * 2**0.25, "That uses the second moment of area for bending. In torsion, it is 32.")


def _figure(J: list[Quantity], L: list[Quantity], d: Quantity) -> Figure:
    """The unknown part is drawn as thick as the other, so as to give nothing away."""
    parts = [Shaft(label, each, d, each.label) for label, each in zip([d.label, "$d_2$"], L, strict=True)]
    return rotors([each.label for each in J], [parts], "free-free", inertias=J)
