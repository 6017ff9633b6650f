"""A Canvas assignment: who is in its download of submissions, and the names that its re-upload takes."""

import re
import unicodedata
import zipfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from vibexam.errors import InputError

from .matching import Person

# Canvas takes the first two numbers for the user and the attachment, so the name must not be one.
_NAME = re.compile(r"(?![0-9]+_|\.)([^_]*)_(?:LATE_|late_)?([0-9]+)_([0-9]+)_(.+)")


class Upload(NamedTuple):
    """Of a student's uploads, the greatest carries the reply: a PDF if there is one, and the latest."""

    is_pdf: bool
    attachment: int
    prefix: str  # all that Canvas added
    original: str

    @property
    def reply_name(self) -> str:
        if self.original.rpartition("_")[2].startswith("link"):  # Canvas would take it for a web link
            return f"{self.prefix}feedback.pdf"
        return f"{self.prefix}{self.original}" if self.is_pdf else f"{self.prefix}{self.original}.pdf"


def read_uploads(path: Path) -> dict[Person, Upload]:
    """Each account that uploaded a file, with the upload to reply to. Only the files' names are read."""
    uploads: defaultdict[str, list[Upload]] = defaultdict(list)
    names: dict[str, str] = {}
    for member in _members(path):
        found = _NAME.fullmatch(unicodedata.normalize("NFC", re.split(r"[/\\]", member)[-1]))
        if found and found[1] != "anon":
            name, user, attachment, original = found.groups()
            prefix, is_pdf = found[0].removesuffix(original), original.lower().endswith(".pdf")
            names[user] = name
            uploads[user].append(Upload(is_pdf, int(attachment), prefix, original))
    if not uploads:
        raise InputError(
            f"{path}: no file here is named as Canvas names an upload, like raoasha_48211_9912001_paper.pdf. "
            "Give the zip from 'Download Submissions', made while grading is not anonymous."
        )
    return {
        Person(f"Canvas user {user} ({names[user]})", names[user], canvas_id=user): max(own)
        for user, own in uploads.items()
    }


def _members(path: Path) -> list[str]:
    if path.is_dir():  # a Mac unpacks a zip as it downloads it
        return sorted(file.name for file in path.iterdir() if file.is_file())
    try:
        with zipfile.ZipFile(path) as archive:
            return [_spelled(member) for member in archive.infolist()]
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name.") from None
    except (zipfile.BadZipFile, UnicodeError, NotImplementedError):
        raise InputError(f"{path}: this is not a zip, or it is damaged. Download it again.") from None


def _spelled(member: zipfile.ZipInfo) -> str:
    """A zip may hold UTF-8 names without saying so."""
    try:
        return member.filename if member.flag_bits & 0x800 else member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename
