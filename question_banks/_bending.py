"""What the topics on beams and shafts in bending share: their wording, their figures and a first step."""

from collections.abc import Sequence

from vibexam.figures import Load, Section, beam
from vibexam.kit import Quantity, Worksheet
from vibexam.mechanics import sections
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


def second_moment(q: Worksheet, d: Quantity, bore: float = 0) -> Quantity:
    """The step `I` for a round shaft, with its usual mistakes."""
    I = q.step("I", sections.circle_second_moment(d, bore), "cm^4", "second moment of area")
    q.mistake(I, 2 * I, "That uses the polar second moment of area. For bending, divide by 64, not 32.")
    q.mistake(I, I / 16, "That uses the radius in the formula for $I$ that needs the diameter.")
    return I


def describe_shaft(
    q: Worksheet,
    opening: str,
    support: Support,
    L: Quantity,
    x: Sequence[Quantity],
    m: Sequence[Quantity],
    section: Section | None,
) -> None:
    """A paragraph and a figure for discs `m` at `x` on a span `L`. The opening names the shaft."""
    discs = "discs of masses {m=}, at {x=}" if len(m) > 1 else "a disc of mass {m=}, at {x=}"
    modulus = " Young's modulus is {E}." if section else ""
    q.text(f"{opening} {_IN_BEARINGS[support]}. The shaft carries {discs} from {_DATUM[support]}.{modulus}")
    loads = [Load(at, mass.label, "disc") for at, mass in zip(x, m, strict=True)]
    spans = [(0.0, float(each), each.label) for each in [*x, L]]
    q.figure(lambda: beam(support, L, loads, spans, bearings=True, section=section))
