"""Whatever stops a grading, the earlier results stay whole and the next run finishes the job."""

import errno
import shutil
from pathlib import Path

import pytest

from vibexam import InputError
from vibexam.files import locked
from vibexam.jobs.grading.results_folder import ResultsFolder


def contents(folder):
    """What a user sees there."""
    files = {f.relative_to(folder).as_posix(): f for f in folder.rglob("*") if f.is_file()}
    return {name: file.read_bytes() for name, file in files.items() if not name.startswith(".")}


def publish(path, version):
    own = (f"feedback/{version.decode()}.pdf", f"pictures/{version.decode()}.png")
    files = dict.fromkeys(("grades.csv", "answers.csv", *own), version)
    folder = ResultsFolder(path)
    folder.check()
    with folder.replacing(version.decode(), {}):
        folder.write(files.items())
    return files


def test_killed_at_any_step_old_and_new_never_mix_and_the_next_run_finishes(tmp_path, monkeypatch):
    """A copy of the folder just before each step is what a kill then would leave."""
    out, left = tmp_path / "out", []
    out.mkdir()
    old = publish(out, b"old")

    def copying(step):
        def first(*args, **options):
            left.append(shutil.copytree(out, tmp_path / str(len(left))))
            return step(*args, **options)

        return first

    with monkeypatch.context() as patch:
        for name in ("rename", "replace", "unlink", "write_bytes"):
            patch.setattr(Path, name, copying(getattr(Path, name)))
        patch.setattr(shutil, "rmtree", copying(shutil.rmtree))
        new = publish(out, b"new")
    assert len(left) > 12
    for folder in left:
        seen = contents(folder)
        assert len(set(seen.values())) <= 1 and ("grades.csv" not in seen or seen in (old, new))
        remembered = ResultsFolder(folder).memory().exam
        ResultsFolder(folder).check()
        assert contents(folder) == {"old": old, "new": new}[remembered]
        assert publish(folder, b"new") == contents(folder)


@pytest.mark.parametrize(
    ("step", "name", "error", "fix"),
    [
        ("write_bytes", "001.pdf", OSError(errno.ENOSPC, "No space left"), "disk is full"),
        ("rename", "results.xlsx", PermissionError(errno.EACCES, "In use"), "results.xlsx.*close it"),
        ("read_bytes", "grades.csv", PermissionError(errno.EACCES, "In use"), "grades.csv.*close it"),
    ],
)
def test_a_full_disk_or_a_locked_file_leaves_the_earlier_results(sat, monkeypatch, step, name, error, fix):
    sat.grade([sat.key("001")])
    before, real = sat.snapshot(), getattr(Path, step)

    def failing(path, *args):
        if path.name == name:
            raise error
        return real(path, *args)

    with monkeypatch.context() as patch, pytest.raises(InputError, match=fix):
        patch.setattr(Path, step, failing)
        sat.grade([sat.key("001", q2="")], feedback=True)
    assert sat.snapshot() == before
    assert list(sat.grade([sat.key("001", q2="")]).changes["change"]) == [-3]


@pytest.mark.parametrize("held", ["exam", "elsewhere"])
def test_a_second_run_is_kept_out(sat, held):
    with locked(sat.root / held), pytest.raises(InputError, match="another run"):
        sat.grade([sat.key("001")], out=sat.root / "elsewhere")


def test_feedback_is_the_same_on_several_cores_and_none_is_left_stale(sat):
    rows = [sat.key(id) for id in sat.ids]
    sat.grade(rows, feedback=True, jobs=2)
    shared = contents(sat.results / "feedback")
    sat.grade(rows, feedback=True, jobs=1)
    assert contents(sat.results / "feedback") == shared and len(shared) == 3
    sat.grade(rows)
    assert not (sat.results / "feedback").exists()


def test_marks_are_the_same_on_several_cores_whatever_the_adjustments(sat):
    wide = f"{1.08 * sat.part('001', '1a').values[0]:.6g}"
    first = [sat.key("001", q1a=wide), sat.key("002", q1a="7", q1b="what"), sat.key("003", q2="1")]
    again = [sat.key("003", q1a="2")]
    sat.adjust("001,1a,widen,10%,", "002,1b,read,5,")
    alone, shared = (sat.grade(first, again, dry_run=True, jobs=jobs) for jobs in (1, 2))
    assert shared.answers.equals(alone.answers) and shared.review.equals(alone.review)
    assert shared.answers["verdict"][0] == "correct" and "wrong" in set(shared.answers["verdict"])


def test_the_users_own_files_are_never_lost(sat):
    out, rows = sat.root / "mine", [sat.key("001")]
    (out / "feedback").mkdir(parents=True)
    (out / "thesis.txt").write_text("mine")
    (out / "feedback" / "survey.txt").write_text("mine too")
    with pytest.raises(InputError, match=r"survey\.txt.*--out"):
        sat.grade(rows, out=out)
    (out / "feedback" / "survey.txt").unlink()
    assert not sat.grade(rows, out=out).warnings
    (out / "grades.csv").write_text("edited")
    assert "kept" in sat.grade(rows, out=out).warnings[0]
    assert list(contents(out / "kept").values()) == [b"edited"] and contents(out)["thesis.txt"] == b"mine"


def test_results_go_neither_among_submissions_nor_in_the_handout(sat):
    sat.file([sat.key("001")])
    with pytest.raises(InputError, match="would be read as submissions"):
        sat.grade(sat.root)
    with pytest.raises(InputError, match="handout"):
        sat.grade([sat.key("001")], out=sat.folder / "handout")
