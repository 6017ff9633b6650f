from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, template
from vibexam.mechanics import energy, sections

from ._comparison import compare
from ._shapes import FRACTIONS, SYMBOLS, Series, frequencies, listing

SHAPES = ("(1 - xi)**2", "xi*(1 - xi)**2", "xi**2*(1 - xi)**2")


@template(
    "ritz-tapered-beam",
    topic="rayleigh",
    title="The Rayleigh–Ritz method for a wedge",
    level=3,
    symbols=SYMBOLS,
)
def ritz_tapered_beam(q: Worksheet) -> None:
    shapes = SHAPES[: q.choice("terms", [2, 3], usual=[2])]  # a cubic is too much for an exam
    L = q.given("L", "m", steps(0.3, 0.9, 0.05))
    EI, mu, depth = _root(q, L)
    q.text(
        r"It vibrates in the plane of the taper. Use the Rayleigh–Ritz method with the trial mode "
        r"$Y = \sum c_i\,\phi_i$, where $\xi = x/L$, $x$ is measured from the tip, and"
    )
    q.figure(lambda: listing(shapes))
    q.text(
        r"The greatest strain and kinetic energies are ½$\,c^T K c$ and "
        r"½$\,\omega^2\,c^T M c$. " + FRACTIONS
    )
    q.figure(lambda: _figure(L.label, depth))

    q.note(
        r"The depth goes as $\xi$, so the mass per length is $\mu\,\xi$ and the rigidity is $EI\,\xi^3$. "
        r"Every shape has no deflection and no slope at the root, $\xi = 1$. Rayleigh's quotient is "
        r"stationary with respect to each $c_i$ when $(K - \omega^2 M)\,c = 0$."
    )
    bending = r"\frac{EI}{L^3} \int_0^1 \xi^3\,\frac{d^2\phi_i}{d\xi^2}\,\frac{d^2\phi_j}{d\xi^2}\,d\xi"
    q.show(Equation(("K_{ij}", bending)))
    q.show(Equation(("M_{ij}", r"\mu L \int_0^1 \xi\,\phi_i\,\phi_j\,d\xi")))
    q.show(lambda: listing(shapes, 2))

    def series(rigidity: int, mass: int) -> Series:
        """With those powers of ξ in the rigidity and in the mass per unit length."""
        return Series(energy.integrals(shapes, (2, 2), rigidity), energy.integrals(shapes, (0, 0), mass))

    slips = {
        "That treats the beam as uniform. The taper belongs inside both integrals.": series(0, 0),
        "The second moment of area goes as the cube of the depth.": series(1, 1),
    }
    omega = frequencies(q, L, EI, mu, series(3, 1), slips)
    q.note("Every estimate is high, and the lowest is the best. The exact values come from Bessel functions.")
    exact = [each * sqrt(EI / (mu * L**4)) for each in energy.WEDGE_FREQUENCIES]
    compare(q, {f"Mode {i + 1}": (each, exact[i]) for i, each in enumerate(omega)})


def _root(q: Worksheet, L: Quantity) -> tuple[Quantity, Quantity, str]:
    """Describe the wedge. Gives EI and the mass per unit length at its root, and a label for its depth."""
    wedge = "A cantilever of length {L} has a rectangular section of constant width"
    if q.symbolic:
        q.text(
            wedge + ". Its depth increases linearly from the tip, where it is zero. At the built-in root, "
            "the flexural rigidity is {EI} and the mass per unit length is {mu}."
        )
        return q.given("EI", "N m^2", [1]), q.given("mu", "kg/m", [1]), ""
    h = q.given("h", "mm", round_between(L / 20, L / 10))
    b = q.given("b", "mm", round_between(1.3 * h, 2.5 * h))
    E = q.given("E", "GPa", steps(195, 210, 5))
    rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
    q.prefer(h < L / 5, "the wedge should be slender, for beam theory to hold")
    q.text(
        wedge + " {b}. Its depth increases linearly from zero at the tip to {h} at the built-in root. "
        "Young's modulus is {E} and the density is {rho}."
    )
    I = q.step("I", sections.rectangle_second_moment(b, h), "cm^4", "second moment of area at the root")
    EI = q.step("EI", E * I, "kN m^2", "flexural rigidity at the root", formula="")
    q.mistake(I, sections.rectangle_second_moment(h, b), "In $bh^3/12$ it is the depth that is cubed.")
    return EI, q.step("mu", rho * b * h, "kg/m", "mass per unit length at the root"), h.label


def _figure(length: str, depth: str) -> Figure:
    s = Sketch()
    s.polygon((0, 0), (240, 15), (240, -15))
    s.wall((240, 0), 50, "right")
    s.coordinate((0, 16), "$x$", length=26)
    s.dimension((0, -20), (240, -20), length, "below", 16)
    s.line((0, -3), (0, -24), width=0.4)
    if depth:
        s.dimension((247, -15), (247, 15), depth, "right", 12)
    return s.figure("A wedge with its sharp tip at the left, built in at its deep right end.")
