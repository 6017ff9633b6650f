from collections.abc import Sequence

from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, pi, steps, template, ways

from .._chains import in_words, lists, pinned_size
from .._frequencies import chain_modes
from ._modes import NOT_SQUARED, generalised, show_modes, weighted


@template("shear-building", topic="modal", title="Modes of a shear building", level=3)
def shear_building(q: Worksheet) -> None:
    n = q.count("n", [2], least=2, **lists(m=0, k=0), h=0, EI=0)
    columns = q.choice(
        "storeys", ["columns", "stiffnesses"], ["stiffnesses" if pinned_size(q, "k") else "columns"]
    )
    m = ways.masses(q, steps(20, 60, 2), n, unit="t")
    q.text(
        f"A building of {in_words(n)} storeys sways in one plane. Its floors are rigid, and carry all the "
        "mass. From the lowest floor up, the masses are {m=}."
    )
    if columns == "columns":
        k, labels = _from_columns(q, n)
    else:
        k = ways.stiffnesses(q, steps(10, 40), n, unit="MN/m")
        labels = [each.label for each in k]
        q.text("From the ground up, the storeys' stiffnesses in sway are {k=}.")
    q.figure(lambda: _figure([each.label for each in m], labels))

    q.note("The storeys act as a chain of springs, fixed at the ground.")
    omegas, modes = chain_modes(q, m, k, "fixed-free")
    show_modes(q, m, modes, "fixed-free")
    q.note("Ground motion loads each floor in proportion to its mass. The first mode takes this share of it.")
    L = q.step("L_1", weighted(m, modes[0], [1] * n), "t", "sum of mass times amplitude")
    M = q.step("M_1", generalised(m, modes[0]), "t", "generalised mass")
    Gamma = q.step("Gamma_1", L / M, "", "participation factor", symbol=r"\Gamma_1")
    effective = q.step("M_eff", Gamma * L, "t", "effective mass of the first mode", show=q.wants("M_eff"))
    period = q.step("T_1", 2 * pi / omegas[0], "s", "fundamental period", show=q.wants("T_1"))

    q.ask(omegas[0], marks=2)
    q.ask(omegas[1], marks=1)
    q.ask(
        modes[0],
        1,
        "Find the first mode shape, from the lowest floor up, scaled so that its first entry is 1.",
    )
    q.ask(
        Gamma,
        2,
        r"Find the first mode's participation factor, $\Gamma_1 = \sum m_i X_{1,i} / \sum m_i X_{1,i}^2$. "
        "Here $X_{1,i}$ is the amplitude of floor $i$, scaled so that the lowest floor's is 1.",
    )
    q.ask(effective, 1, usual=False)
    q.ask(period, 1, usual=False)
    q.mistake(M, L, NOT_SQUARED)


def _from_columns(q: Worksheet, n: int) -> tuple[list[Quantity], list[str]]:
    """The storeys' stiffnesses, and their labels."""
    count = q.given("n_columns", "", [4, 6, 8], symbol="n")
    q.require(float(count).is_integer(), "'n_columns' must be a whole number")
    h = q.givens("h", "m", steps(3, 4, 0.1), n)
    EI = q.givens("EI", "MN m^2", steps(10, 20), n)
    q.text(
        "Each storey has {n_columns} equal columns, which are built in at both ends. From the ground up, the "
        "storeys' heights are {h=}, and the flexural rigidities of one column are {EI=}. Ignore the effect "
        "of axial load."
    )
    q.note("A column whose ends cannot turn resists sway with a stiffness of $12EI/h^3$.")
    each = [12 * count * rigidity / height**3 for rigidity, height in zip(EI, h, strict=True)]
    k = q.step("k", each, "MN/m", "stiffnesses of the storeys")
    q.ask(k, 2, "Find $k$, the stiffness of each storey in sway, from the ground up.")
    q.mistake(k, [storey / 4 for storey in k], "$3EI/h^3$ is for a column that is free to turn at one end.")
    if count > 1:
        q.mistake(k, [storey / count for storey in k], "That is one column. They all act in parallel.")
    return k, [f"{height.label}\n{rigidity.label}" for height, rigidity in zip(h, EI, strict=True)]


def _figure(floors: Sequence[str], storeys: Sequence[str]) -> Figure:
    rise = 50 if len(floors) < 5 else 38
    s = Sketch()
    s.ground((55, 0), 150)
    for x in 5, 105:
        s.rod((x, 0), (x, rise * len(floors)), thickness=3)
    for i, (floor, storey) in enumerate(zip(floors, storeys, strict=True), 1):
        s.block((55, rise * i), 116, 15, floor)
        s.label((0, rise * (i - 0.5)), storey, "left", 6)
        s.coordinate((120, rise * i), f"$x_{{{i}}}$")
    return s.figure("A frame of rigid floors on columns. Each floor sways sideways.")
