"""The frame of a PDF file: numbered objects, a table of where each lies, and a trailer (ISO 32000, 7.5)."""

from hashlib import blake2b

_HEADER = b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"


class Objects:
    """Each is written as it comes, and is known by its reference, such as `7 0 R`."""

    def __init__(self) -> None:
        self._offsets: dict[str, int] = {}  # by reference, in order of number
        self._untaken = [_HEADER]
        self._length = len(_HEADER)

    def reserve(self) -> str:
        """The reference of an object that is to be added later."""
        reference = f"{len(self._offsets) + 1} 0 R"
        self._offsets[reference] = 0
        return reference

    def add(self, body: str | bytes, reserved: str = "") -> str:
        """Write an object, and give its reference."""
        reference = reserved or self.reserve()
        data = body.encode("latin-1") if isinstance(body, str) else body
        data = b"%sobj\n%s\nendobj\n" % (reference.removesuffix("R").encode(), data)
        self._offsets[reference] = self._length
        self._untaken.append(data)
        self._length += len(data)
        return reference

    def take(self) -> bytes:
        """What has been written since the last time."""
        data, self._untaken = b"".join(self._untaken), []
        return data

    def finish(self, root: str, info: str) -> bytes:
        """The rest of the file, given its catalogue and its information."""
        size, table = len(self._offsets) + 1, "".join(f"{at:010} 00000 n \n" for at in self._offsets.values())
        id = blake2b(table.encode(), digest_size=16).hexdigest()
        ending = (
            f"xref\n0 {size}\n0000000000 65535 f \n{table}"
            f"trailer\n<</Size {size} /Root {root} /Info {info} /ID [<{id}><{id}>]>>\n"
            f"startxref\n{self._length}\n%%EOF\n"
        )
        return self.take() + ending.encode()


def stream(data: bytes, entries: str = "", filter: str = "/FlateDecode") -> bytes:
    """The body of a stream, whose data are already compressed."""
    return f"<</Filter {filter} /Length {len(data)} {entries}>>\nstream\n".encode() + data + b"\nendstream"


def text(value: str) -> str:
    """A string in any script."""
    return f"<feff{value.encode('utf-16-be', errors='replace').hex()}>" if value else "()"
