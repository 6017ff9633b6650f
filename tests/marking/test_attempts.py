"""The choice of attempt, on attempts made by hand. "right" earns 1, "wrong" costs 1, and all else is 0."""

from datetime import datetime
from itertools import permutations
from random import Random

import pytest
from msgspec.structs import replace

from vibexam.exams.paper import Student
from vibexam.marking.attempts import ATTEMPT_NUMBER, Attempt, choose

VERSION = ("version", "answers")


def attempt(text, row=None, hour=None, file="f", paper="A", number=None, version=None, **more):
    """`text` is such as "a=1 b=", where b is blank."""
    responses = dict(pair.split("=") for pair in text.split())
    order = {key: n for key, n in ((ATTEMPT_NUMBER, number), (VERSION, version)) if n}
    time = hour and datetime(2026, 3, 1, hour)
    return Attempt(Student("7"), paper, responses, file, row, time, order=order, **more)


def total(selection):
    return sum({"right": 1, "wrong": -1}.get(text, 0) for text in selection.responses.values())


def outcome(rule, *attempts):
    """What counts, and the kinds of query: the same in whatever order the attempts are given."""
    (found,) = {
        (" ".join(f"{k}={v}" for k, v in sorted(s.responses.items())), *(q.kind.name for q in s.queries))
        for s in (choose(order, rule, total) for order in permutations(attempts))
    }
    return found


@pytest.mark.parametrize("sign", ["hour", "number", "version"])
def test_one_sign_orders_attempts_whatever_their_rows(sign):
    attempts = [attempt(f"a={n}", row, **{sign: n}) for row, n in enumerate((2, 3, 1, 2), 2)]
    assert outcome("latest", *attempts) == ("a=3",)
    assert outcome("first", *attempts) == ("a=1",)


def test_a_number_settles_equal_times():
    assert outcome("latest", attempt("a=2", 2, 9, number=2), attempt("a=1", 3, 9, number=1)) == ("a=2",)


def test_signs_that_agree_and_signs_that_do_not():
    early = attempt("a=1", 2, 9, number=2, version=1)
    assert outcome("latest", early, attempt("a=2", 3, 10, number=3, version=2)) == ("a=2",)
    late = attempt("a=2", 3, 10, number=1, version=2)
    assert outcome("latest", early, late) == ("a=2", "disputed_order")
    assert outcome("first", early, late) == ("a=1", "disputed_order")
    (query,) = choose([early, late], "latest", total).queries
    assert (query.student_id, query.file, query.row) == ("7", "f", 3)
    assert "f, row 2, differs, and is the latest by its attempt number." in query.reason
    assert (
        outcome("latest", attempt("a=1", number=2, version=1), attempt("a=2", number=1, version=2))[0]
        == "a=1"
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"row": 9}, {"row": 10}),
        ({"row": 2, "hour": 9}, {"row": 3, "hour": 9}),
        ({"row": 3}, {"row": 2, "hour": 9}),
        ({"file": "week9", "row": 3}, {"file": "week10", "row": 2}),
        ({"file": "a", "number": 2}, {"file": "b", "version": 1}),
    ],
)
def test_with_no_sign_the_last_counts_and_is_queried(before, after):
    attempts = attempt("a=1", **before), attempt("a=2", **after)
    assert outcome("latest", *attempts) == ("a=2", "unordered_attempts")
    assert outcome("first", *attempts) == ("a=1", "unordered_attempts")
    assert outcome("latest", attempt("a=1", **before), attempt("a=1", **after)) == ("a=1",)


def test_a_sign_counts_across_an_attempt_that_lacks_it():
    attempts = attempt("a=2", 2, number=2), attempt("b=1", 3), attempt("a=1", 4, number=1)
    assert outcome("latest", *attempts) == ("a=2 b=1",)
    assert outcome("first", *attempts) == ("a=1 b=1",)


def test_parts_combine_and_only_a_hidden_answer_is_superseded():
    old, other, new = attempt("a=1 b=2", 2, 8), attempt("c=3 b=2", 3, 9), attempt("a=", 4, 10)
    selection = choose([old, other, new], "latest", total)
    assert selection == ({"a": new, "b": other, "c": other}, new, [old], [])


def test_a_clash_behind_the_lead_is_queried_unless_the_lead_hides_it():
    one, other = attempt("a=1 b=1", 2, 8), attempt("a=2 b=1", 3, 8)
    assert outcome("latest", one, other, attempt("b=5", 4, 9)) == ("a=2 b=5", "unordered_attempts")
    assert outcome("latest", one, other, attempt("a=5", 4, 9)) == ("a=5 b=1",)


def test_attempts_at_two_papers_never_combine():
    one, other = attempt("a=1 b=", 2), attempt("a= b=2", 3, paper="B")
    assert outcome("latest", one, other) == ("a= b=2", "unordered_attempts")
    assert choose([one, other], "latest", total).superseded == [one]
    assert outcome("latest", attempt("a=1", 2, 8), attempt("b=2", 3, 8, paper="B"), attempt("c=3", 4, 9)) == (
        "a=1 c=3",
    )
    pieces = attempt("a=wrong b=", 2), attempt("a= b=2", 3)
    assert outcome("latest", *pieces, attempt("c=1", 4, 9, paper="B"))[0] == "c=1"


