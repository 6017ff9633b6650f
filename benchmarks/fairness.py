"""How fairly the bank is marked: python benchmarks/fairness.py [--draws N] [--jobs N] [TEMPLATE | TOPIC ...]

Run it from the top of a checkout, with the `test` extra installed. It prints Markdown for docs/marking.md.
"""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np

from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.students.question import Question
from vibexam.jobs.authoring.students.scores import MEASURES, Score, Scores, pooled
from vibexam.jobs.authoring.students.sitting import STUDENTS, sit
from vibexam.worksheet.blocks import Text
from vibexam.worksheet.draw import Worked, work
from vibexam.worksheet.replays import bands, by_hand
from vibexam.worksheet.replays.by_hand import RULES, Tally
from vibexam.worksheet.request import Request

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.references import hand_chains, hand_dunkerley, hand_isolation

APART: dict[str, Callable[..., dict[str, Any]]] = {
    "transmissibility": hand_isolation.transmissibility,
    "dunkerley-shaft": hand_dunkerley.dunkerley_shaft,
    "stodola-chain": hand_chains.stodola_chain,
    "holzer-chain": hand_chains.holzer_chain,
    "matrix-iteration": hand_chains.matrix_iteration,
}
READERS = ("stodola-chain", "holzer-chain", "matrix-iteration")  # they take ranges and starts from the paper
SITTINGS = 4  # of the students who are right, on each draw: they cost little
# The worst forms on each measure are sifted on fresh draws, and the worst of those are measured on yet more.
SUSPECTS, FINALISTS = 20, 8
AGAIN = 6  # times as many draws in the second round as in the first
# By measure: the first round's draws, as a multiple of `--draws`. Noisy measures need more.
SIFTING = {"mistake": 1, "miscopy": 2, "junk": 2, "guess": 2, "test_wise": 6, "closer": 1}
# By measure: the student, what is counted, and the target.
ROWS = {
    "mistake": ("One named mistake", "Tries that lose one part only", "≥ 98 %"),
    "miscopy": ("One given miscopied", "Tries that lose one part only", "≥ 98 %"),
    "junk": ("Junk", "Marks, beyond conversions", "≤ 5 %; ≤ 15 % on any"),
    "guess": ("Guesses within a factor of 3", "Marks from follow-through", "≤ 2 %"),
    "test_wise": ("Test-wise", "Marks for right options", "≤ 30 % on any"),
    "closer": ("Closer, beside further out", "Pairs where the closer earns no less", "100 %"),
}
FURTHER = {
    "carried": "Slips that spoil two or more parts, and lose one only",
    "mistake_choice": "Named mistakes on multiple choice that lose one part only",
    "unnoticed": "Slips that spoil an answer, and lose nothing",
    "junk_in_all": "Junk, with the marks due to an honest student who writes the same",
    "misdiagnosed": "Diagnosed scripts with a diagnosis that is wrong",
}


class Form(NamedTuple):
    id: str
    symbolic: bool = False

    def __str__(self) -> str:
        return f"symbolic `{self.id}`" if self.symbolic else f"`{self.id}`"

    def draws(self, name: str, count: int) -> Iterable[Worked]:
        template = Bank().get(self.id)
        return (work(template, Request(f"{name} {i}", symbolic=self.symbolic)) for i in range(count))


@dataclass
class Measured:
    scores: Scores = field(default_factory=Scores)
    fair: Tally = field(default_factory=Tally)
    mistaken: Tally = field(default_factory=Tally)
    widths: list[float] = field(default_factory=list)


def measured(draws: int, students: list[str], form: Form) -> Measured:
    """On the seeds of `vibexam check`, which can therefore show any of these scripts."""
    found, chance = Measured(), Random(form.id)
    for worked in form.draws("check", draws):
        found.scores.add(worked.request.seed, sit(Question(worked), students))
        found.widths += [bands.width(worked.sheet, part) for part in worked.keys.values()]
        for _ in range(SITTINGS):
            by_hand.sit(worked, chance, found.fair, found.mistaken)
    return found


