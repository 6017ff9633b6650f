from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template
from vibexam.mechanics import sections


@template("bar-in-tension", topic="beams", title="A mass hung on a bar", level=1)
def bar_in_tension(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.8, 3, 0.1))
    d = q.given("d", "mm", steps(6, 20))
    E = q.given("E", "GPa", steps(195, 210, 5))
    area = sections.circle_area(d)
    m = q.given("m", "kg", round_between(1.5e6 * area, 7e6 * area))  # a stress of 15 to 70 MPa
    q.text(
        "A load of mass {m} hangs from a rigid ceiling on a solid round bar of length {L} and diameter {d}. "
        "Young's modulus is {E}. The load vibrates along the axis of the bar, whose own mass is negligible."
    )
    q.figure(lambda: _figure(L, d, m))

    A = q.step("A", area, "mm^2", "area of the section")
    q.note("A force $F$ stretches the bar by $FL/(EA)$, so it acts as a spring.")
    k = q.step("k", E * A / L, "MN/m", "axial stiffness of the bar")
    delta = q.step("delta", m * q.g / k, "mm", "static extension of the bar")
    q.note(r"About that rest position $m\ddot{x} + kx = 0$, and $k/m = g/\delta$.")
    omega_n = q.step("omega_n", sqrt(q.g / delta), "rad/s", "natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency of longitudinal vibration")

    q.ask(k, marks=2)
    q.ask(delta, marks=1)
    q.ask(f_n, marks=2)
    q.mistake(A, 4 * A, r"That uses the diameter as the radius. The area is $\pi d^2/4$.")
    q.mistake(delta, m / k, "The extension comes from the weight: multiply the mass by $g$.")
    q.mistake(omega_n, sqrt(k / (m * q.g)), r"Use the mass, not the weight, in $\sqrt{k/m}$.")


def _figure(L: Quantity, d: Quantity, m: Quantity) -> Figure:
    s = Sketch()
    width = text_width(m.label) + 14
    s.ceiling((0, 0), 50)
    s.rod((0, 0), (0, -80), d.label, "right")
    s.block((0, -93), width, 26, m.label)
    s.dimension((0, 0), (0, -80), L.label, "left", width / 2 + 10)
    return s.figure("A mass hangs from a ceiling on a vertical bar.")
