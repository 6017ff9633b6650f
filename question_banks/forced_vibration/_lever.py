"""A uniform bar that turns about a pivot at one end."""

from vibexam.figures import Sketch
from vibexam.figures.geometry import Side
from vibexam.kit import Quantity, Worksheet, round_between

_DRAWN = 200  # the bar's length, in points


def station(q: Worksheet, name: str, L: Quantity, low: float, high: float) -> tuple[Quantity, str]:
    """A distance from the pivot, and its words. `a_L` gives the distance `a` as a fraction of the length."""
    if q.sets(f"{name}_L"):
        share = q.given(f"{name}_L", "", round_between(low, high), symbol=f"({name}/L)")
        distance = q.step(name, share * L, "m", "distance from the pivot")
        words = f"${name}$ = {{{name}_L}} $L$"
    else:
        distance, words = q.given(name, "m", round_between(low * L, high * L)), f"{{{name}=}}"
    q.require(distance <= L * (1 + 1e-9), f"'{name}' must not exceed the length 'L'")
    return distance, words


def marked(q: Worksheet, name: str, distance: Quantity) -> str:
    """A station's label, which gives no value that the question does not state."""
    return f"${name}$" if q.sets(f"{name}_L") else distance.label


class Bar:
    """A sketch of the bar, level or hanging. Fittings go on one side of it, and dimensions on the other."""

    def __init__(self, length: float, hanging: bool = False) -> None:
        self.sketch, self.length, self.hanging = Sketch(), float(length), hanging
        self.across: Side = "right" if hanging else "above"
        self.before: Side = "above" if hanging else "left"

    def at(self, distance: float, off: float = 0) -> tuple[float, float]:
        """A point so far along the bar, and so many points to the side of the fittings."""
        along = _DRAWN * float(distance) / self.length
        return (off, -0.75 * along) if self.hanging else (along, off)

    def springs(self, distance: float, labels: list[str]) -> None:
        """One spring, or several end to end."""
        for i, label in enumerate(labels):
            ends = self.at(distance, 2 + 46 * i), self.at(distance, 48 + 46 * i)
            self.sketch.spring(*ends, label, self.before)
            if i:
                self.sketch.dot(ends[0])
        self.sketch.wall(self.at(distance, 2 + 46 * len(labels)), 24, self.across)

    def damper(self, distance: float) -> None:
        """A dashpot, beside the springs."""
        self.sketch.damper(self.at(distance, 48), self.at(distance), "$c$", self.before)
        self.sketch.wall(self.at(distance, 48), 24, self.across)

    def finish(self, dimensions: list[tuple[float, str]]) -> Sketch:
        """The bar itself and its pivot, with some distances from the pivot."""
        s, pitch = self.sketch, 62 if self.hanging else 19
        side: Side = "left" if self.hanging else "below"
        for i, (distance, label) in enumerate(sorted(dimensions)):
            s.dimension(self.at(0), self.at(distance), label, side, 16 + pitch * i)
        s.rod(self.at(0), self.at(self.length))
        s.pin_support(self.at(0), self.before)
        start = -86 if self.hanging else 6
        s.curved_arrow(self.at(0), 22, start + 4, start + 50, r"$\theta$")
        return s
