"""Partly wrong scripts on the bank's own questions. Each student's working is written out here."""

import re
from math import ceil, hypot, pi, sqrt

import numpy as np
import pytest
from msgspec.structs import replace

from tests.references.hand_chains import starting_vectors
from vibexam.exams.bank import Bank
from vibexam.exams.paper import Rules
from vibexam.kit import natural_modes, steps, template
from vibexam.marking.judging.judge import mark_problem
from vibexam.worksheet.draw import draw
from vibexam.worksheet.replays.stated import strings
from vibexam.worksheet.request import Request


def problem(id, seed="1", ask=(), **given):
    return draw(Bank().get(id), Request(seed, given=given, ask=ask), solution=False)


def mark(problem, *answers, **rules):
    typed = [
        each if isinstance(each, str) else ", ".join(f"{v:.3g}" for v in np.ravel(each)) for each in answers
    ]
    return mark_problem(problem, typed + [""] * (len(problem.parts) - len(typed)), Rules(**rules))


def verdicts(marks):
    return " ".join(each.verdict for each in marks if each.verdict != "blank")


def total(marks):
    return sum(each.marks for each in marks)


def blamed(problem, mark):
    return next(step.symbol for step in problem.steps if step.node == mark.slip)


def modes(m, k):
    """Of a fixed-free chain, from the eigenvectors of its flexibility."""
    flexibility = np.cumsum(1 / np.array(k))[np.minimum.outer(range(len(m)), range(len(m)))]
    values, vectors = np.linalg.eig(flexibility * m)
    return [(values[i] ** -0.5, vectors[:, i] / vectors[0, i]) for i in np.argsort(-values)]


# One slip costs one part

FAN = problem("rotating-unbalance", M=200, m=0.6, e=0.1, omega="900 rpm", k=400e3, zeta=0.2)


def fan(omega=30 * pi, m=0.6, k=400e3):
    F_0, r = m * 0.1 * omega**2, omega / sqrt(k / 200)
    X = F_0 / k / hypot(1 - r**2, 0.4 * r)
    return F_0, 1000 * X, k * X * hypot(1, 0.4 * r)


def test_a_named_mistake_is_charged_once():
    marks = mark(FAN, *fan(omega=900 / 60))
    assert [each.marks for each in marks] == [0, 3, 1]
    assert ["revolutions a second" in each.mistake for each in marks] == [True, False, False]
    assert blamed(FAN, marks[0]) == r"\omega"


def test_follow_through_earns_its_share_in_the_unit_asked():
    for answers in fan(omega=15), fan(omega=80), fan(m=0.73):
        assert [each.marks for each in mark(FAN, *answers, follow_through=0.25)] == [0, 0.75, 0.25]
        F_0, X, _ = answers
        assert verdicts(mark(FAN, F_0, X / 1000)) == "wrong wrong"
        assert verdicts(mark(FAN, F_0, f"{X / 1000:.3g} m")) == "wrong follow_through"
    assert total(mark(FAN, *fan(omega=15), follow_through=0)) == 0


def test_a_named_mistake_gives_what_its_formula_says():
    light = 1000 * fan()[0] / 400e3 / hypot(1 - (r := 30 * pi / sqrt(400e3 / 0.6)) ** 2, 0.4 * r)
    assert "total mass" in mark(FAN, fan()[0], light)[1].mistake
    assert "far above resonance" in mark(FAN, fan()[0], 1000 * 0.6 * 0.1 / 200)[1].mistake


def test_an_old_record_charges_a_named_mistake_once():
    parts = tuple(replace(p, mistakes=tuple(replace(m, replaced=()) for m in p.mistakes)) for p in FAN.parts)
    old = replace(FAN, parts=parts, formula=(), steps=())
    assert verdicts(mark(old, *fan(omega=15))) == "wrong follow_through follow_through"


def test_a_miscopied_given_is_found_and_named():
    marks = mark(FAN, *fan(omega=690 * pi / 30))
    assert verdicts(marks) == "wrong follow_through follow_through"
    assert (blamed(FAN, marks[0]), marks[0].mistake) == (r"\omega", "")
    assert "about 690 rpm, where it is 900 rpm" in marks[0].note


def test_a_value_that_is_solved_for_must_be_confirmed():
    F_0, X, F_T = fan(omega=690 * pi / 30)
    assert total(mark(FAN, F_0, 1.3 * X, 0.6 * F_T)) == 0


