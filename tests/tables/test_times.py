"""Clocks and zones."""

from datetime import datetime

import pytest

from vibexam.tables.submissions.times import in_utc, read_times


def utc(text, heading=""):
    time = read_times([text], heading)[0].time
    return time and (in_utc(time), time.tzinfo is not None)


@pytest.mark.parametrize(
    ("clock", "hour", "minute"),
    [
        ("12:05 AM", 0, 5),
        ("12:05 PM", 12, 5),
        ("1:05 a.m.", 1, 5),
        ("1:05pm", 13, 5),
        ("11:59 AM", 11, 59),
        ("11:59 PM", 23, 59),
        ("12:05", 12, 5),
        ("0:05", 0, 5),
        ("13:05 PM", 13, 5),
        ("at 12am", 0, 0),
        ("at 2 pm", 14, 0),
    ],
)
def test_the_hours_of_a_day(clock, hour, minute):
    assert utc(f"13 March 2026 {clock}") == (datetime(2026, 3, 13, hour, minute), False)


@pytest.mark.parametrize(
    "clock",
    [
        *("14:05 UTC", "14:05Z", "9:05 AM EST", "10:05 am EDT", "7:05 PDT", "15:05 CET", "16:05 (CEST)"),
        *("15:05 Europe/Berlin", "10:05 America/New_York", "19:35 +05:30", "10:35 GMT-3:30", "9:05 UTC−5"),
        "15:05:00 GMT+0100 (Central European Time)",
    ],
)
def test_zones(clock):
    assert utc(f"2026-03-13 {clock}") == (datetime(2026, 3, 13, 14, 5), True)


def test_a_zone_in_the_heading_serves_times_that_name_none():
    assert utc("2026-03-13 15:05", "Submitted (CET)") == (datetime(2026, 3, 13, 14, 5), True)
    assert utc("2026-03-13 15:05 UTC", "Submitted (CET)") == (datetime(2026, 3, 13, 15, 5), True)
    assert utc("2026-03-13 15:05 IST", "Submitted (CET)") == (datetime(2026, 3, 13, 15, 5), False)


@pytest.mark.parametrize(
    "text",
    ["2026-03-13 13:05 AM", "2026-02-30 10:00", "2026-03-13 25:00", "1969-03-13", "13 Mars 2026 10:00 soir"],
)
def test_what_is_no_time(text):
    assert utc(text) is None


def test_the_shorter_span_settles_day_and_month():
    for texts in (["03/04/2026", "03/05/2026"], ["04/03/2026", "05/03/2026"]):
        assert [stamp.time for stamp in read_times(texts)] == [datetime(2026, 3, 4), datetime(2026, 3, 5)]


def test_an_attempt_knows_its_zone_and_whether_it_was_late(read, samples):
    found = read("student_id,1a,time,Late\n001234,1,2026-03-13 9:05 EST,yes\n001235,1,2026-03-13 9:05,0\n")
    assert [(a.time.hour, a.zoned, a.late) for a in found.attempts] == [(14, True, True), (9, False, False)]
    assert [a.student.id for a in read(samples / "uploads_canvas.zip").attempts if a.late] == ["001236"]
