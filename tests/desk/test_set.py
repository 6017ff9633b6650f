import io
import re
import tomllib
from html import unescape

import pypdf
import pytest
from PIL import Image

import vibexam
from vibexam.exams.record import Record

SET, BANK = "/exam/test/set/", "/exam/test/bank/"
START = """\
title = "Test"  # mine

[[question]]
template = "damping-ratio"
given = { c = 900 }  # in SI
"""


class Editor:
    def __init__(self, tab, file):
        self.tab, self.file = tab, file

    def seen(self):
        return re.search(r'data-seen="(\w+)"', self.tab.get(SET).text)[1]

    def post(self, action="", **fields):
        return self.tab.post(SET + action, {"seen": self.seen(), **fields})

    def fill(self, at=0, **fields):
        return self.post(at=at, **{name.replace("__", "."): value for name, value in fields.items()})

    def own(self, text, name="buoy", **more):
        seen = self.tab.form(BANK + "own", "Save")[1]["seen"]
        return self.tab.post(BANK + "own", {"text": text, "name": name, "seen": seen, **more})

    def words(self, view="paper"):
        pages = pypdf.PdfReader(io.BytesIO(self.tab.get(f"{SET}{view}.pdf").data)).pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())

    @property
    def data(self):
        return tomllib.loads(self.file.read_text("utf-8"))


@pytest.fixture
def editor(tmp_path, open_desk):
    (root := tmp_path / "desk").mkdir()
    (root / "test.toml").write_text(START)
    return Editor(open_desk(root), root / "test.toml")


@pytest.fixture
def example(editor):
    return unescape(re.search(r"(?s)<textarea[^>]*>(.*)</textarea>", editor.tab.get(BANK + "own").text)[1])


def png():
    Image.new("RGB", (60, 20), "navy").save(data := io.BytesIO(), "PNG")
    return data.getvalue()


def test_the_previewed_structure_is_the_one_that_is_issued(editor):
    for topic in ("dunkerley", "free-vibration", "two-degrees"):
        editor.tab.post(BANK, topic=topic)
    editor.tab.get(SET)
    previewed = editor.tab.app.extensions["desk"].editors[editor.file].preview()[1]
    editor.tab.post("/exam/test/issue/sets", sets=1)
    assert "This exam has been issued" in editor.tab.text(SET)
    record = Record.open(editor.file.parent / "output/test")
    assert (record.seed, record.exam.slots) == (previewed.plan.seed, previewed.plan.exam.slots)

    editor.fill("", follow_through="50%")
    assert "your change is not in force yet" in editor.tab.text(SET)
    editor.fill(marks="7")
    assert "question 1 would have other marks" in editor.tab.text(SET)


def test_boxes_reach_the_file_and_the_paper_and_comments_stay(editor):
    assert 'value="900 N s/m"' in editor.tab.get(SET + "?at=0").text.replace("·", " ")
    editor.fill(marks="2,5", ask=["", "zeta", "c_c"], value__m="20 or 30", value__k="5 to 6 step 0.5")
    editor.fill(text='A "lathe" of {m} on {k}, with $\\zeta$ set by {c}.')
    editor.fill(
        "", title="<b>Zoë</b>", answers="scannable", large_print="007, 8", deadline="2027-03-01T12:00"
    )
    (question,) = editor.data["question"]
    assert (question["marks"], question["ask"], question["given"]) == (2.5, ["zeta", "c_c"], {"c": 900})
    assert question["range"] == {
        "m": ["20 kg", "30 kg"],
        "k": {"from": "5 kN/m", "to": "6 kN/m", "step": "0.5 kN/m"},
    }
    assert (editor.data["large_print"], str(editor.data["deadline"])) == (["007", "8"], "2027-03-01 12:00:00")
    assert re.search(r'<b>Zoë</b>.*A "lathe" of [23]0 kg on (5|5.5|6) kN/m', editor.words())
    assert "<b>Zoë" not in editor.tab.get(SET).text
    assert re.findall("# .*", editor.file.read_text("utf-8")) == ["# mine", "# in SI"]
    for view in ("paper", "solution", "sheet"):
        assert editor.tab.get(f"{SET}{view}/1.png").data.startswith(b"\x89PNG")


def test_a_way_is_chosen_and_emptied_boxes_give_the_template_back(editor):
    editor.file.write_text(before := 'title = "T"\n\n[[question]]\ntemplate = "spring-mass"\n')
    editor.fill(given__m_as="W")
    editor.fill(text="It weighs {W}, on {k}.", value__W="250 N")
    assert "It weighs 250 N" in editor.words()
    editor.fill(text="", value__W="", given__m_as="")
    assert editor.file.read_text() == before


def test_a_result_that_is_worked_only_when_asked_is_offered(editor):
    editor.tab.post(BANK, template="step-response")
    assert 'name="ask" value="x"' in editor.tab.get(SET + "?at=1").text


