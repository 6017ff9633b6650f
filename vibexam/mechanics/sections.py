"""Cross-sections. A bore `d_i` of zero is a solid shaft, and leaves no trace in a printed formula."""

from math import pi


def circle_area(d: float, d_i: float = 0) -> float:
    """π (d² - d_i²) / 4.

    A radius of 1 gives π:

    >>> round(circle_area(d=2), 4)
    3.1416
    """
    return pi * (d**2 - d_i**2) / 4 if d_i else pi * d**2 / 4


def circle_second_moment(d: float, d_i: float = 0) -> float:
    """About a diameter, for bending.

    It is π r⁴ / 4:

    >>> round(circle_second_moment(d=2), 4)
    0.7854
    """
    return pi * (d**4 - d_i**4) / 64 if d_i else pi * d**4 / 64


def rectangle_second_moment(b: float, h: float) -> float:
    """For bending in the plane of the depth `h`.

    It is b h³ / 12:

    >>> rectangle_second_moment(b=3, h=2)
    2.0
    """
    return b * h**3 / 12
