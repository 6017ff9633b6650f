"""The codes in the table that an HTML paper saves."""

import pytest
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.tables.submissions.reading import read_submissions

EXAM, CURRENT, REPLACED = "0123456789ab", "aaaa1111", "bbbb2222"


@pytest.fixture
def read(tmp_path, exam, students):
    def read(*codes):
        rows = [f"{student.id},{cells},80" for student, cells in zip(students, codes, strict=False)]
        (path := tmp_path / "answers.csv").write_text("\n".join(["student_id,exam,paper,1a", *rows]))
        attempts, queries = read_submissions(
            [path], replace(exam, code=EXAM), students, is_current=lambda _, code: code == CURRENT
        )
        found = [(query.kind.name, query.row) for query in queries if query.kind.name != "missing_column"]
        return [each.row for each in attempts], found

    return read


def test_only_the_row_of_a_replaced_paper_is_not_marked(read):
    assert read(f"{EXAM},{REPLACED}", f"{EXAM},{CURRENT}") == ([3], [("replaced_paper", 2)])


@pytest.mark.parametrize("cells", [",", f"{EXAM},1.23E+45"])
def test_a_row_with_no_code_is_marked(read, cells):
    assert read(f"{EXAM},{CURRENT}", cells) == ([2, 3], [])


def test_another_exams_answers_are_refused(read):
    with pytest.raises(InputError, match="row 2 belong to another exam"):
        read(f"ba9876543210,{CURRENT}")


def test_columns_of_those_names_that_hold_no_codes_are_asked_about_like_any_other(read):
    assert read("Midterm,Vibrations") == ([2], [("unread_column", None)] * 2)
