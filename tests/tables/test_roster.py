import pytest

from vibexam.errors import InputError
from vibexam.tables.students.roster import read_roster


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,name\nme7,A\n\nME7,B\n", "rows 2 and 4 have the same ID"),
        ("id,name\n7,A\n,B\n", "row 3: the ID is missing"),
        ("id,name\n1.23E+11,A\n", "row 2: a spreadsheet has rounded"),
        ("id,name\n7,Rao, Asha\n", "row 2: it has more cells"),
        ("Kennung,name\n7,A\n", '--column "Kennung=student_id"'),
        ("7,A\n8,B\n", "first row should be headings"),
        ("id,name\n", "no students"),
        ("", "empty"),
        (b"\xd0\xcf\x11\xe0", "damaged, has a password"),
        (b"\x89PNG" + bytes(range(14)) * 9, "not a table"),
    ],
)
def test_refusals_name_the_file_and_the_cause(save, content, message):
    with pytest.raises(InputError, match=rf"class\.csv: .*{message}"):
        read_roster(save(content, "class.csv"))


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_roster(tmp_path / "class.csv")


def test_skipped_rows_are_noted(samples):
    notes = read_roster(samples / "roster_canvas.csv").notes
    assert [note.split(": ")[1] for note in notes] == [f"row {row} was skipped" for row in (2, 3, 9)]


def test_options_settle_which_column_is_the_id(save):
    path = save("Sl No,Roll No,USN,Who\n1,12,1ME21,NA\n")
    assert '--column "Roll No=student_id"' in read_roster(path).notes[0]
    roster = read_roster(path, {"roll no": "student_id", "#4": "name"})
    assert ([(student.id, student.name) for student in roster.students], roster.notes) == ([("12", "NA")], [])
    with pytest.raises(InputError, match="Did you mean 'Roll No'"):
        read_roster(path, {"Rol No": "student_id"})
    with pytest.raises(InputError, match="Did you mean 'student_id'"):
        read_roster(path, {"USN": "studentid"})


def test_an_empty_id_column_gives_way_to_email(save):
    (student,) = read_roster(save("First name,Surname,ID number,Email address\nA,B,,a@b.edu\n")).students
    assert (student.id, student.name, student.details["no_id"]) == ("a@b.edu", "A B", "yes")


def test_ids_that_differ_only_by_leading_zeros_get_a_warning(save):
    (note,) = read_roster(save("student_id,name\n007,A\n08,B\n7,C\n")).notes
    assert "leading zeros" in note and "7 and 007" in note


@pytest.mark.parametrize(
    ("heading", "staying", "left"),
    [
        ("Status", "Enrolled", "Dropped"),
        ("Enrollment Status", "Waitlisted", "Withdrawn 3 March"),
        ("State", "Washington", "inactive"),
        ("Reg Status", "RE", "W"),
        ("Role", "Student", "Student (inactive)"),
        ("Suspended", "", "Yes"),
        ("Availability", "Yes", "No"),
        ("Notes", "Dropped the lab section", "withdrew"),
    ],
)
def test_students_who_left_are_skipped_with_a_note(save, heading, staying, left):
    students, (note,) = read_roster(save(f"id,name,{heading}\n1,Ann Drop,{staying}\n2,Bo Li,{left}\n"))
    assert [student.id for student in students] == ["1"]
    assert f"row 3 was skipped: Bo Li has '{left}'" in note
    with pytest.raises(InputError, match="every student was skipped"):
        read_roster(save(f"id,name,{heading}\n2,Bo Li,{left}\n"))
