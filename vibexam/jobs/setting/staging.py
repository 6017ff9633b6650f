"""An exam's new files, made out of sight and then moved into place.

The order is what makes a kill harmless: stale files go, then the record changes, then the files that it
backs arrive. At every moment the record is whole and backs each PDF; running again supplies what is missing.
"""

import filecmp
import shutil
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Self

from vibexam.exams.folder import Folder
from vibexam.files import writing


class Staging:
    """The caller holds the folder's lock."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._drafts = folder, folder.instructor / ".drafts"
        self._moves: list[tuple[Path, Path]] = []
        self.record = self._drafts / "record"  # where the new one is to be written

    def __enter__(self) -> Self:
        shutil.rmtree(self._drafts, ignore_errors=True)
        with writing(self._drafts):
            self._drafts.mkdir(parents=True, exist_ok=True)
        return self

    def __exit__(self, *_: object) -> None:
        shutil.rmtree(self._drafts, ignore_errors=True)
        with suppress(OSError):
            self._folder.instructor.rmdir()  # only if it is empty

    def add(self, path: Path, data: bytes | Iterable[bytes]) -> None:
        """A large file can come in pieces."""
        draft = self._drafts / str(len(self._moves))
        with writing(path):
            if isinstance(data, bytes):
                draft.write_bytes(data)
            else:
                with draft.open("wb") as file:
                    file.writelines(data)
        self._moves.append((draft, path))

    def back_up(self, moved: Iterable[Path]) -> Path:
        """Copy the record, and move these files, to a new numbered folder."""
        folder = self._folder
        backups = (folder.instructor / "backups" / str(number) for number in count(1))
        backup = next(path for path in backups if not path.exists())
        with writing(backup):
            draft = Folder(self._drafts / "backup")  # laid out as an exam, so that it can still be graded
            draft.instructor.mkdir(parents=True)
            if folder.record.exists():
                shutil.copyfile(folder.record, draft.record)
            backup.parent.mkdir(exist_ok=True)
            draft.root.rename(backup)
        for path in filter(Path.exists, moved):
            with writing(path):
                target = backup / path.relative_to(folder.root)
                target.parent.mkdir(exist_ok=True)
                path.rename(target)
        return backup

    def commit(self, stale: Iterable[Path]) -> None:
        for path in stale:
            with writing(path):
                path.unlink(missing_ok=True)
        for draft, path in [(self.record, self._folder.record), *self._moves]:
            with writing(path):
                if not (path.is_file() and filecmp.cmp(draft, path, shallow=False)):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    draft.replace(path)
