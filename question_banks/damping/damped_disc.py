from vibexam.figures import Figure, Sketch
from vibexam.kit import Worksheet, log, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics.damping import damped_frequency, ratio_from_decrement

from ._system import EXACTLY, cycle_count, cycles, decrement_mistakes


@template("damped-disc", topic="damping", title="A disc twisting in oil", level=2)
def damped_disc(q: Worksheet) -> None:
    J = ways.inertia(q, steps(0.03, 0.2, 0.005))
    section = ways.section(q, steps(8, 14), shapes=["solid", "hollow"])
    L = q.given("L", "m", steps(0.4, 0.9, 0.05))
    G = q.given("G", "GPa", steps(77, 83))
    theta_0 = q.given("theta_0", "deg", steps(3, 6, 0.5))
    theta_n = q.given("theta_n", "deg", round_between(0.12 * theta_0, 0.45 * theta_0))
    n = cycle_count(q, [1, 2, 3])
    q.require(theta_n < theta_0, "the later peak 'theta_n' must be smaller than 'theta_0'")
    q.text(
        "A disc with a mass moment of inertia {J=} hangs in oil on a light shaft, whose top is fixed. The "
        f"shaft has a length {{L=}}, a shear modulus {{G=}} and {section.words}. In free torsional "
        "vibration, the twist of the disc peaks at {theta_0=}. After a further {later}, it peaks at "
        "{theta_n=}. " + EXACTLY,
        later=cycles(n),
    )
    q.figure(lambda: _figure(J.label, f"{L.label}\n{section.label}"))

    k_t = q.step("k_t", G * section.polar_moment() / L, "N m/rad", "torsional stiffness of the shaft")
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "undamped natural circular frequency")
    delta = q.step("delta", log(theta_0 / theta_n) / n, "", "logarithmic decrement")
    zeta = q.step("zeta", ratio_from_decrement(delta), "", "damping ratio", within=(0, 1))
    q.note(r"In $J\ddot{\theta} + c_t\dot{\theta} + k_t\theta = 0$, the critical damping is $2J\omega_n$.")
    c_t = q.step("c_t", 2 * zeta * J * omega_n, "N m s/rad", "oil's torque per unit angular velocity")
    T_d = q.step("T_d", 2 * pi / damped_frequency(omega_n, zeta), "s", "period of the vibration in the oil")

    q.ask(omega_n, 2)
    q.ask(zeta, 2)
    q.ask(c_t, 1)
    q.ask(T_d, 1)
    decrement_mistakes(q, delta, n)
    q.mistake(c_t, c_t / 2, r"The factor 2 is missing from the critical damping, $2J\omega_n$.")


def _figure(inertia: str, shaft: str) -> Figure:
    s = Sketch()
    s.polygon((-44, 0), (44, 0), (44, 36), (-44, 36), fill="white", width=0.4)
    s.line((-44, 46), (-44, 0), (44, 0), (44, 46), width=1.3)
    s.ceiling((0, 104), 50)
    s.shaft((0, 104), (0, 20), diameter=4)
    s.label((5, 76), shaft, "right")
    s.block((0, 16), 62, 9)
    s.label((-28, 29), "oil", size=8)
    s.line((31, 16), (50, 16), width=0.4)
    s.label((50, 16), inertia, "right")
    return s.figure("A disc in a bath of oil, hanging from a vertical shaft.")
