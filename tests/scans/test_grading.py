"""Scans through `grade`: every page is accounted for, and the marks are those of the same answers typed."""

import csv
import shutil
import zipfile
from functools import cache
from io import BytesIO

import numpy as np
import pytest
from PIL import Image, ImageDraw
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas

import vibexam
from vibexam.documents.issued_sheets import issued_sheet, student_geometry
from vibexam.exams.record import Record
from vibexam.scans import files, reading
from vibexam.scans.simulation.scanning import copied, encoded, scans_pdf
from vibexam.scans.simulation.writing import Pen, printed_pages, written_pages
from vibexam.tables.formats import limits

QUIZ = """title = "Quiz"
scannable = true
question = [
    { template = "stodola-chain", given = { n = 3 }, ask = ["mode_1", "omega_1"] },
    { template = "transmissibility", format = "choice", ask = ["TR"] },
]
"""
TWO_PAGES = QUIZ.replace(
    "\n]", '\n{ template = "stodola-chain", given = { n = 4 }, ask = ["trial_1", "mode_1"] }]'
)


class Sitting:
    def __init__(self, root):
        self.root, self.out, self.inbox = root, root / "out", root / "in"
        self.inbox.mkdir(exist_ok=True)
        self.record = Record.open(self.out)

    def pages(self, id, grid="", **answers):
        """With the right answers, but for those given, as in `q1b=["7"]`."""
        paper, plan = self.record.paper(id), self.record.plan
        right = {k: [p.answer] if p.options else [f"{v:.4g}" for v in p.values] for k, _, p in paper.parts()}
        right |= {name[1:]: texts for name, texts in answers.items()}
        pdf, random = issued_sheet(plan, paper).pdf(), np.random.default_rng(3)
        return list(written_pages(pdf, student_geometry(plan, id), right, random, grid, corrections=0))

    def scan(self, name, *pages):
        (self.inbox / name).write_bytes(b"".join(scans_pdf(map(encoded, pages))))

    def adjust(self, *rows):
        with (self.out / "instructor/adjustments.csv").open("w", newline="") as file:
            csv.writer(file).writerows([("student_id", "part", "action", "value"), *rows])

    def grade(self, *paths, **options):
        return vibexam.grade(self.out, paths or self.inbox, **{"feedback": False, "jobs": 1} | options)


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    @cache
    def issue(text, seed="a", **who):
        root = tmp_path_factory.mktemp("exam")
        (root / "quiz.toml").write_text(text)
        vibexam.generate(
            root / "quiz.toml", seed=seed, out=root / "out", solutions=False, **who or {"fake": 6}
        )
        return root

    return issue


@pytest.fixture
def sit(issued, tmp_path):
    return lambda text=QUIZ, **who: Sitting(shutil.copytree(issued(text, **who), tmp_path / "copy"))


def found(results):
    return [(query.kind.name, query.row, query.student_id) for query in results.queries]


def standing(results, id):
    return tuple(results.grades.set_index("student_id").loc[id, ["percent", "status"]])


def test_a_simulated_class_earns_what_its_typed_answers_do(sit, monkeypatch):
    sat = sit()
    typed = vibexam.simulate(sat.out, sat.root / "typed.csv").set_index("student_id")
    due = sat.grade(sat.root / "typed.csv", dry_run=True)
    assert vibexam.simulate(sat.out, sat.inbox / "scans.pdf").set_index("student_id").equals(typed)
    first = sat.grade()
    assert first.notes == ["Scanned pages: 6 with answers."]
    sat.adjust(
        *((q.student_id, q.part, "read", typed.loc[q.student_id, q.part] or "-") for q in first.queries)
    )
    monkeypatch.delattr(reading, "read_image")  # no page is read twice
    results = sat.grade(feedback=True)
    assert results.grades.equals(due.grades) and results.answers.marks.equals(due.answers.marks)
    assert len(list(results.folder.glob("pictures/S00?/*.png"))) == 18
    feedback = PdfReader(results.folder / "feedback/S001.pdf")
    assert "What you wrote" in feedback.pages[0].extract_text() and feedback.pages[0].images


