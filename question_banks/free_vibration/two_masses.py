from vibexam.figures import chain
from vibexam.kit import Equation, Worksheet, sqrt, steps, template, ways

from ._motion import oscillate


@template(
    "two-masses",
    topic="free-vibration",
    title="Two free masses joined by a spring",
    symbols={"m": "kg", "k": "N/m"},
)
def two_masses(q: Worksheet) -> None:
    m_1 = ways.mass(q, steps(4, 50), "m_1", multiples=steps(1, 5))
    m_2 = ways.mass(q, steps(4, 50), "m_2", multiples=steps(1, 5))
    k = ways.stiffness(q, steps(1, 20, 0.5))
    q.prefer(not q.symbolic or m_1 != m_2, "in symbols, the masses should differ")
    weighed = m_1.caption or m_2.caption
    masses = "mass {m_1=} and of mass {m_2=}" if weighed else "masses {m_1=} and {m_2=}"
    q.text(
        f"Two trolleys, of {masses}, run without friction on a straight, level track. They "
        "are joined by a light spring of stiffness {k=}, and nothing else holds them. They are pulled "
        "apart and released from rest. Neglect the inertia of the wheels."
    )
    q.figure(lambda: chain([m_1.label, m_2.label], [k.label], "free-free"))

    q.note("The spring stretches by $u = x_2 - x_1$, and pulls the trolleys equally and oppositely.")
    q.show(Equation((r"m_1\,\ddot{x}_1", r"-m_2\,\ddot{x}_2", r"k\,u"), "Newton's second law"))
    relative = r"\ddot{u}", r"\ddot{x}_2 - \ddot{x}_1", r"-\left(\frac{1}{m_1} + \frac{1}{m_2}\right)k\,u"
    q.show(Equation(relative, "Relative acceleration"))
    m_eq = q.step("m_eq", m_1 * m_2 / (m_1 + m_2), "kg", "equivalent (reduced) mass")
    omega_n, f_n, _ = oscillate(q, m_eq, k, "u")
    q.note("No outside force acts, so the centre of mass stays still: $m_1 x_1 + m_2 x_2 = 0$.")
    ratio = q.step("ratio", -m_1 / m_2, "", "ratio of the displacements", symbol="x_2/x_1")

    q.ask(omega_n, 2, r"Find $\omega_n$, the circular frequency of the vibration.")
    q.ask(f_n, 1, "Find $f_n$, the frequency of the vibration in hertz.")
    q.ask(
        ratio,
        prompt="Find $x_2/x_1$, the ratio of the trolleys' displacements. Measure each from the middle of "
        "that trolley's travel, positive to the right.",
    )
    q.mistake(m_eq, m_1 + m_2, "The trolleys move against each other, so their masses do not add.")
    q.mistake(omega_n, sqrt(k / m_1), "Neither end of the spring is fixed: both trolleys move.")
    q.mistake(ratio, m_1 / m_2, "The trolleys move in opposite directions.")
    if m_1 != m_2:
        q.mistake(ratio, -m_2 / m_1, "The lighter trolley moves further.")
