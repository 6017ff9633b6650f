"""The formulas that a question supplies for a beam's influence coefficients."""

from vibexam.kit import Equation
from vibexam.mechanics.beams import Support

_BENEATH = {
    "simply-supported": r"\frac{s^2\,(L - s)^2}{3\,EI\,L}",
    "cantilever": r"\frac{s^3}{3\,EI}",
    "fixed-fixed": r"\frac{s^3\,(L - s)^3}{3\,EI\,L^3}",
}
_TO_THE_LEFT = {
    "simply-supported": r"\frac{x\,(L - s)\left(L^2 - x^2 - (L - s)^2\right)}{6\,EI\,L}",
    "cantilever": r"\frac{x^2\,(3s - x)}{6\,EI}",
    "fixed-fixed": r"\frac{x^2\,(L - s)^2\left(3sL - x\,(2s + L)\right)}{6\,EI\,L^3}",
}


def unit_deflections(support: Support) -> Equation:
    """Under a unit force at s from the left end: the deflections at s, and at any x < s."""
    return Equation(("a(s, s)", _BENEATH[support] + r", \qquad a(x, s)", _TO_THE_LEFT[support]))
