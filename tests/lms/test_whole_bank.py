"""Every template, in every form, read back and answered on each platform."""

import html
import re
from random import Random

import pytest

from tests.lms import canvas_reader, moodle_reader
from vibexam.exams.bank import Bank
from vibexam.exams.paper import Exam, Rules, Slot, part_labels
from vibexam.figures.shapes import Figure
from vibexam.lms.canvas import Canvas
from vibexam.lms.entries import is_sharp, normalised
from vibexam.lms.moodle import Moodle
from vibexam.units import unit
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.blocks import Picture
from vibexam.worksheet.draw import work
from vibexam.worksheet.replays import by_hand
from vibexam.worksheet.request import Request

CREDIT = 0.25


@pytest.mark.parametrize("template", Bank().templates(), ids=lambda template: template.id)
def test_keys_are_inside_mistakes_outside_and_images_present(template):
    forms = [{}, {"choice": True}, {"symbolic": True}][
        : 1 + (template.kind == "computed") + bool(template.symbols)
    ]
    for form in forms:
        check(template, "1", **form)


def check(template, seed, **form):
    draws = (work(template, Request(seed, str(student), "1", **form)) for student in range(60))
    worked, problem = next((w, p) for w in draws if is_sharp(normalised(p := w.problem())))
    marks = tuple(part.marks for part in problem.parts)
    slot = Slot(1, template.id, template.topic, template.title, part_labels(1, len(marks)), marks)
    exam = Exam("Test", (slot,), rules=Rules(mistake_credit=CREDIT))
    hands = [by_hand.answers(worked, habit, Random(1), {}) for habit in by_hand.HABITS]
    fair = {
        part.name: [part.values, part.low, part.high][: 1 if part.mode else 3]
        + [hand[part.name] for hand in hands if accepts(part, hand[part.name])]
        for part in problem.parts
        if part.values
    }
    checks = [(Moodle(exam), on_moodle), (Canvas(exam), on_canvas)]
    for platform, answered in checks:
        answered(platform.package([platform.convert(slot, [normalised(problem)])]), problem, fair)


def typed(part, values):
    """What a student types: every entry, or a mode shape over its first entry, which is given."""
    return [v / row[0] for row in part.rows(tuple(values)) for v in row[1:]] if part.mode else list(values)


def count(part):
    return 1 if part.kind in ("choice", "written") else len(typed(part, part.values))


def right(part):
    return [place for place, option in enumerate(part.options) if option.right]


def images(problem):
    return sum(isinstance(block, Figure | Picture) for block in (*problem.statement, *problem.solution))


def on_moodle(data, problem, fair):
    (question,) = [each for questions in moodle_reader.read(data).values() for each in questions]
    assert question.images == images(problem)
    assert all(constant.rpartition("$")[2] in question.text for constant in problem.constants)
    fields = iter(question.fields)
    for part in problem.parts:
        if part.kind == "written":
            assert (question.kind, question.worth) == ("essay", part.marks) and "scheme" in question.grader
            continue
        own = [next(fields) for _ in range(count(part))]
        assert sum(each.weight for each in own) / question.worth == pytest.approx(part.marks / problem.marks)
        if part.kind == "choice":
            assert own[0].ticked(right(part)) == pytest.approx(1)
            for place in set(range(len(part.options))) - set(right(part)):
                assert own[0].ticked([place, *right(part) * part.select_all]) <= CREDIT
            continue
        assert "three significant figures" in question.text
        for values in fair[part.name]:
            assert all(f.match(v).share == 1 for f, v in zip(own, typed(part, values), strict=True))
        for mistake in part.mistakes:
            found = [f.match(v) for f, v in zip(own, typed(part, mistake.values), strict=True)]
            missed = [each for each in found if each.share < 1]
            assert missed and all(each.share == CREDIT and each.feedback for each in missed)
            assert not any("\\" in html.unescape(each.feedback) for each in missed)
    assert next(fields, None) is None


def printed_scale(part, text):
    """By how much to multiply the key, going by what is printed after the field."""
    if power := re.search(r'content="\\displaystyle \\times\\, 10\^\{(-\d+)\}', text):
        return 10.0 ** -int(power[1])
    shown = html.unescape(re.sub(r"<[^>]*>|[?…]", " ", text)).split()
    return unit(part.unit).factor / unit(shown[0]).factor if part.unit else 1


def on_canvas(data, problem, fair):
    (quiz,) = canvas_reader.read(data)
    if sum(map(count, problem.parts)) > 1:
        return in_versions(data, problem, fair)
    (group,) = quiz.contents
    (item,) = group.items
    assert item.images == images(problem) and group.points == problem.marks and item.feedback["general_fb"]
    answer_items(problem.parts[0], [item], fair)


def in_versions(data, problem, fair):
    (quiz,) = canvas_reader.read(data)
    assert sum(item.images for item in quiz.contents) == images(problem)
    items = iter(item for item in quiz.contents if item.kind != "text_only_question")
    for part in problem.parts:
        own = [next(items) for _ in range(count(part))]
        assert sum(item.points for item in own) == pytest.approx(part.marks)
        answer_items(part, own, fair)
    assert next(items, None) is None


def answer_items(part, items, fair):
    if part.kind == "written":
        assert items[0].kind == "essay_question"
    elif part.kind == "choice":
        assert [i for i, id in enumerate(items[0].options) if id in items[0].right] == right(part)
        assert (items[0].kind == "multiple_answers_question") == part.select_all
    else:
        scale = printed_scale(part, re.split("</p>|</tr>", items[0].text.partition("?</strong>")[2])[0])

        def inside(values):
            return all(i.in_range(scale * v) for i, v in zip(items, typed(part, values), strict=True))

        assert all(map(inside, fair[part.name]))
        assert not any(inside(mistake.values) for mistake in part.mistakes)