@pytest.mark.parametrize(
    ("field", "typed", "words"),
    [
        ("marks", "ten", "not a number"),
        ("marks", "0", "at least 0.01"),
        ("value.m", "3 m", "cannot be measured in 'm'"),
        ("value.m", "1,500", "decimal point"),
        ("value.k", "9 to 2", "is empty"),
        ("text", "A {mass}.", "names no given"),
        ("text", "{m} {k} {c} $\\nope$", "typeset"),
        ("ask", "", "Tick at least one"),
        ("negative", "25", "percentage or a fraction"),
    ],
)
def test_a_fault_is_laid_at_its_box_and_nothing_is_saved(editor, field, typed, words):
    reply = editor.fill(**{field: typed}, outcome="CO1")
    assert reply["field"] == field and words in reply["error"] and ".toml" not in reply["error"]
    assert editor.file.read_text() == START
    assert [path.name for path in editor.file.parent.glob("*.*")] == ["test.toml"]


def test_an_edit_made_meanwhile_is_never_overwritten(editor):
    editor.fill(marks="3")
    seen = editor.seen()
    editor.file.write_text(theirs := START.replace("Test", "Theirs"))
    for action in ("", "remove", "undo", "logo", "text"):
        reply = editor.tab.post(SET + action, seen=seen, at=0, marks="5", text=START)
        assert "another tab or editor" in reply["error"]
    assert editor.post("undo") == {"error": "There is nothing to undo."}
    assert editor.file.read_text() == theirs


def test_undo_brings_back_a_removed_question_and_line_endings_stay(editor):
    editor.file.write_bytes(before := START.replace("\n", "\r\n").encode("utf-16"))
    editor.post("remove", at=0)
    assert editor.file.read_bytes() == b'title = "Test"  # mine\r\n'
    assert "No questions yet" in editor.tab.text(SET) and "Not issued" in editor.tab.text("/")
    editor.post("undo")
    assert editor.file.read_bytes().decode() == before.decode("utf-16")


def test_a_drawn_question_can_be_kept(editor):
    editor.tab.post(BANK, topic="isolation", level="2")
    before = editor.words()
    editor.post("keep", at=1)
    assert list(editor.data["question"][1]) == ["template"] and editor.words() == before


def test_a_broken_file_is_mended_as_text_or_in_the_form(editor):
    editor.file.write_text(START + "marks = ten\n")
    assert "line 6" in editor.tab.text(SET)
    assert editor.tab.press(SET, "Save", text=START)["location"]
    editor.file.write_text(START + 'ask = ["nothing"]\nrange = { q = [1] }\n')
    assert "The paper cannot be made" in editor.tab.text(SET)
    editor.fill(value__q="")
    editor.fill(ask="zeta")
    assert "damping ratio" in editor.words()


@pytest.mark.parametrize("line", ['banks = ["output/test/submissions"]', 'banks = ".."', 'logo = "../a.png"'])
def test_banks_and_logo_cannot_be_pointed_elsewhere(editor, tmp_path, line):
    (tmp_path / "a.png").write_bytes(png())
    assert "Here," in editor.tab.press(SET + "text", "Save", text=f"{line}\n{START}")["error"]
    editor.fill("", banks="..", logo="../a.png")
    assert editor.file.read_text() == START


def test_a_logo_is_a_picture_kept_under_a_name_of_ours(editor):
    assert editor.post("logo", logo=(io.BytesIO(b"print(1)"), "a.png"))["field"] == "logo"
    editor.post("logo", logo=(io.BytesIO(png()), "../questions/a.py"))
    assert re.fullmatch(r"logo-\w{8}\.png", editor.data["logo"])
    assert pypdf.PdfReader(io.BytesIO(editor.tab.get(SET + "paper.pdf").data)).pages[0].images
    editor.post("logo")
    assert "logo" not in editor.data


def test_an_own_question_is_saved_set_and_edited(editor, example):
    file = editor.file.parent / "questions/buoy.toml"
    assert "k_eq" in editor.own(example.replace('"n * k"', '"n * k * m"'))["error"] and not file.exists()
    assert editor.own(example)["location"] == SET + "?at=1"
    assert editor.data["banks"] == ["questions"] and "A fan of mass" in editor.words()
    assert "already" in editor.own(example)["error"]
    assert editor.tab.press(BANK + "own?name=buoy", "Save", name="buoy", text=example.replace("fan", "pump"))
    assert len(editor.data["question"]) == 2 and "A pump of mass" in editor.words()
    assert vibexam.solve("buoy", banks=[file.parent]).values["f_n"] > 0


def test_an_own_question_is_never_code_and_reads_nothing_outside(editor, example, tmp_path):
    (tmp_path / "a.png").write_bytes(png())
    for name in ("a.py", "../a", "_a", ""):
        assert "short name" in editor.own(example, name)["error"]
    for value in ('"../../a.png"', "'..\\..\\a.png'", f"{{ file = '{tmp_path}/a.png' }}"):
        assert "is not in questions/" in editor.own(f"picture = {value}\n{example}")["error"]
    assert not (editor.file.parent / "questions").exists()
    name = editor.tab.post(BANK + "own/picture", picture=(io.BytesIO(png()), "a.png"))["name"]
    assert "<img" in editor.tab.post(BANK + "own/try", text=f'picture = "{name}"\n{example}')["sample"]