def test_scans_tables_and_forms_are_told_apart_whatever_their_size(sit, monkeypatch):
    sat = sit()
    sat.pages("S001")[0].save(sat.inbox / "photo.JPG")
    sat.pages("S002")[0].save(tiff := BytesIO(), "TIFF")
    with zipfile.ZipFile(sat.inbox / "more.zip", "w") as archive:
        archive.writestr("copier/scan", tiff.getvalue())
    form = Canvas(str(sat.inbox / "form.pdf"))
    for name, value in {"student_id": "S003", "1a": "", "1b": "1", "2": ""}.items():
        form.acroForm.textfield(name=name, value=value)
    form.showPage()
    form.save()
    (sat.inbox / "typed.csv").write_text("student_id,1a,1b,2\nS004,,1,\nS001,,,\n")
    (sat.inbox / "S005.png").write_bytes(b"\x89PNG cut short")
    monkeypatch.setattr(limits, "FILE_BYTES", len(tiff.getvalue()) - 1)
    results = sat.grade(dry_run=True)
    assert found(results) == [("unread_file", None, "S005")]
    assert list(results.grades.percent[:4]) == [100, 100, 0, 0]
    assert not list(sat.out.rglob(".scans")) and not results.folder.exists()


def test_each_stray_page_is_queried_with_a_picture_until_it_is_decided(sit, issued, monkeypatch):
    sat = sit()
    (page,), (other,) = sat.pages("S001"), Sitting(issued(QUIZ, "b", fake=1)).pages("S001")
    notes, corner = Image.new("L", page.size, 255), sat.pages("S002")[0].crop((0, 0, 800, 1200))
    blank, large = notes.copy(), notes.resize((2400, 2400))
    ImageDraw.Draw(notes).line((300, 300, 900, 700), 0, 5)
    monkeypatch.setattr(files, "MOST_PIXELS", 5_000_000)
    sat.scan("pile.pdf", page, blank, notes, other, corner, large, page.crop((0, 0, 800, 1200)))
    results = sat.grade()
    assert sorted(found(results), key=lambda each: each[1]) == [
        *(("unknown_page", 3, ""), ("other_exam", 4, "")),
        *(("unreadable_page", 5, "S002"), ("oversize_page", 6, "")),
    ]
    assert all(Image.open(results.folder / query.image).format == "PNG" for query in results.queries)
    assert standing(results, "S001") == (100, "graded") and standing(results, "S002")[1] == "review"
    working, *rest = (query.facts["tag"] for query in results.queries)
    sat.adjust(("S001", "", "assign", working), ("", "", "discard", " ".join(rest)))
    assert not sat.grade().queries and (results.folder / "pictures/S001/working-1.png").exists()
    sat.adjust(("", "", "discard", "page 3"))
    with pytest.raises(vibexam.InputError, match="row 2: 'page 3' is not a page"):
        sat.grade()


def test_a_page_scanned_twice_is_no_query_but_one_that_differs_is(sit):
    sat = sit()
    (page,) = sat.pages("S001")
    sat.scan("a.pdf", page, copied(page, np.random.default_rng(0)))
    assert not sat.grade().queries
    sat.scan("b.pdf", *sat.pages("S001", q1b=["1000"]))
    (query,) = sat.grade().queries
    assert (query.kind.name, query.facts["labels"]) == ("differing_pages", "1b")
    sat.adjust(("", "", "discard", query.facts["tag"]))
    assert standing(sat.grade(), "S001") == (100, "graded")


def test_the_markers_box_on_a_scanned_page_gives_a_written_parts_marks(sit):
    sat = sit(QUIZ.replace("\n]", '\n{ topic = "influence", kind = "written", marks = 5 }]'), fake=3)
    (label,) = (k for k, _, part in sat.record.paper("S001").parts() if part.kind == "written")
    boxes = {"S001": ["3.5"], "S002": ["25"], "S003": []}
    sat.scan("a.pdf", *(page for id, box in boxes.items() for page in sat.pages(id, **{f"q{label}": box})))
    results = sat.grade()
    assert list(results.answers.query("part == @label").marks.fillna(0)) == [3.5, 0, 0]
    assert [(q.kind.name, q.student_id) for q in results.queries] == [
        ("impossible_mark", "S002"),
        ("written", "S003"),
    ]


