"""The questions on rotors, against eigenvalues and integrated motion."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp
from scipy.linalg import eigh

import vibexam
from tests.references.line_elements import modes, nodes, uniform
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

seeds = pytest.mark.parametrize("seed", range(3))


def solved(template, seed, names, **given):
    s = vibexam.solve(template, given=given, seed=seed)
    return s.values, *(s.given[name] for name in names.split())


def polar(d):
    return quad(lambda r: 2 * np.pi * r**3, 0, d / 2)[0]


@seeds
def test_single_rotor(seed):
    values, J, d, L, G = solved("single-rotor", seed, "J d L G")
    assert values["k_t"] == approx(G * polar(d) / L)
    assert values["f_n"] == approx(uniform(G * polar(d), 1e-8, L, "fixed-free", J, n=1)[0][0])


@seeds
def test_rotor_between_shafts(seed):
    values, J, d, L, G = solved("rotor-between-shafts", seed, "J d L G")
    f, _ = modes(G * polar(d) / np.array(L), "fixed-fixed", [0, J, 0])
    assert [values["f_n"]] == approx(f)


@seeds
def test_two_rotors(seed):
    values, J, d, L, G = solved("two-rotors", seed, "J d L G")
    (f,), (shape,) = modes([G * polar(d) / L], "free-free", J)
    assert [values["f_n"], values["node"], values["ratio"]] == approx(
        [f, *nodes(shape, [L]), shape[1] / shape[0]]
    )


@seeds
@pytest.mark.parametrize("given", [{}, {"J": [1000, 0.01, 2000]}, {"J": [1, 200, 1], "L": [1, 1]}])
def test_three_rotors(seed, given):
    values, J, d, L, G = solved("three-rotors", seed, "J d L G", **given)
    f, shapes = modes(G * polar(d) / np.array(L), "free-free", J)
    left, right = nodes(shapes[1], L)
    assert values["f"] == approx(f)
    assert values["nodes"] == approx([left, sum(L) - right], abs=1e-7)


@pytest.mark.parametrize("given", [{"J": [1000, 0.01, 2000]}, {"J": [1, 10000, 1], "L": [1, 1]}])
def test_frequencies_far_apart_or_close_keep_a_narrow_band(given):
    problem = draw(Bank().get("three-rotors"), Request("1", given=given), solution=False)
    (part,) = (part for part in problem.parts if part.name == "f")
    assert max(np.divide(part.tolerances, part.values)) < 0.03


@seeds
@pytest.mark.parametrize("n", [2, 3, 5])
@pytest.mark.parametrize("given", [{"rotors": 1}, {"rotors": 2}, {"J": [50, 1]}])
def test_equivalent_shaft(seed, n, given):
    values, J, d, L, G = solved("equivalent-shaft", seed, "J d L G", n=n, **given)
    k = [G * polar(each) / length for each, length in zip(d, L, strict=True)]
    ends, lumps = ("fixed-free", [0, *J]) if len(J) == 1 else ("free-free", J)
    f, shapes = modes(k, ends, [lumps[0], *[1e-6] * (n - 1), lumps[1]])  # all but light shoulders
    assert values["f_n"] == approx(f[0], rel=1e-5)
    assert values["L_eq"] / (G * polar(d[0])) == approx(sum(1 / each for each in k))
    if len(J) == 2:
        assert [values["node"]] == approx(nodes(shapes[0], L), rel=1e-5)


@seeds
def test_shaft_inertia_correction(seed):
    values, J, d, L, G, rho = solved("shaft-inertia-correction", seed, "J d L G rho")
    assert values["J_e"] == approx(J + quad(lambda x: rho * polar(d) * (x / L) ** 2, 0, L)[0])
    assert 1 < values["f_n"] / uniform(G * polar(d), rho * polar(d), L, "fixed-free", J)[0][0] < 1.006


@seeds
@pytest.mark.parametrize("given", [{}, {"n": 0.5}])
def test_geared_rotors(seed, given):
    values, n, J_1, k_1, J_2, k_2 = solved("geared-rotors", seed, "n J_1 k_1 J_2 k_2", **given)
    # The real angles of the motor, its gear and the drum; the drum's gear turns the other way.
    first, second = np.array([1, -1, 0]), np.array([0, -1 / n, -1])
    K = k_1 * np.outer(first, first) + k_2 * np.outer(second, second)
    squares = eigh(K, np.diag([J_1, 1e-7, J_2]), eigvals_only=True)
    assert values["omega_n"] == approx(np.sqrt(squares[1]), rel=1e-5)
    assert values["k_e"] == approx(1 / np.linalg.inv(K[:2, :2])[0, 0])


def period(J, k):
    def crossing(t, y):
        return y[0]

    crossing.terminal = True
    motion = solve_ivp(lambda t, y: [y[1], -k / J * y[0]], (0, 10), [1, 0], events=crossing, rtol=1e-8)
    return 4 * motion.t_events[0][0]


@seeds
@pytest.mark.parametrize("loading", ["added", "swapped"])
def test_torsion_pendulum(seed, loading):
    values, m, D, N, t_0, t_1 = solved("torsion-pendulum", seed, "m D N t_0 t_1", loading=loading)
    disc = m * polar(D) / (np.pi * D**2 / 4)
    assert N * period(disc, values["k_t"]) == approx(t_0, rel=1e-4)
    assert N * period(values["J_w"] + disc * (loading == "added"), values["k_t"]) == approx(t_1, rel=1e-4)


@pytest.mark.parametrize(
    ("template", "given", "message"),
    [
        ("torsion-pendulum", {"loading": "added", "t_0": 40, "t_1": 30}, "must exceed"),
        ("equivalent-shaft", {"J": [1, 2, 3]}, "one rotor or two"),
    ],
)
def test_impossible_pins_are_refused(template, given, message):
    with pytest.raises(InputError, match=message):
        vibexam.solve(template, given=given)
