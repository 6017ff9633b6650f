"""Vector figures drawn from a student's own values. `docs/reference/figures.md` is the reference."""

from vibexam.figures.beams import Load, Section, Supports, beam
from vibexam.figures.chains import Shaft, chain, pendulum_chain, rotors
from vibexam.figures.geometry import Side, between, polar
from vibexam.figures.lettering import text_width
from vibexam.figures.modes import mode_shapes
from vibexam.figures.oscillators import oscillator
from vibexam.figures.overlap import collisions
from vibexam.figures.plots import Curve, Mark, bars, plot
from vibexam.figures.shapes import Figure, Point
from vibexam.figures.sketch import Sketch
from vibexam.figures.spacing import Ends

__all__ = [
    "Curve", "Ends", "Figure", "Load", "Mark", "Point", "Section", "Shaft", "Side", "Sketch", "Supports",
    "bars", "beam", "between", "chain", "collisions", "mode_shapes", "oscillator", "pendulum_chain", "plot",
    "polar", "rotors", "text_width",
]  # fmt: skip
