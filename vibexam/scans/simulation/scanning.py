"""Pages as a copier or a phone delivers them, and a whole class in one PDF."""

import zlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageFilter

from vibexam.scans.registration import homography

from .writing import DPI


class Scan(NamedTuple):
    """An image as a PDF holds it."""

    data: bytes
    width: int
    height: int
    bilevel: bool  # packed bits, deflated; otherwise a JPEG


def copied(page: Image.Image, random: np.random.Generator, bilevel: bool = False) -> Image.Image:
    """Scaled, skewed, unevenly fed, blurred and dusty, and upside down one time in four."""
    corners = _corners(page)
    turn = random.uniform(0.94, 1.01) * np.exp(1j * np.radians(random.uniform(-1.5, 1.5)))
    moved = (corners - corners.mean()) * turn + corners.mean() + complex(*random.normal(0, 7, 2))
    levels = _exposed(_mapped(page, moved, page.size, 255), random, random.uniform(0.4, 0.9), 3)
    rows = np.arange(page.height)
    slip = random.uniform(0, 3) * np.sin(rows / random.uniform(150, 400) + random.uniform(0, 6))
    levels = levels[np.clip(np.rint(rows + slip).astype(int), 0, page.height - 1)]
    for y, x, side in random.integers((0, 0, 1), (page.height, page.width, 5), (60, 3)):
        levels[y : y + side, x : x + side] = 60
    image = Image.fromarray(np.clip(levels, 0, 255).astype(np.uint8))
    if bilevel:
        image = Image.fromarray(levels > random.uniform(150, 185))
    return image.transpose(Image.Transpose.ROTATE_180) if random.random() < 0.25 else image


def photographed(page: Image.Image, random: np.random.Generator) -> Image.Image:
    """On a desk, in perspective and in uneven light, with the edge of a shadow across it."""
    size = round(1.3 * page.width), round(1.25 * page.height)
    moved = _corners(page) + complex(0.15 * page.width, 0.125 * page.height)
    moved += random.uniform(-0.07, 0.07, (4, 2)) @ (page.width, 1j * page.width)
    levels = _exposed(_mapped(page, moved, size, 90), random, random.uniform(0.6, 1.1), 5)
    x, y = (
        np.linspace(-1, 1, size[0], dtype=np.float32),
        np.linspace(-1, 1, size[1], dtype=np.float32)[:, None],
    )
    a, b, c, d = random.uniform(-1, 1, 4).tolist()
    light = (0.75 + 0.1 * (a * x + b * y)) * (0.85 + 0.15 * np.tanh(30 * (c * x + d * y + a / 3)))
    return Image.fromarray(np.clip(levels * light, 0, 255).astype(np.uint8))


def encoded(image: Image.Image) -> Scan:
    """Compressed, and so small enough to pass between processes or to hold while a class is shuffled."""
    if image.mode == "1":
        return Scan(zlib.compress(image.tobytes()), *image.size, True)
    image.save(file := BytesIO(), "JPEG", quality=60)
    return Scan(file.getvalue(), *image.size, False)


def scans_pdf(scans: Iterable[Scan]) -> Iterator[bytes]:
    """The file, a page at a time. pillow and reportlab would each hold every page until the end."""
    offsets, length = {}, len(head := b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")

    def put(number: int, entries: str, stream: bytes = b"") -> bytes:
        nonlocal length
        body = f"<<{entries}>>".encode()
        if stream:
            body = b"<<%b/Length %d>>\nstream\n%b\nendstream" % (entries.encode(), len(stream), stream)
        data = b"%d 0 obj\n%b\nendobj\n" % (number, body)
        offsets[number], length = length, length + len(data)
        return data

    yield head
    pages = []
    for scan in scans:
        n, (width, height) = (
            len(offsets) + 3,
            (f"{side * 72 / DPI:.2f}" for side in (scan.width, scan.height)),
        )
        coding = "1/Filter/FlateDecode" if scan.bilevel else "8/Filter/DCTDecode"
        image = f"/Subtype/Image/Width {scan.width}/Height {scan.height}/ColorSpace/DeviceGray"
        yield put(n, f"{image}/BitsPerComponent {coding}", scan.data)
        yield put(n + 1, "", f"{width} 0 0 {height} 0 0 cm /Scan Do".encode())
        page = f"/Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]/Contents {n + 1} 0 R"
        yield put(n + 2, f"{page}/Resources<</XObject<</Scan {n} 0 R>>>>")
        pages.append(f"{n + 2} 0 R")
    yield put(1, "/Type/Catalog/Pages 2 0 R")
    yield put(2, f"/Type/Pages/Count {len(pages)}/Kids[{' '.join(pages)}]")
    table = "".join(f"{offsets[number]:010} 00000 n \n" for number in sorted(offsets))
    trailer = f"trailer\n<</Size {len(offsets) + 1}/Root 1 0 R>>\nstartxref\n{length}\n%%EOF\n"
    yield f"xref\n0 {len(offsets) + 1}\n0000000000 65535 f \n{table}{trailer}".encode()


def _corners(page: Image.Image) -> np.ndarray:
    return np.array([0, page.width, complex(*page.size), 1j * page.height])


def _mapped(page: Image.Image, corners: np.ndarray, size: tuple[int, int], background: int) -> Image.Image:
    """The page with its corners moved to these."""
    coefficients = homography(
        *(np.column_stack([each.real, each.imag]) for each in (corners, _corners(page)))
    )
    return page.transform(
        size,
        Image.Transform.PERSPECTIVE,
        coefficients.tolist(),
        Image.Resampling.BILINEAR,
        fillcolor=background,
    )


def _exposed(image: Image.Image, random: np.random.Generator, blur: float, noise: float) -> np.ndarray:
    levels = np.asarray(image.filter(ImageFilter.GaussianBlur(blur)), np.float32)
    grain = random.standard_normal(levels.shape, np.float32)
    return 15 + levels * random.uniform(0.86, 0.94) + noise * grain
