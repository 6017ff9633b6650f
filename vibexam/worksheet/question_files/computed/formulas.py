"""A formula as a lecturer types it: its grammar, and its working on a worksheet."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from vibexam.errors import InputError, suggest
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.authoring.solved import ceil, end_mass_root
from vibexam.worksheet.tape.notation import exact_tex

if TYPE_CHECKING:
    from lark import Lark

LONGEST, DEEPEST = 500, 40
_GRAMMAR = r"""
?condition: all | condition "or" all -> either
?all: chain | all "and" chain -> both
chain: sum (RELATION sum)+
?sum: product | sum "+" product -> add | sum "-" product -> sub
?product: signed | product "*" signed -> mul | product "/" signed -> div
?signed: power | "-" signed -> neg | "+" signed
?power: atom | atom "^" signed -> pow
?atom: NUMBER -> number | NAME -> name | NAME "(" sum ("," sum)* ")" -> call | "(" sum ")"
RELATION: /[<>]=?|[=!]=/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
NAME: /[A-Za-z][A-Za-z0-9_]*/
%ignore /\s+/
"""
_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip
_SOLVED = {"ceil": ceil, "end_mass_root": end_mass_root}
_SYNONYMS = {"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
FUNCTIONS = (
    "sqrt", "exp", "log", "log10", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", *_SOLVED,
    *_SYNONYMS,
)  # fmt: skip
# What Word, Excel and Python write for the grammar's own signs.
_SIGNS = {
    "**": "^", "×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-", "²": "^2", "³": "^3", "⁴": "^4",
    "√(": " sqrt(", "π": " pi ", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "[": "(", "]": ")",
}  # fmt: skip


class Formula(NamedTuple):
    """An operation on other formulas; or, with none, a "number" or a "name"."""

    op: str
    args: tuple["Formula", ...] = ()
    number: float = 0.0
    name: str = ""

    def parts(self) -> Iterator["Formula"]:
        """Itself, and all that is in it."""
        yield self
        for arg in self.args:
            yield from arg.parts()

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(part.name for part in self.parts() if part.name))


@cache
def _parser() -> "Lark":
    from lark import Lark

    return Lark(_GRAMMAR, start=["sum", "condition"], parser="lalr")


def parse(text: str, condition: bool = False) -> Formula:
    """The formula, or the comparison, that the text spells."""
    from lark import UnexpectedInput, UnexpectedToken

    if len(text) > LONGEST:
        raise InputError(f"is over {LONGEST} characters long. Split it into steps.")
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    text = re.sub("[α-ωΑ-ΡΣ-Ω]", _spelled, text).strip().removeprefix("=")
    text = re.sub(r"(?i)\bpi\s*\(\s*\)", "pi", text)
    if text.count("(") != text.count(")"):
        raise InputError(f"has {text.count('(')} '(' but {text.count(')')} ')'. Pair the brackets.")
    try:
        return _formula(_parser().parse(text, start="condition" if condition else "sum"), 0)
    except UnexpectedInput as error:
        ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        place = len(text) if ended else error.pos_in_stream or 0
        raise InputError(_advice(text[:place].rstrip(), text[place:], condition)) from None


def _spelled(letter: re.Match[str]) -> str:
    """A Greek letter's name, as in LaTeX."""
    name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
    return name.capitalize() if letter[0].isupper() else name


def _advice(before: str, rest: str, condition: bool) -> str:
    """On a text that could be read only so far."""
    if "\\" in rest or "{" in rest or "$" in rest:
        return "has LaTeX or braces in it. Write it as in a spreadsheet, like sqrt(k / m)."
    if re.search(r"[\w)]$", before, re.ASCII) and re.match(r"[\w(]", rest, re.ASCII):
        return f"needs a * between '{before[-20:]}' and '{rest[:20]}'. Write every product with *."
    if condition and (not rest or rest[0] == "="):
        return "must compare two values with <, <=, >, >=, == or !=, like zeta < 1."
    if not rest:
        return "stops short. Finish it."
    if rest[0] == "=":
        return "has an = in it. Write only the right-hand side."
    if re.match(r",\d", rest):
        return "has a decimal comma. Write a point, like 0.5."
    return f"cannot be read from '{rest[:20]}'. Use names, numbers, + - * / ^ and brackets."


