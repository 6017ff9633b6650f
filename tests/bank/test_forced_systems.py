"""Forced responses against an integrated equation of motion, an FFT, a search, or complex amplitudes."""

from cmath import phase

import numpy as np
import pytest
from scipy.optimize import brentq

import vibexam
from tests.references.forced_motion import bar_motion, integrated, receptance, spectrum
from vibexam.errors import InputError

draws = pytest.mark.parametrize("seed", range(3))


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    assert solution.problem.solution
    return solution.given | solution.values


def close(value, rel=1e-5):
    return pytest.approx(value, rel=rel)


@pytest.mark.parametrize("force", ["sine", "cosine"])
@pytest.mark.parametrize(
    "pins",
    [
        {"damped": True, "start": "rest"},
        {"damped": True, "start": "moving"},
        {"damped": False, "start": "moving"},
        {"m": 2, "k": 200, "c": 0, "omega": 10, "x_0": -0.01, "v_0": 0.3},
        {"m": 2, "k": 200, "c": 0, "omega": 25, "x_0": 0, "v_0": 0},
        {"m": 2, "k": 200, "c": 5, "omega": 10, "t": 3},
        {"m": 2, "k": 200, "c": 40, "x_0": 0.02, "v_0": -0.4},
        {"m": 2, "k": 200, "c": 90, "x_0": 0.02, "v_0": -0.4},
    ],
)
def test_total_response(force, pins):
    v, wave = solved("total-response", 1, force=force, **pins), np.sin if force == "sine" else np.cos
    start = v["t"], v["x_0"], v["v_0"]
    x, _ = integrated(v["m"], v["c"], v["k"], lambda t: v["F_0"] * wave(v["omega"] * t), *start)
    assert v["x"] == close(x)


@draws
@pytest.mark.parametrize("pins", [{"shaft": "size"}, {"shaft": "stiffness"}, {"c_t": 0, "f": 3}])
def test_forced_torsion(seed, pins):
    v = solved("forced-torsion", seed, **pins)
    k_t = v["G"] * np.pi * (v["d"] / 2) ** 4 / 2 / v["L"] if "d" in v else v["k_t"]
    theta = v["T_0"] * receptance(v["J"], v["c_t"], k_t, v["omega"])
    assert [v["Theta"], v["phi"], v["T_s"]] == close([abs(theta), abs(phase(theta)), k_t * abs(theta)])


@draws
@pytest.mark.parametrize("attitude", ["level", "hanging"])
def test_forced_lever(seed, attitude):
    v = solved("forced-lever", seed, attitude=attitude)
    J, c, k = bar_motion(v["m"], v["L"], [], [(v["k"], v["a"])], [(v["c"], v["b"])], attitude == "hanging")
    theta = v["F_0"] * v["L"] * receptance(J, c, k, v["omega"])
    assert [v["Theta"], v["phi"], v["omega_n"]] == close([abs(theta), -phase(theta), (k / J) ** 0.5])
    assert v["zeta"] * v["omega_n"] == close(-np.roots([J, c, k])[0].real)


@draws
@pytest.mark.parametrize("pins", [{"damped": True}, {"damped": False, "m_tip": 5}])
def test_motor_on_lever(seed, pins):
    v = solved("motor-on-lever", seed, t=0.3, **pins)
    L, omega = v["L"], v["omega"]
    J, c, k = bar_motion(v["m"], L, [(v["M"], v["a"]), (v["m_tip"], L)], [(v["k"], L)], [(v["c"], L)])
    theta = v["m_0"] * v["e"] * omega**2 * v["a"] * receptance(J, c, k, omega)
    assert [v["X"], v["theta"]] == close([L * abs(theta), (theta * np.exp(0.3j * omega)).imag], 1e-4)


@draws
@pytest.mark.parametrize("known", ["sweep", "system"])
def test_half_power_bandwidth(seed, known):
    """The light-damping formulas that the question asks for are within 1 % of the true curve."""
    v = solved("half-power-bandwidth", seed, known=known)
    natural = (v["k"] / v["m"]) ** 0.5

    def amplitude(omega):
        return abs(receptance(v["m"], v["c"], v["k"], omega))

    peak = amplitude(natural * np.linspace(0.9, 1.1, 2001)).max()
    low, high = (brentq(lambda w: amplitude(w) - peak / 2**0.5, natural, end) for end in (0, 2 * natural))
    width = 2 * np.pi * (v["f_2"] - v["f_1"]) if known == "sweep" else v["bandwidth"]
    assert [high - low, peak * v["k"]] == close([width, v["Q"]], 0.01)
    if known == "sweep":
        assert [v["F_0"] * peak, (low + high) / 2] == close([v["X_r"], 2 * np.pi * v["f_n"]], 0.01)


@draws
def test_power_dissipated(seed):
    v = solved("power-dissipated", seed)

    def power(omega):
        """The mean of the force times the velocity."""
        turn = np.exp(2j * np.pi * np.arange(16) / 16)
        velocity = 1j * omega * v["F_0"] * receptance(v["m"], v["c"], v["k"], omega) * turn
        return np.mean(v["F_0"] * turn.real * velocity.real)

    assert [v["P"], v["E"]] == close([power(v["omega"]), power(v["omega"]) * 2 * np.pi / v["omega"]])
    assert v["P_max"] == close(max(map(power, v["omega"] * np.linspace(1, 2.2, 300))), 1e-3)


