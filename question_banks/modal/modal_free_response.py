from collections.abc import Sequence

from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Quantity, Worksheet, cos, pi, round_between, sin, steps, template, ways
from vibexam.mechanics import chains
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import chain_ends, describe_masses, lists
from .._frequencies import chain_modes, solved_modes
from ._modes import UNWEIGHTED, generalised, state_modes, weighted


@template("modal-free-response", topic="modal", title="Free vibration as a sum of modes")
def modal_free_response(q: Worksheet) -> None:
    by_hand = q.choice("modes", ["stated", "found"], ["stated"]) == "found"
    # Between two walls the roots lie closer, and modes found by hand lose more to rounding.
    usual: list[Ends] = ["fixed-free"] if by_hand else ["fixed-free", "fixed-fixed"]
    ends = chain_ends(q, usual, list(EXTRA_SPRINGS), q.pinned_size("x_0") or 2)
    extra = EXTRA_SPRINGS[ends]
    n = q.count("n", [2], 2 if ends == "free-free" else 1, **lists(m=0, k=extra), x_0=0, v_0=0)
    m = ways.masses(q, steps(4, 16), n)
    k = ways.stiffnesses(q, steps(200, 900, 50), n + extra, unit="N/m")
    starts = [*steps(-15, -6), *steps(6, 15)]
    # With one mass displaced, no modal coordinate is a difference that magnifies the rounding of a mode.
    alone = by_hand and n == 2 and not q.sets("x_0")
    starts = [0, q.pick("displaced", starts)] if alone else [0, 0, *starts]
    x_0 = q.givens("x_0", "mm", starts, n, allow="any", increasing=alone)
    q.prefer(any(x_0) or q.pinned_size("v_0") > 0, "the system should not start from rest at equilibrium")
    v_0 = q.givens("v_0", "mm/s", [0], n, allow="any") if q.pinned_size("v_0") else []
    highest = chains.natural_modes(m, k, ends)[0][-1]
    t = q.given("t", "s", round_between(2.4 / highest, 3.4 / highest), allow="zero")
    describe_masses(q, m, k, ends)
    how = "with velocities {v_0=}" if any(v_0) else "from rest"
    q.text(
        f"At $t = 0$ the system is released {how}, with displacements {{x_0=}} from equilibrium. "
        "Displacements are positive to the right, and there is no damping."
    )

    omegas, modes = chain_modes(q, m, k, ends, told=True) if by_hand else solved_modes(q, m, k, ends)
    if by_hand:
        q.require(n > 1 and ends != "free-free", "for the modes to be found, two masses or more need a wall")
        if n == 2:
            q.text(
                "Find the first mode shape from the left-hand mass's equation of motion, and the second "
                "from the right-hand mass's."
            )
        q.ask(omegas[0], marks=2)
        q.ask(omegas[1], marks=1)
    else:
        q.text("The table gives the natural frequencies and the mode shapes.")
        state_modes(q, modes, omegas)
    q.note(
        r"The motion is a sum of modes, $\{x\} = \sum q_j \{X\}_j$, each scaled so that its first entry is "
        "1. Orthogonality picks out each mode's share of the starting displacements."
    )
    M = q.step("M", [generalised(m, mode) for mode in modes], "kg", "generalised masses")
    shares = [weighted(m, mode, x_0) / mass for mode, mass in zip(modes, M, strict=True)]
    q_0 = q.step("q_0", shares, "mm", "modal coordinates at release")
    if n == 2 and min(map(abs, q_0)) > 1e-6 * max(map(abs, q_0)):  # or solve the two equations for them
        (_, r_1), (_, r_2) = modes
        q.route(q_0[0], (x_0[1] - r_2 * x_0[0]) / (r_1 - r_2))
        q.route(q_0[1], (r_1 * x_0[0] - x_0[1]) / (r_1 - r_2))
    rates = [0.0] * n
    if any(v_0):
        shares = [weighted(m, mode, v_0) / mass for mode, mass in zip(modes, M, strict=True)]
        rates = list(q.step("u", shares, "mm/s", "modal velocities at release"))
    q.note("Each modal coordinate moves alone, at its own frequency. The angles are in radians.")
    now = q.step("q", _coordinates(omegas, q_0, rates, t), "mm", "modal coordinates at that time")
    x = q.step("x", _displacements(modes, now), "mm", "displacements at that time")
    q.show(lambda: _history(q, omegas, modes, q_0, rates, t))

    scaling = r"Write $\{x\} = \sum q_j \{X\}_j$, where each mode shape $\{X\}_j$ has a first entry of 1."
    q.ask(q_0, 4, f"{scaling} Find the modal coordinates $q_j$ at $t = 0$, lowest mode first.")
    q.ask(x, 3, "Find the displacement of each mass at {t=}, from left to right.")
    q.ask(now, 1, f"{scaling} Find the modal coordinates $q_j$ at {{t=}}, lowest mode first.", usual=False)
    _further(q, modes, q_0, now, at_rest=not any(v_0))
    if n > 1 and any(x_0):
        first_alone = [now[0] * entry for entry in modes[0]]
        q.mistake(x, first_alone, "That is the first mode alone. The release starts the others too.")
        in_degrees = _coordinates([omega * pi / 180 for omega in omegas], q_0, [0] * n, t)
        q.mistake(now, in_degrees, r"The angle $\omega t$ is in radians, not degrees.")
    if len(set(m)) > 1 and max(m) > 1.3 * min(m):
        ones = [1.0] * n
        q.mistake(q_0, [weighted(ones, mode, x_0) / generalised(ones, mode) for mode in modes], UNWEIGHTED)


