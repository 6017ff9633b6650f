"""Finding templates."""

import pytest

from vibexam import InputError, solve
from vibexam.exams.bank import Bank

TEMPLATE = """
from vibexam.kit import template

from ._shared import FACTOR


@template("{id}", topic="own")
def question(q):
    q.ask(q.step("y", FACTOR * {number} * q.given("x", "", [1])))
"""


def write(folder, id="mine", number=2, factor=10):
    folder.mkdir(exist_ok=True)
    (folder / "_shared.py").write_text(f"FACTOR = {factor}")
    (folder / "mine.py").write_text(TEMPLATE.format(id=id, number=number))
    return folder


def test_an_edit_is_seen_at_once(tmp_path):
    for number, factor in [(2, 10), (3, 10), (3, 20)]:
        folder = write(tmp_path, number=number, factor=factor)
        assert solve("mine", banks=[folder]).values["y"] == number * factor


def test_a_folder_named_like_the_bank_does_not_shadow_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    ids = {template.id for template in Bank([write(tmp_path / "question_banks")]).templates()}
    assert {"mine", "stodola-chain"} <= ids


def test_an_id_cannot_be_taken_twice(tmp_path):
    with pytest.raises(InputError, match=r"mine.py: the id 'stodola-chain' is taken"):
        Bank([write(tmp_path, id="stodola-chain")])
