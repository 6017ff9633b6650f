"""What the members are made of, and how they are drawn."""

from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, steps
from vibexam.mechanics.chains import Ends

SPAN = 240
# Aluminium, titanium and steel, in GPa and kg/m³.
_MODULI = {
    "E": [steps(68, 73), steps(108, 116), steps(195, 210)],
    "G": [steps(25, 28, 0.5), steps(41, 45, 0.5), steps(76, 84, 0.5)],
}
_DENSITIES = [steps(2660, 2820, 20), steps(4420, 4540, 20), steps(7740, 7900, 20)]


def metal(q: Worksheet, name: str) -> tuple[Quantity, Quantity]:
    """The modulus "E" or "G", and a density that goes with it."""
    moduli = _MODULI[name]
    modulus = q.given(name, "GPa", [value for each in moduli for value in each])
    gaps = [abs(each[0] * 1e9 - float(modulus)) for each in moduli]
    return modulus, q.given("rho", "kg/m^3", _DENSITIES[gaps.index(min(gaps))])


def member(ends: Ends, L: Quantity, label: str, thickness: float = 12) -> Sketch:
    """A rod or a shaft from (0, 0) to (SPAN, 0)."""
    s = Sketch()
    s.rod((0, 0), (SPAN, 0), label, "below", thickness=thickness)
    for x, side, end in zip((0, SPAN), (180, 0), ends.split("-"), strict=True):
        if end == "fixed":
            s.wall((x, 0), 40, side)
    s.dimension((0, -8), (SPAN, -8), L.label, "below", 28)
    return s


def string(L: Quantity, label: str) -> Figure:
    """A string stretched between two walls."""
    s = Sketch()
    s.line((0, 0), (SPAN, 0), width=1.2)
    s.label((SPAN / 2, 0), label, "above")
    for x, side in (0, 180), (SPAN, 0):
        s.wall((x, 0), 26, side)
        s.dot((x, 0))
    s.dimension((0, -13), (SPAN, -13), L.label, "below", 10)
    return s.figure("A string stretched between two fixed points.")
