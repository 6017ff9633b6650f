"""The harmonics keys, against sampled motions, an FFT and numerical integrals."""

import numpy as np
import pytest
from scipy.integrate import quad

import vibexam
from tests.references.particles import close, draws
from vibexam.errors import InputError

ANGLES = np.linspace(0, 2 * np.pi, 13)
WAVE = {"sin": np.sin, "cos": np.cos}


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"n": 2, "form_1": "cos", "form_2": "cos"},
        {"n": 2, "form_1": "cos", "form_2": "sin", "form_sum": "cos"},
        {"X": [1, 2, 3, 4, 5], "phi": [0, 2, -3, 3.5, 4]},
        {"X": [2, 2], "phi": "0, 180 deg"},
    ],
)
def test_harmonic_sum(given):
    for d, key in draws("harmonic-sum", **given):
        waves = [WAVE[getattr(d, f"form_{i + 1}")] for i in range(d.n)]
        total = sum(X * wave(ANGLES + phi) for X, phi, wave in zip(d.X, d.phi, waves, strict=True))
        assert key.X_sum * WAVE[d.form_sum](ANGLES + key.phi_sum) == pytest.approx(total, abs=1e-9)


def test_pinned_motions_are_sines_unless_told_otherwise():
    for _, key in draws("harmonic-sum", X=[3, 4], phi="0, 90 deg"):
        assert (key.X_sum, key.phi_sum) == close((5, np.arctan(4 / 3)))


@pytest.mark.parametrize(
    "given", [{"known": "phases"}, {"known": "first"}, {"phi": 0.5, "phi_1": 0, "phi_2": "90 deg"}]
)
def test_harmonic_split(given):
    for d, key in draws("harmonic-split", **given):
        v = vars(d) | vars(key)
        total = sum(v[f"X_{i}"] * np.sin(ANGLES + v[f"phi_{i}"]) for i in (1, 2))
        assert total == pytest.approx(d.X * np.sin(ANGLES + d.phi), abs=1e-9)


@pytest.mark.parametrize("given", [{}, {"phi": 0}, {"phi": "-30 deg", "omega": "10 Hz", "t": 1.025}])
def test_harmonic_work(given):
    for d, key in draws("harmonic-work", **given):

        def strips(end, d=d):
            """The work done in each short time."""
            t = np.linspace(0, end, 40_001)
            force, x = d.F_0 * np.sin(d.omega * t), d.X * np.sin(d.omega * t - d.phi)
            return (force[1:] + force[:-1]) / 2 * np.diff(x)

        period = 2 * np.pi / d.omega
        cycle = strips(period)
        assert (key.W_cycle, key.P_mean) == close((cycle.sum(), cycle.sum() / period), abs=1e-8)
        assert (key.W_t, key.P_max) == close((strips(d.t).sum(), cycle.max() * len(cycle) / period))


SHAPES = {
    "pulse": lambda u, share: u < share,
    "square": lambda u, _: 1 if u < 0.5 else -1,
    "sawtooth": lambda u, _: u,
    "triangle": lambda u, _: 1 - abs(2 * u - 1),
    "half-sine": lambda u, _: max(0, np.sin(2 * np.pi * u)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_fourier_series(shape):
    for d, key in draws("fourier-series", shape=shape):
        share = getattr(d, "t_1", d.tau / 2) / d.tau

        def mean(wave, n, d=d, share=share):
            return quad(
                lambda u: d.A * SHAPES[shape](u, share) * wave(2 * np.pi * n * u), 0, 1, points=[share]
            )[0]

        assert key.x_m == pytest.approx(mean(np.cos, 0), abs=1e-9)
        for n in range(1, 6):
            a, b = 2 * mean(np.cos, n), 2 * mean(np.sin, n)
            found = [getattr(key, f"{letter}_{n}") for letter in "abc"]
            assert found == pytest.approx([a, b, np.hypot(a, b)], abs=1e-9)


@pytest.mark.parametrize("given", [{}, {"x": [3, -1, 4, 1, -5, 9, 2, 6, 5, 3, 5, 0]}, {"x": [1, 2, 0]}])
def test_fourier_samples(given):
    for d, key in draws("fourier-samples", **given):
        spectrum = np.fft.rfft(np.roll(d.x, 1)) / d.N  # the last value is also that at t = 0
        assert key.x_m == close(spectrum[0].real)
        for n in range(1, (d.N + 1) // 2):
            assert complex(getattr(key, f"a_{n}"), -getattr(key, f"b_{n}")) == close(2 * spectrum[n])


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("harmonic-sum", {"X": [1, 2], "phi": [0, 1, 2]}, "needs 2"),
        ("harmonic-split", {"phi_1": 0, "phi_2": "180 deg"}, "equal or opposite"),
        ("fourier-series", {"tau": 1, "t_1": 2}, "fit in the period"),
    ],
)
def test_what_cannot_happen_is_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
