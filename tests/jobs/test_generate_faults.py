"""A kill, a full disk, a locked file or a second run spoils nothing, and running again finishes the job."""

import errno
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from vibexam import InputError
from vibexam.documents.printing import paper_pdf
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import locked


def current(files):
    return {name: data for name, data in files.items() if "backups" not in name}


def on_writing(patch, action):
    """Call the action in place of opening a file to write it."""
    usual = Path.open
    patch.setattr(
        Path, "open", lambda path, mode="r", *a, **k: (action if mode == "wb" else usual)(path, mode, *a, **k)
    )


def assert_backed(out):
    """The record is whole, and each paper on disk is one that it holds."""
    folder = Folder(out)
    papers = list(Record.open(out).papers()) if folder.record.exists() else []
    backed = {folder.paper(p.student.id): paper_pdf(Record.open(out).exam, p) for p in papers}
    assert all(backed.get(path) == path.read_bytes() for path in folder.papers.glob("*"))
    assert {path.name for path in folder.solutions.glob("*")} <= {path.name for path in backed}


@pytest.mark.parametrize("run", ["first", "late", "forced"])
def test_a_kill_at_any_moment(course, monkeypatch, run):
    """A copy of the folder, taken before each change to it, is what a kill there would leave."""
    how = {"seed": 2, "force": True} if run == "forced" else {"seed": 1}
    if run != "first":
        course.enrol("a1,Ann", "z9,Zed")
        course.generate(seed=1)
        earlier = course.files()["instructor/exam.sqlite"]
    course.enrol("a1,Ann", "b2,Bo")
    moments = []

    def copying(action):
        def act(*args, **options):
            moments.append(shutil.copytree(course.out, course.root / f"moment{len(moments)}"))
            return action(*args, **options)

        return act

    with monkeypatch.context() as patch:
        for name in ("replace", "rename", "unlink"):
            patch.setattr(Path, name, copying(getattr(Path, name)))
        on_writing(patch, copying(Path.open))
        course.generate(**how)
    finished = current(course.files())
    assert len(moments) > 8
    for moment in moments:
        assert_backed(moment)
        if run != "first":
            records = {data for name, data in course.files(moment).items() if name.endswith("exam.sqlite")}
            assert earlier in records or (run == "late" and len(Record.open(moment).students) == 3)
        course.generate(out=moment, **how)
        assert current(course.files(moment)) == finished


def test_a_real_kill_frees_the_folder_and_ends_the_workers(course):
    """The script has no `__main__` guard. Workers share its stderr, which closes only when they end."""
    course.save()
    script = course.root / "script.py"
    script.write_text(
        "import sys, vibexam\n"
        "from vibexam.jobs.progress import watched_by\n"
        "def pause(items, label, total):\n"
        "    yield next(iter(items))\n"
        "    print('working', flush=True)\n"
        "    sys.stdin.read()\n"
        "with watched_by(pause):\n"
        "    vibexam.generate(sys.argv[1], fake=50, out=sys.argv[2], jobs=2)\n"
    )
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, script, course.exam, course.out], text=True, **pipes) as process:
        try:
            assert process.stdout.readline() == "working\n"
            with pytest.raises(InputError, match="another run"):
                course.generate(fake=2)
        finally:
            process.kill()
        assert process.communicate(timeout=60) == ("", "")
    assert all(name.startswith(".") for name in course.files())
    assert course.generate(fake=2).added == ["S001", "S002"]
    assert not [name for name in course.files() if "/." in f"/{name}"]


def test_a_full_disk_under_the_pdfs(course, monkeypatch):
    course.generate()
    before = course.files()

    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"a1\.pdf.*disk is full"):
        on_writing(patch, full)
        course.generate(seed=5, force=True)
    assert course.files() == before
    assert course.generate(seed=5, force=True).replaced == ["a1", "b2"]


def test_a_full_disk_under_the_record(course):
    resource = pytest.importorskip("resource")
    course.generate()
    before, limits = course.files(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (5000, limits[1]))
    try:
        with pytest.raises(InputError, match=r"exam\.sqlite.*disk is full"):
            course.generate()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert course.files() == before


@pytest.mark.parametrize("name", ["key.csv", "answer-sheet.xlsx", "exam.sqlite"])
@pytest.mark.parametrize("how", [{}, {"seed": 2, "force": True}], ids=["late", "forced"])
def test_a_file_that_is_locked_as_excel_locks_it(course, monkeypatch, name, how):
    course.generate(seed=1)
    course.enrol("a1,Ann", "b2,Bo", "c3,Cy")

    def refusing(action):
        def act(*paths, **options):
            if any(path.name == name and path.exists() for path in paths):
                raise PermissionError(errno.EACCES, "The file is in use by another process")
            return action(*paths, **options)

        return act

    with monkeypatch.context() as patch, pytest.raises(InputError, match=f"{name}.*Excel"):
        for action in ("replace", "rename", "unlink"):
            patch.setattr(Path, action, refusing(getattr(Path, action)))
        course.generate(**how)
    assert_backed(course.out)
    course.generate(**how)
    course.generate(seed=how.get("seed", 1), out=course.root / "fresh")
    assert course.contents() == course.contents(course.root / "fresh")


def test_a_second_run_is_refused(course):
    with locked(course.out), pytest.raises(InputError, match="another run"):
        course.generate()
    assert course.generate().added == ["a1", "b2"]
