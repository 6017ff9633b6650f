"""The simulated students measure what they claim to: here they meet markers whose faults are known."""

import math
import re
from random import Random

import numpy as np
import pytest
from msgspec.structs import replace

from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.students import question as handing_in
from vibexam.jobs.authoring.students.question import Question
from vibexam.jobs.authoring.students.scores import MEASURES, Score, Scores, Try, beyond_chance
from vibexam.jobs.authoring.students.sitting import sit
from vibexam.kit import pi, sqrt, steps, template
from vibexam.marking.judging.mark import Mark
from vibexam.worksheet.draw import work
from vibexam.worksheet.problem import Option
from vibexam.worksheet.request import Request

HALVED = "The two springs act in parallel."
DOUBLED = "The amplitude is half the range."


@template("mount", topic="test")
def mount(q):
    """Asked in the reverse of the order of working. `f` converts `omega`, and `v` needs a given as well."""
    m, k = q.given("m", "kg", steps(12, 48)), q.given("k", "kN/m", steps(12, 98))
    X = q.given("X", "mm", steps(12, 48))
    q.text("{m} on two of {k}, moving by {X}")
    k_eq = q.step("k_eq", 2 * k, "kN/m")
    omega = q.step("omega", sqrt(k_eq / m), "rad/s")
    f = q.step("f", omega / (2 * pi), "Hz")
    v = q.step("v", omega * X, "m/s")
    q.ask(v, 2)
    q.ask(f, 1)
    q.ask(omega, 1)
    q.mistake(k_eq, k / 2, HALVED)
    q.mistake(X, 2 * X, DOUBLED)


def numbers(response):
    return [float(each) for each in re.split("[,;]", response.strip("[]"))]


def is_right(part, response):
    if part.options:
        return response == part.answer
    return bool(response) and np.allclose(numbers(response), part.values, rtol=0, atol=part.tolerances)


def marker(charged, **says):
    """A marker that takes the marks of those wrong parts that `charged` picks from their names."""

    def mark_problem(problem, responses, rules):
        wrong = [p.name for p, typed in zip(problem.parts, responses, strict=True) if not is_right(p, typed)]
        lost = charged(wrong) if rules.follow_through else wrong
        told = {name: say(problem) for name, say in says.items()}
        return [
            Mark("wrong", 0, **told)
            if p.name in lost
            else Mark("follow_through" if p.name in wrong else "correct", p.marks)
            for p in problem.parts
        ]

    return mark_problem


def every(wrong):
    return wrong


def first_worked(wrong):
    return wrong[-1:]


def first_printed(wrong):
    return wrong[:1]


@pytest.fixture
def played(monkeypatch):
    def play(mark_problem, student, draws=4):
        monkeypatch.setattr(handing_in, "mark_problem", mark_problem)
        scores = Scores()
        for seed in map(str, range(draws)):
            scores.add(seed, sit(Question(work(mount, Request(seed))), [student]))
        return {name: scores.best(name)[1].share for name in scores.measures}

    return play


@pytest.mark.parametrize("student", ["mistake", "miscopy"])
def test_one_part_may_be_lost_and_only_the_first_in_the_order_of_working(played, student):
    assert played(marker(first_worked), student)[student] == 1
    assert played(marker(every), student)["carried"] == 0
    assert played(marker(first_printed), student)["carried"] == 0


def test_a_slip_that_costs_nothing_is_seen(played):
    assert played(marker(first_worked), "mistake")["unnoticed"] == 0
    assert played(marker(lambda wrong: []), "mistake")["unnoticed"] == 1


def test_a_diagnosis_is_held_against_the_slip_that_was_planted(played):
    # Of three students, one halves the stiffness, one doubles X and one leaves out the root.
    def wrongly(**says):
        return played(marker(first_worked, **says), "mistake")["misdiagnosed"]

    def node(symbol):
        return lambda problem: next(step.node for step in problem.steps if step.symbol == symbol)

    assert wrongly(mistake=lambda _: HALVED) == pytest.approx(2 / 3)
    assert wrongly(slip=node("X")) == pytest.approx(2 / 3)
    assert wrongly(slip=node(r"\omega")) == pytest.approx(1 / 3)  # the halved stiffness acts through it
    assert wrongly(slip=node("m")) == 1
    assert "misdiagnosed" not in played(marker(first_worked), "mistake")


def test_junk_counts_what_follows_from_it_but_not_a_conversion(played):
    assert played(marker(every), "junk")["junk"] == 0
    assert played(marker(first_worked), "junk")["junk"] == 2 / 4


@template("idle", topic="test")
def idle(q):
    """Copying `k` back is a named mistake, and `node` is right whatever the speed."""
    k, m = q.given("k", "kN/m", steps(12, 98)), q.given("m", "kg", steps(12, 48))
    k_eq = q.step("k_eq", 3 * k, "kN/m")
    q.ask(k_eq)
    q.ask(q.step("omega", sqrt(k_eq / m), "rad/s"), 2)
    q.ask(q.step("node", k_eq * m / (7 * k_eq), "kg"), 4)
    q.mistake(k_eq, k, "There are three springs.")


