from vibexam.figures import Figure
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from ._lever import Bar, marked, station
from ._system import FORCE, damper, forcing, frequency_ratio


@template("forced-lever", topic="forced-vibration", title="A pivoted bar under a harmonic force", level=3)
def forced_lever(q: Worksheet) -> None:
    hanging = q.choice("attitude", ["level", "hanging"]) == "hanging"
    m, L = ways.mass(q, steps(4, 20, 0.5)), q.given("L", "m", steps(0.8, 2, 0.1))
    a, spring_at = station(q, "a", L, 0.65, 0.85)
    b, damper_at = station(q, "b", L, 0.36, 0.48)
    springs = round_between(20 * m, 60 * m) if hanging else round_between(200 * m, 600 * m)
    if q.sets("k_series"):
        each = q.givens("k_series", "N/m", springs, q.pinned_size("k_series") or 2, symbol="k")
        k = q.step("k", 1 / sum(1 / one for one in each), "N/m", "stiffness of the springs in series")
        spring, labels = "Springs in series, of stiffness {k_series=}, act", [f"${x.symbol}$" for x in each]
    else:
        k = ways.stiffness(q, springs, unit="N/m")
        spring, labels = "A spring of stiffness {k=} acts", ["$k$"]

    q.note(
        r"Take moments about the pivot, for a small angle $\theta$. "
        + (
            "The weight acts at $L/2$, and helps the spring to restore the bar."
            if hanging
            else "The spring's static force balances the weight, so neither appears."
        )
    )
    J = q.step("J", m * L**2 / 3, "kg m^2", "mass moment of inertia about the pivot")
    k_t = q.step("k_t", k * a**2 + m * q.g * L / 2 if hanging else k * a**2, "N m/rad", "angular stiffness")
    c = damper(q, J / b**2, k_t / b**2, 0.2, 0.4)
    natural = sqrt(float(k_t) / float(J))
    F_0 = q.given("F_0", "N", round_between(0.015 * k_t / L, 0.05 * k_t / L))
    omega, frequency = forcing(q, 0.55 * natural, 1.45 * natural)
    q.text(
        "A uniform slender bar of mass {m} and length {L=} is pivoted at one end. In equilibrium it "
        + ("hangs vertically. " if hanging else "is horizontal. ")
        + f"{spring} at {spring_at} from the pivot"
        + (f", and a viscous damper of coefficient {{c=}} at {damper_at}" if c else ", with no damping")
        + f". A force {FORCE} acts at the free end, with {{F_0=}} and {frequency}. All these act at right "
        r"angles to the bar. Its small steady rotation is $\theta = \Theta\sin(\omega t - \phi)$."
    )
    q.figure(lambda: _figure(q, hanging, L, a, b if c else None, labels))

    c_t = q.step("c_t", c * b**2, "N m s/rad", "angular damping coefficient", show=bool(c))
    left = r"J\ddot{\theta} + c_t\dot{\theta} + k_t\theta" if c else r"J\ddot{\theta} + k_t\theta"
    q.show(Equation((left, r"F_0 L\sin\omega t"), "Equation of motion"))
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c_t / critical_damping(J, k_t), "", "damping ratio", show=bool(c))
    r = frequency_ratio(q, omega, omega_n, zeta)
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "magnification factor")
    Theta = q.step("Theta", MF * F_0 * L / k_t, "deg", "steady angular amplitude")
    X = q.step("X", Theta * L, "mm", "steady amplitude of the free end", show=q.wants("X"))
    phi = q.step("phi", harmonic.phase(r, zeta), "deg", "phase lag", show=q.wants("phi"))
    q.prefer(Theta < pi / 12, "the bar should turn through less than 15°, to count as a small angle")

    q.ask(omega_n, 3)
    q.ask(zeta, 2, usual=bool(c))
    q.ask(Theta, 3)
    q.ask(X, usual=False)
    q.ask(phi, 1, r"Find $\phi$, the phase lag, between 0° and 180°.", usual=False)
    q.mistake(J, J / 4, "That is the inertia about the centre of the bar. About its end, it is $mL^2/3$.")
    q.mistake(Theta, F_0 * L / k_t, "That is the static rotation. Multiply it by the magnification factor.")
    if hanging:
        q.mistake(k_t, k * a**2, "The weight of a hanging bar adds $mgL/2$ to the angular stiffness.")
    if c and b < 0.9 * L:
        q.mistake(
            c_t, c * L**2, "The damper acts at $b$, so its moment is $cb^2$ times the angular velocity."
        )


def _figure(
    q: Worksheet, hanging: bool, L: Quantity, a: Quantity, b: Quantity | None, springs: list[str]
) -> Figure:
    bar, dimensions = Bar(L, hanging), [(float(a), marked(q, "a", a)), (float(L), L.label)]
    bar.springs(a, springs)
    if b is not None:
        bar.damper(b)
        dimensions.append((float(b), marked(q, "b", b)))
    bar.sketch.arrow(bar.at(L, 2), bar.at(L, 30), width=1.3)
    bar.sketch.label(bar.at(L, 30 if hanging else 22), FORCE, "right", 5)
    return bar.finish(dimensions).figure("A bar pivoted at one end, on a spring, with a force at the other.")