def afresh(name: str, draws: int, measure: str, form: Form) -> Scores:
    """One student, on draws that had no part in choosing the form."""
    scores = Scores()
    for worked in form.draws(name, draws):
        scores.add(worked.request.seed, sit(Question(worked), [measure]))
    return scores


def written_apart(draws: int, id: str) -> Tally:
    tally, chance = Tally(), Random(id)
    for worked in Form(id).draws("apart", draws):
        statement = worked.problem(solution=False).statement
        text = " ".join(block.text for block in statement if isinstance(block, Text))
        for _ in range(3 * SITTINGS):
            found = (
                APART[id](worked.given, chance, text) if id in READERS else APART[id](worked.given, chance)
            )
            parts = [part for part in worked.keys.values() if part.name in found]
            tally.add(worked, parts, {p.name: worked.shown(p.name, np.ravel(found[p.name])) for p in parts})
    return tally


def percent(share: float) -> str:
    """With enough decimals to tell a near miss from all or nothing."""
    return f"{100 * share:.{0 if share in (0, 1) else 1 if 0.001 <= share <= 0.995 else 3}f} %"


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def accepted(tallies: Iterable[Tally], rule: str = "derived") -> float:
    tallies = list(tallies)
    return sum(each.accepted[rule] for each in tallies) / (sum(each.tried for each in tallies) or 1)


def over_bank(bank: Mapping[Form, Measured], measure: str) -> tuple[str, int]:
    """The share and the tries of the way of playing that does best over the whole bank."""
    ways: dict[str, list[Score]] = {}
    for each in bank.values():
        for way, score in each.scores.measures.get(measure, {}).items():
            ways.setdefault(way, []).append(score)
    way = max(ways, key=lambda way: pooled(ways[way]), default="")
    scores = ways.get(way, [])
    return percent(pooled(scores)) + (f" ({way})" if way else ""), sum(score.tries for score in scores)


def held_out(scores: Scores, measure: str) -> Iterator[Score]:
    """The strategy that does best on one half of the draws, scored on the other; and the reverse."""
    halves = [
        [Score(draws=dict(list(score.draws.items())[start::2])) for start in (0, 1)]
        for score in scores.measures.get(measure, {}).values()
    ]
    for chosen_on in (0, 1) if halves else ():
        yield max(halves, key=lambda pair: pair[chosen_on].share)[1 - chosen_on]


def worst(scores: Mapping[Form, Scores], measure: str, count: int) -> dict[Form, str]:
    """The worst forms that miss the target, or else the worst one; each with its best strategy."""
    best = {form: each.best(measure) for form, each in scores.items() if measure in each.measures}
    ranked = sorted(best, key=lambda form: best[form][1].share, reverse=not MEASURES[measure].least)[:count]
    short = [form for form in ranked if MEASURES[measure].falls_short(best[form][1].share)]
    return {form: best[form][0] for form in short or ranked[:1]}


class Finalist(NamedTuple):
    form: Form
    way: str
    score: Score

    def __str__(self) -> str:
        way = f" ({self.way})" if self.way else ""
        return f"{percent(self.score.share)} ± {100 * self.score.error:.1f}, {self.form}{way}"


def finalists(bank: Mapping[Form, Measured], measure: str, draws: int, pool: Executor) -> list[Finalist]:
    """Worst first. The worst of many small samples is worse than the truth, so each figure is a fresh one."""
    draws *= SIFTING[measure]
    suspects = worst({form: each.scores for form, each in bank.items()}, measure, SUSPECTS)
    sifted = pool.map(partial(afresh, "sift", draws, measure), suspects)
    ways = worst(dict(zip(suspects, sifted, strict=True)), measure, FINALISTS)
    final = pool.map(partial(afresh, "afresh", AGAIN * draws, measure), ways)
    found = [
        Finalist(form, way, scores.measures[measure][way])
        for (form, way), scores in zip(ways.items(), final, strict=True)
        if measure in scores.measures
    ]
    return sorted(found, key=lambda each: each.score.share, reverse=not MEASURES[measure].least)


