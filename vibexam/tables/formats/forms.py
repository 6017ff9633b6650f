"""A filled PDF form as its fields, with whatever was typed or drawn over their boxes."""

import io
import logging
from collections.abc import Iterator
from typing import Any, NamedTuple

from vibexam.errors import InputError

from . import limits
from .decoding import cleaned

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # it warns of every flaw that it mends

_WRITING = (
    "/FreeText",
    "/Ink",
    "/Stamp",
    "/Text",
    "/Line",
    "/StrikeOut",
)  # annotations that can alter an answer
_UNSEEN = 2 | 32  # the flags "hidden" and "no view"


class Form(NamedTuple):
    fields: list[tuple[str, str]]  # a name comes twice if the file gives it two values
    overwritten: set[str]  # the fields with writing over their boxes that was not read
    passed_over: set[str]  # the empty fields on a page that has writing outside the boxes


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, note: Any) -> "_Box":
        x0, y0, x1, y1 = map(float, note["/Rect"]) if "/Rect" in note else (0.0,) * 4
        return cls(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def overlap(self, other: "_Box") -> float:
        """The common area, as a share of the smaller box."""
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.top, other.top) - max(self.bottom, other.bottom)
        if width <= 0 or height <= 0:
            return 0.0
        return width * height / min((box.right - box.left) * (box.top - box.bottom) for box in (self, other))


def is_pdf(data: bytes) -> bool:
    """By its content."""
    return data[:1024].lstrip().startswith(b"%PDF-")


def read_form(data: bytes) -> Form:
    """Text that lies squarely over one empty box is that field's value."""
    try:
        form = _read(data)
    except InputError:
        raise
    except Exception as error:  # a damaged PDF raises errors of many kinds
        raise InputError("the PDF is damaged or has a password. Ask for it again.") from error
    if not form.fields:
        raise InputError(
            "the PDF has no form fields, so it was scanned, printed or flattened. "
            "Type its answers into the answer sheet; or, if it is not a student's work, leave it out."
        )
    return form


def _read(data: bytes) -> Form:
    """Viewers differ on whether they save a value in the form's list or on the page, so both are read."""
    from pypdf import PdfReader

    reader = PdfReader(io.BytesIO(_decrypted(data) if b"/Encrypt" in data else data))
    if len(reader.pages) > limits.FORM_PAGES:
        raise InputError(f"the PDF has more than {limits.FORM_PAGES} pages. Give one file a student.")
    pages = [list(_annotations(page)) for page in reader.pages]
    widgets = [note for notes in pages for note in notes if note.get("/Subtype") == "/Widget"]
    fields = [
        (str(field["/T"]), _value(field["/V"]) if "/V" in field else "")
        for field in (*(reader.get_fields() or {}).values(), *widgets)
        if "/T" in field
    ]
    form = Form(fields, set(), set())
    for notes in pages:
        _add_writing(form, notes)
    filled = {name for name, value in fields if value}
    kept = [(name, value) for name, value in dict.fromkeys(fields) if value or name not in filled]
    return Form(kept, form.overwritten, form.passed_over - filled)


def _decrypted(data: bytes) -> bytes:
    """A PDF that opens without a password. pypdf would need another library for AES."""
    import pypdfium2

    plain = io.BytesIO()
    with pypdfium2.PdfDocument(data) as document:
        document.save(plain, flags=pypdfium2.raw.FPDF_REMOVE_SECURITY)
    return plain.getvalue()


def _annotations(page: Any) -> Iterator[Any]:
    notes = (note.get_object() for note in page.annotations or ())
    return (note for note in notes if isinstance(note, dict))


def _add_writing(form: Form, notes: list[Any]) -> None:
    """What one page has over and beside its boxes."""
    seen = [note for note in notes if not ("/F" in note and int(note["/F"]) & _UNSEEN)]
    boxes = {_name(note): _Box.of(note) for note in seen if note.get("/Subtype") == "/Widget"}
    for note in (note for note in seen if note.get("/Subtype") in _WRITING):
        typed = note["/Subtype"] == "/FreeText"
        text = _value(note["/Contents"]) if typed and "/Contents" in note else ""
        under = {name: share for name, box in boxes.items() if (share := box.overlap(_Box.of(note)))}
        square = [name for name, share in under.items() if share >= 0.5]
        if text and len(square) == 1:
            if any(name == square[0] and value not in ("", text) for name, value in form.fields):
                form.overwritten.update(square)
            else:
                form.fields.append((square[0], text))
        else:
            form.overwritten.update(under)
            form.passed_over.update(() if square else boxes)


def _name(widget: Any) -> str:
    field = widget["/Parent"] if "/T" not in widget and "/Parent" in widget else widget
    return str(field["/T"]) if "/T" in field else ""


def _value(value: Any) -> str:
    from pypdf.generic import NameObject, NullObject, StreamObject, create_string_object

    if isinstance(value, StreamObject):
        value = create_string_object(value.get_data())
    if isinstance(value, NameObject):  # a button
        return "" if value == "/Off" else value[1:]
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    return "" if isinstance(value, NullObject) else cleaned(str(value)).replace("\r", "\n").strip()
