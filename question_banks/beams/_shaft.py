"""A steel shaft with one disc."""

from collections.abc import Sequence
from typing import Any

from vibexam.figures import Figure, Load
from vibexam.kit import Quantity, Worksheet, round_between, steps, ways
from vibexam.mechanics import beams

from .._bending import drawn

SLENDERNESS = {"simply-supported": 24, "cantilever": 11, "fixed-fixed": 32}  # a usual L / d


def lengths(support: beams.Support) -> Sequence[float]:
    """The spans to draw from, in metres."""
    return steps(0.3, 0.8, 0.05) if support == "cantilever" else steps(0.6, 1.8, 0.1)


def shaft(q: Worksheet, support: beams.Support, **how: Any) -> tuple[Quantity, ways.Section, Quantity]:
    """Its length, section and Young's modulus. Keywords are those of `ways.section`."""
    L = q.given("L", "m", lengths(support))
    usual = L / SLENDERNESS[support]
    section = ways.section(q, round_between(0.8 * usual, 1.2 * usual), **how)
    return L, section, q.given("E", "GPa", steps(195, 210, 5))


def picture(
    support: beams.Support, L: Quantity, section: ways.Section, m: Quantity, x: float, label: str
) -> Figure:
    """The disc is at x, which is dimensioned if it has a label."""
    return drawn(support, L, [Load(x, m.label, "disc")], [(0.0, x, label)] if label else [], section)
