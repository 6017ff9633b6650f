"""Remake the pictures of the desk in this folder, with an invented class: python docs/pictures/make.py

It needs playwright, and a Chromium on PATH or named in VIBEXAM_CHROMIUM.
"""

import csv
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from faker import Faker
from PIL import Image
from playwright.sync_api import Page, sync_playwright

import vibexam
from vibexam.documents.issued_sheets import issued_sheet, student_geometry
from vibexam.exams.record import Record
from vibexam.scans.simulation.scanning import copied, encoded, scans_pdf
from vibexam.scans.simulation.writing import Pen, written_pages

HERE = Path(__file__).parent
STUDENTS, SCANNED, MOST_BYTES = 36, 3, 150_000
EXAM = """\
title = "Midterm"
course = "ME 340 Mechanical Vibrations"
duration = "60 minutes"
scannable = true
seed = "pictures"
question = [
    { template = "damped-frequency", marks = 4 },
    { template = "transmissibility", marks = 4, format = "choice" },
    { template = "dunkerley-shaft", marks = 8, given = { support = "simply-supported", n = 3 } },
    { template = "stodola-chain", marks = 10 },
    { template = "damping-concepts", marks = 4 },
]
"""


def prepare(folder: Path) -> None:
    """An issued exam. A few students wrote on sheets, and the rest typed."""
    Faker.seed(3)
    names, exam, home = Faker("en_GB"), folder / "midterm.toml", folder / "output" / "midterm"
    rows = [
        f"{2710401 + n},{names.first_name()} {names.last_name()},s{n}@example.edu\n" for n in range(STUDENTS)
    ]
    exam.write_text(EXAM)
    for name, some, out in ("class", rows, home), ("few", rows[:SCANNED], folder / ".few" / "out"):
        (roster := folder / f"{name}.csv").write_text("student_id,name,email\n" + "".join(some), "utf-8")
        vibexam.generate(exam, roster, out=out, print_all=out == home, solutions=out == home)
    vibexam.simulate(folder / ".few" / "out", home / "submissions" / "scanned-sheets.pdf", seed=1)
    typed = vibexam.simulate(home, folder / "all.csv", seed=1)
    scanned = [row.partition(",")[0] for row in rows[: SCANNED + 1]]
    (home / "submissions" / "late-sheet.pdf").write_bytes(overwritten(Record.open(home), scanned[-1]))
    typed = typed[~typed.student_id.isin(scanned)]
    typed.to_csv(home / "submissions" / "answers.csv", index=False, quoting=csv.QUOTE_ALL)


def overwritten(record: Record, id: str) -> bytes:
    """The scan of a sheet on which one digit is written over another, so that Review has a query."""
    paper, geometry, random = record.paper(id), student_geometry(record.plan, id), np.random.default_rng(1)
    answers = {
        label: [part.answer] if part.options else [f"{value:.3g}" for value in part.values]
        for label, _, part in paper.parts()
    }
    pages = list(
        written_pages(issued_sheet(record.plan, paper).pdf(), geometry, answers, random, corrections=0)
    )
    (entry,) = next(panel for panel in geometry.panels(1) if panel.part == "1b").entries
    cell = next(cell for cell in entry.cells if cell.place == 0)
    Pen(pages[0], random).write("9", cell.box)
    return b"".join(scans_pdf(encoded(copied(page, random)) for page in pages))


@contextmanager
def opened(folder: Path) -> Iterator[tuple[Page, str]]:
    """A laptop's page on a desk, and the exam's address."""
    command = [sys.executable, "-m", "vibexam", "desk", str(folder), "--no-browser"]
    names = (os.environ.get("VIBEXAM_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as driver:
        try:
            link = re.findall(r"http://\S+", server.stdout.readline())[0]
            path = next(filter(None, map(shutil.which, names)), None)
            browser = driver.chromium.launch(executable_path=path, args=["--disable-lcd-text"])
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(300_000)
            page.goto(link)
            yield page, f"{link.partition('?')[0]}exam/midterm/"
        finally:
            server.terminate()


def visit(page: Page, address: str) -> None:
    """Past any progress bar."""
    page.goto(address)
    page.locator(".steps").wait_for()
    page.wait_for_load_state("networkidle")


def save(page: Page, name: str) -> None:
    image = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    path = HERE / f"{name}.png"
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(path, optimize=True)
    assert path.stat().st_size < MOST_BYTES, path


def main(folder: Path) -> None:
    prepare(folder)
    with opened(folder) as (page, exam):
        for step in ("results", "results", "collect", "issue"):  # at first, Results has a notice on top
            visit(page, f"{exam}{step}/")
            save(page, step)
        visit(page, f"{exam}review/")
        assert page.locator(".crop").count(), "The first query is not about handwriting."
        page.keyboard.press("s")
        save(page, "review")
    shutil.rmtree(folder / "output")
    with opened(folder) as (page, exam):
        for name, address in ("desk", "set/?at=2"), ("set", "bank/"):
            visit(page, exam + address)
            if name == "set":
                page.get_by_label("Topic").select_option("free-vibration")
            save(page, name)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
