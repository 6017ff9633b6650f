"""Writing files so that a fault or a kill spoils nothing, and naming them safely."""

import errno
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import blake2b
from pathlib import Path

from vibexam.errors import InputError

_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._@+-]{0,62}[A-Za-z0-9])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def file_name(student_id: str) -> str:
    """A name, less its extension, that is safe everywhere and differs for each ID, even ignoring case.

    A plain ID is its own name. Any other gets a digest after `~`, which no plain ID holds. Two plain IDs
    that differ only in case are one student: a roster may not hold both.
    """
    if _PLAIN.fullmatch(student_id) and not _DEVICE.match(student_id):
        return student_id
    letters = unicodedata.normalize("NFKD", student_id).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^A-Za-z0-9]+", "-", letters).strip("-")[:40] or "id"
    return f"{readable}~{blake2b(student_id.encode(errors='surrogatepass'), digest_size=6).hexdigest()}"


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Report a failure to write, move or delete this path with its cause and the fix."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            fix = "The disk is full: free some space"
        elif isinstance(error, PermissionError):
            fix = "If it is open in Excel or a PDF reader, close it; if it is read-only, allow writing"
        else:
            fix = "Check the path"
        cause = error.strerror or error
        raise InputError(f"{path}: cannot be written ({cause}). {fix}, then run this again.") from error


def write_atomic(path: Path, data: bytes) -> None:
    """The file holds either what it held or all of the data. Its folders are made as needed."""
    with writing(path):
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file.")
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.part")  # one name, so a later run replaces what a kill left
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            with suppress(OSError):
                draft.unlink(missing_ok=True)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other runs out of the folder, which is made if need be. The system frees it after a kill."""
    from filelock import FileLock, Timeout

    with ExitStack() as stack:
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)
            try:
                stack.enter_context(FileLock(folder / ".lock", timeout=0))
            except Timeout:
                raise InputError(
                    f"{folder}: another run of vibexam is using this folder. Let it finish, then try again."
                ) from None
        yield
