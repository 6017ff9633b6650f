import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vibexam.markup import escape, plain, spans


def test_styles():
    assert spans(r"A **stiff** *light* $k*2$ at \$5") == (
        ("plain", "A "),
        ("bold", "stiff"),
        ("plain", " "),
        ("italic", "light"),
        ("plain", " "),
        ("math", "k*2"),
        ("plain", " at $5"),
    )


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.sampled_from("\\$* a\n{}ω")))
def test_escaped_text_prints_as_itself(text):
    assert plain(escape(text)) == text
    assert {span.style for span in spans(escape(text))} <= {"plain"}


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (r"$\omega_n = \sqrt{\frac{k}{m}}$", "ω_n = √(k/m)"),
        (r"$\frac{1}{2\pi}$", "1/(2π)"),
        (r"$\frac{a + b}{c}$", "(a + b)/c"),
        (r"$2.5 \times 10^{-3}$", "2.5 × 10^(-3)"),
        (r"$\begin{bmatrix}1 & 2\\3 & 4\end{bmatrix}$", "[1 , 2; 3 , 4]"),
        ("costs $5", "costs $5"),
    ],
)
def test_mathematics_is_spelled_out(markup, text):
    assert plain(markup).replace(" ", "") == text.replace(" ", "")
