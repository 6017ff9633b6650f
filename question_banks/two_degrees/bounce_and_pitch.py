from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, template, ways

from .._frequencies import frequencies


@template("bounce-and-pitch", topic="two-degrees", title="Bounce and pitch of a vehicle", level=3)
def bounce_and_pitch(q: Worksheet) -> None:
    m = ways.mass(q, steps(1000, 1800, 50))
    by_radius = not q.pinned_size("J")
    size = (
        q.given("r", "m", steps(1, 1.25, 0.05))
        if by_radius
        else q.given("J", "kg m^2", steps(1000, 2800, 50))
    )
    l_1, l_2, wheelbase = _arms(q)
    k_1 = ways.stiffness(q, round_between(20 * m, 28 * m), "k_1")
    k_2 = ways.stiffness(q, round_between(26 * m, 34 * m), "k_2")
    inertia = "radius of gyration in pitch of {r}" if by_radius else "moment of inertia in pitch of {J}"
    q.text(
        f"The rigid body of a car has a mass of {{m}}, and a {inertia} about its "
        "centre of mass G. The front springs, of total stiffness {k_1=}, are {ahead} ahead of G; the rear "
        "springs, of total stiffness {k_2=}, are {behind} behind it.{wheelbase} Ignore damping and the "
        r"tyres. G rises by $x$, and the body pitches nose-up through a small angle $\theta$.",
        ahead=l_1.label,
        behind=l_2.label,
        wheelbase=wheelbase,
    )
    q.figure(lambda: _figure(k_1, k_2, l_1, l_2))

    q.note(r"The front springs stretch by $x + l_1\theta$, and the rear ones by $x - l_2\theta$.")
    q.show(Equation((r"m\ddot{x} + K_{11} x + K_{12}\theta", "0"), "Forces, and moments about G"))
    q.show(Equation((r"J\ddot{\theta} + K_{12} x + K_{22}\theta", "0")))
    J = q.step("J", m * size**2, "kg m^2", "moment of inertia in pitch") if by_radius else size
    K_11 = q.step("K_11", k_1 + k_2, "kN/m", "stiffness in bounce")
    K_22 = q.step("K_22", k_1 * l_1**2 + k_2 * l_2**2, "kN m/rad", "stiffness in pitch")
    K_12 = q.step("K_12", k_1 * l_1 - k_2 * l_2, "kN/rad", "coupling stiffness")
    omega_1, omega_2 = frequencies(q, m, J, K_11, K_22, K_12)
    pitch = max(omega_1, omega_2, key=lambda omega: abs(float(K_11) - float(m) * float(omega) ** 2))
    q.note(
        r"A point $s$ ahead of G stays still if $x + s\theta = 0$, and the force equation gives $x/\theta$. "
        f"The mode at ${pitch.symbol}$ has its node nearer to G, so it is mainly pitch."
    )
    s = q.step(
        "s", K_12 / (K_11 - m * pitch**2), "m", "distance ahead of G (negative if behind) of the nearer node"
    )
    if K_12:  # or the other mode is pure bounce, with no node
        other = omega_1 if pitch is omega_2 else omega_2
        title = "distance ahead of G (negative if behind) of the farther node"
        q.step("s_far", (K_22 - J * other**2) / K_12, "m", title, show=q.wants("s_far"))

    q.ask(K_12, 1, r"The force equation is $m\ddot{x} + K_{11} x + K_{12}\theta = 0$. Find $K_{12}$.")
    q.ask(
        K_22,
        1,
        r"Moments about G give $J\ddot{\theta} + K_{12} x + K_{22}\theta = 0$, where $J$ is the moment of "
        "inertia in pitch. Find $K_{22}$.",
    )
    q.ask(omega_1, marks=2)
    q.ask(omega_2, marks=2)
    q.mistake(K_12, k_1 * l_1 + k_2 * l_2, "Pitch stretches one set of springs and compresses the other.")
    q.mistake(K_12, -K_12, r"Check the sign: a positive $\theta$ stretches the front springs.")
    q.mistake(K_22, k_1 * l_1 + k_2 * l_2, "Both the stretch and the moment arm grow with $l$, so square it.")
    q.mistake(s, -s, "The node lies on the other side of G.")
    if (bounce := sqrt(K_11 / m)) > 1.06 * omega_1:
        q.mistake(omega_1, bounce, "That is pure bounce: it leaves out the coupling with pitch.")


def _arms(q: Worksheet) -> tuple[Quantity, Quantity, str]:
    """From G to each axle. A pinned wheelbase `L` stands for one of them, and has a sentence."""
    front, rear = steps(1, 1.3, 0.05), steps(1.5, 1.8, 0.05)
    if not q.pinned_size("L"):
        return q.given("l_1", "m", front), q.given("l_2", "m", rear), ""
    L = q.given("L", "m", steps(2.5, 3.1, 0.05))
    q.require(
        not (q.pinned_size("l_1") and q.pinned_size("l_2")),
        "two of 'L', 'l_1' and 'l_2' fix the third, so give only two",
    )
    if q.pinned_size("l_1"):
        l_1 = q.given("l_1", "m", front)
        l_2 = found = q.step("l_2", L - l_1, "m", "distance from G to the rear springs")
    else:
        l_2 = q.given("l_2", "m", round_between(0.54 * L, 0.62 * L))
        l_1 = found = q.step("l_1", L - l_2, "m", "distance from G to the front springs")
    q.require(found > 0, "G must lie between the axles")
    found.caption = f"${found.symbol}$"
    return l_1, l_2, f" The wheelbase is {L.label}."


def _figure(k_1: Quantity, k_2: Quantity, l_1: Quantity, l_2: Quantity) -> Figure:
    G = min(170, max(50, 220 * float(l_2) / (float(l_1) + float(l_2))))
    s = Sketch()
    s.ground((110, 0), 270)
    s.spring((0, 0), (0, 40), k_2.label, "left")
    s.spring((220, 0), (220, 40), k_1.label, "right")
    s.block((110, 52), 256, 24)
    s.label((-18, 52), "rear", "left")
    s.label((238, 52), "front", "right")
    s.dot((G, 52))
    s.label((G, 52), "G", "left")
    s.arrow((G, 52), (G, 88), "$x$", width=0.6)
    s.curved_arrow((G, 52), 30, 30, 70, r"$\theta$")
    s.dimension((0, -6), (G, -6), l_2.label, "below", 12)
    s.dimension((G, -6), (220, -6), l_1.label, "below", 12)
    s.centre_line((G, 52), (G, -6))
    return s.figure("A car body, facing right, on rear and front springs either side of its centre of mass.")
