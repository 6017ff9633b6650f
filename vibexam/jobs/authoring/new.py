"""`new`: a working template to edit."""

import re
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.files import write_atomic

_STARTER = Path(__file__).parents[2] / "exams" / "ready" / "template.py.txt"
DEFAULT_FOLDER = Path("questions")


def new(name: str, folder: Path | None = None) -> tuple[str, Path]:
    """The new template's id and its file. The name may start with the folder: `mine/fan-mount`."""
    path = Path(name.removesuffix(".py"))
    id = re.sub(r"[ _]+", "-", path.name.strip().lower())
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", id) or len(id) > 60:
        raise InputError(f"'{name[:60]}' cannot name a template. Use a few plain words, like 'fan-mount'.")
    if id in {template.id for template in Bank().templates()}:
        raise InputError(f"The bank has a template '{id}' already. Choose another name.")
    home = (folder or Path()) / path.parent if folder or len(path.parts) > 1 else DEFAULT_FOLDER
    file = home / f"{id.replace('-', '_')}.py"
    if file.exists():
        raise InputError(f"{file} is there already, and was left as it is. Choose another name.")
    write_atomic(file, _STARTER.read_text("utf-8").replace("TEMPLATE-ID", id).encode())
    return id, file
