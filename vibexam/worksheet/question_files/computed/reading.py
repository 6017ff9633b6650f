"""Reading a computed question, and refusing all that can be seen to be wrong before it is drawn."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from vibexam.errors import InputError, suggest
from vibexam.worksheet.blocks import Block, Text
from vibexam.worksheet.question_files.entries import Entry
from vibexam.worksheet.tape.notation import Notation

from .data import check_name, read_given, symbol_of, unit_of
from .dimensions import check_units, dimension, in_si
from .drawings import read_drawing
from .formulas import FUNCTIONS, Formula, parse
from .question import Computed, Condition, Mistake, Step, placed

KEYS = ("text", "given", "step", "mistake", "require", "prefer", "note", "figure", "symbols")
MOST_ENTRIES = 60  # of each kind
_GRAVITY = {"g": "m/s^2"}


def read_computed(top: Entry) -> Computed:
    """The question in a file that has givens or steps."""
    for key in ("given", "step", "mistake", "require", "prefer"):
        if isinstance(top.data.get(key), list | dict) and len(top.data[key]) > MOST_ENTRIES:
            top.refuse(f"there are over {MOST_ENTRIES} of '{key}'. Split the question.")
    table = top.table("given", 'given.m = { unit = "kg", from = 20, to = 90, step = 5 }')
    givens = [read_given(table, name) for name in table.data]
    given_units = {given.name: given.unit for given in givens}
    steps = _steps(top, given_units)
    known = given_units | {step.name: step.unit for step in steps}
    asked = [step for step in steps if step.marks]
    if not asked:
        top.refuse("nothing is asked. Add marks = 1 to a [[step]] with a 'name' and a 'formula'.")
    step_names = [step.name for step in steps]
    question = Computed(
        givens,
        [*_wording(top, "text", given_units, step_names, None), *top.pictures()],
        read_drawing(top, given_units),
        _wording(top, "note", known),
        steps,
        [_mistake(entry, known, asked) for entry in top.entries("mistake")],
        [*_conditions(top, "require", known), *_conditions(top, "prefer", known)],
        _symbols(top, known, steps),
    )
    question.refuse_unstated(asked)
    return question


def _steps(top: Entry, givens: Mapping[str, str]) -> list[Step]:
    entries = top.entries("step")
    for entry in entries:
        entry.allow("name", "formula", "unit", "title", "marks", "prompt", "symbol", "note")
    names = [entry.words("name") for entry in entries]
    known = dict(givens)
    steps: list[Step] = []
    for name, numbered in zip(names, entries, strict=True):
        check_name(numbered, name)
        entry = Entry(numbered.data, numbered.file, f"{numbered.place} ({name})")
        if name in known:
            entry.refuse(f"a given or an earlier step is named '{name}' too. Rename one.")
        formula, unit = _formula(entry, "formula", known, names[len(steps) :]), unit_of(entry)
        try:
            check_units(formula, unit, _GRAVITY | known)
        except InputError as error:
            entry.refuse(f"'formula' {error}")
        prompt = entry.line("prompt", "")
        _check_placeholders(entry, "prompt", prompt, givens, names)
        note = _wording(entry, "note", [*givens, *names])
        marks = entry.marks() if "marks" in entry.data else 0
        needs = frozenset(formula.names).union(*(s.needs for s in steps if s.name in formula.names))
        title = entry.line("title", "")
        steps.append(Step(entry, name, formula, unit, title, symbol_of(entry), note, marks, prompt, needs))
        known[name] = unit
    return steps


def _formula(entry: Entry, key: str, known: Collection[str], later: Sequence[str] = ()) -> Formula:
    """A formula, or under any other key a condition, in which every name is known."""
    text = entry.words(key)
    try:
        formula = parse(text, condition=key != "formula")
    except InputError as error:
        entry.refuse(f"'{key}' {error}")
    for name in formula.names:
        if name in later:
            fix = "Use only givens and earlier steps." if name == later[0] else "Move that [[step]] up."
            entry.refuse(f"'{key}' uses '{name}' before it is worked out. {fix}")
        if name not in known and name not in _GRAVITY:
            entry.refuse(f"'{key}' uses '{name}', which is no given or step. {_meant(name, known)}")
    return formula


def _meant(name: str, known: Collection[str]) -> str:
    names = [*known, *_GRAVITY, "pi"]
    if name == "e":
        return "For a power of e, write exp(x)."
    if name.lower() in FUNCTIONS:
        return f"Write {name}(x), with brackets."
    for other in (each for each in names if each.lower() == name.lower()):
        return f"Did you mean '{other}'? Capitals count."
    for cut in range(1, len(name)):
        if name[:cut] in names and name[cut:] in names:
            return f"For a product, write {name[:cut]} * {name[cut:]}."
    return suggest(name, names)


def _wording(
    entry: Entry, key: str, names: Collection[str], hidden: Collection[str] = (), default: str | None = ""
) -> Sequence[Block]:
    blocks = entry.blocks(key, default)
    for block in blocks:
        if isinstance(block, Text):
            _check_placeholders(entry, key, block.text, names, hidden)
    return blocks


def _check_placeholders(
    entry: Entry, key: str, text: str, names: Collection[str], hidden: Collection[str]
) -> None:
    for name in placed(text):
        if name in hidden:
            entry.refuse(f"'{key}' has {{{name}}}, whose value cannot be printed there. Write its symbol.")
        if name not in names:
            entry.refuse(f"'{key}' has {{{name}}}, which names no given. {suggest(name, names)}")


def _mistake(entry: Entry, known: Mapping[str, str], asked: Sequence[Step]) -> Mistake:
    """Its formula may have any dimensions, as a student's may."""
    entry.allow("step", "given", "formula", "why")
    if ("step" in entry.data) == ("given" in entry.data):
        entry.refuse("say what the student gets wrong, with one of step = '...' and given = '...'.")
    name = entry.words("step" if "step" in entry.data else "given")
    if name not in known:
        entry.refuse(f"there is no step or given '{name}'. {suggest(name, known)}")
    if not any(name == step.name or name in step.needs for step in asked):
        entry.refuse(f"no step with marks is worked from '{name}'. Remove this mistake, or ask for one.")
    why = entry.line("why")
    _check_placeholders(entry, "why", why, known, known)
    return Mistake(name, _formula(entry, "formula", known), why)


