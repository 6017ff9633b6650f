"""What happens in an ordinary term, from the exam file to the marks. None of it may cost a mark in silence.

The exam is one question unless a test says otherwise: 1a is ω = 80 rad/s (2 marks), and 1b is f = 12.73 Hz
(3 marks), worked from it. The people are invented. Of the stored files, LibreOffice saved the adjustments,
and `form_aes.pdf` holds Mira's ID and right answers, under AES-128 with no user password.
"""

import csv
import shutil
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText

import vibexam
from vibexam import InputError
from vibexam.exams.record import Record

DATA = Path(__file__).parents[1] / "data" / "grading"
BANK = """
from vibexam.kit import pi, sqrt, steps, template

@template("mount", topic="trial")
def mount(q):
    m = q.given("m", "kg", steps(10, 10, 1))
    k = q.given("k", "N/m", steps(64000, 64000, 1))
    q.text("A machine of {m} stands on a mount of stiffness {k}.")
    omega = q.step("omega", sqrt(k / m), "rad/s", "natural frequency")
    q.ask(omega, 2)
    q.ask(q.step("f", omega / (2 * pi), "Hz", "natural frequency"), 3)

@template("loss", topic="trial")
def loss(q):
    wrong = {"All of the above": "", "The mass": "", "The spring": ""}
    q.ask_choice("loss", "What dissipates energy?", {"The damper": ""}, wrong, marks=2)

@template("essay", topic="trial")
def essay(q):
    q.ask_written("essay", "Explain resonance.", [("Names the cause.", 2)])
"""
POOL = """
topic = 'trial'
[[scaling]]
question = 'What doubles the natural frequency?'
right = 'All of the above.'
wrong = ['Four times the stiffness.', 'A quarter of the mass.', 'A quarter of the static deflection.']
reason = 'It is the root of their ratio.'
"""
MOUNT, LOSS, ESSAY = (f'template = "{id}"' for id in ("mount", "loss", "essay"))
TIMED = "student_id,timestamp,1a,1b / 00101,2026-03-12 10:00,70,"


def omega_is(key):
    """The question with another key, and 1a alone."""
    return f'{MOUNT}\ngiven = {{ k = {10 * key**2} }}\nask = ["omega"]'


class Term:
    """A lecturer's project. In the text of a file, a slash between spaces is a new line."""

    def __init__(self, root):
        self.root, self.out = root, root / "out"
        self.adjustments = self.out / "instructor" / "adjustments.csv"

    def write(self, name, text, encoding="utf-8"):
        path = self.root / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text.replace(" / ", "\n") + "\n", encoding)
        return path

    def set(self, *questions, head="", **how):
        (self.root / "bank").mkdir()
        (self.root / "bank" / "own.py").write_text(BANK)
        self.write("bank/doubling.toml", POOL)
        self.write("roster.csv", "student_id,name / 00101,Mira Holt / 00102,Tomas Reyes")
        asked = "".join(f"\n[[question]]\n{each}" for each in questions or [MOUNT])
        self.write("exam.toml", f'title = "Quiz"\nbanks = ["bank"]\n{head}{asked}')
        self.generate(**how)
        return self

    def generate(self, **how):
        roster = None if "sets" in how else self.root / "roster.csv"
        return vibexam.generate(self.root / "exam.toml", roster, seed=1, out=self.out, solutions=False, **how)

    def edit(self, old, new):
        assert old in BANK
        (self.root / "bank" / "own.py").write_text(BANK.replace(old, new))

    def adjust(self, row, encoding="utf-8"):
        self.write(self.adjustments, f"student_id,part,action,value,reason / {row}", encoding)

    def grade(self, *files, **how):
        """Mira's total, then the kind of each query. A file is a path, or the text of a CSV."""
        paths = [f if isinstance(f, Path) else self.write(f"in-{n}.csv", f) for n, f in enumerate(files)]
        self.results = vibexam.grade(self.out, paths, **{"feedback": False} | how)
        total = self.results.grades["total"][0]
        return None if total != total else total, *self.results.review["kind"]

    def answers(self, omega, f="", **how):
        return self.grade(f"student_id,1a,1b / 00101,{omega},{f}", **how)

    def form(self, **answers):
        """Mira's fillable paper, filled in."""
        form = PdfWriter(clone_from=self.out / "handout" / "papers" / "00101.pdf")
        form.update_page_form_field_values(None, {name[1:]: text for name, text in answers.items()})
        return form

    def saved(self, form):
        form.write(self.root / "returned.pdf")
        return self.root / "returned.pdf"


@pytest.fixture
def new(tmp_path):
    return Term(tmp_path)


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    return Term(tmp_path_factory.mktemp("usual")).set().root


