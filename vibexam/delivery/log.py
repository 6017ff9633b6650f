"""The log of emails, a line of JSON for each step, from which a rerun knows what is left.

A message is logged as "sending" before it leaves, and as "sent" once the server has taken it. So a kill can
cause a second copy of one message, but never the loss of one.
"""

import os
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Literal

from msgspec import DecodeError, Struct, field, json

from vibexam.files import writing

NAME = "sent.jsonl"


def _now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


class Entry(Struct, frozen=True, omit_defaults=True):
    what: str
    student_id: str
    address: str
    digest: str  # of the files
    host: str
    message_id: str
    state: Literal["sending", "sent", "refused"]
    reply: str = ""
    time: str = field(default_factory=_now)


class Log:
    """The caller holds the folder's lock while it adds to this."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._last: dict[tuple[str, str], Entry] = {}
        data = path.read_bytes() if path.exists() else b""
        self._torn = bool(data) and not data.endswith(b"\n")
        for line in data.splitlines():
            with suppress(DecodeError, UnicodeError):  # a spoiled line only means that a message goes again
                entry = json.decode(line, type=Entry)
                self._last[entry.what, entry.student_id] = entry

    def last(self, what: str, student_id: str) -> Entry | None:
        return self._last.get((what, student_id))

    def add(self, entry: Entry) -> None:
        """It is on the disk when this returns."""
        with writing(self._path), self._path.open("ab") as file:
            if self._torn:
                file.write(b"\n")
            file.write(json.encode(entry) + b"\n")
            file.flush()
            os.fsync(file.fileno())
        self._torn = False
        self._last[entry.what, entry.student_id] = entry
