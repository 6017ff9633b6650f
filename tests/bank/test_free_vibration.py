"""The free-vibration keys, against numerical Lagrangians, spring networks and integrated motion."""

from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import eigh
from scipy.optimize import brentq, minimize_scalar

import vibexam
from tests.references.particles import G, check, close, curvature, draws, lagrange, motion, rod
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.figures.shapes import Figure, Line
from vibexam.worksheet.draw import draw
from vibexam.worksheet.replays.stated import strings
from vibexam.worksheet.request import Request


def network(k, joints):
    """The stiffness at node 1 of springs between numbered nodes, of which 0 is fixed."""
    K = np.zeros((np.max(joints) + 1,) * 2)
    for each, ends in zip(k, joints, strict=True):
        K[np.ix_(ends, ends)] += each * np.array([[1, -1], [-1, 1]])
    return 1 / np.linalg.inv(K[1:, 1:])[0, 0]


@pytest.mark.parametrize(
    ("layout", "joints"),
    [
        ("parallel", [(0, 1)]),
        ("series", [(0, 1)]),
        ("parallel", [(0, 1)] * 2),
        ("parallel", [(0, 1)] * 3),
        ("series", [(0, 2), (2, 1)]),
        ("series", [(0, 3), (3, 2), (2, 1)]),
        ("above-and-below", [(0, 1), (1, 0)]),
        ("series-pair-beside-third", [(0, 2), (2, 1), (0, 1)]),
        ("parallel-pair-under-third", [(2, 1), (2, 1), (0, 2)]),
    ],
)
def test_spring_network(layout, joints):
    for d, key in draws("spring-network", layout=layout, n=len(joints)):
        assert key.k_eq == close(network(d.k, joints))
        check(key, np.sqrt(network(d.k, joints) / d.m))


def test_cut_spring():
    for d, key in draws("cut-spring"):
        # Slices of 2 mm, which together must be as stiff as the whole spring.
        count, first = round(d.L / 0.002), round(d.L_1 / 0.002)
        d.L_1 = first * 0.002
        key = SimpleNamespace(**vibexam.solve("cut-spring", given=vars(d)).values)
        pieces = [[(0, n), *((i + 1, i) for i in range(1, n))] for n in (first, count - first)]
        k = [network([count * d.k] * len(joints), joints) for joints in pieces]
        assert [key.k_1, key.k_2] == close(k)
        check(key, np.sqrt(network(k, [(0, 1), (1, 0)]) / d.m))


def test_heavy_spring_is_just_above_the_root_of_the_wave_equation():
    for d, key in draws("heavy-spring"):
        root = brentq(lambda b, d=d: b * np.tan(b) - d.m_s / d.m, 0, 1.5)
        assert 1 < key.omega_n / (root * np.sqrt(d.k / d.m_s)) < 1.003


def test_pulley_springs():
    def least_energy(d, x):
        """The pulley drops by y, which lets out 2y of cord."""
        return minimize_scalar(lambda y: d.k_1 * y**2 / 2 + d.k_2 * (x - 2 * y) ** 2 / 2).fun

    for d, key in draws("pulley-springs"):
        check(key, lagrange([d.m], lambda x: np.array([-1j * x]), partial(least_energy, d), h=0.01))


def test_two_masses():
    for d, key in draws("two-masses"):
        squares, modes = eigh(d.k * np.array([[1, -1], [-1, 1]]), np.diag([d.m_1, d.m_2]))
        check(key, np.sqrt(squares[1]))
        assert key.ratio == close(modes[1, 1] / modes[0, 1])


def test_harmonic_motion():
    for d, key in draws("harmonic-motion"):
        t = np.linspace(0, 1 / d.f, 4001)
        x = d.X * np.sin(2 * np.pi * d.f * t)
        v = np.gradient(x, t)
        assert (key.v_max, key.a_max) == close((v.max(), np.gradient(v, t).max()))
        assert key.t == close(np.interp(d.x, x[:1000], t[:1000]))
        assert (key.v, -key.a) == close([np.interp(key.t, t, each) for each in (v, np.gradient(v, t))])


