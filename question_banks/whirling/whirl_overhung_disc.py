from math import inf

from vibexam.figures import Load
from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, template, ways
from vibexam.mechanics import shafts

from .._bending import drawn
from .._sections import flywheel, named_alone

MARGIN = 0.2  # of the critical speed
SAFE, UNSAFE = "Yes: it is far enough from the critical speed", "No: it is too near the critical speed"


@template("whirl-overhung-disc", topic="whirling", title="Gyroscopic effect of an overhung disc", level=3)
def whirl_overhung_disc(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.2, 0.4, 0.02))
    section = ways.section(q, round_between(L / 14, L / 10), shapes=["solid", "hollow", "any"])
    E = q.given("E", "GPa", steps(195, 210, 5))
    m = ways.mass(q, round_between(450 * L**3, 750 * L**3))
    I = section.second_moment()
    omega_0 = q.step(
        "omega_0",
        sqrt(3 * E * I / (m * L**3)),
        "rad/s",
        "critical speed if the disc were a point mass",
        rpm="N_0",
    )
    J, size = flywheel(q, m, 0.4 * float(L), "disc")
    t = q.optional("t", "mm", round_between(0.07 * L, 0.11 * L), switch="thick")
    q.text(
        f"A {named_alone(section)} is held as a cantilever by a long bearing. At its free end, {{L}} from "
        f"the bearing's face, is the centre of a disc of mass {{m}}. {size} "
        + ("Its thickness is uniform, {t=}. " if t else "Treat the disc as thin. ")
        + "Young's modulus is {E}. Neglect damping, gravity and the mass of the shaft. At a critical speed "
        "the bent shaft whirls forward, at the speed of its own rotation."
    )
    q.figure(lambda: drawn("cantilever", L, [Load(L, m.label, "disc")], [], section, bearings=True))

    across = J / 2 + m * t**2 / 12 if t else J / 2
    J_d = q.step("J_d", across, "kg m^2", "mass moment of inertia of the disc about a diameter")
    q.note(
        r"Let the tip deflect by $y$ and tilt by $\theta$. The disc pulls outward with $F = m\omega^2 y$, "
        r"and its gyroscopic couple $M = (J - J_d)\,\omega^2\theta$ opposes the tilt."
    )
    q.show(Equation((r"EI\,y", r"\frac{FL^3}{3} - \frac{ML^2}{2}")))
    q.show(Equation((r"EI\,\theta", r"\frac{FL^2}{2} - ML")))
    gamma = q.step("gamma", (J - J_d) / (m * L**2), "", "disc effect")
    q.note(r"With $\lambda = m\omega^2 L^3/(EI)$, which is 3 for a point mass, both equations hold only if")
    q.show(Equation((r"\gamma\,\lambda^2 + (4 - 12\gamma)\,\lambda - 12", "0"), "Frequency equation"))
    root = q.step("root", shafts.overhung_root(gamma), "", "least positive root", symbol=r"\lambda")
    title = "lowest critical speed, allowing for the disc's gyroscopic couple"
    omega_c = q.step("omega_c", omega_0 * sqrt(root / 3), "rad/s", title, rpm="N_c")

    q.ask(omega_0, marks=2)
    q.ask(J_d, marks=1)
    q.ask(omega_c, marks=5)
    _backward(q, omega_0, (J + J_d) / (m * L**2))
    if q.wants("safe") or q.sets("omega"):
        _running(q, omega_c)
    q.mistake(J_d, 2 * J, "A thin disc's inertia about a diameter is half that about its axis, not twice.")
    q.mistake(omega_c, omega_0, "That leaves out the gyroscopic couple, which stiffens the shaft.")
    q.mistake(gamma, J / (m * L**2), "The couple depends on the polar less the diametral inertia.")
    q.mistake(gamma, -gamma, "In forward whirl the couple opposes the tilt, and so raises the speed.")


def _backward(q: Worksheet, omega_0: Quantity, effect: float) -> None:
    """A further part: the two speeds of backward whirl."""
    wanted = q.wants("omega_back")
    if wanted:
        q.note(r"In backward whirl the couple is $(J + J_d)\,\omega^2\theta$, and it adds to the tilt.")
    gamma = q.step("gamma_b", effect, "", "disc effect in backward whirl", show=wanted)
    middle, spread = 1 + 3 * gamma, sqrt(1 + 3 * gamma + 9 * gamma**2)
    speeds = [omega_0 * sqrt(2 / (middle + spread)), omega_0 * sqrt(2 * (middle + spread) / (3 * gamma))]
    backward = q.step("omega_back", speeds, "rad/s", "speeds of backward whirl", rpm="N_b", show=wanted)
    q.ask(
        backward,
        4,
        "The shaft can also whirl backward, as fast as it turns. Find $N_b$, the two speeds at which it "
        "does, the lower first.",
        usual=False,
    )


def _running(q: Worksheet, omega_c: Quantity) -> None:
    """A further part: whether a running speed is safe."""
    omega = q.given("omega", "rpm", round_between(0.6 * omega_c, 1.45 * omega_c))
    gap = abs(float(omega) / float(omega_c) - 1)
    q.prefer(abs(gap - MARGIN) > 0.04, "the running speed should be clearly safe, or clearly not")
    why = f"The running speed differs from the critical speed by {gap:.0%} of it."
    right, wrong = (SAFE, UNSAFE) if gap > MARGIN else (UNSAFE, SAFE)
    q.note(why)
    near = float(omega) / (1 + MARGIN), float(omega) / (1 - MARGIN)
    q.ask_choice(
        "safe",
        f"The running speed must differ from that critical speed by at least {MARGIN:.0%} of it. May the "
        "shaft run at {omega}?",
        {right: why},
        {wrong: why},
        basis=omega_c,
        spans={UNSAFE: near, SAFE: (0, near[0]) if omega > omega_c else (near[1], inf)},
    )
