from vibexam.kit import Equation, Worksheet, sqrt, steps, template, ways
from vibexam.mechanics import chains, energy

from .._chains import describe_masses
from ._comparison import compare


@template(
    "rayleigh-quotient",
    topic="rayleigh",
    title="Rayleigh's quotient for a spring–mass chain",
    level=1,
    symbols={"m": "kg", "k": "N/m"},
)
def rayleigh_quotient(q: Worksheet) -> None:
    n = q.count("n", [3, 4], least=2, m=0, W=0, k=0, k_each=0, z=0)
    m = ways.masses(q, steps(4, 16), n, multiples=steps(1, 3))
    k = ways.stiffnesses(q, steps(6, 20), n, multiples=steps(1, 3))
    z = q.givens("z", "", steps(2, n + 3), n, allow="any", increasing=not q.pinned_size("z"))
    q.require(any(z), "the trial vector must not be all zeros")
    describe_masses(q, m, k)
    q.text(
        "The stiffness and mass matrices are $K$ and $M$. As a trial shape for the fundamental mode, take "
        "the vector $z$ with the entries {z=}."
    )

    q.note(
        r"In the motion $z\sin\omega t$, the greatest strain energy is ½$\,z^T K z$, to which each "
        r"spring contributes by its own extension. The greatest kinetic energy is "
        r"½$\,\omega^2\,z^T M z$. Equating them gives Rayleigh's quotient."
    )
    q.show(Equation((r"\omega^2", r"\frac{z^T K z}{z^T M z}")))
    strain = energy.weighted_squares(k, energy.extensions(z))
    k_eq = q.step("k_eq", strain, "kN/m", "generalised stiffness", symbol="z^T K z")
    m_eq = q.step("m_eq", energy.weighted_squares(m, z), "kg", "generalised mass", symbol="z^T M z")
    omega_n = q.step("omega_n", sqrt(k_eq / m_eq), "rad/s", "Rayleigh estimate of the fundamental frequency")
    exact = chains.natural_modes(m, k)[0][0]
    q.note("No trial vector gives less than the true fundamental. Only the mode itself gives it exactly.")
    compare(q, {"Fundamental": (omega_n, exact)})
    q.prefer(omega_n < 1.2 * exact, "the trial vector should give an estimate within 20% of the fundamental")

    q.ask(k_eq, marks=2)
    q.ask(m_eq, marks=1)
    q.ask(omega_n, marks=1)
    q.mistake(
        k_eq, energy.weighted_squares(k, z), "A spring stretches by the difference of its ends' motions."
    )
    q.mistake(k_eq, strain / 2, "That is the strain energy, which is half of $z^T K z$.")
    if any(each not in (0, 1) for each in z):
        unsquared = sum(mass * each for mass, each in zip(m, z, strict=True))
        q.mistake(m_eq, unsquared, "Each entry of $z$ must be squared in $z^T M z$.")
