from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Worksheet, round_between, steps, template, ways

from ._motion import oscillate

# Each body's name, and its moment of inertia about its centre over m r², as a number and as printed.
BODIES = {
    "cylinder": ("uniform solid cylinder", 1 / 2, r"$\tfrac{1}{2}mr^2$"),
    "sphere": ("uniform solid sphere", 2 / 5, r"$\tfrac{2}{5}mr^2$"),
    "tube": ("thin-walled tube", 1, "$mr^2$"),
}


@template(
    "rolling-in-trough",
    topic="free-vibration",
    title="Rolling in a trough, by the energy method",
    level=3,
    symbols={"m": "kg", "r": "m", "g": "m/s^2"},
)
def rolling_in_trough(q: Worksheet) -> None:
    kind = q.choice("body", list(BODIES))
    name, share, inertia = BODIES[kind]
    r = q.given("r", "mm", steps(50, 100, 2))
    R = q.given("R", "mm", round_between(3 * r, 6 * r), multiples=steps(3, 8))
    m = ways.mass(q, round_between(10_000 * r**3, 30_000 * r**3))
    q.require(r < R, "the body must fit in the trough, so 'r' must be less than 'R'")
    q.text(
        "A {name} has mass {m=} and radius {r=}; its moment of inertia about its centre G is {inertia}. It "
        "rolls without slipping across the bottom of a fixed trough, whose surface is a circle of radius "
        r"{R=} with centre O. The line OG makes a small angle $\theta$ with the vertical. Use the energy "
        "method.",
        name=name,
        inertia=inertia,
    )
    q.figure(lambda: _figure(kind, r.label, R.label, m.label, float(r) / float(R)))

    e = q.step("e", R - r, "mm", "radius of the path of G")
    J_G = q.step("J_G", share * m * r**2, "kg m^2", "moment of inertia about G")
    q.note(
        r"G moves at $e\dot{\theta}$, so the body spins at $e\dot{\theta}/r$. "
        r"G rises by $e(1 - \cos\theta)$."
    )
    kinetic = r"\tfrac{1}{2}m(e\dot{\theta})^2 + \tfrac{1}{2}J_G(e\dot{\theta}/r)^2"
    q.show(Equation((kinetic + r" + \tfrac{1}{2}mge\,\theta^2", r"\mathrm{constant}"), "Energy"))
    J_eq = q.step("J_eq", (m + J_G / r**2) * e**2, "kg m^2", "equivalent inertia")
    k_t = q.step("k_t", m * q.g * e, "N m/rad", "equivalent stiffness")
    q.note("The rate of change of the energy is zero.")
    omega_n, _, T = oscillate(q, J_eq, k_t, r"\theta")

    energy = r"$\tfrac{1}{2}J_{\mathrm{eq}}\dot{\theta}^2$"
    q.ask(J_eq, 2, rf"The kinetic energy is {energy}. Find $J_{{\mathrm{{eq}}}}$.")
    q.ask(omega_n, 2)
    q.ask(T)
    q.mistake(J_eq, m * e**2, "The body spins as it rolls, and that takes kinetic energy too.")
    q.mistake(J_eq, m * e**2 + J_G, "The body spins faster than the line OG turns.")
    q.mistake(e, R, "The centre of the body moves on a circle of radius $R - r$, not $R$.")


def _figure(kind: str, small: str, large: str, mass: str, ratio: float) -> Figure:
    s, R = Sketch(), 100
    r = R * min(0.4, max(0.16, ratio))
    G = polar((0, 0), R - r, -64)
    s.polygon(*(polar((0, 0), R, a) for a in range(-140, -39, 4)), (77, -R - 6), (-77, -R - 6), fill="grey")
    s.circle(G, r, fill="shade")
    if kind == "tube":
        s.circle(G, r - 2, fill="white")
    s.centre_line((0, 0), (0, -R))
    s.line((0, 0), G, width=0.45)
    s.curved_arrow((0, 0), 40, -90, -64)
    s.label(polar((0, 0), 31, -77), r"$\theta$")
    s.arrow((0, 0), polar((0, 0), R, -128), large, "above-left", label_at="middle", width=0.6)
    for point, letter, side in ((0, 0), "O", 90), (G, "G", 270):
        s.dot(point)
        s.label(point, letter, side)
    s.callout(polar(G, r, 60), f"{mass}\n{small}", ["above-right"])
    return s.figure(f"A {BODIES[kind][0]} in a circular trough, a little to one side of the bottom.")
