"""Solutions work what was asked, and are set close without losing or overlapping anything."""

from itertools import combinations

import pytest

from vibexam.documents.elements import Close
from vibexam.documents.pdf.layout import Column
from vibexam.documents.printing import problems_pdf
from vibexam.figures.shapes import Figure
from vibexam.kit import template
from vibexam.worksheet.blocks import Equation, Table, Text
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Request


@template("branches", topic="test")
def branches(q):
    x = q.given("x", "", [3])
    q.note("opening")
    q.heading("First")
    q.note("to a")
    a = q.step("a", 2 * x)
    q.show(lambda: Figure(10, 10, (), "of a"))
    q.heading("Second")
    q.note("to b and c")
    b = q.step("b", a + 1)
    c = q.step("c", x + 2)
    q.heading("Third")
    d = q.step("d", 7 * x, show=False)
    q.show(Table(("d",), (("21",),), "finds d"))
    q.note("to e")
    e = q.step("e", d + 1)
    q.note("closing")
    for each in (a, b, c, d, e):
        q.ask(each)


def outline(ask):
    def name(block):
        if isinstance(block, Equation):
            return block.sides[0]
        return getattr(block, "text", "") or getattr(block, "caption", "") or block.description

    return ", ".join(map(name, draw(branches, Request("1", ask=ask)).solution))


WHOLE = "opening, First, to a, a, of a, Second, to b and c, b, c, Third, finds d, to e, e, closing"


@pytest.mark.parametrize(
    ("ask", "kept"),
    [
        (None, WHOLE),
        (list("edcba"), WHOLE),
        (["a"], "opening, First, to a, a, of a"),
        (["b"], "opening, First, to a, a, of a, Second, to b and c, b"),
        (["c"], "opening, Second, to b and c, c"),
        (["d"], "opening, Third, finds d"),
        (["e"], "opening, Third, finds d, to e, e"),
    ],
)
def test_a_narrowed_question_works_only_what_it_asks(ask, kept):
    assert outline(ask) == kept


def mixture(samples):
    """Blocks of every kind and width, each with a word of its own."""
    for n in range(24):
        yield [
            Text(f"word{n}. " + "And more. " * (n % 7 * 4)),
            Equation(("x", " + ".join(["12"] * (1 + n % 5 * 6)), "3"), f"word{n}."),
            Table(("", "b"), (("Row heading", "1234 " * (n % 4 * 4)),) * 3, f"word{n}.", True),
            Table(("", "b"), (("Row heading", "5"),) * 3, f"word{n}.", True),
            samples.figure(f"word{n}.", 120 + 14 * n, 30 + 6 * n),
        ][n * n % 7 % 5 if n % 3 else n % 5]


def test_close_setting_loses_and_repeats_nothing(samples):
    problem = Problem("t", "T", "t", 1, (samples.number("1", 2.0),), solution=tuple(mixture(samples)))
    text = " ".join(samples.pages(problems_pdf("All", [problem])))
    assert [text.count(f"word{n}.") for n in range(24)] == [1] * 24


def test_things_side_by_side_do_not_overlap(samples):
    shared = 0
    for row in Column(480, {}).rows([Close(tuple(mixture(samples)))]):
        assert row.x + row.box.width <= 532.1
        areas = [(x, x + b.width, y - b.depth, y + b.height) for x, y, b in row.box.children]
        shared += len(areas) == 2
        for a, b in combinations(areas, 2):
            assert min(a[1], b[1]) - max(a[0], b[0]) < 0.1 or min(a[3], b[3]) - max(a[2], b[2]) < 0.1
    assert shared > 5


def test_a_prompt_and_its_answer_are_printed_once(samples):
    text = " ".join(samples.pages(problems_pdf("Once", samples.problems()[2:3])))
    assert (text.count("Which is the natural frequency?"), text.count("7 Hz")) == (1, 1)
