"""The parts that a request asks of a filled worksheet, or why it cannot have them."""

from collections.abc import Iterator
from difflib import get_close_matches

from vibexam.errors import InputError, suggest

from .authoring.template import Template
from .filled import Ask, Filled
from .request import Request

MOST_PARTS = 26


def parts_asked(template: Template, request: Request, sheet: Filled) -> list[Ask]:
    """Refuses a name that the template neither takes nor gives."""
    known = [*sheet.choices, *sheet.givens]
    for name in request.given:
        if name not in known:
            raise InputError(f"'{template.id}' has no given '{name}'. {_takes(name, sheet)}")
    for name in request.ranges:
        if name not in sheet.givens:
            raise InputError(
                f"'{template.id}' has no given '{name}' to set a range for. {_takes(name, sheet)}"
            )
    offered = {ask.name: ask for ask in sheet.asks}
    names, results = (
        list(request.ask or (ask.name for ask in sheet.asks if ask.usual)),
        [*sheet.results, *sheet.worded],
    )
    for name in names:
        if name not in results:
            hint = suggest(name, results)
            if get_close_matches(name, results):
                hint += f" It has: {', '.join(results)}."
            raise InputError(f"'{template.id}' has no result '{name}' to ask for. {hint}")
        if sheet.is_given(name):
            raise InputError(f"'{name}' is given here, so it cannot be asked for. Ask for something else.")
    if not names and any(map(sheet.is_given, sheet.results)):
        raise InputError(
            f"these values give all that '{template.id}' asks for. Pin fewer, or choose results with 'ask'."
        )
    if not names:
        raise ValueError("it asks for nothing; call q.ask")
    if len(set(names)) < len(names) or len(names) > MOST_PARTS:
        raise InputError(f"Ask for each result of '{template.id}' once, and for at most {MOST_PARTS}.")
    return [offered.get(name) or Ask(name, 1) for name in names]


def _takes(name: str, sheet: Filled) -> str:
    """All that can be pinned, for one who named something else."""
    known = list(dict.fromkeys([*sheet.choices, *sheet.givens]))
    close = get_close_matches(
        name, [*known, *(each for ways in sheet.ways.values() for way in ways for each in way)], 1
    )
    words = [f"Did you mean '{close[0]}'?"] if close and close[0] != name else []
    words.append(f"It takes: {', '.join(known)}." if known else "It takes none.")
    return " ".join([*words, *(f"{each}." for each in alternatives(sheet))])


def alternatives(sheet: Filled) -> Iterator[str]:
    """A line for each quantity that can be stated in more than one way."""
    for name, ways in sheet.ways.items():
        if ways[1:]:
            yield f"For {name}, give {' or '.join(' with '.join(way) for way in ways)}"
