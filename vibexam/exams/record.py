"""The record of an exam: one SQLite file that holds what was printed and all that marking needs.

Every value is JSON, compressed with zlib, whose checksum also shows up damage. The file is never changed
in place: a whole new one takes its name, so a reader needs no journal and a kill spoils nothing.
"""

import errno
import os
import sqlite3
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self, TypeVar

import msgspec
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.problem import Problem

from .folder import Folder
from .paper import Paper, Student
from .plan import Plan

T = TypeVar("T")
VERSION = 2  # 1 opens as it is: it only lacks fields
_APPLICATION = int.from_bytes(b"vibx")
_SCHEMA = f"""
    PRAGMA application_id = {_APPLICATION};
    PRAGMA user_version = {VERSION};
    PRAGMA journal_mode = OFF;
    CREATE TABLE exam (plan BLOB NOT NULL, students BLOB NOT NULL);
    CREATE TABLE papers (id TEXT PRIMARY KEY, problems BLOB NOT NULL, statements BLOB NOT NULL);
"""


class Packed(NamedTuple):
    """A paper as it is stored, which is also cheap to send to a worker. Worked solutions are not kept."""

    student: Student
    problems: bytes  # all but their statements, which marking does without
    statements: bytes

    @classmethod
    def of(cls, paper: Paper) -> Self:
        bare = [replace(problem, statement=(), solution=()) for problem in paper.problems]
        return cls(paper.student, _pack(bare), _pack([problem.statement for problem in paper.problems]))

    def paper(self, printed: bool = True) -> Paper:
        problems = _unpack(self.problems, list[Problem])
        if printed:
            statements = _unpack(self.statements, list[tuple[Block, ...]])
            problems = [replace(p, statement=s) for p, s in zip(problems, statements, strict=True)]
        return Paper(self.student, tuple(problems))


class Record:
    """It holds no open file between calls, so it needs no closing and can be sent to a worker."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self._reading() as db:
            (application,), (version,) = (
                db.execute(f"PRAGMA {name}").fetchone() for name in ("application_id", "user_version")
            )
            if application != _APPLICATION:
                raise sqlite3.DatabaseError("it is not a record of vibexam's")
            if version > VERSION:
                raise InputError(
                    f"{path}: this record is from a newer version of vibexam (format {version}; this one "
                    f"reads up to {VERSION}). Upgrade vibexam."
                )
            ((plan, students),) = db.execute("SELECT plan, students FROM exam")
            self.plan = _unpack(plan, Plan)
            self.students = _unpack(students, list[Student])  # in order of issue; of sets, the letters
            if {id for (id,) in db.execute("SELECT id FROM papers")} != self._by_id.keys():
                raise sqlite3.DatabaseError("its papers do not match its students")
        self.exam, self.seed, self.banks = self.plan.exam, self.plan.seed, self.plan.banks

    @classmethod
    def open(cls, folder: str | Path) -> Self:
        """The record of the exam that was generated into this folder."""
        path = Folder(Path(folder)).record
        if not path.is_file():
            inside = [each.parents[1] for each in sorted(Path(folder).glob("*/instructor/exam.sqlite"))]
            around = [each for each in Path(folder).parents if Folder(each).record.is_file()]
            near = [*around, *inside]
            fix = f"Did you mean {near[0]}?" if near else "Give the folder that 'vibexam generate' wrote."
            raise InputError(f"{folder}: there is no exam here (no instructor/exam.sqlite). {fix}")
        return cls(path)

    def paper(self, id: str, printed: bool = True) -> Paper:
        """The paper of one of `students`."""
        student = self._by_id[id]
        with self._reading() as db:
            return _row(db, student).paper(printed)

    def papers(self, printed: bool = True) -> Iterator[Paper]:
        """Each paper in turn. Unless `printed`, problems come without their statements, and much faster."""
        with self._reading() as db:
            for student in self.students:
                yield _row(db, student).paper(printed)

    def is_current(self, id: str, code: str) -> bool:
        """Whether a form with this `Paper.code` is of the paper that this student or set has.

        A form with no code is taken to be, unless that paper has replaced another.
        """
        if not code:
            return id not in self.plan.replaced
        return id in self._by_id and self.paper(id, printed=False).code == code

    def packed(self) -> Iterator[Packed]:
        """Each paper as it is stored, checked for damage."""
        with self._reading() as db:
            for student in self.students:
                row = _row(db, student)
                zlib.decompress(row.problems)
                zlib.decompress(row.statements)
                yield row

    @cached_property
    def _by_id(self) -> dict[str, Student]:
        return {student.id: student for student in self.students}

    @contextmanager
    def _reading(self) -> Iterator[sqlite3.Connection]:
        # SQLite refuses a host in a URI, so that of a Windows share goes into the path.
        uri = self.path.absolute().as_uri()
        uri = uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)
        try:
            with closing(sqlite3.connect(f"{uri}?mode=ro&immutable=1", uri=True)) as db:
                yield db
        except InputError:
            raise
        except (sqlite3.Error, zlib.error, msgspec.MsgspecError, ValueError, TypeError) as error:
            raise InputError(
                f"{self.path}: this record is damaged or unreadable ({error}). Restore it from a backup."
            ) from error


def write_record(path: Path, plan: Plan | Callable[[], Plan], papers: Iterable[Packed]) -> None:
    """A new file, which is whole only once this returns: write a draft, then rename it.

    A plan that depends on the papers is given as a function, which is called after the last of them.
    """
    path.unlink(missing_ok=True)
    students = []
    try:
        with closing(sqlite3.connect(path)) as db:
            db.executescript(_SCHEMA)
            for student, problems, statements in papers:
                db.execute("INSERT INTO papers VALUES (?, ?, ?)", (student.id, problems, statements))
                students.append(student)
            final = plan() if callable(plan) else plan
            db.execute("INSERT INTO exam VALUES (?, ?)", (_pack(final), _pack(students)))
            db.commit()
    except sqlite3.OperationalError as error:
        full = error.sqlite_errorcode in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE)
        raise OSError(errno.ENOSPC if full else errno.EIO, str(error)) from error
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _row(db: sqlite3.Connection, student: Student) -> Packed:
    ((problems, statements),) = db.execute(
        "SELECT problems, statements FROM papers WHERE id = ?", (student.id,)
    )
    return Packed(student, problems, statements)


def _pack(value: object) -> bytes:
    return zlib.compress(msgspec.json.encode(value, enc_hook=plain_number), 3)


def plain_number(value: object) -> object:
    """A template may leave numpy's numbers, or traced ones, in a figure."""
    return value.tolist() if hasattr(value, "tolist") else float(value)  # type: ignore[arg-type]


def _unpack(data: bytes, kind: type[T]) -> T:
    return msgspec.json.decode(zlib.decompress(data), type=kind)
