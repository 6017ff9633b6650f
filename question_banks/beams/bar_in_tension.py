from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways

from .._sections import SIZED, named


@template("bar-in-tension", topic="beams", title="A mass hung on a bar", level=1)
def bar_in_tension(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.8, 3, 0.1))
    section = ways.section(q, steps(6, 20), shapes=SIZED)
    E = q.given("E", "GPa", steps(195, 210, 5))
    rough = section.rough_area
    m = ways.mass(q, round_between(1.5e6 * rough, 7e6 * rough))  # a stress of 15 to 70 MPa
    q.text(
        "A load of mass {m} hangs from a rigid ceiling on a " + named(section, "bar") + " and length {L}. "
        "Young's modulus is {E}. The load vibrates along the axis of the bar, whose own mass is negligible."
    )
    q.figure(lambda: _figure(L, section, m))

    A = section.area()
    q.note("A force $F$ stretches the bar by $FL/(EA)$, so it acts as a spring.")
    k = q.step("k", E * A / L, "MN/m", "axial stiffness of the bar")
    delta = q.step("delta", m * q.g / k, "mm", "static extension of the bar")
    q.note(r"About that rest position $m\ddot{x} + kx = 0$, and $k/m = g/\delta$.")
    omega_n = q.step("omega_n", sqrt(q.g / delta), "rad/s", "natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency of longitudinal vibration")

    q.ask(k, marks=2)
    q.ask(delta, marks=1)
    q.ask(f_n, marks=2)
    if section.shape != "rectangle":
        q.mistake(A, 4 * A, r"That uses the diameter as the radius. The area is $\pi d^2/4$.")
    q.mistake(delta, m / k, "The extension comes from the weight: multiply the mass by $g$.")
    q.mistake(omega_n, sqrt(k / (m * q.g)), r"Use the mass, not the weight, in $\sqrt{k/m}$.")


def _figure(L: Quantity, section: ways.Section, m: Quantity) -> Figure:
    s = Sketch()
    width = text_width(m.label) + 14
    s.ceiling((0, 0), 50)
    s.rod((0, 0), (0, -80), section.label, "right")
    s.block((0, -93), width, 26, m.label)
    s.dimension((0, 0), (0, -80), L.label, "left", width / 2 + 10)
    return s.figure("A mass hangs from a ceiling on a vertical bar.")
