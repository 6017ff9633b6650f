"""Every concept statement against a calculation, and no pool giving its answers away.

tests/bank/claims has a module for each pool. It is keyed by the very words of each statement, so one that
is new, reworded or moved between true and false fails here until it has been worked out.
"""

import math
import re
from collections import Counter
from importlib import import_module

import pytest

from vibexam.documents.printing import check_tex
from vibexam.exams.bank import BUILT_IN, Bank
from vibexam.markup import plain, spans
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

FILES = {file.stem.removesuffix("_concepts"): file for file in sorted(BUILT_IN.glob("*/*_concepts.toml"))}
each_pool = pytest.mark.parametrize("name", FILES)
ABSOLUTE = re.compile(r"\b(always|never|only|all|every|any|cannot|exactly|alone|whatever|however|must)\b")


def template(name):
    return Bank().get(f"{name}-concepts".replace("_", "-"))


def pool(name):
    return template(name).build.__self__


def value(option):
    """Of an option such as `$1/(2\\sqrt{2})$`."""
    terms = [
        re.fullmatch(r"([\d.]*)(?:\\sqrt\{(.+)\})?", term.strip("()")) for term in option[1:-1].split("/")
    ]
    top, bottom = [*(float(term[1] or 1) * math.sqrt(float(term[2] or 1)) for term in terms), 1][:2]
    return top / bottom


@each_pool
def test_each_statement_is_as_true_as_the_pool_says(name):
    claims = import_module(f"tests.bank.claims.{name}").CLAIMS
    worked_out = {text: bool(claim()) for text, claim in claims.items()}
    assert {each.text: each.true for each in pool(name).deck.statements} == worked_out


@each_pool
def test_each_scaling_has_one_right_option(name):
    factors = import_module(f"tests.bank.claims.{name}").FACTORS
    assert [each.question[-1].text for each in pool(name).scalings] == list(factors)
    for each, factor in zip(pool(name).scalings, factors.values(), strict=True):
        assert value(each.right) == pytest.approx(factor(), rel=2e-3), each.question
        assert all(abs(value(option) / value(each.right) - 1) > 0.05 for option in each.wrong)


@each_pool
def test_the_pool_is_full_and_can_be_typeset(name):
    statements, scalings = pool(name).deck.statements, pool(name).scalings
    assert len(statements) >= (20 if name in ("damping", "transmissibility") else 12)
    assert 0.4 <= sum(each.true for each in statements) / len(statements) <= 0.6
    assert 3 <= len(scalings) <= 5
    texts = [text for each in statements for text in (each.text, each.reason)]
    texts += [text for s in scalings for text in (s.question[-1].text, s.right, *s.wrong, s.reason)]
    for span in (span for text in texts for span in spans(text)):
        if span.style == "math":
            check_tex(span.text)
        else:
            assert "\\" not in span.text


@each_pool
def test_a_paper_repeats_no_statement_while_the_pool_lasts(name):
    lasts, forms = pool(name).deck.lasts, pool(name).forms[:3]
    assert lasts >= 2
    for student in range(10):
        requests = [
            Request("s", str(student), str(n), {"form": forms[(student + n) % 3]}, repeat=n)
            for n in range(lasts)
        ]
        texts = [option.text for each in requests for option in draw(template(name), each).parts[0].options]
        assert len(set(texts)) == 4 * lasts


def scores(name, form, students):
    """The share of questions that each way of guessing gets right; a tie is guessed at."""
    total = Counter()
    for student in range(students):
        options = draw(template(name), Request("s", str(student), given={"form": form})).parts[0].options
        lengths = [len(plain(option.text)) for option in options]
        absolutes = [bool(ABSOLUTE.search(option.text.lower())) for option in options]
        picks = {
            "longest": [n == max(lengths) for n in lengths],
            "shortest": [n == min(lengths) for n in lengths],
            "absolute": [each == max(absolutes) for each in absolutes],
            "guarded": [each == min(absolutes) for each in absolutes],
        } | {letter: [letter == other for other in "ABCD"] for letter in "ABCD"}
        for way, picked in picks.items():
            total[way] += sum(p and o.right for p, o in zip(picked, options, strict=True)) / sum(picked)
    return {way: score / students for way, score in total.items()}


@pytest.mark.parametrize("form", ["which-true", "which-false"])
def test_letter_length_and_absolute_words_give_nothing_away(form):
    found = {name: scores(name, form, 120) for name in FILES}
    assert {
        (name, way) for name, each in found.items() for way, score in each.items() if score > 0.4
    } == set()
    for way in found["damping"]:
        assert sum(each[way] for each in found.values()) / len(found) < 0.32, way


def test_the_size_of_a_factor_gives_nothing_away():
    scalings = [each for name in FILES for each in pool(name).scalings]
    ranks = Counter(sum(value(option) < value(each.right) for option in each.wrong) for each in scalings)
    assert max(ranks.values()) / len(scalings) < 0.32, ranks
