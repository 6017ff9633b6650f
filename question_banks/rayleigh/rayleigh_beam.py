from vibexam.figures import Figure, Load, beam
from vibexam.kit import Quantity, Worksheet, round_between, sqrt, template, ways
from vibexam.mechanics import beams, energy

from .._bending import HELD, SOFTEST_POINT
from ._comparison import compare
from ._shapes import EXACTLY, SYMBOLS, listing, tex, uniform_beam

# Each is 1 at the softest point. "static-deflection" is the curve under a uniform load.
SHAPES: dict[beams.Support, dict[str, str]] = {
    "simply-supported": {
        "sine": "sin(pi*xi)",
        "parabola": "4*xi*(1 - xi)",
        "static-deflection": "16*(xi - 2*xi**3 + xi**4)/5",
    },
    "cantilever": {
        "cosine": "1 - cos(pi*xi/2)",
        "parabola": "xi**2",
        "static-deflection": "(6*xi**2 - 4*xi**3 + xi**4)/3",
        "tip-load": "(3*xi**2 - xi**3)/2",
    },
    "fixed-fixed": {"cosine": "(1 - cos(2*pi*xi))/2", "static-deflection": "16*xi**2*(1 - xi)**2"},
}
BENDING, INERTIA = r"\int_0^1 \left(\frac{d^2\phi}{d\xi^2}\right)^2 d\xi", r"\int_0^1 \phi^2\,d\xi"


@template("rayleigh-beam", topic="rayleigh", title="Rayleigh's method for a uniform beam", symbols=SYMBOLS)
def rayleigh_beam(q: Worksheet) -> None:
    support, shape = _structure(q)
    L, EI, mu = uniform_beam(q, support)
    m_tip = _point_mass(q, mu * L)
    q.text(
        "A uniform beam of length {L}, flexural rigidity {EI=} and mass per unit length {mu=} is {held}. "
        + (f"It carries a point mass {{m_tip=}} at {SOFTEST_POINT[support]}. " if m_tip else "")
        + r"Use Rayleigh's method, taking the deflection as $u(t)\,\phi(\xi)$, where $\xi = x/L$, $x$ is "
        "measured from the left end, and",
        held=HELD[support],
    )
    q.figure(lambda: listing([shape]))
    q.text(EXACTLY)
    q.figure(lambda: _figure(support, shape, L, m_tip))

    q.note(
        r"The strain energy is ½$\,\int EI\,(\partial^2 y/\partial x^2)^2\,dx$ and the beam's "
        r"kinetic energy is ½$\,\int \mu\,\dot{y}^2\,dx$, where $y = u\,\phi$. Each derivative with "
        r"respect to $x$ brings a factor $1/L$, and $dx = L\,d\xi$."
        + (r" The point mass is where $\phi = 1$, so it counts in full." if m_tip else "")
    )
    q.show(lambda: listing([shape], 2))
    C_k = _integral(q, "C_k", "strain energy integral", BENDING, shape, 2)
    C_m = _integral(q, "C_m", "kinetic energy integral", INERTIA, shape, 0)
    k_eq = q.step("k_eq", C_k * EI / L**3, "kN/m", "equivalent stiffness")
    m_eq = q.step("m_eq", C_m * mu * L + (m_tip or 0), "kg", "equivalent mass")
    q.note("In harmonic motion the greatest kinetic energy equals the greatest strain energy.")
    omega_n = q.step("omega_n", sqrt(k_eq / m_eq), "rad/s", "Rayleigh estimate of the fundamental frequency")
    q.note("The estimate is exact if the shape is the true mode, and otherwise high.")
    exact = energy.loaded_root(support, m_tip / (mu * L)) ** 2 * sqrt(EI / (mu * L**4))
    compare(q, {"Fundamental": (omega_n, exact)})

    q.ask(k_eq, 3, r"The strain energy is ½$\,k_{\mathrm{eq}}\,u^2$. Find $k_{\mathrm{eq}}$.")
    q.ask(
        m_eq,
        3,
        r"The total kinetic energy is ½$\,m_{\mathrm{eq}}\,\dot{u}^2$. Find $m_{\mathrm{eq}}$.",
    )
    q.ask(omega_n, marks=2)
    slope = float(energy.integrals((shape,), (1, 1))[0])
    q.mistake(k_eq, slope * EI / L, "Strain energy comes from the curvature, not from the slope.")
    q.mistake(k_eq, k_eq / 2, r"The factor ½ stands outside $k_{\mathrm{eq}}$.")
    q.mistake(C_m, 1, r"The beam does not all move by $u$: weight its mass by $\phi^2$.")
    if m_tip:
        q.mistake(m_eq, C_m * mu * L, "The point mass has kinetic energy too.")


def _structure(q: Worksheet) -> tuple[beams.Support, str]:
    """The supports and a shape that suits them. Whichever is pinned narrows the other."""
    if q.pinned_size("shape") and not q.pinned_size("support"):
        name = q.choice("shape", sorted({name for shapes in SHAPES.values() for name in shapes}))
        support = q.choice("support", [each for each in SHAPES if name in SHAPES[each]])
    else:
        support = q.choice("support", beams.SUPPORTS)
        name = q.choice("shape", list(SHAPES[support]))
    return support, SHAPES[support][name]


def _integral(q: Worksheet, name: str, title: str, written: str, shape: str, order: int) -> Quantity:
    """Of the square of that derivative of the shape."""
    exact = energy.integrals((shape,), (order, order))[0]
    return q.step(
        name, float(exact), "", title, formula=written + (f" = {tex(exact)}" if not exact.is_Integer else "")
    )


def _point_mass(q: Worksheet, own: float) -> Quantity:
    if not q.symbolic:
        masses = round_between(0.3 * own, 1.2 * own)
        if q.sets("W_tip", "m_tip_as"):
            return ways.mass(q, masses, "m_tip", symbol="M")
        return q.optional("m_tip", "kg", masses, switch="loaded", symbol="M")
    multiples = [0.25, 0.5, 0.75, 1, 1.5, 2] if q.choice("loaded", [False, True]) else [0]
    return q.given("m_tip", "kg", [], symbol="M", multiples=multiples, allow="zero")


def _figure(support: beams.Support, shape: str, L: Quantity, m_tip: Quantity) -> Figure:
    loads = [Load(beams.softest_point(support, L), m_tip.label)] if m_tip else []
    return beam(support, L, loads, [(0, L, L.label)], deflection=energy.samples(shape))
