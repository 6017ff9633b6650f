"""Results are stale when what they rest on differs, whatever the files' dates say."""

import os

import pytest

import vibexam
from vibexam import InputError
from vibexam.jobs.grading import grade

ROW = "00123,1a,marks,0,Checked"


def send(course, office):
    return vibexam.send(course.folder, "feedback", "email", smtp=office.address, sender="a@example.org")


def test_a_decision_saved_while_grading_runs_is_noticed(course, office, monkeypatch):
    monkeypatch.setattr(grade, "unprintable", lambda cohort: course.adjust(ROW) or ())
    course.grade()
    with pytest.raises(InputError, match=r"adjustments\.csv has changed"):
        send(course, office)


def test_deleted_adjustments_are_noticed(course, office):
    course.adjust(ROW)
    course.grade()
    (course.folder / "instructor" / "adjustments.csv").unlink()
    with pytest.raises(InputError, match=r"adjustments\.csv has changed"):
        send(course, office)


def test_a_copy_that_changes_the_dates_can_still_be_sent(course, office):
    os.utime(course.folder / "results" / "grades.csv", (1e9, 1e9))
    assert send(course, office).deliveries
