"""Options that speak of other options, which shuffling would spoil."""

import re
from collections.abc import Sequence

from vibexam.markup import plain
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Option

_NOUN = r"(?:options?|answers?|choices?|statements?)"
_OF_THE_REST = re.compile(
    rf"(all|both|any|either|none|neither)(?: \w+)??(?: of)? "
    rf"(?:(?:the )?(?:{_NOUN} )?(?:above|preceding|previous|foregoing)|these|them|the others?|the {_NOUN})"
    rf"(?: {_NOUN})?(?: (?:is|are) (?:true|false|correct|right|wrong))?",
    re.IGNORECASE,
)
_LETTER = r"(?:\(?[A-H]\)?|\([a-h]\))"
_BY_LETTER = re.compile(
    rf"(?i:(?:both|either|neither|only|all of) )?(?i:{_NOUN} )?"
    rf"{_LETTER}(?:(?:, |,? (?:and|or|nor|&|but not) ){_LETTER})+"
    rf"(?: only| (?:is|are) (?:both )?(?:true|false|correct|right|wrong))?"
    rf"|(?i:(?:both|neither|either) [a-h] (?:and|nor|or) [a-h])|.*\b(?i:options?) {_LETTER}(?!\w).*"
)


def arranged(filled: Filled, options: Sequence[Option]) -> tuple[Option, ...]:
    """The shuffled options, but with "All of the above" and then "None of the above" at the end.

    An option that names others by letter cannot be kept true, so the instructor is warned of it.
    """
    for option in options:
        if _BY_LETTER.fullmatch(_words(option.text)) and len(options) > 2 and not _are_labels(options):
            filled.doubts.append(
                f"options are shuffled, but '{_words(option.text)}' names some by letter. Spell it out"
            )
    return tuple(sorted(options, key=lambda option: rank(option.text)))


def rank(text: str) -> int:
    """1 for "All of the above" and its like, 2 for "None of the above", and 0 for any other option."""
    if match := _OF_THE_REST.fullmatch(_words(text)):
        return 2 if match[1].lower() in ("none", "neither") else 1
    return 0


def _are_labels(options: Sequence[Option]) -> bool:
    """Beside "A only" or "Rotor A", the letters of "A and B" are those of things in the question."""
    others = (
        words for words in (_words(option.text) for option in options) if not _BY_LETTER.fullmatch(words)
    )
    return any(re.search(r"\b[A-H]( only| alone)?$", words) for words in others)


def _words(text: str) -> str:
    return " ".join(plain(text).split()).rstrip(".")