def _conditions(top: Entry, key: str, known: Mapping[str, str]) -> Iterator[Condition]:
    """One or a list, each a comparison or a table with its `condition` and `why`."""
    listed, named = top.data.get(key, []), {**_GRAVITY, **known}
    for number, each in enumerate(listed if isinstance(listed, list) else [listed], 1):
        entry = Entry(each if isinstance(each, dict) else {"condition": each}, top.file, f", {key} {number}")
        entry.allow("condition", "why")
        formula = _formula(entry, "condition", known)
        try:
            dimension(formula, named)
        except InputError as error:
            entry.refuse(f"'condition' {error}")
        why = entry.words("why", "") or f"it needs {entry.words('condition')}"
        yield Condition(in_si(formula, named), why.removesuffix("."), required=key == "require")


def _symbols(top: Entry, known: Mapping[str, str], steps: Sequence[Step]) -> dict[str, str]:
    """Those of the symbolic form, each with its unit."""
    entry = top.table("symbols", 'symbols = { m = "kg", k = "N/m" }')
    for name in entry.data:
        check_name(entry, name)
    symbols = {name: unit_of(entry, name) for name in entry.data}
    if symbols and "g" not in {*symbols, *known} and any("g" in step.needs for step in steps):
        entry.refuse('a formula uses g. Add g = "m/s^2".')
    try:
        for unit in known.values():
            Notation(symbols).powers(unit)
    except ValueError as error:
        entry.refuse(f"{error}. Change them, or remove 'symbols'.")
    return symbols
