"""Whether two names can be one person's. Spelling, order, initials and accents do not count."""

import re
import unicodedata
from difflib import SequenceMatcher

from vibexam.tables.headings import fold

_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "ð": "d", "þ": "th"})
_NO_NAME = {"mr", "mrs", "ms", "miss", "mx", "dr", "jr", "anonymous", "unknown"}


def agree(one: str, other: str) -> bool:
    """Whether every word of one name is in the other: `M. Holt` and `Holt, Mira`, but not `Jonas Holt`."""
    a, b = _words(one), _words(other)
    return not _comparable(a, b) or _within(a, b) or _within(b, a)


def unlike(one: str, other: str) -> bool:
    """Whether they share no word. A nickname or a married name leaves one."""
    shared = (min(len(a), len(b)) > 1 and _like(a, b) for a in _words(one) for b in _words(other))
    return not agree(one, other) and not any(shared)


def _words(name: str) -> list[str]:
    words = (fold(word).translate(_PLAIN) for word in re.split(r"[\s.,_@()-]+", name[:200]))
    return [word for word in words if word not in _NO_NAME and any(map(str.isalpha, word))]


def _comparable(a: list[str], b: list[str]) -> bool:
    """Nothing can be told from a missing name, or from names in two scripts."""
    scripts = [{unicodedata.name(word[0], "").partition(" ")[0] for word in words} for words in (a, b)]
    return not scripts[0].isdisjoint(scripts[1])


def _within(a: list[str], b: list[str]) -> bool:
    runs = ["".join(b[start:] + b[:start]) for start in range(len(b))]  # "holtmira", as Canvas has it
    initials = "".join(word[0] for word in b)
    return "".join(a) in (*runs, initials) or all(any(_like(word, each) for each in b) for word in a)


def _like(a: str, b: str) -> bool:
    short, long = sorted((a, b), key=len)
    if long.startswith(short) or (len(short) > 3 and short in long):
        return True
    return SequenceMatcher(None, a, b).ratio() >= 0.75