@template("two-modes", topic="holzer")
def two_modes(q):
    """An instructor's own iteration, whose last trial is a fixed number."""
    m, k = q.givens("m", "kg", steps(2, 9), 3), q.givens("k", "kN/m", steps(2, 9), 3)
    roots, shapes = natural_modes(m, k)
    for i in range(2):
        q.ask(q.step(f"omega_{i}", round(roots[i], 1), "rad/s", exact=roots[i]), 3)
        q.ask(q.step(f"mode_{i}", [round(x, 3) for x in shapes[i]], mode=True, exact=shapes[i]), 2)


@pytest.mark.parametrize("k", [[9e3, 8e3, 2e3], [9e3, 5e3, 7e3], [900, 5e3, 2e3]])
def test_a_miscopied_chain_leads_to_its_own_limit(k):
    chain = draw(two_modes, Request("1", given={"m": [4, 6, 3], "k": [9e3, 5e3, 2e3]}), solution=False)
    first, second = modes([4, 6, 3], k)[:2]
    assert [each.marks for each in mark(chain, *first, *second)] == [0, 2, 3, 2]


STODOLA = problem("stodola-chain", ask=("mode_1", "omega_1", "f_1"), m=[4, 6, 3], k=[9e3, 5e3, 2e3])


def test_stodola_with_a_miscopied_spring_keeps_part_of_the_shape_and_both_frequencies():
    omega, shape = modes([4, 6, 3], [9e3, 8e3, 2e3])[0]
    marks = mark(STODOLA, shape, omega, omega / (2 * pi))
    assert [each.marks for each in marks] == [2.5, 3, 1]
    assert blamed(STODOLA, marks[0]) == "k_{2}"
    assert re.search(r"about 8(\.\d)?\skN/m, where it is 5\skN/m", marks[0].note)


@pytest.mark.parametrize("m", [[4, 6, 8, 2], [4, 6, 3, 7], [4, 6, 3, 20]])
def test_a_confirmed_slip_costs_a_shape_one_entry(m):
    k = [9e3, 5e3, 2e3, 3e3]
    chain = problem("stodola-chain", ask=("mode_1", "omega_1"), m=[4, 6, 3, 2], k=k)
    omega, shape = modes(m, k)[0]
    assert [each.marks for each in mark(chain, shape, omega)] == pytest.approx([5 * 2 / 3, 3])
    assert mark(chain, shape)[0].marks < 5 * 2 / 3  # nothing confirms it


def test_a_miscopy_that_gives_a_whole_number_is_no_junk():
    def script(omega_n):
        r = 7 / omega_n
        TR = hypot(1, 0.2 * r) / hypot(1 - r**2, 0.2 * r)
        return mark(soft, omega_n, TR, 900 * TR)

    soft = problem("transmissibility", m=150, k=4200, zeta=0.1, omega=7, F_0=900)
    assert verdicts(script(sqrt(2400 / 150))) == "wrong follow_through follow_through"
    assert total(script(2)) == 0  # no miscopy gives that


def test_a_miscopy_that_cancels_exactly_is_charged_once():
    beats = problem("beats", X_1=0.7e-3, X_2=0.28e-3)
    assert verdicts(mark(beats, 0.56, 0)) == "wrong follow_through"
    assert total(mark(beats, 0, 0)) == 0


def test_equal_deflections_that_a_miscopy_gives_are_no_constant_vector():
    given = {"L": 1.0, "x": [0.3, 0.7], "m": [20, 30], "d": 0.04, "E": 200e9}
    shaft = problem("dunkerley-shaft", support="simply-supported", hollow=False, self_weight=False, **given)
    delta = 30 * 9.81 * 0.3**2 * 0.7**2 / (3 * 200e9 * pi * 0.04**4 / 64)
    for scale, verdict in (1, "partial follow_through"), (10, "wrong wrong"):
        assert verdicts(mark(shaft, [1000 * delta * scale] * 2, sqrt(9.81 / (2 * delta * scale)))) == verdict
    shaft = problem(shaft.template, **shaft.given | {"m": [30, 30.1]})
    assert verdicts(mark(shaft, [1e4 * delta] * 2, sqrt(9.81 / (20 * delta)))) == "wrong follow_through"


def test_a_slip_in_the_rigidity_costs_one_estimate():
    shaft = problem("dunkerley-and-rayleigh")
    marks = mark(shaft, *(part.values[0] * sqrt(1.37) for part in shaft.parts[:2]))
    assert [each.marks for each in marks[:2]] == [0, 4]
    assert marks[0].slip is None  # E, d, I and EI all fit


