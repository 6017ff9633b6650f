"""The formula sheet and the written questions. Each printed formula is typed again here, and worked out."""

import tomllib
from collections import Counter

import numpy as np
import pytest
from numpy import cos, exp, pi, sin, sqrt
from scipy.integrate import solve_ivp, trapezoid

from tests.references.beam_elements import Beam
from tests.references.concepts import chain, continuum, one_mass
from tests.references.concepts.continuum import CANTILEVER, SIMPLE, SUPPORTS
from vibexam.documents.printing import check_tex
from vibexam.exams.bank import BUILT_IN, Bank
from vibexam.markup import spans

FORMULAS = tomllib.loads((BUILT_IN / "_formulas.toml").read_text("utf-8"))["formula"]

m, k, g, r, zeta, L, EI, a, b, x = 2.0, 7.0, 9.81, 1.3, 0.15, 2.0, 3.0, 1.25, 0.75, 0.5
w_n, root, D = sqrt(k / m), sqrt(1 - zeta**2), sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)
t = np.linspace(0, 40, 2001)
w_d, decay = w_n * root, exp(-zeta * w_n * t)
M, K, A, OMEGAS, MODES = chain.M, chain.K, chain.flexibility(), chain.omegas(), chain.modes()
FORCES = OMEGAS[0] ** 2 * np.cumsum((M * MODES[0])[::-1])[::-1]
FREE = chain.omegas(k=K[:2], free=True)[1], chain.modes(k=K[:2], free=True)[1]
TORQUES = FREE[0] ** 2 * np.cumsum(M * FREE[1])


def driven(force, zeta, x_0=0):
    """The mass's displacement at the times t, by integration."""

    def slope(s, state):
        return state[1], force(s) / m - 2 * zeta * w_n * state[1] - w_n**2 * state[0]

    return solve_ivp(slope, (0, t[-1]), [x_0, 0], "DOP853", t, rtol=1e-9, atol=1e-10).y[0]


def fitted(motion, terms):
    """The sum of these terms that is nearest to the motion."""
    return np.linalg.lstsq(np.transpose(terms), motion, rcond=None)[0] @ terms


def curvature(f, at, h=1e-4):
    return (f(at + h) - 2 * f(at) + f(at - h)) / h**2


def bearing_loads(unbalances, z):
    """By levers, on bearings at 0 and L. The unbalances given have no sum and no moment."""
    shares = np.array(z) / L
    return unbalances @ shares, unbalances @ (1 - shares)


def modal_damping(alpha, beta):
    """From the complex roots of the chain's first-order equations."""
    dynamic, one = np.linalg.inv(A) / M[:, None], np.eye(3)
    roots = np.linalg.eigvals(np.block([[0 * one, one], [-dynamic, -alpha * one - beta * dynamic]]))
    return [-s.real / abs(s) for s in sorted(roots[roots.imag > 0], key=abs)]


def sway_stiffness():
    """Twice the strain energy of the cubic that moves one end by 1 without tilting it."""
    shape = np.polynomial.Polynomial([0, 0, 3 / L**2, -2 / L**3])
    return EI * (shape.deriv(2) ** 2).integ()(L)


def ring(D, d):
    """The second moment of area, by thin strips."""
    y = np.linspace(-D / 2, D / 2, 20001)
    widths = 2 * (sqrt(np.maximum(D**2 / 4 - y**2, 0)) - sqrt(np.maximum(d**2 / 4 - y**2, 0)))
    return np.sum(widths * y**2) * (y[1] - y[0])


