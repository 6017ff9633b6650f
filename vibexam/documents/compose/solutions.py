"""Worked solutions: the question, each part with its answer and what is accepted, and the working."""

import re
from collections.abc import Iterator, Sequence
from math import ceil, floor, log10

from vibexam.documents.elements import Close, Document, Element, Item, Keep, Note, Rule, TitleBlock
from vibexam.exams.paper import Exam, Paper, part_labels
from vibexam.markup import escape
from vibexam.worksheet.blocks import Heading, Text
from vibexam.worksheet.problem import LETTERS, Option, Part, Problem
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.notation import coefficient_tex, fraction, number_tex, number_text

from .papers import footer, in_sections, negative_share, student_details, tags, title_block
from .questions import (
    Setting,
    letter,
    marks_number,
    marks_text,
    part_margin,
    prompt_markup,
    question,
    unit_markup,
)

SMALLER = 0.9  # the scale of solutions and feedback, beside that of a paper
_SPACE = "\N{NO-BREAK SPACE}"
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")


def solution_document(exam: Exam, paper: Paper) -> Document:
    """The solutions to one paper."""
    details = () if exam.sets else student_details(exam, paper.student)
    body: list[Element] = [title_block(exam, paper, details, "worked solutions")]
    for banners, slot, problem in in_sections(exam, paper):
        setting = Setting(negative=negative_share(exam, slot), tags=tags(slot), constants=problem.constants)
        body += [*banners, _solved(slot.number, problem, setting)]
    return Document(tuple(body), footer(exam, paper.student, exam.sets), scale=SMALLER)


def problems_document(title: str, problems: Sequence[Problem], solutions: bool) -> Document:
    """Problems outside any exam: solved, or else with answer boxes."""
    body: list[Element] = [TitleBlock(escape(title))]
    for number, problem in enumerate(problems, 1):
        setting = Setting(boxes=not solutions, constants=problem.constants)
        body.append(_solved(number, problem, setting) if solutions else question(number, problem, setting))
    return Document(tuple(body), escape(title) if len(title) < 80 else "", scale=SMALLER if solutions else 1)


def restated(problem: Problem, margin: tuple[str, ...]) -> tuple[Element, ...]:
    """A question's title with its marks, and then its words and figures, set close."""
    constants = [Text(f"Take {', '.join(problem.constants)}.")] if problem.constants else []
    return Item("", (Heading(escape(problem.title)),), margin), Close((*problem.statement, *constants))


def _solved(number: int, problem: Problem, setting: Setting) -> Item:
    margin = (marks_text(problem.marks), *([setting.tags] if setting.tags else []))
    labelled = zip(part_labels(number, len(problem.parts)), problem.parts, strict=True)
    first, *rest = [
        Item(letter(label), (Keep(tuple(_answered(part))),), part_margin(part, setting)[not letter(label) :])
        for label, part in labelled
    ]
    working = (Close((Rule("Solution"), *problem.solution)),) if problem.solution else ()
    return Item(f"{number}.", (Keep((*restated(problem, margin), first)), *rest, *working), role="question")


def _answered(part: Part) -> Iterator[Element]:
    """A part's prompt with its answer run in, or with each option and the reason for it."""
    if part.kind == "written":
        yield from (Text(part.prompt), *answer_elements(part))
    elif part.kind != "choice":
        yield Text(f"{part.prompt} **Answer:**{_SPACE}{key_and_band(part)}")
    else:
        yield Text(f"{prompt_markup(part)} **Answer:**{_SPACE}**{', '.join(f'({n})' for n in part.answer)}**")
        reasons = [(f"({n})", _with_reason(o)) for n, o in zip(LETTERS, part.options, strict=False)]
        if part.values:  # numbers are short enough to share a line
            yield Note(" ".join(f"**{name}**{_SPACE}{text}" for name, text in reasons))
        else:
            yield from (Item(name, (Text(text),), role="entry") for name, text in reasons)


def _with_reason(option: Option) -> str:
    text = option.text if option.text.endswith((".", "?")) else f"{option.text}."
    return f"{text} *{'Right' if option.right else 'Wrong'}.* {option.why}" if option.why else text


