"""`new --from`: every built-in template, copied."""

import builtins
import dis
import runpy
from dataclasses import replace
from types import CodeType

import pytest

from vibexam import InputError, solve
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.new import new
from vibexam.jobs.authoring.standalone import standalone
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request


def globals_read(code):
    yield from (each.argval for each in dis.get_instructions(code) if each.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from globals_read(inner)


@pytest.mark.parametrize("original", Bank().templates(), ids=lambda template: template.id)
def test_a_copy_stands_alone_and_draws_what_its_original_does(tmp_path, original):
    id, file = new("mine", tmp_path, original=original.id)
    assert list(tmp_path.iterdir()) == [file]
    copy = Bank([tmp_path]).own[id]
    # The id seeds the dice.
    mine, theirs = (work(each, Request("s")) for each in (replace(copy, id=original.id), original))
    assert (mine.given, mine.keys, mine.worded) == (theirs.given, theirs.keys, theirs.worded)
    if file.suffix == ".py":  # its figures, and the branches that this draw did not take
        read = set(globals_read(compile(file.read_text("utf-8"), file, "exec")))
        assert read <= {*runpy.run_path(str(file)), *dir(builtins)}


def test_two_copies_share_a_folder_and_give_the_originals_keys_for_pinned_values(tmp_path):
    given = {"m": [1, 2, 3], "k": [3, 2, 1]}
    for name in ("one", "two"):
        new(name, tmp_path, original="stodola-chain")
    wanted = solve("stodola-chain", given=given).values["omega_1"]
    assert [solve(id, given=given, banks=[tmp_path]).values["omega_1"] for id in ("one", "two")] == [
        wanted
    ] * 2


def test_names_that_would_clash_are_kept_apart(tmp_path):
    (tmp_path / "topic").mkdir()
    (tmp_path / "_a.py").write_text(
        "from math import ceil\nN = 2\nUNUSED = 0\ndef f(x=N): return ceil(x / 4) + N\n"
        "def round(x): return 'a'\n"
    )
    (tmp_path / "topic" / "_b.py").write_text(
        "from .._a import f as other, round\nN = 30\ndef ceil(x): return 7\n"
        "def f(): return f'é{N}', other(), ceil(0), round(1)\n",
        "utf-8",
    )
    (tmp_path / "topic" / "t.py").write_text(
        "from . import _b\nN = 400\ndef main():\n    f = _b.f()\n    return f, N, round(1.2)\n"
    )
    text = standalone(tmp_path / "topic" / "t.py", "t", "u")
    (tmp_path / "copy.py").write_text(text, "utf-8")
    assert runpy.run_path(str(tmp_path / "copy.py"))["main"]() == (("é30", 3, 7, "a"), 400, 1)
    assert "UNUSED" not in text


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ({"original": "damping-ration"}, "Did you mean 'damping-ratio'"),
        ({"original": "damping-ratio", "toml": True}, "cannot be .toml"),
    ],
)
def test_a_copy_that_cannot_be_made_writes_nothing(tmp_path, how, message):
    with pytest.raises(InputError, match=message):
        new("mine", tmp_path, **how)
    assert not list(tmp_path.iterdir())
