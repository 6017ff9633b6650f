"""One mass on a spring and a damper, by integration and by complex arithmetic. Unless given, m = k = 1."""

from functools import cache
from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

ZETAS = (0.02, 0.1, 0.3, 0.5, 0.65)
R = np.linspace(0.0002, 6, 30000)  # frequency ratios
ABOVE = np.linspace(1.42, 12, 200)  # those beyond the square root of 2


def roots(m=1.0, c=0.0, k=1.0):
    return np.roots([m, c, k])


def omega_n(m=1.0, k=1.0):
    return abs(roots(m, 0, k)[0])


def critical(m=1.0, k=1.0):
    """The damping at which the roots turn real."""
    return brentq(lambda c: (np.diff(roots(m, c, k))[0] ** 2).real, 0, 100)


@cache
def free(zeta=0.0, x=1.0, v=0.0, friction=0.0, gravity=0.0, m=1.0, k=1.0, until=40):
    """The motion from x and v, with its crossings of zero, and its peaks and their mean spacing."""

    def slope(t, y):
        force = -k * y[0] - 2 * zeta * np.sqrt(k * m) * y[1] - friction * np.tanh(y[1] / 1e-4)
        return [y[1], force / m + gravity]

    def peak(t, y):
        return y[1]

    peak.direction = -1
    t, events = np.linspace(0, until, 2001), [peak, lambda t, y: y[0]]
    run = solve_ivp(slope, (0, until), [x, v], "LSODA", t, events=events, rtol=1e-9, atol=1e-14)
    times, peaks = run.t_events[0][:4], [y[0] for y in run.y_events[0][:4]]
    period = np.diff(times).mean() if len(times) > 1 else None
    return SimpleNamespace(
        t=t, x=run.y[0], v=run.y[1], crossings=run.t_events[1], peaks=np.array(peaks), period=period
    )


def decrement(zeta, **how):
    peaks = free(zeta, **how).peaks
    return np.log(peaks[0] / peaks[1])


def settling(zeta, **how):
    """The last time at which the displacement exceeds 2 % of that at release."""
    motion = free(zeta, **how)
    return motion.t[abs(motion.x) > 0.02][-1]


def response(omega, c=0.0, m=1.0, k=1.0):
    """The complex amplitude under a unit force."""
    return 1 / (k - m * omega**2 + 1j * c * omega)


def amplitude(r, zeta):
    return abs(response(r, 2 * zeta))


def lag(r, zeta):
    return abs(np.degrees(np.angle(response(r, 2 * zeta))))


def unbalance(r, zeta):
    """The amplitude as a multiple of m e / M."""
    return r**2 * amplitude(r, zeta)


def transmitted(omega, c=0.0, m=1.0, k=1.0):
    """The force in the spring and the damper together, under a unit force."""
    return abs((k + 1j * c * omega) * response(omega, c, m, k))


def tr(r, zeta):
    return transmitted(r, 2 * zeta)


def on_moving_base(r, zeta):
    """The mass's complex amplitude: the base's own, plus the response to its inertia force."""
    return 1 + r**2 * response(r, 2 * zeta)


def peak_of(curve, zeta):
    return R[np.argmax(curve(R, zeta))]


def work(r, zeta, X=1.0):
    """What the damper takes in one cycle at that amplitude."""
    t = np.linspace(0, 2 * np.pi / r, 1000, endpoint=False)
    return np.sum(2 * zeta * (X * r * np.cos(r * t)) ** 2) * t[1]


@cache
def forced(r, zeta, x=0.0, until=120):
    """The displacement under the force sin(r t), starting at rest from x."""

    def slope(t, y):
        return [y[1], np.sin(r * t) - y[0] - 2 * zeta * y[1]]

    t = np.linspace(0, until, 4001)
    x = solve_ivp(slope, (0, until), [x, 0], "DOP853", t, rtol=1e-8, atol=1e-10).y[0]
    upward = np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0))
    times = t[upward] - x[upward] * t[1] / (x[upward + 1] - x[upward])
    peaks = x[1:-1][(x[1:-1] > x[:-2]) & (x[1:-1] > x[2:])]
    return SimpleNamespace(late=x[-500:], peaks=peaks, frequency=2 * np.pi / (times[-1] - times[-2]))


def swing(length=1.0, mass=1.0, g=9.81, inertia=0.0, angle=0.01):
    """The period of a pendulum, with `inertia` about its centre of mass and no small-angle assumption."""

    def slope(t, y):
        return [y[1], -mass * g * length * np.sin(y[0]) / (inertia + mass * length**2)]

    run = solve_ivp(slope, (0, 8), [angle, 0], "DOP853", events=lambda t, y: y[0], rtol=1e-9, atol=1e-12)
    return 4 * run.t_events[0][0]
