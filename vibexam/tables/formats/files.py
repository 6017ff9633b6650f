"""Every file among the paths given, those inside folders and zips included."""

import io
import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple

from vibexam.errors import InputError

from . import limits

_CLUTTER = re.compile(r"(^|/)(\.[^./]|~\$|__MACOSX/|Thumbs\.db$|desktop\.ini$)", re.IGNORECASE)


class File(NamedTuple):
    name: str  # for messages
    upload: str  # its path within its folder or zip, which may say whose it is
    data: bytes = b""
    fault: str = ""  # why it could not be read
    path: Path | None = None  # unless it is in a zip


Taker = Callable[[File, IO[bytes]], bool]  # whether it takes a file that is not yet loaded; it may refuse it


def read_file(path: Path, upload: str = "") -> File:
    """Its bytes; or, if it cannot be read, a file with a `fault`."""
    file = File(_printable(str(path)), _printable(upload or path.name))
    try:
        if path.is_dir():
            return file._replace(fault="this is a folder. Give a file.")
        if path.stat().st_size <= limits.FILE_BYTES:
            with path.open("rb") as stream:
                return _filled(file, stream)
        return file._replace(fault=_TOO_LARGE)
    except FileNotFoundError:
        return file._replace(fault="there is no such file. Check its name.")
    except OSError as error:
        return file._replace(fault=f"cannot be read ({error.strerror}). Close it if it is open elsewhere.")


def walk(paths: Iterable[Path], take: Taker | None = None) -> Iterator[File]:
    """One file at a time, so that a large zip is never all in memory. A file given twice comes once.

    Each is first offered to `take`, whatever its size. One that is taken is never loaded, and does not come.
    """
    seen = set()
    for given in paths:
        for path, upload in _listed(given):
            if (real := path.resolve()) in seen:
                continue
            seen.add(real)
            if path.suffix.lower() == ".zip":
                folder = f"{_printable(upload)}/" if path != given else ""
                yield from _unzipped(path, _printable(str(path)), folder, take)
            elif take and path.is_file():
                file = File(_printable(str(path)), _printable(upload), path=path)
                if left := _offered(file, partial(io.FileIO, path), take):
                    yield left if left.fault else read_file(path, upload)
            else:
                yield read_file(path, upload)


def _offered(file: File, opened: Callable[[], IO[bytes]], take: Taker) -> File | None:
    """The file, unless it is taken; with a fault, if it is refused."""
    try:
        with opened() as stream:
            return None if take(file, stream) else file
    except InputError as error:
        return file._replace(fault=str(error))
    except Exception:  # a damaged zip raises errors of many kinds; loading the file will say which
        return file


def check_packing(archive: zipfile.ZipFile, most: int) -> None:
    """Refuse, from its index alone, an archive that would unpack to too much."""
    members = archive.infolist()
    if len(members) > limits.FILES:
        raise InputError(f"it holds more than {limits.FILES:,} files. Split it.")
    size = sum(member.file_size for member in members)
    packed = archive.start_dir  # the index comes after the contents
    if size > min(most, max(16 * limits.MB, limits.PACKING * packed)):
        raise InputError(
            f"it unpacks to {size // limits.MB:,} MB, past the limit of {most // limits.MB:,} MB "
            f"or {limits.PACKING} times its own size. Split it, or leave out what is not answers."
        )


_TOO_LARGE = f"it is larger than the limit of {limits.FILE_BYTES // limits.MB} MB. Split it."


def _filled(file: File, stream: IO[bytes]) -> File:
    data = io.BytesIO()
    while chunk := stream.read(limits.MB):  # a pipe does not tell its size
        if data.tell() + data.write(chunk) > limits.FILE_BYTES:
            return file._replace(fault=_TOO_LARGE)
    return file._replace(data=data.getvalue())


def _printable(name: str) -> str:
    """The name without the lone surrogates that stand for bytes that the locale cannot spell."""
    return os.fsencode(name).decode(errors="replace")


def _listed(given: Path) -> list[tuple[Path, str]]:
    if not given.is_dir():
        return [(given, given.name)]
    found = sorted(islice(filter(Path.is_file, given.rglob("*")), limits.FILES + 1))
    if len(found) > limits.FILES:
        raise InputError(f"{given}: it holds more than {limits.FILES:,} files. Give the answers' own folder.")
    named = [(path, path.relative_to(given).as_posix()) for path in found]
    return [(path, upload) for path, upload in named if not _CLUTTER.search(upload)]


def _unzipped(source: Path | IO[bytes], name: str, folder: str, take: Taker | None) -> Iterator[File]:
    """The files of a zip, and of the zips that students put in it; no deeper."""
    outer = isinstance(source, Path)
    try:
        archive = zipfile.ZipFile(source)
        check_packing(archive, limits.ZIP_BYTES if outer else limits.FILE_BYTES)
    except InputError as error:
        yield File(name, folder, fault=str(error))
        return
    except Exception:  # a damaged zip raises errors of many kinds
        yield File(name, folder, fault="the zip is damaged or cannot be opened. Download it again.")
        return
    with archive:
        for member in archive.infolist():
            inner = _member_name(member)
            if inner.endswith("/") or _CLUTTER.search(inner):
                continue
            listed = File(f"{name}/{inner}", folder + inner)
            left = _offered(listed, partial(archive.open, member), take) if take else listed
            if not left:
                continue
            file = left if left.fault else _member(archive, member, left)
            if outer and file.data and inner.lower().endswith(".zip"):
                yield from _unzipped(io.BytesIO(file.data), file.name, f"{file.upload}/", take)
            else:
                yield file


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename.replace("\\", "/")
    try:  # some programs write UTF-8 names without saying so
        return name if member.flag_bits & 0x800 else name.encode("cp437").decode()
    except UnicodeError:
        return name


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, file: File) -> File:
    if member.file_size > limits.FILE_BYTES:
        return file._replace(fault=_TOO_LARGE)
    try:
        with archive.open(member) as stream:
            return _filled(file, stream)
    except Exception:
        return file._replace(fault="it is damaged or has a password. Unpack the zip and give the folder.")
