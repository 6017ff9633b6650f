from vibexam.kit import Equation, Worksheet, pi, sqrt, steps, template, ways
from vibexam.mechanics import chains, influence

from .._chains import IN_PARALLEL, ONE_WALL, describe_masses

FLEXIBILITY: dict[chains.Ends, str] = {
    "fixed-free": "A force on one mass passes through the springs between it and the wall, in series.",
    "fixed-fixed": "The springs to the left of a mass are in series, with a total flexibility $c_L$, and so "
    "are those to its right, with $c_R$. The two sides act in parallel, giving $c_L c_R/(c_L + c_R)$.",
}


@template(
    "dunkerley-chain",
    topic="dunkerley",
    title="Dunkerley's method for a spring–mass chain",
    symbols={"m": "kg", "k": "N/m"},
)
def dunkerley_chain(q: Worksheet) -> None:
    ends = q.choice("ends", list(FLEXIBILITY))
    extra = chains.EXTRA_SPRINGS[ends]
    n = q.count("n", [3], least=2, m=0, W=0, k=extra, k_each=extra)
    q.require(n <= 8, "the chain can have at most 8 masses")
    m = ways.masses(q, steps(2, 20), n, multiples=steps(1, 4))
    k = ways.stiffnesses(q, steps(4, 30), n + extra, multiples=steps(1, 4))
    describe_masses(q, m, k, ends, coordinates=False)
    q.text("Use Dunkerley's method to estimate the fundamental frequency.")

    q.note(FLEXIBILITY[ends])
    own = [
        q.step(f"a_{i + 1}{i + 1}", influence.chain(k, ends, i, i), "mm/N", f"flexibility at mass {i + 1}")
        for i in range(n)
    ]
    a = q.step("a", own, "mm/N", "direct influence coefficients", symbol="a_{ii}", show=False)
    q.note(r"With the other masses taken away, mass $i$ would vibrate with $1/\omega_i^2 = a_{ii}\,m_i$.")
    q.show(Equation((r"\frac{1}{\omega_n^2}", r"\sum_i a_{ii}\,m_i"), "Dunkerley's equation"))
    terms = [each * mass for each, mass in zip(a, m, strict=True)]
    total = q.step("S", sum(terms), "s^2", "sum in Dunkerley's equation")
    omega_n = q.step("omega_n", sqrt(1 / total), "rad/s", "fundamental natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "fundamental frequency in hertz", show=not q.symbolic)
    exact = chains.natural_modes(m, k, ends)[0][0]
    q.note(
        rf"The exact frequency is ${q.tex(exact, 'rad/s')}$. The estimate is lower, because the sum also "
        r"includes $1/\omega^2$ for each higher mode."
    )

    q.ask(a, 3, "Find $a_{ii}$, the deflection of each mass per unit force on that mass alone.")
    q.ask(omega_n, marks=3)
    if not q.symbolic:
        q.ask(f_n, marks=1)
    q.mistake(
        a, [1 / each for each in k[:n]], "A force on a mass strains more springs than the one on its left."
    )
    if ends == "fixed-fixed":
        one_wall = [influence.chain(k, "fixed-free", i, i) for i in range(n)]
        q.mistake(a, one_wall, ONE_WALL)
    else:
        parallel = [1 / sum(k[: i + 1]) for i in range(n)]
        q.mistake(a, parallel, IN_PARALLEL)
    added = sum(sqrt(1 / term) for term in terms)
    q.mistake(omega_n, added, r"Add the values of $1/\omega^2$, not the frequencies themselves.")
