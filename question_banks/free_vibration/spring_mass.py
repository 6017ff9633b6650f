import math

from vibexam.figures import Figure, Mark, Sketch, polar
from vibexam.figures.response import time_history
from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    atan2,
    cos,
    pi,
    round_between,
    sin,
    sqrt,
    steps,
    template,
    ways,
)  # fmt: skip

from ._figures import block_on_spring, hung_block

# What the block does, and which way is positive.
SETTINGS = {
    "hanging": ("hangs from a light spring of stiffness {k=}, and moves vertically", "downward"),
    "level": (
        "runs without friction on a level track, tied to a wall by a light spring of stiffness {k=}",
        "away from the wall",
    ),
    "incline": (
        "runs without friction on a slope at {slope=} to the horizontal. It is held from above by a light "
        "spring of stiffness {k=}, parallel to the slope",
        "down the slope",
    ),
}
VELOCITIES = [*steps(-0.9, -0.3, 0.05), *steps(0.3, 0.9, 0.05)]
MOTION = "X", "x", "v", "phi", "v_max", "a_max", "x_max"


@template("spring-mass", topic="free-vibration", title="A mass on a spring", level=1)
def spring_mass(q: Worksheet) -> None:
    setting = q.choice("setting", list(SETTINGS), ["incline" if q.sets("slope") else "hanging"])
    unstretched = q.choice("start", ["displaced", "unstretched"], ["displaced"]) == "unstretched"
    q.require(setting != "level" or not unstretched, "on a level track, 'start' must be 'displaced'")
    m, k = ways.mass_and_spring(
        q,
        steps(2, 40, 0.5),
        lambda m: round_between(100 * m, 500 * m),
        unit="N/m",
        without=[] if setting == "hanging" else ["delta_st"],
    )
    slope = q.given("slope", "deg", steps(20, 50, 5), symbol=r"\alpha") if setting == "incline" else None
    q.require(slope is None or slope <= pi / 2, "'slope' must be at most 90°")
    q.text("A block of mass {m=} " + SETTINGS[setting][0] + ". Neglect damping.")

    u = "u" if unstretched else "x"
    q.note(f"For a displacement ${u}$ from equilibrium, the only unbalanced force is $-k{u}$.")
    q.show(Equation((rf"m\,\ddot{{{u}}} + k\,{u}", "0"), "Equation of motion"))
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural circular frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency in hertz")
    T_n = q.step("T_n", 2 * pi / omega_n, "s", "period of the vibration", show=q.wants("T_n"))
    q.ask(omega_n)
    q.ask(f_n)
    q.ask(T_n, usual=False)
    q.mistake(omega_n, sqrt(m / k), "The stiffness goes above the line, and the mass below it.")

    sag = None
    if setting != "level":
        load = m * q.g if slope is None else m * q.g * sin(slope)
        shown = unstretched or q.wants("delta_st")
        sag = q.step("delta_st", load / k, "mm", "stretch of the spring in equilibrium", show=shown)
        q.ask(sag, usual=unstretched)
        if slope is not None and unstretched:
            q.mistake(sag, m * q.g / k, "Only the part of the weight along the slope stretches the spring.")
    _motion(q, omega_n, sag if unstretched else None, SETTINGS[setting][1])
    q.figure(lambda: _figure(setting, m.label, k.label, slope))


