from typing import NamedTuple

import numpy as np

from vibexam.kit import Quantity, Worksheet, cos, pi, round_between, sin, sqrt, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import free_response

from ._system import UNBOUNDED, mass_spring_and_force
from ._waves import WAVES, coefficient, waveform


class Term(NamedTuple):
    """One harmonic of the steady motion: X sin(ωt - φ), or the same with a cosine."""

    X: float
    omega: float
    phi: float


@template("periodic-forcing", topic="forced-vibration", title="Response to a periodic force", level=3)
def periodic_forcing(q: Worksheet) -> None:
    usual = ["half-cosine"] if q.sets("contact") else ["square", "sawtooth", "triangle"]
    shape, count = q.choice("shape", list(WAVES), usual), q.choice("harmonics", range(3, 13), [3])
    wave = WAVES[shape]
    m, k, F_0 = mass_spring_and_force(q)
    zeta = ways.damping_ratio(q, m, k, round_between(0.2, 0.3), allow="zero")
    tuned = sqrt(float(k) / float(m)) / (2 * pi * wave.second)  # the second term would resonate
    if q.sets("f"):
        f = q.given("f", "Hz", round_between(0.7 * tuned, 1.1 * tuned))
        repeats, rate = "at {f=}", 2 * pi * f
    else:
        tau = q.given("tau", "s", round_between(0.9 / tuned, 1.4 / tuned))
        repeats, rate = "with period {tau=}", 2 * pi / tau
    contact = q.given("contact", "", [0.3, 0.4, 0.5], symbol=r"\alpha") if shape == "half-cosine" else 1.0
    q.require(contact <= 1, "'contact' is a fraction of the period, so it cannot exceed 1")
    form = r"\sin" if wave.sine else r"\cos"
    q.text(
        "A platform of mass {m} has supports of total stiffness {k} and "
        + ("viscous damping ratio {zeta}" if zeta else "negligible damping")
        + f". A vertical force on it repeats {repeats}, and one period starts at $t = 0$. "
        f"The force {wave.words}."
    )
    q.text(
        rf"Write the force as $F_m + \sum F_n{form} n\omega t$, where $\omega$ is its fundamental circular "
        rf"frequency and $n = 1, 2, \ldots$. The steady displacement from static equilibrium, in the "
        rf"direction of the force, is then $x_m + \sum X_n{form}(n\omega t - \phi_n)$, where $X_n$ has the "
        "sign of $F_n$."
    )
    q.figure(lambda: waveform(shape, F_0.label, float(contact)))

    omega = q.step("omega", rate, "rad/s", "fundamental circular frequency")
    omega_n = q.step(
        "omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency", symbol=r"\omega_0"
    )
    whole = q.sets("t") or any(map(q.wants, ("x_max", "a_max", "x_p", "x")))
    F_m = q.step("F_m", coefficient(shape, 0, F_0, contact), "N", "mean force", show=whole or q.wants("F_m"))
    x_m = q.step("x_m", F_m / k, "mm", "mean displacement", show=whole or q.wants("x_m"))
    q.note(f"The Fourier integrals give {wave.series}. Each harmonic acts as if it were alone.")
    terms = []
    for n in range(1, count + 1):
        size, asked = coefficient(shape, n, F_0, contact), n in (1, wave.second)
        named = any(q.wants(f"{letter}_{n}") for letter in ("F", "X", "phi"))
        shown = named or (bool(size) and (asked or whole))
        F = q.step(f"F_{n}", size, "N", f"coefficient of harmonic {n} of the force", show=shown)
        r = q.step(f"r_{n}", n * omega / omega_n, "", "its frequency ratio", show=shown)
        q.require(not F or harmonic.is_bounded(r, zeta), UNBOUNDED)
        response = F / k * harmonic.magnification(r, zeta) if F else F / k
        X = q.step(f"X_{n}", response, "mm", f"coefficient of harmonic {n} of the displacement", show=shown)
        lagged = q.wants(f"phi_{n}") or (whole and bool(F))
        phi = q.step(f"phi_{n}", harmonic.phase(r, zeta), "rad", f"lag of harmonic {n}", show=lagged)
        q.ask(F, 2, f"Find $F_{{{n}}}$, with its sign.", usual=n == 1)
        q.ask(X, 2 if n == 1 else 3, f"Find $X_{{{n}}}$, with its sign.", usual=asked)
        if F:
            terms.append(Term(X, n * omega, phi))
        if F and n == 1:
            q.mistake(F, F / 2, "A Fourier coefficient is twice the mean of the product, so it needs the 2.")
        if F and n == wave.second:
            q.mistake(r, r / n, f"Harmonic {n} acts at {n} times the fundamental frequency.")
    if whole:
        q.text(f"Keep only the harmonics of the force up to $n = {count}$.")
        _sums(q, wave.sine, x_m, terms, omega, omega_n, zeta)


