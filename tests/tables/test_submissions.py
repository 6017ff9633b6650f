"""Nothing in a table of answers is dropped or guessed in silence."""

import io
from datetime import datetime

import openpyxl
import pytest
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.tables.submissions.columns import Labels, headed_unit
from vibexam.tables.submissions.times import in_utc, read_times

HEAD = "student_id,1a,1b,2,3a\n"


def answers(found):
    return [(attempt.student.id, *attempt.responses.values()) for attempt in found.attempts]


def only_reason(found):
    (query,) = found.queries
    return query.reason


@pytest.mark.parametrize(
    ("headings", "labels"),
    [
        (
            ["1a", "1A", "Q1(a)", "q 1 a", "1.a", "Q1_a", "1a (Hz)", "1(a) Find ω", "Question 1, part a"],
            ("1a",),
        ),
        (["2", "Q.2", "2 (m)", "2 (rad/s)", "2. A mass hangs", "55: 2", "Response 2", "2a"], ("2",)),
        (["1", "Q1"], ("1a", "1b")),
        (["1c", "2b", "4", "2.0", "2.5 kg", "55: 2 kg hangs", "1a [Score]", "Q2 marks", "2nd", "2026"], ()),
    ],
)
def test_spellings_of_a_label(exam, headings, labels):
    assert {heading: Labels(exam).named(heading) for heading in headings} == dict.fromkeys(headings, labels)


def test_a_blank_row_is_an_attempt_and_a_stranger_is_a_query(read):
    found = read(HEAD + "001234,,,,\n\n999,1,2,B,3\n")
    assert answers(found) == [("001234", "", "", "", "")]
    assert [(q.row, q.student_id, q.response) for q in found.queries] == [(4, "999", "1 | 2 | B | 3")]


def test_dropped_zeros_match_only_when_one_student_fits(read):
    found = read(HEAD + "7,1,,,\n8,2,,,\n", students=[Student("007"), Student("08"), Student("008")])
    assert answers(found) == [("007", "1", "", "", "")]
    assert "fits 08 and 008" in found.queries[0].reason
    assert "7 as 007" in found.queries[1].reason


@pytest.mark.parametrize(
    ("who", "student", "reason"),
    [
        (",ARAO@example.edu,", "001234", ""),
        ('001234,other@home.org,"Rao, Asha"', "001234", ""),
        ("001243,arao@example.edu,", "001234", "matched by the email"),
        (",,Jose Nunez", "001235", "name alone"),
        ("001235,arao@example.edu,", None, "but the email is that of 001234"),
        ("001235,,Asha Rao", None, "but the name is that of 001234"),
        ("555,,Asha Rao", None, "If this is 001234"),
        (",,", None, "nothing says whose"),
    ],
)
def test_who_a_row_belongs_to(read, who, student, reason):
    found = read(f"student_id,email,name,1a,1b,2,3a\n{who},1,2,B,3\n")
    assert [attempt.student.id for attempt in found.attempts] == ([student] if student else [])
    assert reason in only_reason(found) if reason else not found.queries


def test_unmatched_and_missing_columns(read):
    content = "student_id,1a,Hertz,2,3a,Spare\n001234,1,2,B,3,\n"
    stray, missing = read(content).queries
    assert '--column "Hertz=1b"' in stray.reason
    assert missing.part == "1b"
    found = read(content, {"hertz": "1b"})
    assert (answers(found), found.queries) == ([("001234", "1", "2", "B", "3")], [])


def test_repeated_columns(read):
    found = read("student_id,1a,1b,2,3a,Q2\n001234,1,2,,3,C\n001235,1,2,B,3,C\n")
    assert [(a.responses["2"], list(a.doubts)) for a in found.attempts] == [("C", []), ("B", ["2"])]
    assert "both hold part 2" in only_reason(found)


