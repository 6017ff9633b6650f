import os
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vibexam import InputError
from vibexam.files import file_name, write_atomic


@pytest.mark.parametrize("id", ["007", "1MS21ME042", "ann.lee@example.edu", "a_b-c", "A"])
def test_a_plain_id_is_its_own_name(id):
    assert file_name(id) == id


def test_names_differ_even_ignoring_case():
    ids = ["ME/21/007", "me/21/007", "ME-21-007", "ME\\21\\007", "x", "../x", "x.", "É", "é", "李", "王"]
    ids += [file_name(ids[0]), "a" * 300, "a" * 301]
    assert len({file_name(id).lower() for id in ids}) == len(ids)


@settings(derandomize=True, deadline=None, database=None)
@given(st.text() | st.sampled_from(["..", "CON", "nul.txt", "com1", "a:b", "-x", ".x", "a\n", "a" * 999]))
def test_every_name_is_safe_on_windows(id):
    name = file_name(id)
    assert re.fullmatch(r"[A-Za-z0-9][\w.@+~-]{0,63}", name, re.ASCII) and not name.endswith(".")
    assert name.split(".")[0].upper() not in ("CON", "NUL", "COM1")


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    path = tmp_path / "new" / "grades.csv"
    write_atomic(path, b"old")

    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=r"grades\.csv.*disk is full"):
        write_atomic(path, b"new")
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"old"]
