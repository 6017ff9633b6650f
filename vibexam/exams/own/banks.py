"""An exam's own templates: where they are if the project has moved, and whether they were edited."""

import os
from collections.abc import Iterator, Sequence
from hashlib import blake2b
from itertools import zip_longest
from pathlib import Path

from vibexam.exams.bank import Bank, template_files
from vibexam.exams.plan import Plan


def relative_banks(banks: Sequence[str], folder: Path) -> tuple[str, ...]:
    """The way to each from the exam's folder; empty where there is none, as to another drive."""

    def way(bank: str) -> str:
        try:
            return Path(os.path.relpath(bank, folder.resolve())).as_posix()
        except ValueError:
            return ""

    return tuple(map(way, banks))


def find_banks(plan: Plan, folder: Path) -> list[Path]:
    """The banks of the exam that is in this folder today. A copied project has its own."""
    folder, found = folder.resolve(), []
    for stored, way in zip_longest(plan.banks, plan.relative_banks, fillvalue=""):
        if way and (folder / way).exists():
            found.append((folder / way).resolve())
        else:
            copies = (each for each in _copies(stored, folder) if str(each) not in plan.banks)
            found.append(next(copies, Path(stored)))
    return found


def _copies(stored: str, folder: Path) -> Iterator[Path]:
    """Banks whose path ends as the stored one does, and that are nearer to the folder than it is."""
    bank, steps = Path(stored), stored.replace("\\", "/").split("/")[1:]  # it may be from another system
    for above in (folder, *folder.parents):
        if bank.exists() and bank.is_relative_to(above):
            return
        for start in range(len(steps)):
            names = _names(copy := above.joinpath(*steps[start:]))
            if names and (names & _names(bank) or not bank.exists()):
                yield copy


def _names(bank: Path) -> set[str]:
    return {file.name for file in ([bank] if bank.is_file() else template_files(bank))}


def digests(bank: Bank, ids: Sequence[str]) -> dict[str, str]:
    """For each of these templates that is the instructor's own, a digest of its file."""
    files = {id: Path(bank.own[id].source).read_bytes() for id in ids if id in bank.own}
    return {id: blake2b(data.replace(b"\r", b""), digest_size=8).hexdigest() for id, data in files.items()}
