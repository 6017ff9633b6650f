"""The exam file's text under change. tomllib, which shares no code with the outline, reads the result."""

import re
import tomllib

import pytest

from vibexam.jobs.editing.outline import Block, Outline
from vibexam.jobs.setting.init import READY

ODD = """\
title = "T"  # one
instructions = '''
[[question]]
'''

# two
[[ "question" ]]  # three
template = "a"
[question.given]  # four
m = 2  # five

[[question]]
template = "b"
given.k = 3  # six
# seven
"""
LISTED = """\
title = "T"
question = [  # one
    { template = "a", given = { m = [1, 2] } },  # two, { template = "b" }
    # three
    { template = "b", text = 'x # y' }
    # four
]  # five
"""


def comments(text):
    return sorted(re.findall(r"# (?!y).*", text))


@pytest.mark.parametrize("text", [ODD, LISTED, *(path.read_text("utf-8") for path in READY.values())])
def test_data_and_comments_survive_moving_there_and_back(text):
    outline = Outline(text)
    *_, above, last = outline.blocks
    outline.move(last, above)
    assert tomllib.loads(outline.text()) != tomllib.loads(text) or above.data == last.data
    outline = Outline(outline.text())
    outline.move(*outline.blocks[-2:])
    assert tomllib.loads(outline.text()) == tomllib.loads(text)
    assert comments(outline.text()) == comments(text)


def test_a_change_touches_only_its_own_line():
    text = READY["starter"].read_text("utf-8")
    outline = Outline(text)
    outline.blocks[0].set("marks", 12)
    outline.blocks[0].set_within("given", "n", 2)
    assert outline.text() == text.replace("10", "12", 1).replace('"cantilever" }', '"cantilever", n = 2 }')


def test_a_question_takes_its_comments_and_tables_into_a_section():
    outline = Outline(ODD)
    first, second = outline.blocks
    first.set("marks", 3)
    first.set_within("given", "c", "4 N s/m")
    second.set_within("given", "m", 1)
    outline.start_section(second)
    assert tomllib.loads(outline.text())["section"] == [
        {"title": "Part A", "question": [{"template": "a", "marks": 3, "given": {"m": 2, "c": "4 N s/m"}}]},
        {"title": "Part B", "question": [{"template": "b", "given": {"k": 3, "m": 1}}]},
    ]
    assert "# two\n[[section.question]]  # three" in outline.text()
    assert comments(outline.text()) == comments(ODD)


def test_sections_move_whole_and_never_stay_empty_or_ask_for_too_many():
    outline = Outline('title = "T"\n')
    a, b, c = (Block.of("question", template=name) for name in "abc")
    for each in a, b, c:
        outline.add(each)
    second = outline.start_section(b)
    first = outline.blocks[0]
    second.set("answer_any", 2)
    outline.move(second, first)
    assert outline.blocks == [second, b, c, first, a]
    outline.move(c, outline.neighbour(c, 1))
    assert outline.blocks == [second, b, first, c, a] and "answer_any" not in second.data
    assert outline.neighbour(b, -1) is None
    outline.remove(b)
    assert outline.blocks == [first, c, a]
    outline.remove(first)
    assert tomllib.loads(outline.text()) == {"title": "T", "question": [{"template": "c"}, {"template": "a"}]}
