"""Reading an exam file, and planning an exam from it."""

import re
from importlib.resources import files
from pathlib import Path

import pytest

from vibexam import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.planning import Planner
from vibexam.worksheet.draw import draw

TITLE = 'title = "Quiz"\n'
QUESTION = '[[question]]\ntemplate = "dunkerley-shaft"\n'
TOPIC = '[[question]]\ntopic = "damping"\n'


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "exam.toml").write_bytes(text.encode(encoding))
        return Planner(tmp_path / "exam.toml")

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_as_notepad_saves_it(read, encoding, newline):
    assert read(f'title = "Prüfung"\n{QUESTION}'.replace("\n", newline), encoding).file.title == "Prüfung"


def test_as_word_types_it(read):
    file = read(f'title\u00a0= “O’Neil’s quiz”\ncourse = "The “hard” one"\npage = ‘letter’\n{QUESTION}').file
    assert (file.title, file.course, file.page) == ("O’Neil’s quiz", "The “hard” one", "Letter")


def test_a_code_page_is_not_guessed(read):
    with pytest.raises(InputError, match=r"line 2: .*UTF-8"):
        read(f'{TITLE}course = "Mécanique"\n{QUESTION}', "cp1252")


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("date = 2027-03-05", "5 March 2027"),
        ("date = 2027-03-05T09:30:00", "5 March 2027, 09:30"),
        ('date = "05/03/27"', "05/03/27"),
        ('tolerance = "2%"', 0.02),
        ('tolerance = "±0,5 %"', 0.005),
        ("tolerance = 0.02", 0.02),
        ('negative = "1/3"', 1 / 3),
        ("follow_through = 0", 0),
        ("seed = 7", "7"),
        ('instructions = """\nOne.\n\nTwo.\n"""', ["One.", "Two."]),
    ],
)
def test_values(read, line, value):
    assert getattr(read(f"{TITLE}{line}\n{QUESTION}").file, line.split()[0]) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (QUESTION, "title: it is missing"),
        (TITLE, "there are no questions"),
        ("title = Quiz", "line 1: .*quotes"),
        ('title = "Quiz', "line 1: .*Close the quotes"),
        (TITLE + TITLE, "line 2: .*given twice"),
        (TITLE + "[question]\n[question]", "line 3: .*double brackets"),
        (TITLE + "date = 15/03/2027", "line 2: .*date in quotes"),
        (TITLE + "negative = 0,25", "line 2: .*decimal point"),
        (TITLE + "negative = 1/4", "line 2: .*a fraction"),
        (TITLE + "fillable = True", "line 2: .*lower case"),
        (TITLE + "course: ME 340", "line 2: .*key = value"),
        (TITLE + "given = { m = 2 kg }", "line 2: .*on one line"),
        (TITLE + 'instructions = [\n"a"\n"b"]', "line 4: .*commas"),
        ('titel = "Quiz"\n' + QUESTION, "titel: .*Did you mean 'title'"),
        (TITLE + QUESTION + QUESTION + "mark = 2", "question 2, mark: .*Did you mean 'marks'"),
        (TITLE + QUESTION + 'duration = "1 h"', "duration: .*above the first"),
        (TITLE + "duration = 90\n" + QUESTION, 'duration: .*"90 minutes"'),
        (TITLE + "tolerance = 2\n" + QUESTION, 'tolerance: .*"2%"'),
        (TITLE + "tolerance = 0.5\n" + QUESTION, 'tolerance: .*"0.5%"'),
        (TITLE + "tolerance = 0\n" + QUESTION, "not a tolerance"),
        (TITLE + "tolerance = nan\n" + QUESTION, "not a tolerance"),
        (TITLE + "negative = -0.25\n" + QUESTION, "negative: .*0 to 1"),
        (TITLE + 'negative = "1/0"\n' + QUESTION, "negative: .*0 to 1"),
        (TITLE + 'banks = ["C:\\Users"]\n' + QUESTION, "line 2: .*Write /"),
        (TITLE + 'banks = "absent"\n' + QUESTION, "banks: .*no such folder"),
        (TITLE + '[question]\ntemplate = "x"', r"\[\[question\]\]"),
        (TITLE + QUESTION + "marks = 0", "marks: it is 0"),
        (TITLE + QUESTION + "marks = true", "marks: it must be a number"),
        (TITLE + QUESTION + 'format = "choices"', "format: .*Did you mean 'choice'"),
        (TITLE + QUESTION + 'topic = "damping"', "question 1: give either"),
        (TITLE + QUESTION + "level = 1", "'level' goes only with 'topic'"),
        (TITLE + TOPIC + "given.m = 1", "'given' goes only with 'template'"),
        (TITLE + TOPIC + "level = 4", "level.*Choose from: 1, 2, 3"),
        (TITLE + TOPIC.replace("damping", "dampin"), "question 1, topic: .*Did you mean 'damping'"),
        (TITLE + QUESTION.replace("ley", "ly"), "question 1, template: .*Did you mean 'dunkerley-shaft'"),
        (
            TITLE + TOPIC + QUESTION + 'given.support = "cantilevr"',
            "question 2, given.support: .*'cantilever'",
        ),
        (TITLE + QUESTION + 'given.L = "2 kg"', "question 1, given.L: "),
        (TITLE + QUESTION + "given.L = 2027-01-01", "question 1, given.L: "),
        (TITLE + QUESTION + 'ask = ["omega_N"]', "question 1, ask: .*Did you mean 'omega_n'"),
        (TITLE + "[[section]]\n" + QUESTION, r"section 1: .*\[\[section.question\]\]"),
        (TITLE + "[[section]]\nanswer_any = 2\n[[section.question]]\ntopic = 'damping'", "answer_any is 2"),
        (TITLE + TOPIC + "count = 1000000000", "count: .*at most 200"),
        (TITLE + (TOPIC + "count = 150\n") * 2, "300 questions"),
        pytest.param(TITLE + "#" * 300_000, "at most 200 kB", id="large"),
        pytest.param("title = " + "[" * 5000, "nested", id="deep"),
    ],
)
def test_a_mistake_is_named(read, text, message):
    with pytest.raises(InputError, match=rf"exam\.toml.*{message}"):
        read(text).plan("seed")


