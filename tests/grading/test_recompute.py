import shutil

import pytest
from pypdf import PdfReader

import vibexam
from vibexam import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record


def printed(sat):
    return [
        (p.statement, p.given, [(x.prompt, [option.text for option in x.options]) for x in p.parts])
        for paper in Record.open(sat.folder).papers()
        for p in paper.problems
    ]


def test_an_unchanged_template_gives_the_same_keys_even_where_draws_were_redrawn(sit):
    sat = sit(("spring?", "wire", "concept", "essay"), 12)
    before = list(Record.open(sat.folder).papers())
    assert sat.grade([sat.key("001")], recompute=True).notes[0] == "Recomputing changed no key."
    assert list(Record.open(sat.folder).papers()) == before


def test_new_keys_keep_the_printed_givens_and_last_and_reach_the_key_and_solutions(sat):
    folder, before = Folder(sat.folder), printed(sat)
    folder.solutions.mkdir()
    folder.solution("001").write_bytes(b"old")
    doubled = 2 * sat.part("001", "2").values[0]
    rows = [sat.key("001", q2=str(doubled)), sat.key("002")]
    sat.grade(rows)
    sat.edit("E * A / L", "2 * E * A / L")
    sat.edit("steps(2, 90, 1)", "steps(100, 900, 10)")
    assert list(sat.grade(rows, recompute=True).changes["change"]) == [3, -3]
    assert sat.totals(rows) == [8, 5, None] and printed(sat) == before
    assert sat.part("001", "2").values[0] == pytest.approx(doubled)
    assert sat.part("001", "2").answer in folder.key.read_text(encoding="utf-8")
    assert len(PdfReader(folder.solution("001")).pages) and not folder.solution("002").exists()


def test_printed_options_stay_and_which_is_right_is_decided_again(sit):
    sat = sit(("spring?", "concept"), 12)
    before = printed(sat)
    sat.edit('{"The damper": ""}, wrong', '{"Gravity": wrong.pop("Gravity")}, wrong | {"The damper": ""}')
    sat.edit("sqrt(k / (m * 9.81))", "sqrt(k / m / 100)")
    sat.edit('"omega_n", sqrt(k / m)', '"omega_n", sqrt(k / (m * 9.81))')
    weight = {id: [o.why.startswith("Use the mass") for o in sat.part(id, "1a").options] for id in sat.ids}
    review = sat.grade([sat.key(id) for id in sat.ids], recompute=True).review
    assert printed(sat) == before and 0 < sum(map(any, weight.values())) < 12
    for id in sat.ids:
        right = [option.right for option in sat.part(id, "1a").options]
        assert right == weight[id] or not any(weight[id])
        assert any(right) != (id in set(review[review["part"] == "1a"]["student_id"]))
        assert sat.part(id, "2").answer == sat.letter(id, "2", "Gravity")


@pytest.mark.parametrize(
    "edit",
    [
        ("hangs from a spring", "hangs from 2 springs, each"),
        ('"Hz", "natural', '"rpm", "natural'),
        ('"The spring"', '"The coil"'),
        ('"sample-wire"', '"sample-rod"'),
    ],
)
def test_a_template_that_would_print_something_else_is_refused(sat, edit):
    sat.grade([sat.key("001")])
    before = sat.snapshot(sat.folder)
    sat.edit(*edit)
    with pytest.raises(InputError, match=r"Question \d cannot be recomputed for 001"):
        sat.grade([sat.key("001")], recompute=True)
    assert sat.snapshot(sat.folder) == before


def test_a_statement_of_a_pool_can_change_sides(sit):
    sat = sit(("pool",), 10)
    before, old = printed(sat), {id: sat.part(id, "1").options for id in sat.ids}
    sat.edit('true = "Two', 'false = "Two', "sample_pool.toml")
    assert "Question 1 has a new key" in sat.grade([sat.key("001")], recompute=True).notes[0]
    assert printed(sat) == before
    for id in sat.ids:
        flipped = [option.right != option.text.startswith("Two") for option in old[id]]
        assert [option.right for option in sat.part(id, "1").options] == flipped


def test_options_printed_to_two_figures_are_matched_to_two(sit):
    sat = sit(("lever?",), 6)
    sat.edit("2 * F,", "2.06 * F,")
    sat.edit("3 * F,", "3.01 * F,")
    options = {id: sat.part(id, "1").options for id in sat.ids}
    sat.grade([sat.key("001")], recompute=True)
    assert any(option.why for each in options.values() for option in each)
    assert {id: sat.part(id, "1").options for id in sat.ids} == options


def test_an_old_record_in_a_copied_project_is_recomputed_from_the_copy(sat, tmp_path_factory):
    answers = sat.file([sat.key("001")])
    copy = shutil.copytree(sat.root, tmp_path_factory.mktemp("copies") / "project")
    source = copy / "bank" / "samples.py"
    source.write_text(source.read_text().replace("E * A / L", "2 * E * A / L"))
    notes = vibexam.grade(copy / "exam", answers, recompute=True, dry_run=True).notes
    assert notes[0].startswith("Question 2 has a new key") and str(copy / "bank") in notes[1]
    notes = sat.grade(answers, recompute=True, dry_run=True).notes
    assert notes[0] == "Recomputing changed no key." and str(sat.bank) in notes[1]
