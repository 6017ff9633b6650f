"""Who gets a paper: the students of a roster, lettered sets, or an invented class."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from string import ascii_uppercase

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.tables.students.roster import Roster, read_roster
from vibexam.worksheet.dice import Dice

MOST_SETS = len(ascii_uppercase)
MOST_STUDENTS = 100_000


def enrolled(
    roster: str | Path | None, sets: int | None, fake: int | None, columns: Mapping[str, str], seed: str
) -> Roster:
    """Who sits the exam: a roster, so many sets, or an invented class."""
    if sum(each is not None for each in (roster, sets, fake)) != 1:
        raise InputError("Say who sits the exam with exactly one of --roster FILE, --sets N and --fake N.")
    if roster is not None:
        found = read_roster(roster, columns)
        if len(found.students) > MOST_STUDENTS:
            raise InputError(f"{roster}: there are more than {MOST_STUDENTS:,} students. Split the class.")
        return found
    if columns:
        raise InputError("--column names a column of the roster. Give --roster too, or leave it out.")
    if sets is not None:
        return Roster(
            [Student(letter) for letter in ascii_uppercase[: _count("--sets", sets, MOST_SETS)]], []
        )
    return Roster(_invented(_count("--fake", fake, MOST_STUDENTS), seed), [])


def _count(flag: str, count: int | None, most: int) -> int:
    if not isinstance(count, int) or not 1 <= count <= most:
        raise InputError(f"{flag} is {count}. Give a number from 1 to {most:,}.")
    return count


def _invented(count: int, seed: str) -> list[Student]:
    from faker import Faker

    faker = Faker("en_US", use_weighting=False)
    faker.seed_instance(Dice(seed).pick("names", range(2**32)))  # too few bits to tell of the seed
    ids = (f"S{number:03}" for number in range(1, count + 1))
    return [
        Student(id, f"{faker.first_name()} {faker.last_name()}", f"{id.lower()}@example.edu") for id in ids
    ]


def named_as_issued(students: Sequence[Student], issued: Sequence[Student]) -> list[Student]:
    """An invented class keeps its names, though another version of faker would give others."""
    known = {student.id: student for student in issued}
    return [known.get(student.id, student) for student in students]
