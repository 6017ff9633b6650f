"""The rule "best" cannot weigh written answers by itself."""

import pytest

from vibexam.exams.paper import Rules


@pytest.mark.parametrize(("second", "kinds"), [("No idea", ["other_written_answer"]), ("A derivation", [])])
def test_a_written_answer_in_another_attempt_is_shown_to_a_person(sit, second, kinds):
    sat = sit(("spring", "essay"), rules=Rules(attempt="best"))
    rows = [
        {"timestamp": f"2026-03-12 {hour}:00", **sat.key("001"), "2": text}
        for hour, text in [(10, "A derivation"), (11, second)]
    ]
    sat.adjust("001,2,marks,0.5,")
    assert list(sat.grade(rows).review["kind"]) == kinds
    sat.adjust("001,2,marks,0.5,", "001,,confirm,,")
    assert sat.grade(rows).review.empty
