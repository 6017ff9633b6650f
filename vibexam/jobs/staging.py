"""Changing several files of a folder together, so that no kill, full disk or locked file leaves a mixture.

The new files are drafted out of sight. Then the old ones move out, one file called the pivot is replaced in a
single step, and the new ones move in. A run that stops before that step is undone, and one that stops after
it is finished, at once or by the next run. So the pivot is always whole, and the rest belongs to it.
"""

import filecmp
import json
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Self

from vibexam.errors import InputError
from vibexam.files import write_atomic, writing


class Staging:
    """One change to the files under `root`. The caller holds the folder's lock, and must draft the pivot."""

    def __init__(self, root: Path, pivot: Path) -> None:
        self._root, self._pivot = root, pivot
        self._work = root / ".vibexam-work"
        self._new, self._old = self._work / "new", self._work / "old"
        self._journal = self._work / "moves.json"  # there while files are on the move
        self._drafted: dict[Path, None] = {}

    def __enter__(self) -> Self:
        self.recover()
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(InputError):  # the next run tries again
            self.recover()

    def draft(self, path: Path) -> Path:
        """Where to write what this file or folder is to become."""
        draft = self._new / path.relative_to(self._root)
        with writing(path):
            draft.parent.mkdir(parents=True, exist_ok=True)
        self._drafted[path] = None
        return draft

    def add(self, path: Path, data: bytes | Iterable[bytes]) -> None:
        """Draft a file. A large one can come in pieces."""
        with writing(path):
            if isinstance(data, bytes):
                self.draft(path).write_bytes(data)
            else:
                with self.draft(path).open("wb") as file:
                    file.writelines(data)

    def commit(self, stale: Iterable[Path] = ()) -> None:
        """Put the drafts in place. The `stale` files and folders go, drafted or not: first out, last in."""
        moving = dict.fromkeys(stale)
        for path in self._drafted:
            if path != self._pivot and moving.keys().isdisjoint(path.parents) and not self._is_same(path):
                moving[path] = None
        names = [path.relative_to(self._root).as_posix() for path in moving]
        write_atomic(self._journal, json.dumps(names).encode())
        self._move(self._root, self._old, names)
        with writing(self._pivot):
            if self._is_same(self._pivot):
                self.draft(self._pivot).unlink()
            else:
                self._pivot.parent.mkdir(exist_ok=True)
                self.draft(self._pivot).replace(self._pivot)
        self.recover()

    def recover(self) -> None:
        """Undo or finish a change that was begun, and clear the drafts away."""
        with writing(self._root):
            if self._journal.exists():
                undone = (self._new / self._pivot.relative_to(self._root)).exists()
                names = json.loads(self._journal.read_bytes())
                self._move(self._old if undone else self._new, self._root, names[::-1])
                self._journal.unlink()
            if self._work.exists():
                shutil.rmtree(self._work)

    def _is_same(self, path: Path) -> bool:
        """Such a file is left alone, so it may be open in Excel."""
        with writing(path):
            return path.is_file() and filecmp.cmp(self.draft(path), path, shallow=False)

    def _move(self, source: Path, target: Path, names: Iterable[str]) -> None:
        """Never over a file: someone may have saved one there since a run was killed."""
        for name in names:
            if (source / name).exists() and not (target / name).exists():
                with writing(self._root / name):
                    (target / name).parent.mkdir(parents=True, exist_ok=True)
                    (source / name).rename(target / name)
