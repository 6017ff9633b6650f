"""The names, units and ranges of a computed question."""

import re
from typing import Any

from vibexam import units
from vibexam.errors import InputError
from vibexam.worksheet.authoring.own_range import own_range
from vibexam.worksheet.question_files.entries import Entry

from .question import Given

_RANGE = ("from", "to", "step")
_POWERS = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "·": " ", "⋅": " ", "*": " "})


def check_name(entry: Entry, name: str) -> None:
    """Refuse what a formula could not call a given or a step."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name) or len(name) > 30:
        entry.refuse(f"'{name[:40]}' cannot be a name. Use letters a to z, digits and _, like omega_n.")
    if name in ("pi", "and", "or"):
        entry.refuse(f"'{name}' has its own meaning in a formula. Choose another name.")


def unit_of(entry: Entry, key: str = "unit") -> str:
    """In the kit's spelling, which prints well: `kg/m^3` for `kg/m3`, and `N s/m` for `Ns/m`."""
    unit = entry.words(key, "").replace("**", "^").translate(_POWERS)
    unit = re.sub(r"(?<=[A-Za-z])(?=\d)", "^", unit)
    unit = re.sub(r"\b([kM]?N)(m{0,2})(s?)\b", r"\1 \2 \3", unit)
    unit = re.sub(r" (?=[/^)])", "", " ".join(unit.split()))
    try:
        units.unit(unit)
    except InputError as error:
        entry.refuse(f'{error} A pure number has {key} = "".')
    return unit


def symbol_of(entry: Entry) -> str:
    """LaTeX, with or without its dollars; empty where the name is to suggest it."""
    symbol = entry.words("symbol", "").strip("$")
    if "\n" in entry.data.get("symbol", "") or "$" in symbol:
        entry.refuse(r"'symbol' must be LaTeX in single quotes, like symbol = '\nu'.")
    return symbol


def read_given(givens: Entry, name: str) -> Given:
    """`given.m = { ... }`, where a bare number is in the given's own unit."""
    check_name(givens, name)
    table = givens.table(name, f'given.{name} = {{ unit = "kg", from = 20, to = 90, step = 5 }}')
    entry = Entry(table.data, table.file, f", given.{name}")
    entry.allow("unit", *_RANGE, "value", "values", "symbol", "multiples")
    data, unit = entry.data, unit_of(entry)
    ends = {key: data[key] for key in _RANGE if key in data}
    settings = [data[key] for key in ("value", "values") if key in data] + ([ends] if ends else [])
    if len(settings) != 1:
        entry.refuse("give one of these: 'from' and 'to', with a 'step'; value = 5; or values = [2, 5].")
    if ends and not unit and all(type(end) is int for end in ends.values()):
        ends.setdefault("step", 1)  # a count
    multiples = _values(entry, "multiples", data.get("multiples", 1), "")
    return Given(name, unit, _values(entry, name, settings[0], unit), symbol_of(entry), multiples)


def _values(entry: Entry, name: str, setting: Any, unit: str) -> list[float]:
    def with_unit(each: Any) -> Any:
        is_bare = type(each) in (int, float) or (isinstance(each, str) and re.fullmatch(r"[-+\d.eE ]+", each))
        return f"{each} {unit}".strip() if is_bare else each

    if isinstance(setting, dict):
        setting = {key: with_unit(each) for key, each in setting.items()}
    else:
        setting = [with_unit(each) for each in (setting if isinstance(setting, list) else [setting])]
    try:
        found = own_range(name, setting, unit, "any")
    except InputError as error:
        entry.refuse(str(error))
    size = units.unit(unit).factor
    return [float(f"{value / size:.10g}") for value in found]
