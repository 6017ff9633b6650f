"""Advice on an instructor's own Python: slips that Python passes over, and errors that it words badly."""

import ast
import io
import re
import tokenize
import traceback
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

import numpy

from vibexam import kit
from vibexam.errors import InputError, suggest
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.tape.formula import Impossible
from vibexam.worksheet.tape.trace import CARET

# LaTeX that starts like one of Python's escapes. A new line before a word is usually meant.
_ESCAPE = re.compile(r"\\\\|\\([abfrtv][a-z]+|n(?:u|abla|eq?|ot|eg)(?![A-Za-z])|xi|u(?:nder|p)[a-z]*)")
_BEFORE_A_DOCSTRING = (tokenize.ENCODING, tokenize.NEWLINE, tokenize.INDENT)
_DRAWN = ("given", "givens", "optional", "step")
_KIT_NAMES = {"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan2": "atan2"}


def advised(template: Template, root: Path) -> Template:
    """A template of this folder, with a warning for each slip in its code, and with its errors explained."""
    file = Path(template.source)
    code = file.read_text("utf-8", "replace")
    shared = sorted({*file.parent.glob("_*.py"), *root.glob("_*.py")})
    files = [file, *(each for each in shared if re.search(rf"\b{re.escape(each.stem)}\b", code))]
    doubts = [
        f"{each}, line {line}: {slip}" for each in files for line, slip in _slips(each.read_bytes()).items()
    ]

    def build(q: kit.Worksheet) -> None:
        q.filled.doubts += doubts
        try:
            template.build(q)
        except Impossible:
            raise
        except Exception as error:
            if advice := explained(file, error):
                raise advice from error
            raise
        if not (q.filled.asks or q.filled.request.ask or q.filled.settled):
            raise InputError(
                f"{file}: '{template.id}' asks for nothing. Call q.ask on a step, before any return."
            )

    return replace(template, build=build)


def explained(file: Path, error: Exception) -> InputError | None:
    """An error in this file or one beside it, with its line and its fix, if the fix is known."""
    if isinstance(error, SyntaxError) and error.filename and Path(error.filename).is_file():
        slip = _slips(Path(error.filename).read_bytes()).get(error.lineno or 0)
        return InputError(f"{error.filename}, line {error.lineno}: {slip}.") if slip else None
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if Path(frame.f_code.co_filename).parent == file.parent
    ]
    if not frames:
        return None
    frame, line = frames[-1]
    where, code = f"{frame.f_code.co_filename}, line {line}", Path(frame.f_code.co_filename).read_bytes()
    if isinstance(error, InputError):
        # One from q.given may be about a pin, which is not this file's fault.
        return InputError(f"{where}: {error}") if _is_about_a_unit(error) else None
    if isinstance(error, NameError | ImportError | AttributeError):
        advice = _on_a_name(error, [*frame.f_locals, *frame.f_globals])
    elif isinstance(error, TypeError):
        text = "".join(code.decode(errors="replace").splitlines()[line - 1 : line])
        advice = _slips(code).get(line) or _on_a_type(error, text, {**frame.f_globals, **frame.f_locals})
    else:
        advice = ""
    return InputError(f"{where}: {advice.removesuffix('.')}.") if advice else None


def _is_about_a_unit(error: InputError) -> bool:
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    return frame.f_globals["__name__"].startswith("vibexam.units")


def _on_a_name(error: NameError | ImportError | AttributeError, defined: list[str]) -> str:
    if isinstance(error, AttributeError) and isinstance(error.obj, kit.Worksheet):
        offered = [name for name in dir(kit.Worksheet) if not name.startswith("_")]
        return f"there is no q.{error.name}. {suggest(error.name, offered)}"
    if isinstance(error, ImportError) and error.name == kit.__name__:
        return f"{str(error).partition(' (')[0]}. It has: {', '.join(kit.__all__)}"
    if not isinstance(error, NameError) or not error.name:
        return ""
    if error.name == "g":
        return "'g' is not defined. For gravity, write q.g"
    if (name := _KIT_NAMES.get(error.name, error.name)) in kit.__all__:
        return f"'{error.name}' is not defined. Use the kit's {name}: from vibexam.kit import {name}"
    own = [name for name in defined if not name.startswith("_")]
    return f"'{error.name}' is not defined. Name a given or step first: x = q.step(...). {suggest(name, own)}"


def _on_a_type(error: TypeError, line: str, variables: dict[str, object]) -> str:
    for name in re.findall(r"(?<![\w.\"'])[A-Za-z_]\w*+(?!\[)", line):
        value = variables.get(name)
        if value is numpy:
            return f"{error}. Givens and steps need the kit's functions, such as sqrt, in place of numpy's"
        if isinstance(value, list) and value and isinstance(value[0], kit.Quantity):
            return f"{error}. '{name}' is a list: use one entry, such as {name}[0], or sum({name})"
    return ""


@lru_cache(maxsize=256)
def _slips(code: bytes) -> dict[int, str]:
    """By line. Code that cannot be parsed is searched as far as it can be."""
    found: dict[int, str] = {}
    with suppress(SyntaxError, ValueError, tokenize.TokenError), warnings.catch_warnings(action="ignore"):
        for line, command in _lost_latex(code):
            found.setdefault(line, f'\\{command} is lost in a plain string. Put r before its quotes: r"..."')
        found |= dict(_lost_working(ast.parse(code)))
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


def _lost_working(tree: ast.Module) -> Iterator[tuple[int, str]]:
    """`^` for a power, and what takes a given or a step out of the worksheet's sight."""
    nodes = list(ast.walk(tree))
    drawn = {
        target.id
        for node in nodes
        if isinstance(node, ast.Assign) and _method(node.value) in _DRAWN
        for target in node.targets
        if isinstance(target, ast.Name)
    }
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
                    fix = f"Use the kit's: from vibexam.kit import {_KIT_NAMES.get(name, name)}"
                    yield call.lineno, f"this {called} loses the working, which the marking follows. {fix}"


def _method(node: ast.expr) -> str:
    return node.func.attr if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) else ""


def _foreign_functions(nodes: list[ast.AST]) -> Iterator[str]:
    """How the code spells those functions of math and numpy that the kit has too."""
    shared = [name for name in (*kit.__all__, *_KIT_NAMES) if name != "ceil"]
    for node in nodes:
        if isinstance(node, ast.Import):
            modules = [each.asname or each.name for each in node.names if each.name in ("math", "numpy")]
            yield from (f"{module}.{name}" for module in modules for name in shared)
        elif isinstance(node, ast.ImportFrom) and node.module in ("math", "numpy"):
            for each in node.names:
                yield from (name for name in shared if each.name in (name, "*") and not each.asname)
