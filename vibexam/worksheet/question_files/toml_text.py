"""Reading a TOML file as an editor or a word processor saved it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from vibexam.errors import InputError

_MOST_REPAIRS = 500
_WIDE = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN = str.maketrans("“”„\u00a0\u202f\u2007−", '"""   -', "\u200b\ufeff\u2060\x1a")
_CURLY_THREE = re.compile("[‘’]{3}|[“”]{3}")
_CURLY_PAIR = re.compile(r"(?<=[=\[,])(\s*)(?:‘(.*?)’|“(.*?)”)(?=\s*([,\]}#]|$))")
_STRING = re.compile(r""""(?:\\.|[^"\\])*"|'[^']*'""")
# What a line may look like once its strings and comment are gone, each with its fix. The first that fits.
_FIXES = {
    r"^date\s*=\s*\w": 'Write date = 2027-03-15, or put the date in quotes: date = "15/03/2027".',
    r"[\"']": "Close the quotes on the same line.",
    r"=\s*[-+]?\d+,\d": "Use a decimal point, and put a list in [brackets].",
    r"\{": 'Write it like given = { m = "2.5 kg", n = 3 }, on one line.',
    r"^[^=]*$|^[^=]*[^\w\s.§=-][^=]*=|^\w+\s+\w": "Each line is key = value, a [[heading]] or a # comment.",
    r"=\s*[-+.\d§]": 'Put text, a fraction or a value with a unit in one pair of "quotes".',
    r"=": 'Text needs straight quotes, as in title = "Midterm"; true and false are lower case.',
}


def parsed(path: Path, text: str) -> tuple[dict[str, Any], str]:
    """The data, and the text as it was read.

    Curly quotes and the like are made plain only on a line that cannot be read with them.
    """
    lines = re.split(r"\r\n|\r|\n", text)
    for _ in range(_MOST_REPAIRS):
        text = "\n".join(lines) + "\n"
        try:
            return tomllib.loads(text), text
        except tomllib.TOMLDecodeError as error:
            place = re.search(r" \(at (?:line (\d+)|end).*", str(error))
            cause = str(error)[: place.start()] if place else str(error)
            number = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
        except (RecursionError, ValueError):
            raise InputError(f"{path}: a value is too long or too deeply nested. Simplify it.") from None
        line = lines[number - 1]
        if _CURLY_THREE.search(line):  # their pair may be on a later line
            lines[number - 1 :] = [_CURLY_THREE.sub("'''", each) for each in lines[number - 1 :]]
        elif (plain := _CURLY_PAIR.sub(_straight, line).translate(_PLAIN)) != line:
            lines[number - 1] = plain
        else:
            fix = _fix(lines[: number - 1], line)
            raise InputError(f"{path}, line {number}: {cause}. {fix}\n    {line.strip()[:100]}".rstrip())
    raise InputError(f"{path}: it is full of curly quotes. Replace them with straight ones.")


def _straight(pair: re.Match[str]) -> str:
    """Curly quotes as straight ones, of a kind that keeps the backslashes of any LaTeX."""
    words = pair[2] or pair[3] or ""
    quote = "'''" if re.search(r"(?<!\\)\\[A-Za-z]", words) and "\\\\" not in words else '"'
    return f"{pair[1]}{quote}{words}{quote}"


def _fix(before: list[str], line: str) -> str:
    """Advice on the line at which reading failed."""
    above = "\n".join(before)
    if _is_toml(line) and _is_toml(above):  # so it clashes with an earlier one
        entry = ["question", *re.findall(r"(?m)^\s*\[+\s*(?:\w+\.)*(\w+)\s*\]", f"{above}\n{line}")][-1]
        if line.lstrip().startswith("["):
            return f"Write each heading in double brackets, as [[{entry}]]."
        return f"A key is given twice. Each {entry} starts with its own [[{entry}]] line."
    if re.search(r"=\s*'.*\w'\w", line):
        return "Put text that has an apostrophe in '''three single quotes'''."
    if any("\\" in string and not _is_toml(f"key = {string}") for string in _STRING.findall(line)):
        return "Write / in a path, or \\\\ for a backslash."
    if not _is_toml(above):
        return "Check the commas, and that each bracket and quote is closed, here and above."
    bare = _STRING.sub("§", line).partition("#")[0].strip()
    return next(fix for look, fix in _FIXES.items() if re.search(look, bare))


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def text_of(path: Path, what: str, most_bytes: int, if_missing: str = "Check the path.") -> str:
    """The file's text, in any encoding of Unicode. `what` it should be is a phrase: "an exam file"."""
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except FileNotFoundError:
        saved = path.with_name(f"{path.name}.txt")  # as Notepad names it
        fix = f"Did you mean {saved}?" if saved.exists() else if_missing
        raise InputError(f"{path}: there is no such file. {fix}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Give {what}.") from None
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError(f"{path}: this is a document, not plain text. Save it as plain text, in UTF-8.")
    if len(data) > most_bytes:
        raise InputError(f"{path}: {what} may hold at most {most_bytes // 1000:,} kB. Is this the one?")
    unmarked = "utf-16-be" if data[:1] == b"\0" else "utf-16-le" if data[1:2] == b"\0" else "utf-8-sig"
    try:
        return data.decode(next((codec for mark, codec in _WIDE.items() if data.startswith(mark)), unmarked))
    except UnicodeDecodeError as error:
        number = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {number}: a character is not in UTF-8. Save the file with the encoding UTF-8."
        ) from None
