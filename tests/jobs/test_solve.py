import math

import numpy as np
import pytest

import vibexam
from vibexam import InputError

CHAIN = {"m": [1, 2, 3], "k": [3, 2, 1]}


def test_values_and_bands_are_in_si():
    given = {"m": "100 kg", "k": "40 kN/m", "zeta": 0.1, "omega": "600 rpm"}
    solution = vibexam.solve("transmissibility", given, seed=1)
    assert solution.given["omega"] == pytest.approx(20 * math.pi)
    assert solution.values["omega_n"] == pytest.approx(20)
    assert solution.accepts("omega_n", 20.1) and not solution.accepts("omega_n", 22)
    shaft = vibexam.solve("dunkerley-shaft", seed=1)  # it prints its deflections in mm or µm
    assert shaft.accepts("delta", shaft.values["delta"])
    assert not shaft.accepts("delta", 1000 * np.array(shaft.values["delta"]))


def test_a_mode_shape_has_any_scale_but_one_size():
    solution = vibexam.solve("stodola-chain", CHAIN)
    mode = np.array(solution.values["mode_1"])
    assert solution.accepts("mode_1", -7 * mode)
    for wrong in (mode[::-1], mode[:2], [mode], 1.0, "x", None, [1, [2, 3]], 0 * mode, [1, 2, math.nan]):
        assert solution.accepts("mode_1", wrong) is False


def test_a_fresh_seed_is_reported_and_draws_the_same_again():
    solutions = [vibexam.solve("transmissibility") for _ in range(3)]
    assert len({each.seed for each in solutions}) > 1
    assert vibexam.solve("transmissibility", seed=solutions[0].seed).given == solutions[0].given


def test_an_instructors_own_template(course):
    assert vibexam.solve("spring", {"m": 4, "k": 100}, banks=[course.bank]).values == {"omega_n": 5}


def test_unknown_names_and_long_chains_are_refused():
    with pytest.raises(InputError, match="Did you mean 'omega_1'"):
        vibexam.solve("stodola-chain", CHAIN).accepts("omega1", 1)
    with pytest.raises(InputError, match="from 1 to 12"):
        vibexam.solve("stodola-chain", {"m": [1] * 10_000})


def test_values_that_only_the_written_solution_cannot_take_are_refused():
    with pytest.raises(vibexam.InputError, match="cannot be written up with these values"):
        _ = vibexam.solve("overdamped-response", {"c": 1e12}, seed=1).problem
