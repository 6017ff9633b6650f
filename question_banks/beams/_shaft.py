"""A solid steel shaft with one disc."""

from vibexam.figures import Figure, Load, Section, beam
from vibexam.kit import Quantity, Worksheet, round_between, steps
from vibexam.mechanics import beams

_SLENDERNESS = {"simply-supported": 24, "cantilever": 11, "fixed-fixed": 32}  # a usual L / d


def shaft(q: Worksheet, support: beams.Support) -> tuple[Quantity, Quantity, Quantity]:
    """Its length, diameter and Young's modulus."""
    L = q.given("L", "m", steps(0.3, 0.8, 0.05) if support == "cantilever" else steps(0.6, 1.8, 0.1))
    usual = L / _SLENDERNESS[support]
    d = q.given("d", "mm", round_between(0.8 * usual, 1.2 * usual))
    return L, d, q.given("E", "GPa", steps(195, 210, 5))


def picture(support: beams.Support, L: Quantity, d: Quantity, m: Quantity, x: float, label: str) -> Figure:
    """The disc is at x, which is dimensioned if it has a label."""
    spans = ([(0.0, x, label)] if label else []) + [(0, L, L.label)]
    return beam(support, L, [Load(x, m.label, "disc")], spans, section=Section("solid", d.label))
