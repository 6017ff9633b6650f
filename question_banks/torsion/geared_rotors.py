from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import springs, torsion

from .._sections import stated_as
from ._shaft import elastic_line, shear_modulus

_GEARING = {"n": ["n"], "omega_motor+omega_drum": ["omega_motor", "omega_drum"]}


@template(
    "geared-rotors",
    topic="torsion",
    title="Two rotors joined through gears",
    level=3,
    symbols={"J": "kg m^2", "k": "N m/rad"},
)
def geared_rotors(q: Worksheet) -> None:
    by_speeds = not q.symbolic and stated_as(q, "n", _GEARING) != "n"
    n, gearing = _gear_ratio(q, by_speeds)
    J_1 = ways.inertia(q, steps(0.4, 3, 0.1), "J_1", suffix="_1", multiples=steps(1, 3))
    heavier = round_between(0.6 * n**2 * J_1, 3 * n**2 * J_1)
    J_2 = ways.inertia(q, heavier, "J_2", suffix="_2", multiples=steps(4, 18, 2))
    (k_1, k_2), shafts, labels = _shafts(q, n)
    q.text(
        "A motor drives a drum through a pair of gears, so that "
        + gearing
        + ". The mass moments of inertia of the motor's rotor and of the drum are {J_1=} and {J_2=}. "
        + shafts
        + " The whole drive is "
        "free to turn. Neglect the inertia of the shafts and gears, and take the teeth to be rigid and "
        "always in contact."
    )
    q.figure(lambda: _drive(n, "gears" if by_speeds else "gears, " + n.label, J_1, J_2, labels))

    q.note(
        "Replace the drum and its shaft by ones that turn with the motor and store the same energies. Their "
        "angles become $n$ times as large, and energy goes as the square of an angle or of its rate, so both "
        "inertia and stiffness are divided by $n^2$."
    )
    J_r = q.step("J_r", J_2 / n**2, "kg m^2", "moment of inertia of the drum, referred to the motor's shaft")
    k_r = q.step("k_r", k_2 / n**2, "kN m/rad", "stiffness of the drum's shaft, referred to the motor's")
    q.note("That leaves two free rotors, joined by two shafts in series.")
    title = "torsional stiffness between motor and drum, referred to the motor's shaft"
    k_e = q.step("k_e", springs.in_series([k_1, k_r]), "kN m/rad", title)
    omega_n = q.step("omega_n", sqrt(k_e / J_1 + k_e / J_r), "rad/s", "non-zero natural circular frequency")
    q.step("f_n", omega_n / (2 * pi), "Hz", "non-zero natural frequency in hertz", show=not q.symbolic)
    q.note(
        "The elastic line is that of the referred system, with each shaft's length in proportion to its "
        "flexibility. The drum's real amplitude is $1/n$ of that shown."
    )
    twists = [1, 1 - J_1 * omega_n**2 / k_1, -J_1 / J_r]
    q.show(lambda: elastic_line(twists, "free-free", ["motor", "gears", "drum"], [1 / k_1, 1 / k_r]))

    q.ask(J_r, marks=1)
    q.ask(k_e, marks=2)
    q.ask(omega_n, marks=3)
    q.mistake(J_r, J_2 / n, "Inertia is referred by the square of the gear ratio.")
    q.mistake(J_r, J_2 * n**2, "The gear ratio is upside down: a slower rotor counts for less at the motor.")
    q.mistake(k_r, k_2, "The stiffness of the drum's shaft must be referred to the motor's shaft too.")
    q.mistake(k_e, k_1 + k_r, "One torque passes through both shafts, so they are in series.")
    q.mistake(omega_n, sqrt(k_e / (J_1 + J_r)), "The rotors swing against each other, not as one body.")


def _gear_ratio(q: Worksheet, by_speeds: bool) -> tuple[Quantity, str]:
    """The motor's turns for one of the drum's, and the words that state them."""
    if not by_speeds:
        n = q.given("n", "", [2, 3] if q.symbolic else steps(1.5, 4, 0.25))
        return n, "the motor turns {n=} times for each turn of the drum"
    motor = q.given("omega_motor", "rpm", [720, 960, 1200, 1440, 1800], symbol=r"\Omega_1")
    drum = q.given("omega_drum", "rpm", round_between(motor / 4, motor / 1.5), symbol=r"\Omega_2")
    n = q.step("n", motor / drum, "", "gear ratio")
    return n, "the drum turns at {omega_drum} when the motor turns at {omega_motor}"


def _shafts(q: Worksheet, n: Quantity) -> tuple[list[Quantity], str, list[str]]:
    """Their stiffnesses, the sentence that states them, and their labels."""
    if q.symbolic or stated_as(q, "k", {"k": ["k_1", "k_2"], "d+L+G": ["d", "L", "G"]}) == "k":
        k_1 = q.given("k_1", "kN m/rad", steps(20, 90, 5), multiples=steps(1, 3))
        k_2 = q.given("k_2", "kN m/rad", round_between(n * k_1, 3 * n * k_1), multiples=steps(3, 9))
        words = "The motor's shaft has torsional stiffness {k_1=}, and the drum's has {k_2=}."
        return [k_1, k_2], words, [k_1.label, k_2.label]
    d = q.givens("d", "mm", steps(40, 70, 5), 2, increasing=not q.pinned_size("d"))
    L, G = q.givens("L", "m", steps(0.4, 1, 0.05), 2), shear_modulus(q)
    k = [
        q.step(
            f"k_{i + 1}",
            torsion.stiffness(G, torsion.polar_moment(d[i]), L[i]),
            "kN m/rad",
            f"torsional stiffness of the {whose} shaft",
        )
        for i, whose in enumerate(["motor's", "drum's"])
    ]
    words = (
        "In that order, their solid shafts have diameters {d=} and lengths {L=}. The shear modulus is {G=}."
    )
    return k, words, [f"{across.label}\n{along.label}" for across, along in zip(d, L, strict=True)]


def _drive(n: Quantity, gears: str, J_1: Quantity, J_2: Quantity, shafts: list[str]) -> Figure:
    centres = 40
    pinion = min(max(centres / (1 + float(n)), 7), centres - 7)  # its radius
    s = Sketch()
    s.shaft((0, 0), (130, 0), shafts[0], "above")
    s.shaft((130, -centres), (270, -centres), shafts[1], "below", diameter=7)
    s.disc((0, 0), 38, "motor\n" + J_1.label, thickness=14)
    s.disc((270, -centres), 64, "drum\n" + J_2.label, thickness=18)
    s.disc((130, 0), 2 * pinion)
    s.disc((130, -centres), 2 * (centres - pinion), gears, "below")
    return s.figure(
        "A motor's shaft ends in a gear, which meshes with a gear on the parallel shaft of a drum."
    )