def answer_elements(part: Part) -> Iterator[Element]:
    """The key with its band, the right options with the reasons, or the marking scheme."""
    if part.kind == "written":
        yield Text("Marking scheme:")
        for point, marks in part.scheme:
            yield Item("•", (Text(point),), (f"[{marks_number(marks)}]",), "entry")
    elif part.kind == "choice":
        yield from (Text(options_markup(part, name)) for name in part.answer)
        for name, option in zip(LETTERS, part.options, strict=False):
            if option.why:
                verdict = "Right" if option.right else "Wrong"
                yield Item(f"({name})", (Note(f"*{verdict}.* {option.why}"),), role="entry")
    elif part.shape:
        yield Text(key_markup(part))
        yield Note(band_markup(part))
    else:
        yield Text(f"{key_markup(part)}. {band_markup(part)}")


def key_markup(part: Part) -> str:
    """The right answer to any part but a written one."""
    if part.kind == "choice":
        return options_markup(part, part.answer)
    return (f"${part.symbol} =$ " if part.symbol else "") + _key(part)


def key_and_band(part: Part) -> str:
    """The key of a numeric part and, in brief, what is accepted."""
    if not any(part.tolerances):
        return f"{_key(part)}. Only this value is accepted."
    low, high, digits = _edges(part)
    scale = ", at any scale and sign" if part.mode else ""
    gap = " " if part.shape else _SPACE
    band = gap.join(("Accepted:", _numbers(part, low, digits), "to", _numbers(part, high, digits)))
    return f"{_key(part)}. {band}{scale}."


def _key(part: Part) -> str:
    return _exact(part) or _quantity(part, part.values, 4)


def _exact(part: Part) -> str:
    """A symbolic key in fractions, as its working has it; or nothing, if it is not in fractions."""
    if not part.factor or not all(fraction(value, 5000) for value in part.values if value):
        return ""
    entries = [coefficient_tex(float(fraction(value, 5000) or 0)) for value in part.values]
    if not any(r"\frac" in entry for entry in entries):
        return ""
    if len(part.shape) == 2:
        numbers = _matrix([_FRACTION.sub(r"\1/\2", entry) for entry in entries], part.shape[1])
    elif part.shape:
        numbers = f"[{', '.join(f'${entry}$' for entry in entries)}]"
    else:
        numbers = rf"$\displaystyle {entries[0]}$"
    return numbers + _SPACE + unit_markup(part)


def _matrix(entries: list[str], columns: int) -> str:
    return f"${latex.matrix([entries[i : i + columns] for i in range(0, len(entries), columns)])}$"


def options_markup(part: Part, letters: str) -> str:
    """The options that have these letters."""
    return " ".join(f"**({name})**{_SPACE}{part.options[LETTERS.index(name)].text}" for name in letters)


def band_markup(part: Part) -> str:
    """What is accepted, as a sentence."""
    if not any(part.tolerances):
        return "Only this value is accepted."
    low, high, digits = _edges(part)
    band = f"from {_quantity(part, low, digits)} to {_quantity(part, high, digits)}"
    if part.mode:
        return f"Accepted at any scale and sign; at this one, entry by entry, {band}."
    return f"Accepted, entry by entry, {band}." if part.shape else f"Accepted {band}."


def _edges(part: Part) -> tuple[tuple[float, ...], tuple[float, ...], int]:
    """The band's edges, rounded inward so that each is accepted if typed as printed; and their figures."""
    ratios = [
        abs(value) / tolerance
        for value, tolerance in zip(part.values, part.tolerances, strict=True)
        if tolerance
    ]
    digits = min(max(4, ceil(log10(max(*ratios, 1))) + 2), 10)
    low = tuple(_rounded_up(value, digits) for value in part.low)
    high = tuple(-_rounded_up(-value, digits) for value in part.high)
    return low, high, digits


def _rounded_up(value: float, digits: int) -> float:
    step = 10.0 ** (floor(log10(abs(value))) - digits + 1) if value else 1
    return ceil(value / step - 1e-9) * step


def _numbers(part: Part, values: tuple[float, ...], digits: int) -> str:
    if len(part.shape) == 2:
        return _matrix([number_tex(value, digits) for value in values], part.shape[1])
    comma = f",{_SPACE}" if len(values) <= 6 else ", "  # a short vector stays on one line
    numbers = comma.join(number_text(value, digits) for value in values)
    return f"[{numbers}]" if part.shape else numbers


def _quantity(part: Part, values: tuple[float, ...], digits: int) -> str:
    unit = unit_markup(part)
    return _numbers(part, values, digits) + ("" if unit in ("", "°") else _SPACE) + unit
