"""What one answer earned, as plain data. Strings are plain text unless marked as markup."""

from typing import Literal

from msgspec import Struct

Verdict = Literal["correct", "follow_through", "partial", "wrong", "blank", "unreadable", "manual"]


class Mark(Struct, frozen=True):
    """The judgement of one answer."""

    verdict: Verdict
    marks: float
    note: str = ""  # markup, to the student
    mistake: str = ""  # markup: the named mistake alone, where there is one
    reading: str = ""  # markup: how the answer was read
    doubt: str = ""  # why a person should look at it
    slip: int | None = None  # the node of the problem's formula that went wrong, where that is certain
