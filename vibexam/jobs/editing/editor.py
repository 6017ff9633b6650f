"""Changes to one exam file. Each is tried before it is saved, and none goes over an edit made elsewhere."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import blake2b
from pathlib import Path
from typing import Any

from vibexam.errors import InputError
from vibexam.exams.bank import Bank, template_files
from vibexam.exams.exam_file import MOST_BYTES, ExamFile, read_exam_file
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import write_atomic
from vibexam.jobs.setting.generate import coming_seed
from vibexam.worksheet.draw import Worked, work
from vibexam.worksheet.question_files.toml_text import parsed, text_of
from vibexam.worksheet.request import Request

from .fields import Field, exam_fields, section_fields
from .outline import Block, Outline
from .preview import Preview
from .question_fields import question_fields

QUESTIONS = "questions"  # the folder of the instructor's own, beside the exam file
_ANY_QUESTION = {"question": [{"topic": "damping"}]}


class Stale(InputError):
    """The file is no longer the one that was on the screen."""


class Refused(InputError):
    """A fault in one field."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def stamp(text: str) -> str:
    """Tells one state of a file from another."""
    return blake2b(text.encode(errors="replace"), digest_size=8).hexdigest()


class Editor:
    def __init__(self, file: Path, home: Folder) -> None:
        self.file, self._home = file, home
        self._draft = file.with_name(f".{file.name}.draft")
        self._history: list[tuple[str, str]] = []  # the text before and after each change
        self._previews: dict[str, Preview] = {}

    def text(self) -> str:
        """As it is on disk."""
        return text_of(self.file, "an exam file", MOST_BYTES)

    def outline(self) -> Outline:
        """Raises `InputError` if the file can only be mended as text."""
        data, text = parsed(self.file, self.text())
        if not (data.get("question") or data.get("section")):
            self._check(outline := Outline(text))
            return outline
        read_exam_file(self.file)
        outline = Outline(text)
        if tomllib.loads(outline.text()) != data:
            raise InputError(f"{self.file} is laid out in a way that the form cannot keep. Edit it as text.")
        return outline

    def is_empty(self) -> bool:
        """Whether it is sound, and has no questions yet."""
        with suppress(InputError):
            data = parsed(self.file, self.text())[0]
            return not (data.get("question") or data.get("section") or self.outline().blocks)
        return False

    def preview(self) -> tuple[str, Preview]:
        """With a name that changes when it does."""
        return self._preview(self.text(), coming_seed(self.file, self._home.root))

    def bank(self, outline: Outline) -> Bank:
        """The exam's, with the TOML questions in `questions/` even if it has used none yet."""
        own = [file for file in template_files(self.file.parent / QUESTIONS) if file.suffix == ".toml"]
        return Bank([*self._banks(outline.head.data), *own])

    def fields(self, outline: Outline, block: Block) -> list[Field]:
        """The boxes of the head, of a section or of a question."""
        if block.kind == "exam":
            return list(exam_fields(block, ExamFile.model_validate(block.data | _ANY_QUESTION)))
        if block.kind == "section":
            return list(section_fields(block))
        return list(question_fields(block, self._worked(outline, block)))

    @contextmanager
    def changing(self, seen: str | None, tried: bool = True) -> Iterator[Outline]:
        """Saves what is done to the outline. `seen` is the `stamp` of the text that it is meant for."""
        before = self._seen(seen)
        yield (outline := self.outline())
        if tried:
            self._try(outline)
        self._save(before, outline.text().replace("\n", "\r\n" if "\r\n" in before else "\n"))

    def fill(self, seen: str, pick: Callable[[Outline], Block], typed: Mapping[str, str]) -> None:
        """Save what is typed in one block's fields. A fault is laid at the field that causes it."""
        with self.changing(seen, tried=False) as outline:
            block = pick(outline)
            changed = [
                each for each in self.fields(outline, block) if typed.get(each.name) not in (None, each.value)
            ]
            try:
                self._write(outline, block, changed, typed)
            except InputError as error:
                for each in changed if changed[1:] else ():
                    try:
                        self._write(alone := self.outline(), pick(alone), [each], typed)
                    except InputError as own:
                        raise Refused(each.name, self.cause(own)) from None
                raise Refused(changed[-1].name if changed else "", self.cause(error)) from None

    def rewrite(self, seen: str, text: str) -> None:
        """Save the whole text. It may name no new folder of templates, which are code, nor a distant logo."""
        before, was = self._seen(seen), dict[str, Any]()
        with suppress(InputError):
            was = parsed(self.file, before)[0]
        now = parsed(self.file, text)[0]
        named = [*self._banks(was), self.file.parent / QUESTIONS]
        if any(each not in named for each in self._banks(now)):
            raise InputError(
                f"Here, 'banks' can only gain \"{QUESTIONS}\". For another, use your own editor."
            )
        if (logo := now.get("logo", "")) != was.get("logo", "") and logo:
            raise InputError("Here, 'logo' can only be deleted. Choose a picture under Paper options.")
        self._preview(text, self._seed())
        self._save(before, text)

    def can_undo(self) -> bool:
        """Whether the last change to the file was made here."""
        return bool(self._history) and self._history[-1][1] == self.text()

    def undo(self, seen: str) -> None:
        """Take back the last change."""
        self._seen(seen)
        if not self.can_undo():
            raise InputError("There is nothing to undo.")
        write_atomic(self.file, self._history[-1][0].encode())
        self._history.pop()

    def cause(self, error: InputError) -> str:
        """The message without the file and the key, for showing beside its box."""
        text = re.sub(rf"(?m)^{re.escape(str(self.file))}[^:\n]*: ", "", str(error))
        return text[:1].upper() + text[1:]

    def _write(self, outline: Outline, block: Block, fields: list[Field], typed: Mapping[str, str]) -> None:
        for each in fields:
            each.write(block, typed[each.name])
        self._try(outline)

    def _try(self, outline: Outline) -> None:
        """An exam that cannot be drawn as it is may take several changes to mend."""
        self._check(outline)
        if outline.blocks and (self.is_empty() or self._can_be_drawn()):
            self._preview(outline.text(), self._seed())

    def _check(self, outline: Outline) -> None:
        stand_in = "" if outline.blocks else '\n[[question]]\ntopic = "damping"\n'
        with self._drafted(outline.text() + stand_in) as draft:
            read_exam_file(draft)

    def _can_be_drawn(self) -> bool:
        with suppress(InputError):
            return bool(self.preview())
        return False

    def _seed(self) -> str:
        try:
            return coming_seed(self.file, self._home.root)
        except InputError:  # the saved file has no questions, or a fault
            return "draft"

    def _preview(self, text: str, seed: str) -> tuple[str, Preview]:
        data, text = parsed(self.file, text)
        files = [self._home.record, self.file.parent / str(data.get("logo") or self._home.record)]
        for bank in self._banks(data):
            files += [bank] if bank.is_file() else [*bank.glob("*.*"), *bank.glob("*/*.*")]
        key = stamp(repr([data, seed, [(each, each.stat().st_mtime_ns) for each in files if each.is_file()]]))
        if key not in self._previews:
            issued = Record(self._home.record).plan if self._home.record.is_file() else None
            with self._drafted(text) as draft:
                self._previews = {
                    **dict(list(self._previews.items())[-1:]),
                    key: Preview(draft, seed, issued),
                }
        return key, self._previews[key]

    def _worked(self, outline: Outline, block: Block) -> Worked | None:
        """As it is previewed; or, if the exam has a fault, the template with nothing set."""
        with suppress(InputError):
            return self.preview()[1].worked[first_number(outline, block) - 1]
        with suppress(InputError):
            return work(self.bank(outline).get(block.data.get("template", "")), Request("draft"))
        return None

    def _banks(self, data: Mapping[str, Any]) -> list[Path]:
        named = data.get("banks", [])
        return [
            self.file.parent / Path(str(each)).expanduser()
            for each in (named if isinstance(named, list) else [named])
        ]

    @contextmanager
    def _drafted(self, text: str) -> Iterator[Path]:
        """Beside the file, so that its paths hold. A fault is told of the file itself."""
        try:
            write_atomic(self._draft, text.encode(errors="replace"))
            yield self._draft
        except InputError as error:
            raise InputError(str(error).replace(str(self._draft), str(self.file))) from error
        finally:
            self._draft.unlink(missing_ok=True)

    def _seen(self, seen: str | None) -> str:
        text = self.text()
        if seen not in (None, stamp(text)):
            raise Stale("The exam has been changed in another tab or editor, so this was not saved.")
        return text

    def _save(self, before: str, text: str) -> None:
        self._seen(stamp(before))  # trying a change takes a moment
        if text != before:
            write_atomic(self.file, text.encode(errors="replace"))
            self._history.append((before, text))


def first_number(outline: Outline, block: Block) -> int:
    """On the paper, that of the question; or of the first in a section."""
    above = outline.blocks[: outline.blocks.index(block)]
    return 1 + sum(each.data.get("count", 1) for each in above if each.kind == "question")
