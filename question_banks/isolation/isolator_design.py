from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, pi, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from ._design import shared_among_springs
from ._system import frequency


@template("isolator-design", topic="isolation", title="Choosing springs to isolate a machine", level=2)
def isolator_design(q: Worksheet) -> None:
    m = ways.mass(q, steps(40, 600, 10))
    f, rate = frequency(q, 12, 50)
    TR = q.given("TR", "%", steps(6, 25))
    q.require(TR < 1, "an isolator reduces the force, so 'TR' must be less than 1")
    q.text(
        f"A compressor of mass {{m}} produces a vertical harmonic force at {rate}. "
        "It is to stand on springs of "
        "negligible damping, chosen so that no more than {TR} of the force amplitude reaches the floor."
    )
    q.figure(lambda: oscillator(m.label, "$k$", force=r"$F_0 \sin\omega t$"))

    q.note(
        r"Springs isolate only when the frequency ratio $r$ exceeds $\sqrt{2}$. Without damping, the "
        r"transmissibility is then $\mathrm{TR} = 1/(r^2 - 1)$."
    )
    r = q.step("r", sqrt(1 + 1 / TR), "", "least ratio of the forcing frequency to the natural frequency")
    f_n = q.step("f_n", f / r, "Hz", "highest natural frequency allowed")
    k = q.step("k", m * (2 * pi * f_n) ** 2, "kN/m", "greatest total stiffness that the springs may have")
    delta = q.step("delta", m * q.g / k, "mm", "static deflection of the stiffest springs allowed")
    q.note("Softer springs would raise $r$ and transmit still less, but would sag further.")
    q.show(lambda: response_curve(harmonic.transmissibility, r, 0, "TR", log_y=True))

    q.ask(f_n, marks=2)
    q.ask(k, marks=2)
    q.ask(delta, marks=1)
    shared_among_springs(q, k)
    q.mistake(
        r, sqrt(1 / TR), r"$\mathrm{TR} = 1/r^2$ is only an approximation: the denominator is $r^2 - 1$."
    )
    q.mistake(r, 1 + 1 / TR, r"$1 + 1/\mathrm{TR}$ is the square of the frequency ratio.")
    if TR != 0.5:
        q.mistake(TR, 1 - TR, "The transmissibility is the share that gets through, not the share kept out.")
    q.mistake(k, m * f_n**2, r"In $k = m\omega_n^2$ the frequency must be in rad/s, not Hz.")
    q.mistake(delta, m / k, "The springs deflect under the weight, not the mass.")
