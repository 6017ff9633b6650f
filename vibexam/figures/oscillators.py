"""One mass on a spring and a damper."""

from typing import Literal

from vibexam.figures.drawing import THIN
from vibexam.figures.geometry import polar
from vibexam.figures.lettering import text_width
from vibexam.figures.shapes import Figure
from vibexam.figures.sketch import Sketch
from vibexam.figures.spacing import check_choice, listed


def oscillator(
    mass: str,
    spring: str,
    damper: str = "",
    *,
    force: str = "",
    unbalance: str = "",
    base: str = "",
    damper_to: Literal["base", "ground"] = "base",
    coordinate: str = "$x$",
) -> Figure:
    """A mass that moves vertically. Each label that is given adds its part.

    `base` labels the motion of a support that carries the spring, and the damper unless that goes to ground.
    """
    check_choice("a damper to", damper_to, ("base", "ground"))
    half = max(38 if damper else 28, text_width(mass) / 2 + 8)
    gap, top = 52, 52 + (66 if unbalance else 32)
    x = half - 16 if damper else 0
    split = bool(base and damper and damper_to == "ground")
    s = Sketch()
    s.spring((-x, 0), (-x, gap), spring, "left")
    if damper:
        s.damper((x, 0), (x, gap), damper, "right")
    if base:
        left, right = -half - 6, (-x + 16 if split else half + 6)
        s.block(((left + right) / 2, -3), right - left, 6)
        s.line((left - 2, -3), (left - 12, -3), width=THIN)
        s.arrow((left - 8, -3), (left - 8, 13), width=0.6)
        s.label((left - 11, 4), base, "left")
    if split:
        s.ground((x + 2, 0), 28)
    elif not base:
        s.ground((0, 0), 2 * half + 16)
    s.block((0, (gap + top) / 2), 2 * half, top - gap)
    s.label((0, gap + (10 if unbalance else 16)), mass)
    if unbalance:
        axis = (0, gap + 42)
        weight = polar(axis, 17, 35)
        s.circle(axis, 17, fill="white", width=THIN, dashed=True)
        s.line(axis, weight, width=1.2)
        s.hinge(axis)
        s.circle(weight, 3.5, fill="ink")
        s.curved_arrow(axis, 10.5, 95, 235)
        s.line(weight, (half + 8, top - 8), width=THIN)
        s.label((half + 8, top - 8), unbalance, "right")
    if force:
        s.arrow((0, top), (0, top + 26), width=1.3)
        s.label((0, top + 18), force, "right", 6)
    if coordinate:
        s.line((-half - 2, gap + 12), (-half - 16, gap + 12), width=THIN)
        s.arrow((-half - 11, gap + 12), (-half - 11, gap + 30), coordinate, "above-left", width=0.6)
    parts = {
        "A mass": mass,
        "on a spring": spring,
        "and a damper to the ground" if split else "and a damper": damper,
        "driven by a force": force,
        "with a rotating unbalance": unbalance,
        "on a moving base": base,
    }
    named = [f"{part} ({listed([label])})" for i, (part, label) in enumerate(parts.items()) if label or i < 2]
    return s.figure(" ".join(named) + ".")
