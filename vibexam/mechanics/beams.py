"""Uniform Euler–Bernoulli beams and shafts in bending.

Positions run from the left end, which is the fixed end of a cantilever. Loads and deflections are
positive downward, and a sagging moment is positive. `W` is a point load and `w` a load per length.
Each formula is written as a textbook prints it, so that a worksheet can show it.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import Literal

Support = Literal["simply-supported", "cantilever", "fixed-fixed"]
SUPPORTS: tuple[Support, ...] = ("simply-supported", "cantilever", "fixed-fixed")

# A load W at the `softest_point` deflects it by W L^3 / (this × EI).
STIFFNESS_FACTOR: dict[Support, int] = {"simply-supported": 48, "cantilever": 3, "fixed-fixed": 192}


def softest_point(support: Support, L: float) -> float:
    """The tip of a cantilever, and otherwise midspan.

    >>> softest_point("simply-supported", L=3)
    1.5
    """
    return L if support == "cantilever" else L / 2


def can_deflect(support: Support, L: float, x: float) -> bool:
    """Whether x lies on the beam and off its supports.

    >>> can_deflect("cantilever", L=2, x=2), can_deflect("simply-supported", L=2, x=2)
    (True, False)
    """
    return 0 < x <= L if support == "cantilever" else 0 < x < L


def deflection(support: Support, L: float, EI: float, x: float, s: float, W: float = 1) -> float:
    """At x, under a load at s. For a unit load it is the influence coefficient a(x, s) = a(s, x).

    A load at the tip of a cantilever deflects its midpoint by 5 W L³ / (48 EI):

    >>> deflection("cantilever", L=1, EI=1, x=0.5, s=1, W=48)
    5.0
    """
    if x == s:
        return deflection_under(support, L, EI, x, W)
    near, far = sorted([x, s])
    if support == "cantilever":
        return W * near**2 * (3 * far - near) / (6 * EI)
    if support == "simply-supported":
        return W * near * (L - far) * (L**2 - near**2 - (L - far) ** 2) / (6 * EI * L)
    return W * near**2 * (L - far) ** 2 * (3 * far * L - near * (2 * far + L)) / (6 * EI * L**3)


def deflection_under(support: Support, L: float, EI: float, x: float, W: float = 1) -> float:
    """Beneath a load at x.

    At the middle of a simply supported beam it is W L³ / (48 EI):

    >>> deflection_under("simply-supported", L=1, EI=1, x=0.5, W=48)
    1.0
    """
    if support == "cantilever":
        return W * x**3 / (3 * EI)
    if support == "simply-supported":
        return W * x**2 * (L - x) ** 2 / (3 * EI * L)
    return W * x**3 * (L - x) ** 3 / (3 * EI * L**3)


def flexibility(support: Support, L: float, EI: float, x: Sequence[float]) -> list[list[float]]:
    """The influence coefficients of the stations x.

    At the quarter points of a simply supported beam, the first row is (9, 11, 7) L³ / (768 EI):

    >>> [round(768 * a, 9) for a in flexibility("simply-supported", 1, 1, [0.25, 0.5, 0.75])[0]]
    [9.0, 11.0, 7.0]
    """
    return [[deflection(support, L, EI, at, load) for load in x] for at in x]


def sag(support: Support, L: float, EI: float, w: float) -> float:
    """The greatest deflection under a uniform load, which is at the `softest_point`.

    A cantilever's is w L⁴ / (8 EI):

    >>> sag("cantilever", L=2, EI=1, w=1)
    2.0
    """
    if support == "simply-supported":
        return 5 * w * L**4 / (384 * EI)
    return w * L**4 / ((8 if support == "cantilever" else 384) * EI)


def sag_divisor(support: Support) -> float:
    """The c for which a bare beam has omega^2 = c g / sag: 1.268 when simply supported.

    That is 5 π⁴ / 384:

    >>> round(sag_divisor("simply-supported"), 3)
    1.268
    """
    return root(support, 1) ** 4 * sag(support, 1, 1, 1)


def moment(support: Support, L: float, x: float, s: float, W: float = 1) -> float:
    """The bending moment at x, under a load at s.

    A central load on a fixed-fixed beam causes -W L / 8 at the ends:

    >>> moment("fixed-fixed", L=1, x=0, s=0.5, W=8)
    -1.0
    """
    if support == "cantilever":
        return -W * (s - x) if x < s else 0.0
    if x > s:  # the mirror image
        x, s = L - x, L - s
    if support == "simply-supported":
        return W * x * (L - s) / L
    return W * (L - s) ** 2 * ((L + 2 * s) * x - s * L) / L**3


def uniform_load_moment(support: Support, L: float, x: float, w: float) -> float:
    """The bending moment at x, under a uniform load.

    At the middle of a fixed-fixed beam it is w L² / 24:

    >>> uniform_load_moment("fixed-fixed", L=1, x=0.5, w=24)
    1.0
    """
    if support == "cantilever":
        return -w * (L - x) ** 2 / 2
    if support == "simply-supported":
        return w * x * (L - x) / 2
    return w * x * (L - x) / 2 - w * L**2 / 12


def peak_moment(support: Support, L: float, x: Sequence[float], W: Sequence[float], w: float = 0) -> float:
    """The largest size of bending moment at the ends, at midspan and under the loads; never traced.

    A central load and a uniform one on a simply supported beam give W L / 4 + w L² / 8:

    >>> peak_moment("simply-supported", L=2, x=[1], W=[10], w=4)
    7.0
    """
    L, w, loads = float(L), float(w), [(float(s), float(load)) for s, load in zip(x, W, strict=True)]
    return max(
        abs(uniform_load_moment(support, L, at, w) + sum(moment(support, L, at, *load) for load in loads))
        for at in [0, L / 2, L, *(s for s, _ in loads)]
    )


@cache
def root(support: Support, n: int) -> float:
    """βL of mode n = 1, 2, ..., for which omega = (βL)^2 sqrt(EI / (mu L^4)).

    It solves sin βL = 0, or cos βL cosh βL = -1 for a cantilever and +1 with both ends fixed.

    >>> [round(root("cantilever", n), 3) for n in (1, 2, 3)]
    [1.875, 4.694, 7.855]
    """
    if support == "simply-supported":
        return n * math.pi
    sign = -1 if support == "cantilever" else 1
    z = (n + sign / 2) * math.pi
    for _ in range(8):  # Newton's method
        z += (math.cos(z) - sign / math.cosh(z)) / (math.sin(z) - sign * math.tanh(z) / math.cosh(z))
    return z


def mode_shape(support: Support, n: int, share: float) -> float:
    """Mode n at `share` = x / L, to an arbitrary scale.

    A cantilever's second mode has its node at 0.783 L:

    >>> mode_shape("cantilever", 2, 0.78) * mode_shape("cantilever", 2, 0.79) < 0
    True
    """
    z = root(support, n)
    u = z * share
    if support == "simply-supported":
        return math.sin(u)
    # cosh u - cos u - (1 - rest)(sinh u - sin u), arranged so that the huge terms never have to cancel.
    sign = -1 if support == "cantilever" else 1
    rest = (sign * (math.cos(z) - math.sin(z)) - math.exp(-z)) / (math.sinh(z) - sign * math.sin(z))
    return math.exp(-u) + rest * math.sinh(u) - math.cos(u) + (1 - rest) * math.sin(u)