def _coordinates(
    omegas: Sequence[float], q_0: Sequence[float], rates: Sequence[float], t: float
) -> list[float]:
    found = []
    for omega, start, rate in zip(omegas, q_0, rates, strict=True):
        value = start * cos(omega * t)
        if rate:
            value += rate / omega * sin(omega * t) if omega else rate * t
        found.append(value)
    return found


def _displacements(modes: Sequence[Sequence[float]], coordinates: Sequence[float]) -> list[float]:
    return [
        sum(x * each for x, each in zip(row, coordinates, strict=True)) for row in zip(*modes, strict=True)
    ]


def _further(
    q: Worksheet, modes: list[list[Quantity]], q_0: list[Quantity], now: list[Quantity], at_rest: bool
) -> None:
    """What an exam may ask for as well: the whole motion by its coefficients, and the first mode's part."""
    first = [entry * now[0] for entry in modes[0]]
    title = "displacements due to the first mode alone"
    x_first = q.step("x_first", first, "mm", title, show=q.wants("x_first"))
    q.ask(x_first, 1, f"Find the {title} at {{t=}}, from left to right.", usual=False)
    if at_rest:
        rows = [[x * start for x, start in zip(row, q_0, strict=True)] for row in zip(*modes, strict=True)]
        A = q.step("A", rows, "mm", "amplitude of each mass (row) in each mode (column)", show=q.wants("A"))
        prompt = r"Mass $i$ moves as $x_i = \sum_j A_{ij}\cos\omega_j t$, lowest frequency first. Find $A$."
        q.ask(A, 3, prompt, usual=False)


def _history(
    q: Worksheet,
    omegas: Sequence[float],
    modes: Sequence[Sequence[float]],
    q_0: Sequence[float],
    rates: Sequence[float],
    t: float,
) -> Figure:
    """The first and the last mass, for four cycles of the highest mode."""
    size = q.size("mm")

    def ends_at(time: float) -> list[float]:
        x = _displacements(modes, _coordinates(omegas, q_0, rates, time))
        return [x[0] / size, x[-1] / size]

    times = [8 * pi / omegas[-1] * i / 160 for i in range(161)]
    first, last = zip(*map(ends_at, times), strict=True)
    curves = [Curve(times, first, "$x_1$"), Curve(times, last, f"$x_{{{len(modes)}}}$", colour="contrast")]
    marks = [Mark(float(t), x) for x in ends_at(t)] if t < times[-1] else []
    return plot(curves[: len(modes)], "Time (s)", f"Displacement ({q.unit('mm')})", marks, height=100)
