"""A folder of results that is replaced whole or not at all, and that may hold the user's own files too.

New results are written in a hidden folder inside it. Then all the old ones move out, and only then do
the new ones move in, so the two are never side by side. grades.csv is the first out and the last in:
where it stands, the rest is whole. Whatever stops a run short of that is undone, then or by the next run.
"""

import shutil
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec

from vibexam.errors import InputError
from vibexam.files import writing

from .changes import Standing

_MEMORY = ".vibexam-results.json"
_ENTRIES = (
    *("grades.csv", "answers.csv", "review.csv", "changes.csv", "superseded.csv", "copying.csv"),
    *("report.html", "results.xlsx", "gradebooks", "feedback", _MEMORY),
)
_CLUTTER = (".", "~$", "Thumbs.db", "desktop.ini")


class Memory(msgspec.Struct):
    """What the last grading left here."""

    exam: str = ""  # its code
    students: dict[str, Standing] = {}
    files: dict[str, int] = {}  # each with its checksum


class ResultsFolder:
    """The caller holds the folder's lock."""

    def __init__(self, path: Path) -> None:
        self.path, self._work = path, path / ".vibexam-work"
        self._new = self._work / "new"
        self._written: dict[str, int] = {}
        # The old results, while they move out and once they all have.
        self._leaving, self._left = self._work / "leaving", self._work / "left"

    def memory(self) -> Memory:
        """Empty if there was no grading, or if its file is damaged."""
        interrupted = (self._new / _ENTRIES[0]).exists()
        for folder in (self._leaving, self._left, self.path) if interrupted else (self.path,):
            with suppress(OSError, msgspec.DecodeError):
                return msgspec.json.decode((folder / _MEMORY).read_bytes(), type=Memory)
        return Memory()

    def check(self) -> None:
        """Finish with an interrupted run; and refuse to put results in place of someone's own files."""
        self._tidy()
        if not (self.path / _MEMORY).exists():
            for file in self._files(self.path):
                raise InputError(
                    f"{file}: the results would replace this file, which grading did not write. "
                    "Move it, or choose another folder with --out."
                )

    @contextmanager
    def replacing(self, exam: str, students: dict[str, Standing]) -> Iterator[list[Path]]:
        """`write` the results within this. Afterwards the list names the copies kept of edited files."""
        kept: list[Path] = []
        try:
            with writing(self.path):
                yield kept
                (self._new / _MEMORY).write_bytes(msgspec.json.encode(Memory(exam, students, self._written)))
                kept += self._keep_changed()
                self._swap()
        finally:
            with suppress(OSError, InputError):  # the next run tries again
                self._tidy()

    def write(self, files: Iterable[tuple[str, bytes]]) -> None:
        for name, data in files:
            (self._new / name).parent.mkdir(parents=True, exist_ok=True)
            (self._new / name).write_bytes(data)
            self._written[name] = zlib.crc32(data)

    def _files(self, root: Path) -> Iterator[Path]:
        for entry in (root / name for name in _ENTRIES):
            for file in entry.rglob("*") if entry.is_dir() else [entry]:
                if file.is_file() and not file.name.startswith(_CLUTTER):
                    yield file

    def _keep_changed(self) -> Iterator[Path]:
        written = self.memory().files
        for file in self._files(self.path):
            name = file.relative_to(self.path)
            with writing(file):  # Excel may keep even a reader out
                checksum = zlib.crc32(file.read_bytes())
            if checksum != written.get(name.as_posix()):
                copy = self.path / "kept" / name.with_stem(f"{name.stem}-{checksum:08x}")
                copy.parent.mkdir(parents=True, exist_ok=True)
                yield Path(shutil.copy2(file, copy))

    def _swap(self) -> None:
        self._leaving.mkdir()
        _move(self.path, self._leaving, _ENTRIES)
        self._leaving.rename(self._left)
        _move(self._new, self.path, _ENTRIES[::-1])

    def _tidy(self) -> None:
        """Undo a swap that did not finish, by its own steps backwards, and clear away the work."""
        if self._left.exists() and (self._new / _ENTRIES[0]).exists():
            _move(self.path, self._new, _ENTRIES)
            self._left.rename(self._leaving)
        if self._leaving.exists():
            _move(self._leaving, self.path, _ENTRIES[::-1])
        if self._work.exists():
            shutil.rmtree(self._work)


def _move(source: Path, target: Path, names: tuple[str, ...]) -> None:
    for name in names:
        if (source / name).exists():
            with writing(source / name):
                (source / name).rename(target / name)
