"""A chain's lists, stated in other ways, give the same system."""

import numpy as np
import pytest

import vibexam

M, K = np.array([2.0, 5.0, 3.0]), np.array([600.0, 400.0, 500.0])
SPRINGS = {"k_each": K / [2, 4, 2], "n_springs": [2, 4, 2]}
MASSES, DISCS = ({"m": M}, {"W": 9.81 * M}), ({"J": M}, {"m_disc": 8 * M / 0.25, "d_disc": [0.5] * 3})


@pytest.mark.parametrize(
    ("template", "bodies"),
    [
        ("stodola-chain", MASSES),
        ("stodola-torsional", DISCS),
        ("holzer-chain", MASSES),
        ("holzer-torsional", DISCS),
        ("matrix-iteration", MASSES),
    ],
)
def test_the_structure_and_the_key_follow_from_lists_in_any_way(template, bodies):
    plain = vibexam.solve(template, bodies[0] | {"k": K}, seed=1)
    other = vibexam.solve(template, bodies[1] | SPRINGS, seed=2)
    assert other.values["omega_1"] == pytest.approx(plain.values["omega_1"])
    structure = {name: value for name, value in plain.given.items() if not isinstance(value, list)}
    assert structure.items() <= other.given.items()
