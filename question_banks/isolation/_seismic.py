"""The instrument that serves as a vibrometer or as an accelerometer."""

from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Equation, Worksheet


def relative_motion(q: Worksheet, damped: bool = True) -> None:
    """Set out the motion of the mass within its case."""
    q.note(
        r"Let the case move as $y = Y\sin\omega t$. The absolute displacement of the mass is $y + z$, but "
        "the force on it depends only on its motion $z$ within the case."
    )
    left = r"m\ddot{z} + c\dot{z} + kz" if damped else r"m\ddot{z} + kz"
    sides = left, r"-m\ddot{y}", r"m\omega^2 Y\sin\omega t"
    q.show(Equation(sides, "Equation of motion"))


def instrument(mass: str, spring: str, damper: str) -> Figure:
    """A seismic instrument, with these labels."""
    s = Sketch()
    half = max(26, text_width(mass) / 2 + 6)
    left = -max(half + 12, 30 + text_width(spring))
    right = max(half + 34, 32 + text_width(damper))
    s.polygon((left, 0), (right, 0), (right, 84), (left, 84), fill=None, width=1.4)
    x = -14 if damper else 0
    s.spring((x, 0), (x, 44), spring, "left")
    if damper:
        s.damper((14, 0), (14, 44), damper, "right")
    s.block((0, 56), 2 * half, 24, mass)
    s.polygon((half, 59), (half + 8, 56), (half, 53), fill="ink")  # a pointer, read against the case
    for y in range(44, 69, 4):
        s.line((right - (14 if y == 56 else 4), y), (right, y), width=0.45)
    s.arrow((right - 11, 56), (right - 11, 74), width=0.6)
    s.label((right - 11, 71), "$z$", "left", 4)
    s.block(((left + right) / 2, -4), right - left + 16, 8)
    s.coordinate((right + 16, -4), "$y$", "above")
    return s.figure("A sprung mass points to a scale on its case, which is fixed to a vibrating surface.")
