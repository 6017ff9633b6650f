"""Believable data for a mass under a harmonic force."""

from vibexam.kit import Quantity, Worksheet, round_between, steps

FORCE = r"$F_0 \sin\omega t$"


def mass_spring_and_force(q: Worksheet) -> tuple[Quantity, Quantity, Quantity]:
    """A natural frequency from about 3 to 11 Hz, and a force well below the weight."""
    m = q.given("m", "kg", steps(10, 200, 5))
    k = q.given("k", "kN/m", round_between(m * 18**2, m * 70**2))
    return m, k, q.given("F_0", "N", round_between(1.5 * m, 5 * m))
