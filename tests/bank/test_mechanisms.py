"""Pendulums, levers, pulleys and structures, against numerical Lagrangians, free bodies and beam elements."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

import vibexam
from tests.references.particles import G, check, close, curvature, draws, lagrange, motion, rod
from vibexam.errors import InputError


def swung(masses, arms, stored=lambda _: 0):
    """The frequency of particles fixed to one body, at x + iy from its pivot."""
    return lagrange(masses, lambda s: np.asarray(arms) * np.exp(1j * s), stored)


@pytest.mark.parametrize("given", [{"find": "period"}, {"find": "length"}, {"f_n": 2}, {"omega_n": 3}])
def test_simple_pendulum(given):
    for d, key in draws("simple-pendulum", **given):
        v = SimpleNamespace(**vars(d) | vars(key))
        omega = swung([1], [-1j * v.l])
        assert (v.omega_n, key.f_n, key.T_n) == close((omega, omega / (2 * np.pi), 2 * np.pi / omega))
        assert key.v_max == pytest.approx(np.sqrt(2 * G * v.l * (1 - np.cos(d.theta_0))), rel=2e-3)


def particles(d):
    """A rigid pendulum as masses at x + iy from its centre, and the height of its pivot."""
    ring = np.exp(2j * np.pi * np.arange(6) / 6)
    if d.shape == "rod":
        return *rod(d.m, -1j * d.L / 2, 1j * d.L / 2), d.h
    if d.shape == "plate":
        (_, x), (_, y) = rod(1, -d.a / 2, d.a / 2), rod(1, -d.b / 2, d.b / 2)
        return np.full(4, d.m / 4), np.add.outer(x, 1j * y).ravel(), abs(complex(d.a, d.b)) / 2
    if d.shape == "disc":
        radii = d.r * (np.arange(400) + 0.5) / 400
        return np.repeat(d.m * radii / radii.sum() / 6, 6), np.outer(radii, ring).ravel(), d.h
    return np.full(6, d.m / 6), *((d.r * ring, d.r) if d.shape == "ring" else (d.r_gyration * ring, d.h))


@pytest.mark.parametrize("shape", ["rod", "disc", "ring", "plate", "any"])
def test_rigid_pendulum(shape):
    for d, key in draws("rigid-pendulum", shape=shape):
        masses, places, h = particles(d)
        assert close(masses @ abs(places - 1j * h) ** 2) == key.J
        check(key, swung(masses, places - 1j * h))
        check(key, swung([1], [-1j * key.l_eq]))


def test_swing_test():
    for d, key in draws("swing-test"):
        arms = np.array([1, -1]) * key.r_gyration - 1j * d.h
        assert swung([d.m / 2] * 2, arms) * d.t == close(2 * np.pi * d.N)
        assert close((d.m * abs(arms[0]) ** 2, d.m * key.r_gyration**2)) == (key.J_O, key.J_G)


@pytest.mark.parametrize("given", [{}, {"J": 0, "m_2": 0}])
def test_bell_crank(given):
    for d, key in draws("bell-crank", **given):

        def places(s, d=d):
            return np.array([d.a * np.exp(-1j * s), d.b * np.sin(s), np.exp(1j * s), -np.exp(1j * s)])

        def stored(s, d=d):
            return d.k * (d.m_1 * G * d.a / (d.k * d.b) + d.b * np.sin(s)) ** 2 / 2

        check(key, lagrange([d.m_1, d.m_2, d.J / 2, d.J / 2], places, stored))
        assert key.k_eq * d.a**2 == close(curvature(stored))


def test_sprung_lever():
    def least_energy(d, x):
        return minimize_scalar(lambda s: d.k_1 * (d.a * s) ** 2 / 2 + d.k_2 * (x - d.b * s) ** 2 / 2).fun

    for d, key in draws("sprung-lever"):
        check(key, np.sqrt(curvature(lambda x, d=d: least_energy(d, x), h=0.01) / d.m))


def wheel_inertia(d):
    if d.pulley == "solid":
        return quad(lambda r: d.m_disc * 2 * r / d.r**2 * r**2, 0, d.r)[0]
    return d.m_disc * d.r_gyration**2 if d.pulley == "spoked" else 0


@pytest.mark.parametrize("given", [{"pulley": "solid"}, {"pulley": "spoked"}, {"m": 0}])
def test_movable_pulley(given):
    for d, key in draws("movable-pulley", **given):
        # The acceleration and the tension in the fixed cord, 1 m below equilibrium.
        bodies = [[d.m + d.m_disc, 1], [wheel_inertia(d) / d.r, -d.r]]
        check(key, np.sqrt(-np.linalg.solve(bodies, [-2 * d.k, -2 * d.k * d.r])[0]))


@pytest.mark.parametrize("pulley", ["light", "solid", "spoked"])
def test_counterweight_pulley(pulley):
    for d, key in draws("counterweight-pulley", pulley=pulley):

        def acceleration(_, x, d=d):
            bodies = [[d.m_1, -1, 0], [d.m_2, 0, 1], [wheel_inertia(d) / getattr(d, "r", 1) ** 2, 1, -1]]
            return np.linalg.solve(bodies, [-d.m_1 * G - d.k * x, d.m_2 * G, 0])[0]

        run = motion(acceleration, (0, 0), 0.7 * key.T, events=lambda _, y: y[1])
        check(key, np.pi / run.t_events[0][-1])
        assert (key.x, 2 * key.X) == close((run.sol(d.t)[0], run.y_events[0][-1, 0]))


def lift(arm, length, twist):
    """How far a wire that keeps its length lifts the point that it holds."""
    return length - np.sqrt(length**2 - abs(arm * (np.exp(1j * twist) - 1)) ** 2)


@pytest.mark.parametrize("bar", ["uniform", "any"])
def test_bifilar_suspension(bar):
    for d, key in draws("bifilar-suspension", bar=bar):
        masses, arms = rod(d.m, -d.L / 2, d.L / 2) if bar == "uniform" else ([d.m], np.array([d.r_gyration]))

        def stored(s, d=d):
            return d.m * G * np.interp(0, [-d.a, d.b], lift(np.array([d.a, d.b]), d.l, s))

        check(key, np.sqrt(curvature(stored) / (masses @ arms**2)))


@pytest.mark.parametrize("platform", ["heavy", "light"])
def test_trifilar_suspension(platform):
    for d, key in draws("trifilar-suspension", platform=platform):

        def period(m, J, d=d):
            return 2 * np.pi * np.sqrt(J / curvature(lambda s: m * G * lift(d.R, d.l, s)))

        m_0, J_0 = getattr(d, "m_platform", 0), getattr(key, "J_0", 0)
        assert period(m_0 + d.m, J_0 + d.m * key.r_gyration**2) == close(d.T_1)
        assert not m_0 or period(m_0, J_0) == close(d.T_0)


@pytest.mark.parametrize("shape", ["cylinder", "pontoon", "hydrometer", "any"])
def test_floating_body(shape):
    for d, key in draws("floating-body", shape=shape):
        if hasattr(d, "d"):
            area = quad(lambda r: 2 * np.pi * r, 0, d.d / 2)[0]
        else:
            area = d.A if shape == "any" else d.L * d.b

        def acceleration(_, depth, d=d, area=area):
            return G - d.rho * G * depth * area / d.m

        run = motion(acceleration, (0.4, 0), 0.7 * key.T, events=lambda _, y: y[1])
        check(key, np.pi / run.t_events[0][-1])


def test_mass_on_string():
    for d, key in draws("mass-on-string"):
        stiffness = curvature(lambda x, d=d: d.P * (np.hypot(d.a, x) + np.hypot(d.L - d.a, x)))
        check(key, np.sqrt(stiffness / d.m))


def element(EI, L):
    """Of a beam, in the deflection and slope at each end."""
    shapes = np.linalg.inv([[1, 0, 0, 0], [0, 1, 0, 0], [1, L, L**2, L**3], [0, 1, 2 * L, 3 * L**2]])
    weights, places = rod(L, 0, L)
    bends = np.array([[0, 0, 2, 6 * x] for x in places]) @ shapes
    return EI * bends.T @ np.diag(weights) @ bends


def stiffness_at(K, place, held):
    free = [i for i in range(len(K)) if i not in held]
    return 1 / np.linalg.inv(K[np.ix_(free, free)])[free.index(place), free.index(place)]


@pytest.mark.parametrize("layout", ["propped", "hung"])
@pytest.mark.parametrize(
    ("support", "at", "held"), [("cantilever", 4, [0, 1]), ("simply-supported", 2, [0, 4])]
)
def test_beam_on_spring(layout, support, at, held):
    for d, key in draws("beam-on-spring", layout=layout, support=support, section_as="I"):
        K = np.zeros((7, 7))  # the last is the far end of the spring
        for first in 0, 2:
            K[first : first + 4, first : first + 4] += element(d.E * d.I, d.L / 2)
        assert key.k_b == close(stiffness_at(K, at, [*held, 6]))
        K[np.ix_([at, 6], [at, 6])] += d.k * np.array([[1, -1], [-1, 1]])
        k = stiffness_at(K, 6, held) if layout == "hung" else stiffness_at(K, at, [*held, 6])
        check(key, np.sqrt(k / d.m))


@pytest.mark.parametrize(("feet", "held"), [("fixed", [0, 1, 3]), ("pinned", [0, 3])])
def test_one_storey_frame(feet, held):
    for d, key in draws("one-storey-frame", feet=feet):
        check(key, np.sqrt(stiffness_at(d.columns * element(d.E * d.I, d.H), 2, held) / d.m))


@pytest.mark.parametrize(("body", "share"), [("cylinder", 1 / 2), ("sphere", 2 / 5), ("tube", 1)])
def test_rolling_in_trough(body, share):
    for d, key in draws("rolling-in-trough", body=body):

        def places(s, d=d):
            spin = s - d.R * s / d.r  # equal arcs of the trough and the body have touched
            return -1j * (d.R - d.r) * np.exp(1j * s) + np.sqrt(share) * d.r * np.exp(1j * spin) * np.array(
                [1, -1]
            )

        check(key, lagrange([d.m / 2] * 2, places))


@pytest.mark.parametrize("given", [{}, {"m": 0}, {"m_rod": 0}])
def test_lagrange_pendulum(given):
    for d, key in draws("lagrange-pendulum", **given):
        masses, arms = rod(d.m_rod, 0, -1j * d.L)
        check(key, swung([*masses, d.m], [*arms, -1j * d.L], lambda s, d=d: d.k * (d.a * np.sin(s)) ** 2 / 2))


@pytest.mark.parametrize(
    "given",
    [
        {"change": "mass", "measure": "hertz"},
        {"change": "mass", "measure": "period"},
        {"change": "stiffness", "measure": "circular"},
        {"change": "stiffness", "measure": "period"},
        {"f_1": 10, "f_2": 5.5, "k_added": -800},
    ],
)
def test_frequency_shift(given):
    for d, key in draws("frequency-shift", **given):
        changed = key.m + getattr(d, "m_added", 0), key.k + getattr(d, "k_added", 0)
        for n, (m, k) in enumerate([(key.m, key.k), changed], 1):
            run = motion(lambda _, x, m=m, k=k: -k * x / m, (1, 0), 3 * np.sqrt(m / k))
            T = 4 * brentq(lambda t, run=run: run.sol(t)[0], 0, run.t[-1])
            name, value = {"hertz": ("f", 1 / T), "circular": ("omega", 2 * np.pi / T), "period": ("T", T)}[
                d.measure
            ]
            assert getattr(d, f"{name}_{n}") == close(value)


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("simple-pendulum", {"l": 1, "T_n": 2}, "not both"),
        ("rigid-pendulum", {"L": 1, "h": 0.6}, "on the rod"),
        ("rigid-pendulum", {"r": 0.2, "h": 0.3}, "on the disc"),
        ("swing-test", {"h": 1, "N": 10, "t": 15}, "swings so fast"),
        ("counterweight-pulley", {"m_1": 5, "m_2": 4}, "heavier"),
        ("bifilar-suspension", {"L": 1, "a": 0.6}, "half the length"),
        ("trifilar-suspension", {"m": 1, "m_platform": 5, "T_0": 2, "T_1": 1}, "add inertia"),
        ("mass-on-string", {"L": 1, "a": 1}, "between the supports"),
        ("rolling-in-trough", {"R": 0.1, "r": 0.1}, "fit in the trough"),
        ("lagrange-pendulum", {"m": 0, "m_rod": 0}, "both be zero"),
        ("frequency-shift", {"f_1": 4, "f_2": 5, "m_added": 1}, "lowers the frequency"),
    ],
)
def test_what_cannot_happen_is_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
