"""A fault in a template's code, told by its file and line."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vibexam.errors import InputError

from .authoring.template import Template
from .tape.formula import Impossible


@contextmanager
def blamed(template: Template) -> Iterator[None]:
    """Report a fault in a template's code by its file and line."""
    try:
        yield
    except (InputError, Impossible):
        raise
    except ArithmeticError as error:
        raise Impossible(f"a step has no finite result ({error})") from error
    except Exception as error:
        raise fault_in(template.source, error) from error


def fault_in(source: str, error: Exception) -> InputError:
    """The error, placed at the last line that ran in the file or one beside it."""
    frames = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        frames.append((error.filename or source, error.lineno))
    own = [f"{file}, line {line}" for file, line in frames if Path(file).parent == Path(source).parent]
    return InputError(f"{own[-1] if own else source}: {type(error).__name__}: {error}")
