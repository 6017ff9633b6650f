"""Derived bands beside flat tolerances, on the same draws: python benchmarks/fairness.py [DRAWS]

Run it from the top of a checkout, with the `test` extra installed.
"""

import sys
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.check import check
from vibexam.worksheet.draw import draw, work
from vibexam.worksheet.replays.by_hand import RULES, Tally
from vibexam.worksheet.request import Request

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.references import hand_chains, hand_dunkerley, hand_isolation

APART: dict[str, Callable[[dict[str, Any], Random], dict[str, Any]]] = {
    "transmissibility": hand_isolation.transmissibility,
    "dunkerley-shaft": hand_dunkerley.dunkerley_shaft,
    "stodola-chain": hand_chains.stodola_chain,
    "holzer-chain": hand_chains.holzer_chain,
    "matrix-iteration": hand_chains.matrix_iteration,
}
CHOICE_DRAWS = 2000


def row(name: str, tallies: Iterable[Tally]) -> None:
    tallies = list(tallies)
    tried = sum(tally.tried for tally in tallies)
    shares = [f"{100 * sum(tally.accepted[rule] for tally in tallies) / tried:.3f} %" for rule in RULES]
    print(f"| {name} | {tried:,} | {' | '.join(shares)} |", flush=True)


def whole_bank(draws: int) -> None:
    reports = check(draws=draws)
    computed = [report for report in reports if report.fair.tried]
    print(f"{len(reports)} templates and forms, {len(computed)} of them computed; {draws:,} draws of each")
    print("Faults:", {report.name: dict(report.faults) for report in reports if report.faults} or "none")
    print(f"| Accepted | Tries | {' | '.join(RULES)} |")
    row("Fair solutions", (report.fair for report in computed))
    for rule in RULES:
        worst = min(computed, key=lambda report: report.fair.accepted[rule] / report.fair.tried)
        row(f"Fair, worst for {rule}: {worst.name}", [worst.fair])
    row("Known mistakes", (report.mistaken for report in computed))
    worst = max(computed, key=lambda report: report.mistaken.accepted["flat 5 %"] / report.mistaken.tried)
    row(f"Mistakes, worst for flat 5 %: {worst.name}", [worst.mistaken])
    print(f"Median band ±{100 * np.median([report.median_band for report in computed]):.2f} %;", end=" ")
    print(f"widest ±{100 * max(report.widest_band for report in computed):.3f} %")
    most = max(computed, key=lambda report: report.redrawn_share)
    print(f"Median redrawn {np.median([r.redrawn_share for r in computed]):.0%};", end=" ")
    print(f"most {most.redrawn_share:.0%}, {most.name}")


def written_apart(draws: int) -> None:
    for id, solve in APART.items():
        tally, chance = Tally(), Random(id)
        for index in range(draws):
            worked = work(Bank().get(id), Request(f"apart {index}"))
            for _ in range(3):
                found = solve(worked.given, chance)
                parts = [part for part in worked.keys.values() if part.name in found]
                tally.add(
                    worked, parts, {p.name: worked.shown(p.name, np.ravel(found[p.name])) for p in parts}
                )
        row(f"Written apart: {id}", [tally])


def guessing(id: str) -> tuple[float, float]:
    """The best that one letter, and one rank by size, scores on any one part that is always asked."""
    letters, ranks = Counter[tuple[str, str]](), Counter[tuple[str, int]]()
    for index in range(CHOICE_DRAWS):
        for part in draw(Bank().get(id), Request(f"guess {index}", choice=True), solution=False).parts:
            if part.values:
                letters[part.name, part.answer] += 1
            if part.values and not part.shape:
                by_size = sorted(part.options, key=lambda option: option.value or 0)
                ranks[part.name, [option.right for option in by_size].index(True)] += 1
    return max(letters.values()) / CHOICE_DRAWS, max(ranks.values(), default=0) / CHOICE_DRAWS


def whole_bank_guessing() -> None:
    ids = [template.id for template in Bank().templates() if template.kind == "computed"]
    with ProcessPoolExecutor() as pool:
        scores = dict(zip(ids, pool.map(guessing, ids), strict=True))
    for place, strategy in enumerate(("letter", "rank")):
        worst = sorted(ids, key=lambda id: -scores[id][place])[:3]
        print(f"Best single {strategy}:", ", ".join(f"{scores[id][place]:.1%} on {id}" for id in worst))


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    whole_bank(count)
    written_apart(count)
    whole_bank_guessing()
