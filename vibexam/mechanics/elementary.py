"""Elementary functions that a worksheet can follow.

They are those of `math`, except that a number with an `apply` method is asked to do the work itself.
That lets one solver give a plain answer, or a formula that can be printed and replayed.
"""

import math
from collections.abc import Callable


def _followed(function: Callable[..., float], *args: float) -> float:
    for arg in args:
        if apply := getattr(arg, "apply", None):
            return apply(function.__name__, *args)
    return function(*args)


def sqrt(x: float) -> float:
    """The positive square root.

    >>> sqrt(9)
    3.0
    """
    return _followed(math.sqrt, x)


def exp(x: float) -> float:
    """e to the power x.

    >>> round(exp(1), 3)
    2.718
    """
    return _followed(math.exp, x)


def log(x: float) -> float:
    """The natural logarithm.

    >>> round(log(2), 3)
    0.693
    """
    return _followed(math.log, x)


def sin(x: float) -> float:
    """The sine of an angle in radians.

    >>> round(sin(math.pi / 6), 9)
    0.5
    """
    return _followed(math.sin, x)


def cos(x: float) -> float:
    """The cosine of an angle in radians.

    >>> round(cos(math.pi / 3), 9)
    0.5
    """
    return _followed(math.cos, x)


def tan(x: float) -> float:
    """The tangent of an angle in radians.

    >>> round(tan(math.pi / 4), 9)
    1.0
    """
    return _followed(math.tan, x)


def asin(x: float) -> float:
    """The angle with this sine, from -π/2 to π/2.

    >>> round(math.degrees(asin(0.5)), 9)
    30.0
    """
    return _followed(math.asin, x)


def acos(x: float) -> float:
    """The angle with this cosine, from 0 to π.

    >>> round(math.degrees(acos(0.5)), 9)
    60.0
    """
    return _followed(math.acos, x)


def atan2(y: float, x: float) -> float:
    """The angle of the point (x, y), in its own quadrant.

    >>> round(math.degrees(atan2(1, -1)), 9)
    135.0
    """
    return _followed(math.atan2, y, x)
