from vibexam.figures import Figure, mode_shapes, rotors
from vibexam.kit import Equation, Quantity, Worksheet, pi, sqrt, steps, template, ways
from vibexam.mechanics import chains, torsion

from .._sections import ROUND, named_alone
from ._shaft import LIGHT, drawn, names, shear_modulus, stiffnesses


@template("three-rotors", topic="torsion", title="Three rotors on a free shaft", level=3)
def three_rotors(q: Worksheet) -> None:
    J = ways.inertias(q, steps(5, 30), 3)
    section = ways.section(q, steps(60, 110, 5), shapes=ROUND)
    L = q.givens("L", "m", steps(0.6, 1.6, 0.05), 2)
    G = shear_modulus(q)
    q.text(
        "A " + named_alone(section) + " is free to rotate. From the left, it carries rotors 1, 2 "
        "and 3, whose mass moments of inertia about its axis are {J=}. The lengths between them are {L=}. "
        + LIGHT
    )
    q.figure(
        lambda: rotors([each.label for each in J], [drawn(x, section) for x in L], "free-free", inertias=J)
    )

    k = stiffnesses(q, G, section, L)
    q.note(
        r"In a mode, $J_1\omega^2\theta_1 = k_1(\theta_1 - \theta_2)$ and "
        r"$J_3\omega^2\theta_3 = k_2(\theta_3 - \theta_2)$. No outside torque acts, so "
        r"$J_1\theta_1 + J_2\theta_2 + J_3\theta_3 = 0$. Eliminating the twists leaves a quadratic in "
        r"$\omega^2$. Keep spare figures while solving it, because it subtracts numbers of a similar size."
    )
    q.show(Equation((r"\omega^4 - b\,\omega^2 + c", "0"), "Frequency equation"))
    total, product = torsion.three_rotor_coefficients(J, k)
    b = q.step("b", total, "s^-2", "sum of the roots")
    c = q.step("c", product, "s^-4", "product of the roots")
    squares = torsion.squared_frequencies(J, k, b, c)
    q.prefer(2.2 < squares[1] / squares[0] < 8, "the frequencies should be neither close nor far apart")
    omega = q.step(
        "omega", [sqrt(each) for each in squares], "rad/s", "non-zero natural circular frequencies"
    )
    f = q.step("f", [each / (2 * pi) for each in omega], "Hz", "non-zero natural frequencies in hertz")
    q.note(
        "The lower mode has one node and the higher has two. In the higher, each end rotor behaves as if "
        "the shaft were built in at the nearer node, which fixes its distance $l$ from that node."
    )
    reach = [k[i] * L[i] / (end * (2 * pi * f[1]) ** 2) for i, end in enumerate(J[::2])]
    nodes = q.step(
        "nodes", reach, "m", "distances from the end rotors to the higher mode's nodes", symbol="l"
    )
    q.show(lambda: _elastic_lines(J, k, L))

    q.ask(k, 2, "Find $k_1$ and $k_2$, the torsional stiffnesses of the lengths $L_1$ and $L_2$.")
    q.ask(
        f,
        5,
        "Find $f_1$ and $f_2$, the non-zero natural frequencies of torsional vibration, the lower first.",
    )
    q.ask(
        nodes,
        2,
        "The higher mode has two nodes. Find $l_1$, the distance from rotor 1 to the node nearer to it, and "
        "$l_2$, the distance from rotor 3 to the other.",
    )
    apart = sorted(sqrt(each / end) for each, end in zip(k, J[::2], strict=True))
    q.mistake(omega, apart, "That holds the middle rotor still, but it moves too.")
    rest = [length - each for length, each in zip(L, nodes, strict=True)]
    if any(abs(far / near - 1) > 0.15 for far, near in zip(rest, nodes, strict=True)):
        q.mistake(nodes, rest, "Those are the distances from the middle rotor, not from the end ones.")


def _elastic_lines(J: list[Quantity], k: list[Quantity], L: list[Quantity]) -> Figure:
    modes = chains.natural_modes(J, k, "free-free")[1]
    return mode_shapes(modes, "free-free", titles=["Lower mode", "Higher mode"], stations=names(J), lengths=L)