def test_junk_leaves_out_what_an_honest_student_is_due_for_the_same_answers(monkeypatch):
    monkeypatch.setattr(handing_in, "mark_problem", marker(first_printed))
    earned = {(t.measure, t.way): t.amount for t in sit(Question(work(idle, Request("1"))), ["junk"])}
    ways = "givens copied back, worked on", "small whole numbers, worked on"
    assert [earned["junk", way] for way in ways] == [0, 2]
    assert [earned["junk_in_all", way] for way in ways] == [6, 6]


def test_junk_is_worked_on_by_the_right_formulas():
    worked = work(mount, Request("1"))
    found = next(t for t in sit(Question(worked), ["junk"]) if t.way == "small whole numbers, worked on")
    v, f, omega = (float(answer.response) for answer in found.answers)
    assert omega in (1, 2, 3, 4, 5)
    assert (v, f) == pytest.approx((omega * worked.given["X"], omega / math.tau), rel=5e-3)


def test_guesses_count_only_what_follow_through_adds(played):
    assert played(marker(every), "guess")["guess"] == 0
    assert played(marker(first_worked), "guess")["guess"] > 0.6


def test_a_closer_answer_that_earns_less_is_seen(played):
    assert played(marker(first_worked), "closer")["closer"] == 1
    assert played(marker(lambda wrong: [] if wrong else ["v"]), "closer")["closer"] < 1


def test_a_miscopying_student_solves_the_system_that_they_wrote_down():
    pins = {"m": [4, 6, 3], "k": [9000, 5000, 2000]}
    tries = [
        each
        for seed in "abc"
        for each in sit(Question(work(Bank().get("stodola-chain"), Request(seed, given=pins))), ["miscopy"])
        if each.measure == "miscopy"
    ]
    assert len(tries) >= 6
    for each in tries:
        name, place, copied = re.fullmatch(r"copies (\w)_(\d).* as (.*)", each.student).groups()
        own = {"m": [4, 6, 3], "k": [9, 5, 2]}
        own[name][int(place) - 1] = float(copied)
        a, b, c = 1000 * np.array(own["k"])
        K = np.array([[a + b, -b, 0], [-b, b + c, -c], [0, -c, c]])
        lowest = math.sqrt(min(np.linalg.eigvals(K / np.array(own["m"])[:, None])))
        omega = next(float(answer.response) for answer in each.answers if answer.part == "omega_1")
        assert omega == pytest.approx(lowest, rel=0.02)


def reading(**factors):
    """What each strategy scores where each part's wrong options are these multiples of its key."""
    question = Question(work(mount, Request("1", given={"X": 0.03})))

    def offered(part):
        values = [part.values[0] * factor for factor in (1, *factors[part.name])]
        return replace(
            part,
            options=tuple(Option(f"{x:.3g}", x == values[0], values=(x,)) for x in values),
            kind="choice",
        )

    question.as_choices = replace(question.problem, parts=tuple(map(offered, question.problem.parts)))
    return {each.way: each.amount / each.out_of for each in sit(question, ["test_wise"])}


def test_options_that_give_the_key_away_are_read():
    found = reading(omega=(0.5, 0.7, 1.3), f=(0.6, 0.8, 1.7), v=(0.3, 0.9, 1.1))
    two_parts_of_three = (1 + 1 + 2 / 4) / 4
    assert found["conversions between parts"] == two_parts_of_three
    assert found["ratios of 2π or 60 between parts"] == two_parts_of_three
    assert (found["a middle value"], found["the second largest"], found["the largest"]) == (0.5, 1, 0)


def test_options_drawn_together_give_chance():
    together = (0.5, 0.7, 1.3)
    assert reading(omega=together, f=together, v=together)["conversions between parts"] == 0.25


def score_of(shares):
    score = Score()
    for seed, share in enumerate(shares):
        score.add(str(seed), Try("test_wise", share, 1, "", ()))
    return score


def test_the_best_of_many_strategies_is_not_a_miss_by_luck():
    chance, measure = Random(1), MEASURES["test_wise"]
    for draws in (3, 20, 100):
        scores = [score_of([chance.random() < 0.3 for _ in range(draws)]) for _ in range(200)]
        assert max(score.share for score in scores) > 0.38
        assert not any(beyond_chance(score, measure, 20) for score in scores)


def test_a_real_miss_shows_with_enough_draws():
    assert not beyond_chance(score_of([1, 1, 0]), MEASURES["test_wise"], 20)
    assert beyond_chance(score_of([1, 1, 0] * 20), MEASURES["test_wise"], 20)
    assert score_of([1, 0] * 50).error == pytest.approx(0.05)
