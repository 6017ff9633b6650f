"""The zips, read as each platform reads them, and the worksheet's marks."""

import json
import zipfile

import pytest

import vibexam
from vibexam import InputError

PARTICIPANTS = {4: "00123", 2: "00124", 5: "ME/21/008", 3: "210045", 6: "210046", 1: "210047", 7: "210048"}
CANVAS_USERS = {48211: "001234", 48212: "001235", 48213: "001236", 48214: "001237", 48215: "001238"}
GRADED = ["00123", "00124", "210045", "210046", "ME/21/008"]


def in_moodle(path):
    """Each student's files, by the name shown."""
    files = {}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            _, number, kind, plugin, shown = name.split("_", 4)
            assert (kind, plugin) == ("assignsubmission", "file") and name[0] not in ".~" and "/" not in name
            files.setdefault(PARTICIPANTS[int(number)], {})[shown] = archive.read(name)
    return files


def in_canvas(path):
    """Each student's file, with the attachment that it answers."""
    files = {}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            user, attachment = [int(piece) for piece in name.split("_") if piece.isdigit()][:2]
            assert not name.split("_")[-1].startswith("link") and CANVAS_USERS[user] not in files
            files[CANVAS_USERS[user]] = attachment, archive.read(name)
    return files


def moodle(course, what="feedback", worksheet="worksheet-default.csv", **options):
    path = course.samples / worksheet
    return vibexam.send(course.folder, what, "moodle", **{"worksheet": path, "out": course.zip} | options)


def marks(course):
    rows = course.read(course.root / "upload-marks.csv")
    return {PARTICIPANTS[int(row["Identifier"].split()[1])]: row["Grade"] for row in rows if row["Grade"]}


def edited(course, old, new, name="worksheet-default.csv"):
    text = (course.samples / name).read_text("utf-8")
    assert old in text
    (course.root / "sheet.csv").write_text(text.replace(old, new), "utf-8")
    return course.root / "sheet.csv"


def left_out(done):
    return {each.student_id: each.kind for each in done.left_out}


@pytest.mark.parametrize("worksheet", ["worksheet-default.csv", "worksheet-idnumber.csv"])
@pytest.mark.parametrize("what", ["papers", "solutions", "feedback"])
def test_moodle_gives_each_student_their_own_file(course, what, worksheet):
    result = course.run(
        what, "--to", "moodle", "--worksheet", course.samples / worksheet, "--out", course.zip
    )
    assert result.exit_code == 0, result.output
    ids = GRADED if what == "feedback" else PARTICIPANTS.values()
    delivered = {id: list(files.values()) for id, files in in_moodle(course.zip).items()}
    assert delivered == {id: [course.own(what, id).read_bytes()] for id in ids}
    assert (course.root / "upload-marks.csv").exists() == (what == "feedback")


def test_papers_carry_the_students_other_handouts(course):
    handout, extras = course.folder / "handout", {}
    (handout / "sheets").mkdir()
    for name, shown in [("sheets/00123.pdf", "answer-sheet"), ("papers/00123.docx", "paper")]:
        (handout / name).write_text(name)
        extras[f"{shown}-{name.partition('/')[2]}"] = name.encode()
    moodle(course, "papers")
    files = in_moodle(course.zip)
    assert files["00123"] == {"paper-00123.pdf": course.own("papers", "00123").read_bytes(), **extras}
    assert list(files["00124"]) == ["paper-00124.pdf"]


def test_the_worksheet_gains_marks_and_nothing_else(course):
    done = moodle(course)
    assert left_out(done) == {"210047": "review", "210048": "absent"}
    assert marks(course) == dict.fromkeys(GRADED, "50") | {"00124": "0"}
    after = [row | {"Grade": ""} for row in course.read(done.written[1])]
    assert after == course.read(course.samples / "worksheet-default.csv")


def test_open_queries_go_only_when_asked_for(course):
    moodle(course, with_queries=True)
    assert "210047" in in_moodle(course.zip) and 0 < float(marks(course)["210047"]) < 50


def test_marks_are_scaled_to_the_assignments_maximum(course):
    course.adjust("00123,1a,marks,0,Checked")
    total = course.grade().grades.set_index("student_id")["total"]["00123"]
    done = moodle(course, worksheet=edited(course, "50.00", '"20,00"'))
    assert float(marks(course)["00123"]) == pytest.approx(total * 0.4, abs=1e-4)
    assert marks(course)["210045"] == "20" and "scaled" in done.warnings[0]


def test_a_negative_total_is_entered_as_zero_with_a_note(blank):
    exam = 'title = "Q"\nnegative = 0.5\n[[question]]\ntemplate = "log-decrement"\nformat = "choice"\n'
    blank.generate(blank.write("roster.csv", [{"id": "00123", "name": "Asha Rao"}]), exam)
    wrong = {part: "A" if right != "A" else "B" for part, right in blank.key("00123").items()}
    assert blank.grade([{"student_id": "00123", **wrong}]).grades["total"][0] < 0
    (delivery,) = moodle(blank).deliveries
    assert marks(blank) == {"00123": "0"} and "entered as 0" in delivery.note


