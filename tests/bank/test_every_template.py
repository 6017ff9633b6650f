"""What holds for the whole bank."""

from random import Random

import pytest

from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.check import check_template
from vibexam.jobs.authoring.students.question import Question
from vibexam.jobs.authoring.students.slips import solved_again
from vibexam.worksheet.draw import draw, work
from vibexam.worksheet.request import Request

TEMPLATES = Bank().templates()
COMPUTED = [template for template in TEMPLATES if template.kind == "computed"]


def each(templates):
    return pytest.mark.parametrize("template", templates, ids=lambda template: template.id)


@each(TEMPLATES)
def test_check_finds_no_fault(template):
    for symbolic in {False, bool(template.symbols)}:
        report = check_template(template, 5, symbolic, students=())  # they sit in `vibexam check`
        assert report.draws == 5
        assert not report.faults


@each(TEMPLATES)
def test_it_is_filed_under_its_id_and_topic(template):
    folder, file = template.source.replace("\\", "/").replace("_", "-").split("/")[-2:]
    assert (folder, file.rpartition(".")[0]) == (template.topic, template.id)


@each(TEMPLATES)
def test_a_class_is_asked_the_same_parts(template):
    for seed in "abc":
        problems = [draw(template, Request(seed, student), solution=False) for student in "1234"]
        assert (
            len({tuple((p.name, p.kind, p.marks, p.shape, p.unit) for p in x.parts) for x in problems}) == 1
        )


@each(COMPUTED)
def test_it_knows_a_mistake_of_its_own(template):
    assert all(work(template, Request(seed)).sheet.slips for seed in "abcdef")


@each(COMPUTED)
def test_pinning_the_printed_values_gives_the_same_key(template):
    for seed in "abc":
        drawn = draw(template, Request(seed, "1"), solution=False)
        pinned = draw(template, Request("other", given=drawn.given), solution=False)
        assert [part.answer for part in pinned.parts if part.values] == [
            part.answer for part in drawn.parts if part.values
        ]
        assert pinned.statement == drawn.statement


@each(COMPUTED)
def test_a_student_who_copies_the_data_rightly_and_solves_it_again_is_right(template):
    """Or the students who miscopy one value would be solving some other problem."""
    for symbolic in {False, bool(template.symbols)}:
        question = Question(work(template, Request("a", symbolic=symbolic)))
        marks = question.hand_in(solved_again(question, {}, Random(1)))
        assert {marks[part.name].verdict for part in question.parts} == {"correct"}
