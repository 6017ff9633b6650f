"""Replays through the results that no hand formula gives, one at a time and many at once."""

import math

import numpy as np
import pytest

from vibexam.errors import InputError
from vibexam.kit import ceil, end_mass_root, natural_modes, steps, template
from vibexam.mechanics import chains
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request
from vibexam.worksheet.tape.formula import changes
from vibexam.worksheet.tape.sweeps import each_changed


def drawn(build):
    return draw(template("t", topic="t")(build), Request("1"), solution=False)


def replayed(problem, node, values):
    """Every answer for each value of a node, which the two ways of replaying must agree on."""
    wanted = [each for part in problem.parts for each in part.nodes]
    many = each_changed(problem.formula, np.full(len(values), node), np.array(values), wanted).T
    singly = [[changes(problem.formula, {node: value})[each] for each in wanted] for value in values]
    assert many == pytest.approx(np.array(singly), nan_ok=True)
    return many


@pytest.mark.parametrize("ends", chains.EXTRA_SPRINGS)
def test_a_changed_chain_has_its_own_modes(ends):
    def build(q):
        m = q.givens("m", "kg", steps(2, 9), 3)
        k = q.givens("k", "kN/m", steps(2, 9), 3 + chains.EXTRA_SPRINGS[ends])
        roots, shapes = natural_modes(m, k, ends)
        q.ask(q.step("omega", roots[1], "rad/s"))
        q.ask(q.step("mode", [round(x, 3) for x in shapes[1]], mode=True, exact=shapes[1]))

    problem = drawn(build)
    (omega, *shape), impossible = replayed(problem, 1, [13.0, -1.0])
    m = np.array(problem.given["m"])
    m[1] = 13
    assert np.array(chains.stiffness(problem.given["k"], ends)) @ shape == pytest.approx(omega**2 * m * shape)
    assert np.isnan(impossible).all()


def test_a_root_and_a_count_are_found_afresh():
    def build(q):
        ratio = q.given("ratio", "", [2.5])
        q.ask(q.step("beta", end_mass_root(ratio)))
        q.ask(q.step("N", ceil(ratio) * ratio))

    ratios = [0.01, 1.2, 80.5]
    for ratio, (beta, product) in zip(ratios, replayed(drawn(build), 0, ratios), strict=True):
        assert (beta * math.tan(beta), product) == pytest.approx((ratio, math.ceil(ratio) * ratio))


def test_a_route_must_give_the_steps_value():
    def build(q):
        m = q.given("m", "kg", [3])
        q.route(q.step("M", 2 * m, "kg"), 3 * m)

    with pytest.raises(InputError, match="give that step's value"):
        drawn(build)
