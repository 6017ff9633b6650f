"""A job's messages name the command's options and the exam file's keys. The desk has boxes for those."""

import re

_KEYS = {"marks": "marks", "ask": "parts", "given": "values", "range": "ranges", "text": "wording"}
_AT_THE_DESK = {
    **{f"another '{key}'": f"other {words}" for key, words in _KEYS.items()},
    **{f"and '{key}'": f"and other {words}" for key, words in _KEYS.items()},
    "choose another folder with --out, or add --force to replace them": (
        "or tick “Replace the issued papers” when you next make them, under “If you have changed the exam”"
    ),
    "Pin it in 'given'": "Choose it under “Numbers and options”",
    "Give them the same 'marks'": "Give them the same marks",
    "Delete 'range', or pin multiples with 'given'": "Empty the boxes that hold a range first",
    "Change what is pinned": "Change a value that you have set",
    "Settle it and grade again, or add --with-queries": "Settle it in Review",
    "To send it again, add --again": "“More options” can send it again",
    "Rows of review.csv that name no student of the class": "Queries in Review that belong to no student yet",
    "Name one student, or give an option's": "Give an option's",
    "no ID on the roster": "no ID on the class list",
    "not on the roster": "not on the class list",
    "See review.csv": "See Review",
    "send papers with --to email": "send papers by email",
    "--user needs a password. Type it when asked, or set": "A user name needs a password. Type it, or set",
    "--smtp": "The mail server",
    "--from": "Your address",
    "--user": "the user name",
    "--pause": "The pause",
    "--only": "Only these IDs",
}
_PHRASE = re.compile(rf"(?<!\S)(?:{'|'.join(map(re.escape, _AT_THE_DESK))})")


def reworded(message: str) -> str:
    """The message in the desk's own terms."""
    return _PHRASE.sub(lambda found: _AT_THE_DESK[found[0]], message)
