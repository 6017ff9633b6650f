"""Moodle's embedded answers: `{weight:TYPE:=right#feedback~%50%other#feedback}`."""

import re
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from html import escape
from math import gcd, lcm

from vibexam.markup import plain
from vibexam.units import figures
from vibexam.worksheet.problem import Option, Part

from .entries import Band, Entry, entries
from .wording import lettered

_HEAVIEST = 10_000  # Moodle stores a question's worth with five digits before the point
_UPWARD = Context(prec=4, rounding=ROUND_CEILING)


def weights(parts: Sequence[Part]) -> list[int]:
    """For each part, the weight of each of its fields: whole numbers, in proportion to the marks."""
    counts = [len(entries(part)) or 1 for part in parts]
    shares = [Fraction(p.marks).limit_denominator(1000) / n for p, n in zip(parts, counts, strict=True)]
    scale = Fraction(lcm(*(share.denominator for share in shares)))
    if scale > 1:
        scale /= gcd(*(int(share * scale) for share in shares))
    scale = min(scale, _HEAVIEST / Fraction(sum(part.marks for part in parts)))
    return [max(round(share * scale), 1) for share in shares]


def numerical(entry: Entry, weight: int, credit: float) -> str:
    """Moodle takes the first band that holds the answer, so the key comes first.

    It shows a field's feedback in a popover, where mathematics is not typeset, so that is plain text.
    """
    slips = (f"~%{percent(credit)}%{_band(each)}#{_escaped(_as_text(each.why))}" for each in entry.mistakes)
    return f"{{{weight}:NUMERICAL:={_band(entry.key)}{''.join(slips)}}}"


def _as_text(markup: str) -> str:
    return escape(plain(markup), quote=False)


def _band(band: Band) -> str:
    """The tolerance is rounded up, and makes up for the rounding of the centre."""
    centre = figures(band.value, 6)
    tolerance = _UPWARD.create_decimal(f"{band.tolerance + abs(float(centre) - band.value):.11e}")
    return f"{centre}:{figures(float(tolerance))}"


def choice(part: Part, weight: int, share: Callable[[Option], float], html: Callable[[str], str]) -> str:
    """Radio buttons or tick boxes, since a drop-down list cannot show mathematics."""
    options = (
        ("=" if option.right else f"%{percent(share(option))}%")
        + _escaped(html(text))
        + (f"#{_escaped(html(option.why))}" if option.why else "")
        for text, option in zip(lettered(part), part.options, strict=True)
    )
    return f"{{{weight}:{'MULTIRESPONSE' if part.select_all else 'MULTICHOICE_V'}:{'~'.join(options)}}}"


def percent(share: float) -> int:
    """Older releases read only whole percentages."""
    return round(100 * share)


def _escaped(html: str) -> str:
    r"""HTML for the inside of a field. Moodle decodes entities once, and then `\}` and `\#`.

    A `~` or a final backslash has no escape of its own, so each goes as an entity.
    """
    html = re.sub(r"\\$", "&#92;", html.replace("~", "&#126;"))
    return re.sub(r"[}#]", r"\\\g<0>", html.replace("&", "&amp;"))


def inert(html: str) -> str:
    """HTML for outside the fields, with nothing that Moodle would take for one."""
    return re.sub(r"\{(?=#|\d*:)", "&#123;", html)
