"""A question as it is put, with or without room to answer it."""

from collections.abc import Iterator
from math import ceil

from msgspec import Struct

from vibexam.documents.describing import values_beyond
from vibexam.documents.elements import AnswerBox, Element, Item, Keep, Note, Options, Ruled, Space
from vibexam.exams.paper import part_labels
from vibexam.figures.shapes import Figure
from vibexam.markup import escape, plain
from vibexam.units import number_text, unit_text
from vibexam.worksheet.blocks import Text
from vibexam.worksheet.problem import Part, Problem

_LINES_A_MARK = 4
_WORKING_LINES_A_MARK = 3


class Setting(Struct, frozen=True):
    """How a question is put."""

    boxes: bool = False
    fillable: bool = False
    negative: float = 0.0  # the share of its marks that a wrong option loses
    tags: str = ""  # markup: the course outcome and Bloom's level
    constants: tuple[str, ...] = ()  # those to print with the question
    on_sheet: bool = False  # final answers go on the answer sheet
    working_space: bool = False
    large: bool = False  # a figure may not grow enough to be read, so its values are repeated below it
    on_screen: bool = False  # it may be read aloud, and an option is chosen by its button


def marks_text(marks: float) -> str:
    """`2 marks`."""
    return f"{marks_number(marks)} mark{'' if marks == 1 else 's'}"


def marks_number(marks: float) -> str:
    """Marks to two decimal places at most."""
    return number_text(round(marks, 2), 6)


def unit_markup(part: Part) -> str:
    """What follows the part's numbers."""
    return rf"$\displaystyle \times\, {part.factor}$" if part.factor else escape(unit_text(part.unit))


def letter(label: str) -> str:
    """`(a)` for part 1a, and nothing for a question's only part."""
    return f"({label[-1]})" if label[-1].isalpha() else ""


def question(number: int, problem: Problem, setting: Setting, heading: tuple[Element, ...] = ()) -> Item:
    """On one page if it can be; the words, the figure and the first part always are."""
    labelled = zip(part_labels(number, len(problem.parts)), problem.parts, strict=True)
    parts = [_part(label, part, setting) for label, part in labelled]
    margin = (marks_text(problem.marks), *([setting.tags] if setting.tags else []))
    statement: list[Element] = [*heading, *(_spelled_out(problem) if setting.large else problem.statement)]
    if setting.constants:
        statement.append(Text(f"Take {', '.join(setting.constants)}."))
    if len(parts) == 1:  # its marks are the question's, and are not said twice
        (only,) = parts
        return Item(f"{number}.", (Keep((*statement, *only.body)),), (*margin, *only.margin[1:]), "question")
    opening = Item("", tuple(statement or [Text("Answer each part.")]), margin)
    return Item(f"{number}.", (Keep((Keep((opening, *parts[:1])), *parts[1:]), firm=False),), role="question")


def part_margin(part: Part, setting: Setting) -> tuple[str, ...]:
    """A part's marks, and what a wrong option loses."""
    margin = [marks_text(part.marks) if setting.on_screen else f"[{marks_number(part.marks)}]"]
    if part.kind == "choice" and setting.negative:
        margin.append(f"−{marks_number(setting.negative * part.marks)} if wrong")
    return tuple(margin)


def prompt_markup(part: Part) -> str:
    """What a part asks, saying so if several options may be right."""
    if part.select_all and "all that" not in part.prompt.lower():
        return f"{part.prompt} *Select all that apply.*"
    return part.prompt


def _spelled_out(problem: Problem) -> Iterator[Element]:
    """The statement, with the values that only a figure gives."""
    words = " ".join(plain(block.text) for block in problem.statement if isinstance(block, Text))
    for block in problem.statement:
        yield block
        if isinstance(block, Figure) and (values := values_beyond(block, words)):
            yield Text(f"In the figure: {'; '.join(values)}.")


def _part(label: str, part: Part, setting: Setting) -> Item:
    prompt, space = prompt_markup(part), _working_space(part) if setting.working_space else []
    body: list[Element]
    if part.kind == "choice":
        texts = tuple(option.text for option in part.options)
        boxed = setting.boxes and not setting.on_sheet and not setting.on_screen
        box = AnswerBox(prompt, label, size="letter", field=label if setting.fillable else "")
        options = Options(texts, label if setting.on_screen else "", part.select_all)
        body = [box if boxed else Text(prompt), options, *space]
    elif not setting.boxes:
        body = [Text(prompt)]
    elif setting.on_sheet and part.kind != "written":
        form = f", as a multiple of ${part.factor}$" if part.factor else _unit(part) and f", in {_unit(part)}"
        body = [Text(prompt), Note(f"*Answer at {label} on the sheet*{form}."), *space]
    elif setting.on_screen:  # how to type an answer is heard before its box
        body = [Text(prompt), *reversed(list(_to_answer(label, "", part, setting)))]
    elif space:  # the box comes after the working
        body = [Text(prompt), *space, *_to_answer(label, "", part, setting)]
    else:
        body = list(_to_answer(label, prompt, part, setting))
    return Item(letter(label), (Keep(tuple(body)),), part_margin(part, setting))


def _working_space(part: Part) -> list[Space]:
    """Only a part that is calculated has any."""
    return [Space(min(max(ceil(_WORKING_LINES_A_MARK * part.marks), 2), 100))] if part.values else []


def _unit(part: Part) -> str:
    return "degrees" if unit_markup(part) == "°" else unit_markup(part)  # a lone ring is easily missed


def _to_answer(label: str, prompt: str, part: Part, setting: Setting) -> Iterator[Element]:
    field = label if setting.fillable else ""
    symbol = f"${part.symbol} =$" if part.symbol else ""
    unit = _unit(part)
    if part.kind == "written":
        yield Text(prompt)
        yield Ruled(min(max(ceil(_LINES_A_MARK * part.marks), 4), 100), field)
    elif part.kind == "expression":  # its factor is part of the answer
        yield AnswerBox(prompt, label, symbol, size="line", field=field)
        if field and part.powers:
            symbols = f"symbol{'s' if len(part.powers) > 1 else ''} {', '.join(part.powers)}"
            yield Note(escape(f"Type it with * / ^ and sqrt( ), and the {symbols}."))
    elif not part.shape:
        yield AnswerBox(prompt, label, symbol, unit, field=field)
    elif field:
        yield AnswerBox(prompt, label, symbol, unit, "line", field=field)
        yield Note(_typing_hint(part.shape))
    else:
        rows, columns = (1, *part.shape)[-2:]
        yield AnswerBox(prompt, label, symbol, unit, grid=(rows, columns))


def _typing_hint(shape: tuple[int, ...]) -> str:
    if len(shape) == 1:
        return f"Type the {shape[0]} entries in order, with semicolons between them: [a; b; …]."
    return f"Type the {shape[0]} × {shape[1]} entries with spaces, and semicolons between rows: [a b; c d]."
