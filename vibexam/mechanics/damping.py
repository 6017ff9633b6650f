"""Free vibration of one mass with viscous damping: m x'' + c x' + k x = 0, with x from equilibrium."""

from math import pi

from .elementary import cos, exp, sin, sqrt


def critical_damping(m: float, k: float) -> float:
    """The least c at which the mass does not oscillate.

    It is 2 m ω_n, and here ω_n = 10:

    >>> critical_damping(m=2, k=200)
    40.0
    """
    return 2 * sqrt(k * m)


def damped_frequency(omega_n: float, zeta: float) -> float:
    """In the unit of `omega_n`, for zeta below 1.

    It is ω_n √(1 - ζ²):

    >>> damped_frequency(10, zeta=0.6)
    8.0
    """
    return omega_n * sqrt(1 - zeta**2)


def decrement(zeta: float) -> float:
    """The natural logarithm of the ratio of one peak to the next on the same side.

    It is 2π ζ / √(1 - ζ²), so ζ = 0.11 halves each peak:

    >>> round(exp(decrement(0.11)), 2)
    2.0
    """
    return 2 * pi * zeta / sqrt(1 - zeta**2)


def ratio_from_decrement(delta: float) -> float:
    """The inverse of `decrement`.

    Peaks that halve, with δ = ln 2, mean ζ = 0.11:

    >>> round(ratio_from_decrement(0.693), 2)
    0.11
    """
    return delta / sqrt(4 * pi**2 + delta**2)


def free_response(t: float, omega_n: float, zeta: float, x_0: float = 1.0, v_0: float = 0.0) -> float:
    """x at time t, from x_0 and v_0 at time zero, for any damping.

    Released from rest with critical damping, x = (1 + ω_n t) exp(-ω_n t), which is 2/e at ω_n t = 1:

    >>> round(free_response(t=1, omega_n=1, zeta=1), 4)
    0.7358
    """
    rate = zeta * omega_n
    push = v_0 + rate * x_0
    if abs(zeta - 1) < 1e-9:
        return exp(-rate * t) * (x_0 + push * t)
    if zeta < 1:
        omega_d = damped_frequency(omega_n, zeta)
        return exp(-rate * t) * (x_0 * cos(omega_d * t) + push / omega_d * sin(omega_d * t))
    root = omega_n * sqrt(zeta**2 - 1)
    fast = rate + root
    slow = omega_n**2 / fast  # rate - root, without the cancellation
    return ((v_0 + fast * x_0) * exp(-slow * t) - (v_0 + slow * x_0) * exp(-fast * t)) / (2 * root)
