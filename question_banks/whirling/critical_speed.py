from vibexam.figures import Figure, Load, Section, beam
from vibexam.kit import Quantity, Worksheet, round_between, sqrt, steps, template, ways


@template("critical-speed", topic="whirling", title="Critical speed from static deflection", level=1)
def critical_speed(q: Worksheet) -> None:
    delta = ways.static_deflection(q, steps(0.1, 0.9, 0.01), "delta", without=["omega_n", "f_n", "T_n"])
    d = q.given("d", "mm", steps(20, 60, 2))
    q.text(
        "A rotor is carried midway between two short bearings on a solid horizontal shaft of diameter {d}. "
        "At rest, the rotor's weight deflects the middle of the shaft by {delta}. Neglect the shaft's mass."
    )
    q.figure(lambda: _figure(d))

    q.note(
        r"A shaft whirls when it turns at its natural frequency of transverse vibration. Its stiffness is "
        r"$k = mg/\delta$, so $k/m = g/\delta$."
    )
    omega_c = q.step("omega_c", sqrt(q.g / delta), "rad/s", "critical speed", rpm="N_c")
    omega_new = q.given("omega_new", "rpm", round_between(1.3 * omega_c, 2 * omega_c))
    q.note(
        r"The stiffness goes as $I$, and so as $d^4$. The critical speed goes as $\sqrt{k}$, and so as $d^2$."
    )
    d_new = q.step("d_new", d * sqrt(omega_new / omega_c), "mm", "diameter for the new critical speed")

    q.ask(omega_c, marks=2)
    q.ask(
        d_new,
        2,
        "The critical speed is to become {omega_new}, with the same rotor, span and material. Find "
        r"$d_{\mathrm{new}}$, the diameter that the shaft then needs.",
    )
    q.mistake(delta, 1000 * delta, r"The deflection must be in metres in $\sqrt{g/\delta}$.")
    q.mistake(d_new, d * omega_new / omega_c, "The critical speed goes as $d^2$, not as $d$.")
    q.mistake(
        d_new, d * (omega_new / omega_c) ** 0.25, "The stiffness goes as $d^4$, but the speed as $d^2$."
    )


def _figure(d: Quantity) -> Figure:
    return beam(
        "simply-supported", 1, [Load(0.5, "rotor", "disc")], bearings=True, section=Section("solid", d.label)
    )
