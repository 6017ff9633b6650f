import pytest

from vibexam.spelling import ascii_if_possible


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2π√(1 − ζ²)", "2 pi sqrt(1 - zeta^2)"),
        ("ζω_n and Λ", "zeta omega_n and Lambda"),
        ("2.5 × 10⁻⁵ µm, not 10⁵", "2.5 x 10^-5 um, not 10^5"),
        ("Holzer’s 180°", "Holzer's 180 deg"),
        ("Λάθος πρόσημο", "Λάθος πρόσημο"),
        ("Zoë’s ω", "Zoë’s ω"),
    ],
)
def test_signs_are_spelled_and_other_languages_left_whole(text, expected):
    assert ascii_if_possible(text) == expected
