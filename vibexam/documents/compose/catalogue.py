"""The bank, laid out for an instructor to pick from."""

from collections.abc import Mapping, Sequence

from vibexam.documents.elements import (
    Anchor,
    Banner,
    Document,
    Element,
    Entry,
    NewPage,
    Note,
    TitleBlock,
)
from vibexam.markup import escape
from vibexam.worksheet.blocks import Heading
from vibexam.worksheet.problem import Problem

from .questions import Setting, question

TITLE = "Catalogue of questions"


def catalogue_document(problems: Sequence[Problem], notes: Mapping[str, Sequence[str]]) -> Document:
    """Topics come in the order in which they first appear."""
    topics = list(dict.fromkeys(problem.topic for problem in problems))
    contents: list[Element] = []
    samples: list[Element] = []
    ordered = sorted(problems, key=lambda problem: topics.index(problem.topic))
    for number, problem in enumerate(ordered, 1):
        anchor, opening = f"question-{number}", []
        if number == 1 or problem.topic != ordered[number - 2].topic:
            contents.append(Entry(escape(problem.topic), anchor))
            opening.append(Banner(f"Topic: {escape(problem.topic)}"))
        name = f"*{escape(problem.template)}*, level {problem.level}"
        contents.append(Entry(f"{number}. {escape(problem.title)} ({name})", anchor, nested=True))
        facts = f"**Template:** {escape(problem.template)} · **Level:** {problem.level}"
        small = map(Note, (facts, *notes.get(problem.template, ())))
        heading: tuple[Element, ...] = (Heading(escape(problem.title)), *small)
        sample = question(number, problem, Setting(constants=problem.constants), heading)
        samples += [*opening, Anchor(anchor), sample]
    title = TitleBlock(
        TITLE, facts=(f"{len(problems)} templates in {len(topics)} topics, each with one sample",)
    )
    return Document((title, *contents, *([NewPage()] if samples else []), *samples), TITLE)
