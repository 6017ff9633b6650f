"""Test-wise students. Each sees only the printed options, and gives each option of a part a score."""

import math
from itertools import combinations

RATIOS = (1, math.tau, 60, 60 / math.tau, 2, math.sqrt(2))


def near(a, b):
    return abs(a - b) <= 0.006 * abs(b)


def size(option):
    return sum(map(abs, option))


def related(x, y):
    """In a ratio that a student knows by sight; or a period, and its frequency."""
    products = (1, 1000, math.tau, 1000 * math.tau)
    return any(near(x, r * y) or near(y, r * x) for r in RATIOS) or any(near(x * y, p) for p in products)


def partnered(own, others):
    singles = [other[0] for part in others for other in part if len(other) == 1]
    return [sum(related(option[0], y) for y in singles) for option in own]


def repeated(own, others):
    seen = [other for part in others for other in part]
    return [sum(len(o) == len(option) and all(map(near, o, option)) for o in seen) for option in own]


def above_its_partner(own, others):
    return [sum(size(a) > size(b) and related(size(a), size(b)) for b in own) for a in own]


def below_its_partner(own, others):
    return [sum(size(a) < size(b) and related(size(a), size(b)) for b in own) for a in own]


def starts_with_one(own, others):
    return [option[0] == 1 for option in own]


def shares_most(own, others):
    return [sum(x == y for b in own for x, y in zip(a, b, strict=True)) for a in own]


def commonest_signs(own, others):
    signs = [[(x > 0) - (x < 0) for x in option] for option in own]
    return [signs.count(each) for each in signs]


def most_repeats_within(own, others):
    return [sum(abs(x) == abs(y) for x, y in combinations(option, 2)) for option in own]


def roundest(own, others):
    return [-sum(len(f"{abs(x):.2e}"[:4].rstrip("0.")) for x in option) for option in own]


def central(own, others):
    logs = [math.log(size(option) or 1e-9) for option in own]
    return [-round(abs(x - sum(logs) / 4), 1) for x in logs]


def in_the_cluster(own, others):
    logs = [math.log(size(option) or 1e-9) for option in own]
    return [-round(sorted(abs(x - y) for y in logs)[1], 1) for x in logs]


def ranked(*ranks):
    def student(own, others):
        return [sorted(map(size, own)).index(size(option)) in ranks for option in own]

    return student


GUESSERS = {
    each.__name__: each
    for each in (
        partnered,
        repeated,
        above_its_partner,
        below_its_partner,
        starts_with_one,
        shares_most,
        commonest_signs,
        most_repeats_within,
        roundest,
        central,
        in_the_cluster,
    )
} | {"middle": ranked(1, 2), "smallest": ranked(0), "largest": ranked(3)}


def shares(problems):
    """The share of parts that each student gets right, a tie counting as its chance."""
    won, count = dict.fromkeys(GUESSERS, 0.0), 0
    for problem in problems:
        parts = [part for part in problem.parts if part.values]
        printed = [[option.values for option in part.options] for part in parts]
        for i, part in enumerate(parts):
            count += 1
            for name, student in GUESSERS.items():
                scores = student(printed[i], printed[:i] + printed[i + 1 :])
                best = [o for o, score in zip(part.options, scores, strict=True) if score == max(scores)]
                won[name] += sum(option.right for option in best) / len(best)
    return {name: total / count for name, total in won.items()}
