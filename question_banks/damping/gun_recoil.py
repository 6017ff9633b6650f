import math

from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    exp,
    log,
    pi,
    round_between,
    sqrt,
    steps,
    template,
    ways,
)

from ._system import critical

DAMPERS = {
    "throughout": "A viscous damper gives critical damping, during both the recoil and the return.",
    "return": "The recoil is undamped. At its end a viscous damper engages, and damps the return critically.",
}


@template("gun-recoil", topic="damping", title="Recoil of a gun barrel", level=2)
def gun_recoil(q: Worksheet) -> None:
    acts = q.choice("damper", list(DAMPERS))
    m, k = ways.mass_and_spring(
        q, steps(300, 900, 10), lambda m: round_between(100 * m, 600 * m), without=["delta_st"]
    )
    by_speed = q.sets("v_0")
    q.require(not (by_speed and q.sets("x_max")), "give 'v_0' or 'x_max', but not both")
    known = q.given("v_0", "m/s", steps(8, 25)) if by_speed else q.given("x_max", "m", steps(0.3, 0.9, 0.05))
    q.text(
        "A level gun barrel of mass {m} recoils against a spring of stiffness {k}. Firing gives the barrel "
        "a sudden velocity, from rest with the spring unstrained. "
        + ("That velocity is {v_0=}. " if by_speed else "It recoils a distance {x_max=}. ")
        + DAMPERS[acts]
    )
    q.figure(lambda: _figure(m.label, k.label))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    c_c = critical(q, m, k, "coefficient of the damper")
    wrong_rate: float
    if acts == "throughout":
        q.note(r"In the recoil $x = v_0te^{-\omega_n t}$, which is greatest when $\omega_n t = 1$.")
        lasts, rate, wrong_rate = 1 / omega_n, math.e * omega_n, omega_n
        factor, why = "e\\,", "The damper takes energy too, so the spring does not get all of it."
    else:
        q.note(r"In the recoil $x = (v_0/\omega_n)\sin\omega_n t$, which is greatest after a quarter cycle.")
        lasts, rate, wrong_rate = pi / (2 * omega_n), omega_n, math.e * omega_n
        factor, why = "", "The damper plays no part until the recoil is over."
    t_max = q.step("t_max", lasts, "s", "time that the recoil takes")
    if by_speed:
        formula = rf"\frac{{v_0}}{{{factor}\omega_n}}"
        found = x_max = q.step("x_max", known / rate, "m", "length of the recoil", formula=formula)
        q.mistake(found, known / wrong_rate, why)
    else:
        x_max, formula = known, factor + r"\omega_n x_{\mathrm{max}}"
        found = q.step("v_0", rate * x_max, "m/s", "initial speed of the recoil", formula=formula)
        q.mistake(found, wrong_rate * x_max, why)

    q.ask(c_c, 1)
    q.ask(t_max, 1)
    q.ask(found, 2)
    q.note("The return starts from rest. With $t$ measured from the end of the recoil,")
    q.show(Equation(("x", r"x_{\mathrm{max}}(1 + \omega_n t)\,e^{-\omega_n t}")))
    if q.sets("x_r") or q.wants("t_r"):
        _return_time(q, omega_n, x_max)
    else:
        t = q.given("t", "s", round_between(1.2 / omega_n, 3 / omega_n))
        x = q.step("x", x_max * (1 + omega_n * t) * exp(-omega_n * t), "m", "distance still to return")
        q.ask(x, 2, "Find $x$, the barrel's distance from its firing position {t} after the recoil ends.")
        q.mistake(x, x_max * exp(-omega_n * t), r"The factor $1 + \omega_n t$ is missing.")


def _return_time(q: Worksheet, omega_n: Quantity, x_max: Quantity) -> None:
    x_r = q.given("x_r", "mm", round_between(0.04 * x_max, 0.15 * x_max))
    q.require(x_r < 0.9 * x_max, "'x_r' must be well short of the length of the recoil")
    q.note(r"Set $x = x_r$ and $u = \omega_n t$. Repeat this step, from $u = 1$, until $u$ settles.")
    trial = 1.0
    for _ in range(60):
        trial = math.log((1 + trial) * float(x_max) / float(x_r))
    formula = r"\ln\frac{(1 + u)\,x_{\mathrm{max}}}{x_r}"
    u = q.step("u", log((1 + trial) * x_max / x_r), "", "root", formula=formula)
    t_r = q.step("t_r", u / omega_n, "s", "time to return that far")
    q.ask(
        t_r,
        3,
        "Find $t_r$, the time from the end of the recoil until the barrel is {x_r} from its firing position.",
    )
    q.mistake(u, log(x_max / x_r), r"The factor $1 + \omega_n t$ is missing.")


def _figure(mass: str, spring: str) -> Figure:
    s, width, gap = Sketch(), text_width(mass) + 16, max(80, text_width(spring) + 12)
    s.block((-35, 30), 70, 11)
    s.block((width / 2, 28), width, 44, mass)
    s.rollers((width / 2, 6), width)
    s.ground(((width + gap - 20) / 2, 0), width + gap + 20)
    s.spring((width, 42), (width + gap, 42), spring, "above")
    s.damper((width, 24), (width + gap, 24), "$c_c$", "below")
    s.wall((width + gap, 34), 68, "right")
    s.coordinate((width / 2, 58), "$x$")
    return s.figure("A gun barrel that slides back against a spring and a damper.")
