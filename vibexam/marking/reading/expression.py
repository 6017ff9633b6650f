"""Arithmetic in a problem's symbols: a small grammar, evaluated on floats. Nothing typed is run as code."""

import math
import re
import unicodedata
from enum import IntEnum
from functools import cache, lru_cache
from random import Random
from typing import Any

from vibexam.units import readings

from .normalising import Unreadable

LONGEST = 200  # characters in one expression
POINTS = 4  # how many sets of values the symbols are given

_GRAMMAR = r"""
    ?sum: term | sum "+" term -> add | sum "-" term -> subtract
    term: signed (TIMES signed | OVER signed | factor)*
    ?signed: power | "-" signed -> negate | "+" signed
    ?power: factor | NUMBER | NUMBER "^" signed -> raised
    ?factor: atom | atom "^" signed -> raised
    ?atom: SYMBOL | "(" sum ")" -> group | FUNCTION (atom | NUMBER) -> call
    TIMES: "*"
    OVER: "/"
    NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?/
    SYMBOL: /<[^>]+>/
    FUNCTION: "√" | "ln" | "exp"
    %ignore " "
"""
_FUNCTIONS = {"√": math.sqrt, "ln": math.log, "exp": math.exp}
_BRACKETS = str.maketrans("[]{}", "()()", "_")


class Reach(IntEnum):
    """How much of what follows a `/` is under it. Students mean each of these."""

    SYMBOLS = 0  # 1/2π √(k/m): as far as a root or a bracket
    ONE = 1  # 2/3 k
    BESIDE = 2  # 1/2√3: all that is written side by side
    PRODUCT = 3  # L^3/3*E*I: past a `*` too


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, start="sum", parser="lalr")


@lru_cache(maxsize=256)
def symbol_values(symbol: str) -> tuple[float, ...]:
    """The symbol's value at each point. `EI` is the product of `E` and `I`."""
    if symbol == "π":
        return (math.pi,) * POINTS
    if len(factors := _factors(symbol)) > 1:
        return tuple(map(math.prod, zip(*map(symbol_values, factors), strict=True)))
    draw = Random(symbol)
    return tuple(0.5 + 1.5 * draw.random() for _ in range(POINTS))


def _factors(symbol: str) -> list[str]:
    return list(symbol) if re.fullmatch("[A-Z]+", symbol) else [symbol]


def _greek(symbol: str) -> str:
    """`rho` as `ρ`, and `omega_n` as `ω_n`."""
    name, bar, subscript = symbol.partition("_")
    case = "CAPITAL" if name.istitle() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}") + bar + subscript
    except KeyError:
        return symbol


@lru_cache(maxsize=64)
def _vocabulary(symbols: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    """A pattern for the words that may be typed, and the grammar's token for each spelling."""
    exact = {"pi": "<π>", "π": "<π>", "ln": "ln", "exp": "exp"}
    for symbol in (*(factor for each in symbols for factor in _factors(each)), *symbols):
        exact |= {spelling.replace("_", ""): f"<{symbol}>" for spelling in (symbol, _greek(symbol))}
    folded = [spelling.lower() for spelling in exact]
    tokens = {word.lower(): token for word, token in exact.items() if folded.count(word.lower()) == 1} | exact
    words = "|".join(map(re.escape, sorted(exact, key=len, reverse=True)))
    return re.compile(rf"(?<=[\d.])(?-i:e)[-+]?\d|({words}|[^\W\d]|[<>])", re.IGNORECASE), tokens


def _unknown(text: str, symbols: tuple[str, ...]) -> str:
    """Name the first word that is neither mathematics nor, where there are no symbols, a unit."""
    pattern, tokens = _vocabulary(symbols)
    for word in re.findall(r"(?!(?<=[\d.])e[-+]?\d)[^\W\d]+", text):
        if all(each in tokens or each.lower() in tokens for each in pattern.findall(word)):
            continue
        if symbols:
            return f"it has '{word[:30]}', a word or symbol other than {', '.join(symbols)}"
        if word != "per" and not readings(word):
            return f"it has '{word[:30]}', a word or unit that is not known"
    return "it is not one number or formula"


@lru_cache(maxsize=1024)
def _parse(text: str, symbols: tuple[str, ...]) -> Any:
    from lark import LarkError

    pattern, tokens = _vocabulary(symbols)

    def token(match: re.Match[str]) -> str:
        if match[1] is None:  # the exponent of a number
            return match[0]
        if found := tokens.get(match[1]) or tokens.get(match[1].lower()):
            return found
        raise Unreadable(_unknown(match.string, symbols))

    try:
        return _parser().parse(pattern.sub(token, text.translate(_BRACKETS)))
    except LarkError:
        raise Unreadable("it is not one number or formula") from None


def _value(tree: Any, point: int, reach: Reach) -> float:
    if isinstance(tree, str):
        return symbol_values(tree[1:-1])[point] if tree[0] == "<" else float(tree)
    if tree.data == "term":
        return _product(tree.children, point, reach)
    if tree.data == "call":
        return _FUNCTIONS[tree.children[0]](_value(tree.children[1], point, reach))
    a, *rest = (_value(child, point, reach) for child in tree.children)
    match tree.data:
        case "add":
            return a + rest[0]
        case "subtract":
            return a - rest[0]
        case "raised":
            return math.pow(a, rest[0])
    return -a if tree.data == "negate" else a


def _product(items: list[Any], point: int, reach: Reach) -> float:
    """Factors in a row, each after a `*`, after a `/` or beside the last."""
    result, sign, under = 1.0, "", False
    for item in items:
        if item in ("*", "/"):
            sign = item
            continue
        if sign:
            under = sign == "/" or (under and reach is Reach.PRODUCT)
        elif reach is Reach.ONE or (reach is Reach.SYMBOLS and not _is_symbol(item)):
            under = False
        value, sign = _value(item, point, reach), ""
        result = result / value if under else result * value
    return result


def _is_symbol(tree: Any) -> bool:
    return isinstance(tree, str) or (tree.data == "raised" and isinstance(tree.children[0], str))


def evaluate(text: str, symbols: tuple[str, ...], reach: Reach) -> tuple[float, ...]:
    """The value of tidied text: at each point where there are symbols, and otherwise its one value."""
    if len(text) > LONGEST:
        raise Unreadable(f"it has a formula longer than {LONGEST} characters")
    tree = _parse(text, symbols)
    try:
        return tuple(_value(tree, point, reach) for point in range(POINTS if symbols else 1))
    except (ArithmeticError, ValueError):
        raise Unreadable("it has no finite value") from None
