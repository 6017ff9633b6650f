"""A filled PDF form as its fields."""

import io
import logging
from collections.abc import Iterator
from typing import Any

from vibexam.errors import InputError

from . import limits
from .decoding import cleaned

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # it warns of every flaw that it mends


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip().startswith(b"%PDF-")


def read_fields(data: bytes) -> list[tuple[str, str]]:
    """Each field's name and value. A name comes twice if the file gives it two values."""
    try:
        found = list(dict.fromkeys(_fields(data)))
    except InputError:
        raise
    except Exception as error:  # a damaged PDF raises errors of many kinds
        raise InputError("the PDF is damaged or has a password. Ask for it again.") from error
    if not found:
        raise InputError(
            "the PDF has no form fields, so it was scanned, printed or flattened. "
            "Type its answers into the answer sheet."
        )
    filled = {name for name, value in found if value}
    return [(name, value) for name, value in found if value or name not in filled]


def _fields(data: bytes) -> Iterator[tuple[str, str]]:
    """Viewers differ on whether they save a value in the form's list or on the page, so both are read."""
    from pypdf import PdfReader

    reader = PdfReader(io.BytesIO(data))
    if len(reader.pages) > limits.FORM_PAGES:
        raise InputError(f"the PDF has more than {limits.FORM_PAGES} pages. Give one file a student.")
    fields: list[Any] = list((reader.get_fields() or {}).values())
    for page in reader.pages:
        notes = (note.get_object() for note in page.annotations or ())
        fields += [note for note in notes if isinstance(note, dict) and note.get("/Subtype") == "/Widget"]
    for field in fields:
        if "/T" in field:
            yield str(field["/T"]), _value(field["/V"]) if "/V" in field else ""


def _value(value: Any) -> str:
    from pypdf.generic import NameObject, NullObject, StreamObject, create_string_object

    if isinstance(value, StreamObject):
        value = create_string_object(value.get_data())
    if isinstance(value, NameObject):  # a button
        return "" if value == "/Off" else value[1:]
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    return "" if isinstance(value, NullObject) else cleaned(str(value)).replace("\r", "\n").strip()
