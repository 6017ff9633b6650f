"""Slips that can be seen in the text of a Python template, each with its fix."""

import ast
import io
import re
import tokenize
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise

from vibexam import kit
from vibexam.worksheet.tape.trace import CARET

# LaTeX that starts like one of Python's escapes. A new line before a word is usually meant.
_ESCAPE = re.compile(r"\\\\|\\([abfrtv][a-z]+|n(?:u|abla|eq?|ot|eg)(?![A-Za-z])|xi|u(?:nder|p)[a-z]*)")
_BEFORE_A_DOCSTRING = (tokenize.ENCODING, tokenize.NEWLINE, tokenize.INDENT)
_DRAWN = ("given", "givens", "optional", "step")
KIT_NAMES = {"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan2": "atan2"}


@lru_cache(maxsize=256)
def slips(code: bytes) -> dict[int, str]:
    """By line. Code that cannot be parsed is searched as far as it can be."""
    found: dict[int, str] = {}
    with suppress(SyntaxError, ValueError, tokenize.TokenError), warnings.catch_warnings(action="ignore"):
        for line, command in _lost_latex(code):
            found.setdefault(line, f'\\{command} is lost in a plain string. Put r before its quotes: r"..."')
        nodes = list(ast.walk(ast.parse(code)))
        found |= dict([*_lost_working(nodes), *_miscalls(nodes)])
    return found


def _lost_latex(code: bytes) -> Iterator[tuple[int, str]]:
    r"""Python reads `"\theta"` as a tab and `heta`."""
    raw = []  # of each f-string that is open, where Python gives those in pieces
    tokens = tokenize.tokenize(io.BytesIO(code).readline)
    for before, token in pairwise(
        each for each in tokens if each.type not in (tokenize.NL, tokenize.COMMENT)
    ):
        if token.type == tokenize.STRING and before.type in _BEFORE_A_DOCSTRING:
            continue
        kind, prefix = tokenize.tok_name[token.type], re.split("[\"']", token.string)[0].lower()
        if kind == "FSTRING_START":
            raw.append("r" in prefix)
        elif kind == "FSTRING_END":
            raw.pop()
        elif (kind == "STRING" and "r" not in prefix) or (kind == "FSTRING_MIDDLE" and not raw[-1]):
            for escape in _ESCAPE.finditer(token.string):
                if escape[1]:
                    yield token.start[0] + token.string.count("\n", 0, escape.start()), escape[1]


def _lost_working(nodes: list[ast.AST]) -> Iterator[tuple[int, str]]:
    """`^` for a power, and what takes a given or a step out of the worksheet's sight."""
    drawn = _drawn(nodes)
    foreign = set(_foreign_functions(nodes))
    for node in nodes:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor):
            if re.match(r"[-\d]", ast.unparse(node.right)):
                yield node.lineno, CARET
        elif isinstance(node, ast.Call) and _method(node) == "step":
            for call in (
                each for arg in node.args[1:2] for each in ast.walk(arg) if isinstance(each, ast.Call)
            ):
                names = {each.id for arg in call.args for each in ast.walk(arg) if isinstance(each, ast.Name)}
                if (called := ast.unparse(call.func)) in foreign and names & drawn:
                    name = called.rpartition(".")[2]
                    fix = f"Use the kit's: from vibexam.kit import {KIT_NAMES.get(name, name)}"
                    yield call.lineno, f"this {called} loses the working, which the marking follows. {fix}"


def _miscalls(nodes: list[ast.AST]) -> Iterator[tuple[int, str]]:
    """Calls whose arguments are plainly not what the kit takes."""
    drawn = _drawn(nodes)
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        method = _method(call) if ast.unparse(call.func).startswith("q.") else ""
        kinds = [type(arg.value if isinstance(arg, ast.Constant) else arg) for arg in call.args]
        if isinstance(call.func, ast.Constant):
            yield call.lineno, f"a product needs its *, as in {ast.unparse(call.func)} * (...)"
        elif method == "ask" and kinds[:1] == [str]:
            yield call.lineno, "q.ask takes what q.step returned. Leave out the quotes"
        elif method == "step" and kinds[1:2] == [str]:
            yield (
                call.lineno,
                'write a step as q.step("name", formula, "unit"), the formula not in quotes',
            )
        elif method == "given" and kinds[2:3] in ([int], [float]):
            yield call.lineno, "a given needs steps(low, high), or a list. For one value, write [5]"
        elif method == "text" and kinds == [ast.JoinedStr]:
            fields = [each for each in ast.walk(call) if isinstance(each, ast.FormattedValue)]
            if any(ast.unparse(each.value) in drawn and not each.format_spec for each in fields):
                yield call.lineno, "an f-string prints a given in SI, with no unit. Remove the f"


def _drawn(nodes: list[ast.AST]) -> set[str]:
    """The variables that hold givens and steps."""
    return {
        target.id
        for node in nodes
        if isinstance(node, ast.Assign) and _method(node.value) in _DRAWN
        for target in node.targets
        if isinstance(target, ast.Name)
    }


def _method(node: ast.expr) -> str:
    return node.func.attr if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) else ""


def _foreign_functions(nodes: list[ast.AST]) -> Iterator[str]:
    """How the code spells those functions of math and numpy that the kit has too."""
    shared = [name for name in (*kit.__all__, *KIT_NAMES) if name != "ceil"]
    for node in nodes:
        if isinstance(node, ast.Import):
            modules = [each.asname or each.name for each in node.names if each.name in ("math", "numpy")]
            yield from (f"{module}.{name}" for module in modules for name in shared)
        elif isinstance(node, ast.ImportFrom) and node.module in ("math", "numpy"):
            for each in node.names:
                yield from (name for name in shared if each.name in (name, "*") and not each.asname)
