"""The beam formulas against finite elements, and the sections against integration."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from tests.references.beam_elements import Beam
from vibexam.mechanics import beams, sections

L, EI, X, W = 2.3, 4100.0, [0.4, 1.15, 1.9], [70.0, 20.0, 110.0]
each_support = pytest.mark.parametrize("support", beams.SUPPORTS)


@each_support
def test_deflections(support):
    model = Beam(support, L, EI, X)
    assert_allclose(beams.flexibility(support, L, EI, X), model.flexibility(), rtol=1e-7)
    assert beams.sag(support, L, EI, 30) == pytest.approx(model.deflections(w=30).max())
    softest = Beam(support, L, EI, [beams.softest_point(support, L)]).flexibility().item()
    assert beams.STIFFNESS_FACTOR[support] * EI / L**3 == pytest.approx(1 / softest)


@each_support
def test_moments(support):
    model = Beam(support, L, EI, X)
    found = [
        beams.uniform_load_moment(support, L, x, 30)
        + sum(beams.moment(support, L, x, s, load) for s, load in zip(X, W, strict=True))
        for x in model.x
    ]
    assert_allclose(found[:-1], model.moments(W, 30), atol=1e-4)
    assert beams.peak_moment(support, L, X, W, 30) == pytest.approx(np.abs(found).max(), rel=0.01)


@each_support
def test_modes(support):
    model = Beam(support, L, EI, mu=3.0, elements=60)
    frequencies, shapes = model.modes(count=5)
    for n, (omega, shape) in enumerate(zip(frequencies, shapes, strict=True), 1):
        assert beams.root(support, n) ** 2 * (EI / 3.0 / L**4) ** 0.5 == pytest.approx(omega, rel=1e-4)
        found = np.array([beams.mode_shape(support, n, x / L) for x in model.x])
        assert_allclose(found, shape * (found @ shape) / (shape @ shape), atol=1e-4)
    sag = model.deflections(w=3.0).max()
    assert beams.sag_divisor(support) == pytest.approx(frequencies[0] ** 2 * sag, rel=1e-5)


@pytest.mark.parametrize("d_i", [0, 3])
def test_circle(d_i):
    def strips(power):
        def width(y, d):
            return 2 * max(d**2 / 4 - y**2, 0) ** 0.5

        return quad(lambda y: y**power * (width(y, 5) - width(y, d_i)), -2.5, 2.5, points=[-1.5, 1.5])[0]

    assert sections.circle_area(5, d_i) == pytest.approx(strips(0))
    assert sections.circle_second_moment(5, d_i) == pytest.approx(strips(2))


def test_rectangle():
    assert sections.rectangle_second_moment(2, 5) == pytest.approx(quad(lambda y: 2 * y**2, -2.5, 2.5)[0])
