"""Files that an instructor drops in, kept under their own names and never overwritten."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import IO

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.files import locked, writing

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
SCANS = (".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff")
# No bank loads a file with one of these endings, and a zip is never unpacked.
ANSWERS = (*TABLES, *SCANS, ".zip")
_UNSAFE = re.compile(r'[\x00-\x1f<>:"|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def submissions(home: Folder) -> Path:
    """Where the answers are kept: `vibexam grade DIR DIR/submissions` marks them."""
    return home.root / "submissions"


def removed(home: Folder) -> Path:
    """Where answers go when they are removed."""
    return home.root / "removed-submissions"


def rosters(home: Folder) -> Path:
    """Where the class lists are kept."""
    return home.instructor / "rosters"


def files_in(folder: Path) -> list[str]:
    """The path of each file within the folder, less the hidden ones that grading passes over too."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(n.as_posix() for n in names if not any(step.startswith((".", "~$")) for step in n.parts))


def keep(folder: Path, name: str, stream: IO[bytes], suffixes: tuple[str, ...]) -> tuple[str, bool]:
    """Store an upload, under the caller's lock. Returns its path within the folder, and whether it is new."""
    path = _safe(name)
    if path.suffix.lower() not in suffixes:
        kinds = ", ".join(suffix[1:] for suffix in suffixes)
        raise InputError(f"{path.name} was not kept, as only these kinds of file can be read: {kinds}.")
    draft = folder.parent / ".upload.part"
    with writing(folder / path):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                while chunk := stream.read(2**20):
                    file.write(chunk)
            return _moved(draft, folder, path)
        finally:
            draft.unlink(missing_ok=True)


def remove(home: Folder, name: str) -> None:
    """Take a file out of the marking. `restore` puts it back."""
    _transfer(home, submissions(home), removed(home), name)


def restore(home: Folder, name: str) -> None:
    """Put a removed file back among the submissions."""
    _transfer(home, removed(home), submissions(home), name)


def _transfer(home: Folder, source: Path, target: Path, name: str) -> None:
    with locked(home.root), writing(source / name):
        if name not in files_in(source):
            raise InputError(f"{name} is no longer there. Reload the page.")
        _moved(source / name, target, Path(name))
        (source / name).unlink(missing_ok=True)  # the target held the same file already


def _moved(file: Path, folder: Path, name: Path) -> tuple[str, bool]:
    place = next(each for each in _places(name) if _has_room(folder / each, file))
    if new := not (folder / place).exists():
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        file.rename(folder / place)
    return place.as_posix(), new


def _places(name: Path) -> Iterator[Path]:
    """A namesake goes in a folder: a changed name could say whose file it is, or which attempt."""
    yield name
    for number in count(1):
        yield Path("again" + "+" * (number - 1), name)


def _has_room(place: Path, file: Path) -> bool:
    if place.is_symlink():
        return False
    return not place.exists() or (place.is_file() and place.read_bytes() == file.read_bytes())


def _safe(name: str) -> Path:
    """The name with its folders, which may say whose it is; but none that climbs out or is hidden."""
    steps = (_UNSAFE.sub("_", step).lstrip(". ~$").rstrip(". ") for step in re.split(r"[/\\]", name))
    return Path(*(f"_{step}" if _DEVICE.match(step) else step for step in steps if step))
