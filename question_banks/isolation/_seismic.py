"""The instrument that serves as a vibrometer or as an accelerometer."""

from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Equation

MOTION = Equation((r"m\ddot{z} + c\dot{z} + kz", r"-m\ddot{y}", r"m\omega^2 Y\sin\omega t"))


def instrument(mass: str, spring: str, damper: str) -> Figure:
    s = Sketch()
    half = max(26, text_width(mass) / 2 + 6)
    left = -max(half + 12, 30 + text_width(spring))
    right = max(half + 34, 32 + text_width(damper))
    s.polygon((left, 0), (right, 0), (right, 84), (left, 84), fill=None, width=1.4)
    s.spring((-14, 0), (-14, 44), spring, "left")
    s.damper((14, 0), (14, 44), damper, "right")
    s.block((0, 56), 2 * half, 24, mass)
    s.line((half, 56), (right, 56), width=0.4)
    s.arrow((right - 16, 56), (right - 16, 74), width=0.6)
    s.label((right - 16, 68), "$z$", "right", 4)
    s.block(((left + right) / 2, -4), right - left + 16, 8)
    s.coordinate((right + 16, -4), "$y$", "above")
    return s.figure("A mass on a spring and a damper, inside a case that is fixed to a vibrating surface.")
