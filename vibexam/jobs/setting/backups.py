"""What `--force` replaces, laid out as an exam of its own so that it can still be graded."""

import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from vibexam.exams.folder import Folder
from vibexam.files import writing


def back_up(folder: Folder, moved: Iterable[Path]) -> Path:
    """Copy the record, and move these files, to a new numbered folder."""
    backups = folder.instructor / "backups"
    backup = next(path for path in (backups / str(number) for number in count(1)) if not path.exists())
    with writing(backup):
        draft = Folder(backups / ".draft")  # a numbered folder never holds half a record
        draft.instructor.mkdir(parents=True, exist_ok=True)
        if folder.record.exists():
            shutil.copyfile(folder.record, draft.record)
        draft.root.rename(backup)
    for path in filter(Path.exists, moved):
        with writing(path):
            target = backup / path.relative_to(folder.root)
            target.parent.mkdir(exist_ok=True)
            path.rename(target)
    return backup
