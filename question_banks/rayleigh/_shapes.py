"""Trial shapes on a beam: its data, their exact integrals, and the frequencies that several of them give."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps
from vibexam.mechanics import beams, energy

SYMBOLS = {"EI": "N m^2", "mu": "kg/m", "L": "m"}
# The terms of a polynomial's integral, and of a determinant, cancel too far for three-figure working.
EXACTLY = "Evaluate the integrals exactly."
FRACTIONS = "Keep the integrals exact until you have the frequency equation, and solve it to four figures."


def uniform_beam(q: Worksheet, support: beams.Support) -> tuple[Quantity, Quantity, Quantity]:
    """Its length, flexural rigidity and mass per unit length, like those of steel tubes and I-sections."""
    L = q.given("L", "m", steps(2, 4, 0.1) if support == "cantilever" else steps(4, 8, 0.1))
    mu = q.given("mu", "kg/m", steps(8, 30))
    return L, q.given("EI", "kN m^2", round_between(1200 * mu**2, 4000 * mu**2)), mu


@cache
def tex(exact: Any) -> str:
    """A sympy formula or matrix as LaTeX."""
    import sympy

    if not exact.is_Matrix:
        return sympy.latex(exact, order="rev-lex" if exact.free_symbols else None)
    if exact.shape == (1, 1):
        return tex(exact[0])
    cells = [[str(entry) if entry.is_Rational else tex(entry) for entry in row] for row in exact.tolist()]
    return r"\begin{bmatrix}" + r" \\ ".join(map(" & ".join, cells)) + r"\end{bmatrix}"


@cache
def _numbers(matrix: Any) -> tuple[tuple[float, ...], ...]:
    return tuple(tuple(map(float, row)) for row in matrix.tolist())


def listing(shapes: Sequence[str], order: int = 0) -> list[Equation]:
    """The shapes, or a derivative of each with respect to ξ."""
    names = [rf"\phi_{i}" for i in range(1, len(shapes) + 1)] if len(shapes) > 1 else [r"\phi"]
    return [
        Equation(
            (
                rf"\frac{{d^{order}{name}}}{{d\xi^{order}}}" if order else name,
                tex(energy.derivative(shape, order)),
            )
        )
        for name, shape in zip(names, shapes, strict=True)
    ]


@cache
def _relative(matrix: Any) -> Any:
    return matrix / matrix[0]


def _scaled(scale: float, matrix: Any) -> Any:
    """A matrix of one entry becomes a number."""
    rows = [[scale * entry for entry in row] for row in _numbers(matrix)]
    return rows if len(rows) > 1 else rows[0][0]


class Series(NamedTuple):
    """The stiffness and mass integrals of some shapes, over ξ: exact, and without dimensions."""

    K: Any
    M: Any

    @property
    def equation(self) -> tuple[Any, tuple[float, ...]]:
        """In λ = ω² m_11 / k_11, which clears it of the beam's data and of π."""
        return energy.frequency_equation(_relative(self.K), _relative(self.M))


def frequencies(
    q: Worksheet, L: Quantity, EI: Quantity, mu: Quantity, series: Series, slips: dict[str, Series]
) -> list[Quantity]:
    """Ask for K, M and the frequencies. `slips` maps each mistake to the integrals that it gives."""
    several = series.K.rows > 1
    stiffness, mass = EI / L**3, mu * L
    noun = " matrix" if several else ""

    def step(name: str, scale: float, factor: str, exact: Any, unit: str, title: str) -> Any:
        formula = "" if q.symbolic and several else rf"{factor} \times {tex(exact)}"
        return q.step(name, _scaled(scale, exact), unit, f"generalised {title}{noun}", formula=formula)

    K = step("K", stiffness, rf"\frac{{{EI.symbol}}}{{L^3}}", series.K, "kN/m", "stiffness")
    M = step("M", mass, rf"{mu.symbol}\,L", series.M, "kg", "mass")
    q.ask(K, marks=3)
    q.ask(M, marks=3)
    if not several:
        omega_1 = q.step("omega_1", sqrt(K / M), "rad/s", "estimate of the fundamental frequency")
        q.ask(omega_1, marks=2)
        for why, slip in slips.items():
            q.mistake([K, M], [_scaled(stiffness, slip.K), _scaled(mass, slip.M)], why)
        return q.step("omega", [omega_1], "rad/s", "frequencies", show=False)

    q.note(
        r"Free vibration is possible only if the determinant of $K - \omega^2 M$ vanishes. Divide by "
        r"$K_{11}$, and put $\lambda = \omega^2 M_{11}/K_{11}$. Keep the fractions, since rounding spoils a "
        "determinant."
    )
    polynomial, roots = series.equation
    q.show(
        lambda: Equation(
            (rf"\det\left({tex(_relative(series.K))} - \lambda {tex(_relative(series.M))}\right)", "0")
        )
    )
    q.show(lambda: Equation((_falling(polynomial), "0")))
    lam = q.step("lambda", list(roots), "", "roots of the frequency equation", formula="")
    omega = q.step("omega", [sqrt(each * K[0][0] / M[0][0]) for each in lam], "rad/s", "frequencies")
    q.ask(omega, 4, r"Find $\omega$, the natural frequencies that the method gives, lowest first.")
    for why, slip in slips.items():
        q.mistake([K, M, lam], [_scaled(stiffness, slip.K), _scaled(mass, slip.M), slip.equation[1]], why)
    separate = [sqrt(K[i][i] / M[i][i]) for i in range(len(K))]
    q.mistake(
        omega, separate, "The shapes are coupled: solve the determinant, not each diagonal entry alone."
    )
    return omega


@cache
def _falling(polynomial: Any) -> str:
    import sympy

    return sympy.latex(polynomial.as_expr())
