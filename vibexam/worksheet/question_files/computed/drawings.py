"""The figures that a question file can ask for by name."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from vibexam import figures
from vibexam.errors import InputError, suggest
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.question_files.entries import Entry
from vibexam.worksheet.tape.quantity import Quantity

from .question import Drawing, placed

# Each kind's function, the labels that it needs, and those that it may have.
_KINDS: dict[str, tuple[Callable[..., Block], tuple[str, ...], tuple[str, ...]]] = {
    "oscillator": (figures.oscillator, ("mass", "spring"), ("damper", "force", "unbalance", "base")),
    "chain": (figures.chain, ("masses", "springs"), ("ends",)),
    "rotors": (figures.rotors, ("discs", "shafts"), ("ends",)),
}


def read_drawing(top: Entry, givens: Collection[str]) -> Drawing | None:
    """A label is a given's name, which prints with its value, or else markup."""
    if "figure" not in top.data:
        return None
    entry = top.table("figure", 'figure = { kind = "oscillator", mass = "m", spring = "k" }')
    if (kind := entry.words("kind")) not in _KINDS:
        entry.refuse(f"there is no kind '{kind}'. {suggest(kind, _KINDS)}")
    draw, needed, optional = _KINDS[kind]
    entry.allow("kind", *needed, *optional)
    labels: dict[str, Any] = {key: entry.line(key) for key in optional if key in entry.data}
    ends = {"ends": labels.pop("ends")} if "ends" in labels else {}
    labels |= {key: entry.line(key) if kind == "oscillator" else entry.lines(key) for key in needed}
    texts = [text for each in labels.values() for text in ([each] if isinstance(each, str) else each)]
    for text in texts:
        if placed(text) or (re.fullmatch(r"\w+", text) and text not in givens):
            entry.refuse(
                f"the label '{text}' is no given's name, nor mathematics like '$2k$'. {suggest(text, givens)}"
            )

    def make(known: Mapping[str, Quantity]) -> Block:
        def label(each: Any) -> Any:
            if not isinstance(each, str):
                return [label(text) for text in each]
            return known[each].label if each in givens and each in known else each

        return draw(**{key: label(each) for key, each in labels.items()}, **ends)

    try:
        make({})
    except InputError as error:
        entry.refuse(str(error))
    return Drawing(frozenset(texts).intersection(givens), make)
