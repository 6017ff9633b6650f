"""The units of a typed formula, found without drawing a number."""

import math
from collections.abc import Mapping

from vibexam import units
from vibexam.errors import InputError
from vibexam.units import dimension_text, same_dimension
from vibexam.worksheet.tape.formula import OPERATIONS

from .formulas import Formula

HIGHEST_POWER = 20
_PURE = units.Unit(1.0)
_FAMILIAR = ("N", "N/m", "N s/m", "N m", "Pa", "W", "m/s", "m/s^2", "1/s", "1/s^2")
_SUMS = ("add", "sub", "atan2")
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


def check_units(formula: Formula, unit: str, known: Mapping[str, str]) -> None:
    """Refuse a step's formula unless it gives this unit. `known` has the unit of each name."""
    found = dimension(formula, known)
    if not same_dimension(found, units.unit(unit).dimension):
        said = f"its unit is '{unit}'" if unit else "it has no 'unit'"
        raise InputError(
            f"gives {_spelled(found)}, but {said}. Correct the formula or the unit. "
            "A number that has a unit must be a given."
        )
    involved = [unit, *(known[name] for name in formula.names)]
    numbers = [part.number for part in formula.parts() if part.op == "number"]
    _refuse_conversion(involved, numbers)
    _refuse_lost_turn(formula, involved, numbers)


def dimension(formula: Formula, known: Mapping[str, str]) -> units.Dimension:
    """Of a formula whose parts agree with each other. A comparison is a pure number."""
    op, pure = formula.op, _PURE.dimension
    if not formula.args:
        return units.unit(known[formula.name]).dimension if formula.name else pure
    found = [dimension(arg, known) for arg in formula.args]
    a, b = found[0], found[-1]
    if op in (*_SUMS, *_COMPARISONS):
        with_a_number = op in _COMPARISONS and not all(arg.names for arg in formula.args)
        if not (with_a_number or same_dimension(a, b)):
            raise InputError(f"combines {_spelled(a)} with {_spelled(b)}. Check its terms and brackets.")
        return a if op in ("add", "sub") else pure
    if op in ("neg", "abs"):
        return a
    if op == "pow":
        p, r = _exponent(formula.args[1], a, b), 0
    elif op in ("mul", "div", "sqrt"):
        p, r = {"mul": (1, 1), "div": (1, -1), "sqrt": (0.5, 0)}[op]
    elif same_dimension(a, pure):
        return pure
    else:
        raise InputError(f"takes the {op} of {_spelled(a)}, which must be a pure number. Check it.")
    return (p * a[0] + r * b[0], p * a[1] + r * b[1], p * a[2] + r * b[2])


def in_si(condition: Formula, known: Mapping[str, str]) -> Formula:
    """A number that is compared with one name is in that name's unit, as `X < 5` is for an X in mm."""
    if condition.op not in _COMPARISONS:
        return condition._replace(args=tuple(in_si(each, known) for each in condition.args))
    name = next((side.name for side in condition.args if side.name), "")
    size = Formula("number", number=units.unit(known[name]).factor if name else 1.0)
    sides = (side if side.names else Formula("mul", (side, size)) for side in condition.args)
    return condition._replace(args=tuple(sides))


def _exponent(exponent: Formula, base: units.Dimension, own: units.Dimension) -> float:
    if not exponent.names:
        if not abs(power := _constant(exponent)) <= HIGHEST_POWER:
            raise InputError(f"has a power outside -{HIGHEST_POWER} to {HIGHEST_POWER}. Check it.")
        return power
    if not (same_dimension(base, _PURE.dimension) and same_dimension(own, _PURE.dimension)):
        raise InputError("has a power that varies, so it and its base must be pure numbers. Check them.")
    return 0.0


def _constant(formula: Formula) -> float:
    if not formula.args:
        return formula.number
    try:
        return OPERATIONS[formula.op](*map(_constant, formula.args))
    except (ArithmeticError, KeyError, ValueError):
        return math.nan


def _refuse_conversion(involved: list[str], numbers: list[float]) -> None:
    """Values come in SI, so `2 * pi * N / 60` would convert twice: a wrong key with the right dimensions."""
    for unit in involved:
        size = units.unit(unit).factor
        telling = [size, 1 / size, math.pi / size, 2 * math.pi / size] if size != 1 else []
        for number in numbers:
            if any(math.isclose(number, each, rel_tol=1e-3) for each in telling):
                raise InputError(
                    f"seems to convert {unit} with its {number:g}. Leave that out: formulas are worked in "
                    "SI, with rad/s for rpm and radians for degrees, and each result is then shown in its "
                    f"own unit. If {number:g} means something else, make it a given with a 'value'."
                )


def _refuse_lost_turn(formula: Formula, involved: list[str], numbers: list[float]) -> None:
    """Hz and rad/s have one dimension too."""
    rates = [each for each in map(units.unit, involved) if each.dimension == (0, 0, -1)]
    in_cycles, in_radians = any(r.cycles for r in rates), any(r.radians for r in rates)
    bare_root = formula.op == "sqrt" and not numbers and len(rates) == 1  # such as sqrt(k / m)
    turn = (math.pi, 2 * math.pi, 1 / (2 * math.pi))
    has_pi = any(math.isclose(number, each, rel_tol=0.01) for number in numbers for each in turn)
    if in_cycles and (in_radians or bare_root) and not has_pi:
        raise InputError("mixes rad/s or rpm with Hz, but has no pi. Use omega = 2 * pi * f.")


def _spelled(found: units.Dimension) -> str:
    familiar = next((unit for unit in _FAMILIAR if same_dimension(found, units.unit(unit).dimension)), "")
    return familiar or dimension_text(found)
