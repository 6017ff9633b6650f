"""Only an answer can be late."""

from datetime import datetime

import pytest

from vibexam.exams.paper import Rules


@pytest.mark.parametrize(("answered", "total"), [(False, 6), (True, 4)])
def test_a_late_file_costs_nothing_unless_it_holds_an_answer(sit, answered, total):
    sat = sit(rules=Rules(deadline=datetime(2026, 3, 12, 12), late_penalty=0.5))
    key = sat.key("001")
    choice = key.pop("3")
    first = {"timestamp": "2026-03-12 10:00", **key}
    late = {"timestamp": "2026-03-12 13:00", "student_id": "001", "3": choice if answered else ""}
    assert sat.totals([first], [late])[0] == total
