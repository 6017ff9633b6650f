import pytest


@pytest.mark.parametrize(("number", "label"), [(2, "2"), (1, "1b")])
def test_emptying_marks_given_by_hand_is_not_passed_over(tab, graded, number, label):
    page = f"/exam/test/hand/{number}?student=003"
    tab.press(page, "Save and go on", **{f"marks-{label}": "1"})
    assert "type 0" in tab.press(page, "Save and go on", **{f"marks-{label}": ""}).get("error", "")
    assert graded(tab)[0]["003", label] == 1
