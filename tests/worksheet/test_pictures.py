"""An instructor's pictures, as cameras and drawing programs save them."""

from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from vibexam.errors import InputError
from vibexam.kit import picture
from vibexam.worksheet.authoring.pictures import LARGEST_STORED

MM = 72 / 25.4


def stored(block):
    return Image.open(BytesIO(block.data))


def test_a_photograph_is_turned_upright_and_loses_its_metadata(tmp_path):
    image, exif = Image.new("RGB", (200, 100), "white"), Image.Exif()
    image.paste("black", (0, 0, 100, 100))
    exif[0x0112], exif[0x010F] = 6, "A camera"  # 6: turn it clockwise
    image.save(tmp_path / "a.jpg", exif=exif)
    block = picture(tmp_path / "a.jpg", width=40)
    assert (block.width, block.height) == pytest.approx((40 * MM, 80 * MM))
    assert stored(block).getpixel((50, 20)) < (9, 9, 9) < (245, 245, 245) < stored(block).getpixel((50, 180))
    assert not stored(block).getexif()


@pytest.mark.parametrize(
    ("mode", "colour", "how", "level"),
    [
        ("RGBA", (0, 0, 0, 0), {"format": "PNG"}, 255),
        ("LA", (0, 128), {"format": "PNG"}, 127),
        ("P", 0, {"format": "PNG", "transparency": 0}, 255),
        ("1", 0, {"format": "PNG"}, 0),
        ("I;16", 32896, {"format": "PNG"}, 128),
        ("CMYK", (0, 0, 0, 255), {"format": "JPEG"}, 0),
    ],
)
def test_every_kind_of_pixel_looks_as_it_would_on_white_paper(tmp_path, mode, colour, how, level):
    Image.new(mode, (8, 8), colour).save(tmp_path / "a", **how)
    assert stored(picture(tmp_path / "a")).getpixel((4, 4)) == pytest.approx([level] * 3, abs=2)


def test_a_large_picture_is_stored_small(tmp_path):
    noise = np.random.default_rng(0).integers(0, 256, (900, 1200, 3), np.uint8)
    Image.fromarray(noise).save(tmp_path / "a.png", compress_level=0)
    block = picture(tmp_path / "a.png", width=100)
    assert len(block.data) <= LARGEST_STORED
    assert (block.width, block.height) == pytest.approx((100 * MM, 75 * MM))


def test_a_tall_drawing_fits_the_page_and_stays_sharp(tmp_path):
    Image.new("L", (500, 3000), 255).save(tmp_path / "a.png")
    block = picture(tmp_path / "a.png")
    assert (block.width, block.height) == pytest.approx((25 * MM, 150 * MM))
    assert (stored(block).format, stored(block).height) == ("PNG", 1476)


def test_a_picture_that_cannot_be_used_is_named(tmp_path):
    Image.new("L", (90, 90)).save(tmp_path / "a.gif")
    Image.effect_noise((90, 90), 50).save(tmp_path / "whole.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "whole.png").read_bytes()[:500])
    Image.new("1", (10000, 10000)).save(tmp_path / "vast.png")
    for name, width, message in [
        ("gone.png", 80, "no such picture"),
        ("a.gif", 80, "not a PNG or JPEG"),
        ("cut.png", 80, "damaged"),
        ("vast.png", 80, "too many pixels"),
        ("whole.png", 0.08, "millimetres from 10 to 150"),
        ("whole.png", "8 cm", "millimetres from 10 to 150"),
    ]:
        with pytest.raises(InputError, match=f"{name}: .*{message}"):
            picture(tmp_path / name, width=width)
