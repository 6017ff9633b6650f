"""An exam file as a head and a list of sections and questions, each of which keeps its comments."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.items import Array, InlineTable

_NAME = r"""[ \t]*["']?%s["']?[ \t]*"""
_QUESTION = rf"(?:{_NAME % 'section'}\.)?{_NAME % 'question'}"
_HEADING = re.compile(rf"(?m)^[ \t]*\[\[(?:({_NAME % 'section'})|{_QUESTION})\]\](.*)\n")
_LEAD = re.compile(r"(?m)(?:^[ \t]*#.*\n)*\Z")
_GAP = re.compile(r"(?:[\s,]|#.*)*")
_SUBTABLE = r"""(?m)^([ \t]*\[)%s(?=[ \t]*["']?(?:given|range)\b)"""


@dataclass(eq=False)
class Block:
    """The keys of the exam, of a section or of a question."""

    kind: str  # "exam", "section" or "question"
    keys: tomlkit.TOMLDocument
    lead: str = ""  # the comments above its heading
    remark: str = ""  # the comment beside it

    @classmethod
    def of(cls, kind: str, **keys: Any) -> "Block":
        return cls(kind, tomlkit.parse(tomlkit.dumps(keys)))

    @property
    def data(self) -> dict[str, Any]:
        return self.keys.unwrap()

    def set(self, key: str, value: Any) -> None:
        """None deletes the key."""
        if value is None:
            self.keys.pop(key, None)
        else:
            self.keys[key] = _item(value)

    def set_within(self, key: str, name: str, value: Any) -> None:
        """One entry of a table such as `given`."""
        entries = self.data.get(key, {}) | {name: value}
        entries = {each: held for each, held in entries.items() if held is not None}
        if not entries or key not in self.keys or isinstance(self.keys[key], InlineTable):
            self.set(key, entries or None)
        elif value is None:
            self.keys[key].pop(name, None)
        else:
            self.keys[key][name] = _item(value)


class Outline:
    """A section holds the questions that follow it, and goes when the last of them does."""

    def __init__(self, text: str) -> None:
        """From the text of a sound exam file, which may have no questions yet."""
        self.head, *self.blocks = (each for block in _split(text) for each in _unfolded(block))

    def text(self) -> str:
        question = "section.question" if self.has_sections else "question"
        pieces = [self.head.keys.as_string()]
        for block in self.blocks:
            name = "section" if block.kind == "section" else question
            body = re.sub(_SUBTABLE % "", rf"\1{name}.", block.keys.as_string())
            pieces.append(f"{block.lead}[[{name}]]{block.remark}\n{body}")
        return "\n".join(piece.rstrip() + "\n" for piece in pieces)

    @property
    def has_sections(self) -> bool:
        return any(block.kind == "section" for block in self.blocks)

    def add(self, question: Block, after: Block | None = None) -> None:
        """At the end of that block's section, or of the exam."""
        last = next((group[-1] for group in self._groups() if after in group), None)
        self.blocks.insert(self.blocks.index(last) + 1 if last else len(self.blocks), question)

    def start_section(self, question: Block) -> Block:
        """Put a heading above this question."""
        if not self.has_sections and self.blocks[0] is not question:
            self.blocks.insert(0, self._new_section())
        self.blocks.insert(self.blocks.index(question), section := self._new_section())
        self._tidy()
        return section

    def remove(self, block: Block) -> None:
        """A section's questions stay, and join its neighbour."""
        self.blocks.remove(block)
        self._tidy()

    def move(self, block: Block, to: Block) -> None:
        """Into the place of another. A section takes its questions along."""
        groups = self._groups() if block.kind == "section" else [[each] for each in self.blocks]
        start, end = (next(n for n, group in enumerate(groups) if each in group) for each in (block, to))
        groups.insert(end, groups.pop(start))
        self.blocks = [each for group in groups for each in group]
        self._tidy()

    def neighbour(self, block: Block, step: int) -> Block | None:
        """The block that it would change places with: -1 is up, and 1 down."""
        peers = [each for each in self.blocks if block.kind in ("question", each.kind)]
        first = int(block.kind == "question" and self.has_sections)
        place = peers.index(block) + step
        return peers[place] if first <= place < len(peers) else None

    def _groups(self) -> list[list[Block]]:
        starts = [n for n, block in enumerate(self.blocks) if block.kind == "section" or not n]
        return [self.blocks[start:end] for start, end in pairwise([*starts, len(self.blocks)])]

    def _new_section(self) -> Block:
        taken = {str(block.data.get("title"))[:6] for block in self.blocks}
        titles = (f"Part {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
        return Block.of("section", title=next((each for each in titles if each not in taken), "Part"))

    def _tidy(self) -> None:
        if not (first := next((block for block in self.blocks if block.kind == "section"), None)):
            return
        self.blocks.remove(first)
        self.blocks.insert(0, first)
        for section, *questions in self._groups():
            count = sum(question.data.get("count", 1) for question in questions)
            if not count:
                self.blocks.remove(section)
            elif section.data.get("answer_any", 0) > count:
                section.set("answer_any", None)


def _split(text: str) -> Iterator[Block]:
    """At each heading that is not within a string."""
    kind, lead, remark, start = "exam", "", "", 0
    for heading in _HEADING.finditer(text):
        body = text[start : heading.start()]
        if _is_toml(body):
            above = _LEAD.search(body)[0]  # type: ignore[index]
            yield Block(kind, _keys(body.removesuffix(above)), lead, remark)
            kind, lead, remark = "section" if heading[1] else "question", above, heading[2]
            start = heading.end()
    yield Block(kind, _keys(text[start:]), lead, remark)


def _keys(body: str) -> tomlkit.TOMLDocument:
    body = re.sub(_SUBTABLE % rf"{_QUESTION}\.", r"\1", body).rstrip()
    return tomlkit.parse(f"{body}\n" if body else "")


def _unfolded(block: Block) -> Iterator[Block]:
    """The block, and then each entry of a list like `question = [{...}, {...}]` as a block of its own."""
    found: list[Block] = []
    for kind in ("question", "section"):
        if isinstance(entries := block.keys.get(kind), Array):
            del block.keys[kind]
            found += _entries(kind, entries)
    yield block
    for each in found:
        yield from _unfolded(each)


def _entries(kind: str, entries: Array) -> list[Block]:
    text, place = entries.as_string(), 1
    blocks: list[Block] = []
    for entry in [*entries, None]:
        gap = _GAP.match(text, place)[0]  # type: ignore[index]
        beside, *below = ("".join(line.partition("#")[1:]) for line in gap.split("\n"))
        if blocks and beside:
            blocks[-1].remark = f"  {beside}"
        elif beside:
            below.insert(0, beside)
        lead = "".join(f"{line}\n" for line in below if line)
        if entry is not None:
            lines = (f"{key} = {_inline(value)}\n" for key, value in entry.unwrap().items())
            blocks.append(Block(kind, tomlkit.parse("".join(lines)), lead))
            place += len(gap) + len(entry.as_string())
        elif blocks:
            blocks[-1].lead += lead
    if blocks and entries.trivia.comment:
        blocks[0].lead = f"{entries.trivia.comment}\n{blocks[0].lead}"
    return blocks


def _item(value: Any) -> Any:
    """Tables are written on one line."""
    return tomlkit.value(_inline(value)) if isinstance(value, dict) else value


def _inline(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if not isinstance(value, dict):
        return tomlkit.item(value).as_string()
    return "{ " + ", ".join(f"{tomlkit.key(k).as_string()} = {_inline(v)}" for k, v in value.items()) + " }"


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True
