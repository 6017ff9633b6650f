from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, cos, pi, round_between, steps, template, ways

from ._figures import block_width, hung_block
from ._motion import oscillate
from ._wheels import WORDS, pinned_kind, wheel


@template("counterweight-pulley", topic="free-vibration", title="Two blocks over a pulley, with a spring")
def counterweight_pulley(q: Worksheet) -> None:
    kind = q.choice("pulley", ["light", *WORDS], pinned_kind(q) or ["light"])
    m_1 = ways.mass(q, steps(3, 12, 0.5), "m_1")
    m_2 = ways.mass(q, round_between(1.6 * m_1, 3.5 * m_1), "m_2")
    k = ways.stiffness(q, round_between(70 * m_2, 200 * m_2), unit="N/m")
    q.require(m_2 > m_1, "the free block must be the heavier, so 'm_2' must exceed 'm_1'")
    total, labels = m_1 + m_2, ""
    if kind != "light":
        r = q.given("r", "mm", steps(120, 250, 10))
        pulley = wheel(q, kind, r, m_2, 2 * m_2)
        total, labels = total + pulley.J / r**2, f"{pulley.label}\n{r.label}"
    q.text(
        f"A pulley {WORDS.get(kind, 'of negligible mass')}{'' if kind == 'light' else '. It'} turns freely "
        "on a fixed axle. A light rope passes over it, and neither stretches nor slips. One end carries "
        "block A, of mass {m_1=}, which a spring of stiffness {k=} ties to the floor. The other carries "
        "block B, of mass {m_2=}. They are released from rest at $t = 0$, with the spring unstretched. "
        "Let $x$ be the distance that B has fallen by the time $t$."
    )
    q.figure(lambda: _figure(m_1.label, m_2.label, k.label, labels))

    q.note("Both blocks move at one speed. The difference of their weights drives them against the spring.")
    q.show(Equation((r"m_{\mathrm{eq}}\,\ddot{x} + k\,x", r"(m_2 - m_1)\,g")))
    m_eq = q.step("m_eq", total, "kg", "equivalent mass")
    q.note("Measure $u$ from equilibrium, where the spring balances that difference.")
    omega_n, _, T = oscillate(q, m_eq, k, "u")
    q.note("They start from rest, so the amplitude is the distance from the start to equilibrium.")
    X = q.step("X", (m_2 - m_1) * q.g / k, "mm", "amplitude of the vibration")
    t = q.given("t", "s", round_between(0.17 * T, 0.4 * T), allow="zero")
    angle = q.step("angle", omega_n * t, "rad", "angle at that time", symbol=r"\omega_{n}\,t")
    x = q.step("x", X * (1 - cos(angle)), "mm", "distance fallen at that time")

    q.ask(omega_n, 2)
    q.ask(X)
    q.ask(x, 2, "Find $x$ at {t=}.")
    q.mistake(m_eq, m_eq - 2 * m_1, "The weights oppose each other, but the inertias add.")
    q.mistake(X, 2 * X, "That is the whole travel, which is twice the amplitude.")
    q.mistake(X, m_2 * q.g / k, "The weight of A helps the spring to hold B up.")
    if t:
        q.mistake(angle, angle * pi / 180, r"The angle $\omega_n t$ is in radians, not degrees.")


def _figure(first: str, second: str, spring: str, pulley: str) -> Figure:
    s, R = Sketch(), max(26, (block_width(first) + block_width(second)) / 4 + 3)
    s.circle((0, 0), R, fill="shade" if pulley else "white")
    s.arc((0, 0), R, 0, 180, width=1.3)
    for x in -R, R:
        s.line((x, 0), (x, -R - 14), width=1.3)
    s.pin_support((0, 0))
    s.label((R, 6), pulley, "right", 6)
    s.block((-R, -R - 27), block_width(first), 26, first)
    s.spring((-R, -R - 40), (-R, -R - 86), spring, "right")
    s.ground((-R, -R - 86), 40)
    hung_block(s, (R, -R - 14), second)
    s.label((-R, -R - 14), "A", "above-left", 5)
    s.label((R, -R - 14), "B", "above-right", 5)
    return s.figure("A rope over a pulley joins blocks A and B. A spring ties A to the floor.")
