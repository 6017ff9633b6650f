from vibexam.kit import Worksheet, pi, template
from vibexam.mechanics import beams

from . import _shaft
from ._comparison import compare

TASK = "Use Rayleigh's method for the transverse vibration, taking the static deflection curve as the mode."


@template(
    "rayleigh-shaft", topic="rayleigh", title="Rayleigh's method for a loaded shaft", symbols=_shaft.SYMBOLS
)
def rayleigh_shaft(q: Worksheet) -> None:
    support: beams.Support = q.choice("support", beams.SUPPORTS, usual=["simply-supported", "cantilever"])
    n = q.count("n", [2, 3], x=0, m=0, W=0)
    shares = (
        [0.4, 0.5, 0.6, 0.75, 0.8, 1] if support == "cantilever" else [0.2, 0.25, 0.4, 0.5, 0.6, 0.75, 0.8]
    )
    if n > len(shares):
        shares = [(i + 1) / 16 for i in range(15)]
    shaft = _shaft.shaft(q, support, n, shares, TASK)

    y, omega_n = _shaft.rayleigh(q, shaft, "omega_n", "fundamental natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "fundamental frequency in hertz", show=not q.symbolic)
    q.note(
        "Rayleigh's estimate is an upper bound. It is close, as the static curve resembles the first mode."
    )
    compare(q, {"Fundamental": (omega_n, shaft.fundamental)})

    wanted = "$y/g$, where $y$ is" if q.symbolic else "$y$,"
    q.ask(y, 4, f"Find {wanted} the downward static deflection at each disc under all the weights together.")
    q.ask(omega_n, marks=3)
    if not q.symbolic:
        q.ask(f_n, marks=1)
