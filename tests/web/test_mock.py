"""Mock exams, through their routes."""

import pytest

from vibexam.jobs.practising.mock import minutes
from vibexam.jobs.setting.init import READY


def handed_in(client, name, answers, own=()):
    return client.post(f"/mock/{name}/a/mark", data={"answer": answers, "own": list(own)})


@pytest.mark.parametrize("name", READY)
def test_the_key_earns_full_marks_in_every_ready_exam(app, client, name):
    exam, paper = app.config["COURSE"].sitting(name, "a", None)
    parts = [part for _, _, part in paper.parts()]
    page = client.get(f"/mock/{name}/a").text
    assert page.count('class="part"') == len(parts) and "$" not in page and "Right answer" not in page
    answers = ["" if part.kind == "written" else part.answer for part in parts]
    marks = handed_in(client, name, answers, [999] * len(parts)).json
    assert marks["total"] == f"{exam.total:g} of {exam.total:g} marks"
    assert minutes(exam) == {"final": 180, "quiz": 20, "assignment": 2 * exam.total}.get(name, minutes(exam))


def test_a_wrong_option_loses_its_share_and_own_marks_count_only_for_writing(app, client):
    exam, paper = app.config["COURSE"].sitting("gate", "a", None)
    wrong = "B" if paper.problems[0].parts[0].answer == "A" else "A"
    answers = [wrong, *[""] * (len(exam.labels) - 1)]
    assert handed_in(client, "gate", answers, ["1", "nan", "inf"]).json["total"].startswith("−0.33 of")
    assert handed_in(client, "gate", answers[1:]).status_code == 400
    assert handed_in(client, "gate", answers, ["some"]).status_code == 400
