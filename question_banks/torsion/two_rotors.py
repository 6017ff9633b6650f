from vibexam.figures import rotors
from vibexam.kit import Worksheet, sqrt, steps, template, ways
from vibexam.mechanics import torsion

from .._sections import ROUND, named
from ._shaft import LIGHT, drawn, elastic_line, hertz, names, shear_modulus


@template("two-rotors", topic="torsion", title="Two rotors on a free shaft")
def two_rotors(q: Worksheet) -> None:
    J = ways.inertias(q, steps(1, 12, 0.2), 2)
    section = ways.section(q, steps(40, 90, 5), shapes=ROUND)
    L = q.given("L", "m", steps(0.6, 2, 0.05))
    G = shear_modulus(q)
    q.prefer(max(J) > 1.15 * min(J), "the rotors should differ, or the node is simply in the middle")
    q.text(
        "A " + named(section) + " and length {L} is free to rotate. Rotors 1 and 2, at its "
        "ends, have mass moments of inertia {J=} about its axis. " + LIGHT
    )
    q.figure(lambda: rotors([each.label for each in J], [drawn(L, section)], "free-free", inertias=J))

    q.note(
        "The rotors swing in opposite senses, so one section of the shaft, the node, stays still. Each rotor "
        "behaves as if the shaft were built in there. If the node is $l_1$ from rotor 1, their frequencies "
        "are equal when $J_1 l_1 = J_2 (L - l_1)$."
    )
    node = q.step("node", torsion.node(J, L), "m", "distance of the node from rotor 1", symbol="l_1")
    I_p = section.polar_moment()
    omega_n = q.step("omega_n", sqrt(G * I_p / (J[0] * node)), "rad/s", "natural circular frequency")
    f_n = hertz(q, omega_n, free=True)
    q.note(r"No outside torque acts, so the angular momenta cancel: $J_1\theta_1 + J_2\theta_2 = 0$.")
    ratio = q.step("ratio", -(J[0] / J[1]), "", "ratio of the amplitudes", symbol=r"\theta_2/\theta_1")
    q.show(lambda: elastic_line([1, ratio], "free-free", names(J)))

    q.route(omega_n, sqrt(G * I_p / (J[1] * (L - node))))
    q.route(ratio, -((L - node) / node))
    q.ask(node, 2, "Find $l_1$, the distance from rotor 1 to the node of the torsional vibration.")
    q.ask(f_n, marks=3)
    q.ask(
        ratio,
        1,
        r"Find $\theta_2/\theta_1$, the ratio of the rotors' twists, with its sign. Measure both twists in "
        "the same sense.",
    )
    if q.wants("f_ratio") or q.sets("d_factor", "share"):
        _thickened(q)
    q.mistake(node, L - node, "That is the distance from rotor 2. The node is nearer the larger inertia.")
    q.mistake(omega_n, sqrt(G * I_p / (J[0] * L)), "Rotor 1 twists only the length between it and the node.")
    q.mistake(omega_n, sqrt(G * I_p / (sum(J) * L)), "The rotors swing against each other, not as one body.")
    q.mistake(ratio, -ratio, "The rotors turn in opposite senses, so the ratio is negative.")
    q.mistake(ratio, 1 / ratio, "That is upside down: the larger inertia has the smaller amplitude.")


def _thickened(q: Worksheet) -> None:
    """A further part: what a change of diameter over some of the length does to the frequency."""
    n = q.given("d_factor", "", [1.2, 1.25, 1.4, 1.5, 1.75, 2], symbol="n")
    s = q.given("share", "", [0.25, 0.4, 0.5, 0.6, 0.75], symbol="s")
    q.require(s <= 1, "'share' is a fraction of the length, so it cannot exceed 1")
    q.note(
        "The changed part twists as much as $1/n^4$ of its length did before. The frequency goes as the root "
        "of the stiffness, and so inversely as the root of the equivalent length."
    )
    length = q.step("L_ratio", 1 - s + s / n**4, "", "equivalent length, as a fraction", symbol="L_e/L")
    ratio = q.step(
        "f_ratio", 1 / sqrt(length), "", "ratio of the frequencies", symbol=r"f_{\mathrm{new}}/f_n"
    )
    q.ask(
        ratio,
        2,
        "Over a fraction {share=} of its length, the shaft's section is now scaled to {d_factor=} times its "
        r"diameter. Find $f_{\mathrm{new}}/f_n$, the ratio of the new natural frequency to the old.",
    )
    q.mistake(length, 1 - s + s / n**2, "Stiffness goes as $d^4$, not $d^2$.")
    q.mistake(ratio, 1 / length, "The frequency goes as the square root of the stiffness.")
