"""A decision belongs to what it was made on."""

import shutil

import pytest

from vibexam import InputError
from vibexam.exams.paper import Rules, Student

SCAN = b"%PDF-1.4 a scan"


def at(hour, row):
    return {"timestamp": f"2026-03-12 {hour}:00", **row}


def marks(results, label, id="001"):
    rows = results.answers
    return rows["marks"][(rows["part"] == label) & (rows["student_id"] == id)].item()


def kinds(results):
    return list(results.review["kind"])


@pytest.mark.parametrize("graded_between", [True, False])
def test_marks_given_for_one_answer_are_not_given_to_a_later_one(sat, graded_between):
    first, later = at(10, sat.key("001", q1a="70")), at(11, sat.key("001"))
    sat.grade([first])
    sat.adjust("001,1a,marks,1,Right method")
    if graded_between:
        assert marks(sat.grade([first]), "1a") == 1
    for _ in range(2):  # the query outlasts a grading
        results = sat.grade([first, later])
        assert (marks(results, "1a"), kinds(results)) == (2, ["outdated_decision"])
    assert "was '70'" in results.review["reason"][0] and results.grades["status"][0] == "review"
    assert marks(sat.grade([first]), "1a") == 1


@pytest.mark.parametrize(
    ("rows", "earned"),
    [
        ([], 2),
        (["001,1a,marks,1,Right method"] * 2, 1),
        (["001,1a,marks,1,Still only the method"], 1),
        (["001,1a,marks,1,Right method", "001,1a,marks,0.5,Copied"], 0.5),
        (["001,1a,marks,1,Right method", "001,1a,confirm,,"], 2),
    ],
)
def test_an_outdated_decision_is_deleted_confirmed_or_made_again(sat, rows, earned):
    sat.adjust("001,1a,marks,1,Right method")
    sat.grade([sat.key("001", q1a="70")])
    sat.grade([sat.key("001")])
    sat.adjust(*rows)
    for _ in range(2):
        results = sat.grade([sat.key("001")])
        assert (marks(results, "1a"), kinds(results)) == (earned, [])


def test_deleting_the_older_of_two_rows_alike_leaves_the_newer_in_force(sat):
    row = "001,2,marks,1,Method"
    for answer, rows in [("7", [row]), ("8", [row]), ("8", [row, row]), ("8", [row])]:
        sat.adjust(*rows)
        results = sat.grade([sat.key("001", q2=answer)])
    assert (marks(results, "2"), kinds(results)) == (1, [])


@pytest.mark.parametrize("row", ["001,2,accept,,", "001,2,full,,", "001,2,add,3,Neat", "001,2,marks,3,Fair"])
def test_credit_for_one_answer_does_not_pass_to_another(sat, row):
    sat.adjust(row)
    assert marks(sat.grade([sat.key("001", q2="7")]), "2") == 3
    results = sat.grade([sat.key("001", q2="999")])
    assert (marks(results, "2"), kinds(results)) == (0, ["outdated_decision"])


@pytest.mark.parametrize("row", ["001,2,accept,,", "001,2,full,,"])
def test_an_outdated_decision_that_would_change_nothing_is_not_queried(sat, row):
    sat.adjust(row)
    sat.grade([sat.key("001", q2="7")])
    assert kinds(sat.grade([sat.key("001")])) == []


def test_a_rule_holds_whatever_is_handed_in(sat):
    sat.adjust("all,3,full,,", "001,2,accept,7,", "001,1a,widen,20%,", "001,total,add,-1,Late")
    sat.grade([sat.key("001", q1a="", q2="", q3="")])
    near = str(1.1 * sat.part("001", "1a").values[0])
    results = sat.grade([sat.key("001", q1a=near, q2="7", q3="?")])
    assert (results.grades["total"][0], kinds(results)) == (7, [])


def test_a_decision_is_queried_when_the_key_is_corrected(sat):
    row = sat.key("001", q2=str(2 * sat.part("001", "2").values[0]))
    sat.adjust("001,2,marks,1,Out by two")
    sat.grade([row])
    sat.edit('q.step("k", ', 'q.step("k", 2 * ')
    results = sat.grade([row], recompute=True)
    assert marks(results, "2") == 3 and "key of 2 has changed" in results.review["reason"].item()


def test_a_spreadsheet_may_sort_and_respell_the_rows(sat):
    sat.adjust("001,2,marks,1.50,Lost ½", "002,2,marks,1,Method")
    sat.grade([sat.key("001", q2="7"), sat.key("002", q2="7")])
    rows = [sat.key("001", q2="8"), sat.key("002", q2="7")]
    sat.grade(rows)
    sat.adjust("2,Q2,Marks,1,Method", "1,2,marks,1.5,Lost ?")
    results = sat.grade(rows)
    assert (marks(results, "2"), marks(results, "2", "002"), len(results.review)) == (0, 1, 1)


