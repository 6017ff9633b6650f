"""What an instructor adds to the folder at the desk: questions in TOML, and pictures. Never code."""

import io
import re
from collections.abc import Iterator
from hashlib import blake2b
from pathlib import Path
from typing import IO, Any

from PIL import Image

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.files import write_atomic
from vibexam.jobs.authoring.validate import validate_question
from vibexam.jobs.setting.init import READY
from vibexam.worksheet.authoring.pictures import LARGEST_FILE, picture
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.question_files.loading import MOST_BYTES
from vibexam.worksheet.question_files.toml_text import parsed, text_of

from .editor import QUESTIONS, Stale, stamp
from .outline import Block, Outline


def example() -> str:
    """A working question to write over. Its id is left to the file's name."""
    text = READY["starter"].with_name("template.toml.txt").read_text("utf-8")
    return re.sub(r"(?m)^id = .*\n|  # or one of the bank's.*", "", text)


def question_file(root: Path, name: str) -> Path:
    """Where the question of this name is, or would be."""
    stem = re.sub(r"\s+", "-", name.strip().removesuffix(".toml"))
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]{0,59}", stem):
        raise InputError("Give the question a short name of letters, digits and hyphens, such as fan-mount.")
    return root / QUESTIONS / f"{stem}.toml"


def question_text(file: Path) -> str:
    """Empty if there is no such question yet."""
    return text_of(file, "a question file", MOST_BYTES) if file.exists() else ""


def checked(text: str, file: Path, bank: Bank) -> Template:
    """The question that this text would be; its faults are raised, a line each."""
    for name in _pictures(parsed(file, text)[0]):
        path = file.parent / name.strip().replace("\\", "/")
        if "\0" in name or not path.resolve().is_relative_to(file.parent.resolve()):
            raise InputError(
                f"The picture '{name[:60]}' is not in {QUESTIONS}/. Add it with the button below."
            )
    template, faults = validate_question(text, file)
    if faults or not template:
        raise InputError("\n".join(faults))
    if (other := bank.own.get(template.id)) and Path(other.source) != file.resolve():
        raise InputError(f"{other.source} has the id '{template.id}' already. Choose another name.")
    return template


def save_question(text: str, file: Path, bank: Bank, seen: str) -> Template:
    """Only a sound one is saved, as a faulty file would stop every exam that uses the folder."""
    template = checked(text, file, bank)
    if stamp(question_text(file)) != seen:
        if seen == stamp(""):
            raise InputError(f"There is a question called {file.stem} already. Give another name.")
        raise Stale("The question has been changed in another tab or editor. Copy your text, and reload.")
    write_atomic(file, text.encode(errors="replace"))
    return template


def use(outline: Outline, template: Template, root: Path) -> Block:
    """A question that sets this template. If it is in `questions/`, the exam is told to look there."""
    banks = outline.head.data.get("banks", [])
    banks = banks if isinstance(banks, list) else [banks]
    source = Path(template.source)
    is_named = any(source.is_relative_to((root / each).resolve()) for each in banks)
    if source.is_relative_to((root / QUESTIONS).resolve()) and not is_named:
        outline.head.set("banks", [*banks, QUESTIONS])
    return Block.of("question", template=template.id)


def keep_picture(folder: Path, stem: str, stream: IO[bytes]) -> str:
    """Store a PNG or JPEG under a name made from its contents, so that none is overwritten."""
    data = stream.read(LARGEST_FILE + 1)
    try:
        with Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as image:
            suffix = "png" if image.format == "PNG" else "jpg"
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError("That is not a PNG or JPEG that can be used. Save the picture as one.") from None
    file = folder / f"{stem}-{blake2b(data, digest_size=4).hexdigest()}.{suffix}"
    write_atomic(file, data)
    try:
        picture(file)
    except InputError:
        file.unlink()
        raise
    return file.name


def _pictures(data: Any, within: bool = False) -> Iterator[str]:
    """Every file that the question names."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _pictures(value, key == "picture" or (within and key != "description"))
    elif isinstance(data, list):
        for each in data:
            yield from _pictures(each, within)
    elif within and isinstance(data, str):
        yield data
