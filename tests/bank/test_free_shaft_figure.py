import pytest

import vibexam
from vibexam.figures import Figure, collisions


@pytest.mark.parametrize(("n", "at"), [(2, 1), (3, 2), (3, 3), (5, 4), (7, 2)])
def test_the_applied_torque_is_drawn_clear_of_the_labels(n, at):
    statement = vibexam.solve("holzer-forced-torsional", {"n": n, "at": at}, seed=1).problem.statement
    figure = next(block for block in statement if isinstance(block, Figure))
    assert sum("T_0" in getattr(shape, "text", "") for shape in figure.shapes) == 1
    assert not collisions(figure) and figure.width <= 450
