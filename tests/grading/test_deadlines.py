from datetime import UTC, datetime, timedelta, timezone

import pytest

import vibexam
from vibexam.exams.exam_file import read_exam_file
from vibexam.exams.paper import Rules

NOON = datetime(2027, 3, 1, 12)


def at(sat, time, id="001", **changes):
    return {"timestamp": time, **sat.key(id, **changes)}


@pytest.mark.parametrize(
    ("time", "days", "total"),
    [
        ("03-01 12:00:00", 0, 8),
        ("03-01 12:00:01", 1, 7.2),
        ("03-02 12:00", 1, 7.2),
        ("03-02 12:01", 2, 6.4),
        ("03-20 09:00", 19, 0),
    ],
)
def test_each_day_or_part_of_one_costs_a_share_of_the_students_own_total(sit, time, days, total):
    sat = sit(rules=Rules(deadline=NOON, late_penalty=0.1))
    results = sat.grade([at(sat, f"2027-{time}"), at(sat, "2027-03-02 09:00", "002", q2="")], dry_run=True)
    assert list(results.grades["total"][:2]) == [total, 4.5] and results.review.empty
    assert list(results.grades["days_late"][:2]) == [days, 1] and results.grades["days_late"].isna()[2]


@pytest.mark.parametrize(
    ("value", "total"),
    [
        ("1 day", 7.2),
        ("2 days", 8),
        ("25 hours", 8),
        ("2027-03-02", 8),
        ("2027-03-02 12:30", 7.2),
        ("2027-02-01", 6.4),
    ],
)
def test_an_extension_is_one_students_alone_and_never_shortens(sit, value, total):
    sat = sit(rules=Rules(deadline=NOON, late_penalty=0.1))
    sat.adjust(f"001,,extend,{value},Ill")
    assert sat.totals([at(sat, "2027-03-02 13:00", id) for id in ("001", "002")])[:2] == [total, 6.4]


@pytest.mark.parametrize(
    ("zone", "time", "total", "queries"),
    [
        (timezone(timedelta(hours=-5)), "2027-03-01 16:59 UTC", 8, []),
        (timezone(timedelta(hours=-5)), "2027-03-01 17:01 UTC", 7.2, []),
        (UTC, "2027-03-01 12:30", 7.2, []),
        (None, "2027-03-01 17:01 UTC", 8, ["deadline_zone"]),
        (None, "2027-02-27 17:01 UTC", 8, []),
    ],
)
def test_zones(sit, zone, time, total, queries):
    sat = sit(rules=Rules(deadline=NOON.replace(tzinfo=zone), late_penalty=0.1))
    results = sat.grade([at(sat, time)], dry_run=True)
    assert (results.grades["total"][0], list(results.review["kind"])) == (total, queries)


@pytest.mark.parametrize(("rule", "total", "queries"), [("latest", 7.2, ["late_attempt"]), ("best", 8, [])])
def test_a_late_attempt_does_not_cost_an_earlier_ones_marks_unseen(sit, rule, total, queries):
    sat = sit(rules=Rules(attempt=rule, deadline=NOON, late_penalty=0.1))
    rows = [at(sat, "2027-03-01 11:00"), at(sat, "2027-03-01 13:00", q3=sat.key("001")["3"].lower())]
    results = sat.grade(rows, dry_run=True)
    assert (results.grades["total"][0], list(results.review["kind"])) == (total, queries)


def test_the_same_answers_handed_in_again_late_are_not_late(sit):
    sat = sit(rules=Rules(deadline=NOON, late_penalty=0.1))
    assert sat.totals([at(sat, "2027-03-01 11:00"), at(sat, "2027-03-01 13:00")])[0] == 8


def test_answers_with_no_time_are_not_late_and_are_counted(sit):
    sat = sit(rules=Rules(deadline=NOON, late_penalty=0.1))
    results = sat.grade([sat.key("001")], dry_run=True)
    assert results.grades["total"][0] == 8 and "have no time" in results.warnings[0]


def test_the_student_is_told(sit):
    from pypdf import PdfReader

    sat = sit(rules=Rules(deadline=NOON, late_penalty=0.1))
    sat.grade([at(sat, "2027-03-02 13:00")], feedback=True)
    text = " ".join(page.extract_text() for page in PdfReader(sat.results / "feedback" / "001.pdf").pages)
    assert "2 days late" in " ".join(text.split())


@pytest.mark.parametrize(
    ("row", "fix"), [("001,,extend,3,", "like 2 days"), ("001,2,extend,2 days,", "Clear the part")]
)
def test_a_bad_extension_is_refused(sit, row, fix):
    sat = sit(rules=Rules(deadline=NOON))
    sat.adjust(row)
    with pytest.raises(vibexam.InputError, match=fix):
        sat.totals([sat.key("001")])


def test_the_exam_file(tmp_path):
    def read(lines):
        (tmp_path / "e.toml").write_text(f'title = "T"\n{lines}\n[[question]]\ntemplate = "beats"')
        return read_exam_file(tmp_path / "e.toml")

    file = read('deadline = 2027-03-01T12:00:00\nlate_penalty = "10%"')
    assert (file.deadline, file.late_penalty) == (NOON, 0.1)
    assert read("deadline = 2027-03-01").deadline.hour == 23
    for lines, fix in [
        ('late_penalty = "10%"', "needs a deadline"),
        ('deadline = "Friday"', "is not a time"),
    ]:
        with pytest.raises(vibexam.InputError, match=fix):
            read(lines)