@draws
def test_forced_friction(seed):
    """The fundamental of the force that this motion needs, true friction included, is the force applied."""
    v = solved("forced-friction", seed)

    def needed(share):
        angle = 2 * np.pi * share
        rubbing = v["mu"] * v["m"] * 9.81 * np.sign(-np.sin(angle))
        return (v["k"] - v["m"] * v["omega"] ** 2) * v["X"] * np.cos(angle) + rubbing

    force = spectrum(needed, 1)[1]
    assert [abs(force), phase(force)] == close([v["F_0"], v["phi"]])
    assert [v["E"], v["c_eq"]] == close([np.pi * force.imag * v["X"], force.imag / (v["omega"] * v["X"])])


@draws
def test_resonance_test(seed):
    v = solved("resonance-test", seed)
    cases = (v["c"], (v["k"] / v["m"]) ** 0.5), (v["c"], v["omega"]), (0, v["omega"])
    found = [v["F_0"] * abs(receptance(v["m"], c, v["k"], omega)) for c, omega in cases]
    assert [v["X_r"], v["X"], v["X_0"]] == close(found)


@draws
@pytest.mark.parametrize("pins", [{}, {"r": 1.4}])
def test_damping_from_two_amplitudes(seed, pins):
    v = solved("damping-from-two-amplitudes", seed, **pins)
    first, second = (v["X_st"] * receptance(1, 2 * v["zeta"], 1, r) for r in (1, v["r"]))
    assert [v["X_r"], v["X"], v["phi"]] == close([abs(first), abs(second), -phase(second)])


@pytest.mark.parametrize("pins", [{}, {"zeta": 0.9}])
@pytest.mark.parametrize("band", ["below", "across", "above"])
def test_response_over_band(band, pins):
    v = solved("response-over-band", 1, band=band, **pins)
    omega = 2 * np.pi * np.linspace(v["f_1"], v["f_2"], 9001)
    X = v["F_0"] * abs(receptance(v["m"], 2 * v["zeta"] * (v["k"] * v["m"]) ** 0.5, v["k"], omega))
    assert [v["X_max"], v["a_max"]] == close([X.max(), (omega**2 * X).max()])


@pytest.mark.parametrize(
    ("pins", "shape"),
    [
        ({"shape": "square"}, lambda u: np.sign(0.5 - u)),
        ({"shape": "sawtooth"}, lambda u: u),
        ({"shape": "triangle"}, lambda u: 1 - abs(2 * u - 1)),
        ({"contact": 0.5}, lambda u: np.maximum(0, np.cos(2 * np.pi * u))),
        ({"contact": 0.3}, lambda u: np.cos(np.pi * np.minimum(np.minimum(u, 1 - u) / 0.3, 0.5))),
    ],
)
def test_periodic_forcing(pins, shape):
    v = solved("periodic-forcing", 1, harmonics=5, t=0.2, **pins)
    forces, omegas = v["F_0"] * spectrum(shape, 5), 2 * np.pi / v["tau"] * np.arange(6)
    system = v["m"], 2 * v["zeta"] * (v["k"] * v["m"]) ** 0.5, v["k"]
    for n in range(1, 6):
        size = forces[n].real - forces[n].imag  # one of them is zero
        assert v[f"F_{n}"] == pytest.approx(size, abs=1e-3)
        assert v[f"X_{n}"] == pytest.approx(size * abs(receptance(*system, omegas[n])), abs=1e-8)
    x, _ = integrated(*system, lambda t: (forces @ np.exp(1j * omegas * t)).real, 0.2)
    assert v["x"] == close(x, 1e-4)


@pytest.mark.parametrize("ways", [{"m_as": "W", "k_as": "delta_st"}, {"k_as": "f_n"}, {"zeta": 0.3}])
def test_forced_response_stated_in_other_ways(ways):
    v = solved("forced-response", 1, **ways)
    plain = solved("forced-response", 2, **{name: v[name] for name in ("m", "k", "c", "F_0", "omega")})
    assert [v["X"], v["phi"]] == close([plain["X"], plain["phi"]])


def test_forced_response_at_exact_resonance():
    omega = (74000 / 10) ** 0.5
    v = solved("forced-response", 1, m=10, k=74000, c=100, omega=omega)
    assert [v["X"], v["phi"], v["F_c"]] == close([v["F_0"] / (100 * omega), np.pi / 2, v["F_0"]])


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("total-response", {"damped": False, "c": 5}, "give no damping"),
        ("total-response", {"omega": 5, "f": 1}, "only one of"),
        ("forced-torsion", {"J": 1, "k_t": 100, "c_t": 0, "omega": 10}, "no steady state"),
        ("forced-lever", {"L": 1, "a": 2}, "must not exceed"),
        ("half-power-bandwidth", {"f_1": 20, "f_2": 18}, "greater than"),
        ("forced-friction", {"F_f": 10, "F_0": 12}, "must exceed"),
        ("power-dissipated", {"c": 0}, "no power"),
        ("response-over-band", {"f_n": 5, "zeta": 0, "f_1": 4, "f_2": 6}, "no steady state"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
