"""Tests of drawn data that the hand methods make on plain floats, before any working is recorded."""

from collections.abc import Sequence

from vibexam.kit import Worksheet

MOST_TRIALS = 30


class Screen:
    """Tests of the lists with these names."""

    def __init__(self, q: Worksheet, *lists: str) -> None:
        self.q = q
        pinned = [q.pinned_size(name) > 0 for name in lists]
        self.drawn, self.fixed = not any(pinned), all(pinned)

    def prefer(self, condition: bool, wish: str) -> None:
        """As `q.prefer`, but drawn lists are redrawn at once, whatever else the exam pins or asks."""
        if self.drawn:
            self.q.require(condition, wish)
        else:
            self.q.prefer(condition, wish)

    def trials(self, name: str, usual: int, needed: int) -> int:
        """How many trials every paper of the exam takes. Lists that are all pinned take what they need."""
        return self.q.choice(name, range(1, MOST_TRIALS + 1), [needed if self.fixed else usual])


def plain(values: Sequence[float]) -> list[float]:
    """The values off the tape."""
    return [float(value) for value in values]
