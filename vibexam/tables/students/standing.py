"""Students whom a roster lists, but marks as having left."""

import re
from collections.abc import Sequence

from vibexam.tables.headings import fold

_LEFT = (
    r"drop(ped)?|withdr[ae]wn?|withdrawal|inactive|suspended|deleted|cancell?ed|concluded|discontinued"
    r"|(un|de|dis|not ?)(enroll?ed|registered)|not ?(current|active)"
)
_STATUS = re.compile(rf"(?:student\W+|officially )?(?:{_LEFT})\b|(?:wd?|left|disabled)$", re.IGNORECASE)
_REMARK = re.compile(rf"(?:{_LEFT})(?:\W*(?:on )?\d.*|\W*)$", re.IGNORECASE)  # not "dropped lab section"
_IN_BRACKETS = re.compile(rf"[(\[](?:{_LEFT})[)\]]", re.IGNORECASE)
_STATUS_HEADING = re.compile(
    r"(student|user|course|enroll?(ment)?|registration|reg)?(status|state)|enroll?ment|roles?"
)
_REMARK_HEADINGS = {"note", "notes", "remark", "remarks", "comment", "comments", "statusnote"}
_YES, _NO = {"yes", "y", "true", "1", "x"}, {"no", "n", "false", "0"}
_FLAGS = {
    **dict.fromkeys(("suspended", "dropped", "withdrawn", "inactive"), _YES),
    **dict.fromkeys(("availability", "available", "active", "enrolled", "registered"), _NO),
}


def why_left(headings: Sequence[str], cells: Sequence[str]) -> str:
    """The cell that says so, with its heading; empty if the student is still in the class."""
    for heading, cell in zip(headings, cells, strict=True):
        word = fold(heading)
        if cell and (
            cell.lower() in _FLAGS.get(word, ())
            or (_STATUS_HEADING.fullmatch(word) and _STATUS.match(cell))
            or (word in _REMARK_HEADINGS and _REMARK.match(cell))
            or (word.endswith(("name", "student", "role", "status")) and _IN_BRACKETS.search(cell))
        ):
            return f"'{cell}' under '{heading}'"
    return ""
