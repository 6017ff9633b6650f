"""What was read on each scanned page, a file each. It is only a saving of time, so no fault in it matters."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from zlib import crc32

NAME = ".scans"


class PageCache:
    """Looks in each of the `folders`, and adds to the `writable` one."""

    def __init__(self, folders: Sequence[Path], writable: Path | None) -> None:
        self._folders = [folder / NAME for folder in folders]
        self._writable = writable / NAME if writable else None

    def get(self, key: str) -> bytes | None:
        """None if it was never kept, or is damaged."""
        for folder in self._folders:
            with suppress(OSError):
                stored = (folder / key).read_bytes()
                if stored[:4] == _checksum(stored[4:]):
                    return stored[4:]
        return None

    def put(self, key: str, data: bytes) -> None:
        """At once, so that an interrupted run loses little."""
        if self._writable:
            with suppress(OSError):
                self._writable.mkdir(exist_ok=True)
                (self._writable / key).write_bytes(_checksum(data) + data)


def _checksum(data: bytes) -> bytes:
    return crc32(data).to_bytes(4)
