import numpy as np
import pytest

import vibexam
from tests.references.chain_matrices import modes, stiffness
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.mechanics import holzer
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

ENDS = ["fixed-free", "fixed-fixed", "free-free"]


@pytest.mark.parametrize(("template", "inertia"), [("holzer-chain", "m"), ("holzer-torsional", "J")])
@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("n", [2, 3, 4, 6])
def test_against_eigenvalues(template, inertia, ends, n):
    solution = vibexam.solve(template, given={"ends": ends, "n": n}, seed=n)
    m, k = solution.given[inertia], solution.given["k"]
    omegas, shapes = modes(m, k, ends)
    np.testing.assert_allclose(solution.values["omega"], omegas)
    np.testing.assert_allclose(solution.values["modes"], shapes, rtol=1e-6, atol=1e-9)
    for omega in omegas:  # the tables themselves find each root
        low, high = holzer.bracket(omega, omegas, 0.02)
        assert low < omega < high <= 1.02 * low
        before, after = (holzer.residual(holzer.table(*holzer.route(m, k, ends), w)) for w in (low, high))
        assert before * after < 0
        assert holzer.interpolate(low, high, before, after) == pytest.approx(omega, rel=3e-3)


@pytest.mark.parametrize(("springs", "ends"), [(2, "free-free"), (3, "fixed-free"), (4, "fixed-fixed")])
def test_the_lengths_of_pinned_lists_settle_the_ends(springs, ends):
    for seed in range(4):
        given = {"m": [2, 3, 2], "k": [5] * springs}
        assert vibexam.solve("holzer-chain", given=given, seed=seed).given["ends"] == ends


def test_lists_that_fit_no_chain_are_refused():
    with pytest.raises(InputError, match="'k' has 5 values"):
        vibexam.solve("holzer-chain", given={"m": [1, 2, 3], "k": [1] * 5})


@pytest.mark.parametrize("ends", ENDS)
def test_every_frequency_and_mode_can_be_asked(ends):
    problem = draw(Bank().get("holzer-chain"), Request("1", given={"ends": ends}, ask=["omega", "modes"]))
    assert [part.kind for part in problem.parts] == ["vector", "matrix"]
    assert not problem.warnings


@pytest.mark.parametrize("n", [2, 3, 4])
def test_a_forced_chain_against_its_dynamic_stiffness(n):
    for seed in range(3):
        solution = vibexam.solve("holzer-forced", given={"n": n}, seed=seed)
        m, k, omega, F_0 = (solution.given[name] for name in ("m", "k", "omega", "F_0"))
        X = np.linalg.solve(stiffness(k, "fixed-free") - omega**2 * np.diag(m), F_0 * np.eye(n)[-1])
        assert [solution.values["X_1"], solution.values[f"X_{n}"]] == pytest.approx([X[0], X[-1]])
        assert solution.values["F_T"] == pytest.approx(abs(F_0 + omega**2 * np.dot(m, X)))


def test_a_forced_chain_at_resonance_is_refused():
    with pytest.raises(InputError, match="resonate"):
        vibexam.solve("holzer-forced", given={"m": [2, 1], "k": [4, 2], "omega": 1})


@pytest.mark.parametrize("given", [{}, {"n": 2, "at": 1}, {"n": 5, "at": 5}, {"n": 5, "at": 2}])
def test_a_forced_shaft_against_a_matrix_solution(given):
    solution = vibexam.solve("holzer-forced-torsional", given, seed=1)
    s = solution.given
    Z = stiffness(s["k"], "free-free") - s["omega"] ** 2 * np.diag(s["J"])
    Theta = np.linalg.solve(Z, s["T_0"] * np.eye(s["n"])[s["at"] - 1])
    np.testing.assert_allclose(solution.values["Theta"], Theta)
    np.testing.assert_allclose(solution.values["T"], abs(np.diff(Theta)) * s["k"])
