"""Templates from TOML files. See docs/reference/question-files.md and docs/reference/pools.md."""

import re
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from typing import Any

from vibexam.errors import InputError
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blocks import Block, Text
from vibexam.worksheet.problem import LETTERS

from .computed.reading import KEYS, read_computed
from .concepts import Pool, Scaling, Written
from .entries import Entry, refuse_lost_backslashes
from .statements import Deck, Statement
from .toml_text import parsed, text_of

MOST_BYTES = 10_000_000
_COMMON = ("id", "topic", "title", "level", "picture")
_POOL = ("text", "statement", "scaling")
_WRITTEN = ("question", "answer", "scheme")


def load(file: Path) -> tuple[Template, ...]:
    """The file's template; none if it is plainly something else, such as an exam file."""
    return _remembered(text_of(file, "a question file", MOST_BYTES), file)


def loads(text: str, file: Path) -> tuple[Template, ...]:
    """As `load`, were this the file's text."""
    try:
        data, text = parsed(file, text)
    except InputError:
        refuse_lost_backslashes(file, text)
        raise
    if not _is_question_file(data):
        return ()
    refuse_lost_backslashes(file, text)
    return (_template(Entry(data, file)),)


_remembered = lru_cache(maxsize=512)(loads)


def _template(top: Entry) -> Template:
    top.allow(*dict.fromkeys([*_COMMON, *_POOL, *_WRITTEN, *KEYS]))
    if "id" in top.data:
        id = _name(top, "'id'", top.words("id"))
    else:
        id = _name(top, "the file's name", top.file.stem)
    topic = _name(top, "'topic'", top.words("topic"))
    is_pool = "statement" in top.data or "scaling" in top.data
    level = top.data.get("level", 1 if is_pool else 2)
    if type(level) is not int or level not in (1, 2, 3):
        top.refuse(f"'level' is {level!r}. Make it 1, 2 or 3.")
    title, source = top.words("title", "") or id.replace("-", " ").capitalize(), str(top.file)
    if "step" in top.data or "given" in top.data:
        top.allow(*_COMMON, *KEYS)
        computed = read_computed(top)
        return Template(id, topic, title, level, computed.build, computed.symbols, source=source)
    top.allow(*_COMMON, *_POOL, *_WRITTEN)
    if is_pool:
        return Template(id, topic, title, level, read_pool(top).build, kind="concept", source=source)
    if not isinstance(top.data.get("question"), str):
        top.refuse(
            "there is no question. Add [[step]], [[statement]] or [[scaling]] entries, or question = '...'."
        )
    return Template(id, topic, title, level, _written(top).build, kind="written", source=source)


def _is_question_file(data: dict[str, Any]) -> bool:
    """Whether anything in it belongs to one, even misspelt or misplaced."""
    telling = ["topic", "statement", "scaling", "answer", "scheme", "given"]
    for key, value in data.items():
        if get_close_matches(key.lower(), telling, cutoff=0.8):
            return True
        inner = {"true", "false", "right", "wrong", "formula"}
        if get_close_matches(key.lower(), ["question"], cutoff=0.8):  # an exam file's are tables
            if isinstance(value, str):
                return True
            inner |= {"text", "answer", "scheme"}
        tables = value if isinstance(value, list) else [value]
        if any(isinstance(table, dict) and inner & table.keys() for table in tables):
            return True
    return False


def _name(top: Entry, what: str, words: str) -> str:
    name = re.sub(r"[\s_-]+", "-", words.lower())
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        top.refuse(f"{what} is '{words}'. Use only letters a to z, digits and hyphens, like 'two-rotors'.")
    return name


def read_pool(top: Entry) -> Pool:
    """A file of concept statements."""
    if mixed := [key for key in _WRITTEN if key in top.data]:
        top.refuse(f"a pool has no '{mixed[0]}'. Put each written question in a file of its own.")
    statements: dict[str, Statement] = {}
    for entry in top.entries("statement"):
        statement = _statement(entry)
        if statements.setdefault(statement.text, statement) is not statement:
            entry.refuse("an earlier statement has the same words. Remove one.")
    deck, scalings = Deck(tuple(statements.values())), [_scaling(each) for each in top.entries("scaling")]
    if not deck.ways and (statements or not scalings):
        top.refuse(
            "the statements cannot fill a question. It takes four, no two of one group, "
            "with at least one true and one false. Add more."
        )
    return Pool([*top.blocks("text", ""), *top.pictures()], deck, scalings)


def _statement(entry: Entry) -> Statement:
    entry.allow("true", "false", "reason", "group")
    true = "true" in entry.data
    if true == ("false" in entry.data):
        entry.refuse("a statement is true or false. Write one of true = '...' and false = '...'.")
    text, group = entry.line("true" if true else "false"), entry.words("group", "")
    return Statement(text, true, entry.line("reason"), group.casefold() or entry.place)


def _scaling(entry: Entry) -> Scaling:
    entry.allow("question", "picture", "right", "wrong", "reason")
    question, right, wrong = _question(entry), entry.line("right"), entry.lines("wrong")
    if not 1 <= len(wrong) < len(LETTERS):
        entry.refuse(f"'wrong' has {len(wrong)} options. Give from 1 to {len(LETTERS) - 1}.")
    if len({right, *wrong}) <= len(wrong):
        entry.refuse("two options are the same. Change one.")
    return Scaling(question, right, wrong, entry.line("reason"))


def _written(top: Entry) -> Written:
    if "text" in top.data:
        top.refuse("a written question has no 'text'. Put those words in 'question'.")
    scheme = []
    for entry in top.entries("scheme"):
        entry.allow("point", "marks")
        scheme.append((entry.line("point"), entry.marks()))
    if not scheme:
        top.refuse("there is no marking scheme. Add [[scheme]] entries, each with 'point' and 'marks'.")
    return Written(_question(top), top.blocks("answer"), scheme)


def _question(entry: Entry) -> list[Block]:
    """The picture stands before the closing paragraph, which is what is asked."""
    blocks = entry.blocks("question")
    place = len(blocks) - isinstance(blocks[-1], Text)
    return [*blocks[:place], *entry.pictures(), *blocks[place:]]
