"""The keys of a question as boxes to fill in, from what its template takes and gives."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from vibexam.errors import InputError
from vibexam.exams.exam_file import QuestionTable
from vibexam.markup import escape, plain
from vibexam.units import unit_text
from vibexam.worksheet.authoring import pins
from vibexam.worksheet.draw import Worked
from vibexam.worksheet.filled import Wording
from vibexam.worksheet.replays.writeup import filled
from vibexam.worksheet.tape.notation import coherent, symbol_for
from vibexam.worksheet.tape.quantity import Named

from .fields import Field, keyed, number, share, shown, whole
from .outline import Block
from .results import with_every_result

_PARTS, _NUMBERS, _WORDING, _MORE = "Parts", "Numbers and options", "Wording", "More"
_NUMBER = r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_RANGE = re.compile(
    r"(?:from )?(.+?)(?: to |\s*–\s*|(?<=\d)\s*-\s*(?=\d))(.+?)(?:,? (?:step|by|in steps of) (.+))?",
    re.IGNORECASE,
)
_OPTIONS = {
    "n": "How many",
    "trials": "Trials needed",
    **{f"tables_{n}": f"Tables needed for mode {n}" for n in (1, 2)},
    **{f"iterations_{n}": f"Iterations needed for mode {n}" for n in (1, 2)},
    **{f"form_{n}": f"Harmonic {n} is written with" for n in (1, 2, 3)},
    "form_sum": "The sum is written with",
    "self_weight": "Allow for the shaft's own weight",
    "supercritical": "Runs above its critical speed",
    "thick": "The disc is thick",
}
_NOUNS = {
    **dict.fromkeys(("m", "M"), "mass"),
    **dict.fromkeys(("v", "omega"), "speed"),
    "W": "weight",
    "k": "stiffness",
    "k_each": "each spring's stiffness",
    "n": "their number",
    "delta": "static deflection",
    "omega_n": "natural frequency in rad/s",
    "f_n": "natural frequency in Hz",
    "T_n": "period",
    "c": "damping coefficient",
    "zeta": "damping ratio",
    "F": "force",
    "T": "torque",
    "J": "inertia",
    "r": "radius of gyration",
    "d": "diameter",
    "d_i": "bore",
    "b": "width",
    "h": "depth",
    "I": "second moment of area",
}
KINDS = {"computed": "Calculation", "concept": "Concept", "written": "Written"}
LEVELS = {1: "Routine", 2: "Standard", 3: "Demanding"}


def question_fields(block: Block, worked: Worked | None) -> Iterator[Field]:
    """`worked` is a draw of it, if one can be had."""
    table = QuestionTable.model_validate(block.data)
    usual = shown(float(sum(ask.weight for ask in worked.asks))) if worked else ""
    yield keyed(block, "marks", "Marks each" if table.count > 1 else "Marks", "short", number, usual=usual)
    computed = worked.template.kind == "computed" if worked else table.kind == "computed"
    if computed:
        yield _format(table, bool(table.topic or (worked and worked.template.symbols)))
    if table.topic:
        yield keyed(block, "kind", "Kind", "select", value=table.kind, options=KINDS)
        levels = {"": "Any", "1": "Routine", "1, 2": "Routine or standard", "2": "Standard"}
        levels |= {"2, 3": "Standard or demanding", "3": "Demanding"}
        level = shown(sorted(set(table.level)))
        levels.setdefault(level, level)
        yield keyed(block, "level", "Level", "select", _levels, value=level, options=levels)
    elif worked:
        if computed:
            yield _parts(worked)
        yield from _structure(table, worked)
        yield from _givens(table, worked)
        yield from _wording(table, worked)
    group = "" if table.topic else _MORE
    yield keyed(block, "count", "Questions like this", "short", whole, usual="1", group=group)
    if computed:
        yield share(block, "tolerance", "Tolerance", "As the exam's", group=_MORE)
    yield share(block, "negative", "A wrong option loses", "As the exam's", group=_MORE)
    yield keyed(block, "outcome", "Course outcome", "short", hint="Such as CO2.", group=_MORE)
    yield keyed(block, "bloom", "Bloom's level", "short", hint="Such as L3.", group=_MORE)


def _levels(text: str) -> list[int]:
    return [whole(each) for each in text.split(", ")]


def _format(table: QuestionTable, has_symbols: bool) -> Field:
    options = {"": "Numbers", "choice": "Multiple choice"}
    if has_symbols or table.in_symbols:
        options |= {"symbolic": "Symbols", "symbolic choice": "Symbols, multiple choice"}
    words = {"symbolic": table.in_symbols, "choice": table.format == "choice"}

    def write(block: Block, text: str) -> None:
        block.set("format", text.split()[-1] if text else None)
        block.set("symbolic", True if text == "symbolic choice" else None)

    return Field("format", "Answers in", " ".join(filter(words.get, words)), write, "select", options)


def _parts(worked: Worked) -> Field:
    """Every result in the order of working, but with those that are asked in their own order."""
    draws = list(with_every_result(worked))
    titles = {
        name: f"${result.symbol}$, {result.title}" if result.title else f"${result.symbol}$"
        for each in draws
        for name, result in each.results.items()
        if not each.sheet.is_given(name)
    }
    for each in draws:
        sheet = each.sheet
        prompts = {ask.name: filled(sheet, ask.prompt, sheet.givens) for ask in sheet.asks if ask.prompt}
        titles |= {name: prompts.get(name, _words(name)) for name in each.worded}
    asked = [ask.name for ask in worked.asks]
    in_order = iter(asked)
    names = [next(in_order) if name in asked else name for name in titles]

    def write(block: Block, text: str) -> None:
        if not text:
            raise InputError("A question needs a part. Tick at least one.")
        block.set("ask", text.split(","))

    options = {name: titles[name] for name in names}
    return Field("ask", "Ask for", ",".join(asked), write, "parts", options, group=_PARTS)


def _structure(table: QuestionTable, worked: Worked) -> Iterator[Field]:
    """What is drawn once for the class."""
    sheet = worked.sheet
    ways = {f"{name}_as": (name, each) for name, each in sheet.ways.items() if each[1:]}
    for name, values in worked.options.items():
        if name not in ways and len(values) > 1:
            spelled = {pins.spelled(value): value for value in values}
            options = {key: _option(name, value) for key, value in spelled.items()}
            drawn = "" if name in table.given else f": {options[pins.spelled(sheet.choices[name])]}"
            options = {"": f"Automatic{drawn}", **options}
            value = pins.spelled(sheet.choices[name]) if name in table.given else ""
            write = partial(_write_option, name, spelled)
            label = _stating(name[:-3]) if name.endswith("_as") else _OPTIONS.get(name) or _words(name)
            yield Field(f"given.{name}", label, value, write, "select", options, group=_NUMBERS)
    for switch, (name, each) in ways.items():
        options = {"": "Automatic"} | {"+".join(way): _way(way) for way in each}
        write = partial(_write_option, switch, {key: key for key in options if key})
        value = pins.spelled(sheet.choices.get(switch, "")) if switch in table.given else ""
        yield Field(f"given.{switch}", _stating(name), value, write, "select", options, group=_NUMBERS)


def _stating(name: str) -> str:
    return "State the section by" if name == "section" else f"State ${symbol_for(name)}$ by"


def _option(name: str, value: object) -> str:
    return str(value).replace("+", " with ") if name.endswith("_as") else _words(value)


def _way(names: Iterable[str]) -> str:
    return " with ".join(_NOUNS.get(name) or _NOUNS.get(name.partition("_")[0], name) for name in names)


def _write_option(name: str, values: dict[str, Any], block: Block, text: str) -> None:
    block.set_within("given", name, values.get(text, text) if text else None)


def _words(value: object) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    words = re.sub("[-_]", " ", value) if isinstance(value, str) else str(value)
    return words[:1].upper() + words[1:]


def _givens(table: QuestionTable, worked: Worked) -> Iterator[Field]:
    """Each takes a value, a range or a choice of values. A bare number is in the unit beside the box."""
    switches = {*worked.options, *(f"{name}_as" for name in worked.sheet.ways)}
    for name in dict.fromkeys([*worked.givens, *table.given, *table.range]):
        if name in switches and name not in worked.givens:
            continue
        given = worked.givens.get(name)
        unit = given.unit if given and not table.in_symbols else ""
        value = _range_text(table.range[name], unit) if name in table.range else ""
        value = value or _with_unit(table.given.get(name), coherent(unit) if unit else "")
        label = f"${given.symbol}$" if given else escape(name)
        write, usual = partial(_write_given, name, unit), _sample(given) if given else ""
        hint = unit_text(unit)
        yield Field(f"value.{name}", label, value, write, "given", usual=usual, hint=hint, group=_NUMBERS)


def _sample(given: Named) -> str:
    return "Varies, like " + ", ".join(plain(entry.text) for entry in given.entries)


def _with_unit(value: object, unit: str) -> str:
    if isinstance(value, list):
        return ", ".join(_with_unit(each, unit) for each in value)
    text = shown(value).strip()
    return f"{text} {unit}".strip() if re.fullmatch(rf"{_NUMBER}(?:[,;]\s+{_NUMBER})*", text) else text


def _range_text(setting: object, unit: str) -> str:
    typed = partial(_with_unit, unit=coherent(unit) if unit else "")
    if isinstance(setting, dict):
        step = f" step {typed(setting['step'])}" if "step" in setting else ""
        return f"{typed(setting.get('from'))} to {typed(setting.get('to'))}{step}"
    return " or ".join(map(typed, setting)) if isinstance(setting, list) else typed(setting)


def _write_given(name: str, unit: str, block: Block, text: str) -> None:
    if re.search(r"\d,\d", text):
        raise InputError("Type a decimal point, as in 2.5, and a space after each comma of a list.")
    found = _RANGE.fullmatch(text)
    entries = [each for each in found.groups() if each] if found else text.split(" or ")
    written = [match[1] for each in entries if (match := re.fullmatch(rf"{_NUMBER}\s*([^\d.,;/].*)", each))]
    entries = [_with_unit(each, written[-1] if written else unit) for each in entries]
    setting = dict(zip(("from", "to", "step"), entries, strict=False)) if found else entries
    block.set_within("given", name, entries[0] if text and not entries[1:] else None)
    block.set_within("range", name, setting if entries[1:] else None)


def _wording(table: QuestionTable, worked: Worked) -> Iterator[Field]:
    """The template's own paragraphs stand in the box until they are changed."""
    own = [" ".join(each.text.split()) for each in worked.sheet.statement if isinstance(each, Wording)]
    if not own:
        return

    def write(block: Block, text: str) -> None:
        paragraphs = [" ".join(each.split()) for each in re.split(r"\n\s*\n", text) if each.strip()]
        while paragraphs and paragraphs[-1:] == own[len(paragraphs) - 1 : len(paragraphs)]:
            paragraphs.pop()
        block.set("text", "\n\n".join(paragraphs) or None)

    names = ", ".join(f"{{{name}}}" for name in worked.givens)
    hint = f"Each student's own numbers take the place of {names}. " if names else ""
    hint += "Empty the box to get the bank's words back."
    value = "\n\n".join([*table.text, *own[len(table.text) :]])
    yield Field("text", "The question's words", value, write, "lines", hint=hint, group=_WORDING)
