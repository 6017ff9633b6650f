"""Reading the TOML of a question file, with errors that name the file, the entry, the cause and the fix."""

import re
import tomllib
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


def source_of(file: Path) -> str:
    try:
        data = file.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except OSError as error:
        raise InputError(f"{file}: cannot be read ({error.strerror}). Check the path.") from None
    except UnicodeError:
        raise InputError(f"{file}: the text is not UTF-8. Save it again with that encoding.") from None
    return text.replace("\r\n", "\n")


def parsed(file: Path, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(source)
    except tomllib.TOMLDecodeError as error:
        refuse_lost_backslashes(file, source)
        place = re.search(r"at line (\d+)", str(error))
        line = source.split("\n")[int(place[1]) - 1] if place else ""
        if re.search(r"=\s*'.*\w'\w", line):
            fix = "Put text that has an apostrophe in '''three single quotes'''."
        else:
            fix = "Check the quotes there, and that each entry starts with its own [[heading]]."
        raise InputError(f"{file}: this is not valid TOML: {error}. {fix}") from None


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
            if key in ("topic", "title", "level", "question", "answer", "text", "picture") and self.place:
                advice = " A key of the whole file goes above the first [[heading]]."
            else:
                advice = ""
            if key not in keys:
                self.refuse(f"there is no key '{key}' here. {suggest(key, keys)}{advice}")

    def words(self, key: str, default: str | None = None) -> str:
        """Text as it was typed. Without a default, it must be there."""
        value = self.data.get(key, default)
        if value is None or (default is None and isinstance(value, str) and not value.strip()):
            self.refuse(f"'{key}' is missing or empty. Write {key} = '...'.")
        if not isinstance(value, str):
            self.refuse(f"'{key}' must be text in quotes. Write {key} = '...'.")
        return value.strip()

    def line(self, key: str) -> str:
        """One paragraph of markup."""
        return self._markup(key, self.words(key))

    def lines(self, key: str) -> tuple[str, ...]:
        values = self.data.get(key)
        if not isinstance(values, list) or not all(isinstance(v, str) and v.strip() for v in values):
            self.refuse(f"'{key}' must be a list of texts. Write {key} = ['...', '...'].")
        return tuple(self._markup(key, value) for value in values)

    def blocks(self, key: str, default: str | None = None) -> list[Text | Equation]:
        """Paragraphs, parted by blank lines, and displayed equations between `$$` and `$$`."""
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
