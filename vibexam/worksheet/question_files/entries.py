"""The entries of a question file, with errors that name the file, the entry, the cause and the fix."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from vibexam.errors import InputError, suggest
from vibexam.markup import unpaired
from vibexam.worksheet.authoring.pictures import USUAL, picture
from vibexam.worksheet.blocks import Equation, Picture, Text

_QUOTING = "Put text that has a backslash in 'single quotes', or in '''three''' if it has an apostrophe too."
# Comments and every kind of string; the group holds those in which a backslash is an escape.
_STRING = re.compile(
    r"#.*|'''[\s\S]*?'{3,5}|'.*?'|(\"\"\"(?:\\[\s\S]|[^\\])*?\"{3,5}|\"(?:\\.|[^\"\\\n])*\")"
)
_ESCAPE = re.compile(r"\\(?:[\\\"\s]|[uU][0-9A-Fa-f]{4}|([A-Za-z]+|.))")
_DISPLAYED = re.compile(r"(?<!\\)\$\$(.+?)\$\$", re.DOTALL)
_OF_THE_FILE = (
    "id", "topic", "title", "level", "question", "answer", "text", "picture", "figure", "given", "symbols",
    "require", "prefer",
)  # fmt: skip


def refuse_lost_backslashes(file: Path, source: str) -> None:
    r"""In double quotes, TOML rejects `\omega` but quietly reads `\theta` as a tab and `heta`."""
    for string in _STRING.finditer(source):
        for escape in _ESCAPE.finditer(string[1] or ""):
            in_maths = re.sub(r"\\\$", "", string[1][: escape.start()]).replace("$$", "$").count("$") % 2
            if escape[1] and (in_maths or not escape[1].startswith("n")):
                line = source.count("\n", 0, string.start() + escape.start()) + 1
                raise InputError(f"{file}, line {line}: {escape[0]} is lost in double quotes. {_QUOTING}")


@dataclass(frozen=True)
class Entry:
    """One table of the file."""

    data: dict[str, Any]
    file: Path
    place: str = ""  # such as ", statement 3"

    def refuse(self, message: str) -> NoReturn:
        raise InputError(f"{self.file}{self.place}: {message}")

    def allow(self, *keys: str) -> None:
        for key in self.data:
            if key in _OF_THE_FILE and self.place:
                advice = " A key of the whole file goes above the first [[heading]]."
            else:
                advice = ""
            if key not in keys:
                self.refuse(f"there is no key '{key}' here. {suggest(key.lower(), keys)}{advice}")

    def words(self, key: str, default: str | None = None) -> str:
        """Text as it was typed. Without a default, it must be there."""
        value = self.data.get(key, default)
        if value is None or (default is None and isinstance(value, str) and not value.strip()):
            self.refuse(f"'{key}' is missing or empty. Write {key} = '...'.")
        if not isinstance(value, str):
            self.refuse(f"'{key}' must be text in quotes. Write {key} = '...'.")
        return value.strip()

    def line(self, key: str, default: str | None = None) -> str:
        """One paragraph of markup."""
        return self._markup(key, self.words(key, default))

    def marks(self) -> float:
        marks = self.data.get("marks")
        if isinstance(marks, bool) or not isinstance(marks, int | float) or not 0 < marks < math.inf:
            self.refuse("'marks' must be a number above zero. Write, say, marks = 2.")
        return marks

    def lines(self, key: str) -> tuple[str, ...]:
        values = self.data.get(key)
        if not isinstance(values, list) or not all(isinstance(v, str) and v.strip() for v in values):
            self.refuse(f"'{key}' must be a list of texts. Write {key} = ['...', '...'].")
        return tuple(self._markup(key, value) for value in values)

    def blocks(self, key: str, default: str | None = None) -> list[Text | Equation]:
        """Paragraphs, listed or parted by blank lines, and displayed equations between `$$` and `$$`."""
        value = self.data.get(key)
        if isinstance(value, list) and all(isinstance(each, str) for each in value):
            return Entry({key: "\n\n".join(value)}, self.file, self.place).blocks(key, default)
        found: list[Text | Equation] = []
        for i, piece in enumerate(_DISPLAYED.split(self.words(key, default))):
            if i % 2:
                found.append(Equation((" ".join(piece.split()),)))
            else:
                found += [Text(self._markup(key, p)) for p in re.split(r"\n\s*\n", piece) if p.strip()]
        return found

    def _markup(self, key: str, text: str) -> str:
        if unpaired(text) == "$":
            self.refuse(
                rf"'{key}' has a $ without its pair. Close the mathematics, or write \$ for a dollar."
            )
        if unpaired(text) == "*":
            self.refuse(rf"'{key}' has a * without its pair. Close the italics, or write \* for a star.")
        return re.sub(r"[ \t\n]+", " ", text.strip())

    def entries(self, key: str) -> list["Entry"]:
        tables = self.data.get(key, [])
        if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            self.refuse(f"'{key}' must be a list of entries. Start each with [[{key}]], in double brackets.")
        return [Entry(table, self.file, f", {key} {n}") for n, table in enumerate(tables, 1)]

    def table(self, key: str, example: str) -> "Entry":
        """The table under a key; an empty one if there is none."""
        value = self.data.get(key, {})
        if not isinstance(value, dict):
            self.refuse(f"'{key}' must be a table. Write it like {example}.")
        return Entry(value, self.file, f"{self.place}, {key}")

    def pictures(self) -> list[Picture]:
        """The entry's picture, if it has one: a file's name, or a table with `file`."""
        value = self.data.get("picture")
        if value is None:
            return []
        entry = Entry(
            value if isinstance(value, dict) else {"file": value}, self.file, f"{self.place}, picture"
        )
        entry.allow("file", "width", "description")
        path = self.file.absolute().parent / entry.words("file").replace("\\", "/")
        description = entry.words("description", "")
        try:
            return [picture(path, width=entry.data.get("width", USUAL), description=description)]
        except InputError as error:
            entry.refuse(str(error))
