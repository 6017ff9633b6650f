"""When the times of two attempts can be trusted to order them."""

from datetime import UTC, datetime

import pytest

from vibexam.tables.submissions.times import doubt_of_order, read_times


@pytest.mark.parametrize(
    ("one", "other", "doubt"),
    [
        ("2026-03-13 10:00", "2026-03-13 10:01", None),
        ("2026-03-13 10:00", "2026-03-13 10:00", None),
        ("2026-03-13 10:00", "2026-03-13 10:00:30", "grain"),
        ("2026-03-13 10:00:10", "2026-03-13 10:00:30", None),
        ("2026-03-13", "2026-03-13 23:00", "grain"),
        ("2026-03-13", "2026-03-14 00:00", None),
        ("46094", "46094.5", "grain"),
        ("46094.25", "46094,5", None),
        ("2026-03-13 10:00 UTC", "2026-03-13 12:00 CET", None),
        ("2026-03-13 10:00 IST", "2026-03-13 12:00 IST", None),
        ("2026-03-13 10:00 IST", "2026-03-13 12:00", "zone"),
        ("2026-03-13 10:00 UTC", "2026-03-13 23:59", "zone"),
        ("2026-03-13 10:00 UTC", "2026-03-14 00:00", None),
        ("03/04/2026 10:00", "04/03/2026 10:00", "day_or_month"),
        ("03/04/2026 10:00", "03/05/2026 10:00", None),
        ("03.04.2026 10:00", "04.03.2026 10:00", None),
        ("soon", "2026-03-13 10:00", "unread"),
    ],
)
def test_why_two_times_may_be_out_of_order(one, other, doubt):
    for texts in ([one, other], [other, one]):
        found = doubt_of_order(read_times(texts))
        assert (found and found[0]) == doubt


@pytest.mark.parametrize(
    "text",
    [
        *("46094.75", "13.03.26 18:00", "13/03/2026 18:00", "3/13/26 6:00 PM", "13-Mar-2026 18:00"),
        *("Friday, March 13, 2026, 6:00 PM", "2026/03/13 18:00:00.25", "13/3/2569 18:00"),
    ],
)
def test_one_time_in_many_spellings(text):
    assert read_times([text])[0].time == datetime(2026, 3, 13, 18)


@pytest.mark.parametrize("text", ["1773424800", "1773424800999"])
def test_unix_time(text):
    assert read_times([text])[0].time == datetime(2026, 3, 13, 18, tzinfo=UTC)
