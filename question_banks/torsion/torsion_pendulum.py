from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, steps, template, ways

LOADING = {
    "added": "A gear wheel is then clamped on top of the disc, on the same axis.",
    "swapped": "A gear wheel is then hung level, by its centre, in place of the disc.",
}


@template("torsion-pendulum", topic="torsion", title="Measuring an inertia with a torsion pendulum")
def torsion_pendulum(q: Worksheet) -> None:
    loading = q.choice("loading", list(LOADING))
    added = loading == "added"
    m = ways.mass(q, steps(2, 6, 0.1))
    D = q.given("D", "mm", steps(160, 280, 10))
    N = q.given("N", "", [10, 20, 25])
    t_0 = q.given("t_0", "s", round_between(1.2 * N, 2.4 * N))
    t_1 = q.given("t_1", "s", round_between(1.3 * t_0, 1.9 * t_0))
    q.require(t_1 > t_0 or not added, "adding inertia must lengthen the time, so 't_1' must exceed 't_0'")
    q.text(
        "A uniform solid disc of mass {m=} and diameter {D=} hangs level from a wire fixed to its centre. "
        "Twisted and released, it makes {N=} complete oscillations in {t_0=}. "
        + LOADING[loading]
        + " The same number of oscillations now takes {t_1=}. Neglect damping and the wire's inertia, and "
        "take its torsional stiffness to be constant."
    )
    q.figure(lambda: _trials(added, m, D))

    J_0 = q.step("J_0", m * D**2 / 8, "kg m^2", "mass moment of inertia of the disc about its axis")
    q.note(r"An inertia $J$ on the wire obeys $J\ddot{\theta} + k_t\theta = 0$, which gives its period.")
    q.show(Equation((r"\tau", r"2\pi\sqrt{\frac{J}{k_t}}")))
    tau_0 = q.step("tau_0", t_0 / N, "s", "period of the disc")
    k_t = q.step("k_t", J_0 * (2 * pi / tau_0) ** 2, "N m/rad", "torsional stiffness of the wire")
    tau_1 = q.step("tau_1", t_1 / N, "s", "period in the second trial")
    if added:
        q.note("The second period gives the inertia of disc and wheel together, so take away the disc's.")
    whole = k_t * (tau_1 / (2 * pi)) ** 2
    title = "mass moment of inertia of the gear wheel about its axis"
    J_w = q.step("J_w", whole - J_0 if added else whole, "kg m^2", title)

    q.ask(J_0, marks=1)
    q.ask(k_t, marks=2)
    q.ask(J_w, marks=3)
    q.mistake(J_0, 4 * J_0, r"That uses the diameter for the radius in $mr^2/2$.")
    q.mistake(J_0, 2 * J_0, "That is the inertia of a thin ring. A solid disc has half as much.")
    q.mistake(k_t, J_0 / tau_0**2, r"The frequency in $k_t = J\omega^2$ must be in rad/s, not Hz.")
    q.mistake(J_w, J_0 * (t_1 / t_0 - added), "Inertia goes as the square of the period.")
    if added:
        q.mistake(J_w, whole, "That is the inertia of the disc and the wheel together.")


def _trials(added: bool, m: Quantity, D: Quantity) -> Figure:
    s = Sketch()
    for x in 0, 170:
        s.ceiling((x, 62), 44)
        s.line((x, 62), (x, 0))
    s.label((0, 36), "wire", "right")
    s.disc((0, 0), 80, m.label, "left", thickness=6, angle=90)
    s.dimension((-40, -3), (40, -3), D.label, "below", 14)
    if added:
        s.disc((170, 0), 80, "disc", "right", thickness=6, angle=90)
    s.block((170, 9 * added), 66, 12, fill="white")
    for x in range(143, 200, 6):  # the teeth
        s.line((x, 9 * added - 6), (x, 9 * added + 6), width=0.4)
    s.label((203, 13 * added), "gear wheel", "right")
    second = "on top of the disc" if added else "in place of the disc"
    return s.figure(f"Two trials: a disc hung level from a wire, and then a gear wheel {second}.")
