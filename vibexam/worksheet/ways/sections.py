"""The cross-section of a shaft or a beam: solid, hollow, rectangular, or known by its second moment."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi
from typing import Literal

from vibexam import figures
from vibexam.mechanics import sections
from vibexam.worksheet.authoring.ranges import Range
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.tape.quantity import Quantity

from .stating import Way, between, bounds, chosen, slip

Shape = Literal["solid", "hollow", "rectangle", "any"]
_WAYS: dict[Shape, Way] = {"solid": ("d",), "hollow": ("d", "d_i"), "rectangle": ("b", "h"), "any": ("I",)}
_WORDS: dict[Shape, str] = {
    "solid": "a solid round section of diameter {d}",
    "hollow": "a hollow round section of outer diameter {d} and bore {d_i}",
    "rectangle": "a rectangular section {b} wide and {h} deep in the plane of bending",
    "any": "a section whose second moment of area is {I=}",
}


@dataclass(frozen=True)
class Section:
    """Its methods add a step with its mistakes; call each once, where the solution needs it."""

    q: Worksheet
    shape: Shape
    sizes: tuple[Quantity, ...]  # the way's givens

    @property
    def words(self) -> str:
        """For the question's text, with placeholders: "a solid round section of diameter {d}"."""
        return _WORDS[self.shape]

    @property
    def label(self) -> str:
        """For a figure, a line for each given."""
        return "\n".join(size.label for size in self.sizes)

    @property
    def drawn(self) -> figures.Section | None:
        """For the figure `beam`; None where the shape is not known."""
        if self.shape == "any":
            return None
        first, *second = self.sizes
        other = (second[0].label, float(second[0]) / float(first)) if second else ()
        return figures.Section(self.shape, first.label, *other)

    @property
    def depth(self) -> float:
        """In the plane of bending. For an unknown shape it is that of a solid shaft, to judge stresses by."""
        if self.shape == "any":
            return (64 * float(self.sizes[0]) / pi) ** 0.25
        return self.sizes[1] if self.shape == "rectangle" else self.sizes[0]

    @property
    def rough_area(self) -> float:
        """For the ranges of other givens. It adds no step."""
        if self.shape == "rectangle":
            return float(self.sizes[0]) * float(self.sizes[1])
        return sections.circle_area(float(self.depth), *map(float, self.sizes[1:]))

    def area(self) -> Quantity:
        """The step `A`."""
        self.q.require(self.shape != "any", "the section's area is needed, so give its sizes, not 'I'")
        if self.shape == "rectangle":
            return self.q.step("A", self.sizes[0] * self.sizes[1], "mm^2", "area of the section")
        return self.q.step("A", sections.circle_area(*self.sizes), "mm^2", "area of the section")

    def second_moment(self) -> Quantity:
        """The step `I`, for bending."""
        q, title = self.q, "second moment of area"
        if self.shape == "any":
            return q.step("I", self.sizes[0], "cm^4", title)
        if self.shape == "rectangle":
            b, h = self.sizes
            I = q.step("I", sections.rectangle_second_moment(b, h), "cm^4", title)
            slip(
                q,
                [I],
                [sections.rectangle_second_moment(h, b)],
                "It is the depth that is cubed, not the width.",
            )
            return I
        I = q.step("I", sections.circle_second_moment(*self.sizes), "cm^4", title)
        slip(q, [I], [2 * I], "That uses the polar second moment of area. For bending, divide by 64, not 32.")
        slip(q, [I], [I / 16], "That uses the radius in the formula for $I$ that needs the diameter.")
        return I

    def polar_moment(self) -> Quantity:
        """The step `I_p`, for torsion."""
        q = self.q
        q.require(
            self.shape in ("solid", "hollow"), "a shaft in torsion must be round, so give its diameter 'd'"
        )
        d, *bore = self.sizes
        I_p = q.step(
            "I_p",
            pi * (d**4 - bore[0] ** 4 if bore else d**4) / 32,
            "cm^4",
            "polar second moment of area of the shaft",
        )
        slip(
            q, [I_p], [I_p / 2], "That uses the second moment of area for bending. In torsion, divide by 32."
        )
        slip(q, [I_p], [I_p / 16], "That uses the radius in the formula for $I_p$ that needs the diameter.")
        return I_p


def section(
    q: Worksheet, diameters: Range, *, shapes: Sequence[Shape] = tuple(_WAYS), usual: Sequence[str] = ()
) -> Section:
    """One of the `shapes`, about as stiff as a solid shaft with one of these diameters in mm."""
    way = chosen(q, "section", [_WAYS[shape] for shape in shapes], usual)
    shape = next(shape for shape in shapes if _WAYS[shape] == way)
    low, high = bounds(diameters, "mm")
    if shape == "any":
        q.filled.settled.add("I")
        I = q.given("I", "cm^4", between(*map(sections.circle_second_moment, (low, high))))
        return Section(q, shape, (I,))
    if shape == "rectangle":
        b = q.given("b", "mm", between(1.1 * low, 1.1 * high))
        return Section(q, shape, (b, q.given("h", "mm", between(0.65 * float(b), 0.85 * float(b)))))
    d = q.given("d", "mm", diameters)
    if shape == "solid":
        return Section(q, shape, (d,))
    d_i = q.given("d_i", "mm", between(0.5 * float(d), 0.75 * float(d)), allow="zero")
    q.require(d_i < d, "the bore 'd_i' must be less than the diameter 'd'")
    return Section(q, shape, (d, d_i)) if d_i else Section(q, "solid", (d,))
