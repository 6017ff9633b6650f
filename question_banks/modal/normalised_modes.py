from itertools import pairwise

from vibexam.kit import Worksheet, sqrt, steps, template, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends, padded

from .._chains import chain_ends, describe_masses, lists, ordinal
from .._frequencies import solved_modes
from ._modes import UNWEIGHTED, generalised, state_modes, weighted

ENDS: list[Ends] = ["fixed-free", "fixed-fixed"]


@template("normalised-modes", topic="modal", title="Normalised modes and modal coordinates")
def normalised_modes(q: Worksheet) -> None:
    ends = chain_ends(q, ENDS, ENDS, 3)
    n = q.count("n", [3], least=2, **lists(m=0, k=EXTRA_SPRINGS[ends]), x=0)
    j = q.choice("mode", range(1, n + 1), [2])
    m = ways.masses(q, steps(3, 12, 0.5), n)
    k = ways.stiffnesses(q, steps(8, 24), n + EXTRA_SPRINGS[ends])
    # One of the unit in which the generalised mass is asked, so that the scale is 1/√M on any paper.
    M_0 = q.given("M_0", "kg" if q.size("kg") == 1 else "lb s^2/in", [1])
    x = q.givens("x", "mm", [*steps(-8, -2), *steps(2, 8)], n, allow="any")
    describe_masses(q, m, k, ends)
    q.text(
        f"The table gives the mode shapes. Work with the {ordinal(j)}, $\\{{X\\}}$, as it is scaled there."
    )
    omegas, modes = solved_modes(q, m, k, ends)
    state_modes(q, modes)

    X = q.step("X", modes[j - 1], "", f"{ordinal(j)} mode shape", formula="")
    M = q.step("M", generalised(m, X), "kg", "generalised mass", symbol=f"M_{{{j}}}")
    q.note(r"$\{X\}^T [K] \{X\}$ is the sum of each stiffness times the square of its spring's stretch.")
    stretches = [X[0], *(b - a for a, b in pairwise(X)), X[-1]]
    energy = sum(spring * each**2 for spring, each in zip(padded(k, ends), stretches, strict=True) if spring)
    K = q.step("K", energy, "kN/m", "generalised stiffness", symbol=f"K_{{{j}}}")
    omega = q.step(
        "omega", sqrt(K / M), "rad/s", "natural frequency of that mode", symbol=omegas[j - 1].symbol
    )
    scale = q.step("a", sqrt(M_0 / M), "", "factor that normalises the mode")
    phi = q.step("phi", [scale * each for each in X], "", "normalised mode")
    q.note(r"Multiply $\{x\} = \sum q_i \{\phi\}_i$ by $\{\phi\}^T [M]$. Orthogonality leaves one term.")
    coordinate = q.step("q", weighted(m, phi, x) / M_0, "mm", "modal coordinate", symbol=f"q_{{{j}}}")
    every = [[each * sqrt(M_0 / generalised(m, mode)) for each in mode] for mode in modes]
    Phi = q.step("Phi", every, "", "normalised modes, one to a row", show=q.wants("Phi"))

    q.ask(M, 1, rf"Find the generalised mass, ${M.symbol} = \{{X\}}^T [M] \{{X\}}$.")
    q.ask(K, 2, rf"Find the generalised stiffness, ${K.symbol} = \{{X\}}^T [K] \{{X\}}$.")
    q.ask(omega, marks=1)
    scaled = r"scaled so that $\{\phi\}^T [M] \{\phi\}$ = {M_0}, with a positive first entry"
    q.ask(phi, 1, rf"Find $\{{\phi\}}$, that mode {scaled}.")
    q.ask(
        coordinate,
        2,
        r"The displacements {x=} are written as $\sum q_i \{\phi\}_i$, with each mode "
        f"{scaled}. "
        f"Find ${coordinate.symbol}$.",
    )
    q.ask(Phi, 3, f"Find all the modes, one to a row, each {scaled}.", usual=False)
    q.mistake(M, sum(each**2 for each in X) * M_0, UNWEIGHTED)
    q.mistake(scale, M_0 / M, "The generalised mass grows with the square of the scale, so take a root.")
    direct = zip(padded(k, ends), padded(k, ends)[1:], X, strict=False)
    diagonal = sum((left + right) * each**2 for left, right, each in direct)
    if abs(diagonal / K - 1) > 0.1:
        q.mistake(K, diagonal, "That leaves out the terms of $[K]$ that lie off its diagonal.")
