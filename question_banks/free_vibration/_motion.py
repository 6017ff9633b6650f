"""The last lines of a free-vibration solution: from the equation of motion to the period."""

from typing import NamedTuple

from vibexam.kit import Equation, Quantity, Worksheet, pi, sqrt

FREQUENCIES = "omega_n", "f_n", "T_n"
RESTORING = "restoring moment about O for each radian of rotation"


class Frequencies(NamedTuple):
    omega_n: Quantity
    f_n: Quantity
    T: Quantity


def frequencies(q: Worksheet, square: float, period: str = "T") -> Frequencies:
    """Each from the one before, given the square of the circular frequency. `period` is a symbol."""
    omega_n = q.step("omega_n", sqrt(square), "rad/s", "natural circular frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency in hertz")
    return Frequencies(omega_n, f_n, q.step("T", 1 / f_n, "s", "period of the vibration", symbol=period))


def oscillate(
    q: Worksheet, inertia: Quantity, stiffness: Quantity, x: str = "x", period: str = "T"
) -> Frequencies:
    """Show the equation of motion in the coordinate `x`, and find its frequencies."""
    left = rf"{inertia.symbol}\,\ddot{{{x}}} + {stiffness.symbol}\,{x}"
    q.show(Equation((left, "0"), "Equation of motion"))
    return frequencies(q, stiffness / inertia, period)


def weight_for_mass(q: Worksheet, m: Quantity) -> None:
    """A mistake that can only be made with numbers, and with a mass that is itself given."""
    if not q.symbolic and not m.caption:
        q.mistake(m, float(m) * 9.81, "Inertia depends on the mass in kilograms, not on the weight.")
