"""What the topics on beams and shafts in bending share: their wording and their figures."""

from collections.abc import Sequence

from vibexam.figures import Figure, Load, beam
from vibexam.kit import Quantity, Worksheet, ways
from vibexam.mechanics.beams import Support

HELD: dict[Support, str] = {
    "simply-supported": "simply supported at its ends",
    "cantilever": "built in at its left end and free at its right",
    "fixed-fixed": "built in at both ends",
}
SOFTEST_POINT: dict[Support, str] = {
    "simply-supported": "midspan",
    "cantilever": "the free end",
    "fixed-fixed": "midspan",
}
# The deflection at one of x_i ≤ x_j under a unit force at the other.
INFLUENCE: dict[Support, str] = {
    "simply-supported": r"\frac{x_i\,(L - x_j)\left(L^2 - x_i^2 - (L - x_j)^2\right)}{6\,EI\,L}",
    "cantilever": r"\frac{x_i^2\,(3x_j - x_i)}{6\,EI}",
    "fixed-fixed": r"\frac{x_i^2\,(L - x_j)^2\left(3x_j L - x_i\,(2x_j + L)\right)}{6\,EI\,L^3}",
}
_IN_BEARINGS: dict[Support, str] = {
    "simply-supported": "runs in two short bearings, {L} apart, which act as simple supports",
    "cantilever": "is held as a cantilever by a long bearing at its left end. It projects {L} from the "
    "bearing's inner face",
    "fixed-fixed": "runs in two long bearings, which act as fixed ends. Their inner faces are {L} apart",
}
_DATUM: dict[Support, str] = {
    "simply-supported": "the left bearing",
    "cantilever": "that face",
    "fixed-fixed": "the left bearing's inner face",
}


def mistaken(support: Support) -> tuple[Support, str]:
    """The support that is taken for this one, and what to tell the student."""
    if support == "simply-supported":
        return "fixed-fixed", "That is for fixed ends. Simple supports let the ends tilt."
    return "simply-supported", "That is for simply supported ends. A fixed end cannot tilt."


def drawn(
    support: Support,
    L: Quantity,
    loads: Sequence[Load],
    spans: Sequence[tuple[float, float, str]],
    section: ways.Section | None,
    bearings: bool = False,
) -> Figure:
    """The beam, dimensioned by the `spans` and its length. A section of unknown shape is only labelled."""
    label = section.label if section and section.shape == "any" else ""
    spans = [*spans, (0, L, L.label)]
    cut = section.drawn if section else None
    return beam(support, L, loads, spans, bearings=bearings, label=label, section=cut)


def describe_shaft(
    q: Worksheet,
    opening: str,
    support: Support,
    L: Quantity,
    x: Sequence[Quantity],
    m: Sequence[Quantity],
    section: ways.Section | None,
) -> None:
    """A paragraph and a figure for discs `m` at `x` on a span `L`. The opening names the shaft."""
    discs = "discs of masses {m=}, at {x=}" if len(m) > 1 else "a disc of mass {m=}, at {x=}"
    modulus = " Young's modulus is {E}." if section else ""
    q.text(f"{opening} {_IN_BEARINGS[support]}. The shaft carries {discs} from {_DATUM[support]}.{modulus}")
    loads = [Load(at, mass.label, "disc") for at, mass in zip(x, m, strict=True)]
    spans = [(0.0, float(each), each.label) for each in x]
    q.figure(lambda: drawn(support, L, loads, spans, section, bearings=True))
