"""Whose marks differ from those of the grading before."""

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd
from msgspec import Struct

from vibexam.marking.queries import Kind, Query, Remedy
from vibexam.marking.script import Script
from vibexam.units import figures

VANISHED = Kind(
    "vanished",
    Remedy.FILE,
    "This student had {total} marks in the previous results, but is in none "
    "of these files. Each grading starts afresh: give all the files together.",
)


class Standing(Struct, frozen=True, array_like=True):
    """One student's marks, as they are remembered for the next grading."""

    name: str
    total: float | None
    max_total: float
    marks: dict[str, float]  # by part label


def standings(scripts: Sequence[Script]) -> dict[str, Standing]:
    """By student ID."""
    return {
        s.student.id: Standing(s.student.name, s.total, s.max_total, {k: m.marks for k, m in s.marks.items()})
        for s in scripts
    }


def changes_frame(before: Mapping[str, Standing], now: Mapping[str, Standing]) -> pd.DataFrame:
    """A row for each student whose marks changed. A first grading has none."""
    rows = []
    for id in {**now, **before} if before else ():
        old, new = (side.get(id, Standing("", None, 0, {})) for side in (before, now))
        if (old.total, old.marks) != (new.total, new.marks) or (old.marks and old.max_total != new.max_total):
            change = None if old.total is None or new.total is None else round(new.total - old.total, 6)
            rows.append((id, new.name or old.name, old.total, new.total, change, _details(old, new)))
    numbers = ["old_total", "new_total", "change"]
    frame = pd.DataFrame(rows, columns=["student_id", "name", *numbers, "details"])
    return frame.astype(dict.fromkeys(numbers, float))


def vanished(before: Mapping[str, Standing], now: Mapping[str, Standing]) -> Iterator[Query]:
    """Students who had marks, and now have none: most likely a file was left out."""
    for id, old in before.items():
        if old.total is not None and (id not in now or now[id].total is None):
            yield Query(VANISHED, student_id=id, facts={"total": figures(old.total, 6)})


def _details(old: Standing, new: Standing) -> str:
    if old.total is None or new.total is None:
        return "had no answers before" if old.total is None else "has no answers now"
    pairs = [(label, old.marks.get(label, 0), marks) for label, marks in new.marks.items()]
    pairs.append(("max_total", old.max_total, new.max_total))
    changed = [pair for pair in pairs if pair[1] != pair[2]] or [("total", old.total, new.total)]
    return "; ".join(f"{what}: {figures(a, 6)} to {figures(b, 6)}" for what, a, b in changed)
