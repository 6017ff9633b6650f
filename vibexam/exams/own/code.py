"""An instructor's own Python, with warnings of its slips and plain words for its errors."""

import re
import traceback
from dataclasses import replace
from pathlib import Path

import numpy

from vibexam import kit
from vibexam.errors import InputError, suggest
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.tape.formula import Impossible

from .slips import KIT_NAMES, slips


def advised(template: Template, root: Path) -> Template:
    """A template of this folder, with a warning for each slip in its code, and with its errors explained."""
    file = Path(template.source)
    code = file.read_text("utf-8", "replace")
    shared = sorted({*file.parent.glob("_*.py"), *root.glob("_*.py")})
    files = [file, *(each for each in shared if re.search(rf"\b{re.escape(each.stem)}\b", code))]
    doubts = [
        f"{each}, line {line}: {slip}" for each in files for line, slip in slips(each.read_bytes()).items()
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
        slip = slips(Path(error.filename).read_bytes()).get(error.lineno or 0)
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
    advice = ""
    if isinstance(error, NameError | ImportError | AttributeError):
        advice = _on_a_name(error, [*frame.f_locals, *frame.f_globals])
    if not advice and isinstance(error, TypeError | AttributeError | RecursionError):
        advice = slips(code).get(line, "")
    if not advice and isinstance(error, TypeError):
        text = "".join(code.decode(errors="replace").splitlines()[line - 1 : line])
        advice = _on_a_type(error, text, {**frame.f_globals, **frame.f_locals})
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
    if (name := KIT_NAMES.get(error.name, error.name)) in kit.__all__:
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