def test_harmonic_energy():
    for d, key in draws("harmonic-energy"):
        events = [lambda _, y, d=d: y[0] - d.x, lambda _, y: y[0]]
        run = motion(lambda _, x, d=d: -d.k * x / d.m, (d.X, 0), 2 * np.sqrt(d.m / d.k), events=events)
        v, fastest = (abs(states[0, 1]) for states in run.y_events)
        assert (key.v, key.E_k, key.E) == close((v, d.m * v**2 / 2, d.m * fastest**2 / 2))
        assert key.v_max == close(fastest)


def test_impulse_response_is_near_that_to_the_real_pulse():
    for d, key in draws("impulse-response"):
        struck = motion(lambda _, x, d=d: (d.F - d.k * x) / d.m, (0, 0), d.t).y[:, -1]
        after = motion(lambda _, x, d=d: -d.k * x / d.m, struck, key.T / 2, events=lambda _, y: y[1])
        assert pytest.approx(after.y_events[0][0, 0], rel=4e-3) == key.X
        assert key.v_0 == pytest.approx(struck[1], rel=0.012)


@pytest.mark.parametrize("given", [{}, {"k_a": 0}, {"k_b": 0}, {"a": 0}, {"L": 1, "a": 0.9}])
def test_pivoted_rod(given):
    for d, key in draws("pivoted-rod", **given):
        masses, arms = rod(d.m, -d.a, d.L - d.a)

        def stored(s, d=d):
            return (d.k_a * (d.a * np.sin(s)) ** 2 + d.k_b * ((d.L - d.a) * np.sin(s)) ** 2) / 2

        assert close(masses @ arms**2) == key.J
        check(key, lagrange(masses, lambda s, arms=arms: arms * np.exp(1j * s), stored))


@pytest.mark.parametrize("n", [2, 3])
def test_compound_pendulum(n):
    for d, key in draws("compound-pendulum", n=n):
        check(key, lagrange(d.m, lambda s, d=d: -1j * np.array(d.l) * np.exp(1j * s)))
        check(key, lagrange([1], lambda s, key=key: np.array([-1j * key.l_eq * np.exp(1j * s)])))


def test_v_pendulum():
    for d, key in draws("v-pendulum"):

        def places(s, d=d):
            return -1j * d.l * np.exp(1j * (s + np.array([d.alpha, -d.alpha])))

        check(key, lagrange([1, 1], places))
        fall = (places(d.theta_0) - places(0)).imag.mean()
        assert key.v_max == pytest.approx(np.sqrt(2 * G * fall), rel=1e-3)


# The mass at each distance from the axis, against the angle whose sine is that distance over r.
SPREADS = {
    "disc": lambda u: np.sin(u) * np.cos(u),
    "sphere": lambda u: np.sin(u) * np.cos(u) ** 2,
    "shell": np.sin,
}


@pytest.mark.parametrize("above_centre", [False, True])
@pytest.mark.parametrize("body", ["ring", *SPREADS])
def test_rolling_body(body, above_centre):
    gyration = 1.0
    if spread := SPREADS.get(body):
        second, whole = (quad(lambda u, n=n: spread(u) * np.sin(u) ** n, 0, np.pi / 2)[0] for n in (2, 0))
        gyration = np.sqrt(second / whole)
    for d, key in draws("rolling-body", body=body, above_centre=above_centre):

        def places(s, d=d):
            return d.r * (s + gyration * np.array([1, -1]) * np.exp(-1j * s))

        def stored(s, d=d):
            pin, wall = d.r * s + 1j * d.a * np.exp(-1j * s), -1 + 1j * d.a
            return d.k * (abs(pin - wall) - 1) ** 2 / 2

        check(key, lagrange([d.m / 2] * 2, places, stored))


