"""What the name of an uploaded file says: who sent it, and which of their files it is."""

import re
import unicodedata
from typing import NamedTuple

_CANVAS = re.compile(r"(?:^|/)([^/_]*)_(LATE_|late_)?(\d+)_(?:(\d{3,})_|(?=text\.html))")
_MOODLE = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_")
_EXTENSION = re.compile(r"\.(csv|tsv|txt|xlsx?|ods|pdf|zip|jpe?g|png|tiff?|heic)$", re.IGNORECASE)
_VERSION = re.compile(r"[ _.-]+(?:v|ver|version|rev|attempt)[ _.-]?(\d{1,3})$")
_COPY = re.compile(r" ?\((\d{1,3})\)$")  # as a browser numbers a name that is taken
_RESUBMISSION = re.compile(r"-(\d{1,2})$")  # as Canvas does


class Upload(NamedTuple):
    """As Moodle or Canvas named a file."""

    name: str = ""
    canvas_id: str = ""
    participant: str = ""  # Moodle's number for the student, in this assignment alone
    number: int | None = None  # Canvas numbers files as they arrive
    late: bool = False
    own: str = ""  # the path without what Canvas added

    @classmethod
    def of(cls, path: str) -> "Upload":
        """`path` is within the folder or zip."""
        path = unicodedata.normalize("NFC", path[:1000])
        if moodle := _MOODLE.search(path):
            return cls(moodle[1], participant=moodle[2], own=path)
        if canvas := _CANVAS.search(path):
            number = int(canvas[4]) if canvas[4] else None
            return cls(canvas[1], canvas[3], "", number, bool(canvas[2]), path[canvas.end() :])
        return cls(own=path)

    @property
    def order(self) -> dict[tuple[str, str], int]:
        """The signs of which file came later, for `Attempt.order`.

        Numbers compare only between files of one name: `draft` and `final` may have been sent together.
        """
        stem, counts = steps(self.own)[-1].casefold(), {}
        suffixes = {"resubmission number": _RESUBMISSION} if self.canvas_id else {}
        for sign, suffix in (suffixes | {"copy number": _COPY, "version": _VERSION}).items():
            found = suffix.search(stem)
            counts[sign] = int(found[1]) if found else 0
            stem = stem[: found.start()] if found else stem
        counts["version"] = counts["version"] or 1
        if self.number is not None:
            counts["upload number"] = self.number
        late = {("mark LATE", ""): int(self.late)} if self.canvas_id else {}
        return {(sign, stem): count for sign, count in counts.items()} | late


def steps(path: str) -> list[str]:
    """The names of the file and its folders, without extensions."""
    return [_EXTENSION.sub("", step) for step in path.split("/")]
