"""What holds for any class, however it answers and whatever the instructor has decided."""

from random import Random

import pytest

from vibexam.exams.paper import Rules, Section

LABELS = ("1a", "1b", "2", "3", "4a", "4b")


@pytest.fixture(params=range(6))
def case(request, sit):
    """An exam with random rules, up to three timed attempts a student, and some adjustments."""
    r = Random(request.param)
    rules = Rules(
        r.choice([1, 0.5, 0]),
        r.choice([0, 0.25]),
        r.choice([0, 0.5]),
        ".",
        ("latest", "first", "best")[request.param % 3],
    )
    sat = sit(
        ("spring", "wire", "concept", "spring?"),
        12,
        rules=rules,
        sections=(Section(answer_any=r.choice([None, 3])),),
    )
    rows = []
    for id in [*sat.ids[1:], "999"]:
        paper = id if id in sat.ids else sat.ids[1]
        parts = {label: sat.part(paper, label) for label in LABELS}
        for hour in r.sample(range(10, 20), r.randint(1, 3)):
            slip = r.choice([1, 1.015, 1.025, 1.06, 1.5])
            row = {"student_id": id, "timestamp": f"2026-03-12 {hour}:00"}
            for label, part in parts.items():
                tried = r.choice("ABCD") if part.options else f"{part.values[0] * slip:.4g}"
                row[label] = r.choice([tried, tried, tried, part.answer, "", "huh"])
            rows.append(row)
    decisions = ["marks,1,Why", "full,,", "accept,,", "confirm,,", "add,-1,Why", "add,0.5,Why", "read,7,"]
    adjusted = [f"{id},{r.choice(LABELS)},{r.choice(decisions)}" for id in sat.ids[1:8]]
    sat.adjust(*adjusted)
    return sat, rows, adjusted, r


def outcome(results):
    review = results.review[["student_id", "part", "kind", "response"]]
    return results.grades.to_csv(), results.answers.to_csv(), sorted(map(tuple, review.to_numpy()))


def test_the_order_of_rows_and_files_changes_no_mark(case):
    sat, rows, adjusted, r = case
    whole = outcome(sat.grade(rows, dry_run=True))
    r.shuffle(rows)
    sat.adjust(*reversed(adjusted))
    assert outcome(sat.grade(rows[10:], rows[:4], rows[4:10], dry_run=True)) == whole


def test_grading_twice_changes_nothing(case):
    sat, rows, *_ = case
    first, again = sat.grade(rows), sat.grade(rows)
    assert outcome(first) == outcome(again) and again.changes.empty


def test_widening_lowers_no_total(case):
    sat, rows, adjusted, r = case
    totals = sat.grade(rows).grades["total"].fillna(0)
    for width in (2, 3, 7):
        adjusted.append(f"all,{r.choice(['1a', '1a', '1b', '2'])},widen,{width}%,")
        sat.adjust(*adjusted)
        before, totals = totals, sat.grade(rows, dry_run=True).grades["total"].fillna(0)
        assert (totals >= before).all()


def test_every_answer_is_marked_superseded_or_in_review(case):
    sat, rows, *_ = case
    sat.adjust()
    results = sat.grade(rows, dry_run=True)
    marked = {(a.student_id, a.part, a.response) for a in results.answers.itertuples()}
    unread = results.review["row"][results.review["kind"] == "unknown_student"]
    listed = {*results.superseded["row"], *unread}
    for number, row in enumerate(rows, 2):
        assert number in listed or all((row["student_id"], k, row[k]) in marked for k in LABELS if row[k])
