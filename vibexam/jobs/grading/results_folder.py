"""A folder of results that is replaced whole or not at all, and that may hold the user's own files too.

grades.csv is the first out and the last in: where it stands, the rest is whole.
"""

import shutil
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec

from vibexam.errors import InputError
from vibexam.files import writing
from vibexam.jobs.staging import Staging

from .changes import Standing

_MEMORY = ".vibexam-results.json"
_ENTRIES = (
    *("grades.csv", "answers.csv", "review.csv", "changes.csv", "superseded.csv", "copying.csv"),
    *("report.html", "results.xlsx", "gradebooks", "feedback", "pictures"),
)
_CLUTTER = (".", "~$", "Thumbs.db", "desktop.ini")


class Memory(msgspec.Struct):
    """What the last grading left here."""

    exam: str = ""  # its code
    students: dict[str, Standing] = {}
    files: dict[str, int] = {}  # each with its checksum
    sources: dict[str, int] = {}  # the same, of the record and the adjustments


class ResultsFolder:
    """The caller holds the folder's lock."""

    def __init__(self, path: Path) -> None:
        self.path, self._staging = path, Staging(path, path / _MEMORY)
        self._written: dict[str, int] = {}
        self.sources: dict[str, int] = {}  # for the caller to fill in before the results are replaced

    def memory(self) -> Memory:
        """Empty if there was no grading, or if its file is damaged."""
        with suppress(OSError, msgspec.DecodeError):
            return msgspec.json.decode((self.path / _MEMORY).read_bytes(), type=Memory)
        return Memory()

    def check(self) -> None:
        """Finish with an interrupted run; and refuse to put results in place of someone's own files."""
        self._staging.recover()
        if not (self.path / _MEMORY).exists():
            for file in self._files():
                raise InputError(
                    f"{file}: the results would replace this file, which grading did not write. "
                    "Move it, or choose another folder with --out."
                )

    @contextmanager
    def replacing(self, exam: str, students: dict[str, Standing]) -> Iterator[list[Path]]:
        """`write` the results within this. Afterwards the list names the copies kept of edited files."""
        kept: list[Path] = []
        with self._staging, writing(self.path):
            yield kept
            memory = Memory(exam, students, self._written, self.sources)
            self._staging.add(self.path / _MEMORY, msgspec.json.encode(memory))
            kept += self._keep_changed()
            self._staging.commit(self.path / name for name in _ENTRIES)

    def write(self, files: Iterable[tuple[str, bytes]]) -> None:
        """Each file by its path within the folder, such as `feedback/007.pdf`."""
        for name, data in files:
            self._staging.add(self.path / name, data)
            self._written[name] = zlib.crc32(data)

    def _files(self) -> Iterator[Path]:
        for entry in (self.path / name for name in _ENTRIES):
            for file in entry.rglob("*") if entry.is_dir() else [entry]:
                if file.is_file() and not file.name.startswith(_CLUTTER):
                    yield file

    def _keep_changed(self) -> Iterator[Path]:
        written = self.memory().files
        for file in self._files():
            name = file.relative_to(self.path)
            with writing(file):  # Excel may keep even a reader out
                checksum = zlib.crc32(file.read_bytes())
            if checksum != written.get(name.as_posix()):
                copy = self.path / "kept" / name.with_stem(f"{name.stem}-{checksum:08x}")
                copy.parent.mkdir(parents=True, exist_ok=True)
                yield Path(shutil.copy2(file, copy))
