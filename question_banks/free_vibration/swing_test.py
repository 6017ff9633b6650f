from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways


@template("swing-test", topic="free-vibration", title="Measuring an inertia by swinging the part")
def swing_test(q: Worksheet) -> None:
    h = q.given("h", "mm", steps(150, 400, 5))
    m = ways.mass(q, round_between(50 * h**2, 110 * h**2))
    N = q.given("N", "", [20, 25, 40, 50])
    lumped = 2 * pi * float(N) * (float(h) / float(q.g)) ** 0.5  # the time if all the mass were at G
    t = q.given("t", "s", round_between(1.17 * lumped, 1.3 * lumped))
    q.require(t > lumped, "no body swings so fast, so 't' must be longer or 'h' shorter")
    q.text(
        "A connecting rod of mass {m=} hangs on a knife edge O inside its small end. Its centre of mass G "
        "is {h=} below the knife edge. Swinging in its own plane through small angles, it makes {N=} "
        "complete oscillations in {t=}. Neglect friction."
    )
    q.figure(lambda: _figure(m.label, h.label))

    omega_n = q.step("omega_n", 2 * pi * N / t, "rad/s", "natural circular frequency")
    q.show(Equation((r"J_O\,\ddot{\theta} + mgh\,\theta", "0"), "Moments about O"))
    J_O = q.step("J_O", m * q.g * h / omega_n**2, "kg m^2", "moment of inertia about the knife edge")
    q.note("The parallel-axis theorem moves it to the centre of mass, where it is least.")
    J_G = q.step("J_G", J_O - m * h**2, "kg m^2", "moment of inertia about G")
    r_G = q.step("r_gyration", sqrt(J_G / m), "mm", "radius of gyration about G", symbol="r_G")

    q.ask(J_O, 2)
    q.ask(J_G, 2)
    q.ask(r_G)
    q.mistake(omega_n, N / t, "The frequency must be in rad/s, not in hertz.")
    q.mistake(J_G, J_O + m * h**2, "The inertia is least about G, so the parallel-axis term is taken away.")
    q.mistake(r_G, sqrt(J_O / m), "That is the radius of gyration about the knife edge.")


def _figure(mass: str, depth: str) -> Figure:
    s = Sketch()
    s.polygon((-5, -12), (5, -12), (9, -92), (-9, -92))
    for y, outer, inner in (-9, 14, 9), (-98, 22, 15):
        s.circle((0, y), outer, fill="shade")
        s.circle((0, y), inner, fill="white")
    s.polygon((0, 0), (4, -9), (-4, -9), fill="ink")
    s.dot((0, -62))
    s.label((0, 5), "O", "above")
    s.label((-8, -62), "G", "left")
    for y in 0, -62:
        s.line((3, y), (31, y), width=0.45)
    s.double_arrow((28, 0), (28, -62))
    s.label((28, -31), depth, "right", 5)
    s.label((22, -98), mass, "right", 5)
    return s.figure("A connecting rod hangs on a knife edge O, with its centre of mass G below.")
