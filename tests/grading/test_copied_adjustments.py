"""A workbook that was saved from adjustments.csv, and then edited."""

import pandas as pd
import pytest


def save_as_workbook(sat, *lines):
    rows = [line.split(",") for line in lines]
    frame = pd.DataFrame(rows, columns=["student_id", "part", "action", "value", "reason"])
    frame.to_excel(sat.folder / "instructor" / "adjustments.xlsx", index=False)


@pytest.mark.parametrize("edited", ["001,total,add,-3,Late", "001,total,add,-2,Handed in late"])
def test_an_addition_edited_in_one_copy_is_not_counted_twice_in_silence(sat, edited):
    sat.adjust("001,total,add,-2,Late")
    save_as_workbook(sat, edited)
    results = sat.grade([sat.key("001")])
    assert results.grades["total"][0] <= 4
    assert any("row 2" in each and "both count" in each for each in results.warnings)


def test_a_faithful_copy_needs_no_warning(sat):
    rows = "001,total,add,-2,Late", "001,total,add,1,Alarm"
    sat.adjust(*rows)
    save_as_workbook(sat, *rows)
    results = sat.grade([sat.key("001")])
    assert (results.grades["total"][0], results.warnings) == (6, [])
