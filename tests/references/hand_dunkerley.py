"""Dunkerley's method as a student works it on a calculator. It shares no code with the worksheet."""

from math import pi, sqrt

# The greatest sag under a uniform load is the first number times w L^4 / EI; the second divides it.
SELF_WEIGHT = {
    "simply-supported": (5 / 384, 1.27),
    "cantilever": (1 / 8, 1.55),
    "fixed-fixed": (1 / 384, 1.3),
}


def written(value):
    return float(f"{value:.3g}")


def dunkerley_shaft(given, chance):
    """The results by name, in SI, each written down to three figures. `chance` is a `random.Random`."""
    support, L, d, d_i, E, rho = (given[name] for name in ("support", "L", "d", "d_i", "E", "rho"))
    g, habit = chance.choice([9.8, 9.81]), chance.choice([0, 0.5, 1])

    def jotted(value):
        """Working that some students write down, and others leave in the calculator."""
        return written(value) if chance.random() < habit else value

    I = written(pi / 64 * jotted(jotted(d**4) - jotted(d_i**4)))
    EI = jotted(E * I)
    delta = []
    for a, m in zip(given["x"], given["m"], strict=True):
        W, b = jotted(m * g), L - a
        if support == "cantilever":
            top, bottom = W * jotted(a**3), 3 * EI
        elif support == "simply-supported":
            top, bottom = W * jotted(a**2) * jotted(b**2), 3 * EI * L
        else:
            top, bottom = W * jotted(a**3) * jotted(b**3), 3 * EI * jotted(L**3)
        delta.append(written(jotted(top) / jotted(bottom)))
    found, total = {"I": I, "delta": delta}, sum(delta)
    if rho:
        factor, divisor = SELF_WEIGHT[support]
        w = written(jotted(rho * jotted(pi / 4 * (d**2 - d_i**2))) * g)
        found["delta_s"] = written(factor * w * jotted(L**4) / EI)
        total += jotted(found["delta_s"] / divisor)
    total = jotted(total)
    if chance.random() < 0.5:
        found["f_n"] = written(0.4985 / jotted(sqrt(total)))
        found["omega_n"] = written(2 * pi * found["f_n"])
    else:
        found["omega_n"] = written(sqrt(jotted(g / total)))
        found["f_n"] = written(found["omega_n"] / (2 * pi))
    return found
