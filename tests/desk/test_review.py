import codecs
import re
from html import unescape
from pathlib import Path

import pytest

from vibexam.files import locked
from vibexam.jobs.reviewing import live

REVIEW = "/exam/test/review/"
BOTH = [("001", "unreadable"), ("002", "unreadable")]


@pytest.fixture
def file(home):
    return home / "instructor" / "adjustments.csv"


@pytest.mark.parametrize("choice", ["Keep the marks", "Give full marks", "Give half marks"])
def test_a_choice_gives_the_marks_that_it_showed_without_marking_the_class_again(
    tab, graded, choice, monkeypatch
):
    shown = float(re.search(rf"{choice} ([\d.]+) of", tab.text(REVIEW))[1])
    monkeypatch.setattr(live, "mark_submitted", None)
    assert tab.press(REVIEW, choice)["location"]
    marks, queries = graded(tab)
    assert marks["001", "1a"] == pytest.approx(shown, abs=0.005) and queries == BOTH[1:]
    tab.press(REVIEW, "Undo")
    assert graded(tab)[1] == BOTH


def test_what_a_person_reads_is_marked_as_if_typed(tab, keys, graded):
    assert "Give a number" in tab.press(REVIEW, "Reason, for", value="99", reason="x")["error"]
    tab.press(REVIEW, "Say what is written", value=keys["001", "1a"])
    marks, queries = graded(tab)
    assert marks["001", "1a"] == marks["003", "1a"] > 0 and queries == BOTH[1:]


def test_like_cases_are_settled_and_undone_together(tab, graded):
    (other,) = re.findall(r'value="([^"]+)" data-alike', tab.get(REVIEW).text)
    action, fields = tab.form(REVIEW, "Give full marks")
    tab.post(action, fields | {"seen": [fields["seen"], unescape(other)]})
    assert graded(tab)[1] == [] and "Nothing is left to review" in tab.text(REVIEW)
    tab.press(REVIEW, "Undo")
    assert graded(tab)[1] == BOTH


def test_a_stale_tab_decides_neither_a_newer_answer_nor_twice(tab, home, answers, file):
    stale = tab.form(REVIEW, "Give full marks")
    (home / "submissions/answers.csv").write_bytes(answers.replace(b"<b>7", b"<b>77"))
    assert "nothing was recorded" in tab.post(*stale)["error"] and not file.exists()
    fresh = tab.form(REVIEW, "Give full marks")
    assert tab.post(*fresh)["location"]
    assert "nothing was recorded" in tab.post(*fresh)["error"]
    assert len(file.read_text("utf-8-sig").splitlines()) == 2


def test_a_decision_outlives_the_desk_and_stays_with_the_answer_that_it_was_made_on(
    tab, home, answers, open_desk, graded
):
    tab.get("/exam/test/results/")  # these results will show an answer older than the decision's
    (home / "submissions/answers.csv").write_bytes(answers.replace(b"<b>7", b"<b>77"))
    tab.press(REVIEW, "Give full marks")
    full = graded(tab := open_desk(home.parents[1]))[0]["001", "1a"]
    assert full > 0
    (home / "submissions/answers.csv").write_bytes(answers.replace(b"<b>7</b>", b"12345"))
    marks, queries = graded(tab)
    assert marks["001", "1a"] == 0 and ("001", "outdated_decision") in queries
    tab.press(f"{REVIEW}?student=001", "Apply the earlier decision")
    assert graded(tab)[0]["001", "1a"] == full
    tab.press(REVIEW, "Undo")
    assert graded(tab) == (marks, queries)


def test_confirming_one_query_about_a_submission_leaves_its_others(tab, keys, graded):
    late = f"student_id,name,status,1a,1b\n004,Somebody Else,In progress,{keys['004', '1a']},\n"
    tab.drop("/exam/test/collect/files", {"late.csv": late.encode()})
    assert [id for id, _ in graded(tab)[1]].count("004") == 2
    tab.press(f"{REVIEW}?student=004", "It is right as it stands")
    assert [id for id, _ in graded(tab)[1]].count("004") == 1


