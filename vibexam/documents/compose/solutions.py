"""Worked solutions: the question, the working, and the answers with what is accepted."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor, isclose, log10

from vibexam.documents.elements import Document, Element, Item, Keep, Note, Rule, TitleBlock
from vibexam.exams.paper import Exam, Paper, part_labels
from vibexam.markup import escape
from vibexam.worksheet.blocks import Heading, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem
from vibexam.worksheet.tape.notation import coefficient_tex, number_tex, number_text

from .papers import footer, in_sections, negative_share, student_details, tags, title_block
from .questions import Setting, letter, marks_number, question, unit_markup

_SPACE = "\N{NO-BREAK SPACE}"
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")


def solution_document(exam: Exam, paper: Paper) -> Document:
    details = () if exam.sets else student_details(exam, paper.student)
    body: list[Element] = [title_block(exam, paper, details, "worked solutions")]
    for banners, slot, problem in in_sections(exam, paper):
        setting = Setting(negative=negative_share(exam, slot), tags=tags(slot), constants=problem.constants)
        body += [*banners, _solved(slot.number, problem, setting)]
    return Document(tuple(body), footer(exam, paper.student, exam.sets))


def problems_document(title: str, problems: Sequence[Problem], solutions: bool) -> Document:
    body: list[Element] = [TitleBlock(escape(title))]
    for number, problem in enumerate(problems, 1):
        setting = Setting(boxes=not solutions, constants=problem.constants)
        body.append(_solved(number, problem, setting) if solutions else question(number, problem, setting))
    return Document(tuple(body), escape(title) if len(title) < 80 else "")


def _solved(number: int, problem: Problem, setting: Setting) -> Item:
    asked = question(number, problem, setting, (Heading(escape(problem.title)),))
    working = (Rule("Solution"), *problem.solution) if problem.solution else ()
    labelled = zip(part_labels(number, len(problem.parts)), problem.parts, strict=True)
    answers = [Item(letter(label), (Keep(tuple(answer_elements(part))),)) for label, part in labelled]
    heading = Rule("Answer" if len(answers) == 1 else "Answers")
    body = (*asked.body, *working, Keep((heading, *answers), firm=False))
    return Item(asked.label, body if working else (Keep(body, firm=False),), asked.margin, "question")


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
    return (f"${part.symbol} =$ " if part.symbol else "") + (_exact(part) or _quantity(part, part.values, 4))


def _exact(part: Part) -> str:
    """A symbolic key in fractions, as its working has it; or nothing, if it is not in fractions."""
    ratios = [Fraction(value).limit_denominator(5000) for value in part.values]
    stored = all(isclose(r, v, rel_tol=1e-11) for r, v in zip(ratios, part.values, strict=True))  # 12 figures
    entries = [coefficient_tex(float(ratio)) for ratio in ratios] if part.factor and stored else []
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
    rows = r" \\ ".join(" & ".join(entries[i : i + columns]) for i in range(0, len(entries), columns))
    return rf"$\begin{{bmatrix}} {rows} \end{{bmatrix}}$"


def options_markup(part: Part, letters: str) -> str:
    return " ".join(f"**({name})**{_SPACE}{part.options[LETTERS.index(name)].text}" for name in letters)


def band_markup(part: Part) -> str:
    """The edges are rounded inward, so that each, typed as printed, is accepted."""
    if not any(part.tolerances):
        return "Only this value is accepted."
    ratios = [
        abs(value) / tolerance
        for value, tolerance in zip(part.values, part.tolerances, strict=True)
        if tolerance
    ]
    digits = min(max(4, ceil(log10(max(*ratios, 1))) + 2), 10)
    low = tuple(_rounded_up(value, digits) for value in part.low)
    high = tuple(-_rounded_up(-value, digits) for value in part.high)
    band = f"from {_quantity(part, low, digits)} to {_quantity(part, high, digits)}"
    if part.mode:
        return f"Accepted at any scale and sign; at this one, entry by entry, {band}."
    return f"Accepted, entry by entry, {band}." if part.shape else f"Accepted {band}."


def _rounded_up(value: float, digits: int) -> float:
    step = 10.0 ** (floor(log10(abs(value))) - digits + 1) if value else 1
    return ceil(value / step - 1e-9) * step


def _quantity(part: Part, values: tuple[float, ...], digits: int) -> str:
    if len(part.shape) == 2:
        numbers = _matrix([number_tex(value, digits) for value in values], part.shape[1])
    else:
        comma = f",{_SPACE}" if len(values) <= 6 else ", "  # a short vector stays on one line
        numbers = comma.join(number_text(value, digits) for value in values)
        numbers = f"[{numbers}]" if part.shape else numbers
    unit = unit_markup(part)
    return numbers + ("" if unit in ("", "°") else _SPACE) + unit
