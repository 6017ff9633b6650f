from vibexam.figures import rotors
from vibexam.kit import Worksheet, sqrt, steps, template
from vibexam.mechanics import torsion

from ._shaft import LIGHT, drawn, elastic_line, hertz, names, polar_moment, shear_modulus


@template("two-rotors", topic="torsion", title="Two rotors on a free shaft")
def two_rotors(q: Worksheet) -> None:
    J = q.givens("J", "kg m^2", steps(1, 12, 0.2), 2)
    d = q.given("d", "mm", steps(40, 90, 5))
    L = q.given("L", "m", steps(0.6, 2, 0.05))
    G = shear_modulus(q)
    q.prefer(max(J) > 1.15 * min(J), "the rotors should differ, or the node is simply in the middle")
    q.text(
        "A solid shaft of diameter {d} and length {L} is free to rotate. Rotors 1 and 2, at its "
        "ends, have mass moments of inertia {J=} about its axis. " + LIGHT
    )
    q.figure(lambda: rotors([each.label for each in J], [drawn(L, d)], "free-free", inertias=J))

    q.note(
        "The rotors swing in opposite senses, so one section of the shaft, the node, stays still. Each rotor "
        "behaves as if the shaft were built in there. If the node is $l_1$ from rotor 1, their frequencies "
        "are equal when $J_1 l_1 = J_2 (L - l_1)$."
    )
    node = q.step("node", torsion.node(J, L), "m", "distance of the node from rotor 1", symbol="l_1")
    I_p = polar_moment(q, d)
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
    q.mistake(node, L - node, "That is the distance from rotor 2. The node is nearer the larger inertia.")
    q.mistake(omega_n, sqrt(G * I_p / (J[0] * L)), "Rotor 1 twists only the length between it and the node.")
    q.mistake(omega_n, sqrt(G * I_p / (sum(J) * L)), "The rotors swing against each other, not as one body.")
    q.mistake(ratio, -ratio, "The rotors turn in opposite senses, so the ratio is negative.")
    q.mistake(ratio, 1 / ratio, "That is upside down: the larger inertia has the smaller amplitude.")
