"""One mass, from rest, under a force that is not periodic, with less than critical damping.

Time is the angle tau = ω_n t, and a response is a multiple of the static deflection F_0 / k.
"""

from collections.abc import Callable
from math import pi

from .elementary import cos, exp, sin, sqrt


def _free(tau: float, zeta: float, x_0: float, v_0: float) -> float:
    root = sqrt(1 - zeta**2)
    return exp(-zeta * tau) * (x_0 * cos(root * tau) + (v_0 + zeta * x_0) / root * sin(root * tau))


def step_response(tau: float, zeta: float = 0.0) -> float:
    """To a force F_0 that is applied suddenly, and stays.

    Without damping it is twice the static deflection after half a cycle:

    >>> step_response(pi)
    2.0
    """
    return 1 - _free(tau, zeta, 1, 0) if zeta else 1 - cos(tau)


def ramp_response(tau: float, zeta: float = 0.0) -> float:
    """To the force F_0 tau.

    Once the vibration has died away, it lags by 2 ζ:

    >>> round(ramp_response(100, zeta=0.25), 6)
    99.5
    """
    return tau - 2 * zeta + _free(tau, zeta, 2 * zeta, -1) if zeta else tau - sin(tau)


def sine_response(tau: float, r: float, zeta: float = 0.0) -> float:
    """To the force F_0 sin(r tau).

    At resonance without damping, it grows by π/2 in each half cycle:

    >>> round(sine_response(pi, r=1), 4)
    1.5708
    """
    if not zeta:
        if abs(r - 1) < 1e-6:
            return (sin(tau) - tau * cos(tau)) / 2
        return (sin(r * tau) - r * sin(tau)) / (1 - r**2)
    size = (1 - r**2) ** 2 + (2 * zeta * r) ** 2
    C, D = (1 - r**2) / size, 2 * zeta * r / size
    return C * sin(r * tau) - D * cos(r * tau) + _free(tau, zeta, D, -r * C)


def highest(response: Callable[[float], float], start: float, end: float) -> float:
    """The tau, from `start` to `end`, at which a response is greatest.

    >>> round(highest(step_response, 0, 5), 4)
    3.1416
    """

    def climb(tau: float, reach: float) -> float:
        for _ in range(24):
            reach /= 2
            tau = max((tau, max(tau - reach, start), min(tau + reach, end)), key=response)
        return tau

    count = 2 + int(8 * (end - start) / pi)
    gap = (end - start) / count
    heights = [response(start + i * gap) for i in range(count + 1)]
    tops = [i for i, height in enumerate(heights) if height == max(heights[max(i - 1, 0) : i + 2])]
    return max((climb(start + i * gap, gap) for i in tops), key=response)
