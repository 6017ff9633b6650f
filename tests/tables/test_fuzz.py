"""No file makes the readers crash, and whatever is written is read back."""

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vibexam.errors import InputError
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.students.roster import read_roster
from vibexam.tables.submissions.reading import read_submissions

QUICK = settings(derandomize=True, deadline=None, database=None, max_examples=150)
PIECES = [*b", ; \" ' = # - 1a Q1 part answer id 001234 time 1/2/26 [ \xff \xd0".split(), b"\n", b"\r", b"\0"]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "file.csv"


@QUICK
@given(data=st.data())
def test_a_damaged_file_is_read_or_refused_by_name(path, samples, exam, students, data):
    content = bytearray(data.draw(st.sampled_from(sorted(samples.glob("[ar]*_*")))).read_bytes())
    edits = st.tuples(st.integers(0, len(content)), st.integers(0, 20), st.sampled_from(PIECES))
    for start, length, piece in data.draw(st.lists(edits, max_size=6)):
        content[start : start + length] = piece
    path.write_bytes(content)
    for read in (lambda: read_roster(path).students, lambda: any(read_submissions([path], exam, students))):
        try:
            assert read()
        except InputError as error:
            assert str(error).startswith(str(path))


@QUICK
@given(typed=st.lists(st.text("1a ,;\"'=+-@[]ω\n", max_size=8).map(str.strip), min_size=4, max_size=4))
def test_answers_survive_being_written_and_read(path, exam, students, typed):
    path.write_bytes(csv_bytes(pd.DataFrame([["001234", *typed]], columns=["student_id", *exam.labels])))
    (attempt,) = read_submissions([path], exam, students).attempts
    assert list(attempt.responses.values()) == typed