@pytest.mark.parametrize("graded_between", [True, False])
def test_a_confirmation_hides_no_file_that_comes_later(sit, graded_between):
    sat = sit(students=[Student("00101", "Mira Holt"), Student("00102", "Tomas Reyes")])

    def scan(day):
        (sat.root / day).mkdir()
        (sat.root / day / "00101.pdf").write_bytes(SCAN + day.encode())
        return sat.root / day

    rows, monday = [sat.key("00102")], scan("monday")
    assert kinds(sat.grade(rows, monday)) == ["unread_file"]
    sat.adjust("00101,,confirm,,")
    if graded_between:
        assert kinds(sat.grade(rows, monday)) == []
    monday, friday = monday.rename(sat.root / "moved"), scan("friday")
    assert "friday" in sat.grade(rows, monday, friday).review["file"].item()
    sat.adjust("00101,,confirm,,", "00101,,confirm,,")
    assert kinds(sat.grade(rows, monday, friday)) == []


def test_confirming_one_unreadable_answer_hides_no_other(sat):
    sat.adjust("001,2,confirm,,")
    assert kinds(sat.grade([sat.key("001", q2="who knows"), sat.key("002")])) == []
    assert kinds(sat.grade([sat.key("001", q2="7 or 8"), sat.key("002")])) == ["unreadable"]


def test_a_confirmation_settles_only_its_own_part_and_student(sat):
    sat.adjust("001,2,confirm,,", "002,,confirm,,")
    review = sat.grade([sat.key(id, q1a="huh", q2="huh") for id in sat.ids[:2]]).review
    assert list(review["student_id"] + review["part"]) == ["0011a", "0021a", "0022"]


def test_a_confirmation_does_not_mark_a_written_part(sit):
    sat = sit(("wire", "essay"))
    sat.adjust("001,2,confirm,,")
    assert kinds(sat.grade([sat.key("001")])) == ["written"]


def test_under_best_attempt_a_decision_stays_with_its_attempt(sit):
    sat = sit(rules=Rules(attempt="best"))
    rows = [at(10, sat.key("001", q2="7")), at(11, sat.key("001", q2="8", q1b=""))]
    sat.adjust("001,2,marks,2,Method")
    assert [sat.grade(rows).grades["total"][0] for _ in range(2)] == [7, 7]


def test_results_with_no_evidence_beside_them_are_the_evidence(sat):
    sat.adjust("001,2,marks,1,Method", "002,2,marks,1,Method")
    sat.grade([sat.key("001", q2="7"), sat.key("002", q2="=7")])
    (sat.folder / "instructor" / "evidence.json").unlink()
    results = sat.grade([sat.key("001", q2="8"), sat.key("002", q2="=7")])
    assert (marks(results, "2"), marks(results, "2", "002"), len(results.review)) == (0, 1, 1)


def test_the_evidence_outlasts_the_results_and_a_dry_run_leaves_none(sat):
    sat.adjust("001,2,marks,1,Method")
    sat.grade([sat.key("001", q2="6")], dry_run=True)
    assert marks(sat.grade([sat.key("001", q2="7")]), "2") == 1
    shutil.rmtree(sat.results)
    assert kinds(sat.grade([sat.key("001", q2="8")])) == ["outdated_decision"]


def test_damaged_evidence_is_refused(sat):
    (sat.folder / "instructor" / "evidence.json").write_text("{")
    with pytest.raises(InputError, match=r"evidence\.json: this file is damaged"):
        sat.grade([sat.key("001")])


def test_a_decision_for_a_student_whose_file_is_left_out_earns_them_no_total(sat):
    sat.adjust("001,2,marks,1,Method")
    sat.grade([sat.key("001", q2="7"), sat.key("002")])
    results = sat.grade([sat.key("002")])
    assert kinds(results) == ["vanished", "outdated_decision"] and results.grades["total"].isna()[0]


def test_a_read_only_exam_is_graded_elsewhere_and_keeps_its_evidence_there(sat, monkeypatch):
    from filelock import FileLock

    acquire = FileLock.acquire

    def refusing(lock, *args, **options):  # as root, permissions would stop nothing
        if lock.lock_file.startswith(str(sat.folder)):
            raise PermissionError(13, "Permission denied")
        return acquire(lock, *args, **options)

    sat.adjust("001,2,marks,1,Method")
    monkeypatch.setattr(FileLock, "acquire", refusing)
    before, out = sat.snapshot(sat.folder), sat.root / "elsewhere"
    assert marks(sat.grade([sat.key("001", q2="7")], out=out), "2") == 1
    assert kinds(sat.grade([sat.key("001", q2="8")], out=out)) == ["outdated_decision"]
    assert sat.totals([sat.key("002")])[1] == 8 and sat.snapshot(sat.folder) == before
    with pytest.raises(InputError, match="cannot be written"):
        sat.grade([sat.key("001")])
