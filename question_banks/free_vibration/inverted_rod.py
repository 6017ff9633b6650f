from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, round_between, steps, template, ways

from ._motion import RESTORING, oscillate


@template(
    "inverted-rod",
    topic="free-vibration",
    title="Upright rod held by a spring",
    level=3,
    symbols={"m": "kg", "L": "m", "g": "m/s^2"},
)
def inverted_rod(q: Worksheet) -> None:
    m = ways.mass(q, steps(3, 30, 0.5))
    L = q.given("L", "m", steps(0.5, 2, 0.05))
    least = m * q.g / (2 * L)
    k = ways.stiffness(q, round_between(2.5 * least, 8 * least), unit="N/m", multiples=(1.5, 2, 2.5, 3, 4, 5))
    q.require(k > least, "the rod would topple, so 'k' must exceed mg/2L")
    q.text(
        "A uniform, slender, rigid rod of mass {m=} and length {L=} stands upright on a frictionless hinge "
        "O at its foot. Its top is tied to a wall by a light horizontal spring of stiffness {k=}, which "
        "can push or pull, and is unstretched when the rod is vertical. Consider small angles of tilt."
    )
    q.figure(lambda: _figure(m.label, L.label, k.label))

    q.note(
        r"Tilt the rod through $\theta$. The spring force $kL\theta$ acts at the top and turns it back. "
        r"The weight acts at the middle, $L\theta/2$ to one side of O, and tips it further."
    )
    moments = r"-kL^2\,\theta + mg\,\frac{L}{2}\,\theta"
    q.show(Equation((r"J_O\,\ddot{\theta}", moments), "Moments about O"))
    q.note("The upright position is stable only while the spring's moment is the greater.")
    k_min = q.step("k_min", least, "N/m", "spring stiffness below which the rod would topple")
    q.note(r"The weight's moment is $k_{\mathrm{min}}L^2\theta$, so it cancels that much of the stiffness.")
    k_t = q.step("k_t", (k - k_min) * L**2, "N m/rad", f"net {RESTORING}")
    J = q.step("J", m * L**2 / 3, "kg m^2", "moment of inertia about O", symbol="J_O")
    omega_n, _, T = oscillate(q, J, k_t, r"\theta")

    q.ask(k_min, 2)
    q.ask(omega_n, 2, r"Find $\omega_n$, the natural circular frequency with the given spring.")
    q.ask(T)
    q.mistake(k_min, m * q.g / L, "The weight acts at the middle of the rod, not at its top.")
    q.mistake(k_t, k * L**2, "The weight has a moment too, once the rod tilts.")
    q.mistake(k_t, (k + k_min) * L**2, "The weight tips an upright rod further, so its moment subtracts.")
    q.mistake(J, m * L**2 / 12, "That is the inertia about the middle of the rod, not about the hinge.")


def _figure(mass: str, length: str, spring: str) -> Figure:
    s, height = Sketch(), 110
    s.wall((100, height), 34, "right")
    s.spring((0, height), (100, height), spring)
    s.curved_arrow((0, 0), 78, 90, 74, r"$\theta$")
    s.rod((0, 0), (0, height))
    s.hinge((0, height))
    s.pin_support((0, 0))
    s.label((7, 0), "O", "right")
    s.label((3, 48), mass, "right")
    s.dimension((-4, 0), (-4, height), length, "left", 18)
    return s.figure("An upright rod, hinged at its foot O, with a horizontal spring from its top to a wall.")
