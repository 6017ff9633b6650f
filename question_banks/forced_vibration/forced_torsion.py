from math import cos, radians, sin

from vibexam.figures import Figure, Sketch
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from .._further import further
from ._system import forcing, frequency_ratio


@template("forced-torsion", topic="forced-vibration", title="A rotor under a harmonic torque", level=2)
def forced_torsion(q: Worksheet) -> None:
    usual = ["stiffness"] if q.sets("k_t", "k_t_each", "k_t_as") else None
    sized = q.choice("shaft", ["stiffness", "size"], ["size"] if q.sets("d", "L", "G") else usual) == "size"
    J = ways.inertia(q, steps(0.4, 4, 0.1))
    if sized:
        section = ways.section(q, steps(20, 36), shapes=["solid", "hollow"])
        L, G = q.given("L", "m", steps(0.6, 1.5, 0.05)), q.given("G", "GPa", [79, 80, 82])
        k_t = q.step("k_t", G * section.polar_moment() / L, "N m/rad", "torsional stiffness of the shaft")
        shaft, label = f"length {{L}}, shear modulus {{G}} and {section.words}", f"{L.label}\n{section.label}"
    else:
        k_t = ways.stiffness(q, round_between(J * 25**2, J * 80**2), "k_t", unit="N m/rad")
        shaft, label = "torsional stiffness {k_t}", k_t.label
    natural, critical = sqrt(float(k_t) / float(J)), critical_damping(float(J), float(k_t))
    dampers = round_between(0.2 * critical, 0.45 * critical)
    c_t = ways.damping_coefficient(q, J, k_t, dampers, torsional=True, allow="zero")
    T_0 = q.given("T_0", "N m", round_between(0.006 * k_t, 0.02 * k_t))
    omega, frequency = forcing(q, 0.55 * natural, 1.45 * natural)
    q.text(
        f"A rotor of mass moment of inertia {{J}} hangs from a light shaft of {shaft}. The top of the shaft "
        "is fixed. "
        + (
            "Oil damps the rotor, with a torsional damping coefficient of {c_t}. "
            if c_t
            else "Neglect damping. "
        )
        + rf"A torque $T_0\sin\omega t$ acts on the rotor, with {{T_0=}} and "
        rf"{frequency}. In the steady state it "
        r"turns through $\theta = \Theta\sin(\omega t - \phi)$."
    )
    q.figure(lambda: _figure(J.label, label, c_t.label if c_t else ""))

    left = r"J\ddot{\theta} + c_t\dot{\theta} + k_t\theta" if c_t else r"J\ddot{\theta} + k_t\theta"
    q.show(Equation((left, r"T_0\sin\omega t"), "Equation of motion"))
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "undamped natural circular frequency")
    c_c = q.step("c_c", critical_damping(J, k_t), "N m s/rad", "critical damping coefficient")
    zeta = q.step("zeta", c_t / c_c, "", "damping ratio")
    r = frequency_ratio(q, omega, omega_n, zeta)
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "magnification factor")
    Theta = q.step("Theta", MF * T_0 / k_t, "deg", "steady angular amplitude")
    phi = q.step("phi", harmonic.phase(r, zeta), "deg", "phase lag")
    T_s = q.step("T_s", k_t * Theta, "N m", "amplitude of the torque in the shaft")

    q.ask(omega_n, 2 if sized else 1)
    q.ask(Theta, 3)
    q.ask(phi, 1, r"Find $\phi$, the phase lag, between 0° and 180°.")
    q.ask(T_s)
    further(q, [("T_c", c_t * omega * Theta, "N m", "amplitude of the damping torque")])
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, r"$k_t\Theta/T_0$"))
    q.mistake(MF, MF**2, "The square root is missing from the magnification factor.")
    q.mistake(Theta, T_0 / k_t, "That is the static twist. Multiply it by the magnification factor.")
    q.mistake(T_s, T_s * 180 / pi, "The stiffness is for each radian, so the twist must be in radians.")
    if c_t:
        q.mistake(c_c, c_c / 2, r"The factor 2 is missing from $c_c = 2\sqrt{k_t J}$.")
    if r > 1.02:
        q.mistake(phi, pi - phi, "Above resonance the lag is more than 90°.")


def _figure(rotor: str, shaft: str, oil: str) -> Figure:
    s = Sketch()
    if oil:
        s.line((-48, 14), (-48, -16), (48, -16), (48, 14), width=1.2)
        s.centre_line((-48, 9), (48, 9))
        s.ground((0, -16), 110)
        s.label((48, 0), f"oil\n{oil}", "right", 6)
    s.ceiling((0, 90), 50)
    s.shaft((0, 90), (0, 0))
    s.label((0, 66), shaft, "right", 8)
    s.block((0, -2), 72, 12)
    s.label((-48 if oil else -36, 0), rotor, "left", 6)
    loop = [(20 * cos(angle), 32 + 6 * sin(angle)) for angle in map(radians, range(115, 391, 11))]
    s.line(*loop)
    s.arrow(loop[-1], (7, 38.5))
    s.label((20, 32), r"$T_0\sin\omega t$", "right", 6)
    s.label((-20, 32), r"$\theta$", "left", 6)
    return s.figure("A rotor on a vertical shaft whose top is fixed, driven by a torque about the shaft.")