def test_whirl_by_the_centripetal_force():
    shaft = problem("whirl-response", support="simply-supported", supercritical=False)
    L, d, m, e, omega = (shaft.given[name] for name in ("L", "d", "m", "e", "omega"))
    critical = 1.23 * shaft.parts[0].values[0] * pi / 30
    X = e * omega**2 / (critical**2 - omega**2)
    F = m * omega**2 * (X + e)
    marks = mark(shaft, critical * 30 / pi, 1000 * X, F, 8 * F * L / (pi * d**3) / 1e6)
    assert verdicts(marks) == "wrong follow_through follow_through follow_through"


def test_a_slip_in_the_absorbers_frequency_equation():
    absorber = problem("tuned-absorber")
    m_1, k_1 = absorber.given["m_1"], absorber.given["k_1"]
    k_2, m_2 = 1000 * absorber.parts[0].values[0], absorber.parts[1].values[0]
    B, C = 1.1 * ((k_1 + k_2) / m_1 + k_2 / m_2), k_1 * k_2 / (m_1 * m_2)
    marks = mark(absorber, k_2 / 1000, m_2, *np.sqrt(sorted(np.roots([1, -B, C]))))
    assert verdicts(marks) == "correct correct wrong follow_through"
    assert blamed(absorber, marks[2]) == "B"


def test_two_rotors_from_the_other_side_of_the_node():
    rotors = problem("two-rotors", J=[4, 9], d=0.06, L=1.5, G=80e9)
    f = sqrt(80e9 * pi * 0.06**4 / 32 / (9 * (1.5 - 0.83))) / (2 * pi)
    assert verdicts(mark(rotors, 0.83, f, -(1.5 - 0.83) / 0.83)) == "wrong follow_through follow_through"


def test_dry_friction_counts_the_students_own_half_cycles():
    block = problem("coulomb-damping", m=10, k=5000, mu=0.1, n=2, x_0=0.04)
    d = 1.37 * 0.1 * 10 * 9.81 / 5
    marks = mark(block, 4 * d, 40 - 8 * d, ceil((40 - d) / (2 * d)) * pi / sqrt(500))
    assert verdicts(marks) == "wrong follow_through follow_through"


def test_options_that_follow_take_no_penalty():
    followed = 0
    for seed in "abcde":
        pendulum = draw(Bank().get("two-masses"), Request(seed, choice=True), solution=False)
        omega, f = pendulum.parts[:2]
        for a, first in zip("ABCD", omega.options, strict=True):
            for b, second in zip("ABCD", f.options, strict=True):
                got = mark(pendulum, a, b, negative=0.25)[1]
                ratio = first.value / second.value / (2 * pi)
                if not second.right and abs(ratio - 1) < 0.008:
                    followed += 1
                    assert (got.verdict, got.marks) == ("follow_through", f.marks)
                elif not second.right and first.right:
                    assert got.marks == -0.25 * f.marks
    assert followed


# A closer answer never earns less

MOUNTS = problem("transmissibility", m=150, k=600e3, zeta=0.04, omega=76, F_0=900)


def test_an_accepted_answer_is_carried_too():
    def totals(error):
        omega_n = sqrt(4000) * (1 + error)
        r = 76 / omega_n
        TR = hypot(1, 0.08 * r) / hypot(1 - r**2, 0.08 * r)
        return total(mark(MOUNTS, f"{omega_n:.5g}", TR, 900 * TR))

    assert [totals(error) for error in (0, 0.009, 0.02, 0.2)] == [4, 4, 3, 3]


def test_a_wider_band_never_lowers_the_total():
    answers = fan(omega=30 * pi * 0.98)
    bands = [
        draw(Bank().get(FAN.template), Request("1", given=FAN.given, tolerance=t / 100)) for t in (1, 2, 5)
    ]
    assert [total(mark(each, *answers)) for each in bands] == [4, 4, 5]


def test_follow_through_earns_no_less_than_the_mistake_would():
    marks = mark(FAN, *fan(omega=15), follow_through=0.25, mistake_credit=0.5)
    assert [each.marks for each in marks] == [0.5, 1.5, 0.5]


def test_beats_worked_in_hertz():
    for seed in map(str, range(25)):
        beats = problem("beats", seed)
        low, high = (float(f"{beats.given[name] / (2 * pi):.3g}") for name in ("omega_1", "omega_2"))
        assert verdicts(mark(beats, "", "", high - low, 1 / (high - low))) == "correct correct"


