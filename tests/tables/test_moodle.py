"""Files that a real Moodle wrote."""

import zipfile

import pytest
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Slot, part_labels
from vibexam.tables.formats.forms import read_form
from vibexam.tables.students.roster import read_roster

IDS = ["00123", "00124", "210045", "210046", "210047", "210048", "ME/21/008"]


def exam_of(*sizes):
    slots = (Slot(n, "t", "t", "T", part_labels(n, size), (1.0,) * size) for n, size in enumerate(sizes, 1))
    return Exam("Quiz", tuple(slots))


@pytest.fixture
def moodle(samples):
    return samples / "moodle"


@pytest.fixture
def read_quiz(read, moodle):
    students = read_roster(moodle / "grades.csv").students
    return lambda source, exam=None: read(source, exam=exam or exam_of(1, 1, 3, 2), students=students)


@pytest.mark.parametrize(
    "name", ["grades.csv", "grades.ods", "grades.xlsx", "worksheet-idnumber.csv", "participants-idnumber.csv"]
)
def test_rosters(moodle, name):
    assert sorted(student.id for student in read_roster(moodle / name).students) == IDS


def test_the_list_of_participants_warns_of_teachers(moodle):
    assert "gradebook's export" in read_roster(moodle / "participants-default.csv").notes[0]
    assert "Tess Teacher has no ID" in read_roster(moodle / "participants-idnumber.csv").notes[1]


@pytest.mark.parametrize(
    "name", ["cloze.xlsx", "cloze-everyone.csv", "cloze-text.csv", "parts.csv", "parts-text.csv"]
)
def test_every_export_of_responses_reads_alike(read_quiz, moodle, name):
    found, plain = (read_quiz(moodle / f"responses-{each}") for each in (name, "cloze.csv"))
    answers = [[(a.student.id, a.responses) for a in each.attempts if a.finished] for each in (found, plain)]
    assert answers[0] == answers[1] and not found.queries
    assert sorted({attempt.student.id for attempt in found.attempts}) == [id for id in IDS if id != "210048"]


def test_the_text_of_a_question_outranks_its_place(read_quiz, moodle):
    text = (moodle / "responses-parts-text.csv").read_text("utf-8")
    swapped = text.replace("3a. Your", "@").replace("3b. Your", "3a. Your").replace('"@', '"3b. Your')
    assert read_quiz(swapped).attempts[0].responses["3b"] == "0.196035"


@pytest.mark.parametrize("name", ["submissions-flat.zip", "submissions-folders.zip"])
def test_a_file_that_either_of_two_namesakes_could_have_sent(read_quiz, moodle, name):
    with zipfile.ZipFile(moodle / name) as archive:
        form = dict(read_form(archive.read(archive.namelist()[1])).fields)
    exam = replace(exam_of(3, 3, 3, 2, 2, 4, 4), code=form["exam"])
    found = read_quiz(moodle / name, exam)
    assert sorted(a.student.id for a in found.attempts) == ["00123", "00124", "210046", "210047", "ME/21/008"]
    (query,) = (query for query in found.queries if query.kind.name != "missing_column")
    assert ("Wei Chen_3" in query.file, query.owners) == (True, ("210045",))


@pytest.mark.parametrize("name", ["grades.csv", "grades.ods", "worksheet-idnumber.csv"])
def test_a_gradebook_is_no_submission(read_quiz, moodle, name):
    with pytest.raises(InputError, match="a Moodle gradebook"):
        read_quiz(moodle / name)
