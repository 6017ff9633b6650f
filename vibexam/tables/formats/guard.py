"""The apostrophe that keeps a spreadsheet from running a text cell as a formula."""

import re

_FORMULA = re.compile(r"['\s]*[=+\-@]|'*[\t\r]")
_NUMBER = r"[+-]?(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?"
_HARMLESS = re.compile(rf"-|{_NUMBER}(?:(?:[,;] *| +){_NUMBER})*+")


def guard(text: str) -> str:
    """`=1+1` as `'=1+1`. Numbers, and lists of them such as `-1, 2`, are left alone."""
    return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def unguard(text: str) -> str:
    """The text without a guard: ours, or the like one of Moodle's."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text