def test_a_spun_body_stores_all_its_energy_in_the_spring():
    for d, key in draws("rolling-body", body="ring", spun=True):
        assert d.k * (key.X * (1 + d.a / d.r)) ** 2 / 2 == close(d.m * (d.Omega_0 * d.r) ** 2)


def test_belt_drum():
    for d, key in draws("belt-drum"):

        def solved(stretch, d=d):
            """The load's acceleration and the tension above it, from the two free bodies."""
            return np.linalg.solve([[d.m, 1], [d.J / d.r, -d.r]], [d.m * G, -d.k * stretch * d.r])

        rest = brentq(lambda x: solved(x)[0], 0, 1)
        run = motion(lambda _, x: solved(x)[0], (rest + d.X, 0), 0.7 * key.T, events=lambda _, y: y[1])
        check(key, np.pi / run.t_events[0][-1])
        assert (key.T_max, key.T_min) == close((d.k * (rest + d.X), d.k * run.y_events[0][-1, 0]))


def test_u_tube():
    def energy(d, x):
        """Of a column with unit mass a metre, in a tube whose bend is flat."""
        return sum(quad(lambda y: G * y, 0, d.l / 2 + sign * x)[0] for sign in (1, -1))

    for d, key in draws("u-tube"):
        check(key, np.sqrt(curvature(partial(energy, d)) / d.l))
        assert d.l * key.v_max**2 / 2 == close(energy(d, d.X) - energy(d, 0))


def test_inverted_rod():
    for d, key in draws("inverted-rod"):
        masses, arms = rod(d.m, 0, d.L)

        def frequency(k, d=d, masses=masses, arms=arms):
            return lagrange(
                masses, lambda s: 1j * arms * np.exp(1j * s), lambda s: k * (d.L * np.sin(s)) ** 2 / 2
            )

        check(key, frequency(d.k))
        assert frequency(key.k_min * (1 + 1e-5)) < 0.02


@pytest.mark.parametrize(("direction", "toward"), [("upward", 1j), ("downward", -1j), ("horizontal", 1)])
def test_accelerating_pendulum(direction, toward):
    for d, key in draws("accelerating-pendulum", direction=direction):

        def places(s, d=d):
            return np.array([-1j * d.l * np.exp(-1j * s)])

        def inertial(s, d=d, places=places):
            return d.a * (places(s)[0] / toward).real

        rest = minimize_scalar(lambda s: G * places(s)[0].imag + inertial(s), bounds=(-1.5, 1.5)).x
        check(key, lagrange([1], places, inertial, rest))
        assert getattr(key, "phi", 0) == pytest.approx(rest, abs=1e-4)


@pytest.mark.parametrize("given", [{}, {"X_1": 0.001, "X_2": 0.003, "omega_1": 50, "omega_2": 46}])
def test_beats(given):
    for d, key in draws("beats", **given):
        t = np.linspace(0.01, 5, 100_000)
        envelope = abs(d.X_1 * np.exp(1j * d.omega_1 * t) + d.X_2 * np.exp(1j * d.omega_2 * t))
        peaks = t[1:-1][np.diff(np.sign(np.diff(envelope))) < 0]
        assert (key.X_max, key.X_min) == close((envelope.max(), envelope.min()))
        assert (key.T_b, key.f_b) == pytest.approx((peaks[0], 1 / peaks[0]), rel=2e-4)


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("spring-network", {"layout": "series-pair-beside-third", "k": [1, 2]}, "has 3 springs"),
        ("cut-spring", {"L": 0.3, "L_1": 0.3}, "within the spring"),
        ("harmonic-motion", {"X": 0.01, "x": 0.02}, "amplitude"),
        ("harmonic-energy", {"X": 0.01, "x": 0.02}, "amplitude"),
        ("impulse-response", {"m": 1, "k": 1e4, "t": 0.1}, "to be an impulse"),
        ("pivoted-rod", {"L": 1, "a": 1.2}, "on the rod"),
        ("pivoted-rod", {"a": 0, "k_b": 0}, "away from the pivot"),
        ("v-pendulum", {"alpha": "90 deg"}, "below the pivot"),
        ("rolling-body", {"r": 0.1, "a": 0.2}, "attached to the body"),
        ("belt-drum", {"m": 5, "k": 1500, "X": 0.1}, "slack"),
        ("u-tube", {"l": 0.5, "X": 0.3}, "half the length"),
        ("inverted-rod", {"m": 10, "L": 1, "k": 40}, "topple"),
        ("accelerating-pendulum", {"direction": "downward", "a": 10}, "slack"),
        ("beats", {"omega_1": 50, "omega_2": 50}, "must differ"),
    ],
)
def test_what_cannot_happen_is_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)