def test_columns_that_count_parts_are_not_taken_for_questions(read):
    with pytest.raises(InputError, match='--column "Q2=1b"'):
        read("student_id,Q1,Q2,Q3,Q4\n001234,1,2,B,3\n")
    with pytest.raises(InputError, match='--column "Response 2=1b"'):
        read("student_id,Response 1,Response 2\n001234,1,2\n")


def test_several_parts_in_one_cell(read):
    cells = ["partie 1 : [1; 2]; partie 2 : 4", '"1\\,5,2"', "1; 2", '"1,5,2"']
    found = read("student_id,Both,2,3a\n" + "".join(f"001234,{c},B,3\n" for c in cells), {"Both": "1a,1b"})
    assert [row[1:3] for row in answers(found)[:3]] == [("[1; 2]", "4"), ("1,5", "2"), ("1", "2")]
    assert [list(attempt.doubts) for attempt in found.attempts] == [[], [], [], ["1a", "1b"]]


def test_rows_of_the_wrong_length(read):
    rows = ["001234,[1, 2],2,B,3", "001235,1, 2,2,B,", '001236,"1,2,B,3', "001237,1,2", '001238,1,2,B,3"']
    found = read(HEAD + "\n".join(rows))
    assert answers(found)[0] == ("001234", "[1, 2]", "2", "B", "3")
    assert [len(attempt.doubts) for attempt in found.attempts] == [0, 4, 4, 0, 0]
    assert [(query.row, query.student_id) for query in found.queries] == [(5, "001237")]


def test_an_answer_of_several_lines_is_one_row(read):
    found = read(HEAD + '001234,"1, 2\n3, 4",2,B,3\n001235,1,2,B,3\n')
    assert [(a.row, a.responses["1a"]) for a in found.attempts] == [(2, "1, 2\n3, 4"), (3, "1")]


def test_answers_that_a_spreadsheet_spoiled(read):
    spoiled = ["2-Jan", "Jan-25", "01/02/2026", "2026-01-02 00:00:00", "12. Mai", "#NAME?", "####"]
    sound = ["1/2", "1/2/3", "12.5", "2 m", "3 marks", "2 sec", "1:2", "5 decades", "2 octaves"]
    found = read(HEAD + "".join(f"001234,{cell},,,\n" for cell in spoiled + sound))
    assert [attempt.responses["1a"] for attempt in found.attempts if attempt.doubts] == spoiled


def test_a_workbook_is_read_as_it_shows(read):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Answers")
    sheet.append(HEAD.strip().split(","))
    sheet.append([1234, 0.125, datetime(2026, 1, 2), "#NAME?", 0.1 + 0.2])
    sheet.append(["001235", 3, "=1/8", "B", -2.5e-7])
    sheet["A2"].number_format, sheet["B2"].number_format = "000000", "0%"
    book.save(data)
    found = read(data.getvalue())
    assert answers(found) == [
        ("001234", "12.5%", "2026-01-02", "#NAME?", "0.3"),
        ("001235", "3", "#N/A", "B", "-2.5e-07"),
    ]
    assert [list(attempt.doubts) for attempt in found.attempts] == [["1b", "2"], ["1b"]]
    assert "'Sheet' was not read" in only_reason(found)


def test_one_row_an_answer(read):
    rows = "1a,2,Hz\n1b,4,\n2,B,\n2,C,\n3a,,\n9z,5,\n"
    found = read("Student ID:,001234\npart,answer,unit\n" + rows)
    assert answers(found) == [("001234", "2 Hz", "4", "B", "")]
    assert list(found.attempts[0].doubts) == ["2"]
    assert [(query.row, query.part) for query in found.queries] == [(8, "9z")]


def test_a_log_of_answers_is_read_in_order_of_time(read):
    log = [("1a", "new", 30), ("1a", "old", 10), ("1b", "2", 20)]
    found = read(
        "id,part,response,time\n" + "".join(f"001234,{p},{r},2026-03-12 14:{m}\n" for p, r, m in log)
    )
    assert [(a.responses, a.time.minute) for a in found.attempts] == [
        ({"1a": "old", "1b": "2"}, 20),
        ({"1a": "new"}, 30),
    ]


