"""Free vibration of one mass with viscous damping: m x'' + c x' + k x = 0, with x from equilibrium."""

from math import pi

from .elementary import cos, exp, sin, sqrt


def critical_damping(m: float, k: float) -> float:
    """The least c at which the mass does not oscillate."""
    return 2 * sqrt(k * m)


def damped_frequency(omega_n: float, zeta: float) -> float:
    """In the unit of `omega_n`, for zeta below 1."""
    return omega_n * sqrt(1 - zeta**2)


def decrement(zeta: float) -> float:
    """The natural logarithm of the ratio of one peak to the next on the same side."""
    return 2 * pi * zeta / sqrt(1 - zeta**2)


def ratio_from_decrement(delta: float) -> float:
    """The inverse of `decrement`."""
    return delta / sqrt(4 * pi**2 + delta**2)


def free_response(t: float, omega_n: float, zeta: float, x_0: float = 1.0, v_0: float = 0.0) -> float:
    """x at time t, from x_0 and v_0 at time zero, for any damping."""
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
