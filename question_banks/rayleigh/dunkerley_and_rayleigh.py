from vibexam.kit import Worksheet, sqrt, template
from vibexam.mechanics import beams

from . import _shaft
from ._comparison import compare

TASK = (
    "Estimate the fundamental frequency of transverse vibration twice: by Dunkerley's method, and by "
    "Rayleigh's, taking the static deflection curve as the mode."
)
SHARES = [0.15, 0.2, 0.25, 0.75, 0.8, 0.85]  # discs far apart keep the two estimates apart


@template(
    "dunkerley-and-rayleigh",
    topic="rayleigh",
    title="Two estimates for one shaft",
    level=3,
    symbols=_shaft.SYMBOLS,
)
def dunkerley_and_rayleigh(q: Worksheet) -> None:
    support: beams.Support = q.choice("support", beams.SUPPORTS, usual=["simply-supported"])
    n = q.count("n", [2], least=2, x=0, m=0, W=0)
    m, a = shaft = _shaft.shaft(q, support, n, SHARES, TASK)

    q.heading("Dunkerley's method")
    q.note(r"Alone, disc $i$ would have $1/\omega_i^2 = a_{ii}\,m_i$. Dunkerley's equation adds these.")
    alone = [a[i][i] * mass for i, mass in enumerate(m)]
    omega_D = q.step("omega_D", 1 / sqrt(sum(alone)), "rad/s", "estimate by Dunkerley's method")
    q.heading("Rayleigh's method")
    _, omega_R = _shaft.rayleigh(q, shaft, "omega_R", "estimate by Rayleigh's method")
    q.heading("The true value")
    q.note(
        r"Dunkerley's sum equals $1/\omega^2$ added over all the modes, so his estimate is low. No assumed "
        "shape is softer than the first mode, so Rayleigh's is never low."
    )
    exact = q.step("omega_1", shaft.fundamental, "rad/s", "exact fundamental frequency", show=False)
    if not q.symbolic:  # the symbolic form has too few variants to lose any
        q.prefer(omega_R > 1.0003 * exact, "Rayleigh's estimate should be visibly above the exact value")
    compare(q, {"Dunkerley": (omega_D, exact), "Rayleigh": (omega_R, exact)})

    q.ask(omega_D, marks=3)
    q.ask(omega_R, marks=4)
    q.ask_choice(
        "bounds",
        "What can be said of the true fundamental frequency of this model?",
        {
            "It is at least Dunkerley's estimate, and at most Rayleigh's": "Dunkerley's is a lower bound, "
            "and Rayleigh's an upper bound."
        },
        {
            "It is below both estimates, as both are upper bounds": "Dunkerley's is a lower bound.",
            "It is above both estimates, as both are lower bounds": "Rayleigh's is an upper bound.",
            "It may lie on either side of each estimate, depending on the masses": "Both bounds hold for "
            "any masses.",
        },
    )
    q.mistake(omega_D, omega_R, "That is Rayleigh's estimate. Dunkerley's takes each disc alone.")
    q.mistake(
        omega_D, sum(1 / sqrt(each) for each in alone), r"Add the values of $1/\omega^2$, not of $\omega$."
    )
