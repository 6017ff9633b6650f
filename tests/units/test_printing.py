import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vibexam.units import figures, number_tex, number_text, rounded, unit, unit_tex, unit_text


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (2.675, 3, "2.68"),
        (-2.675, 3, "-2.68"),
        (-0.0, 3, "0"),
        (0.1 + 0.2, 17, "0.3"),
        (999.6, 3, "1000"),
        (120000, 3, "120000"),
        (999999.6, 4, "1e6"),
        (0.00125, 2, "0.0013"),
        (2.5e-5, 4, "2.5e-5"),
    ],
)
def test_figures(value, digits, text):
    assert figures(value, digits) == text


def test_each_medium():
    assert figures(20, 3, zeros=True) == "20.0"
    assert number_text(-2.5e-5).replace("\xa0", " ") == "−2.5 × 10⁻⁵"
    assert number_tex(2.5e7) == r"2.5 \times 10^{7}"
    assert unit_tex("kg m^2") == r"\ \mathrm{kg{\cdot}m^{2}}"


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(-1e15, 1e15, allow_subnormal=False), st.integers(1, 8))
def test_what_prints_is_the_rounded_value(value, digits):
    assert float(figures(value, digits)) == rounded(value, digits)
    assert abs(rounded(value, digits) - value) <= 5.001 * 10.0**-digits * abs(value)


@pytest.mark.parametrize(
    ("name", "text"), [("kg m^2", "kg·m²"), ("um", "µm"), ("deg", "°"), ("N s/m", "N·s/m"), ("s^-1", "s⁻¹")]
)
def test_a_printed_unit_reads_back(name, text):
    assert unit_text(name) == text
    assert unit(text) == unit(name)