@pytest.mark.parametrize("rule", ["latest", "first", "best"])
def test_a_finished_attempt_comes_before_any_other(rule):
    early, late = (attempt("a=right", row, hour, finished=False) for row, hour in ((2, 8), (4, 10)))
    assert outcome(rule, early, attempt("a=1", 3, 9), late) == ("a=1",)
    assert outcome(rule, early) == ("a=right", "unfinished")
    assert outcome(rule, early, attempt("b=1", 3, 9)) == ("a=right b=1", "unfinished")
    assert outcome(rule, attempt("a=1 b=", 2), attempt("a= b=2", 3, finished=False)) == ("a=1 b=",)


def test_a_blank_attempt_that_hides_answers_is_queried():
    assert outcome("latest", attempt("a=1", 2, 8), attempt("a=", 3, 9)) == ("a=", "blank_attempt")
    assert outcome("first", attempt("a=1", 2, 8), attempt("a=", 3, 9)) == ("a=1",)
    assert outcome("latest", attempt("a=", 2, 8, paper="B"), attempt("a=", 3, 9)) == ("a=",)


def test_the_best_attempt_counts_and_of_equals_the_latest():
    attempts = attempt("a=right b=1", 2, 8), attempt("a=right b=2", 3, 9), attempt("a=3 b=3", 4, 10)
    assert outcome("best", *attempts) == ("a=right b=2",)
    assert outcome("best", attempt("a=right", 2), attempt("a=2", 3)) == ("a=right",)
    assert outcome("best", attempt("a=right b=", 2), attempt("a= b=right", 3)) == ("a=right b=right",)
    assert outcome("best", attempt("a=1 b=", 2), attempt("a=1 b=wrong", 3)) == ("a=1 b=",)


def test_only_untimed_rows_that_never_disagree_are_pieces_of_one():
    assert outcome("latest", attempt("a=1 b= c=", 2), attempt("a= b=2 c=", 3, number=1)) == ("a=1 b=2 c=",)
    assert outcome("latest", attempt("a=1 b=", 2, 8), attempt("a= b=2", 3, 9)) == ("a= b=2",)
    assert outcome("latest", attempt("a=1 b=", number=1), attempt("a= b=2", number=2)) == ("a= b=2",)
    assert outcome("latest", attempt("a=1 b=1", 2), attempt("a= b=2", 3)) == ("a= b=2", "unordered_attempts")
    timed = attempt("a=", 4, 9)
    assert outcome("latest", attempt("a=1 b=", 2), attempt("a= b=2", 3), timed) == (
        "a= b=2",
        "unordered_attempts",
    )


@pytest.mark.parametrize(
    ("rule", "given", "cleared", "asked"),
    [
        ("latest", {"row": 2}, {"row": 3}, True),
        ("latest", {"row": 3}, {"row": 2}, False),
        ("first", {"row": 3}, {"row": 2}, True),
        ("first", {"row": 2}, {"row": 3}, False),
        ("latest", {"row": 3, "file": "z"}, {"row": 2}, True),
        ("latest", {"row": 3}, {}, True),
        ("latest", {"version": 1, "row": 3}, {"version": 2, "row": 2}, True),
        ("latest", {"version": 2}, {"version": 1}, False),
        ("first", {"version": 2}, {"version": 1}, True),
    ],
)
def test_an_answer_that_may_have_been_withdrawn_is_queried_if_it_costs_marks(rule, given, cleared, asked):
    blank, unfinished = attempt("a=1 b=", **cleared), attempt("a=1", 9, finished=False)
    expected = ("a=1 b=wrong", "withdrawn_answer") if asked else ("a=1 b=wrong",)
    assert outcome(rule, attempt("a=1 b=wrong", **given), blank, unfinished) == expected
    assert outcome(rule, attempt("a=1 b=2", **given), blank) == ("a=1 b=2",)


@pytest.mark.parametrize(
    ("kept", "rival"),
    [
        (attempt("a=1", 3), attempt("a=wrong", 2)),
        (attempt("a=", 3, 9), attempt("a=wrong", 2, 8)),
        (attempt("a=1", 3, 9, number=1), attempt("a=wrong", 2, 8, number=2)),
        (attempt("a= b=1", 3), attempt("a=wrong b=1", 2)),
    ],
)
def test_a_query_rests_on_both_attempts_and_not_on_where_they_are(kept, rival):
    def evidence(*attempts):
        (query,) = choose(attempts, "latest", total).queries
        return query.evidence

    assert evidence(kept, rival) == evidence(replace(kept, file="g", row=8), replace(rival, file="g", row=5))
    assert evidence(kept, rival) != evidence(kept, replace(rival, responses=rival.responses | {"z": ""}))
    assert evidence(kept, rival) != evidence(replace(kept, responses=kept.responses | {"z": ""}), rival)


@pytest.mark.parametrize("rule", ["latest", "first", "best"])
def test_every_answer_counts_or_is_superseded_and_the_order_of_rows_matters_only_with_a_query(rule):
    random = Random(1)
    for _ in range(400):
        attempts = [
            attempt(
                " ".join(f"{k}={random.choice(['', 'right', 'wrong'])}" for k in random.sample("abc", 2)),
                row,
                random.choice([None, None, 8, 9]),
                paper=random.choice("AAAAB"),
                number=random.choice([None, 1, 2]),
                finished=random.random() < 0.9,
            )
            for row in range(2, random.randint(3, 6))
        ]
        selection = choose(attempts, rule, total)
        superseded = {each.row for each in selection.superseded}
        for each in attempts:
            typed = {pair for pair in each.responses.items() if pair[1]}
            assert each.row in superseded or typed <= set(selection.responses.items())
        turned = choose([replace(each, row=9 - each.row) for each in attempts], rule, total)
        assert total(turned) == total(selection) or (turned.queries and selection.queries), attempts
