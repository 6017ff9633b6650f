"""What results rest on besides the answers, by checksum: a file's date misses too much."""

import zlib
from collections.abc import Mapping
from pathlib import Path

from vibexam.exams.folder import Folder
from vibexam.tables.formats.files import read_file

from .adjusting import adjustment_files

Checksums = dict[str, int]  # by the name of a file in the instructor's folder


def of_record(home: Folder) -> Checksums:
    """That of the record alone."""
    return {home.record.name: zlib.crc32(home.record.read_bytes())}


def of_adjustments(home: Folder) -> Checksums:
    """A file of headings alone, as the first grading leaves it, counts as none."""
    files = {path.name: read_file(path).data for path in adjustment_files(home.instructor)}
    return {name: zlib.crc32(data) for name, data in files.items() if len(data.splitlines()) > 1}


def changed_since(home: Folder, then: Mapping[str, int]) -> list[Path]:
    """The files that have been changed, added or deleted."""
    now = of_record(home) | of_adjustments(home)
    return [home.instructor / name for name in {**now, **then} if now.get(name) != then.get(name)]
