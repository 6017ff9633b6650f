from vibexam.figures import Load
from vibexam.kit import Worksheet, sqrt, steps, template
from vibexam.mechanics import beams, energy

from .._bending import drawn
from .._sections import area, named_alone
from . import _rotor


@template("whirl-heavy-shaft", topic="whirling", title="Whirl of a disc on a heavy shaft", level=3)
def whirl_heavy_shaft(q: Worksheet) -> None:
    support, L, section, E, m = rotor = _rotor.rotor(q, "simply-supported", 1.5, 4)
    rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
    e = q.given("e", "mm", steps(0.05, 0.2, 0.01))
    q.text(
        "A disc of mass {m} is keyed to the middle of a "
        + named_alone(section, "horizontal shaft")
        + ". The shaft "
        "turns at {omega} in two short bearings, {L} apart, which act as simple supports. Its Young's "
        "modulus is {E} and its density is {rho}. Neglect damping."
    )
    q.figure(lambda: drawn(support, L, [Load(L / 2, m.label, "disc")], [], section, bearings=True))
    q.text(
        r"Let $k$ be the shaft's stiffness at midspan, and $\delta$ its static deflection there under the "
        "weights of the disc and the shaft together. Treat the disc and the shaft as one equivalent mass, "
        r"$m_e = k\delta/g$, on a spring of stiffness $k$. The whole of $m_e$ whirls, and its centre of mass "
        "is {e} from the shaft's centre line."
    )

    I, k = _rotor.stiffness(q, rotor)
    w = q.step("w", rho * q.g * area(section), "N/m", "weight of the shaft per unit length")
    delta_r = q.step(
        "delta_r", m * q.g / k, "mm", "midspan deflection due to the disc's weight", symbol=r"\delta_d"
    )
    delta_s = q.step(
        "delta_s", beams.sag(support, L, E * I, w), "mm", "midspan deflection due to the shaft's weight"
    )
    delta = q.step("delta", delta_r + delta_s, "mm", "total static deflection at midspan")
    q.note(r"The critical speed is the model's natural frequency, $\omega_n$, and $k/m_e = g/\delta$.")
    omega_c = q.step("omega_c", sqrt(q.g / delta), "rad/s", "critical speed", rpm="N_c")
    shortfall = 1 - float(omega_c) / energy.shaft_fundamental(
        support, float(L), float(E * I), [float(L) / 2], [float(m)], float(w / q.g)
    )
    q.note(f"The true critical speed is higher: this model is {shortfall:.1%} low.")
    q.prefer(
        shortfall < 0.04,
        f"the disc should outweigh the shaft, as this model's critical speed is {shortfall:.0%} low here; "
        "'shaft-mass-correction' suits a light disc",
    )
    q.ask(delta, marks=2)
    q.ask(omega_c, marks=1)
    q.note(
        r"The shaft whirls about its sagging centre line, and supplies the centripetal force: "
        r"$m_e\,\omega^2\,(X \pm e) = k\,X$, where $\omega$ is the speed in rad/s. The plus sign "
        "applies below the critical speed."
    )
    F = _rotor.whirl(q, e, _rotor.speed(q, omega_c), omega_c, k, k * delta / q.g)

    q.mistake(delta, delta_r, "The shaft's own weight adds to the deflection.")
    q.mistake(delta_s, delta_s / 5, "A simply supported shaft sags by $5wL^4/(384EI)$: the 5 is missing.")
    q.mistake(F, F * delta_r / delta, "That is the disc's inertia force alone. The shaft whirls with it.")
    q.mistake(delta, delta / 9.81, "A deflection comes from the weight: multiply each mass by $g$.")
