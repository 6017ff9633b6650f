"""How every topic describes and draws a chain: masses `m` on springs `k`, or discs `J` on a shaft."""

from collections.abc import Sequence

from vibexam.figures import Ends, chain, rotors
from vibexam.kit import Quantity, Worksheet
from vibexam.mechanics.chains import EXTRA_SPRINGS

_NUMBERS = {2: "two", 3: "three", 4: "four", 5: "five", 6: "six", 7: "seven", 8: "eight", 9: "nine"}
_WALLS = {
    "fixed-free": "and another ties the left-hand mass to a wall",
    "fixed-fixed": "and two more tie the ends of the chain to walls",
    "free-free": "and both ends of the chain are free",
}
_SHAFT_ENDS = {
    "fixed-free": "built in at its left end and free at its right",
    "fixed-fixed": "built in at both ends",
    "free-free": "free to turn in its bearings",
}
# The lists that can state each of a chain's own, by the ways of the kit.
_WAYS = {
    "m": ("m", "W"),
    "k": ("k", "k_each", "n_springs"),
    "J": ("J", "m_disc", "W_disc", "r_gyration", "d_disc"),
}
# Mistakes in the flexibilities.
ONE_WALL = "The springs on the right share the force, since they end at a wall too."
IN_PARALLEL = "The springs are in series: add their flexibilities, not their stiffnesses."


def lists(**extras: int) -> dict[str, int]:
    """For `q.count`: the lists `m`, `k` or `J`, in whatever way they are pinned."""
    return {each: extra for name, extra in extras.items() for each in _WAYS[name]}


def pinned_size(q: Worksheet, name: str) -> int:
    """As `q.pinned_size`, in whatever way the list is pinned."""
    return max(map(q.pinned_size, _WAYS[name]))


def sources(q: Worksheet, *names: str) -> list[str]:
    """The names of the givens that state these lists."""
    return [each for name in names for each in _WAYS[name] if q.gives(each)]


def chain_ends(q: Worksheet, usual: Sequence[Ends], options: Sequence[Ends], bodies: int = 0) -> Ends:
    """The ends that suit the pinned masses, or else so many `bodies`, and the pinned springs."""
    bodies, springs = pinned_size(q, "m") or bodies, pinned_size(q, "k")
    fitting = [ends for ends in options if springs and bodies + EXTRA_SPRINGS[ends] == springs]
    return q.choice("ends", options, fitting or usual)


def in_words(count: int) -> str:
    """A small count as a word; a larger one in figures."""
    return _NUMBERS.get(count, str(count))


def arrangement(n: int, ends: Ends) -> str:
    """How n masses are joined, without their values."""
    if n == 1:
        return (
            f"A mass slides without friction, tied to {'two walls' if ends == 'fixed-fixed' else 'a wall'}."
        )
    joined = "each mass to the next" if n > 2 else "the masses"
    return (
        f"A chain of {in_words(n)} masses slides without friction. A spring joins {joined}, {_WALLS[ends]}."
    )


def describe_masses(
    q: Worksheet,
    m: Sequence[Quantity],
    k: Sequence[Quantity],
    ends: Ends = "fixed-free",
    *,
    forces: Sequence[str] = (),
    coordinates: bool = True,
) -> None:
    """The opening paragraph and the figure."""
    springs = "stiffnesses are" if len(k) > 1 else "stiffness is"
    q.text(
        f"{arrangement(len(m), ends)} From left to right, the masses are {{m=}}; the spring {springs} {{k=}}."
    )
    q.figure(lambda: chain(_labels(m), _labels(k), ends, forces=forces, coordinates=coordinates))


def describe_discs(
    q: Worksheet,
    J: Sequence[Quantity],
    k: Sequence[Quantity],
    ends: Ends = "fixed-free",
    *,
    torques: Sequence[str] = (),
) -> None:
    """The opening paragraph and the figure."""
    segments = "stiffnesses of the shaft's segments are" if len(k) > 1 else "stiffness of the shaft is"
    q.text(
        f"A light shaft, {_SHAFT_ENDS[ends]}, carries {in_words(len(J))} discs and vibrates in torsion. From "
        f"left to right, the mass moments of inertia are {{J=}}; the torsional {segments} {{k=}}."
    )
    bearings = ends == "free-free"
    q.figure(lambda: rotors(_labels(J), _labels(k), ends, inertias=J, torques=torques, bearings=bearings))


def ordinal(number: int) -> str:
    """As a word up to the fourth, and then as in 5th."""
    return {1: "first", 2: "second", 3: "third", 4: "fourth"}.get(number, f"{number}th")


def vector(q: Worksheet, values: Sequence[float], unit: str = "") -> str:
    """In brackets and on one line, with what cancels exactly as 0."""
    noise = 1e-9 * max(abs(float(value)) for value in values)
    entries = (q.number(value if abs(float(value)) > noise else 0, unit) for value in values)
    return "(" + ",\N{NO-BREAK SPACE}".join(entries) + ")"


def mode_prompt(which: str) -> str:
    """The words that ask for the "first" or another mode shape."""
    return f"Find the {which} mode shape: the amplitudes from left to right, scaled so that the first is 1."


def _labels(values: Sequence[Quantity]) -> list[str]:
    return [each.label for each in values]
