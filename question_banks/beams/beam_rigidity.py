from vibexam.figures import Load, beam
from vibexam.kit import Worksheet, pi, steps, template, ways
from vibexam.mechanics import beams

from .._bending import HELD, SOFTEST_POINT, mistaken


@template("beam-rigidity", topic="beams", title="Flexural rigidity from a vibration test", level=1)
def beam_rigidity(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    tip = support == "cantilever"
    L = q.given("L", "m", steps(0.3, 0.8, 0.05) if tip else steps(0.8, 1.6, 0.05))
    m = ways.mass(q, steps(20, 80, 2))
    f_n = ways.natural_frequency(q, steps(8, 30, 0.5), "f_n", without=["k"])
    q.text(
        "A uniform beam of length {L} is {held}. It carries a point mass of {m} at {place}. When struck, "
        "it vibrates transversely at {f_n}. Neglect damping and the mass of the beam.",
        held=HELD[support],
        place=SOFTEST_POINT[support],
    )
    x = beams.softest_point(support, L)
    q.figure(
        lambda: beam(
            support, L, [Load(x, m.label)], ([(0.0, x, "$L/2$")] if not tip else []) + [(0, L, L.label)]
        )
    )

    omega_n = q.step("omega_n", 2 * pi * f_n, "rad/s", "natural frequency")
    k = q.step("k", m * omega_n**2, "kN/m", "stiffness of the beam at the mass")
    factor = beams.STIFFNESS_FACTOR[support]
    q.note(f"A force $F$ at the mass deflects it by $FL^3/({factor}EI)$, so $k = {factor}EI/L^3$.")
    EI = q.step("EI", k * L**3 / factor, "kN m^2", "flexural rigidity")

    q.ask(k, marks=2)
    q.ask(EI, marks=2)
    q.mistake(omega_n, f_n, r"The frequency must be in rad/s, not Hz, in $k = m\omega_n^2$.")
    q.mistake(k, k * 9.81, r"Use the mass, not the weight, in $k = m\omega_n^2$.")
    other, why = mistaken(support)
    q.mistake(EI, k * L**3 / beams.STIFFNESS_FACTOR[other], why)
