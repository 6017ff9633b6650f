import pytest

from vibexam.exams.record import Record

ROSTER = "Kennung;Wer\n007;Zoë <b>Bold</b>\n008;Ben Okafor\n".encode("cp1252")


@pytest.fixture
def tab(tmp_path, open_desk):
    tab = open_desk(tmp_path)
    assert "No exams here yet" in tab.text("/")
    assert tab.post("/start", name="week 1", ready="quiz") == {"location": "/exam/week-1/set/"}
    return tab


def test_a_roster_with_unknown_headings_is_issued_once_they_are_named_and_a_late_student_joins(tab, tmp_path):
    address = tab.drop("/exam/week-1/issue/roster", {"class.csv": ROSTER})["location"]
    assert "no column holds student IDs" in tab.text(address)
    named = f"{address}&%231=student_id&%232=name"
    assert "Zoë &lt;b&gt;Bold" in tab.get(named).text
    tab.post("/exam/week-1/issue/class", {"name": "class.csv", "#1": "student_id", "#2": "name"})
    assert "2 new" in tab.text("/exam/week-1/issue/")
    before = tab.get("/exam/week-1/issue/paper.pdf?student=007").data

    tab.post("/exam/week-1/issue/late", student_id="009", name="Late, Lee")
    assert "1 new" in tab.text("/exam/week-1/issue/")
    students = Record.open(tmp_path / "output" / "week-1").students
    assert [(each.id, each.name) for each in students[1:]] == [("008", "Ben Okafor"), ("009", "Late, Lee")]
    assert tab.get("/exam/week-1/issue/paper.pdf?student=007").data == before
    assert tab.get("/exam/week-1/issue/handout/all-papers.pdf").data.startswith(b"%PDF")
    assert "3 papers" in tab.text("/")


def test_a_changed_exam_replaces_issued_sets_only_when_asked(tab, tmp_path):
    assert "1 to 26" in tab.post("/exam/week-1/issue/sets", sets="many")["error"]
    tab.post("/exam/week-1/issue/sets", sets=1)
    assert "1 set" in tab.text("/exam/week-1/issue/")
    file = tmp_path / "week-1.toml"
    file.write_text(file.read_text().replace("marks = 4", "marks = 5"))
    tab.post("/exam/week-1/issue/sets", sets=1)
    assert "Nothing was changed" in tab.text("/exam/week-1/issue/")
    tab.post("/exam/week-1/issue/sets", sets=1, force="on")
    assert "12 marks" in tab.text("/exam/week-1/issue/")


@pytest.mark.parametrize("name", ["../up", "a/b", "con", ".hidden", "WEEK-1", "x" * 300])
def test_a_bad_or_taken_name_starts_nothing(tab, tmp_path, name):
    assert "name" in tab.post("/start", name=name, ready="quiz")["error"]
    assert [file.name for file in tmp_path.iterdir()] == ["week-1.toml"]


def test_a_broken_exam_file_is_listed_with_its_fault(tab, tmp_path):
    (tmp_path / "broken.toml").write_text("title = ")
    assert "Needs mending" in tab.text("/")
    assert "broken.toml" in tab.text("/exam/broken/issue/")


def test_late_students_leave_the_class_listed_and_survive_a_new_issue(tab, tmp_path):
    home, page = tmp_path / "output" / "week-1", "/exam/week-1/issue/"
    canvas = 'Student,ID,SIS User ID,SIS Login ID,Section\n"Núñez, José",71,007,jn,A\n"=B, Al",72,008,ab,B\n'
    tab.drop(f"{page}roster", {"class.csv": canvas.encode()})
    tab.post(f"{page}class", name="class.csv")
    assert "2 new" in tab.text(page)
    before = list(Record.open(home).students)
    tab.post(f"{page}late", student_id="009", name="Lee")
    assert "1 new" in tab.text(page)
    tab.post(f"{page}late", student_id="010", name="José Núñez")
    words = tab.text(page)
    assert "no longer listed" not in words and "again from class-with-010.csv" in words
    assert Record.open(home).plan.unlisted == ()

    tab.post(f"{page}class", name="class-with-010.csv", force="on")
    assert "4 papers" in tab.text(page)
    after = list(Record.open(home).students)
    assert after[:2] == before and [each.id for each in after[2:]] == ["009", "010"]
