"""What the QR codes of a page say. They hold only digests, so any ID fits and none can be read from them."""

import re
from base64 import b32encode
from hashlib import blake2b

from msgspec import Struct

from .geometry import Geometry

# The format's version; the tags of the exam, the geometry, the student and the paper; the page; the corner.
_TEXT = re.compile(r"VX1([A-Z2-7]{6})([A-Z2-7]{6})([A-Z2-7]{12})([A-Z2-7]{6})([0-9]{3})([0-3])")


class PageCode(Struct, frozen=True):
    exam: str
    geometry: str
    student: str  # of an exam in sets, this is the set
    paper: str  # differs for a paper that was replaced
    page: int  # from 1; 0 is a page of working

    def text(self, corner: int) -> str:
        """What one corner's code holds."""
        return f"VX1{self.exam}{self.geometry}{self.student}{self.paper}{self.page:03}{corner}"


def page_code(geometry: Geometry, student_id: str, paper_code: str, page: int) -> PageCode:
    """`paper_code` is any text that changes when the student's paper does."""
    return PageCode(geometry.exam, geometry.tag, student_tag(student_id), paper_tag(paper_code), page)


def parsed(text: str) -> tuple[PageCode, int] | None:
    """The page's code and the corner, unless the text is some other code's."""
    match = _TEXT.fullmatch(text)
    return (PageCode(match[1], match[2], match[3], match[4], int(match[5])), int(match[6])) if match else None


def student_tag(student_id: str) -> str:
    """What a page's code holds for this ID. It has 60 bits, so no two of a class share one."""
    return tag(student_id, 12)


def paper_tag(paper_code: str) -> str:
    """What a page's code holds for this paper."""
    return tag(paper_code, 6)


def tag(text: str, length: int) -> str:
    """A digest, in the characters that a QR code packs most tightly."""
    return b32encode(blake2b(text.encode(errors="surrogatepass"), digest_size=10).digest()).decode()[:length]
