import numpy as np
import pytest

import vibexam
from tests.references.chain_matrices import modes
from vibexam.errors import InputError
from vibexam.mechanics import stodola


@pytest.mark.parametrize(("template", "inertia"), [("stodola-chain", "m"), ("stodola-torsional", "J")])
@pytest.mark.parametrize("n", [2, 3, 4, 12])
def test_against_eigenvalues(template, inertia, n):
    for seed in range(3):
        solution = vibexam.solve(template, given={"n": n}, seed=seed)
        m, k = solution.given[inertia], solution.given["k"]
        omegas, shapes = modes(m, k)
        assert solution.values["omega_1"] == pytest.approx(omegas[0])
        assert solution.values["f_1"] == pytest.approx(omegas[0] / (2 * np.pi))
        assert solution.values["mode_1"] == pytest.approx(shapes[0])
        assert stodola.iterate(m, k, change=1e-9)[-1].shape == pytest.approx(shapes[0], rel=1e-4)


def test_a_single_mass_is_refused():
    with pytest.raises(InputError, match="at least 2"):
        vibexam.solve("stodola-chain", given={"m": [2], "k": [300]})


def test_values_too_unlike_to_solve_accurately_are_refused():
    with pytest.raises(InputError, match="too far apart"):
        vibexam.solve("stodola-chain", given={"m": [1e-9, 1, 1e9], "k": [1e9, 1, 1e-9]})
