from math import pi

import pytest

from vibexam.errors import InputError
from vibexam.units import convert, is_spelled_out, readings, unit


@pytest.mark.parametrize(
    ("source", "target", "value"),
    [
        ("Hz", "rad/s", 2 * pi),
        ("rad/s", "Hz", 0.5 / pi),
        ("rpm", "Hz", 1 / 60),
        ("cpm", "rpm", 1),
        ("rev/s", "Hz", 1),
        ("1/s", "Hz", 1),
        ("1/s", "rad/s", 1),
        ("Hz^2", "(rad/s)^2", 4 * pi**2),
        ("s/cycle", "ms", 1000),
        ("rad", "deg", 180 / pi),
        ("N m/deg", "N m/rad", 180 / pi),
        ("kmph", "m/s", 1 / 3.6),
        ("km/h", "m/s", 1 / 3.6),
        ("N/mm", "kN/m", 1),
        ("N/mm²", "MPa", 1),
        ("kgf/cm", "N/m", 980.665),
        ("cm^4", "m^4", 1e-8),
        ("µm", "um", 1),
        ("rad/(N m)", "rad/N m", 1),
        ("N/(m/s)", "kg/s", 1),
        ("%", "", 0.01),
    ],
)
def test_one_of_a_unit_in_another(source, target, value):
    assert unit(source).dimension == unit(target).dimension
    assert convert(1, unit(source), unit(target)) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Ns/m", "N s/m"),
        ("N/m/s", "N s/m"),
        ("N/m s", "N s/m"),
        ("N s m^-1", "N s/m"),
        ("Nms/rad", "N m s/rad"),
        ("KN per M", "kN/m"),
        ("kgm2", "kg m^2"),
        ("ms⁻²", "m/s^2"),
        ("metres per second squared", "m/s^2"),
        ("c.p.s.", "Hz"),
    ],
)
def test_what_was_meant_is_among_the_readings(typed, meant):
    assert unit(meant) in readings(typed)


@pytest.mark.parametrize("text", ["furlong", "m/", "(m", "m)", "()", "2", "m^0", "m" * 50, "((nm^9)^9)^9"])
def test_what_is_no_unit_is_refused_by_name(text):
    with pytest.raises(InputError, match="not a known unit"):
        unit(text)


def test_a_guess_is_told_from_a_name():
    assert [is_spelled_out(text) for text in ("kg", "N s/m", "mts", "KG", "rads")] == [True] * 2 + [False] * 3
