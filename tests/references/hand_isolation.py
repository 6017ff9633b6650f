"""A force-transmissibility question worked as on paper, to three figures, without the worksheet."""

from math import pi, sqrt


def transmissibility(given, chance):
    """The answers in SI. `chance`, a `random.Random`, picks the student's route and habits."""
    habit = chance.choice([0, 0.5, 1])

    def written(value):
        return float(f"{value:.3g}")

    def jotted(value):
        """Working within a line, which some students keep in the calculator."""
        return written(value) if chance.random() < habit else value

    m, k, zeta, F_0 = (given[name] for name in ("m", "k", "zeta", "F_0"))
    rpm = given["omega"] * 60 / (2 * pi)
    omega = written(2 * pi * rpm / 60)
    omega_n = written(sqrt(jotted(k / m)))
    if chance.random() < 0.75:  # by the frequency ratio
        r = written(omega / omega_n)
        damper = jotted(jotted(2 * zeta * r) ** 2)
        top = jotted(1 + damper)
        bottom = jotted(jotted(jotted(1 - jotted(r**2)) ** 2) + damper)
    else:  # by the forces for a unit amplitude
        c = written(2 * zeta * m * omega_n)
        damper = jotted(jotted(c * omega) ** 2)
        top = jotted(jotted(k**2) + damper)
        bottom = jotted(jotted(jotted(k - jotted(m * omega**2)) ** 2) + damper)
    if chance.random() < 0.5:
        TR = written(jotted(sqrt(top)) / jotted(sqrt(bottom)))
    else:
        TR = written(sqrt(jotted(top / bottom)))
    return {"omega_n": omega_n, "TR": TR, "F_T": written(TR * F_0)}
