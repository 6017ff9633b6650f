from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Quantity, Worksheet, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from ._seismic import instrument
from ._system import damping_ratio


@template("instrument-range", topic="isolation", title="The usable range of an instrument", level=3)
def instrument_range(q: Worksheet) -> None:
    vibrometer = q.choice("instrument", ["vibrometer", "accelerometer"]) == "vibrometer"
    f_n = ways.natural_frequency(q, steps(2, 8, 0.25) if vibrometer else steps(200, 900, 20), "f_n")
    zeta = damping_ratio(q, [*steps(0.1, 0.4, 0.02), *steps(0.7, 0.76, 0.02)], "zero")
    count = q.count("limits", [1], error=0)
    errors = q.givens("error", "%", steps(6, 12), count, symbol=r"\varepsilon") if count > 1 else []
    errors = errors or [q.given("error", "%", steps(6, 12), symbol=r"\varepsilon")]
    q.require(max(errors) < 1, "'error' must be less than 100 %")
    name, reading, beyond = (
        ("A vibrometer", "the amplitude $Z$ as that of the case's displacement", "above")
        if vibrometer
        else ("An accelerometer", r"$\omega_n^2 Z$ as the amplitude of the case's acceleration", "below")
    )
    q.text(
        f"{name} has an undamped natural frequency of {{f_n}} and "
        + ("a viscous damping ratio of {zeta}" if zeta else "negligible damping")
        + f". Its mass moves relative to its case with an amplitude $Z$, and it reports {reading}. The "
        "report must not be too high or too low by more than "
        + (
            "a set fraction of the true value. Consider in turn {error=}."
            if count > 1
            else "{error} of the true value."
        )
    )
    q.figure(lambda: instrument("$m$", "$k$", "$c$" if zeta else ""))

    meaning = "(f_n/f)^2" if vibrometer else "(f/f_n)^2"
    q.note(
        r"Let $R$ be the report divided by the true value, and $\varepsilon$ the error allowed. "
        f"With $u = {meaning}$, $R$ starts from 1 at $u = 0$."
    )
    q.show(Equation(("1/R^2", r"(1 - u)^2 + 4\zeta^2 u", "u^2 - 2bu + 1")))
    b = q.step("b", 1 - 2 * zeta**2, "", "coefficient in the quadratic")
    ratios = [
        _ratio(q, f"_{i}" if count > 1 else "", b, each, vibrometer) for i, each in enumerate(errors, 1)
    ]
    limits = [ratio * f_n for ratio in ratios]
    title = f"{'lowest' if vibrometer else 'highest'} usable frequency"
    f_limit = q.step("f_limit", limits if count > 1 else limits[0], "Hz", title)
    gain = harmonic.relative_amplitude if vibrometer else harmonic.magnification
    q.show(lambda: response_curve(gain, ratios[0], zeta, "$R$", point="limit"))

    each = " for each error, in order" if count > 1 else ""
    q.ask(
        f_limit,
        5,
        rf"Find $f_{{\mathrm{{limit}}}}$, the {title}{each}: the error is within the "
        rf"limit at every frequency {beyond} it.",
    )


def _ratio(q: Worksheet, suffix: str, b: Quantity, error: Quantity, vibrometer: bool) -> Quantity:
    """f/f_n where the report first leaves the band of error, coming from where it is exact."""
    overshoots = b > 0 and (1 - float(b) ** 2) * (1 + float(error)) ** 2 < 1
    if overshoots:
        q.note(
            r"The peak of $R$, $1/\sqrt{1 - b^2}$, is over the limit. So $R$ leaves the band on its way up."
        )
    else:
        q.note("$R$ never rises to the upper limit, so it leaves the band on its way down.")
    R = q.step(f"R{suffix}", 1 + error if overshoots else 1 - error, "", "ratio at the limit")
    root = sqrt(b**2 - 1 + 1 / R**2)
    u = q.step(f"u{suffix}", b - root if overshoots else b + root, "", "least positive root")
    r = q.step(f"r{suffix}", 1 / sqrt(u) if vibrometer else sqrt(u), "", "frequency ratio at the limit")
    q.mistake(r, r**2, "The quadratic gives the square of the frequency ratio.")
    if overshoots:
        q.mistake(u, b + root, "That root is on the other side of the peak, where the error is too great.")
    if b < 0.85:
        q.mistake(u, error / (1 + error), "That neglects the damping.")
    return r
