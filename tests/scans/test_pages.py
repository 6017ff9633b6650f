"""Every page of every kind of file is accounted for."""

import struct
import zlib
from contextlib import closing
from io import BytesIO

import numpy as np
import pytest
from PIL import Image, ImageDraw

from vibexam import InputError
from vibexam.documents.sheets.codes import student_tag
from vibexam.jobs.workers import mapped
from vibexam.scans import files
from vibexam.scans.reading import PageReader, page_refs, read_image
from vibexam.scans.results import BlankPage, OversizePage, SheetPage, UnknownPage, UnreadablePage, WorkingPage
from vibexam.scans.simulation.scanning import Scan, copied, encoded, scans_pdf
from vibexam.scans.simulation.writing import printed_pages


def saved(image, format, **options):
    image.save(file := BytesIO(), format, **options)
    return file.getvalue()


def read(sample, data):
    with closing(PageReader([sample.geometry])) as reader:
        return [reader(ref) for ref in page_refs(data)]


@pytest.fixture(scope="module")
def page(sample):
    pen = sample.pen()
    pen.answer(sample.entry("1a"), "27.8")
    return pen.page


def test_a_copiers_pdf_in_worker_processes(make, sample, page, tmp_path):
    back = Image.new("L", page.size, 255)
    note = back.copy()
    ImageDraw.Draw(note).text((500, 900), "27.8", 120, font_size=50)
    images = [
        page,
        back,
        note,
        next(printed_pages(sample.sheet.working_pdf())),
        make(code="other").pen().page,
    ]
    scans = [encoded(copied(image, np.random.default_rng(0))) for image in images]
    scans[1:1] = [Scan(b"no picture", 20000, 20000, False), Scan(b"no picture", 1654, 2339, False)]
    (path := tmp_path / "class.pdf").write_bytes(b"".join(scans_pdf(scans)))
    refs = page_refs(path)
    pages = list(mapped(PageReader([sample.geometry]), refs, 2))
    kinds = [SheetPage, OversizePage, UnreadablePage, BlankPage, UnknownPage, WorkingPage, UnknownPage]
    assert list(map(type, pages)) == kinds
    assert pages[0].code.student == pages[5].code.student == student_tag("007")
    assert pages[4].code is None and pages[6].code.exam != sample.geometry.exam
    assert len({ref.digest for ref in refs}) == 7
    assert [ref.digest for ref in page_refs(path.read_bytes())] == [ref.digest for ref in refs]


def test_a_damaged_picture_is_not_a_blank_back(sample, page):
    whole = encoded(page)
    scans = [whole._replace(data=whole.data[:5000]), Scan(b"no picture", 1654, 2339, True)]
    assert not any(
        isinstance(each, BlankPage | SheetPage) for each in read(sample, b"".join(scans_pdf(scans)))
    )


def test_a_long_pdf_is_opened_afresh_as_it_is_read(sample, monkeypatch):
    monkeypatch.setattr(files, "_PAGES_AN_OPENING", 2)
    data = b"".join(scans_pdf([encoded(Image.new("1", (827, 1170), 1))] * 3))
    assert read(sample, data) == [BlankPage()] * 3


@pytest.mark.parametrize("kind", ["turned photo", "transparent", "16 bits"])
def test_images(sample, page, kind):
    if kind == "turned photo":
        (exif := Image.Exif())[0x0112] = 6
        data = saved(page.rotate(90, expand=True).convert("RGB"), "JPEG", exif=exif)
    elif kind == "transparent":
        ink = Image.merge("LA", (Image.new("L", page.size), page.point(lambda level: 255 - level)))
        data = saved(ink, "PNG", compress_level=1)
    else:
        data = saved(Image.fromarray(np.asarray(page).astype(np.uint16) * 257), "TIFF")
    assert [each.parts[0].answers[0].text for each in read(sample, data)] == ["27.8"]


def test_a_tiff_that_is_cut_short_gives_what_it_has(sample, page):
    bits = page.convert("1", dither=Image.Dither.NONE)
    more = [Image.new("1", page.size, 1), bits]
    data = saved(bits, "TIFF", compression="group4", save_all=True, append_images=more)
    assert list(map(type, read(sample, data[:-2000]))) == [SheetPage, BlankPage, UnreadablePage]


def test_a_vast_image_is_refused_by_its_header(sample):
    data = bytearray(saved(Image.new("L", (1, 1)), "PNG"))
    data[16:24] = struct.pack(">II", 50000, 50000)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    assert read(sample, bytes(data)) == [OversizePage(50000**2)]


def test_pages_that_cannot_be_read_say_why(make, sample, page):
    corner = read_image(page.crop((0, 0, 800, 1200)), [sample.geometry])
    assert (corner.cause, corner.code.student) == ("too_few_codes", student_tag("007"))
    both = Image.fromarray(np.hstack([page, make(id="8", name="Li").pen().page]))
    assert read_image(both, [sample.geometry]).cause == "several_pages"
    assert isinstance(read_image(Image.new("L", (900, 1200)), []), UnknownPage)
    assert isinstance(read_image(Image.new("L", (1, 1)), []), UnknownPage)


@pytest.mark.parametrize(
    ("data", "cause"), [(b"", "not a PDF"), (b"%PDF-1.4 ", "damaged"), (b"\x89PNG", "damaged")]
)
def test_a_file_that_will_not_open_says_why(data, cause):
    with pytest.raises(InputError, match=f"is {cause}"):
        page_refs(data, "scan.bin")
