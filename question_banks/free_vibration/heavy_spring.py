from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, round_between, steps, template, ways

from ._figures import hung_block
from ._motion import oscillate


@template(
    "heavy-spring", topic="free-vibration", title="Block on a heavy spring", symbols={"m": "kg", "k": "N/m"}
)
def heavy_spring(q: Worksheet) -> None:
    m = ways.mass(q, steps(2, 9, 0.1))
    k = ways.stiffness(q, steps(1.5, 9, 0.1))
    m_s = ways.mass(q, round_between(0.18 * m, 0.45 * m), "m_s", multiples=(1 / 5, 1 / 4, 1 / 3, 0.4, 1 / 2))
    q.prefer(m_s <= m, "Rayleigh's estimate needs a spring that is no heavier than the block")
    q.text(
        "A block of mass {m=} hangs from a uniform spring of stiffness {k=} and mass {m_s=}, and vibrates "
        "vertically. Allow for the spring's inertia by Rayleigh's energy method, taking the displacement "
        "of each coil to be proportional to its distance from the fixed end."
    )
    q.figure(lambda: _figure(m.label, k.label, m_s.label))

    q.note(
        r"Let the spring have length $l$. An element at $y$ from the fixed end has mass $m_s\,dy/l$ and "
        r"moves at $y/l$ of the block's velocity, $\dot{x}$."
    )
    spring = r"\tfrac{1}{2}\int_0^l \frac{m_s}{l}\left(\frac{y}{l}\,\dot{x}\right)^2 dy"
    total = r"\tfrac{1}{2}\left(m + \frac{m_s}{3}\right)\dot{x}^2"
    q.show(Equation((r"\tfrac{1}{2}m\,\dot{x}^2 + " + spring, total), "Kinetic energy"))
    m_eq = q.step("m_eq", m + m_s / 3, "kg", "equivalent mass")
    q.note(
        r"With $x$ measured from equilibrium, the potential energy is $\tfrac{1}{2}kx^2$. "
        "The total energy is constant, so its rate of change is zero."
    )
    omega_n, f_n, _ = oscillate(q, m_eq, k)

    q.ask(m_eq, 2, r"Find $m_{\mathrm{eq}}$, the equivalent mass of the block and the spring together.")
    q.ask(omega_n)
    q.ask(f_n)
    q.mistake(m_eq, m, "The spring's own mass has been left out.")
    q.mistake(m_eq, m + m_s, "Only the lowest coil keeps up with the block, so not all of the spring counts.")
    q.mistake(m_eq, m + m_s / 2, "Average the square of the coils' velocity, not the velocity itself.")


def _figure(mass: str, stiffness: str, spring_mass: str) -> Figure:
    s = Sketch()
    s.ceiling((0, 66), 50)
    s.spring((0, 66), (0, 0), f"{stiffness}\n{spring_mass}", "right", width=16)
    hung_block(s, (0, 0), mass)
    return s.figure("A block hangs from a ceiling on one heavy spring.")
