from typing import NamedTuple

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Quantity, Worksheet, round_between, steps, template, ways

from ._motion import oscillate


class Body(NamedTuple):
    name: str
    share: float  # its moment of inertia about its centre, over m r²
    inertia: str
    bulk: float  # the least believable m / r³


BODIES = {
    "disc": Body("uniform solid disc", 1 / 2, r"\tfrac{1}{2}mr^2", 2500),
    "ring": Body("thin ring with light spokes", 1, "mr^2", 900),
    "sphere": Body("uniform solid sphere", 2 / 5, r"\tfrac{2}{5}mr^2", 3000),
    "shell": Body("thin spherical shell", 2 / 3, r"\tfrac{2}{3}mr^2", 900),
}


@template(
    "rolling-body",
    topic="free-vibration",
    title="Rolling body held by a spring",
    symbols={"m": "kg", "k": "N/m", "r": "m"},
)
def rolling_body(q: Worksheet) -> None:
    kind = q.choice("body", list(BODIES))
    body = BODIES[kind]
    r = q.given("r", "mm", steps(100, 200, 5))
    m = ways.mass(q, round_between(body.bulk * r**3, 3 * body.bulk * r**3))
    k = ways.stiffness(q, round_between(80 * m, 500 * m), unit="N/m")
    if q.symbolic:
        a = q.given("a", "mm", (), multiples=(1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 1), allow="zero")
    else:
        a = q.optional("a", "mm", round_between(0.35 * r, 0.8 * r), switch="above_centre")
    q.require(a <= r, "the spring must be attached to the body, so 'a' must not exceed 'r'")
    q.text(
        "A {name} has mass {m=} and radius {r=}; its moment of inertia about its centre G is {inertia}. "
        "It rolls without slipping on a level floor, which it touches at C. A light horizontal spring of "
        "stiffness {k=} joins a wall to a light fork, which straddles the {body} and is pinned to {seat}. "
        "In equilibrium the spring is unstretched, and the axis of the pins {axis}. The oscillations are "
        "small.",
        name=body.name,
        inertia=f"${body.inertia}$",
        seat=("both sides of a spoke" if a else "both sides of its hub")
        if kind == "ring"
        else "both its sides",
        axis=f"is a distance {a.label} directly above G" if a else "passes through G",
    )
    q.figure(lambda: _figure(kind, m, r, a, k))

    q.note(r"The {body} does not slip, so it turns about C at each instant. Let it turn through $\theta$.")
    J_G = q.step("J_G", body.share * m * r**2, "kg m^2", "moment of inertia about G")
    J_C = q.step("J_C", J_G + m * r**2, "kg m^2", "moment of inertia about the point of contact")
    height, arm = (r + a, "(r + a)") if a else (r, "r")
    q.note(rf"The spring stretches by ${arm}\,\theta$. G stays at one height, so gravity does no work.")
    energy = rf"\tfrac{{1}}{{2}}J_C\,\dot{{\theta}}^2 + \tfrac{{1}}{{2}}k\,{arm}^2\,\theta^2"
    q.show(Equation((energy, r"\mathrm{constant}"), "Energy"))
    k_t = q.step("k_t", k * height**2, "N m/rad", "restoring moment about C for each radian of rotation")
    omega_n, f_n, _ = oscillate(q, J_C, k_t, r"\theta")

    q.ask(J_C)
    q.ask(omega_n, 2)
    q.ask(f_n)
    q.mistake(J_C, J_G, "That is the inertia about the centre. The body translates as well as turning.")
    if body.share != 1:
        q.mistake(J_C, m * r**2, "The body turns as well as translating, so its own inertia counts too.")
    if a:
        q.mistake(k_t, k * a**2, "Measure the spring's arm from the point of contact, not from the centre.")
    if 0 < a < r:
        q.mistake(k_t, k * r**2, "The pins are above the centre, so they move further than the centre does.")
    if q.choice("spun", [False, True], [q.sets("Omega_0") or q.wants("X") or q.wants("Theta")]):
        _spun(q, r, omega_n)


def _spun(q: Worksheet, r: Quantity, omega_n: Quantity) -> None:
    spin = q.given("Omega_0", "rad/s", steps(0.8, 2.4, 0.1), multiples=(1 / 20, 1 / 10, 1 / 8))
    q.text("It is set rolling from its equilibrium position, with an angular velocity {Omega_0=}.")
    q.note("It starts from equilibrium, so that is its greatest angular velocity.")
    Theta = q.step("Theta", spin / omega_n, "rad", "amplitude of the rotation")
    X = q.step("X", r * Theta, "mm", "amplitude of the motion of G")
    q.ask(Theta, usual=False)
    q.ask(X, 2)
    q.mistake(X, 2 * X, "That is the whole travel of G, which is twice its amplitude.")


def _figure(kind: str, m: Quantity, r: Quantity, a: Quantity, k: Quantity) -> Figure:
    s, R = Sketch(), 44
    y = max(10, R * float(a) / float(r)) if a else 0
    s.circle((0, 0), R, fill="shade")
    if kind == "ring":
        s.circle((0, 0), R - 3.5, fill="white")
        for angle in 90, 210, 330:
            s.line((0, 0), polar((0, 0), R - 3.5, angle), width=1.8, colour="grey")
    elif kind != "disc":  # a ball, seen from outside
        for radius, sweep in (R - 8, 24), (R - 12, 17), (R - 16, 10):
            s.arc((0, 0), radius, 222 - sweep, 222 + sweep, width=0.45)
    if kind == "shell":
        s.circle((0, 0), R - 3, width=0.45, dashed=True)
    s.wall((-R - 98, 8), 2 * R + 16)
    s.ground((-25, -R), 2 * R + 146)
    s.spring((-R - 98, y), (-R - 14, y), k.label)
    s.block((-R / 2 - 5, y), R + 18, 7, fill="white")  # the near arm of the fork
    s.label((-R - 14, y - 4), "fork", "below", size=8)
    s.dot((0, 0))
    s.dot((0, -R))
    s.hinge((0, y))
    s.label((0, -3), "G", "below")
    s.label((0, 5 - R), "C", "above", 1)
    for low, high, label in (-R, 0, r.label), (0, y, a.label):
        if high > low:
            s.line((6, high), (R + 17, high), width=0.45)
            s.double_arrow((R + 14, low), (R + 14, high))
            s.label((R + 14, (low + high) / 2), label, "right", 6)
    s.label((0, R), f"{kind}, {m.label}", "above", 6)
    return s.figure(f"A {BODIES[kind].name} on a level floor, tied to a wall by a horizontal spring.")
