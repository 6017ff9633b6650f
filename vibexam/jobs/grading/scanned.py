"""The scans among the submissions: set aside as they are met, then read by all cores."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import IO

from msgspec import msgpack

from vibexam.documents.issued_sheets import geometries
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import writing
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.marking.queries import Query, digest
from vibexam.scans.files import ScanFile, is_scannable
from vibexam.scans.filing.sorting import Sorter
from vibexam.scans.reading import PageReader, PageRef, page_refs
from vibexam.scans.results import Page
from vibexam.tables.formats.files import File
from vibexam.tables.students.identity import StudentIndex
from vibexam.tables.submissions.drafts import Draft

from .adjusting import page_owners
from .page_cache import PageCache

_PAGES_A_WORKER = 8  # that repay its start


class ScannedFiles:
    """For `read_submissions`. No file is held in memory: one from a zip is unpacked until this is closed."""

    def __init__(self, home: Folder, record: Record, jobs: int | None, cache: PageCache) -> None:
        self._home, self._record, self._jobs, self._cache = home, record, jobs, cache
        self._geometries = geometries(record.plan)
        self._layout = digest([each.tag for each in self._geometries])
        self._pages: dict[str, tuple[PageRef, str]] = {}  # by digest, each with its file's `upload`
        self._unpacked = ExitStack()
        self.pictures: dict[str, bytes] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def __bool__(self) -> bool:
        return bool(self._pages)

    def take(self, file: File, stream: IO[bytes]) -> bool:
        """Whether this is a scan, and not a table or a filled form. A copy of a file adds nothing."""
        if not is_scannable(head := stream.read(1024)):
            return False
        with ExitStack() as stack:
            path = file.path or _unpack(head, stream, stack)
            with closing(ScanFile(path)) as scan:
                if scan.is_form():
                    return False
            for ref in page_refs(path, file.name):
                self._pages.setdefault(ref.digest, (ref, file.upload))
            self._unpacked.push(stack.pop_all())
        return True

    def read(self, index: StudentIndex, typed: Sequence[Draft]) -> tuple[list[Draft], list[Query]]:
        """The attempts, and a query for each page that is in doubt or missing."""
        owners = page_owners(self._home.instructor)
        sorter = Sorter(self._record, index, owners)
        for (ref, upload), page in zip(self._pages.values(), self._read(), strict=True):
            sorter.add(ref, upload, page)
        drafts, queries, self.pictures = sorter.finish(typed)
        self.notes.append(sorter.account())
        if unused := sorted(owners.keys() - {ref.tag for ref, _ in self._pages.values()}):
            self.warnings.append(
                f"The adjustments name pages that are in none of these scans: {', '.join(unused[:10])}. "
                "A page's tag changes when its file does."
            )
        return drafts, queries

    def close(self) -> None:
        """Delete what was unpacked."""
        self._unpacked.close()

    def _read(self) -> Iterator[Page]:
        refs = {f"{ref.digest}-{self._layout}": ref for ref, _ in self._pages.values()}
        new = {key: ref for key, ref in refs.items() if self._cache.get(key) is None}
        workers = worker_count(self._jobs, len(new), _PAGES_A_WORKER)
        with (
            closing(PageReader(self._geometries)) as reader,
            closing(mapped(reader, new.values(), workers)) as fresh,
        ):
            for key, ref in track(refs.items(), "Reading scans", len(refs)):
                if key not in new and (kept := self._cache.get(key)):
                    yield msgpack.decode(kept, type=Page)
                else:
                    page = next(fresh) if key in new else reader(ref)
                    self._cache.put(key, msgpack.encode(page))
                    yield page


def _unpack(head: bytes, rest: IO[bytes], stack: ExitStack) -> Path:
    with writing(Path(gettempdir())):
        path = Path(stack.enter_context(TemporaryDirectory(prefix="vibexam-")), "scan")
        with path.open("wb") as file:
            file.write(head)
            shutil.copyfileobj(rest, file)
    return path
