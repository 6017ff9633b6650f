"""The results folder of a live marking, written only when it is wanted and out of date."""

from contextlib import suppress

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.jobs.collecting.csv_file import CsvFile
from vibexam.jobs.collecting.uploads import submissions
from vibexam.jobs.grading.changes import standings, vanished
from vibexam.jobs.grading.grade import grade
from vibexam.jobs.grading.results_folder import ResultsFolder
from vibexam.jobs.grading.sources import changed_since

from .live import LiveMarking


def write_results(live: LiveMarking, feedback: bool) -> tuple[list[str], list[str]]:
    """Grade as the command does. Returns its notes and warnings."""
    home = live.home
    results = grade(home.root, submissions(home), feedback=feedback, columns=live.meanings)
    live.refresh()
    return [*results.notes], [*results.warnings]


def are_written(live: LiveMarking) -> bool:
    """Whether the results are newer than the answers, rest on these decisions, and hold these marks."""
    memory = ResultsFolder(live.home.results).memory()
    if not _follow_answers(live) or changed_since(live.home, memory.sources):
        return False
    return memory.students == standings([each.script for each in live.outcomes.values()])


def is_finished(home: Folder) -> bool:
    """Without marking: whether the results are newer than the answers, and nobody in them awaits review."""
    live = LiveMarking(home)
    with suppress(InputError):
        rows = CsvFile(home.results / "grades.csv", ["student_id", "status"]).rows.values()
        return _follow_answers(live) and all(row["status"] != "review" for row in rows)
    return False


def would_lose(live: LiveMarking) -> list[str]:
    """The students who have marks in the results, but are in none of the kept files."""
    memory = ResultsFolder(live.home.results).memory()
    now = standings([each.script for each in live.outcomes.values()])
    return [q.student_id for q in vanished(memory.students, now)] if memory.exam == live.exam.code else []


def _follow_answers(live: LiveMarking) -> bool:
    grades = live.home.results / "grades.csv"
    return grades.exists() and all(time <= grades.stat().st_mtime_ns for _, time, *_ in live.stamps()[0])
