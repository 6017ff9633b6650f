from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Quantity, Worksheet, atan2, sqrt, steps, template

from ._motion import frequencies

SETTINGS = {
    "upward": "a lift that has a constant upward acceleration",
    "downward": "a lift that has a constant downward acceleration",
    "horizontal": "a van that runs on a straight, level road with a constant acceleration",
}


@template(
    "accelerating-pendulum",
    topic="free-vibration",
    title="Pendulum on an accelerating support",
    symbols={"l": "m", "g": "m/s^2"},
)
def accelerating_pendulum(q: Worksheet) -> None:
    direction = q.choice("direction", list(SETTINGS))
    level = direction == "horizontal"
    length = q.given("l", "mm", steps(250, 1200, 5))
    rates = steps(2.8, 5, 0.02) if level else steps(0.6, 2.2, 0.02)
    shares = (1 / 3, 2 / 5, 5 / 12, 1 / 2, 3 / 4) if level else (1 / 10, 1 / 8, 1 / 6, 1 / 5, 1 / 4, 1 / 3)
    a, g = q.given("a", "m/s^2", rates, multiples=shares), q.g
    q.require(direction != "downward" or a < g, "the string would go slack, so 'a' must be less than g")
    q.text(
        "A simple pendulum of length {l=} hangs from the roof of {setting} {a=}. It swings through small "
        "angles about the position in which it would hang steadily.",
        setting=SETTINGS[direction],
    )
    q.figure(lambda: _figure(direction, length, a))

    q.note(
        "Seen from the support, the bob feels its weight $mg$ and an inertia force $ma$ opposite to the "
        r"acceleration. Their resultant, $m\,g_{\mathrm{eff}}$, takes the place of the weight."
    )
    resultant = sqrt(g**2 + a**2) if level else g + a if direction == "upward" else g - a
    g_eff = q.step("g_eff", resultant, "m/s^2", "effective gravity")
    if level:
        phi = q.step("phi", atan2(a, g), "deg", "angle between the string's steady position and the vertical")
        q.ask(phi)
        q.mistake(phi, atan2(g, a), "That is the angle to the horizontal.")
        q.mistake(g_eff, g + a, "The two accelerations are at right angles, so add them as vectors.")
    else:
        q.mistake(g_eff, abs(2 * g - g_eff), "The inertia force acts opposite to the acceleration.")
    motion = r"ml^2\,\ddot{\theta} + m\,g_{\mathrm{eff}}\,l\,\theta"
    q.show(Equation((motion, "0"), "Moments about the support, for a small swing from the steady position"))
    omega_n, _, T = frequencies(q, g_eff / length)

    q.ask(
        g_eff,
        1,
        r"Find $g_{\mathrm{eff}}$, the effective gravity: the steady tension in the string divided by "
        "the mass of the bob.",
    )
    q.ask(omega_n)
    q.ask(T)
    q.mistake(g_eff, g, "The acceleration of the support changes the tension in the string.")


def _figure(direction: str, length: Quantity, a: Quantity) -> Figure:
    s, level = Sketch(), direction == "horizontal"
    left, right, floor = (-110, 70, -96) if level else (-34, 76, -96)
    s.polygon((left, 0), (right, 0), (right, floor), (left, floor), fill=None, width=1.2)
    if level:
        lean = 42  # the same for everyone, and more than any answer, so that measuring it is no help
        bob = polar((0, 0), 76, -90 - lean)
        s.centre_line((0, 0), (0, -80))
        s.arc((0, 0), 50, -90 - lean, -90, width=0.45)
        s.label(polar((0, 0), 59, -90 - lean / 2), r"$\phi$")
        s.label((right - 4, -8), "not to scale", "left", 0, size=8)
        s.line((0, 0), bob)
        s.label(polar((0, 0), 44, -90 - lean), length.label, "above-left", 4)
        for x in left + 34, right - 34:
            s.pulley((x, floor - 4), 10)
        s.ground(((left + right) / 2, floor - 14), right - left + 30)
        s.arrow((right + 10, -50), (right + 52, -50), a.label, label_at="tip")
    else:
        bob, ends = (0, -76), [(right + 14, -68), (right + 14, -28)]
        s.line(((left + right) / 2, 0), ((left + right) / 2, 18), width=1.6)
        s.line((0, 0), bob)
        s.label((0, -38), length.label, "right", 5)
        tail, tip = ends if direction == "upward" else ends[::-1]
        s.arrow(tail, tip, a.label, "right", label_at="middle")
    s.bob(bob, radius=6)
    s.hinge((0, 0))
    return s.figure(f"A simple pendulum hangs from the roof of {SETTINGS[direction]}. Not to scale.")
