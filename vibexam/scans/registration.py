"""A page's codes, and the page straightened by them and evenly lit."""

from collections.abc import Iterator

import numpy as np
import zxingcpp
from PIL import Image, ImageFilter

from vibexam.documents.sheets.codes import PageCode, parsed
from vibexam.documents.sheets.geometry import Geometry

from .raster import SCALE, spread

_QR = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
Corners = dict[int, np.ndarray]  # for each code that was found, its own four corners in the image


def find_codes(image: Image.Image) -> dict[PageCode, Corners]:
    """The codes of each page that the image shows. Until all four are found, it is tried in other ways."""
    pages: dict[PageCode, Corners] = {}
    for treated in _treatments(image):
        for barcode in zxingcpp.read_barcodes(treated, _QR, try_invert=False):
            if found := parsed(barcode.text):
                at = barcode.position
                points = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
                corners = pages.setdefault(found[0], {})
                corners.setdefault(found[1], np.array(points) * image.width / treated.width)
        if any(len(corners) == 4 for corners in pages.values()):
            break
    return pages


def _treatments(image: Image.Image) -> Iterator[Image.Image]:
    yield image
    yield image.filter(ImageFilter.BoxBlur(1))  # for dither and dust
    larger = image.resize((image.width * 3 // 2, image.height * 3 // 2), Image.Resampling.BILINEAR)
    yield larger
    yield larger.filter(ImageFilter.UnsharpMask(3, 150, 0))


def homography(sources: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The eight coefficients of the perspective map that takes these points nearest to those."""
    (x, y), (u, v) = sources.T, targets.T
    one, zero = np.ones(len(x)), np.zeros(len(x))
    across = np.array([x, y, one, zero, zero, zero, -u * x, -u * y]).T
    down = np.array([zero, zero, zero, x, y, one, -v * x, -v * y]).T
    return np.linalg.lstsq(np.vstack([across, down]), np.concatenate([u, v]), rcond=None)[0]


def straightened(image: Image.Image, corners: Corners, geometry: Geometry) -> Image.Image:
    """The page upright, at `SCALE` pixels a point, from at least two of its codes."""
    boxes = [geometry.corners[corner] for corner in corners]
    printed = SCALE * np.array(
        [[(b.x, b.y), (b.right, b.y), (b.right, b.bottom), (b.x, b.bottom)] for b in boxes]
    )
    printed, seen = printed.reshape(-1, 2), np.vstack(list(corners.values()))
    if len(corners) > 2:
        coefficients = homography(printed, seen)
    else:  # two small codes cannot show perspective: only turn, scale and shift
        turn, shift = np.polyfit(printed @ (1, 1j), seen @ (1, 1j), 1)
        coefficients = np.array([turn.real, -turn.imag, shift.real, turn.imag, turn.real, shift.imag, 0, 0])
    size = round(SCALE * geometry.width), round(SCALE * geometry.height)
    return image.transform(
        size, Image.Transform.PERSPECTIVE, coefficients.tolist(), Image.Resampling.BILINEAR, fillcolor=255
    )


def darkness(image: Image.Image) -> np.ndarray:
    """Ink from 0 to 1: how much darker each pixel is than the paper about it, whatever the light."""
    coarse = np.asarray(image.reduce(4))
    paper = 255 - spread(255 - spread(coarse, 7), 7)  # a closing, which keeps the edge of a shadow
    light = np.asarray(Image.fromarray(paper).resize(image.size, Image.Resampling.BILINEAR))
    return np.maximum(1 - np.asarray(image, np.float32) / np.maximum(light, 40), 0)
