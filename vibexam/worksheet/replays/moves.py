"""The search for two moves that give every part of a problem three good wrong options."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Mistake, Part
from vibexam.worksheet.tape.formula import Formula, upstream

from .corners import Change, Move, Solver, Target, Values, Wrong

_ROUNDS = 6  # fresh starts
_NUDGES = 10  # tries at one part, in one round
_EFFORT = 12_000  # operations replayed, after which no fresh start is made
_MISTAKES = 4  # the most that are tried
_PROPORTIONAL = ("step", "mul", "div", "neg", "sqrt", "pow")
_UNIT_SLIPS = (math.tau, 1 / math.tau, math.tau / 60)


class Search:
    """Tries named mistakes first, and then nudges alone."""

    def __init__(self, sheet: Filled, targets: Sequence[Target]) -> None:
        self.sheet, self.dice, self.targets = sheet, sheet.dice, targets
        self.solver = Solver(sheet, targets)

    def wrong_options(self) -> Sequence[Wrong | None]:
        """For each part; None where no nudge to the working would serve it."""
        named = self._mistakes()[:_MISTAKES]
        starts: list[tuple[Move, Move]] = [(move, {}) for move in named]
        for first, second in [*combinations(named, 2), *starts]:
            if self.solver.effort > _EFFORT / 2:
                break
            # A mistake is used only if it would serve in every direction, so its direction tells nothing.
            ways = [(a, b) for a in _both_ways(first) for b in _both_ways(second)]
            if all(self._can_start(*way) for way in ways):
                found = self._completed(*self.dice.pick("options/way", ways), "named", give_up=True)
                if all(found):
                    return found
        best: Sequence[Wrong | None] = [None] * len(self.targets)
        for attempt in range(_ROUNDS):
            best = min(best, self._completed({}, {}, str(attempt)), key=lambda each: each.count(None))
            if all(best) or self.solver.effort > _EFFORT:
                break
        return best

    def _mistakes(self) -> list[Move]:
        """Those that can be offered, in a random order."""
        formula, keys = self.solver.formula, [each.key for each in self.targets]
        moves: list[Move] = [
            {node: _change(formula[node].value, wrong) for node, wrong in slip.replaced.items()}
            for slip in self.sheet.slips
        ]
        # One that gives another part's key, such as the second frequency for the first, would point to it.
        moves = [
            move
            for move in moves
            if not any(self.solver.answers(move)[i] in keys for i in self._reached(move))
        ]
        moves = [move for move in [*moves, *self._unit_slips()] if self._is_fair(move)]
        return self.dice.shuffled("options/mistakes", moves)

    def _unit_slips(self) -> Iterator[Move]:
        """Such as hertz for rad/s. The later parts are told what each one leads to."""
        for target in (each for each in self.targets if not each.part.shape):
            for factor in _UNIT_SLIPS:
                named = target.mistake((factor * target.part.values[0],))
                if named and not named.source:
                    move = {target.part.nodes[0]: Change(factor)}
                    for later, values in zip(self.targets, self.solver.answers(move), strict=True):
                        if later is not target and values != later.key and max(later.figures) == 3:
                            later.mistakes.append(Mistake(named.why, values).carried())
                    yield move

    def _is_fair(self, move: Move) -> bool:
        """Whether a mistake can be named, and is believable both ways."""
        reached = self._reached(move)
        forward, back = map(self.solver.answers, _both_ways(move))
        return (
            any(self.targets[i].why(forward[i]) for i in reached)
            and all(self.targets[i].takes([option]) for i in reached for option in (forward[i], back[i]))
            and all(_lies_between(self.targets[i].key, forward[i], back[i]) for i in reached)
            and _in_ratio(forward) == _in_ratio([each.key for each in self.targets]) == _in_ratio(back)
        )

    def _can_start(self, first: Move, second: Move) -> bool:
        """Whether the parts that both mistakes reach, which no nudge may touch, are served."""
        shared = self._reached(first) & self._reached(second)
        return not shared or self.solver.options(first, second, shared) is not None

    def _reached(self, move: Move) -> set[int]:
        nodes = set(self.solver.reach(frozenset(move)))
        return {i for i, each in enumerate(self.targets) if not nodes.isdisjoint(each.part.nodes)}

    def _completed(self, first: Move, second: Move, name: str, give_up: bool = False) -> list[Wrong | None]:
        """Nudge each part that lacks options in turn, sparing those served and those a mistake reaches."""
        spared = self._reached(first), self._reached(second)
        found = self.solver.options(first, second) or []
        for i, target in enumerate(self.targets):
            if found[i]:
                continue
            for nudges in self._nudges(target.part, name):
                touched = self._reached(nudges[0])
                free = [touched.isdisjoint(each) for each in spared]
                if not all(may or i in each for may, each in zip(free, spared, strict=True)) or not any(free):
                    continue
                if not (slope := self._slope(i, *nudges)):
                    continue
                # The coins say which way the part goes, whichever way the given must go for that.
                turned = nudges if slope > 0 else [_reversed(nudge) for nudge in nudges]
                a, b = (
                    {**move, **nudge} if may else move
                    for move, nudge, may in zip((first, second), turned, free, strict=True)
                )
                if tried := self.solver.options(a, b, [i, *(j for j in range(i) if found[j])]):
                    first, second, found = a, b, tried
                    break
            if give_up and not found[i]:
                break
        return found

    def _slope(self, place: int, *nudges: Move) -> float:
        """How this part grows with what is nudged; 0 if any part moves one way only, as at a minimum."""
        rises = []
        for way in (1, -1):
            moves = [
                {node: Change(max(each.factor, 1 / each.factor) ** way) for node, each in nudge.items()}
                for nudge in nudges
            ]
            answers = zip(self.solver.answers(*moves), self.targets, strict=True)
            rises.append([sum(map(abs, answer)) - sum(map(abs, each.key)) for answer, each in answers])
        products = [up * down for up, down in zip(*rises, strict=True)]
        is_even = products[place] < 0 and not any(product > 0 for product in products)
        return rises[0][place] if is_even else 0.0

    def _nudges(self, part: Part, name: str) -> Iterator[tuple[Move, Move]]:
        """First to a given, which keeps every relation between the answers; then to the working."""
        formula, dice = self.solver.formula, self.dice
        givens = [i for i in sorted(upstream(formula, part.nodes, inputs=True)) if formula[i].op == "given"]
        if self.sheet.request.symbolic:  # a bare symbol is seen to be 1, so the parts show if it has moved
            givens = [i for i in givens if formula[i].value != 1] or givens
        # The coins are tossed once, so that trying again favours neither direction.
        signs = [dice.pick(f"{part.name}/sign/{i}", (-1, 1)) for i in range(2)]
        for attempt in range(_NUDGES + _NUDGES // 2):
            throw = f"{part.name}/{name}/{attempt}"
            if givens and attempt < _NUDGES:
                weights = {dice.pick(f"{throw}/given", givens): 1.0}
            else:
                weights = _handles(formula, part)
            small = dice.uniform(f"{throw}/small", 0.08, 0.4)
            sizes = small, small * dice.uniform(f"{throw}/large", 1.6, 2.6)
            a, b = (
                {node: Change(math.exp(sign * size * weight)) for node, weight in weights.items()}
                for sign, size in zip(signs, dice.shuffled(f"{part.name}/order", sizes), strict=True)
            )
            yield a, b


def _lies_between(key: Values, forward: Values, back: Values) -> bool:
    """A number that falls either way, as at a resonance, would be the largest of its options."""
    return len(key) > 1 or (forward[0] - key[0]) * (back[0] - key[0]) < 0


def _in_ratio(answers: Sequence[Values]) -> list[bool]:
    """Which pairs of numbers are about 2π apart. Some are so only while they are small, as δ and ζ are."""
    pairs = combinations([abs(each[0]) for each in answers if len(each) == 1], 2)
    return [math.isclose(max(pair), math.tau * min(pair), rel_tol=0.015) for pair in pairs]


def _change(right: float, wrong: float) -> Change:
    return Change(wrong / right) if right and wrong else Change(1.0, wrong - right)


def _reversed(move: Move) -> Move:
    return {node: change.reverse() for node, change in move.items()}


def _both_ways(move: Move) -> tuple[Move, Move]:
    return move, _reversed(move)


def _handles(formula: Formula, part: Part) -> dict[int, float]:
    """The nodes by which to move a part directly, and how strongly."""
    if part.shape:
        return {node: weight for node, weight in zip(part.nodes, weights(part), strict=True) if weight}
    # Back to where two lines of working meet: all that is in a fixed ratio to the part comes from there.
    node = part.nodes[0]
    while formula[node].op in _PROPORTIONAL:
        args = [arg for arg in formula[node].args if formula[arg].op != "number"]
        if len(args) != 1:
            break
        node = args[0]
    return {node: 1.0}


def weights(part: Part) -> list[float]:
    """How far each entry moves: a mode changes shape and keeps its 1, and a symmetric matrix stays so."""
    rows, columns = (1, 1, *part.shape)[-2:]
    places = [divmod(i, columns) for i in range(len(part.values))]
    if not part.mode:
        return [(2 + i + j) / (rows + columns) for i, j in places]
    # A mode's scale is held by its first 1, or else by its first entry.
    held = [row.index(1) if 1 in row else 0 for row in part.rows(part.values)]
    return [abs(j - held[i]) / max(columns - 1, 1) for i, j in places]
