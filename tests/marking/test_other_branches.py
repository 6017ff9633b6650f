"""A miscopied value may send the working down another branch. Each student's working is written out here."""

from math import hypot, isnan, nan, pi, sqrt

import numpy as np
import pytest

from tests.marking.test_imperfect_work import mark, problem, verdicts
from vibexam.kit import piecewise
from vibexam.worksheet.tape.solvers import SOLVERS


def test_piecewise_chooses_for_plain_numbers_and_for_a_sweep():
    assert [piecewise(x, 2, 10, 20) for x in (1, 2, 3)] == [10, 20, 20]
    *chosen, impossible = SOLVERS["piecewise"](np.array([1, 2, nan]), 2, 10, 20)
    assert chosen == [10, 20] and isnan(impossible)


def test_a_frequency_miscopied_to_the_other_side_of_resonance():
    block = problem("forced-friction", m=8, k=4500, F_f=17, F_0=38, omega=14)
    X = sqrt(38**2 - (68 / pi) ** 2) / (8 * 41**2 - 4500)
    marks = mark(block, 1000 * X, 68 / (pi * 41 * X), 68 * X)
    assert verdicts(marks) == "wrong follow_through follow_through"


def test_a_mass_that_moves_resonance_into_the_band():
    platform = problem("response-over-band", band="below", m=145, k=110e3, F_0=500, zeta=0.1, f_1=1.6, f_2=3)
    m, omega = 415, 2 * pi * np.linspace(1.6, 3, 2000)
    X = 500 / np.hypot(110e3 - m * omega**2, 0.2 * sqrt(110e3 * m) * omega)
    marks = mark(platform, sqrt(110e3 / m) / (2 * pi), 1000 * X.max(), (omega**2 * X).max())
    assert verdicts(marks) == "wrong follow_through follow_through"


def test_an_inertia_that_moves_the_node_into_another_length():
    shaft = problem("equivalent-shaft", d=[0.09, 0.07], L=[0.3, 0.55], J=[2.8, 3.2], G=81e9)
    L_eq = 0.3 + 0.55 * (9 / 7) ** 4
    node = L_eq * 0.32 / (2.8 + 0.32)
    f_n = sqrt(81e9 * pi * 0.09**4 / 32 / (2.8 * node)) / (2 * pi)
    assert verdicts(mark(shaft, L_eq, f_n, node)) == "correct wrong follow_through"


FORCES = {
    "rectangular": np.ones_like,
    "half-sine": lambda s: np.sin(pi * s),
    "triangular": lambda s: 1 - abs(2 * s - 1),
    "blast": lambda s: 1 - s,
}


@pytest.mark.parametrize("shape", FORCES)
@pytest.mark.parametrize(("m", "copied", "t_d"), [(80, 8, 0.08), (8, 80, 0.08), (80, 8, 0.33)])
def test_a_mass_that_changes_when_a_pulse_peaks(shape, m, copied, t_d):
    trolley = problem("pulse-response", shape=shape, m=m, k=40e3, F_0=500, t_d=t_d)
    omega_n = sqrt(40e3 / copied)
    share = (np.arange(5000) + 0.5) / 5000
    turn = np.exp(1j * omega_n * t_d * share)
    duhamel = turn * np.cumsum(FORCES[shape](share) / turn) * omega_n * t_d / 5000
    R = max(duhamel.imag.max(), hypot(duhamel[-1].real, duhamel[-1].imag))
    first, *later = mark(trolley, omega_n, 12.5, 12.5 * R)
    assert first.marks == 0 and [each.marks for each in later] == [1, 5]


def test_the_peak_that_a_given_copied_back_leads_to_earns_nothing():
    platform = problem("response-over-band", band="below", m=90, k=95e3, F_0=180, zeta=0.097, f_1=2.2, f_2=4)
    peak = 180 / (2 * 0.097 * sqrt(1 - 0.097**2))
    assert verdicts(mark(platform, 2.2, peak / 95, peak / 90)) == "wrong wrong wrong"
