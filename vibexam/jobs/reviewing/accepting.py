"""What accepting another answer from the whole class would do to each total."""

from vibexam.errors import InputError
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.marking.decisions.adjustment import Adjustment
from vibexam.marking.decisions.adjustments import Adjustments

from .live import LiveMarking
from .preview import Preview


def acceptance(live: LiveMarking, row: Row) -> Adjustment:
    """The adjustment of an `accept` row for `all`. It is refused unless it means one thing on every paper."""
    (new,) = live.reader.adjustments(row, "this change", None)
    alone = Adjustments([new])
    for id, (script, _) in live.outcomes.items():
        if script.marks or not live.exam.sets:
            alone.survey(live.paper(id), id)
    if new.answer and (fault := new.answer.fault()):
        raise InputError(fault)
    return new


def preview_acceptance(live: LiveMarking, row: Row) -> Preview:
    """Only those who answered the part and lost marks on it are marked again. Nothing is written."""
    new, found = acceptance(live, row), []
    for id, (old, _) in live.outcomes.items():
        if old.total is None:
            continue
        if len(live.attempts.get(id, ())) == 1 and old.marks[new.labels[0]].verdict in ("correct", "blank"):
            found.append((old, old))
        else:
            found.append((old, live.alone(id, [*live.rows_of(id), new], live.ledger.judged).scripts[0]))
    return Preview(found, live.exam.total)