def _formula(tree: Any, depth: int) -> Formula:
    if depth > DEEPEST:
        raise InputError(f"is over {DEEPEST} operations deep. Split it into steps.")
    op, first = str(tree.data), tree.children[0]
    if op == "number":
        if float(first) and not 1e-20 < float(first) < 1e20:
            raise InputError(f"has the number {first[:20]}. Keep to sizes between 1e-20 and 1e20.")
        return Formula(op, number=float(first))
    if op == "name":
        return Formula("number", number=math.pi) if first == "pi" else Formula(op, name=str(first))
    args = tuple(_formula(each, depth + 1) for each in tree.children if not isinstance(each, str))
    if op == "chain":
        links = zip(tree.children[1::2], args, args[1:], strict=False)
        return Formula("both", tuple(Formula(str(relation), (a, b)) for relation, a, b in links))
    return _call(str(first), args) if op == "call" else Formula(op, args)


def _call(name: str, args: tuple[Formula, ...]) -> Formula:
    if name.lower() not in FUNCTIONS:
        raise InputError(
            f"has no function '{name}' to call. For a product, write {name} * (...). "
            + suggest(name.lower(), FUNCTIONS)
        )
    op = _SYNONYMS.get(name.lower(), name.lower())
    if len(args) != (2 if op == "atan2" else 1):
        example = "atan2(y, x)" if op == "atan2" else f"{name}(x), with a point in any decimal"
        raise InputError(f"has the wrong number of values for {name}. Write {example}.")
    if op == "log10":
        return Formula("div", (Formula("log", args), Formula("log", (Formula("number", number=10.0),))))
    return Formula(op, args)


def value(formula: Formula, q: Worksheet, known: Mapping[str, float]) -> float:
    """The formula worked on the worksheet, from these givens and steps."""
    op = formula.op
    if op == "name":
        return q.g if formula.name == "g" and "g" not in known else known[formula.name]
    if op == "number":
        return formula.number if exact_tex(formula.number) else q.constant(formula.number)
    if op == "atan":
        return _atan(formula.args[0], q, known)
    args = [value(arg, q, known) for arg in formula.args]
    if op in _SOLVED:
        q.require(op == "ceil" or args[0] > 0, f"{op} needs a value above zero")
        return _SOLVED[op](*args)
    result = q.filled.tape.apply(op, *args)
    # Such as 2 * pi is one number to a student, and prints as one.
    if all(type(arg) is float for arg in args) and exact_tex(float(result)):
        return float(result)
    return result


def _atan(ratio: Formula, q: Worksheet, known: Mapping[str, float]) -> float:
    """The tape knows only atan2, which is the same where the denominator is positive."""
    tape = q.filled.tape
    if ratio.op != "div":
        return tape.apply("atan2", value(ratio, q, known), 1.0)
    above, below = (value(arg, q, known) for arg in ratio.args)
    if below > 0:
        return tape.apply("atan2", above, below)
    return tape.apply("atan2", tape.apply("div", above, below), 1.0)


def holds(condition: Formula, q: Worksheet, known: Mapping[str, float]) -> bool:
    """Whether a comparison is true of these givens and steps."""
    if condition.op in _RELATIONS:
        # Rounded, so that a bound of 0.3 mm is met by 0.3 mm however each came into SI.
        sides = (float(f"{float(value(side, q, known)):.10g}") for side in condition.args)
        return _RELATIONS[condition.op](*sides)
    return (all if condition.op == "both" else any)(holds(each, q, known) for each in condition.args)