def test_a_total_that_lacks_a_written_part_is_not_entered(blank):
    exam = (
        'title = "Q"\n[[question]]\ntemplate = "log-decrement"\n[[question]]\ntemplate = "holzer-procedure"\n'
    )
    blank.generate(blank.write("roster.csv", [{"id": "00123", "name": "Asha Rao"}]), exam)
    blank.grade([{"student_id": "00123", **blank.key("00123")}])
    (delivery,) = moodle(blank, with_queries=True).deliveries
    assert marks(blank) == {} and "unmarked" in delivery.note


def test_locked_earlier_and_scale_grades_are_told_of(course):
    done = moodle(course, worksheet=edited(course, ",50.00,Yes", "12.00,50.00,No"))
    assert set(marks(course).values()) == {"12.00"} and all("locked" in each.note for each in done.deliveries)
    done = moodle(course, worksheet=edited(course, ",50.00", "12.00,50.00"))
    assert all("replaces 12.00" in each.note for each in done.deliveries) and "Noah" in done.warnings[0]
    done = moodle(course, worksheet=edited(course, "Maximum Grade", "Scale"))
    assert marks(course) == {} and "not graded in points" in done.warnings[0]


def test_a_translated_worksheet(course):
    _, *rows = (course.samples / "worksheet-default.csv").read_text("utf-8").splitlines()
    top = "ID,Vollständiger Name,E-Post,Status,Bewertung,Bestwertung,Änderbar,Geändert,Bewertet,Kommentar"
    text = "\n".join([top, *rows]).replace("Participant ", "Teilnehmer/in").replace("50.00", '"7,50"')
    (course.root / "de.csv").write_text(text, "utf-8")
    done = moodle(course, worksheet=course.root / "de.csv")
    assert sorted(in_moodle(course.zip)) == GRADED
    assert [row["Bewertung"] for row in course.read(done.written[1])] == ["7,5", "0", *["7,5"] * 3, "", ""]


def test_a_worksheet_that_a_spreadsheet_has_rearranged(course):
    rows = course.read(course.samples / "worksheet-idnumber.csv")
    rows = [row | {"ID number": row["ID number"].lstrip("0"), "Maximum Grade": "12,5"} for row in rows]
    moodle(course, worksheet=course.write("s.csv", [{k.upper(): r[k] for k in reversed(r)} for r in rows]))
    assert marks(course) == dict.fromkeys(GRADED, "12.5") | {"00124": "0"}


def test_namesakes_with_nothing_else_are_left_out_even_one_at_a_time(course):
    rows = course.read(course.samples / "worksheet-default.csv")
    sheet = course.write("names.csv", [row | {"Email address": ""} for row in rows])
    done = moodle(course, "papers", sheet, only=["210045", "00123"])
    assert list(in_moodle(course.zip)) == ["00123"] and left_out(done) == {"210045": "unmatched"}
    assert done.strangers == ["Participant 3 (Wei Chen)", "Participant 6 (Wei Chen)"]


def test_a_name_cannot_redirect_a_file(course):
    moodle(course, "papers", edited(course, "Asha Rao", "../Asha_2_assignsubmission_file_ Rao"))
    assert list(in_moodle(course.zip)["00124"]) == ["paper-00124.pdf"] and "00123" in in_moodle(course.zip)


def test_worksheets_that_cannot_be_used(course):
    rows = course.read(course.samples / "worksheet-default.csv")
    blind = [{k: v for k, v in row.items() if k not in ("Full name", "Email address")} for row in rows]
    for sheet, words in [
        (course.write("blind.csv", blind), "anonymous"),
        (course.samples / "grades.csv", "not a grading worksheet"),
        (edited(course, "Participant 2", "Participant 4"), "two rows"),
        (course.root / "nothing.csv", "no such file"),
    ]:
        with pytest.raises(InputError, match=words):
            moodle(course, worksheet=sheet)
    assert not course.zip.exists()


def test_canvas_gives_each_student_their_own_feedback(blank):
    blank.generate(blank.samples / "roster_canvas.csv", solutions=False)
    blank.grade([{"student_id": id, **blank.key(id)} for id in CANVAS_USERS.values()])
    own = {id: blank.own("feedback", id).read_bytes() for id in CANVAS_USERS.values()}
    download = blank.samples / "uploads_canvas.zip"
    result = blank.run("feedback", "--to", "canvas", "--submissions", download, "--out", blank.zip)
    assert result.exit_code == 0, result.output
    assert in_canvas(blank.zip) == {id: (9912001 + n, own[id]) for n, id in enumerate(own)}

    with zipfile.ZipFile(download := blank.root / "download.zip", "w") as archive:
        for name in [
            *("raoasha_48211_70_paper.pdf", "raoasha_48211_71_data.csv", "zhangwei_48214_72_linkage.pdf"),
            *("núñezjosé_48212_text.html", "anon_48213_73_paper.pdf", "obrienzoë_99_74_paper.pdf"),
        ]:
            archive.writestr(name, "")
    done = vibexam.send(blank.folder, "feedback", "canvas", submissions=download, out=blank.zip)
    assert in_canvas(blank.zip) == {"001234": (70, own["001234"]), "001237": (72, own["001237"])}
    assert "raoasha_48211_70_paper.pdf" in zipfile.ZipFile(blank.zip).namelist()
    assert left_out(done) == dict.fromkeys(["001235", "001236", "001238"], "unmatched")
    with pytest.raises(InputError, match="overwrite"):
        vibexam.send(blank.folder, "feedback", "canvas", submissions=download, out=download)


