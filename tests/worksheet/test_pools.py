"""Pools and written questions, as an instructor writes them."""

import re
from collections import Counter
from pathlib import Path

import pytest
from PIL import Image

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.check import check_template
from vibexam.worksheet.blocks import Equation, Picture, Text
from vibexam.worksheet.draw import draw
from vibexam.worksheet.question_files.loading import load
from vibexam.worksheet.request import Request

TOPIC = "topic = 'damping'\n"
SCALING = "[[scaling]]\nquestion = 'Q?'\nright = 'a'\nwrong = ['b', 'c']\nreason = 'r'\n"
WRITTEN = TOPIC + "question = 'Q?'\nanswer = 'A.'\n[[scheme]]\npoint = 'P'\nmarks = 2\n"


def statements(true, false, paired=False):
    return "".join(
        f"[[statement]]\n{truth} = '{truth} {n}'\nreason = 'why {n}'\n" + f"group = 'g{n}'\n" * paired
        for truth, count in (("true", true), ("false", false))
        for n in range(count)
    )


POOL = TOPIC + statements(3, 3)


@pytest.fixture
def loaded(tmp_path):
    def loaded(text, name="own.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return load(tmp_path / name)

    return loaded


def part(template, student="", form=None, repeat=0, seed="s"):
    request = Request(seed, str(student), str(repeat), {"form": form} if form else {}, repeat=repeat)
    return draw(template, request).parts[0]


def test_the_examples_in_the_manual_work(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "reference" / "pools.md").read_text("utf-8")
    for language, code in re.findall(r"```(\w+)\n(.*?)```", manual, re.DOTALL):
        (tmp_path / (code.split()[1] if language == "toml" else "rig.py")).write_text(code, "utf-8")
    Image.new("RGB", (300, 200), "grey").save(tmp_path / "rig.png")
    own = Bank([tmp_path]).own
    kinds = {id: template.kind for id, template in own.items()}
    assert kinds == {"mounts": "concept", "rig-test": "written", "rig-frequency": "computed"}
    for template in own.values():
        assert not check_template(template, 8).faults
    written = draw(own["rig-test"], Request("s", marks=6))
    assert [type(block) for block in (*written.statement, *written.solution)] == [
        Picture,
        Text,
        Equation,
        Text,
    ]
    assert [marks for _, marks in written.parts[0].scheme] == [4, 2]
    assert draw(own["rig-frequency"], Request("s")).statement[1].data == written.statement[0].data


@pytest.mark.parametrize(
    ("entries", "forms"),
    [
        (statements(1, 3), {"which-true", "select-all"}),
        (statements(3, 1), {"which-false", "select-all"}),
        (statements(2, 2), {"select-all"}),
        (SCALING, {"scaling"}),
        (statements(4, 4, paired=True) + SCALING, {"which-true", "which-false", "select-all", "scaling"}),
    ],
)
def test_only_forms_that_can_be_filled_are_drawn(loaded, entries, forms):
    (template,) = loaded(TOPIC + entries)
    assert {draw(template, Request(str(seed))).given["form"] for seed in range(60)} == forms


def test_a_form_that_cannot_be_filled_is_refused(loaded):
    with pytest.raises(InputError, match="'form' cannot be 'scaling'"):
        part(*loaded(POOL), form="scaling")


@pytest.mark.parametrize("form", ["which-true", "which-false", "select-all"])
@pytest.mark.parametrize("pairs", [4, 7])
def test_the_key_is_right_and_a_group_never_shares_a_question(loaded, form, pairs):
    (template,) = loaded(TOPIC + statements(pairs, pairs, paired=True))
    for student in range(40):
        asked = part(template, student, form, repeat=student % 4)
        truths, groups = zip(*(option.text.split() for option in asked.options), strict=True)
        assert len(set(groups)) == 4
        assert [o.right for o in asked.options] == [(t == "true") != (form == "which-false") for t in truths]
        assert all(o.why.endswith(f"why {n}") for o, n in zip(asked.options, groups, strict=True))
        assert len(asked.answer) == 1 or form == "select-all"


def test_every_set_of_letters_is_as_likely_in_select_all(loaded):
    (template,) = loaded(POOL)
    answers = Counter(part(template, student, "select-all").answer for student in range(1400))
    assert len(answers) == 14
    assert 65 < min(answers.values()) <= max(answers.values()) < 135


def test_a_paper_repeats_nothing_while_the_pool_lasts(loaded):
    scalings = "".join(SCALING.replace("Q?", f"Q{n}?").replace("'a'", f"'a{n}'") for n in range(2))
    (template,) = loaded(TOPIC + statements(12, 12, paired=True) + scalings)
    for seed in map(str, range(60)):
        options = [o.text for n in range(4) for o in part(template, 1, repeat=n, seed=seed).options]
        dealt = [text for text in options if text not in "bc"]
        assert len(set(dealt)) == len(dealt)


def test_braces_are_literal(loaded):
    (template,) = loaded(WRITTEN.replace("'Q?'", "'''{m} is\na set.\n\nIs {form}?'''").replace("A.", "{m=}"))
    problem = draw(template, Request("s"))
    assert (problem.statement, problem.parts[0].prompt) == ((Text("{m} is a set."),), "Is {form}?")
    assert problem.solution == (Text("{m=}"),)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad_is_read(loaded, encoding):
    (template,) = loaded(WRITTEN.replace("Q?", "ζ?").replace("\n", "\r\n"), "My_first one.toml", encoding)
    assert (template.id, part(template).prompt) == ("my-first-one", "ζ?")


def test_proper_escapes_in_double_quotes_are_read(loaded):
    (template,) = loaded(WRITTEN.replace("'Q?'", r'"One.\n\nthen \"$\\theta$\" \u03b6"  # "\beta"'))
    assert part(template).prompt == r'then "$\theta$" ζ'


@pytest.mark.parametrize(
    "text",
    [
        'title = "Midterm"\n[[question]]\ntopic = "damping"\ncount = 2\n',
        'title = "Final"\n[[section]]\nanswer_any = 1\n[[section.question]]\ntemplate = "x"\n',
        (Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"),
        "",
    ],
    ids=["exam", "sections", "pyproject", "empty"],
)
def test_other_files_are_passed_over(loaded, text):
    assert loaded(text) == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (statements(3, 3), "'topic' is missing"),
        (POOL.replace("topic", "Topic"), "Did you mean 'topic'"),
        (statements(3, 3).replace("statement", "item"), "no key 'item'"),
        (POOL.replace("[[statement]]", "[[statements]]"), "Did you mean 'statement'"),
        (statements(3, 3).replace("statement", "question"), "'topic' is missing"),
        (TOPIC + "[[question]]\ntext = 'Q?'", "there is no question"),
        ("qestion = 'Q?'", "Did you mean 'question'"),
        (POOL + "level = 2", "statement 6: there is no key 'level'.*above the first"),
        (POOL.replace("reason = 'why 1'\n", "", 1), "statement 2: 'reason' is missing"),
        (POOL + "true = 'both'", "statement 6: a statement is true or false"),
        (POOL.replace("'true 0'", "true"), "statement 1: 'true' must be text"),
        (POOL.replace("false 2", "true 0"), "statement 6: an earlier statement"),
        (TOPIC + statements(5, 0), "cannot fill a question"),
        (TOPIC + statements(3, 3, paired=True), "no two of one group"),
        (TOPIC + "[statement]\ntrue = 'x'", r"\[\[statement\]\], in double brackets"),
        (POOL.replace("'true 0'", r'"$\omega$"'), r"line 3: \\omega is lost.*single quotes"),
        (POOL.replace("'true 0'", r'"$\theta$"'), r"line 3: \\theta is lost"),
        (POOL.replace("'true 0'", '"""\n$$\\nu$$"""'), r"line 4: \\nu is lost"),
        (POOL.replace("true 0", "Holzer's"), "line 3.*apostrophe"),
        (POOL.replace("true 0", "costs $5"), r"statement 1: 'true' has a \$ without its pair"),
        (POOL.replace("true 0", "2*k"), r"has a \* without its pair"),
        ("level = 4\n" + POOL, "1, 2 or 3"),
        (POOL.replace("damping", "a/b"), "'topic' is 'a/b'"),
        ("answer = 'A'\n" + POOL, "a file of its own"),
        (TOPIC + SCALING.replace("'c'", "'a'"), "scaling 1: two options are the same"),
        (TOPIC + SCALING.replace("['b', 'c']", "[]"), "from 1 to 7"),
        (TOPIC + SCALING.replace("['b', 'c']", "[1, 2]"), "a list of texts"),
        (WRITTEN.replace("2", "0"), "scheme 1: 'marks' must be a number above zero"),
        (WRITTEN.partition("[[")[0], "no marking scheme"),
        (WRITTEN.replace("answer = 'A.'", ""), "'answer' is missing"),
        ("picture = 'gone.png'\n" + WRITTEN, "picture: .*gone.png: there is no such picture"),
        ("picture = { path = 'a.png' }\n" + WRITTEN, "picture: there is no key 'path'"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_slip_is_named_with_its_place(loaded, text, message):
    with pytest.raises(InputError, match=rf"own\.toml.*{message}"):
        loaded(text)


def test_another_encoding_is_named(loaded):
    with pytest.raises(InputError, match="not in UTF-8"):
        loaded(WRITTEN.replace("Q?", "90°?"), encoding="cp1252")


def scaling(*wrong):
    return TOPIC + SCALING.replace("['b', 'c']", repr(list(wrong)))


@pytest.mark.parametrize(
    "last",
    [
        ["All of the above."],
        ["*none of these*"],
        ["Both of the above", "Neither of the above"],
        ["All three of the above are true", "None of the above options is correct."],
    ],
)
def test_an_option_about_the_rest_stays_last(loaded, last):
    (pool,) = loaded(scaling(*last[::-1], "All of the mass moves", "None of them move"))
    orders = [[option.text for option in part(pool, student).options] for student in range(20)]
    assert all(order[3:] == last for order in orders) and len({order[0] for order in orders}) == 3


@pytest.mark.parametrize(
    ("options", "objects"),
    [
        (["Both A and B", "It falls"], True),
        (["(a) and (c) only.", "It falls"], True),
        (["A, B and C", "It falls"], True),
        (["Same as option B", "It falls"], True),
        (["Both A and B", "A only"], False),
        (["Both A and B", "Rotor B"], False),
        (["A mass and a spring", "Rotors A and B turn together"], False),
    ],
)
def test_an_option_that_names_others_by_letter_is_objected_to(loaded, options, objects):
    (pool,) = loaded(scaling(*options))
    assert any("by letter" in each for each in draw(pool, Request("s")).warnings) == objects
    assert bool(check_template(pool, 3).faults) == objects


def test_a_statement_about_the_rest_is_objected_to(loaded):
    (pool,) = loaded(POOL.replace("'false 0'", "'None of the above.'"))
    assert "cannot be one" in draw(pool, Request("s")).warnings[0]
