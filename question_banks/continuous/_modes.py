"""The standing waves that strings, rods and shafts have in common."""

from functools import partial

from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.figures.shapes import Colour
from vibexam.kit import Equation, Quantity, Worksheet
from vibexam.mechanics import waves
from vibexam.mechanics.chains import Ends

MODES = (1, 2, 3)
ENDS: list[Ends] = ["fixed-free", "fixed-fixed", "free-free"]
HELD = {
    "fixed-free": "is fixed at its left end and free at its right",
    "fixed-fixed": "is fixed at both ends",
    "free-free": "is free at both ends",
}
_CONDITIONS = {
    "fixed-free": r"The fixed end makes $B = 0$. The free end has no strain, so $\cos(\omega L/c) = 0$: the "
    "length holds an odd number of quarter waves.",
    "fixed-fixed": r"Neither end moves, so $B = 0$ and $\sin(\omega L/c) = 0$: the length holds a whole "
    "number of half waves.",
    "free-free": r"Neither end has any strain, so $A = 0$ and $\sin(\omega L/c) = 0$: the length holds a "
    r"whole number of half waves. The root $\omega = 0$ is a rigid-body motion.",
}
COLOURS: list[Colour] = ["accent", "contrast", "ink"]


def wave_equation(q: Worksheet, u: str, inertia: str, stiffness: str) -> None:
    """For the motion whose symbol is `u`."""
    left, right = (rf"\frac{{\partial^2 {u}}}{{\partial {by}^2}}" for by in "tx")
    q.show(Equation((rf"{inertia}\,{left}", rf"{stiffness}\,{right}"), "Equation of motion of an element"))


def conditions(q: Worksheet, ends: Ends) -> None:
    """Note the general mode shape, and what the ends ask of it."""
    q.note(r"A mode has the shape $A\sin(\omega x/c) + B\cos(\omega x/c)$. " + _CONDITIONS[ends])


def frequencies(q: Worksheet, ends: Ends, c: Quantity, L: Quantity) -> list[Quantity]:
    """Work out the first three, and ask for them."""
    conditions(q, ends)
    title = f"three lowest {'non-zero ' if ends == 'free-free' else ''}natural frequencies"
    f = q.step("f", [waves.frequency(ends, n, c, L) for n in MODES], "Hz", title)
    q.ask(f, 3, f"Find $f_1$, $f_2$ and $f_3$, the {title}, in increasing order.")
    other: Ends
    if ends == "fixed-free":
        other, why = "fixed-fixed", "With one end fixed and one free, the lowest mode is a quarter wave."
        q.mistake(f, [n * f[0] for n in MODES], "With one end fixed and one free, only odd harmonics occur.")
    else:
        other, why = "fixed-free", "With both ends alike, the lowest mode is a half wave, not a quarter."
        q.mistake(f, [2 * each for each in f], "The length is half the longest wavelength, not all of it.")
    q.mistake(f, [waves.frequency(other, n, c, L) for n in MODES], why)
    return f


def second_mode(q: Worksheet, ends: Ends, c: Quantity, L: Quantity, f: list[Quantity], motion: str) -> None:
    """Ask for its first node, and draw the modes."""
    free = ends == "free-free"
    q.note(
        "The second mode's wavelength is $c/f_2$. "
        + (
            "A free end is a quarter of a wavelength from a node."
            if free
            else "The node is half a wavelength from the fixed left end."
        )
    )
    title = "distance from the left end to the second mode's first node"
    node = q.step("node", c / ((4 if free else 2) * f[1]), "m", title, symbol="x_0")
    q.show(partial(shapes, ends, motion, Mark(node / L, 0, "$x_0$")))
    q.ask(
        node,
        2,
        "Find $x_0$, the distance from the left end to the nearest node of the second mode. Do not count "
        + ("rigid-body motion as a mode." if free else "a fixed end as a node."),
    )
    q.mistake(node, node * (2 if free else 0.5), "That is an antinode, where the motion is greatest.")


def shapes(ends: Ends, motion: str, *marks: Mark) -> Figure:
    """A plot of the first three mode shapes."""
    curves = [curve(ends, n, colour) for n, colour in zip(MODES, COLOURS, strict=True)]
    return plot(curves, "$x/L$", motion, marks, height=105, description="The first three mode shapes.")


def curve(ends: Ends, n: int, colour: Colour = "accent") -> Curve:
    """The nth mode shape, against x/L."""
    x = [i / 120 for i in range(121)]
    return Curve(x, [waves.mode_shape(ends, n, share) for share in x], f"mode {n}", colour=colour)
