"""Dealing true and false statements to a student, four to a question.

A question cannot know which forms the others on its paper took. So each use of a pool is dealt a hand
of its own that is large enough for any form, and takes its four statements from that.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from vibexam.worksheet.authoring.sheet import Worksheet

OPTIONS = 4
_SHUFFLES = 30  # tries at parting the deck into all the hands that it could make


@dataclass(frozen=True)
class Statement:
    text: str
    true: bool
    reason: str
    group: str  # no two of a group share a question


@dataclass(frozen=True)
class Deck:
    statements: tuple[Statement, ...]

    @cached_property
    def ways(self) -> dict[int, int]:
        """How many different questions have one, two or three true statements; only those that can."""
        sizes = Counter((each.group, each.true) for each in self.statements)
        ways = Counter({(0, 0): 1})  # by the numbers of true and of false statements taken
        for group in {each.group for each in self.statements}:
            for (true, false), count in list(ways.items()):
                if true + false < OPTIONS:
                    ways[true + 1, false] += count * sizes[group, True]
                    ways[true, false + 1] += count * sizes[group, False]
        return {true: count for true in range(1, OPTIONS) if (count := ways[true, OPTIONS - true])}

    @cached_property
    def _hand(self) -> dict[bool, int]:
        return {True: max(self.ways), False: OPTIONS - min(self.ways)}

    @cached_property
    def lasts(self) -> int:
        """How many hands there are statements for."""
        if not self.ways:
            return 0
        return min(sum(s.true == true for s in self.statements) // n for true, n in self._hand.items())

    def deal(self, q: Worksheet, true: int) -> list[Statement]:
        """Four statements, of which that many are true."""
        q.filled.variants *= self.ways[true]
        hands, use = self._hands(q), q.filled.request.repeat
        if use < len(hands):
            return _four(hands[use], true)
        dealt = {each for hand in hands for each in hand}
        return _four(sorted(self._shuffled(q, f"use {use}"), key=dealt.__contains__), true)

    def _shuffled(self, q: Worksheet, name: str) -> list[Statement]:
        """The same order at each use on one paper."""
        return q.deal(name, self.statements, len(self.statements))

    def _hands(self, q: Worksheet) -> list[list[Statement]]:
        best: list[list[Statement]] = []
        for attempt in range(_SHUFFLES):
            best = max(best, self._parted(self._shuffled(q, f"shuffle {attempt}")), key=len)
            if len(best) == self.lasts:
                break
        return best

    def _parted(self, order: Sequence[Statement]) -> list[list[Statement]]:
        """Each statement goes to the first hand that has room for it and holds none of its group."""
        hands: list[list[Statement]] = [[] for _ in range(self.lasts)]
        for statement in order:
            for hand in hands:
                has_room = sum(each.true == statement.true for each in hand) < self._hand[statement.true]
                if has_room and all(each.group != statement.group for each in hand):
                    hand.append(statement)
                    break
        return [hand for hand in hands if len(hand) == sum(self._hand.values())]


def _four(order: Sequence[Statement], true: int) -> list[Statement]:
    """The earliest four of different groups, of which that many are true."""
    first: dict[tuple[str, bool], Statement] = {}
    for each in order:
        first.setdefault((each.group, each.true), each)
    return next(
        [*trues, *falses]
        for trues in combinations([each for each in first.values() if each.true], true)
        for taken in [{each.group for each in trues}]
        for falses in combinations(
            [each for each in first.values() if not each.true and each.group not in taken], OPTIONS - true
        )
    )
