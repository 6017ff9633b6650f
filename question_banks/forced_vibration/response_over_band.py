from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Quantity, Worksheet, pi, piecewise, round_between, sqrt, template, ways
from vibexam.mechanics import harmonic

from ._system import FORCE, UNBOUNDED, mass_spring_and_force

# Where each end of the band lies, as a frequency ratio.
BANDS = {
    "below": ((0.3, 0.45), (0.65, 0.78)),
    "across": ((0.55, 0.75), (1.35, 1.8)),
    "above": ((1.3, 1.5), (2, 2.8)),
}
_NO_PEAK = 1e-30  # with heavy damping, the displacement is greatest at a frequency of all but zero


@template(
    "response-over-band",
    topic="forced-vibration",
    title="The greatest response over a band of speeds",
    level=3,
)
def response_over_band(q: Worksheet) -> None:
    band = BANDS[q.choice("band", list(BANDS))]
    m, k, F_0 = mass_spring_and_force(q)
    zeta = ways.damping_ratio(q, m, k, round_between(0.08, 0.2), allow="zero")
    natural = sqrt(float(k) / float(m)) / (2 * pi)
    f_1, f_2 = (
        q.given(f"f_{i}", "Hz", round_between(low * natural, high * natural))
        for i, (low, high) in enumerate(band, 1)
    )
    q.require(f_1 < f_2, "'f_2' must be greater than 'f_1'")
    q.text(
        "A platform of mass {m} has supports of total stiffness {k} and "
        + ("viscous damping ratio {zeta}" if zeta else "negligible damping")
        + ". A machine applies a vertical harmonic force of constant amplitude {F_0=} to it, and may run "
        "steadily at any frequency from {f_1=} to {f_2=}."
        + (" Do not assume that the damping is light." if zeta else "")
    )
    q.figure(lambda: oscillator(m.label, k.label, zeta.label if zeta else "", force=FORCE))

    f_n = q.step("f_n", sqrt(k / m) / (2 * pi), "Hz", "undamped natural frequency")
    ends = [
        q.step("r_1", f_1 / f_n, "", "frequency ratio at the bottom of the band"),
        q.step("r_2", f_2 / f_n, "", "frequency ratio at the top of the band"),
    ]
    q.require(zeta > 0 or not ends[0] - 1e-6 <= 1 <= ends[1] + 1e-6, UNBOUNDED)
    square = 1 - 2 * zeta**2
    any_peak = sqrt(piecewise(square, _NO_PEAK, _NO_PEAK, square))
    peak = sqrt(square) if square > _NO_PEAK else any_peak
    r_X = _worst(q, "r_X", "displacement", peak, any_peak, ends)
    X_max = q.step("X_max", F_0 / k * harmonic.magnification(r_X, zeta), "mm", "greatest amplitude")
    q.show(
        lambda: response_curve(harmonic.magnification, r_X, zeta, "$kX/F_0$", point="greatest in the band")
    )
    r_a = _worst(q, "r_a", "acceleration", 1 / peak, 1 / any_peak, ends)
    a_max = q.step(
        "a_max", F_0 / m * harmonic.relative_amplitude(r_a, zeta), "m/s^2", "greatest acceleration"
    )
    X_a = X_max if r_a == r_X else F_0 / k * harmonic.magnification(r_a, zeta)
    f_a = f_1 if r_a == ends[0] else f_2 if r_a == ends[1] else r_a * f_n
    q.route(a_max, (2 * pi * f_a) ** 2 * X_a)

    q.ask(f_n)
    q.ask(X_max, 3, r"Find $X_{\mathrm{max}}$, the greatest steady displacement amplitude in the band.")
    q.ask(a_max, 2, r"Find $a_{\mathrm{max}}$, the greatest steady acceleration amplitude in the band.")
    for end, place in zip(ends, ("bottom", "top"), strict=True):
        if abs(end - r_X) > 0.1:
            q.mistake(r_X, end, f"The amplitude is not greatest at the {place} of the band.")
    if zeta and not ends[0] - 0.1 < 1 < ends[1] + 0.1:
        q.mistake(r_X, 1, "Resonance lies outside the band, so it is never reached.")
    q.mistake(a_max, a_max / (2 * pi) ** 2, r"In $a = \omega^2 X$ the frequency must be in rad/s, not Hz.")


def _worst(
    q: Worksheet, name: str, motion: str, peak: float, any_peak: float, ends: list[Quantity]
) -> Quantity:
    """The frequency ratio in the band that is nearest to the peak of a response curve.

    `any_peak` is the same peak, by a formula that holds whatever damping a student has taken.
    """
    r: float
    if peak <= ends[0]:
        r, why = ends[0], "falls throughout the band, so it is greatest at the bottom"
    elif peak >= ends[1]:
        r, why = ends[1], "rises throughout the band, so it is greatest at the top"
    else:
        r, why = peak, "has its resonant peak within the band"
    q.note(f"The {motion} {why}.")
    nearest = piecewise(any_peak, ends[0], ends[0], piecewise(any_peak, ends[1], any_peak, ends[1]))
    return q.step(name, r, "", f"frequency ratio for the greatest {motion}", exact=nearest)
