"""`practice`: a printable set for one student, made as an exam with a class of one."""

import itertools
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Student
from vibexam.files import locked, write_atomic
from vibexam.jobs.seeds import first_seed, fresh_seed, practice_seed
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.dice import Dice
from vibexam.worksheet.draw import takes_us_units
from vibexam.worksheet.request import Units

MOST_PROBLEMS = 100
_STUDENT = "me"


@dataclass(frozen=True)
class PracticeSet:
    folder: Path
    seed: str  # with the same options, it makes the same set
    problems: Path
    answers: Path
    solutions: Path


def by_topic(bank: Bank, topics: Iterable[str]) -> dict[str, list[Template]]:
    """The templates of these topics, or of all if none is named."""
    names = ["-".join(topic.lower().replace("_", " ").split()) for topic in topics]
    return {topic: bank.templates(topic) for topic in names or bank.topics}


def practice(
    topics: Sequence[str] = (),
    *,
    levels: Sequence[int] = (),
    count: int = 5,
    seed: int | str | None = None,
    out: str | Path | None = None,
    banks: Iterable[str | Path] = (),
    units: Units = "SI",
) -> PracticeSet:
    """Make a set that `grade` can mark, in `out` or else the first free `output/practice-N`.

    A folder that holds another set or an exam is refused, and typed answers are never overwritten.
    """
    if not 1 <= count <= MOST_PROBLEMS:
        raise InputError(f"--count is {count}. Give a number from 1 to {MOST_PROBLEMS}.")
    seed = first_seed(seed) or fresh_seed()
    bank = Bank(banks)
    templates = _dealt(_markable(bank, topics, levels, units), count, Dice(practice_seed(seed)), units)
    text = _exam_file(templates, bank, seed, units).encode(errors="replace")

    folder = Folder(_free_folder() if out is None else Path(out))
    root, exam = folder.root, folder.instructor / "practice.toml"
    made = PracticeSet(root, seed, root / "problems.pdf", root / "my-answers.csv", root / "solutions.pdf")
    copies = {
        made.problems: folder.paper(_STUDENT),
        made.answers: folder.answer_sheet,
        made.solutions: folder.solution(_STUDENT),
    }
    taken = any(path.exists() for path in (folder.record, folder.papers, *copies))
    if taken and not (exam.is_file() and exam.read_bytes() == text):
        raise InputError(
            f"{root} already holds a practice set or an exam, so nothing was changed. "
            "Choose another folder with --out, or leave --out off for a new one."
        )
    write_atomic(exam, text)
    _publish(exam, folder, practice_seed(seed))
    for copy, original in copies.items():
        if not copy.exists():
            write_atomic(copy, original.read_bytes())
    return made


def _publish(exam: Path, folder: Folder, seed: str) -> None:
    from vibexam.exams.planning import Planner
    from vibexam.exams.record import Record
    from vibexam.jobs.setting.publishing import Publisher

    with locked(folder.root):
        old = Record(folder.record) if folder.record.exists() else None
        plan = Planner(exam).plan(seed, old.plan if old else None)
        plan = replace(plan, exam=replace(plan.exam, practice=True))
        Publisher(folder, plan, old, [Student(_STUDENT)], solutions=True, force=False, jobs=1).publish(False)


def _markable(bank: Bank, topics: Sequence[str], levels: Sequence[int], units: Units) -> list[list[Template]]:
    """Each topic's templates of these levels, less the written ones, which need a person to mark them."""
    for level in set(levels) - {1, 2, 3}:
        raise InputError(f"--level is {level}. Give 1 (routine), 2 (standard) or 3 (demanding).")
    found = []
    for topic, templates in by_topic(bank, topics).items():
        fitting = [t for t in templates if t.kind != "written" and (not levels or t.level in levels)]
        if any(_suits(units, template) for template in fitting):
            found.append(fitting)
        elif topics:
            wanted = f"of level {' or '.join(map(str, levels))}" if levels else "that 'grade' can mark"
            wanted += " in US units" if units == "US" else ""
            raise InputError(
                f"'{topic}' has no problem {wanted}. See what it has with 'vibexam list --topic {topic}'."
            )
    return found


def _suits(units: Units, template: Template) -> bool:
    return units == "SI" or takes_us_units(template)


def _dealt(topics: list[list[Template]], count: int, dice: Dice, units: Units) -> list[Template]:
    """The topics take turns, and each repeats a template only once it has used them all. Easiest first."""
    decks = [
        itertools.cycle(each for each in dice.shuffled(templates[0].topic, templates) if _suits(units, each))
        for templates in topics
    ]
    turns = itertools.islice(itertools.cycle(dice.shuffled("topics", decks)), count)
    return sorted(map(next, turns), key=lambda template: template.level)


def _exam_file(templates: Sequence[Template], bank: Bank, seed: str, units: Units) -> str:
    topics = sorted({template.topic.replace("-", " ") for template in templates})
    keys = {
        "title": f"Practice: {', '.join(topics)}"[:200] if len(topics) <= 3 else "Practice: mixed topics",
        "seed": practice_seed(seed),
        "banks": [str(folder) for folder in bank.folders],
        "instructions": ["Type your answers into my-answers.csv, and mark them with 'vibexam grade'."],
    }
    if units != "SI":
        keys["units"] = units
    lines = [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in keys.items()]
    lines += [f'\n[[question]]\ntemplate = "{template.id}"' for template in templates]
    return "\n".join(lines) + "\n"


def _free_folder() -> Path:
    folders = (Path("output", f"practice-{number}") for number in itertools.count(1))
    return next(folder for folder in folders if not folder.exists())
