"""How the questions speak of supports, and the ones that students confuse."""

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


def mistaken(support: Support) -> tuple[Support, str]:
    """The support that is taken for this one, and what to tell the student."""
    if support == "simply-supported":
        return "fixed-fixed", "That is for built-in ends. Simple supports let the ends tilt."
    return "simply-supported", "That is for simply supported ends. A built-in end cannot tilt."
