import pytest

from vibexam.mechanics import holzer


@pytest.mark.parametrize("springs", [[0, 9, 5, 0], [0, 9, 5, 7], [4, 9, 5, 7]])
def test_a_trial_has_the_residual_of_its_table(springs):
    m = [3, 2, 4]
    trials, _ = holzer.search(m, springs, 1.1, 1.9, change=0.02)
    assert [each.residual for each in trials] == [
        holzer.residual(holzer.table(m, springs, each.omega)) for each in trials
    ]
