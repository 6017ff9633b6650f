"""An answer in numbers, typed or chosen, and what has been found out about it."""

from dataclasses import dataclass, field

from vibexam.marking.reading.reader import Reading
from vibexam.worksheet.acceptance import hits
from vibexam.worksheet.problem import Mistake, Part

from .band import entries


@dataclass(eq=False)
class Answer:
    """Entries are counted as `band.entries` counts them."""

    part: Part
    reading: Reading
    right: list[bool]  # the entries that the key accepts
    gained: list[bool]  # the others that follow from the student's own earlier work
    known: list[Mistake] = field(default_factory=list)  # the mistakes that give it, and fit the other answers
    common: bool = False  # some named mistake gives it, whether or not it fits the other answers
    named: Mistake | None = None  # the mistake that the student is told of
    junk: bool = False  # it shows no work, or is worked from an answer that shows none
    limiting: bool = False  # it is what any wild answer to an earlier part would give
    remark: str = ""  # markup: what it follows from, why it does not, or the slip that it is charged with
    carried: bool = False  # what it gains, it gains from the student's other answers alone
    slip: int | None = None

    @classmethod
    def of(cls, part: Part, reading: Reading) -> "Answer":
        """The reading, set beside the key alone."""
        right = entries(part, reading.values, part.values, part.tolerances)
        return cls(part, reading, right, [False] * len(right))

    @property
    def values(self) -> tuple[float, ...]:
        return self.reading.values

    @property
    def mistake(self) -> str:
        """Markup: the words of the mistake that is named, if any."""
        return self.named.why if self.named else ""

    @property
    def correct(self) -> bool:
        return all(self.right)

    @property
    def lost(self) -> bool:
        """Whether some entry is neither right nor follows."""
        return self.right.count(False) > self.gained.count(True)

    def within(self, fraction: float) -> bool:
        """Whether every entry is that near the key, as a fraction of its size."""
        part = self.part
        sizes = [
            max(map(abs, row)) if part.mode else abs(key) for row in part.rows(part.values) for key in row
        ]
        widths = [
            fraction * size or tolerance for size, tolerance in zip(sizes, part.tolerances, strict=True)
        ]
        return all(hits(part, self.values, part.values, widths))

    def gain(self, follows: list[bool], remark: str, carried: bool = False) -> None:
        """Take these entries as following, if that earns more than those that already do."""
        if self.part.mode and sum(follows) < min(2, len(follows)):  # some two entries often agree by luck
            return
        gained = [hit and not right for hit, right in zip(follows, self.right, strict=True)]
        if sum(gained) > sum(self.gained):
            self.gained, self.remark, self.carried = gained, remark, carried

    def lose_one_entry(self) -> None:
        """Take all but one of the wrong entries as following."""
        if self.lost:
            self.gained = [not right for right in self.right]
            self.gained[self.gained.index(True)] = False

    def tally(self) -> tuple[int, int, int]:
        """How many entries are right, how many follow, and of how many. A zero counts only if missed."""
        zeros = 0
        if not self.part.mode:
            zeros = sum(right and not key for right, key in zip(self.right, self.part.values, strict=True))
        return sum(self.right) - zeros, sum(self.gained), len(self.right) - zeros