@pytest.mark.parametrize("entry", range(4))
def test_a_mode_shape_earns_by_its_free_entries(entry):
    chain = problem("stodola-chain", ask=("mode_1",), m=[4, 6, 3, 2], k=[9e3, 5e3, 2e3, 3e3])
    shape = modes([4, 6, 3, 2], [9e3, 5e3, 2e3, 3e3])[0][1]
    shape[entry] *= 1.5
    (got,) = mark(chain, -2 * shape)
    assert got.marks == pytest.approx(chain.marks * 2 / 3)
    assert "2 of the 3 entries that count (one only sets the scale) are right" in got.note


# Notes tell the truth


def test_no_note_blames_a_slip_that_would_have_spoiled_a_right_answer():
    _, X, _ = fan(omega=15)
    assert "revolutions" in mark(FAN, "", X)[1].note
    got = mark(FAN, fan()[0], X)[1]
    assert (got.verdict, got.slip) == ("wrong", None)
    assert "revolutions" not in got.note + got.mistake


def test_a_slipped_point_is_not_taken_for_a_weight():
    weighed, slipped = (mark(MOUNTS, sqrt(600e3 / (150 * factor)))[0] for factor in (9.81, 10))
    assert "not the weight" in weighed.mistake
    assert (slipped.mistake, slipped.slip) == ("", None)
    assert slipped.note.startswith("A given that is ten times too large")


@pytest.mark.parametrize(("typed", "close"), [("14", True), ("14.7", True), ("15.5", False)])
def test_a_close_answer_is_told_so(typed, close):
    got = mark(problem("transmissibility", m=150, k=150 * 14.45**2, zeta=0.04, omega=76, F_0=900), typed)[0]
    assert (got.verdict, "three figures" in got.note) == ("wrong", close)


# Nothing for nothing


@pytest.mark.parametrize("seed", "123")
def test_junk_earns_nothing_on_holzer(seed):
    chain = problem("holzer-chain", seed, ("omega_1", "mode_1", "omega_2", "mode_2"), n=3)
    assert total(mark(chain, 2, [1, 1, 1], 3, [1, 1, 1])) == 0


def test_constant_deflections_earn_nothing_on_rayleigh():
    omega = sqrt(9.81 / 0.002)
    assert total(mark(problem("rayleigh-shaft", n=3), [2, 2, 2], omega, omega / (2 * pi))) == 0


def test_a_starting_vector_earns_nothing_on_stodola():
    omega = sqrt(3 / (3 * 13 / 9e3 + 2 * 9 / 5e3 + 3 / 2e3))
    assert total(mark(STODOLA, [1, 1, 1], omega, omega / (2 * pi))) == 0


def test_a_given_copied_back_or_a_limiting_value_earns_nothing():
    TR = hypot(1, 0.08) / 0.08
    assert total(mark(MOUNTS, 76, TR, 900 * TR)) == 0
    assert total(mark(MOUNTS, 4321, 1, 900)) == 0


def test_the_starting_vector_earns_nothing_as_the_second_mode():
    for seed in "123456":
        chain = problem("matrix-iteration", seed, ("mode_2",))
        start = starting_vectors(" ".join(strings(chain.statement)))[-1]
        assert total(mark(chain, start)) == 0


def test_zeros_by_structure_earn_nothing():
    chain = problem("stiffness-matrix", ends="fixed-free", k=[20e3, 30e3, 50e3])
    assert mark(chain, "50 30 0; 30 80 50; 0 50 50")[0].marks == pytest.approx(4 * 3 / 7)
    assert mark(chain, "17 17 0; 17 19 17; 0 17 17")[0].marks == 0


@pytest.mark.parametrize("id", [each.id for each in Bank().templates() if each.topic == "whirling"])
def test_whirling_gives_n_in_rpm_and_omega_in_radians(id):
    drawn = draw(Bank().get(id), Request("1"))
    assert all(part.unit == "rpm" for part in drawn.parts if part.symbol.startswith("N"))
    assert not [step for step in drawn.steps if step.symbol.startswith("N")]
    for block in drawn.solution:
        text = " ".join(strings((block,)))
        assert not (text.startswith("$N") and "rad/s" in text)


def test_an_honest_list_with_equal_entries_is_carried():
    shaft = problem("rayleigh-shaft", n=2)
    y = float(f"{shaft.parts[0].values[0]:.3g}")
    assert verdicts(mark(shaft, [y, y], sqrt(9810 / y))) == "partial follow_through"
