import io
import zipfile

import pytest

import vibexam
from vibexam.exams.record import Record
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.jobs.reviewing.preview import preview

WRITTEN, RESULTS = "/exam/test/hand/2", "/exam/test/results/"


def test_ticks_give_the_schemes_marks_and_are_shown_again_with_their_comment(tab, graded):
    assert "Give the marks" in tab.press(WRITTEN, "Save and go on")["error"]
    stale = tab.form(WRITTEN, "Save and go on")
    reply = tab.press(WRITTEN, "Save and go on", **{"ticks-2": [1, 4], "comment-2": "Say why."})
    assert reply["location"].endswith("student=002") and 'data-comment="Say why."' in tab.get(WRITTEN).text
    assert graded(tab)[0]["001", "2"] == 3 and tab.get(f"{WRITTEN}?student=001").text.count(" checked") == 2
    assert "nothing was recorded" in tab.post(stale[0], stale[1] | {"marks-2": "0"})["error"]

    tab.press(f"{WRITTEN}?student=001", "Save and go on", **{"marks-2": "4,5"})
    assert graded(tab)[0]["001", "2"] == 4.5
    tab.press(WRITTEN, "Undo")
    assert graded(tab)[0]["001", "2"] == 3


def test_method_marks_are_given_beside_the_students_own_solution(tab, keys, graded):
    page = tab.get("/exam/test/hand/1?student=003").text
    assert f"{float(keys['003', '1b']):.4g}" in page.split("with this student")[1].split("<form")[0]
    before = graded(tab)[0]
    tab.press("/exam/test/hand/1?student=003", "Save and go on", **{"marks-1b": "1"})
    assert graded(tab)[0] == before | {("003", "1b"): 1}


@pytest.mark.parametrize("change", ["1b,widen,10%", "1,void,", "1a,void,", "1b,full,", "2,void,"])
def test_a_preview_gives_the_totals_that_the_command_then_does(tab, home, keys, change):
    file = home / "instructor/adjustments.csv"
    file.write_text(
        "student_id,part,action,value,reason\n001,1a,marks,1,x\n001,1,add,0.5,x\n003,2,marks,2,\n"
        "003,total,add,-1,x\n004,1b,full,,\n"
    )
    tab.drop(
        "/exam/test/collect/files", {"second.csv": f"student_id,1b\n002,{keys['002', '1b']}1\n".encode()}
    )
    tab.get("/exam/test/review/")
    found = preview(tab.app.extensions["desk"].sessions[home].live, Row("all", *change.split(","), ""))
    file.write_text(f"{file.read_text()}all,{change},\n")
    grades = vibexam.grade(home, home / "submissions", dry_run=True).grades
    assert [new.total for _, new in found.scripts] == list(grades.total)
    assert found.changed and {found.max_total} == set(grades.max_total)


def test_a_widening_is_applied_only_as_previewed_and_downloads_are_never_stale(tab, home, graded):
    before = tab.get(f"{RESULTS}file/grades.csv").data
    written = (home / "results/grades.csv").stat().st_mtime_ns
    assert "3 students marked" in tab.text(RESULTS)
    assert (home / "results/grades.csv").stat().st_mtime_ns == written
    assert "no band to widen" in tab.text(f"{RESULTS}change?part=2&action=widen&width=10")

    change = f"{RESULTS}change?part=1b&action=widen&width=10"
    stale = tab.form(change, "Apply it")
    tab.press("/exam/test/review/", "Keep the marks")
    assert "nothing was recorded" in tab.post(*stale)["error"]
    tab.press(change, "Apply it")
    assert graded(tab)[0]["003", "1b"] > 0
    after = tab.get(f"{RESULTS}file/grades.csv").data
    vibexam.grade(home, home / "submissions", out=home / "command", feedback=False)
    assert before != after == (home / "command/grades.csv").read_bytes()
    feedback = zipfile.ZipFile(io.BytesIO(tab.get(f"{RESULTS}feedback.zip").data))
    assert feedback.namelist() == ["001.pdf", "002.pdf", "003.pdf"]
    assert "script-src" not in tab.get(f"{RESULTS}file/report.html").headers["Content-Security-Policy"]