# Part of each formula's LaTeX, with what it gives and what a different method gives.
WORKED = {
    r"\sqrt{\frac{k}{m}} = \sqrt{\frac{g}{\delta_{st}}}": lambda: (
        [w_n, sqrt(g / (m * g / k))],
        one_mass.omega_n(m, k),
    ),
    r"k_p = \sum k_i, \qquad \frac{1}{k_s} = \sum \frac{1}{k_i}": lambda: (
        [2 + 3, sum(1 / K)],
        [chain.stiffness([2, 3], wall=True).item(), A[2, 2]],
    ),
    r"x_0\cos\omega_n t + \frac{v_0}{\omega_n}\sin\omega_n t": lambda: (
        cos(w_n * t) + 3 / w_n * sin(w_n * t),
        one_mass.free(v=3.0, m=m, k=k).x,
    ),
    r"\sqrt{\frac{mgh}{J_O}}, \qquad J_O = J_G + mh^2": lambda: (
        sqrt(m * g * x / (0.3 + m * x**2)),
        2 * pi / one_mass.swing(x, m, g, 0.3),
    ),
    r"\sqrt{\frac{k}{m + m_s/3}}": lambda: (
        sqrt(k / (m + 0.3 / 3)),
        continuum.rod("fixed-free", 1, k, 0.3, m)[0],
    ),
    r"c_c = 2\sqrt{km} = 2m\omega_n": lambda: ([2 * sqrt(k * m), 2 * m * w_n], one_mass.critical(m, k)),
    r"Xe^{-\zeta\omega_n t}\sin(\omega_d t + \phi), "
    r"\qquad \omega_d = \omega_n\sqrt{1 - \zeta^2}": lambda: (
        exp(-zeta * t) * sin(root * t) / root,
        one_mass.free(zeta, 0.0, 1.0).x,
    ),
    r"\frac{2\pi\zeta}{\sqrt{1 - \zeta^2}}": lambda: (2 * pi * zeta / root, one_mass.decrement(zeta)),
    r"\frac{4F}{k}": lambda: (4 * 0.02 / 1, -np.diff(one_mass.free(friction=0.02).peaks)),
    r"\frac{F_0/k}{\sqrt{(1 - r^2)^2 + (2\zeta r)^2}}, "
    r"\qquad \tan\phi = \frac{2\zeta r}{1 - r^2}": lambda: (
        [1 / D, 2 * zeta * r / (1 - r**2)],
        [one_mass.amplitude(r, zeta), np.tan(np.radians(one_mass.lag(r, zeta)))],
    ),
    r"\omega_n\sqrt{1 - 2\zeta^2}, \qquad X_p = \frac{F_0/k}{2\zeta\sqrt{1 - \zeta^2}}": lambda: (
        [sqrt(1 - 2 * zeta**2), 1 / (2 * zeta * root)],
        [one_mass.peak_of(one_mass.amplitude, zeta), one_mass.amplitude(one_mass.R, zeta).max()],
    ),
    r"\frac{m_0e}{m}\,\frac{r^2}{\sqrt{(1 - r^2)^2 + (2\zeta r)^2}}": lambda: (
        r**2 / D / m,
        (r * w_n) ** 2 * abs(one_mass.response(r * w_n, 2 * zeta * m * w_n, m, k)),
    ),
    r"\sqrt{\frac{1 + (2\zeta r)^2}{(1 - r^2)^2 + (2\zeta r)^2}}": lambda: (
        sqrt(1 + (2 * zeta * r) ** 2) / D,
        [one_mass.tr(r, zeta), abs(one_mass.on_moving_base(r, zeta))],
    ),
    r"\frac{Z}{Y} = \frac{r^2}{\sqrt{(1 - r^2)^2 + (2\zeta r)^2}}": lambda: (
        r**2 / D,
        abs(one_mass.on_moving_base(r, zeta) - 1),
    ),
    r"\frac{er^2}{\sqrt{(1 - r^2)^2 + (2\zeta r)^2}}": lambda: (r**2 / D, one_mass.unbalance(r, zeta)),
    r"\frac{\pi(D^4 - d^4)}{64}": lambda: (pi * (2**4 - 1**4) / 64, ring(2, 1)),
    r"\frac{Wa^3}{3EI}, \qquad \frac{Wa^2b^2}{3EIL}, \qquad \frac{Wa^3b^3}{3EIL^3}": lambda: (
        np.array([a**2 * b**2 / L, a**3, a**3 * b**3 / L**3]) / (3 * EI),
        [Beam(s, L, EI, [a]).flexibility().item() for s in SUPPORTS],
    ),
    r"\frac{wL^4}{8EI}, \qquad \frac{5wL^4}{384EI}, \qquad \frac{wL^4}{384EI}": lambda: (
        [5 / 384, 1 / 8, 1 / 384],
        [continuum.sag(s) for s in SUPPORTS],
    ),
    r"(\beta L)^2\sqrt{\frac{EI}{\rho AL^4}}": lambda: (
        np.array([pi, 1.875, 4.730]) ** 2 * sqrt(EI / (m * L**4)),
        [continuum.beam(s, L, EI, m)[0] for s in SUPPORTS],
    ),
    r"\frac{Wbx(L^2 - b^2 - x^2)}{6EIL}": lambda: (
        b * x * (L**2 - b**2 - x**2) / (6 * EI * L),
        Beam(SIMPLE, L, EI, [x, a]).flexibility()[0, 1],
    ),
    r"\frac{Wx^2(3a - x)}{6EI}": lambda: (
        x**2 * (3 * a - x) / (6 * EI),
        Beam(CANTILEVER, L, EI, [x, a]).flexibility()[0, 1],
    ),
    r"a_{ij} = a_{ji}, \qquad A = K^{-1}": lambda: (A.T @ chain.stiffness(), np.eye(3)),
    r"\frac{1}{\omega_s^2} + \sum a_{ii}m_i": lambda: (
        continuum.beam(mu=0.1)[0] ** -2 + continuum.flexibility().item(),
        continuum.loaded(mu=0.1) ** -2,
    ),
    r"\omega^2\sum_{j \ge i} m_jx_j": lambda: (FORCES, K * np.diff([0, *MODES[0]])),
    r"\sum_{j \le i} \frac{F_j}{k_j}": lambda: (np.cumsum(FORCES / K), MODES[0]),
    r"\omega^2\sum_{j \le i} J_j\theta_j": lambda: (TORQUES[:2], -K[:2] * np.diff(FREE[1])),
    r"\theta_i - \frac{T_i}{k_i}": lambda: (FREE[1][:2] - TORQUES[:2] / K[:2], FREE[1][1:]),
    r"T_n = 0, \qquad \theta_{n+1} = 0": lambda: (
        0,
        [TORQUES[2], chain.residual(chain.omegas(free=True, wall=True)[0], k=K, wall=True)],
    ),
    r"\frac{GI_p}{L}, \qquad I_p = \frac{\pi(D^4 - d^4)}{32}": lambda: (
        5 * pi * (2**4 - 1**4) / 32 / L,
        chain.twist(2, L, 5, 1),
    ),
    r"\sqrt{\frac{k_t}{J}}, \qquad \omega_n = \sqrt{\frac{k_t(J_1 + J_2)}{J_1J_2}}": lambda: (
        [sqrt(k / 2), sqrt(k * (2 + 3) / (2 * 3))],
        [chain.omegas([2], [k])[0], chain.omegas([2, 3], [k], free=True)[1]],
    ),
    r"J_1l_1 = J_2l_2": lambda: (2 * chain.node_place([2, 3]), 3 * (1 - chain.node_place([2, 3]))),
    r"\sum L_i\left(\frac{d_e}{d_i}\right)^4": lambda: (
        1 / chain.twist(3, a * (3 / 2) ** 4 + b * (3 / 4) ** 4),
        1 / chain.twist(2, a) + 1 / chain.twist(4, b),
    ),
    r"J_e = n^2J, \qquad k_e = n^2k_t": lambda: (
        (5 + 3**2 * k) / (1 + 3**2 * m),
        chain.geared([1, m], [5, k], 3) ** 2,
    ),
    r"\det(K - \omega^2M) = 0": lambda: (
        0,
        [np.linalg.det(chain.stiffness() - w**2 * np.diag(M)) for w in OMEGAS],
    ),
    r"K^{-1}Mx = \frac{1}{\omega^2}\,x": lambda: (chain.dynamic() @ MODES[0], MODES[0] / OMEGAS[0] ** 2),
    r"x_r^TMx_s = 0, \qquad x_r^TKx_s = 0": lambda: (
        0,
        [MODES[0] @ matrix @ MODES[2] for matrix in (np.diag(M), chain.stiffness())],
    ),
    r"\frac{k_2}{m_2}, \qquad X_2 = \frac{F_0}{k_2}": lambda: (
        [0, 1 / k],
        abs(chain.forced(w_n, [9, m], [5, k])),
    ),
    r"1 + \frac{\mu}{2} \pm \sqrt{\mu + \frac{\mu^2}{4}}": lambda: (
        1 + x / 2 + np.array([-1, 1]) * sqrt(x + x**2 / 4),
        chain.omegas([1, x], [1, x]) ** 2,
    ),
    r"\le \frac{x^TKx}{x^TMx}": lambda: (
        min(chain.rayleigh(each) for each in [*chain.SHAPES, MODES[0]]),
        OMEGAS[0],
    ),
    r"\frac{g\sum m_iy_i}{\sum m_iy_i^2}": lambda: (
        g * M @ (A @ M * g) / (M @ (A @ M * g) ** 2),
        chain.rayleigh(A @ M) ** 2,
    ),
    r"\frac{\int_0^L EI\,(d^2y/dx^2)^2\,dx}{\int_0^L \rho Ay^2\,dx}": lambda: (
        continuum.rayleigh([0, 1, 0, -2, 1]),
        continuum.beam()[0],
    ),
    r"c = \sqrt{\frac{T}{\mu}}": lambda: (sqrt(k / m), continuum.rod(stiffness=k, mu=m)[0] / pi),
    r"\frac{n\pi c}{L}": lambda: (
        np.arange(1, 4) * pi / L,
        [continuum.rod(L=L)[:3], continuum.rod("free-free", L)[1:]],
    ),
    r"\frac{(2n - 1)\pi c}{2L}": lambda: (
        (2 * np.arange(1, 5) - 1) * pi / (2 * L),
        continuum.rod("fixed-free", L),
    ),
    r"X = \sqrt{A^2 + B^2}": lambda: (sqrt(a**2 + b**2) * sin(t + np.arctan(b / a)), a * sin(t) + b * cos(t)),
    r"x_m + \sum": lambda: (pi + sum(-2 / n * sin(n * 2.0) for n in range(1, 20_000)), 2.0),
    r"a_n = \frac{2}{\tau}": lambda: (
        [2 * np.mean((a * cos(u) + b * sin(u)) * f(u)) for u in [np.arange(8) * pi / 4] for f in (cos, sin)],
        [a, b],
    ),
    r"\pi F_0X\sin\phi": lambda: (
        pi * a * b * sin(x),
        trapezoid(a * sin(t * pi / 20), b * sin(t * pi / 20 - x)),
    ),
    r"\sqrt{\frac{g}{l}}": lambda: (sqrt(g / x), 2 * pi / one_mass.swing(x, m, g)),
    r"F = mr\omega^2": lambda: (m * x * w_n**2, m * abs(curvature(lambda s: x * exp(1j * w_n * s), 0.3))),
    r"\sum m_iz_i": lambda: (bearing_loads([3, -4, 1], [1, 2, 5]), [0, 0]),
    r"\frac{\cos 2\theta}{n}": lambda: (
        cos(x) + cos(2 * x) / 20,
        -curvature(lambda u: cos(u) + sqrt(20**2 - sin(u) ** 2), x),
    ),
    r"K_j = X_j^TKX_j": lambda: (np.diff(MODES, prepend=0) ** 2 @ K, OMEGAS**2 * (MODES**2 @ M)),
    r"q_j = \frac{X_j^TMx}{M_j}": lambda: (
        MODES @ (M * [a, b, x]) / (MODES**2 @ M),
        np.linalg.solve(MODES.T, [a, b, x]),
    ),
    r"\frac{\alpha}{2\omega_j}": lambda: (0.1 / (2 * OMEGAS) + 0.05 * OMEGAS / 2, modal_damping(0.1, 0.05)),
    r"\frac{12EI}{h^3}": lambda: (12 * EI / L**3, sway_stiffness()),
    r"x = X\sin(\omega t - \phi) +": lambda: (
        fitted(
            rest := driven(lambda s: sin(r * w_n * s), zeta)
            - sin(r * w_n * t - np.arctan2(2 * zeta * r, 1 - r**2)) / (k * D),
            [decay * cos(w_d * t), decay * sin(w_d * t)],
        ),
        rest,
    ),
    r"(A + Bt)e^{-\omega_n t}": lambda: (
        [
            fitted(critical := driven(lambda s: 0, 1, x_0=1), [exp(-w_n * t), t * exp(-w_n * t)]),
            fitted(
                heavy := driven(lambda s: 0, 2, x_0=1), [exp(w_n * (-2 + s * sqrt(3)) * t) for s in (1, -1)]
            ),
        ],
        [critical, heavy],
    ),
    r"\int_0^t F(s)": lambda: (
        trapezoid(sqrt(t) * (decay * sin(w_d * t))[::-1], t) / (m * w_d),
        driven(sqrt, zeta)[-1],
    ),
    r"\frac{F_0}{k}\left[1 -": lambda: (
        (1 - decay * (cos(w_d * t) + zeta / root * sin(w_d * t))) / k,
        driven(lambda s: 1, zeta),
    ),
    r"\frac{\omega_n t - \sin\omega_n t}": lambda: (
        (w_n * t - sin(w_n * t)) / (k * w_n * 40),
        driven(lambda s: s / 40, 0),
    ),
    r"x_{i+1} = 2x_i": lambda: (
        2 * (free := driven(lambda s: 0, 0, x_0=1))[1:-1] - free[:-2] - w_n**2 * free[1:-1] * t[1] ** 2,
        free[2:],
    ),
    r"k = \frac{EA}{L}": lambda: (
        [k / L, pi * (a**4 - b**4) / 32],
        [1 / chain.flexibility(np.full(9, 9 * k / L))[-1, -1], 2 * ring(a, b)],
    ),
    r"\frac{bh^3}{12}": lambda: (
        b * a**3 / 12,
        trapezoid(b * (y := np.linspace(-a / 2, a / 2, 999)) ** 2, y),
    ),
    r"J = \frac{mD^2}{8}": lambda: (m * a**2 / 8, m / (pi * a**2 / 4) * 2 * ring(a, 0)),
    r"\beta\tan\beta": lambda: (
        (beta := chain.omegas(np.array([*[1 / 200] * 199, 1 / 400 + m]), np.full(200, 200.0))[0])
        * np.tan(beta),
        1 / m,
    ),
    r"B_n = \frac{2}{L}": lambda: (
        [
            2
            / L
            * trapezoid(
                (a * sin(pi * (u := t * L / 40) / L) + b * sin(2 * pi * u / L)) * sin(n * pi * u / L), u
            )
            for n in (1, 2)
        ],
        [a, b],
    ),
}


@pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula["caption"][:30])
def test_a_formula_agrees_with_a_different_method(formula):
    (worked,) = [worked for tex, worked in WORKED.items() if tex in formula["tex"]]
    assert np.allclose(*worked(), rtol=1e-3, atol=1e-5)
    for tex in [formula["tex"], *(span.text for span in spans(formula["caption"]) if span.style == "math")]:
        check_tex(tex)


def test_every_topic_has_a_pool_and_three_to_six_formulas():
    counts = Counter(topic for formula in FORMULAS for topic in formula["topics"])
    pools = [file.parent.name.replace("_", "-") for file in BUILT_IN.glob("*/*_concepts.toml")]
    assert sorted(counts) == sorted(pools) == Bank().topics
    assert all(3 <= count <= 6 for count in counts.values()), counts


def test_the_frequency_equation_of_the_model_answers():
    (m_1, m_2), a = M[:2], chain.flexibility(K[:2])
    quadratic = [1, -(a[0, 0] * m_1 + a[1, 1] * m_2), (a[0, 0] * a[1, 1] - a[0, 1] * a[1, 0]) * m_1 * m_2]
    assert np.roots(quadratic) ** -0.5 == pytest.approx(chain.omegas(M[:2], K[:2]))


def test_the_quotient_is_the_weighted_mean_of_the_model_answer():
    shares, scaled = np.array([1, 0.3, -0.2]), MODES / sqrt(MODES**2 @ M)[:, None]
    assert chain.rayleigh(shares @ scaled) ** 2 == pytest.approx(np.average(OMEGAS**2, weights=shares**2))
