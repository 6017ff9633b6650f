"""What is to be delivered, and the account of who gets it. The account is plain data, fit for a preview."""

import io
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from msgspec import Struct

from vibexam.exams.paper import Student

State = Literal["ready", "sent", "sent_before", "unsent"]
Why = Literal["absent", "review", "no_file", "edited", "unmatched", "no_address", "shared_address"]


class Enclosure(Struct, frozen=True):
    path: str
    name: str  # as the student sees it

    def read(self) -> bytes:
        return Path(self.path).read_bytes()


class Parcel(Struct, frozen=True):
    """One student's files."""

    student: Student
    files: tuple[Enclosure, ...]


class Delivery(Struct):
    """A parcel, and where it goes."""

    student_id: str
    name: str
    recipient: str  # an email address, or who the student is on the platform
    files: tuple[Enclosure, ...]
    matched_by: str = ""  # what ties the student to the platform's account
    state: State = "ready"  # in a zip, it stays so
    mark: float | None = None  # as entered in Moodle's worksheet
    note: str = ""

    def add_note(self, sentence: str) -> None:
        self.note = f"{self.note} {sentence}".strip()


class LeftOut(Struct, frozen=True):
    student_id: str
    name: str
    kind: Why
    reason: str

    @classmethod
    def of(cls, student: Student, kind: Why, reason: str) -> "LeftOut":
        return cls(student.id, student.name, kind, reason)


class Sending(Struct):
    """What `send` did, or would do. Each student asked for is in `deliveries` or in `left_out`."""

    what: str
    to: str
    preview: bool  # nothing was sent or written
    deliveries: list[Delivery] = []
    left_out: list[LeftOut] = []
    strangers: list[str] = []  # on the platform, and matched to no student
    warnings: list[str] = []
    written: list[str] = []  # the zip, then any worksheet
    subject: str = ""  # of the emails
    body: str = ""  # of the first email
    stopped: str = ""  # why the emails were broken off


def zip_bytes(members: Iterable[tuple[str, Enclosure]]) -> bytes:
    """A flat zip of these files, each under the name given."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, file in members:
            archive.writestr(name, file.read(), zipfile.ZIP_DEFLATED)
    return data.getvalue()
