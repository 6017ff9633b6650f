"""`text` and `range` in the exam file."""

import pytest

import vibexam
from vibexam.exams.record import Record
from vibexam.markup import plain
from vibexam.worksheet.blocks import Text

LATHE = 'text = "A lathe of {m} sits on mounts of stiffness {k} and damping coefficient {c}."'
HEAVY = 'range = { m = { from = "900 kg", to = "950 kg", step = "10 kg" } }'


@pytest.fixture
def generate(tmp_path):
    def run(*lines, template="damping-ratio", fake=8):
        exam = tmp_path / "exam.toml"
        exam.write_text(
            "\n".join(['title = "T"\nseed = 1\n[[question]]', f'template = "{template}"', *lines])
        )
        done = vibexam.generate(exam, fake=fake, out=tmp_path / "out", solutions=False, force=True)
        return [paper.problems[0] for paper in Record.open(done.folder).papers()], done.warnings

    return run


def paragraphs(problem):
    return [plain(block.text) for block in problem.statement if isinstance(block, Text)]


def test_each_student_gets_the_exams_words_and_a_value_from_its_range(generate):
    problems, warnings = generate(LATHE, HEAVY)
    masses = {problem.given["m"] for problem in problems}
    assert len(masses) > 2 and masses <= {900, 910, 920, 930, 940, 950} and not warnings
    for problem in problems:
        m, k = problem.given["m"], problem.given["k"]
        assert paragraphs(problem)[0].startswith(f"A lathe of {m:g} kg sits on mounts of stiffness")
        assert problem.parts[0].values[0] == pytest.approx(2 * (k * m) ** 0.5)


def test_later_paragraphs_stay_and_a_range_serves_every_entry_of_a_list(generate):
    lines = (
        'text = "Three wagons."',
        "given = { n = 3 }",
        'range = { m = ["2 t", "3 t", "5 t"], k = { from = "1 MN/m", to = "3 MN/m" } }',
    )
    for problem in generate(*lines, template="stodola-chain", fake=2)[0]:
        assert paragraphs(problem)[0] == "Three wagons." and "Stodola" in paragraphs(problem)[1]
        assert set(problem.given["m"]) <= {2000, 3000, 5000}
        assert all(1e6 <= k <= 3e6 and round(k) % 100_000 == 0 for k in problem.given["k"])


def test_a_structure_that_the_text_may_contradict_is_warned_of(generate):
    _, warnings = generate(
        'text = "A cantilever, {d} across, with {E=}."', template="shaft-single-mass", fake=1
    )
    assert "'support' was drawn as" in warnings[0]


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ('text = "A lathe of {mass}."', r"question 1, text: .*\{mass\} names no given"),
        ('text = "It costs $5."', r"a \$ without its pair"),
        ('text = "An angle $\\theta$."', "backslash is lost"),
        ('text = " "', "'text' is empty"),
        ('range = { m = { from = "9 kg", to = "2 kg", step = "1 kg" } }', "range: the range of 'm' is empty"),
        ('range = { m = { from = "2 kg", to = "9 kg", step = 0 } }', "more than zero"),
        ('range = { m = { from = "2 m", to = "9 m" } }', "cannot be measured in 'm'"),
        ('range = { m = { from = "2 kg" } }', "must be a list of values, or like"),
        ("range = { m = [] }", "must be a list of values, or like"),
        ("range = { m = { from = 1, to = 1e9, step = 1 } }", "over 100,000 steps"),
        ("range = { m = { from = 901, to = 904 } }", "needs a step"),
        ("range = { mass = [1, 2] }", "no given 'mass' to set a range for"),
        ("range = { m = [1, 2] }\ngiven = { m = 3 }", "in both 'given' and 'range'"),
    ],
)
def test_bad_text_or_a_bad_range_is_refused_with_its_fix(generate, line, error):
    with pytest.raises(vibexam.InputError, match=error):
        generate(line)


def test_text_that_leaves_out_a_value_is_refused(generate):
    with pytest.raises(vibexam.InputError, match=r"Put \{F_0\} in the text"):
        generate('text = "A pump runs at {omega}."', template="transmissibility")
