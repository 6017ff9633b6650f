"""What the topics on shafts share about the ways in which one is described."""

from collections.abc import Mapping, Sequence
from typing import Literal

from vibexam.kit import Quantity, Worksheet, round_between, ways
from vibexam.mechanics import sections

ROUND: tuple[Literal["solid", "hollow"], ...] = ("solid", "hollow")
SIZED: tuple[Literal["solid", "hollow", "rectangle"], ...] = (*ROUND, "rectangle")  # their area is known
SIZES = ("d", "d_i", "b", "h", "I", "section_as")  # all that can be pinned of a section


def named(section: ways.Section, noun: str = "shaft") -> str:
    """For the text, to follow "a": "solid shaft of diameter {d}"."""
    plane = " in the plane of bending" if noun == "shaft" else ""
    return {
        "solid": f"solid {noun} of diameter {{d}}",
        "hollow": f"hollow {noun} of outer diameter {{d}}, bore {{d_i}}",
        "rectangle": f"rectangular {noun} of width {{b}}, depth {{h}}{plane}",
        "any": f"{noun} of second moment of area {{I=}}",
    }[section.shape]


def named_alone(section: ways.Section, noun: str = "shaft") -> str:
    """The same, where no "and length" follows."""
    return named(section, noun).replace(", ", " and ")


def area(section: ways.Section) -> float:
    """As working within a step. `section.area()` is a step of its own."""
    if section.shape == "rectangle":
        return section.sizes[0] * section.sizes[1]
    return sections.circle_area(*section.sizes)


def stated_as(q: Worksheet, name: str, options: Mapping[str, Sequence[str]], usual: int = 1) -> str:
    """The option `<name>_as`: the one whose givens the exam sets, or else one of the first `usual`."""
    pinned = [option for option, givens in options.items() if q.sets(*givens)]
    q.require(len(pinned) < 2, f"{' and '.join(map(repr, pinned))} state one thing twice, so give only one")
    return q.choice(f"{name}_as", list(options), pinned or list(options)[:usual])


def flywheel(q: Worksheet, m: Quantity, radius: float, noun: str = "flywheel") -> tuple[Quantity, str]:
    """The inertia `J` of a rotor whose mass is needed too, and the words that state it.

    Its radius of gyration is about `radius`.
    """
    way = stated_as(q, "J", {each: [each] for each in ("r_gyration", "d_disc", "J")})
    title = "mass moment of inertia about the shaft's axis"
    if way == "J":
        J = q.given("J", "kg m^2", round_between(0.8 * m * radius**2, 1.2 * m * radius**2))
        return J, f"The {noun}'s {title} is {{J=}}."
    if way == "d_disc":
        D = q.given("d_disc", "mm", round_between(2.5 * radius, 3.1 * radius), symbol="D")
        J = q.step("J", m * D**2 / 8, "kg m^2", title)
        q.mistake(J, 4 * J, "A solid disc has $J = mR^2/2$, where $R$ is its radius, not its diameter.")
        return J, f"The {noun} is a uniform solid cylinder of diameter {{d_disc=}}."
    r = q.given("r_gyration", "mm", round_between(0.9 * radius, 1.1 * radius), symbol="r")
    J = q.step("J", m * r**2, "kg m^2", title)
    q.mistake(J, J / 2, "With a radius of gyration, $J = mr^2$: there is no half.")
    return J, f"The {noun}'s radius of gyration about the shaft's axis is {{r_gyration=}}."
