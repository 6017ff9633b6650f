"""What a new author gets wrong in Python, and is told."""

import pytest

from vibexam import InputError, solve
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.check import check_template

CODE = """import math
import numpy as np
from vibexam.kit import steps, template
@template("mine", topic="own")
def question(q):
    r, k = q.given("r", "", steps(2, 9)), 1
    x = q.given("x", "", steps(2, 9))
    m = q.givens("m", "kg", steps(2, 9), 2)
    q.text("Take {r} and {x}.")
    LINE
    q.ask(q.step("y", r * x))
"""


@pytest.fixture
def solved(tmp_path):
    def solved(line):
        (tmp_path / "mine.py").write_text(CODE.replace("LINE", line), "utf-8")
        return solve("mine", banks=[tmp_path], seed=1)

    return solved


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1 - r^2", r"Write \*\*"),
        ("2^r", r"Write \*\*"),
        ("9.81^2", r"Write \*\*"),
        ("q.step('z', np.sqrt(x))", "from vibexam.kit import sqrt"),
        ("np.sqrt(r)", "the kit's functions"),
        ("if m > 3: pass", r"'m' is a list.*m\[0\]"),
        ("x / m", "'m' is a list"),
        ("q.ask('y')", "Leave out the quotes"),
        ("q.step('z', '2 * x')", "formula not in quotes"),
        ("q.step(2 * x, 'kg')", 'q.step."name"'),
        ("q.given('k', 'N/m', 5)", r"write \[5\]"),
        ("sqrt(x)", "from vibexam.kit import sqrt"),
        ("ln(x)", "from vibexam.kit import log"),
        ("g * x", r"write q\.g"),
        ("q.txt('a')", "Did you mean 'text'"),
        ("from vibexam.kit import atan", "It has: .*atan2"),
        ("q.given('k', 'Newtens/m', [1])", "not a known unit"),
        ("q.step('z', x, 'radz/s')", "not a known unit"),
        (r"q.note('$\xi$')", r"\\xi is lost"),
    ],
)
def test_an_error_has_its_line_and_its_fix(solved, line, message):
    with pytest.raises(InputError, match=rf"mine\.py, line 10: .*{message}"):
        solved(line)


def test_returning_early_is_named(solved):
    with pytest.raises(InputError, match=r"asks for nothing.*before any return"):
        solved("return x")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        *((f"q.note('$\\{word}$')", f"\\{word} is lost") for word in ("theta", "beta", "nu", "rho", "alpha")),
        (r"q.note(f'$\frac12$ {k}')", r"\frac is lost"),
        ("q.text(f'Take {x}.')", "an f-string prints"),
        ("k = 10^3", "^ is not a power"),
        ("q.step('z', math.sqrt(x))", "this math.sqrt loses the working"),
    ],
)
def test_a_silent_slip_still_loads_with_a_warning_and_fails_check(solved, tmp_path, line, message):
    (warning,) = solved(line).warnings
    assert f"mine.py, line 10: {message}" in warning
    assert warning in check_template(Bank([tmp_path]).get("mine"), 1, students=()).faults


@pytest.mark.parametrize(
    "line",
    [
        r"q.note(r'$\theta$' '$\\beta$' rf'$\nu {k}$')  # '\rho'",
        r"q.note('One\nunder another')",
        r'"""Of \theta."""',
        "q.step('z', math.sqrt(2) * x)",
        "k = True ^ (k > 0)",
    ],
)
def test_sound_code_has_no_warning(solved, line):
    assert solved(line).warnings == []


def test_a_slip_in_a_shared_file_is_found(solved, tmp_path):
    (tmp_path / "_words.py").write_text('\nANGLE = "$\\theta$"\n')
    assert solved("pass").warnings == []
    assert "_words.py, line 2" in solved("from ._words import ANGLE").warnings[0]