def test_a_topic_gives_distinct_templates_while_they_last(read):
    ids = sorted(each.id for each in Bank().templates("influence") if each.kind == "computed")
    topic = f'[[question]]\ntopic = "influence"\ncount = {2 * len(ids) - 1}\n'
    plan = read(f'{TITLE}{topic}[[question]]\ntemplate = "{ids[0]}"').plan("seed")
    drawn = [question.template for question in plan.questions]
    assert sorted(drawn[: len(ids) - 1]) == ids[1:] and sorted(drawn) == sorted(2 * ids)
    assert sorted(question.repeat for question in plan.questions) == sorted([0, 1] * len(ids))


def test_a_topic_is_drawn_by_level_and_form(read):
    planner = read(f'{TITLE}{TOPIC}level = 1\n[[question]]\ntopic = "free-vibration"\nformat = "symbolic"')
    plans = [planner.plan(str(seed)) for seed in range(6)]
    easy, symbolic = ({plan.questions[n].template for plan in plans} for n in (0, 1))
    assert len(easy) > 1 and {Bank().get(id).level for id in easy} == {1}
    assert all(Bank().get(id).symbols for id in symbolic) and plans[0].questions[1].symbolic


def test_sections_and_tags(read):
    planner = read(
        f"""{TITLE}tolerance = "3%"
        [[section]]
        question = [{{ topic = "damping", marks = 4, outcome = "CO1", bloom = "L2", tolerance = "derived" }}]
        [[section]]
        answer_any = 2
        question = [{{ topic = "damping", count = 2, marks = 10 }}, {{ topic = "damping", marks = 6 }}]
        """
    )
    plan = planner.plan("seed")
    assert [slot.section for slot in plan.exam.slots] == [0, 1, 1, 1] and plan.exam.total == 24
    assert (plan.exam.slots[0].outcome, plan.exam.slots[0].bloom) == ("CO1", "L2")
    assert [question.tolerance for question in plan.questions] == [None, 0.03, 0.03, 0.03]
    assert "6 to 10 marks" in next(planner.doubts(plan.exam))


def test_the_formula_sheet_is_for_the_papers_topics(read):
    def sheet(*topics):
        questions = "".join(f'[[question]]\ntopic = "{topic}"\n' for topic in topics)
        return read(f"{TITLE}formula_sheet = true\n{questions}").plan("seed").exam.formula_sheet

    damping, holzer, both = sheet("damping"), sheet("holzer"), sheet("damping", "holzer")
    assert set(damping) != set(holzer) and sorted(both, key=repr) == sorted({*damping, *holzer}, key=repr)


def test_the_manuals_examples_work(read):
    manual = (Path(__file__).parents[2] / "docs" / "exams.md").read_text("utf-8")
    examples = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    files = [text if text.startswith("title") else f'title = "Quiz"\n{text}' for text in examples]
    assert [len(read(text).plan("seed").questions) for text in files] == [3, 1, 3]


def test_the_gate_paper_takes_no_marks_off_a_select_all_question():
    planner = Planner(files("vibexam.exams") / "ready" / "gate.toml")
    for seed in "abcdef":
        for question in planner.plan(seed).questions[:4]:
            problem = draw(planner.bank.get(question.template), question.request(seed, "1"), solution=False)
            assert not problem.parts[0].select_all


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        *(
            (f"date={day}", "date = 2027-03-15")
            for day in ("15/03/2027", "15.3.27", "March 15", "2027-15-03")
        ),
        ("negative = 0,25", "decimal point"),
        ("negative = 1/4", "a fraction"),
    ],
)
def test_unquoted_values_get_the_advice_that_fits(read, line, fix):
    with pytest.raises(InputError, match=fix):
        read(line)
