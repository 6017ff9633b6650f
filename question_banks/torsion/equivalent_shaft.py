from itertools import accumulate, pairwise

from vibexam.figures import Figure, Shaft, rotors
from vibexam.kit import Quantity, Worksheet, piecewise, sqrt, steps, template, ways
from vibexam.mechanics import torsion
from vibexam.mechanics.chains import Ends

from ._shaft import LIGHT, ROTORS, elastic_line, hertz, names, shear_modulus

CARRIES = {
    "fixed-free": "It is built in at its left end. Its right end carries a rotor whose mass moment of "
    "inertia about the shaft's axis is {J=}. ",
    "free-free": "It is free to rotate, and carries a rotor at each end. From the left, their mass moments "
    "of inertia about its axis are {J=}. ",
}


@template("equivalent-shaft", topic="torsion", title="A stepped shaft in torsion")
def equivalent_shaft(q: Worksheet) -> None:
    n = q.count("n", [2, 3], least=2, d=0, L=0)
    count = q.count("rotors", [1, 2], **ROTORS)
    q.require(count <= 2, "the shaft can carry only one rotor or two")
    ends: Ends = "fixed-free" if count == 1 else "free-free"
    d = q.givens("d", "mm", steps(50, 100, 10), n)
    L = q.givens("L", "m", steps(0.2, 0.6, 0.05), n)
    J = ways.inertias(q, steps(1, 8, 0.2), count, increasing=not q.pinned_size("J"))
    G = shear_modulus(q)
    q.prefer(all(a != b for a, b in pairwise(d)), "each step should change the diameter")
    q.text(
        "A solid stepped shaft has, from left to right, diameters {d=} over lengths {L=}. "
        + CARRIES[ends]
        + LIGHT
    )
    parts = [Shaft(across.label, along, across, along.label) for along, across in zip(L, d, strict=True)]
    q.figure(lambda: rotors([each.label for each in J], [parts], ends, inertias=J))

    q.note(
        "The lengths all carry one torque, so their twists add. Each twist is proportional to $L/d^4$, so "
        "any length can be replaced by one of diameter $d_1$ that has the same $L/d^4$."
    )
    pieces = [L[0], *(torsion.equivalent_length(L[i], d[i], d[0]) for i in range(1, n))]
    L_eq = q.step("L_eq", sum(pieces), "m", "length of the equivalent shaft of diameter $d_1$")
    I_p = ways.Section(q, "solid", (d[0],)).polar_moment()
    twisted = L_eq
    if count == 2:
        q.note(
            "On the equivalent shaft, the node divides the length in the inverse ratio of the inertias. The "
            "left rotor behaves as if the shaft were built in there."
        )
        twisted = q.step(
            "l_e", torsion.node(J, L_eq), "m", "equivalent length from the left rotor to the node"
        )
    omega_n = q.step("omega_n", sqrt(G * I_p / (J[0] * twisted)), "rad/s", "natural circular frequency")
    f_n = hertz(q, omega_n, free=count == 2)

    q.ask(
        L_eq,
        3,
        r"Find $L_{\mathrm{eq}}$, the length of a uniform shaft of diameter $d_1$ with the same torsional "
        "stiffness.",
    )
    q.ask(f_n, marks=3)
    if count == 2:
        q.ask(_real_node(q, twisted, pieces, L, d), marks=2)
        q.mistake(twisted, L_eq, "Each rotor twists only the part of the shaft between it and the node.")
    q.note("On the real shaft, the elastic line is steepest where the shaft is thinnest.")
    q.show(lambda: _elastic_line(J, ends, pieces, L))
    for power, why in (
        (-4, "The ratio of diameters is upside down."),
        (2, "Stiffness goes as $d^4$, not $d^2$."),
    ):
        q.mistake(L_eq, sum(x * (d[0] / each) ** power for x, each in zip(L, d, strict=True)), why)


def _real_node(
    q: Worksheet, l_e: Quantity, pieces: list[float], L: list[Quantity], d: list[Quantity]
) -> Quantity:
    shoulders = list(accumulate(pieces[:-1]))
    q.prefer(all(abs(l_e / x - 1) > 0.04 for x in shoulders), "the node should be clear of the shoulders")
    i = sum(x < l_e for x in shoulders)
    q.prefer(i > 0, "the node should lie beyond the first shoulder, where its place needs converting")
    if i:
        q.note(
            "The node lies in the part of diameter {d}, so its distance into that part is scaled back.",
            d=f"$d_{{{i + 1}}}$",
        )
    else:
        q.note("The node lies in the part of diameter $d_1$, where real and equivalent lengths are the same.")
    places: list[float] = [l_e]  # were the node in each part in turn
    anywhere = places[0]
    for j, shoulder in enumerate(shoulders, 1):
        places.append(sum(L[:j]) + torsion.equivalent_length(l_e - shoulder, d[0], d[j]))
        anywhere = piecewise(l_e, shoulder, anywhere, places[j])
    title = "distance along the real shaft from the left rotor to the node"
    node = q.step("node", places[i], "m", title, symbol="l", exact=anywhere)
    if abs(l_e / node - 1) > 0.08:
        q.mistake(node, l_e, "That is the distance along the equivalent shaft. Convert it to the real one.")
    return node


def _elastic_line(J: list[Quantity], ends: Ends, pieces: list[float], L: list[Quantity]) -> Figure:
    shares = [float(x) / float(sum(pieces)) for x in accumulate(pieces)]
    shoulders = ["shoulder"] * (len(L) - 1)
    if ends == "fixed-free":
        return elastic_line(shares, ends, [*shoulders, *names(J)], L)
    first, last = names(J)
    twists = [1 - share * (1 + float(J[0]) / float(J[1])) for share in [0, *shares]]
    return elastic_line(twists, ends, [first, *shoulders, last], L)
