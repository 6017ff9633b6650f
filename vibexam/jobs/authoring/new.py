"""`new`: a working template to edit."""

import re
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.bank import Bank, is_built_in
from vibexam.files import write_atomic

from .standalone import standalone

_STARTERS = Path(__file__).parents[2] / "exams" / "ready"
_SUFFIXES = (".py", ".toml")
DEFAULT_FOLDER = Path("questions")


def new(
    name: str, folder: Path | None = None, *, toml: bool = False, original: str | None = None
) -> tuple[str, Path]:
    """The new template's id and its file. The name may start with the folder: `mine/fan-mount`.

    It is a copy of the built-in `original`, or else an example, in Python unless it is to be TOML.
    """
    suffix = next((each for each in _SUFFIXES if name.lower().endswith(each)), "")
    path = Path(name[: len(name) - len(suffix)])
    id = re.sub(r"[ _]+", "-", path.name.strip().lower())
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", id) or len(id) > 60:
        raise InputError(f"'{name[:60]}' cannot name a template. Use a few plain words, like 'fan-mount'.")
    if is_built_in(id):
        raise InputError(f"The bank has a template '{id}' already. Choose another name.")
    home = (folder or Path()) / path.parent if folder or len(path.parts) > 1 else DEFAULT_FOLDER
    stem = id.replace("-", "_")
    for taken in (home / f"{each}{ending}" for each in (stem, id) for ending in _SUFFIXES):
        if taken.exists():
            raise InputError(f"{taken} is there already, and was left as it is. Choose another name.")
    if toml:
        suffix = ".toml"
    if original is None:
        suffix = suffix or ".py"
        text = (_STARTERS / f"template{suffix}.txt").read_text("utf-8").replace("TEMPLATE-ID", id)
    else:
        suffix, text = _copy(original, id, suffix)
    file = home / f"{stem}{suffix}"
    write_atomic(file, text.encode())
    return id, file


def _copy(original: str, id: str, suffix: str) -> tuple[str, str]:
    """The suffix and the text of a built-in template's copy."""
    source = Path(Bank().get(original).source)
    if suffix not in ("", source.suffix):
        raise InputError(
            f"'{original}' is a {source.suffix} file, so its copy cannot be {suffix}. Give a plain name, "
            "without --toml. To change only its words or ranges, use 'text' and 'range' in the exam file."
        )
    text = standalone(source, original, id) if source.suffix == ".py" else source.read_text("utf-8")
    return source.suffix, f"# A copy of the built-in template '{original}', to edit.\n\n{text}"
