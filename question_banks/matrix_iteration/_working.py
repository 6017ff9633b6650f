"""How the worked solution sets out matrix iteration."""

from collections.abc import Sequence

from vibexam.kit import Equation, Table, Worksheet
from vibexam.mechanics.iteration import Iterate, Vector

from .._chains import vector


def iterates_table(
    q: Worksheet, iterates: Sequence[Iterate], mode: Vector, factor: float, caption: str
) -> Table:
    """Each row multiplies the shape above it. The last is the mode that they would settle on."""
    unit = "÷ $(m/k)$" if q.symbolic else "(s²)"
    rows = (
        ("Start", "", "", vector(q, iterates[0].assumed)),
        *(
            (str(i), vector(q, each.product, "s^2"), q.number(each.product[0], "s^2"), vector(q, each.shape))
            for i, each in enumerate(iterates, 1)
        ),
        ("Limit", "", q.number(factor, "s^2"), f"**{vector(q, mode)}**"),
    )
    return Table(("", f"Product {unit}", rf"$\lambda$ {unit}", "Shape"), rows, caption, row_headings=True)


def orthogonality(q: Worksheet, m: Vector, first: Vector, second: Vector) -> Equation:
    """The check that two modes are orthogonal through the masses."""
    terms = [float(mass) * float(a) * float(b) for mass, a, b in zip(m, first, second, strict=True)]
    total = " + ".join(q.tex(term if abs(term) > 1e-9 * terms[0] else 0, "kg") for term in terms)
    sides = r"\{X\}_1^T [M] \{X\}_2", total.replace("+ -", "- ") + r" \approx 0"
    return Equation(sides, "As a check, the two modes are orthogonal")
