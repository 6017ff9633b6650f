from math import degrees

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Worksheet, pi, sqrt, steps, template, ways

from ._motion import FREQUENCIES


@template("simple-pendulum", topic="free-vibration", title="Simple pendulum", level=1)
def simple_pendulum(q: Worksheet) -> None:
    pinned = ["period"] if q.sets("l") else ["length"] if q.sets(*FREQUENCIES, "omega_n_as") else None
    backwards = q.choice("find", ["period", "length"], pinned) == "length"
    q.require(backwards or not q.sets(*FREQUENCIES), "give the length 'l' or the frequency, not both")
    swing = q.given("theta_0", "deg", steps(2, 9, 0.5))
    q.require(swing < 0.35, "'theta_0' must be a small angle, of at most 20°")
    opening = "A small bob hangs from a fixed point on a light string of length "

    q.note(r"At a small angle $\theta$, the weight has a moment $mgl\theta$ that turns the bob back.")
    q.show(Equation((r"ml^2\,\ddot{\theta} + mgl\,\theta", "0"), "Moments about the support"))
    if backwards:
        omega_n = ways.natural_frequency(
            q, steps(2.5, 6.5, 0.05), without=["delta_st", "m", "W"], usual=["T_n"]
        )
        stated = "" if omega_n.caption else " Its natural circular frequency is {omega_n=}."
        q.text(opening + "$l$, and swings through small angles in a vertical plane." + stated)
        q.note(r"So $\omega_n^2 = g/l$, whatever the mass.")
        length = q.step("l", q.g / omega_n**2, "mm", "length of the string")
        q.ask(length, 2)
        q.mistake(length, length * (2 * pi) ** 2, "The frequency must be in rad/s, not in hertz.")
        q.mistake(length, q.g / omega_n, "The length goes inversely as the square of the frequency.")
    else:
        length = q.given("l", "mm", steps(250, 1800, 10))
        q.text(opening + "{l=}, and swings through small angles in a vertical plane.")
        omega_n = q.step("omega_n", sqrt(q.g / length), "rad/s", "natural circular frequency")
        q.ask(omega_n)
        q.mistake(omega_n, sqrt(length / q.g), "A longer pendulum is slower: the length goes below the line.")
    q.figure(lambda: _figure("$l$" if backwards else length.label, degrees(swing)))

    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency in hertz", show=q.wants("f_n"))
    T_n = q.step("T_n", 2 * pi / omega_n, "s", "period", show=q.wants("T_n", not backwards))
    q.note("The bob is fastest at the bottom of its swing. The angle must be in radians.")
    angle = q.step("angle", swing, "rad", "amplitude", symbol=r"\theta_0", formula="")
    v_max = q.step("v_max", omega_n * length * angle, "m/s", "greatest speed of the bob")

    q.ask(T_n, usual=not backwards)
    q.ask(f_n, usual=False)
    q.ask(
        v_max,
        prompt="The bob is released from rest with the string at {theta_0=} to the vertical. "
        r"Find $v_{\mathrm{max}}$, its greatest speed.",
    )
    q.mistake(angle, degrees(swing), "The angle of swing must be in radians.")


def _figure(length: str, swing: float) -> Figure:
    s, lean = Sketch(), 14 + swing
    s.ceiling((0, 0), 44)
    s.centre_line((0, 0), (0, -90))
    s.line((0, 0), polar((0, 0), 84, lean - 90))
    s.bob(polar((0, 0), 84, lean - 90), radius=6)
    s.curved_arrow((0, 0), 58, -90, lean - 90, r"$\theta$")
    s.label(polar((0, 0), 38, lean - 90), length, "right", 6)
    return s.figure("A bob on a string, drawn aside from the vertical by an exaggerated angle.")