def _sums(
    q: Worksheet, sine: bool, x_m: Quantity, terms: list[Term], omega: float, omega_n: float, zeta: float
) -> None:
    """The results that need every harmonic: the peaks, and the motion at one time."""
    wave, slope = (sin, cos) if sine else (cos, lambda angle: -sin(angle))

    def steady(t: float) -> float:
        return x_m + sum(X * wave(w * t - phi) for X, w, phi in terms)

    period = 2 * pi / float(omega)
    if q.wants("x_max"):
        _peak(q, "x_max", "mm", "displacement", x_m, terms, sine, omega)
    if q.wants("a_max"):
        accelerations = [Term(-(w**2) * X, w, phi) for X, w, phi in terms]
        _peak(q, "a_max", "m/s^2", "acceleration", 0, accelerations, sine, omega)
    if not (q.sets("t") or q.wants("x_p") or q.wants("x")):
        return
    t = q.given("t", "s", round_between(0.2 * period, 0.45 * period), allow="zero")
    x_p = q.step("x_p", steady(t), "mm", "steady displacement at that time", formula="")
    q.ask(x_p, 3, "Find $x_p$, the steady displacement at {t=}, with its sign.", usual=False)
    q.note("From rest, a free vibration cancels the steady displacement and velocity at $t = 0$.")
    A = q.step("x_h0", -steady(0), "mm", "initial displacement of the free part", formula="", symbol="x_h(0)")
    speed = -sum(w * X * slope(-phi) for X, w, phi in terms)
    V = q.step("v_h0", speed, "mm/s", "its initial velocity", formula="", symbol=r"\dot{x}_h(0)")
    x_h = q.step("x_h", free_response(t, omega_n, zeta, A, V), "mm", "free part at that time", formula="")
    x = q.step("x", x_p + x_h, "mm", "total displacement at that time")
    q.ask(x, 4, "The force starts at $t = 0$, with the platform at rest. Find $x$ at {t=}.", usual=False)


def _peak(
    q: Worksheet, name: str, unit: str, noun: str, mean: float, terms: list[Term], sine: bool, omega: float
) -> None:
    """The greatest magnitude of a sum of harmonics."""
    q.note(f"Add the harmonics, with their lags, and search one period for the greatest {noun}.")
    shares = np.arange(3600) / 3600
    X, w, phi = np.array([list(map(float, term)) for term in terms]).T
    angles = np.outer(shares * 2 * pi / float(omega), w) - phi
    share = shares[np.argmax(abs(float(mean) + (np.sin(angles) if sine else np.cos(angles)) @ X))]
    t = q.step(f"t_{name[0]}", float(share) * 2 * pi / omega, "s", "time of that peak", formula="")
    total = mean + sum(term.X * (sin if sine else cos)(term.omega * t - term.phi) for term in terms)
    q.ask(
        q.step(name, abs(total), unit, f"greatest magnitude of the steady {noun}", formula=""), 4, usual=False
    )