def test_a_missing_page_waits_for_a_scan_or_for_typed_answers(sit):
    sat = sit(TWO_PAGES, fake=1)
    sat.scan("a.pdf", sat.pages("S001")[0])
    (query,) = sat.grade().queries
    assert (query.kind.name, query.student_id, query.parts) == ("missing_page", "S001", ("3b",))
    key = sat.record.paper("S001").problems[2].parts[1].answer
    (sat.inbox / "typed.csv").write_text(f'student_id,1b,3b\nS001,,"{key}"\n')
    assert standing(sat.grade(), "S001") == (100, "graded")
    (sat.inbox / "typed.csv").write_text(f'student_id,1b,3b\nS001,5,"{key}"\n')
    assert [query.kind.name for query in sat.grade().queries] == ["unordered_attempts"]


def test_an_empty_sheet_and_one_of_a_replaced_paper_are_queried(sit, monkeypatch):
    sat = sit()
    empty = printed_pages((sat.out / "handout/sheets/S001.pdf").read_bytes())
    with monkeypatch.context() as patch:
        patch.setattr("vibexam.exams.paper.Paper.code", "older")
        sat.scan("a.pdf", *empty, *sat.pages("S002"))
    assert found(sat.grade()) == [("replaced_sheet", 2, "S002"), ("empty_sheet", 1, "S001")]


def test_in_sets_a_doubtful_id_is_given_to_nobody_until_it_is_assigned(sit):
    sat = sit(QUIZ.replace('given = { n = 3 }, ask = ["mode_1", ', "ask = ["), sets=2)
    (sure,), (doubtful,) = sat.pages("A", "0042"), sat.pages("B", "0042")
    column = student_geometry(sat.record.plan, "B").id_grid.entries[3]
    Pen(doubtful, np.random.default_rng(0)).fill(column.cells[8].box)
    sat.scan("a.pdf", sure, doubtful)
    results = sat.grade()
    assert found(results) == [("doubtful_id", 2, "")] and list(results.grades.student_id) == ["0042"]
    sat.adjust(("0047", "", "assign", results.queries[0].facts["tag"]))
    grades = sat.grade().grades
    assert grades[["student_id", "set", "percent"]].to_numpy().tolist() == [
        ["0042", "A", 100],
        ["0047", "B", 100],
    ]


def test_the_cache_may_be_damaged_and_the_exam_read_only(sit, monkeypatch):
    sat = sit()
    sat.scan("a.pdf", *sat.pages("S001"))
    sat.grade()
    (kept,) = (sat.out / "instructor/.scans").iterdir()
    kept.write_bytes(damaged := kept.read_bytes()[:-9])
    monkeypatch.setattr("os.access", lambda *_: False)
    assert standing(sat.grade(out=sat.root / "elsewhere"), "S001") == (100, "graded")
    monkeypatch.delattr(reading, "read_image")
    assert standing(sat.grade(out=sat.root / "elsewhere"), "S001") == (100, "graded")
    assert kept.read_bytes() == damaged


def test_an_exam_with_no_sheets_says_so(sit):
    sat = sit(QUIZ.replace("scannable = true", ""), fake=1)
    with pytest.raises(vibexam.InputError, match="scannable = true"):
        vibexam.simulate(sat.out, sat.root / "scans.pdf")
    sat.scan("a.pdf", Image.new("L", (99, 99)))
    with pytest.raises(vibexam.InputError, match="Type its answers"):
        sat.grade()
    Image.new("L", (99, 99)).save(sat.root / "photo.jpg")
    with pytest.raises(vibexam.InputError, match="this is a picture"):
        sat.grade(sat.root / "photo.jpg")