@pytest.mark.parametrize(
    "saved",
    [
        'Notes;reason;student_id;part;action;value\r\n"a\r\nb";Très bien;3;1b;marks;0,5'.encode("cp1252"),
        codecs.BOM_UTF16_LE
        + "student_id\tpart\taction\tvalue\treason\r\n3\t1b\tmarks\t.5\tω\r\n".encode("utf-16-le"),
        b"sep=,\nMy list\n\nstudent_id,part,action,value,reason\n,,,,\n003,1b,marks,0.5,ok\n",
    ],
)
def test_what_a_spreadsheet_saved_meanwhile_is_kept_byte_for_byte(tab, file, graded, saved):
    form = tab.form(REVIEW, "Give half marks")
    file.write_bytes(saved)
    assert tab.post(*form)["location"]
    marks, queries = graded(tab)
    assert file.read_bytes().startswith(saved) and marks["003", "1b"] == 0.5 and queries == BOTH[1:]
    tab.press(REVIEW, "Undo")
    assert file.read_bytes() in (saved, saved + b"\r\n")


@pytest.mark.parametrize("heading", ["reason", "Remarque é"])
def test_a_file_gains_the_letters_and_the_column_that_a_reason_needs(tab, file, graded, heading):
    file.write_bytes(f"student_id,part,action,value,{heading}\r\n003,1b,full,,Très bien\r\n".encode("cp1252"))
    tab.press(REVIEW, "Reason, for", value="1", reason='=ω, "twice"')
    assert graded(tab)[0]["001", "1a"] == 1
    assert '=ω, "twice"' in tab.text(f"{REVIEW}decisions") and "Très bien" in file.read_text("utf-8-sig")


def test_a_locked_file_gives_a_plain_error_and_loses_nothing(tab, home, file, graded, monkeypatch):
    tab.press(REVIEW, "Keep the marks")
    form, evidence = tab.form(REVIEW, "Give full marks"), home / "instructor/evidence.json"
    before, replace = (file.read_bytes(), evidence.read_bytes()), Path.replace

    def as_on_windows(draft, target):
        if target == file:
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        assert "open in Excel" in tab.post(*form)["error"]
    (mark := file.with_name(".~lock.adjustments.csv#")).touch()
    assert "open in a spreadsheet" in tab.post(*form)["error"]
    mark.unlink()
    with locked(home):
        assert "another run" in tab.post(*form)["error"]
    assert (file.read_bytes(), evidence.read_bytes()) == before
    assert tab.post(*form)["location"] and graded(tab)[1] == []


def test_decisions_that_an_older_copy_was_saved_over_can_be_put_back(tab, file, graded):
    tab.press(REVIEW, "Keep the marks")
    older = file.read_bytes()
    tab.press(REVIEW, "Give full marks")
    file.write_bytes(older + b"003,1b,full,,\r\n")
    assert "has lost 1 decision" in tab.text(REVIEW)
    tab.press(REVIEW, "Put back")
    marks, queries = graded(tab)
    assert marks["002", "1a"] > 0 and marks["003", "1b"] > 0 and not queries
    assert "has lost" not in tab.text(REVIEW)


def test_any_row_can_be_deleted_and_a_bad_one_is_named(tab, file, graded):
    file.write_text("student_id,part,action,value,reason\n001,1,full,,\n002,1a,confirm,,\n")
    stale = tab.form(f"{REVIEW}decisions", "Delete row 3")
    tab.press(f"{REVIEW}decisions", "Delete row 2")
    assert graded(tab)[1] == BOTH[:1] and "nothing was recorded" in tab.post(*stale)["error"]
    tab.press(REVIEW, "Undo")
    assert graded(tab)[1] == []
    file.write_text("student_id,part,action,value,reason\n001,1a,fly,,\n")
    assert "adjustments.csv, row 2: 'fly' is not an action" in tab.text(REVIEW)