@pytest.fixture
def term(usual, tmp_path):
    return Term(shutil.copytree(usual, tmp_path / "project"))


# Adjustments


@pytest.mark.parametrize(
    ("row", "first", "later", "then"), [("marks,1,Right method", 1, "80", 2), ("accept,,", 2, "999", 0)]
)
def test_a_later_attempt_is_marked_afresh(term, row, first, later, then):
    term.adjust(f"00101,1a,{row}")
    assert term.grade(TIMED) == (first,)
    assert term.grade(f"{TIMED} / 00101,2026-03-12 11:00,{later},") == (then, "outdated_decision")


def test_a_scan_that_arrives_after_a_confirmation_is_queried(term):
    monday, friday = (
        term.write(f"{day}/00101.pdf", f"%PDF-1.4 {day}").parent for day in ("monday", "friday")
    )
    others = "student_id,1a,1b / 00102,80,12.73"
    assert term.grade(others, monday) == (None, "unread_file")
    term.adjust("00101,,confirm,,")
    assert term.grade(others, monday) == (None,)
    assert term.grade(others, monday, friday) == (None, "unread_file")
    assert "friday" in term.results.review["file"].item()


def test_another_unreadable_answer_after_a_confirmation_is_queried(term):
    assert term.answers("no idea") == (0, "unreadable")
    term.adjust("00101,1a,confirm,,")
    assert (term.answers("no idea"), term.answers("80 or 90")) == ((0,), (0, "unreadable"))


@pytest.mark.parametrize("name", ["adjustments.ods", "adjustments.xls"])
def test_adjustments_in_a_workbook_beside_the_empty_csv(term, name):
    """Each holds `101,1a,marks,1,Right method`: the spreadsheet has taken the ID's zeros."""
    assert term.answers("70") == (0,) and term.adjustments.exists()
    shutil.copyfile(DATA / name, term.adjustments.with_name(name))
    assert term.answers("70") == (1,) and term.results.answers["note"][0].endswith("Reason: Right method")


def test_adjustments_saved_as_cp1252(term):
    term.adjust("00101,1a,marks,1.5,Lost ½ for units", "cp1252")
    assert term.answers("70", feedback=True, jobs=1) == (1.5,)
    assert (
        "Lost ½ for units"
        in PdfReader(term.results.folder / "feedback" / "00101.pdf").pages[0].extract_text()
    )


def test_marks_with_a_plus_sign_are_refused_and_add_adds(new):
    term = new.set(head="follow_through = 0.5")
    assert term.answers("70", "11.14") == (1.5,)
    term.adjust("00101,1b,marks,+1,Neat working")
    with pytest.raises(InputError, match=r"row 2: .*'add'"):
        term.answers("70", "11.14")
    term.adjust("00101,1b,add,+1,Neat working")
    assert term.answers("70", "11.14") == (2.5,)


def test_a_blank_is_not_accepted(term):
    term.adjust("00101,1a,accept,,Fair reading")
    assert term.answers("", "12.73") == (3, "nothing_to_accept")


def test_widening_keeps_follow_through(term):
    assert term.answers("82", "13.05") == (3,)
    term.adjust("all,1a,widen,3%,")
    assert term.answers("82", "13.05") == (5,)


# Whose answers, and to which paper


@pytest.mark.parametrize(
    ("how", "column", "cell", "outcome"),
    [({}, "", "", (5, "borrowed_id")), ({"sets": 2}, ",set", ",A", (0, "shared_id"))],
)
def test_one_id_under_two_names(new, how, column, cell, outcome):
    rows = (
        f"student_id,name,timestamp,1a,1b{column} / 00101,Mira Holt,2026-03-12 10:00,80,12.73{cell}"
        f" / 00101,Jonas Weber,2026-03-12 10:20,50,3{cell}"
    )
    assert new.set(**how).grade(rows) == outcome
    assert "Jonas Weber" in new.results.review["reason"].item()
    assert new.results.grades["status"][0] == "review"


def test_a_right_answer_that_is_marked_down_is_not_taken_for_an_absent_classmates(term):
    term.adjust("00101,1a,marks,1.5,No working")
    assert term.answers("80") == (1.5,) and list(term.results.grades["status"]) == ["graded", "absent"]


def test_a_roster_that_has_lost_its_zeros_gets_no_second_papers(term):
    term.write("roster.csv", "student_id,name / 101,Mira Holt / 102,Tomas Reyes")
    assert term.generate().added == []
    assert sorted(f.name for f in (term.out / "handout" / "papers").iterdir()) == ["00101.pdf", "00102.pdf"]


