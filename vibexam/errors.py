"""The one error that users are meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names where it is, the cause and the fix; commands exit with status 2."""


def suggest(word: object, known: Iterable[object]) -> str:
    """A sentence that offers the nearest known word, or else the first few of them."""
    words = [str(each) for each in known]
    if close := get_close_matches(str(word), words, n=1):
        return f"Did you mean '{close[0]}'?"
    if not words:
        return "There are none to choose from."
    return f"Choose from: {', '.join(words[:16])}{', ...' if len(words) > 16 else '.'}"
