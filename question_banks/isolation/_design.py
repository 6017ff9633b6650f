"""The steps that every design of an isolator goes through."""

from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Quantity, Worksheet, sqrt, steps
from vibexam.mechanics import harmonic

from .._further import further


def mounts(q: Worksheet, damped: list[bool]) -> tuple[Quantity, str]:
    """The damping ratio of the mounts to be chosen, and their words. `damped` lists the usual cases."""
    present = q.choice("damped", [False, True], [True] if q.sets("zeta") else damped)
    zeta = q.given("zeta", "", steps(0.1, 0.25, 0.01) if present else [0], allow="zero")
    q.require(present or not zeta, "'damped' is false, so give no damping")
    return zeta, "mounts of viscous damping ratio {zeta=}" if zeta else "springs of negligible damping"


def least_ratio(q: Worksheet, TR: Quantity, zeta: Quantity) -> Quantity:
    """The step `r`, above which the transmissibility is less than TR."""
    q.require(TR < 1, "the limit must be less than what there would be with no isolator")
    title = "least ratio of the forcing frequency to the natural frequency"
    undamped = sqrt(1 + 1 / TR)
    if zeta:
        q.note(
            "Squaring the formula for the transmissibility gives a quadratic in $r^2$, "
            "with one positive root."
        )
        q.show(Equation((r"r^4 - 2(1 + 2\zeta^2 p)\,r^2 - p", "0")))
        p = q.step("p", 1 / TR**2 - 1, "", "constant of the quadratic")
        b = q.step("b", 1 + 2 * zeta**2 * p, "", "half the sum of its roots")
        r = q.step("r", sqrt(b + sqrt(b**2 + p)), "", title)
    else:
        q.note(r"Springs isolate only above $r = \sqrt{2}$, where $\mathrm{TR} = 1/(r^2 - 1)$.")
        r = q.step("r", undamped, "", title)
    q.show(lambda: response_curve(harmonic.transmissibility, r, zeta, "TR", log_y=True))
    if r > 1.04 * undamped:
        q.mistake(r, undamped, "That neglects the damping, which adds to what gets through.")
    if TR > 0.07 and not zeta:
        q.mistake(r, sqrt(1 / TR), r"The transmissibility is $1/(r^2 - 1)$, not $1/r^2$.")
    return r


def shared_among_springs(q: Worksheet, k: Quantity) -> None:
    """If the exam gives `n_springs`, it can ask for `k_each`."""
    if q.sets("n_springs") or q.wants("k_each"):
        n = q.given("n_springs", "", [4, 6], symbol="n")
        q.require(float(n).is_integer(), "'n_springs' must be a whole number")
        q.text("The load is shared by {n_springs} equal springs in parallel.")
        further(q, [("k_each", k / n, "kN/m", "greatest stiffness that each spring may have")])