def test_results_that_the_command_made_from_other_files_are_not_replaced_unasked(tab, home):
    (other := home.parent / "other.csv").write_text("student_id,1a,1b\n004,1,2\n")
    vibexam.grade(home, [home / "submissions", other], feedback=False)
    before = (home / "results/grades.csv").read_bytes()
    for path in (RESULTS, f"{RESULTS}file/grades.csv"):
        assert "would lose their marks" in tab.text(path)
    assert (home / "results/grades.csv").read_bytes() == before
    tab.press(RESULTS, "Count them as absent")
    assert "1 absent" in tab.text(RESULTS)


def totals(home):
    return list(vibexam.grade(home, home / "submissions", dry_run=True).grades.total)[:3]


def test_marks_are_added_once_to_a_total_or_a_part_and_can_be_undone(tab, home, graded):
    page, before = f"{RESULTS}script?student=003", totals(home)
    assert "Give an extension" not in tab.text(page)
    assert "Give a reason" in tab.press(page, "Add them", value="1")["error"]
    action, fields = tab.form(page, "Add them")
    fields |= {"value": "1,5", "reason": "<b>Neat</b>"}
    tab.post(action, fields)
    assert "nothing was recorded" in tab.post(action, fields)["error"]
    assert totals(home) == [*before[:2], before[2] + 1.5]
    assert "<b>Neat</b> +1.5" in tab.text(page)
    tab.press(page, "Undo")
    assert totals(home) == before
    tab.press(page, "Add them", value="0.5", part="1a", reason="Misprint", everyone="on")
    assert graded(tab)[0]["001", "1a"] == 0.5


def test_an_extension_lifts_the_penalty_for_lateness(home, keys, open_desk):
    folder = home.parents[1]
    exam = folder / "test.toml"
    exam.write_text(f'deadline = 2027-03-01T12:00:00\nlate_penalty = "25%"\n{exam.read_text()}')
    vibexam.generate(exam, folder / "class.csv", out=home, solutions=False)
    tab, page = open_desk(folder), f"{RESULTS}script?student=001"
    answers = f"student_id,time,1a,1b\n001,2027-03-03 10:00,{keys['001', '1a']},{keys['001', '1b']}\n"
    tab.drop("/exam/test/collect/files", {"answers.csv": answers.encode()})
    assert "2 of 10" in tab.text(page)
    assert "not an extension" in tab.press(page, "Extend", value="soon")["error"]
    tab.press(page, "Extend", value="1 day")
    assert totals(home)[0] == 3
    assert "location" in tab.press(page, "Extend", value="2027-03-04 12:00")
    assert totals(home)[0] == 4


def test_another_answer_is_accepted_as_previewed_but_not_one_that_differs_by_paper(tab, home, graded):
    change, before = f"{RESULTS}change?part=1b&action=accept&answer=", totals(home)
    assert "means something else on each paper" in tab.text(f"{change}12.5")
    action, fields = tab.form(f"{change}key*1.08", "Apply it")
    assert "means something else" in tab.post(action, fields | {"answer": "12.5"})["error"]
    assert "would change 1 total" in tab.text(f"{change}key*1.08")
    tab.post(action, fields)
    assert totals(home) == [*before[:2], 4] and graded(tab)[0]["003", "1b"] > 0


def test_answers_under_an_unknown_id_are_not_said_to_need_nothing(tab):
    tab.drop("/exam/test/collect/files", {"stray.csv": b"student_id,1a,1b\n777,1,2\n"})
    words = tab.text("/exam/test/review/?student=777")
    assert "these answers earn nothing" in words and "needs nothing" not in words


def test_two_attempts_with_no_time_say_how_to_count_the_other(tab):
    tab.drop("/exam/test/collect/files", {"second.csv": b"student_id,1a,1b\n003,1,2\n"})
    assert "If the other should count" in tab.text("/exam/test/review/?student=003")


def test_another_answer_can_be_previewed_in_an_exam_of_sets(home, open_desk):
    folder = home.parents[1]
    vibexam.generate(folder / "test.toml", sets=2, out=home, solutions=False, force=True)
    key = Record.open(home).paper("B").problems[0].parts[0].values[0]
    tab = open_desk(folder)
    tab.drop("/exam/test/collect/files", {"answers.csv": f"student_id,set,1a\n7,B,{3 * key}\n".encode()})
    assert "would change 1 total" in tab.text(f"{RESULTS}change?part=1a&action=accept&answer=key*3")