def test_the_accelerating_pendulum_s_angle_cannot_be_measured_from_its_figure():
    def lines(a):
        request = Request("1", given={"direction": "horizontal", "l": 0.5, "a": a})
        blocks = draw(Bank().get("accelerating-pendulum"), request).statement
        figure = next(block for block in blocks if isinstance(block, Figure))
        return [shape for shape in figure.shapes if isinstance(shape, Line)]

    assert lines(3) == lines(5)


@pytest.mark.parametrize(
    ("template", "plain", "other"),
    [
        ("spring-network", {"k": [6e3]}, {"k_each": 2e3, "n_springs": 3}),
        ("compound-pendulum", {"m": [1, 2]}, {"W": [G, 2 * G]}),
        ("heavy-spring", {"m": 4, "m_s": 1, "k": 4e3}, {"W": 4 * G, "W_s": G, "k_each": 2e3, "n_springs": 2}),
        ("two-masses", {"m_1": 5, "m_2": 9}, {"W_1": 5 * G, "m_2": 9}),
        ("pivoted-rod", {"m": 5, "k_a": 6e3}, {"W": 5 * G, "k_a_each": 3e3, "n_k_a": 2}),
        ("inverted-rod", {"m": 5, "k": 200}, {"W": 5 * G, "k_each": 100, "n_springs": 2}),
        ("impulse-response", {"m": 20, "k": 8e3}, {"k": 8e3, "omega_n": 20}),
        ("harmonic-energy", {"m": 5, "k": 2e3}, {"W": 5 * G, "T_n": np.pi / 10}),
        ("belt-drum", {"m": 90, "k": 9e4}, {"W": 90 * G, "delta_st": G / 1000}),
        ("belt-drum", {"r": 0.4, "J": 8}, {"r": 0.4, "m_disc": 100}),
        ("belt-drum", {"r": 0.4, "J": 8}, {"d_disc": 0.8, "W_disc": 100 * G}),
        ("belt-drum", {"r": 0.4, "J": 9}, {"r": 0.4, "m_disc": 100, "r_gyration": 0.3}),
    ],
)
def test_another_way_gives_the_same_key(template, plain, other):
    first = vibexam.solve(template, plain, seed=1)
    rest = {name: value for name, value in first.given.items() if name not in (*plain, "drum")}
    second = vibexam.solve(template, rest | other)
    assert {name: second.values[name] for name in first.values} == close(first.values)


@pytest.mark.parametrize("template", ["spring-network", "pulley-springs", "cut-spring"])
def test_a_mass_from_its_frequency(template):
    forwards = vibexam.solve(template, seed=1)
    given = forwards.given | {"f_n": forwards.values["f_n"]}
    with pytest.raises(InputError, match="not both"):
        vibexam.solve(template, given)
    m = given.pop("m")
    backwards = vibexam.solve(template, given)
    assert backwards.values["m"] == close(m)
    assert backwards.problem.parts[-1].name == "m"
    assert not any("kg" in text for text in strings(backwards.problem.statement))
