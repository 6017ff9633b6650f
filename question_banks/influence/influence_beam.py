from functools import partial

from vibexam.figures import Figure, Load, beam
from vibexam.kit import Worksheet, round_between, steps, template
from vibexam.mechanics import beams

from .._bending import HELD
from .._deflections import unit_deflections
from ._coefficients import ask_deflection, ask_flexibility, by_columns, square, stations


@template(
    "influence-beam",
    topic="influence",
    title="Influence coefficients of a beam",
    symbols={"l": "m", "EI": "N m^2"},
)
def influence_beam(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    n = stations(q, [2, 3], x=0, F=0)
    tip = support == "cantilever"
    L = q.given("L", "m", steps(1, 2.5, 0.5) if tip else steps(2, 6, 0.5), multiples=steps(5, 10))
    soft = 1e6 * L**3 / beams.STIFFNESS_FACTOR[support]  # deflects by 1 mm/kN
    EI = q.given("EI", "kN m^2", round_between(soft / 2, 4 * soft))
    places = steps(0.3 * L, L, L / 10) if tip else steps(0.2 * L, 0.8 * L, L / 10)
    x = q.givens("x", "m", places, n, multiples=steps(1, L if tip else L - 1), increasing=True)
    q.require(beams.can_deflect(support, L, x[-1]), "every station must be on the beam and off its supports")
    q.text(
        "A uniform beam of length {L=} and flexural rigidity {EI=} is {held}. Stations lie at {x=} from the "
        "left end. The coefficient $a_{ij}$ is the deflection at station $i$ per unit force at station $j$ "
        "alone, both downward. For a unit force at a distance $s$ from the left end, the deflections at $s$ "
        "and at any $x < s$ are",
        held=HELD[support],
    )
    q.figure(unit_deflections(support))
    marks = [Load(each, str(i), "station") for i, each in enumerate(x, 1)]
    spans = [(0, each, each.label) for each in [*x, L]]
    q.figure(lambda: beam(support, L, marks, spans))

    def explain(j: int) -> None:
        q.heading(f"A unit force at station {j + 1}")
        q.show(partial(_bent, support, float(L), [float(each) for each in x], j))

    q.note(
        "The second formula does not hold to the right of the force. But by "
        "Maxwell's reciprocal theorem the force and the point may change places: $a_{ij} = a_{ji}$."
    )
    columns = by_columns(
        q, n, "a", "mm/kN", explain, lambda i, j: beams.deflection(support, L, EI, x[i], x[j])
    )
    a = ask_flexibility(q, columns, "mm/kN")
    if not q.symbolic:
        ask_deflection(q, a, q.givens("F", "kN", steps(0.5, 4, 0.5), n, allow="any"), "station", "downward")

    carried = square(n, lambda i, j: a[min(i, j)][min(i, j)])
    q.mistake(a, carried, "Unlike a chain of springs, a beam does not deflect equally beyond the force.")


def _bent(support: beams.Support, L: float, x: list[float], loaded: int) -> Figure:
    curve = [beams.deflection(support, L, 1, L * i / 40, x[loaded]) for i in range(41)]
    marks = [Load(each, "", "station") for each in x]
    marks[loaded] = Load(x[loaded], "unit force", "force")
    return beam(support, L, marks, deflection=curve)
