"""A traced formula as LaTeX, in symbols or with its numbers substituted."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from msgspec import Struct

from vibexam import units

from .formula import Formula
from .notation import exact_tex
from .quantity import Quantity

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_FUNCTIONS = {"log": r"\ln", "asin": r"\sin^{-1}", "acos": r"\cos^{-1}"}
_Write = Callable[[Quantity, bool], str]


class _Tex(Struct, frozen=True):
    text: str
    binding: int  # how tightly it holds together

    def at_least(self, binding: int) -> str:
        return self.text if self.binding >= binding else _bracketed(self.text)


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


@lru_cache(maxsize=1024)
def _leaf(text: str) -> _Tex:
    """A symbol or a number, which may itself be signed, a product or a fraction."""
    if text.startswith("-"):
        return _Tex(text, _SUM)
    if r"\times" in text or r"\," in text or " " in text or (text[0].isdigit() and "\\" in text):
        return _Tex(text, _PRODUCT)
    if text.startswith((r"\frac", r"\sqrt")) or "^" in text or text in ("EI", "GJ", "EA"):
        return _Tex(text, _FRACTION)
    return _Tex(text, _ATOM)


def _product(left: _Tex, right: _Tex) -> _Tex:
    signed = (
        left.text.startswith("-")
        and left.binding == _SUM
        and not any(s in left.text[1:] for s in ("+", " - "))
    )
    a, b = left.text if signed else left.at_least(_PRODUCT), right.at_least(_PRODUCT)
    # Numbers side by side would run together, and a number before a fraction would read as a mixed one.
    crowded = b[0].isdigit() or (b.startswith(r"\frac") and (a[-1].isdigit() or b[6].isdigit()))
    crowded |= any(side.text.startswith(r"\mathrm") for side in (left, right))  # a name such as TR
    return _Tex(rf"{a} \times {b}" if crowded else rf"{a}\,{b}", _SUM if signed else _PRODUCT)


def _operation(op: str, a: _Tex, b: _Tex) -> _Tex:
    match op:
        case "add":
            return _Tex(f"{a.text} + {_bracketed(b.text) if b.text.startswith('-') else b.text}", _SUM)
        case "sub":
            return _Tex(f"{a.text} - {b.at_least(_PRODUCT)}", _SUM)
        case "mul":
            return _product(a, b)
        case "div":
            return _Tex(rf"\frac{{{a.text}}}{{{b.text}}}", _FRACTION)
        case "pow":
            return _Tex(f"{a.at_least(_ATOM)}^{{{b.text}}}", _POWER)
        case "neg":
            return _Tex(f"-{a.at_least(_PRODUCT)}", _SUM)
        case "abs":
            return _Tex(rf"\left|{a.text}\right|", _ATOM)
        case "sqrt":
            return _Tex(rf"\sqrt{{{a.text}}}", _POWER)
        case "exp":
            return _Tex(rf"\exp{_bracketed(a.text)}", _POWER)
        case "atan2":
            return _Tex(r"\tan^{-1}" + _bracketed(rf"\frac{{{a.text}}}{{{b.text}}}"), _POWER)
        case "settle":
            return a
    return _Tex(_FUNCTIONS.get(op, "\\" + op) + _bracketed(a.text), _POWER)


def working(formula: Formula, index: int, named: Mapping[int, Quantity], write: _Write) -> str:
    """How a node is worked from the named quantities before it, each as `write` gives it.

    `write` is also told whether the quantity is the whole angle of a sine, cosine or tangent.
    """
    return _worked(formula, index, named, write, angle=False).text


def _worked(formula: Formula, index: int, named: Mapping[int, Quantity], write: _Write, angle: bool) -> _Tex:
    node = formula[index]
    if index in named:
        return _leaf(write(named[index], angle))
    if not node.args:
        return _leaf(exact_tex(node.value) or units.number_tex(node.value))
    first = _worked(formula, node.args[0], named, write, angle=node.op in ("sin", "cos", "tan"))
    if len(node.args) == 1:
        return _operation(node.op, first, _Tex("", _ATOM))
    return _operation(node.op, first, _worked(formula, node.args[-1], named, write, angle=False))


def column(entries: list[str]) -> str:
    """A column vector on one line, as a transposed row."""
    return r"\left[" + r",\ ".join(f"{{{entry}}}" for entry in entries) + r"\right]^{T}"


def matrix(rows: list[list[str]]) -> str:
    """The rows in square brackets."""
    return r"\begin{bmatrix}" + r" \\ ".join(" & ".join(row) for row in rows) + r"\end{bmatrix}"
