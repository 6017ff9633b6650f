from functools import cache

from vibexam.figures import beam
from vibexam.kit import Equation, Worksheet, sqrt, template
from vibexam.mechanics import beams, energy

from ._comparison import compare
from ._shapes import EXACTLY, FRACTIONS, SYMBOLS, Series, frequencies, listing, uniform_beam

BASES = {"polynomial": ("xi**2*(1 - xi)**2",), "cosine": ("1 - cos(2*pi*xi)", "1 - cos(4*pi*xi)")}


@template(
    "galerkin-beam", topic="rayleigh", title="Galerkin's method for a built-in beam", level=3, symbols=SYMBOLS
)
def galerkin_beam(q: Worksheet) -> None:
    shapes = BASES[q.choice("basis", list(BASES))]
    several = len(shapes) > 1
    L, EI, mu = uniform_beam(q, "fixed-fixed")
    q.text(
        "A uniform beam of length {L}, flexural rigidity {EI=} and mass per unit length {mu=} is built in at "
        r"both ends. Use Galerkin's method with the trial mode {trial}, where $\xi = x/L$, $x$ is measured "
        "from the left end, and",
        trial=r"$Y = c_1\phi_1 + c_2\phi_2$" if several else r"$Y = c\,\phi$",
    )
    q.figure(lambda: listing(shapes))
    q.text(
        r"Weight the residual $EI\,d^4Y/dx^4 - \mu\,\omega^2\,Y$ by {weight} and integrate over $x$, to get "
        r"$(K - \omega^2 M)\,c = 0$. " + (FRACTIONS if several else EXACTLY),
        weight="each shape in turn" if several else r"$\phi$",
    )
    q.figure(lambda: beam("fixed-fixed", L, [], [(0, L, L.label)], label=f"{EI.label}, {mu.label}"))

    q.note(
        "The trial mode has no deflection and no slope at either end, so it meets all the end conditions. "
        r"Each derivative with respect to $x$ brings a factor $1/L$, and $dx = L\,d\xi$."
    )
    ij, i, j = ("_{ij}", "_i", "_j") if several else ("", "", "")
    q.show(Equation((f"K{ij}", rf"\frac{{EI}}{{L^3}} \int_0^1 \phi{i}\,\frac{{d^4\phi{j}}}{{d\xi^4}}\,d\xi")))
    q.show(Equation((f"M{ij}", rf"\mu L \int_0^1 \phi{i}\,\phi{j}\,d\xi")))
    q.show(lambda: listing(shapes, 4))
    omega = frequencies(q, L, EI, mu, _series(shapes), _slips(shapes))
    q.note(
        "Both shapes are symmetric about midspan, so they miss the second mode, which is not. The roots "
        "estimate the first and third modes, from above."
        if several
        else "The estimate is high, as Rayleigh's would be: for this shape the two methods agree."
    )
    scale = sqrt(EI / (mu * L**4))
    modes = zip([1, 3], omega, strict=False)
    compare(q, {f"Mode {n}": (each, beams.root("fixed-fixed", n) ** 2 * scale) for n, each in modes})
    if not q.symbolic:
        q.mistake(mu, 9.81 * mu, "Use the mass per unit length, not the weight.")


def _series(shapes: tuple[str, ...]) -> Series:
    return Series(energy.integrals(shapes, (0, 4)), energy.integrals(shapes))


@cache
def _slips(shapes: tuple[str, ...]) -> dict[str, Series]:
    if len(shapes) == 1:
        unweighted = Series(*(matrix[:1, 1:] for matrix in _series(("1", *shapes))))
        return {r"The residual must be multiplied by $\phi$ before it is integrated.": unweighted}
    K, M = _series(shapes)
    return {
        "The shapes are not orthogonal: the 1 in each couples them in $M$.": Series(K, M.diag(*M.diagonal())),
        "The square of a cosine averages ½, not 1.": Series(2 * K, M),
    }
