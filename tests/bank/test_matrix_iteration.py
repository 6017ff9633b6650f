import numpy as np
import pytest

import vibexam
from tests.references.chain_matrices import modes, stiffness
from vibexam.mechanics import iteration


@pytest.mark.parametrize("seed", range(6))
def test_against_eigenvalues(seed):
    solution = vibexam.solve("matrix-iteration", seed=seed)
    m, k, values = solution.given["m"], solution.given["k"], solution.values
    omegas, shapes = modes(m, k)
    np.testing.assert_allclose(values["omega"], omegas)
    np.testing.assert_allclose(values["modes"], shapes, atol=1e-9)
    np.testing.assert_allclose(values["a"], np.linalg.inv(stiffness(k, "fixed-free")))
    np.testing.assert_allclose(np.array(values["S_2"])[:, 2], shapes[2] / shapes[2, 2])
    settled = iteration.iterate(values["D_2"], [1, 0, -1], change=1e-9)[-1]
    np.testing.assert_allclose(settled.shape, shapes[1], atol=1e-4)


@pytest.mark.parametrize("n", [2, 4])
def test_two_or_four_masses(n):
    for given in ({"n": n}, {"m": [4, 3, 2, 1][:n], "k": [400, 300, 200, 100][:n]}):
        solution = vibexam.solve("matrix-iteration", given=given, seed=1)
        omegas, shapes = modes(solution.given["m"], solution.given["k"])
        np.testing.assert_allclose(solution.values["omega"], omegas)
        np.testing.assert_allclose(solution.values["modes"], shapes, atol=1e-9)


def test_five_masses_are_refused():
    with pytest.raises(vibexam.InputError, match="at most 4"):
        vibexam.solve("matrix-iteration", given={"m": [1] * 5})


@pytest.mark.parametrize("seed", range(4))
def test_missing_modes_are_those_of_a_real_chain(seed):
    m, k = np.random.default_rng(seed).uniform(1, 5, (2, 3))
    _, (first, second, third) = modes(m, k)
    given = {"m": list(m), "a_2": first[1], "a_3": first[2], "b_2": second[1]}
    values = vibexam.solve("missing-mode", given=given).values
    assert values["b_3"] == pytest.approx(second[2])
    assert values["mode_3"] == pytest.approx(third)
    assert values["M_3"] == pytest.approx(third @ np.diag(m) @ third)


def test_a_node_at_a_mass_still_has_room_for_rounding():
    solution = vibexam.solve("matrix-iteration", given={"m": [18, 5, 10], "k": [250, 200, 250]})
    assert solution.values["mode_2"] == pytest.approx([1, 0, -0.8], abs=1e-9)
    assert solution.accepts("mode_2", [1, -0.0178, -0.824])  # worked to three figures
