from math import degrees

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Quantity, Worksheet, cos, pi, sin, sqrt, steps, template

from ._motion import frequencies


@template("v-pendulum", topic="free-vibration", title="Two-armed pendulum", symbols={"l": "m", "g": "m/s^2"})
def v_pendulum(q: Worksheet) -> None:
    arm = q.given("l", "mm", steps(200, 900, 10))
    alpha = q.given("alpha", "deg", (30, 60) if q.symbolic else steps(25, 65))
    q.require(alpha < pi / 2 - 1e-6, "the bobs must hang below the pivot, so 'alpha' must be under 90°")
    q.text(
        "Two light arms, each of length {l=}, are rigidly joined at a frictionless pivot O, and carry equal "
        "point masses at their ends. In equilibrium, each arm makes an angle {alpha=} with the vertical. "
        "The frame swings in its own plane, through small angles."
    )
    q.figure(lambda: _figure(arm, alpha))

    q.note(
        r"Let each mass be $m$, and turn the frame through $\theta$. One arm is then at "
        r"$\alpha + \theta$ to the vertical and the other at $\alpha - \theta$, on the opposite side."
    )
    weights = r"-mgl\sin(\alpha + \theta) + mgl\sin(\alpha - \theta)"
    q.show(Equation((r"2ml^2\,\ddot{\theta}", weights, r"-2mgl\cos\alpha\,\sin\theta"), "Moments about O"))
    q.show(Equation((r"\ddot{\theta} + \frac{g\cos\alpha}{l}\,\theta", "0"), "For small angles"))
    omega_n, _, T = frequencies(q, q.g * cos(alpha) / arm)

    q.ask(omega_n, 3)
    q.ask(T)
    q.mistake(omega_n, sqrt(q.g / arm), "That is for a simple pendulum. The splay weakens the moment.")
    q.mistake(omega_n, sqrt(q.g * sin(alpha) / arm), "The angle is from the vertical: it needs a cosine.")
    q.mistake(
        omega_n,
        sqrt(q.g / (arm * cos(alpha))),
        "The masses cannot be lumped at their centre of mass: each swings at the full length of its arm.",
    )
    if not q.symbolic:
        swing = q.given("theta_0", "deg", steps(2, 8, 0.5))
        q.require(swing < 0.35, "'theta_0' must be a small angle, of at most 20°")
        v_max = q.step("v_max", omega_n * swing * arm, "m/s", "greatest speed of each mass")
        q.ask(
            v_max,
            prompt="The frame is turned through {theta_0=} and released from rest. "
            r"Find $v_{\mathrm{max}}$, the greatest speed of each mass.",
        )
        q.mistake(swing, degrees(swing), "The angle of swing must be in radians.")


def _figure(arm: Quantity, alpha: Quantity) -> Figure:
    s, splay = Sketch(), max(14, degrees(alpha))
    s.centre_line((0, 0), (0, -92))
    for sign in -1, 1:
        end = polar((0, 0), 100, sign * splay - 90)
        s.rod((0, 0), end, arm.label, 90 - 89 * sign, thickness=2.5)
        s.bob(end)
        s.arc((0, 0), 56, -90, sign * splay - 90, width=0.45)
        s.label(polar((0, 0), 64, sign * splay / 2 - 90), r"$\alpha$")
    s.polygon((0, 0), polar((0, 0), 18, -90 - splay), polar((0, 0), 18, splay - 90), fill="grey")
    s.pin_support((0, 0), "above")
    s.label((8, 4), "O", "right")
    s.label((0, -108 if splay < 25 else -94), alpha.label, "below")
    return s.figure("Two rigidly joined arms hang from a pivot O like an inverted V, with a bob on each.")