def test_the_form_of_a_replaced_paper_is_not_marked_against_the_new_one(new):
    term = new.set(head="fillable = true")
    old = term.saved(term.form(q1a="80", q1b="12.73"))
    assert term.grade(old, dry_run=True) == (5,)
    term.edit("steps(10, 10, 1)", "steps(40, 40, 1)")
    term.generate(force=True)
    assert term.grade(old, "student_id,1a,1b / 00102,40,6.37") == (None, "replaced_paper")
    assert term.grade(term.saved(term.form(q1a="40", q1b="6.37")), "student_id,1a,1b / 00102,40,6.37") == (5,)


def test_moodles_grades_are_not_taken_for_answers(new):
    term = new.set(omega_is(80), omega_is(90))
    with pytest.raises(InputError, match="Responses instead"):
        term.grade("ID number,Q. 1 /5.00,Q. 2 /5.00 / 00101,5.00,5.00")


@pytest.mark.parametrize(("headings", "cleared"), [("1,2", ""), ("Response 1,Response 2", "-")])
def test_a_withdrawn_option_is_queried(new, headings, cleared):
    term = new.set(LOSS, LOSS, head="negative = 0.5")
    right = Record.open(term.out).paper("00101").problems[0].parts[0].answer
    rows = f"student_id,{headings} / 00101,{right},D / 00101,{right},{cleared}"
    assert term.grade(rows) == (1, "withdrawn_answer")


# Reading an answer


@pytest.mark.parametrize("typed", ["80+-2", "82+-2", "80±2", "c >= 80", "c != 80", "10~80"])
def test_text_that_is_not_one_number_is_queried(term, typed):
    assert term.answers(typed, dry_run=True) == (0, "unreadable")


@pytest.mark.parametrize("typed", ["w = 80", "~80"])
def test_a_name_or_a_tilde_before_the_number_is_right(term, typed):
    assert term.answers(typed, dry_run=True) == (2,)


@pytest.mark.parametrize(
    ("key", "cells", "outcome"),
    [
        (144.158, "144,158;22,94", (5,)),
        (5.949, "5949;0,9468", (3, "other_reading")),
        (5949, "5949;946,8", (5,)),
    ],
)
def test_a_csv_with_decimal_commas(new, key, cells, outcome):
    term = new.set(f"{MOUNT}\ngiven = {{ k = {10 * key**2} }}")
    assert term.grade(f"student_id;1a;1b / 00101;{cells}") == outcome


@pytest.mark.parametrize(
    ("key", "cell", "shown", "outcome"),
    [
        (5.949, 5949, "#,##0", (0, "other_reading")),
        (5949, 5949, "#,##0", (2,)),
        (0.5, -0.5, "0.0_);(0.0)", (0, "other_reading")),
    ],
)
def test_a_cell_that_a_spreadsheet_rewrote(new, key, cell, shown, outcome):
    book = openpyxl.Workbook()
    book.active.append(["student_id", "1"])
    book.active.append(["00101", cell])
    book.active["B2"].number_format = shown
    book.save(new.root / "in.xlsx")
    assert new.set(omega_is(key)).grade(new.root / "in.xlsx") == outcome


def test_text_laid_over_a_box_of_the_form_is_read(new):
    term = new.set(head="fillable = true")
    form = term.form(q1a="80")
    box = next(each["/Rect"] for each in form.pages[0]["/Annots"] if each.get_object().get("/T") == "1b")
    form.add_annotation(0, FreeText(text="12.73", rect=box))
    assert term.grade(term.saved(form)) == (5,)


def test_a_form_that_is_encrypted_but_opens_without_a_password(term):
    assert term.grade(DATA / "form_aes.pdf") == (5,)


# Setting, regrading and results


@pytest.mark.parametrize("question", ['template = "doubling"', LOSS])
def test_all_of_the_above_stays_last(new, question):
    papers = Record.open(new.set(question, sets=8).out).papers()
    orders = {tuple(option.text for option in paper.problems[0].parts[0].options) for paper in papers}
    assert len(orders) > 1 and {order[-1].rstrip(".") for order in orders} == {"All of the above"}


def test_a_copied_project_is_recomputed_from_its_own_bank(term):
    term.edit("sqrt(k / m)", "sqrt(4 * k / m)")
    assert (term.answers("160", "25.46"), term.answers("160", "25.46", recompute=True)) == ((3,), (5,))


def test_no_gradebook_counts_an_unmarked_written_part_as_zero(new):
    term = new.set(MOUNT, ESSAY)
    assert term.answers("80", "12.73") == (5, "written")
    books = term.out / "results" / "gradebooks"
    rows = [row for book in books.glob("*.csv") for row in csv.reader(book.read_text().splitlines())]
    hers = [row for row in rows if "00101" in row]
    assert len(hers) > 2 and not any("5" in row for row in hers)
    assert "written parts are unmarked" in (books / "before-importing.txt").read_text()
