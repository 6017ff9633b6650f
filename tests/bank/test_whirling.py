"""Whirl against beam elements, driven by a rotating force."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import vibexam
from tests.references.beam_elements import Beam
from vibexam.errors import InputError

seeds = pytest.mark.parametrize("seed", range(3))
supports = pytest.mark.parametrize("support", ["simply-supported", "fixed-fixed"])
sides = pytest.mark.parametrize("supercritical", [False, True])


def shaft(given, support):
    return Beam(support, given["L"], given["E"] * np.pi * given["d"] ** 4 / 64, [given["L"] / 2], elements=4)


def whirl(beam, m, given, omega):
    """The radius, the force on the bearings and the greatest stress."""
    disc, free = beam.stations[0], np.ix_(beam.free, beam.free)
    dynamic, force, u = beam.K.copy(), np.zeros(len(beam.K)), np.zeros(len(beam.K))
    dynamic[disc, disc] -= m * omega**2
    force[disc] = m * given["e"] * omega**2
    u[beam.free] = np.linalg.solve(dynamic[free], force[beam.free])
    F = abs((beam.K @ u)[[0, -2]].sum())
    return abs(u[disc]), F, np.abs(beam.moments([F])).max() * 32 / (np.pi * given["d"] ** 3)


@seeds
@sides
@supports
def test_response(support, supercritical, seed):
    s = vibexam.solve("whirl-response", given={"support": support, "supercritical": supercritical}, seed=seed)
    beam, m, omega = shaft(s.given, support), s.given["m"], s.given["omega"]
    assert_allclose(s.values["omega_c"], beam.frequencies([m])[0])
    assert_allclose([s.values[name] for name in ("X", "F", "sigma")], whirl(beam, m, s.given, omega))
    assert (omega > s.values["omega_c"]) == supercritical


@seeds
@sides
def test_heavy_shaft(supercritical, seed):
    s = vibexam.solve("whirl-heavy-shaft", given={"supercritical": supercritical}, seed=seed)
    beam, m = shaft(s.given, "simply-supported"), s.given["m"]
    mu = s.given["rho"] * np.pi * s.given["d"] ** 2 / 4
    sag = beam.deflections([9.81 * m], 9.81 * mu).max()
    equivalent = sag / beam.deflections([9.81]).max()
    assert_allclose([s.values["delta"], s.values["omega_c"]], [sag, beam.frequencies([equivalent])[0]])
    assert_allclose([s.values["X"], s.values["F"]], whirl(beam, equivalent, s.given, s.given["omega"])[:2])
    true = Beam("simply-supported", s.given["L"], beam.EI, [s.given["L"] / 2], mu).frequencies([m])[0]
    assert 0.95 < s.values["omega_c"] / true < 1


@seeds
@supports
def test_the_stress_reaches_its_limit_at_each_end_of_the_range(support, seed):
    s = vibexam.solve("whirl-unsafe-range", given={"support": support}, seed=seed)
    beam, m = shaft(s.given, support), s.given["m"]
    assert s.values["omega_low"] < beam.frequencies([m])[0] < s.values["omega_high"]
    for end in ("omega_low", "omega_high"):
        X, _, sigma = whirl(beam, m, s.given, s.values[end])
        assert_allclose([X, sigma], [s.values["X"], s.given["sigma"]])


@pytest.mark.parametrize("nodes", [1, 2, 3])
def test_nodes(nodes):
    s = vibexam.solve("whirl-nodes", given={"nodes": nodes}, seed=nodes)
    speeds, shapes = Beam("simply-supported", s.given["L"], 1, mu=1, elements=47).modes(count=6)
    seen = [np.count_nonzero(np.diff(np.sign(shape[1:-1]))) for shape in shapes].index(nodes)
    shorter = Beam("simply-supported", s.given["L_new"], 1, mu=1).frequencies()[0]
    expected = np.array([speeds[0], speeds[seen + 1], shorter]) * s.given["omega"] / speeds[seen]
    assert_allclose([s.values[name] for name in ("omega_c", "omega_next", "omega_new")], expected, rtol=1e-4)


@seeds
def test_critical_speed(seed):
    s = vibexam.solve("critical-speed", seed=seed)
    old, new = (
        shaft({"L": 1, "E": 2e11, "d": d}, "simply-supported") for d in (s.given["d"], s.values["d_new"])
    )
    m = s.given["delta"] / old.deflections([9.81]).max()
    assert_allclose(s.values["omega_c"], old.frequencies([m])[0])
    assert_allclose(s.given["omega_new"], new.frequencies([m])[0])


ROTOR = {"support": "simply-supported", "L": 1, "d": 0.02, "E": 2e11, "m": 10}


@pytest.mark.parametrize(
    ("id", "given", "cause"),
    [
        ("whirl-response", {**ROTOR, "omega": np.sqrt(2400 * np.pi)}, "no steady whirl"),
        ("whirl-unsafe-range", {**ROTOR, "sigma": 1e6, "e": 1e-3}, "no high speed is safe"),
        ("whirl-nodes", {"nodes": 1.5}, "whole number"),
    ],
)
def test_what_has_no_answer_is_refused(id, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(id, given=given, seed=1)
