"""A figure's data, for someone who cannot see it well or at all."""

import re

from vibexam.figures.shapes import Figure, Label
from vibexam.markup import plain
from vibexam.worksheet.blocks import Picture

_VALUE = re.compile(r"=|(?<![\w^])\d")
_TICK = re.compile(r"[−\d.]+")


def values_beyond(figure: Figure, words: str) -> list[str]:
    """The labels that give a value which is not in these plain words, as markup."""
    texts = dict.fromkeys(shape.text for shape in figure.shapes if isinstance(shape, Label))
    return [
        text
        for text in texts
        if _VALUE.search(spelled := _spelled(text)) and not _TICK.fullmatch(spelled) and spelled not in words
    ]


def description(image: Figure | Picture) -> str:
    """Plain text: its own description, and any values on it that this leaves out."""
    if isinstance(image, Picture):
        return image.description
    missing = list(map(_spelled, values_beyond(image, image.description)))
    return f"{image.description} It is labelled: {'; '.join(missing)}." if missing else image.description


def _spelled(markup: str) -> str:
    return " ".join(plain(markup).split())
