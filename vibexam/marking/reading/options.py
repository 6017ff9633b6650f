"""Read which options of a multiple-choice part a response names: by letter, by text or by value."""

import re
from collections.abc import Sequence
from functools import lru_cache

from vibexam.marking.judging.band import matches
from vibexam.markup import plain
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import LETTERS, Part

from .normalising import Unreadable, letters
from .reader import read

LONGEST = 4000  # room for the text of every option

_FILLER = re.compile(
    r"\b(?:the|options?|opt|choices?|answers?|ans|is|are|and|both|only)\b|[\s,;.:=&+()\[\]{}']"
)
_LETTER_FIRST = re.compile(r"(?:option ?)?[(\[]?([a-h]) ?(?:[)\].:=]|- |(?= ))\s*(.+)", re.DOTALL)


def _gist(text: str) -> str:
    return re.sub(r"\s", "", letters(text)).rstrip(".;,")


@lru_cache(maxsize=1024)
def _option_gist(markup: str) -> str:
    return _gist(plain(markup))


def _by_letter(part: Part, text: str) -> set[int]:
    named = _FILLER.sub("", text.lower()).upper()
    valid = set(named) <= set(LETTERS[: len(part.options)]) and len(set(named)) == len(named)
    return set(map(LETTERS.index, named)) if valid else set()


def by_text(part: Part, text: str) -> set[int]:
    """The options whose own text this is. A form joins several with commas or semicolons."""
    for fold in (str, str.lower):  # by exact case first: `m` and `M` may both be options
        gists = [fold(_option_gist(option.text)) for option in part.options]
        rest, chosen = fold(_gist(text)), set()
        if rest in ("t", "f") and "true" in gists:
            rest = "true" if rest == "t" else "false"
        for index in sorted(range(len(gists)), key=lambda index: -len(gists[index])):
            if gists[index] not in rest:
                continue
            label = rf"(?:\(?(?i:{LETTERS[index]})[).:])?"
            rest, found = re.subn(
                rf"(?:^|[,;]){label}{re.escape(gists[index])}\.?(?=$|[,;])", "", rest, count=1
            )
            if found and gists[index]:
                chosen.add(index)
        if chosen and not rest:
            return chosen
    return set()


def _by_value(part: Part, text: str, symbols: Sequence[str], decimal_mark: str) -> set[int]:
    if not part.values:
        return set()
    try:
        ways = list(read(part, text, symbols, decimal_mark))
    except Unreadable:
        return set()
    values = ways[0].values
    near = [
        (abs(option.value - values[0]), index)
        for index, option in enumerate(part.options)
        if option.value is not None and matches(part, values, [option.value])
    ]
    if any(way.sure and accepts(part, way.values) for way in ways) and not (near and min(near)[0] == 0):
        return {index for index, option in enumerate(part.options) if option.right}
    return {min(near)[1]} if near else set()


def chosen(part: Part, response: str, symbols: Sequence[str] = (), decimal_mark: str = ".") -> set[int]:
    """The options named, by index. Raises `Unreadable` if the response names none."""
    if len(response) == 1 and 0 <= (index := LETTERS.find(response.upper())) < len(part.options):
        return {index}
    if len(response) > LONGEST:
        raise Unreadable(f"it is longer than {LONGEST} characters")
    text = letters(response)
    first, second = (by_text, _by_letter) if " " in text else (_by_letter, by_text)  # "Both A and B" is text
    if found := first(part, text) or second(part, text) or _by_value(part, text, symbols, decimal_mark):
        return found
    if both := _LETTER_FIRST.fullmatch(text.lower()):  # "B) 20 rad/s": the two must agree
        rest = text[-len(both[2]) :]
        forms = (rest, rest.removeprefix("(").removesuffix(")"))
        found = _by_letter(part, both[1])
        if found and any(
            found in (by_text(part, f), _by_value(part, f, symbols, decimal_mark)) for f in forms
        ):
            return found
    raise Unreadable("it does not name an option")
