"""A question's words, made to suit the way in which each quantity is stated."""

import re
from collections.abc import Iterator
from dataclasses import replace

from vibexam.errors import InputError
from vibexam.worksheet.filled import Content, Filled, Wording

PLACEHOLDER = re.compile(r"\\.|\$(?:\\.|[^$\\])*\$|\{(\w+)(=?)\}")
_MASS = r"\b([Mm])ass(es)?((?: of| is| are| being)? )\{%s(=?)\}"
_VALUE_OF = r"\b(stiffness|coefficient|ratio|frequency|period|deflection|inertia) of (\{%s=?\})"
_FULL_STOP = re.compile(r"\\.|\$(?:\\.|[^$\\])*\$|([.?!][)*”]*)(?=\s+[^a-z\s]|\s*$)")


def restated(sheet: Filled) -> list[Wording | Content]:
    """The statement. What its words leave unsaid of a way is added to the paragraph that needs it."""
    items = _reworded(sheet)
    # By paragraph and then by order within it: its own words are 0, and the nth way's sentence is n.
    texts = {(place, 0): item.text for place, item in enumerate(items) if isinstance(item, Wording)}
    if not (texts and sheet.indirect):
        return items
    for order, (name, way) in reversed(list(enumerate(sheet.indirect.items(), 1))):  # one may cite an earlier
        if way.weight:
            texts = {key: _weighed(text, name, way.weight) for key, text in texts.items()}
        texts = {key: re.sub(_VALUE_OF % name, r"\1 \2", text) for key, text in texts.items()}
        said = {key: _names(text) for key, text in texts.items()}
        if way.sentence and not set(way.givens) <= set().union(*said.values()):
            place, _ = next((key for key in said if name in said[key]), min(said))
            texts[place, order] = way.sentence

    def paragraph(place: int) -> str:
        own, *added = (texts[key] for key in sorted(texts) if key[0] == place)
        return _extended(own, added) if added else own

    return [
        replace(item, text=paragraph(n)) if isinstance(item, Wording) else item
        for n, item in enumerate(items)
    ]


def _extended(paragraph: str, sentences: list[str]) -> str:
    """The sentences follow its last full stop, so that words which lead into an equation stay last."""
    end = max((match.end() for match in _FULL_STOP.finditer(paragraph) if match[1]), default=0)
    return " ".join([paragraph[:end], *sentences, paragraph[end:].strip()]).strip()


def _reworded(sheet: Filled) -> list[Wording | Content]:
    """With the exam's own paragraphs for the first ones. Any beyond the template's follow its last."""
    items, own = list(sheet.statement), sheet.request.text
    if not own:
        return items
    places = [place for place, item in enumerate(items) if isinstance(item, Wording)][: len(own)]
    if not places:
        raise InputError(
            "this template has no wording for 'text' to replace. Edit a copy of its file instead."
        )
    words = {k: v for item in items if isinstance(item, Wording) for k, v in item.words.items()}
    paragraphs = [Wording(text, words, "in 'text'") for text in own]
    for place, paragraph in zip(places, paragraphs, strict=False):
        items[place] = paragraph
    items[places[-1] + 1 : places[-1] + 1] = paragraphs[len(places) :]
    return [item for item in items if not isinstance(item, Wording) or item.text]


def text_doubts(sheet: Filled) -> Iterator[str]:
    """Where the exam's own wording may describe one system while another is drawn."""
    said = {name for text in sheet.request.text for name in _names(text)}
    for name in sheet.drawn if sheet.request.text else ():
        if name not in said:
            yield f"'{name}' was drawn as {sheet.choices[name]!r}. Pin it in 'given' to suit your text"


def _names(text: str) -> set[str]:
    return {match[1] for match in PLACEHOLDER.finditer(text) if match[1]}


def _weighed(text: str, mass: str, weight: str) -> str:
    """ "a mass of {m}" as "a weight of {W}"."""

    def reword(match: re.Match[str]) -> str:
        noun = ("Weight" if match[1] == "M" else "weight") + ("s" if match[2] else "")
        return f"{noun}{match[3]}{{{weight}{match[4]}}}"

    return re.sub(_MASS % mass, reword, text)