def students_table(bank: Mapping[Form, Measured], draws: int, pool: Executor) -> None:
    heading("Student", "Counted", "Target", "Tries", "Whole bank", "Worst form")
    fair = {form: each.fair for form, each in bank.items()}
    lowest = min(fair, key=lambda form: accepted([fair[form]]))
    tries, least = sum(tally.tried for tally in fair.values()), accepted([fair[lowest]])
    figures = percent(accepted(fair.values())), percent(least) + (f", {lowest}" if least < 1 else "")
    row("Right, to three figures", "Solutions accepted", "≥ 99.9 %", f"{tries:,}", *figures)
    misses = []
    for measure in STUDENTS:
        share, tries = over_bank(bank, measure)
        if tries:
            found = finalists(bank, measure, draws, pool)
            row(*ROWS[measure], f"{tries:,}", share, found[0] if found else "")
            misses += [(measure, each) for each in found if MEASURES[measure].falls_short(each.score.share)]
    if misses:
        heading("Target missed", "Fresh draws", "Figure, and form")
    for measure, each in misses:
        row(ROWS[measure][0], len(each.score.draws), each)
    heading("Also counted", "Tries", "Whole bank")
    for measure, words in FURTHER.items():
        share, tries = over_bank(bank, measure)
        if tries:
            row(words, f"{tries:,}", share)
    for measure in ("junk", "test_wise"):
        if scores := [score for each in bank.values() for score in held_out(each.scores, measure)]:
            tries = sum(len(score.draws) for score in scores)
            row(f"{ROWS[measure][0]}, by each form's best strategy", f"{tries:,}", percent(pooled(scores)))


def bands_table(bank: Mapping[Form, Measured], apart: Mapping[str, Tally]) -> None:
    heading("Accepted", "Tries", "Derived band", "Flat 1 %", "Flat 5 %")
    rows = {
        "Right solutions, whole bank": [each.fair for each in bank.values()],
        "Known mistakes, whole bank": [each.mistaken for each in bank.values()],
        **{f"Right solutions written apart, `{id}`": [tally] for id, tally in apart.items()},
    }
    for name, tallies in rows.items():
        row(name, f"{sum(t.tried for t in tallies):,}", *(percent(accepted(tallies, rule)) for rule in RULES))
    widths = [width for each in bank.values() for width in each.widths]
    print(
        f"\nThe median band is ±{percent(float(np.median(widths)))} and the widest ±{percent(max(widths))}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", metavar="TEMPLATE | TOPIC", help="by default, the whole bank")
    parser.add_argument("--draws", type=int, default=4, metavar="N", help="of each form")
    parser.add_argument("--student", action="append", choices=list(STUDENTS), help="by default, all")
    parser.add_argument("--jobs", type=int, metavar="N", help="processes")
    asked = parser.parse_args()
    forms = [
        Form(template.id, symbolic)
        for template in Bank().templates()
        if template.kind == "computed" and (not asked.only or {template.id, template.topic} & set(asked.only))
        for symbolic in sorted({False, bool(template.symbols)})
    ]
    if not forms or asked.draws < 1:
        parser.error("name computed templates or topics from 'vibexam list', and at least one draw")
    with ProcessPoolExecutor(asked.jobs) as pool:
        bank = dict(
            zip(
                forms,
                pool.map(partial(measured, asked.draws, asked.student or list(STUDENTS)), forms),
                strict=True,
            )
        )
        print(
            f"The whole bank's figures are from {asked.draws:,} draws of each of {len(forms)} computed forms."
        )
        students_table(bank, asked.draws, pool)
        ids = [id for id in APART if Form(id) in bank]
        apart = pool.map(partial(written_apart, AGAIN * asked.draws), ids)
        bands_table(bank, dict(zip(ids, apart, strict=True)))
    print(f"\n{sum(os.times()[:4]):.0f} s of CPU", file=sys.stderr)


if __name__ == "__main__":
    main()