def _motion(q: Worksheet, omega_n: Quantity, sag: Quantity | None, positive: str) -> None:
    """From a displaced start; or, given the `sag`, from where the spring is unstretched."""
    v_0 = q.given("v_0", "m/s", VELOCITIES if sag is None else [0], allow="any")
    period = 2 * pi / float(omega_n)
    t = q.given("t", "s", round_between(0.15 * period, 0.85 * period), allow="zero")
    if sag is None:
        u_0 = q.given("x_0", "mm", steps(20, 60), allow="any")
        datum, start = "the equilibrium position", "the block is at {x_0=}"
        q.note("The initial conditions fix the two constants of the solution.")
    else:
        datum, start = "where the spring is unstretched", "the block is at $x = 0$"
        q.note(r"Equilibrium is at $x = \delta_{\mathrm{st}}$, so $u = x - \delta_{\mathrm{st}}$.")
        u_0 = q.step("u_0", -sag, "mm", "initial displacement from equilibrium")
    if any(q.wants(name, usual=True) for name in MOTION):
        moving = "with velocity {v_0=}" if v_0 else "and is released from rest"
        q.text(
            f"Its displacement $x$ is measured from {datum}, positive {positive}. "
            f"At $t = 0$ {start}, {moving}."
        )

    coordinate = "x" if sag is None else "u"
    q.show(Equation((coordinate, rf"{u_0.symbol}\cos\omega_n t + \frac{{v_0}}{{\omega_n}}\sin\omega_n t")))
    swing = v_0 / omega_n
    X = q.step("X", sqrt(u_0**2 + swing**2), "mm", "amplitude of the vibration about equilibrium")
    angle = q.step("angle", omega_n * t, "rad", "angle at that time", symbol=r"\omega_{n}\,t")
    u = u_0 * cos(angle) + swing * sin(angle)
    x = q.step("x", u if sag is None else sag + u, "mm", "displacement at that time")
    q.prefer(abs(x) >= 0.3 * X, "the displacement at 't' should not be close to zero")

    q.ask(X, 2, usual=sag is None or q.sets("v_0"))
    q.ask(x, 2, "Find $x$ at {t=}, with its sign.")
    further = [
        ("v", v_0 * cos(angle) - omega_n * u_0 * sin(angle), "m/s", "velocity at that time"),
        ("v_max", omega_n * X, "m/s", "greatest speed of the block"),
        ("a_max", omega_n**2 * X, "m/s^2", "greatest magnitude of the block's acceleration"),
        ("x_max", X if sag is None else sag + X, "mm", "greatest value of the displacement"),
        ("phi", atan2(u_0, swing), "deg", "phase angle"),
    ]
    prompts = {
        "v": "Find $v$, the velocity at {t=}, with its sign.",
        "phi": r"The displacement from equilibrium is $X\sin(\omega_n t + \phi)$, with $X$ positive. "
        r"Find $\phi$, between −180° and 180°.",
    }
    for name, value, unit, title in further:
        q.ask(q.step(name, value, unit, title, show=q.wants(name)), 1, prompts.get(name, ""), usual=False)
    q.show(lambda: _history(float(u_0), float(swing), float(omega_n), float(sag or 0), float(t)))

    if u_0 and v_0:
        q.mistake(X, abs(u_0), "The initial velocity carries the block further than where it starts.")
        q.mistake(
            X, abs(u_0) + abs(swing), "The two terms are a quarter of a cycle apart: add their squares."
        )
    if t and X:
        q.mistake(angle, angle * pi / 180, r"The angle $\omega_n t$ is in radians, not degrees.")
    if sag is not None:
        q.mistake(x, u, "That is measured from equilibrium, not from where the spring is unstretched.")


def _figure(setting: str, mass: str, spring: str, slope: Quantity | None) -> Figure:
    s = Sketch()
    if setting == "level":
        block_on_spring(s, mass, spring)
    elif slope is None:
        s.ceiling((0, 60), 50)
        s.spring((0, 60), (0, 0), spring, "right")
        hung_block(s, (0, 0), mass)
    else:
        tilt = min(50, max(15, math.degrees(slope)))

        def place(along: float, above: float) -> tuple[float, float]:
            return polar(polar((0, 0), along, -tilt), above, 90 - tilt)

        foot = place(165, 0)
        s.polygon((0, 0), foot, (0, foot[1]), fill=None)
        s.ground((foot[0] / 2, foot[1]), foot[0] + 20)
        s.wall(place(0, 17), 34, 180 - tilt)
        s.spring(place(0, 18), place(76, 18))
        s.rollers(place(94, 6), 36, angle=-tilt)
        s.block(place(94, 18), 36, 24, angle=-tilt)
        s.coordinate(place(122, 18), "$x$", -tilt)
        s.arc(foot, 36, 180 - tilt, 180, width=0.45)
        s.label((foot[0] - 18, foot[1] - 6), slope.label, "below")
        s.callout(place(38, 24), spring, ["above-right"])
        s.callout(place(94, 31), mass, ["above-right"])
    return s.figure("A block held by one spring, with its displacement x marked.")


def _history(A: float, B: float, omega: float, mean: float, t: float) -> list[Figure]:
    """Nothing, for a block that stays still."""

    def motion(time: float) -> float:
        return mean + A * math.cos(omega * time) + B * math.sin(omega * time)

    end = 4 * pi / omega
    marks = [Mark(t, motion(t), guides=True)] if t <= end else []
    return [time_history(motion, end, 2, "$x$", marks, ticks=False)] if A or B else []
