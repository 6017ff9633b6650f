"""An invented class's answer sheets, filled in by hand and put through a copier."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial
from random import Random

import numpy as np

from vibexam.documents.issued_sheets import issued_sheet, student_geometry
from vibexam.exams.record import Record
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.marking.sample import Invented
from vibexam.scans.simulation.scanning import Scan, copied, encoded, scans_pdf
from vibexam.scans.simulation.writing import written_pages


def scanned_class(record: Record, invented: Sequence[Invented], seed: str) -> Iterator[bytes]:
    """One PDF, in pieces, with the students in the order in which they left the hall."""
    pile = Random(seed).sample(invented, len(invented))
    workers = worker_count(None, len(pile), least=6)
    with closing(mapped(partial(_scanned, record, seed), pile, workers, 1)) as sheets:
        yield from scans_pdf(page for sheet in track(sheets, "Writing by hand", len(pile)) for page in sheet)


def _scanned(record: Record, seed: str, each: Invented) -> list[Scan]:
    random = np.random.default_rng(Random(f"{seed}/{each.student.id}/pen").getrandbits(64))
    pdf = issued_sheet(record.plan, record.paper(each.paper, printed=False)).pdf()
    answers = {label: answer.entries for label, answer in zip(record.exam.labels, each.answers, strict=True)}
    pages = written_pages(pdf, student_geometry(record.plan, each.paper), answers, random, each.student.id)
    return [encoded(copied(page, random)) for page in pages]