def test_an_exam_in_sets_goes_by_its_results(blank):
    blank.generate(sets=2)
    sat = {"00123": "B", "210046": "A"}
    blank.grade([{"student_id": id, "set": letter, **blank.key(letter)} for id, letter in sat.items()])
    for what in ("feedback", "solutions"):
        moodle(blank, what, "worksheet-idnumber.csv")
        own = {id: [blank.own(what, id if what == "feedback" else sat[id]).read_bytes()] for id in sat}
        assert {id: list(files.values()) for id, files in in_moodle(blank.zip).items()} == own
    with pytest.raises(InputError, match="in sets"):
        moodle(blank, "papers")


def test_swapped_feedback_is_not_sent(course):
    course.own("feedback", "00123").write_bytes(course.own("feedback", "00124").read_bytes())
    course.own("feedback", "210045").unlink()
    done = moodle(course)
    assert left_out(done).items() >= {("00123", "edited"), ("210045", "no_file")}
    assert sorted(in_moodle(course.zip)) == sorted(marks(course)) == ["00124", "210046", "ME/21/008"]


def test_results_must_be_current_and_unedited(course):
    course.adjust("00123,1a,marks,0,Checked")
    with pytest.raises(InputError, match=r"adjustments\.csv has changed"):
        moodle(course)
    course.grade(recompute=True)
    assert moodle(course).deliveries
    grades = course.folder / "results" / "grades.csv"
    grades.write_bytes(grades.read_bytes().replace(b"review", b"graded"))
    with pytest.raises(InputError, match="edited"):
        moodle(course)
    course.grade(out=course.root / "elsewhere")
    assert moodle(course, results=course.root / "elsewhere").deliveries
    course.generate(
        course.samples / "grades.csv", "follow_through = 0\n" + (course.root / "quiz.toml").read_text()
    )
    with pytest.raises(InputError, match=r"exam\.sqlite has changed"):
        moodle(course, results=course.root / "elsewhere")


def test_results_must_be_this_exams(course, blank):
    blank.generate(
        fake=1, exam='title = "Resit"\n[[question]]\ntemplate = "damping-ratio"\n', solutions=False
    )
    with pytest.raises(InputError, match="no results"):
        moodle(blank)
    with pytest.raises(InputError, match="another exam"):
        moodle(blank, results=course.folder / "results")


def test_a_dry_run_is_plain_data_and_writes_nothing(course):
    before, sheet = set(course.root.rglob("*")), course.samples / "worksheet-idnumber.csv"
    result = course.run("feedback", "--to", "moodle", "--worksheet", sheet, "--dry-run", "--json")
    done = json.loads(result.stdout)
    first = next(each for each in done["deliveries"] if each["student_id"] == "00123")
    assert (first["recipient"], first["mark"]) == ("Participant 4 (Asha Rao)", 50)
    assert first["files"][0]["path"] == str(course.own("feedback", "00123"))
    assert done["preview"] and len(done["left_out"]) == 2 and set(course.root.rglob("*")) == before


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("paper --to moodle", "Did you mean 'papers'"),
        ("papers --to moodle", "needs --worksheet"),
        ("papers --to canvas --submissions SHEET", "--to email"),
        ("feedback --to canvas --submissions SHEET", "not a zip"),
        ("papers --to email --smtp 127.0.0.1:1", "needs --from"),
        ("papers --to email --smtp 127.0.0.1:x --from a@example.org", "HOST:PORT"),
        ("papers --to email --smtp 127.0.0.1:1 --from me", "not one email address"),
        ("papers --to moodle --worksheet SHEET --only 123", "no student has the ID"),
        ("feedback --to moodle --worksheet SHEET --only 210048", "No student would get anything"),
        ("solutions --to moodle --worksheet SHEET --out HANDOUT", "reveals answers"),
    ],
)
def test_bad_input(course, line, words):
    paths = {
        "SHEET": course.samples / "worksheet-default.csv",
        "HANDOUT": course.folder / "handout" / "a.zip",
    }
    result = course.run(*(paths.get(word, word) for word in line.split()))
    assert result.exit_code == 2 and words in result.output
