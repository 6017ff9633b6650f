"""Which of a student's own answers a later one may be worked from, and what rounding may leave of it."""

from math import cos, exp, sin, sqrt

from tests.marking.test_imperfect_work import mark, problem, verdicts


def test_a_frequency_that_cancels_to_nothing_follows_from_the_stiffness_that_did_it():
    building = problem("shear-building", m=[42e3, 54e3], n_columns=8, h=[4, 3.4], EI=[18e6, 19e6])
    lower, upper = building.parts[0].values
    assert verdicts(mark(building, [lower, 1000 * upper], 0)) == "partial follow_through"
    assert verdicts(mark(building, [lower, 1.3 * upper], 0)) == "partial wrong"


def test_a_part_may_pass_over_one_wrong_answer_but_not_two():
    given = {"m": 90, "k": 300e3, "F_0": 310, "c": 1600, "omega": 34, "x_0": 0.0038, "v_0": 0.25, "t": 0.024}
    machine = problem("total-response", damped=True, **given)
    X, phi, A, B, _ = (part.values[0] for part in machine.parts)
    decay = 1600 / (2 * 90)
    angle = sqrt(300e3 / 90 - decay**2) * 0.024
    written = 2.3 * X, phi, 0.37 * A, 1.83 * B

    def verdict(X, phi, A, B):
        x = X * sin(34 * 0.024 - phi) + exp(-decay * 0.024) * (A * cos(angle) + B * sin(angle))
        return mark(machine, *written, x)[-1].verdict

    assert verdict(*written) == "follow_through"
    assert verdict(X, *written[1:]) == "follow_through"
    assert verdict(X, phi, written[2], B) == "wrong"
