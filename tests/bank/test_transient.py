"""The transient templates against the equation of motion, integrated step by step."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

import vibexam
from vibexam.errors import InputError

draws = pytest.mark.parametrize("seed", range(2))
FORCES = {
    "rectangular": lambda s: 1,
    "half-sine": lambda s: np.sin(np.pi * s),
    "triangular": lambda s: np.interp(s, [0, 0.5, 1], [0, 1, 0]),
    "blast": lambda s: 1 - s,
}


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    return solution.given, solution.values


def close(value, within=1e-5):
    return pytest.approx(value, rel=within)


def motion(m, k, force, breaks, zeta=0, v_0=0):
    """x(t), and the (t, x) of every turning point. The force is smooth between the `breaks`."""
    c, state, runs, turns = 2 * zeta * (k * m) ** 0.5, [0, v_0], [], []
    for start, end in pairwise([0, *breaks]):

        def rates(t, y, start=start, end=end):
            return y[1], (force(min(max(t, start + 1e-13), end - 1e-13)) - c * y[1] - k * y[0]) / m

        run = solve_ivp(
            rates, (start, end), state, "DOP853", dense_output=True, events=lambda _, y: y[1],
            rtol=1e-8, atol=1e-12, max_step=(m / k) ** 0.5,
        )  # fmt: skip
        state = run.y[:, -1]
        runs.append(run)
        turns += [
            *((t, y[0]) for t, y in zip(run.t_events[0], run.y_events[0], strict=True)),
            (end, state[0]),
        ]
    return lambda t: next(run for run in runs if t <= run.t[-1]).sol(t)[0], turns


def greatest(turns):
    return max(abs(x) for _, x in turns)


@pytest.mark.parametrize("shape", FORCES)
@pytest.mark.parametrize("zeta", [0, 0.06])
@pytest.mark.parametrize("periods", [0.02, 0.3, 0.5, 0.55, 2, 3.3])
def test_pulse_response(shape, zeta, periods):
    t_d = periods * np.pi / 5
    t = 0.4 * t_d + 0.2
    _, v = solved("pulse-response", 1, shape=shape, m=2, k=200, F_0=30, t_d=t_d, zeta=zeta, t=t)
    x, turns = motion(
        2, 200, lambda t: 30 * FORCES[shape](t / t_d) if t < t_d else 0, [t_d / 2, t_d, t_d + 1], zeta
    )
    assert [v["x_max"], x(v["t_max"])] == close([greatest(turns)] * 2)
    assert v["x"] == pytest.approx(x(t), abs=1e-6)


@draws
@pytest.mark.parametrize("pins", [{}, {"zeta": 0}])
def test_step_response(seed, pins):
    g, v = solved("step-response", seed, t=0.1, **pins)
    x, turns = motion(g["m"], g["k"], lambda t: g["F_0"], [1], g["zeta"])
    assert [v["x_max"], x(v["t_max"]), v["x"]] == close([greatest(turns), greatest(turns), x(0.1)])
    assert v["t_max"] == close(next(t for t, _ in turns if t > 1e-6))


@draws
@pytest.mark.parametrize("pins", [{}, {"m": 20, "k": 8000, "t_r": 0.5}])
def test_ramp_response(seed, pins):
    g, v = solved("ramp-response", seed, **pins)

    def after(t_r):
        x, turns = motion(g["m"], g["k"], lambda t: g["F_0"] * min(t / t_r, 1), [t_r, t_r + 0.6])
        return x(t_r), [x for t, x in turns if t >= t_r]

    x_r, later = after(g["t_r"])
    assert [v["x_r"], v["X"], v["x_max"]] == close([x_r, np.ptp(later) / 2, max(later)])
    assert np.ptp(after(v["t_0"])[1]) < 1e-7


@draws
@pytest.mark.parametrize("pins", [{}, {"h": 0}])
def test_drop_test(seed, pins):
    g, v = solved("drop-test", seed, **pins)
    weight = 9.81 * g["m"]
    x, turns = motion(g["m"], g["k"], lambda t: weight, [0.2], v_0=v["v_0"])
    assert [v["x_max"], x(v["t_max"])] == close([greatest(turns)] * 2)
    assert v["F_max"] * v["x_max"] / 2 == close(weight * (g["h"] + v["x_max"]))
    t, dt = v["t_max"], 5e-4
    assert v["a_max"] == close((2 * x(t) - x(t - dt) - x(t + dt)) / dt**2, 1e-3)


@pytest.mark.parametrize("shape", ["rectangular", "half-sine", "triangular"])
def test_shock_isolation(shape):
    """The whole pulse is applied, so this also shows that it is fair to call it short."""
    g, v = solved("shock-isolation", 1, shape=shape)

    def wall(t):
        return g["a_0"] * FORCES[shape](t / g["t_d"]) if t < g["t_d"] else 0

    Z = greatest(motion(g["m"], v["k"], lambda t: -g["m"] * wall(t), [g["t_d"] / 2, g["t_d"], 0.3])[1])
    assert v["V"] == close(quad(wall, 0, g["t_d"])[0])
    assert [v["Z"], g["a_max"]] == close([Z, v["k"] * Z / g["m"]], 0.01)


@draws
def test_tower_blast(seed):
    g, v = solved("tower-blast", seed)
    forces = [0, *g["F"], 0]
    times = g["dt"] * np.arange(len(forces))
    x_max = greatest(motion(g["m"], g["k"], lambda t: np.interp(t, times, forces), [*times[1:], 1])[1])
    assert [v["x_max"], v["V"], v["M"]] == close(x_max * np.array([1, g["k"], g["k"] * g["H"]]), 0.015)


@draws
def test_central_difference(seed):
    g, v = solved("central-difference", seed)
    m, k, dt = g["m"], g["k"], g["dt"]

    def force(t):
        return np.interp(t, dt * np.arange(3), [g["F_0"], *g["F"]])

    def leapfrog(dt, count):
        x, speed, found = 0, g["F_0"] / m * dt / 2, []
        for i in range(1, count + 1):
            x += speed * dt
            speed += (force(i * dt) - k * x) / m * dt
            found.append(x)
        return found

    assert [v["x_1"], v["x_2"], v["x_3"]] == close(leapfrog(dt, 3))
    assert v["x_3"] == close(motion(m, k, force, [dt, 2 * dt, 3 * dt])[0](3 * dt), 0.1)
    stable, unstable = (np.abs(leapfrog(share * v["dt_max"], 200)).max() for share in (0.99, 1.01))
    assert stable < 10 < unstable


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("pulse-response", {"zeta": 1}, "less than critical"),
        ("step-response", {"zeta": 1.2}, "less than critical"),
        ("shock-isolation", {"a_0": 100, "a_max": 120}, "less than the shock"),
        ("central-difference", {"m": 1, "k": 100, "dt": 0.3}, "unstable"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
