"""A feedback PDF for each student of a marked class."""

from collections.abc import Iterator, Mapping
from contextlib import closing
from functools import partial

from vibexam.exams.paper import Exam
from vibexam.exams.record import Record
from vibexam.files import file_name
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.script import Script


def feedback_files(
    record: Record,
    adjustments: Adjustments,
    cohort: Cohort,
    jobs: int | None,
    pictures: Mapping[str, bytes] = {},
) -> Iterator[tuple[str, bytes]]:
    """A PDF for each student who has marks. `pictures` are by their paths within the results."""
    scripts = [script for script in cohort.scripts if script.total is not None]
    workers = worker_count(jobs, len(scripts), least=60)
    pairs = ((each, {label: pictures[path] for label, path in each.pictures.items()}) for each in scripts)
    with closing(mapped(partial(_feedback, record, adjustments, cohort.exam), pairs, workers, 8)) as pdfs:
        for pdf, script in zip(track(pdfs, "Writing feedback", len(scripts)), scripts, strict=True):
            yield f"feedback/{file_name(script.student.id)}.pdf", pdf


def unprintable(cohort: Cohort) -> Iterator[str]:
    """A warning if some feedback lacks letters of a name or an answer."""
    from vibexam.documents.printing import missing_glyphs

    texts = {
        s.student.id: " ".join([s.student.name, *s.responses.values()]) for s in cohort.scripts if s.marks
    }
    if ids := [id for id, text in texts.items() if not text.isascii() and missing_glyphs(text)]:
        whose = ", ".join(ids[:10]) + (", ..." if len(ids) > 10 else "")
        yield (
            f"The fonts lack some characters in the feedback of {whose}. "
            "For Chinese, Japanese or Korean, run 'pip install manimgx-fonts-cjk'."
        )


def _feedback(
    record: Record, adjustments: Adjustments, exam: Exam, pair: tuple[Script, dict[str, bytes]]
) -> bytes:
    from vibexam.documents.printing import feedback_pdf

    script, written = pair
    paper = adjustments.paper(exam, record.paper(script.paper), script.student.id)
    return feedback_pdf(exam, paper, script, written)