def test_sets(read, exam):
    sets = {"exam": replace(exam, sets=True), "students": [Student("A"), Student("B")]}
    found = read("id,name,set,1a,1b,2,3a\n07,Al,set b,1,,,\n08,Bo,,1,,,\n09,Cy,C,1,,,\n", **sets)
    assert [(attempt.student, attempt.paper) for attempt in found.attempts] == [(Student("07", "Al"), "B")]
    assert [query.student_id for query in found.queries] == ["08", "09"]
    with pytest.raises(InputError, match="which set"):
        read(HEAD + "07,1,,,\n", **sets)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-13T14:05:00Z",
        "2026-03-13 07:05:00 -0700",
        "2026/03/13 7:35:00 pm GMT+5:30",
        "2569/03/13 14:05:00",
        "13 March 2026  2:05 PM",
        "Friday, 13 March 2026, 2:05 PM",
        "Mar 13 2026 02:05 PM",
        "3/13/26 14:05",
        "13/03/2026 14:05",
        "13.03.2026 14:05",
        "46094.586805556",
        "1773410700",
    ],
)
def test_spellings_of_a_time(text):
    assert in_utc(read_times([text])[0].time) == datetime(2026, 3, 13, 14, 5)


@pytest.mark.parametrize(
    ("times", "reason"),
    [
        (["01/02/2026 10:00", "02/01/2026 10:00"], "day and month"),
        (["01/02/2026 10:00", "02/01/2026 10:00", "13/01/2026 10:00"], ""),
        (["01/02/2026 10:00", "01/03/2026 10:00"], ""),
        (["yesterday", "2026-01-02 10:00"], "cannot be read"),
        (["2026-01-02 10:00 UTC", "2026-01-02 11:00"], "time zone"),
        (["2026-01-02 10:00 UTC", "2026-01-02 23:59"], "time zone"),
        (["2026-01-02 10:00 UTC", "2026-01-03 00:00"], ""),
        (["2026-01-02 10:00 IST", "2026-01-02 11:00 IST"], ""),
        (["2026-01-02 10:00 IST", "2026-01-02 11:00 CST"], "time zone"),
        (["2026-01-02", "2026-01-02 23:00"], "too rough"),
        (["2026-01-02", "2026-01-03 00:00"], ""),
        (["2026-01-02 10:00", "2026-01-02 10:00:30"], "too rough"),
        (["2026-01-02 10:00:00", "2026-01-02 10:00:01"], ""),
    ],
)
def test_attempts_whose_order_is_uncertain(read, times, reason):
    found = read("time," + HEAD + "".join(f"{time},001234,{n},,,\n" for n, time in enumerate(times)))
    assert len(found.attempts) == len(times)
    assert reason in only_reason(found) if reason else not found.queries


@pytest.mark.parametrize(
    ("headings", "unit"),
    [
        (["1g (Hz)", "1g [Hz]", "Q1(g) (in Hz)", "1g Hz", "1g_Hz", "1(g), Hz", "1g. Find f in Hz."], "Hz"),
        (["1g (rad/s)", "1g (frequency in rad/s) *", "1g in rad/s"], "rad/s"),
        (["1g (N/(m/s))"], "N/(m/s)"),
        (["1g", "1(g)", "1 g", "Q1_g", "1g (frequency)", "1g (2 marks)", "55: 1g", "Response 1g"], ""),
    ],
)
def test_the_unit_in_a_heading(headings, unit):
    assert {heading: headed_unit(heading, "1g") for heading in headings} == dict.fromkeys(headings, unit)


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [("2e3", "2e3 rad/s"), ("2pi", "2pi rad/s"), ("3 Hz", "3 Hz"), ("20 s^-1", "20 s^-1"), ("B", "B")],
)
def test_a_column_of_units_serves_only_bare_numbers(read, typed, read_as):
    (attempt,) = read(f"student_id,part,answer,unit\n001234,2,{typed},rad/s\n").attempts
    assert attempt.responses == {"2": read_as}
