"""The exams in an instructor's folder: exam files, and the folders that were generated from them."""

import re
from dataclasses import dataclass
from pathlib import Path

import tomlkit

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.files import file_name, write_atomic

from .setting.init import init

_NOT_EXAMS = ("pyproject", "ruff")


@dataclass(frozen=True)
class Entry:
    """One exam, which has a file, a record or both."""

    name: str
    file: Path | None
    folder: Folder

    @property
    def is_issued(self) -> bool:
        return self.folder.record.is_file()


class Workspace:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, path: Path) -> bool:
        """Whether the path stays in the folder, once every link and `..` in it is followed."""
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, RuntimeError, ValueError):  # a loop of links, or a name that no file can have
            return False

    def exams(self) -> dict[str, Entry]:
        """By name. `midterm.toml` goes with `output/midterm`, which is where `generate` puts it."""
        found = {}
        for file in sorted(self.root.glob("*.toml")):
            if file.is_file() and self.holds(file) and file.stem not in _NOT_EXAMS and file.name[0] != ".":
                found[file.stem] = Entry(file.stem, file, Folder(self.root / "output" / file.stem))
        for pattern in ("output/*/", "*/", ""):
            for record in sorted(self.root.glob(f"{pattern}instructor/exam.sqlite")):
                folder = Folder(record.parents[1])
                name = folder.root.name
                while name in found and found[name].folder != folder:
                    name += "+"
                found.setdefault(name, Entry(name, None, folder))
        return {name: entry for name, entry in found.items() if self.holds(entry.folder.record)}

    def start(self, name: str, ready: str) -> Entry:
        """Copy a ready exam to a file of this name; or, given none, start one with a title alone."""
        stem = re.sub(r"\s+", "-", name.strip().removesuffix(".toml"))
        latin = "".join("x" if letter.isalnum() and not letter.isascii() else letter for letter in stem)
        if file_name(latin) != latin:
            raise InputError("Give the exam a name of letters, digits and hyphens, such as midterm-2027.")
        if stem.casefold() in map(str.casefold, [*self.exams(), *_NOT_EXAMS]):
            raise InputError(f"There is an exam called {stem} already. Give another name.")
        file = self.root / f"{stem}.toml"
        if ready or file.exists():
            init(file, ready or "starter")
        else:
            title = name.strip().removesuffix(".toml")
            write_atomic(file, tomlkit.dumps({"title": title[:1].upper() + title[1:]}).encode())
        return self.exams()[stem]
