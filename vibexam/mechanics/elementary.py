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
    return _followed(math.sqrt, x)


def exp(x: float) -> float:
    return _followed(math.exp, x)


def log(x: float) -> float:
    """The natural logarithm."""
    return _followed(math.log, x)


def sin(x: float) -> float:
    return _followed(math.sin, x)


def cos(x: float) -> float:
    return _followed(math.cos, x)


def tan(x: float) -> float:
    return _followed(math.tan, x)


def asin(x: float) -> float:
    return _followed(math.asin, x)


def acos(x: float) -> float:
    return _followed(math.acos, x)


def atan2(y: float, x: float) -> float:
    """The angle of the point (x, y), in its own quadrant."""
    return _followed(math.atan2, y, x)
