"""Typed text brought to one spelling, whatever keyboard, spreadsheet or platform it came through."""

import re
import unicodedata

from vibexam.markup import plain

DEEPEST = 12  # brackets within brackets


class Unreadable(Exception):
    """The text has no reading. The message says why, and quotes at most one word of it."""


_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒―", "-")
    | dict.fromkeys("×✕✖⨯∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("≈≃≅~⇒→∴", "=")
    | dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("٫。", ".")
    | dict.fromkeys("٬،、", ",")
    | {"\r": "\n", "∶": ":", "ˆ": "^", "⟨": "[", "⟩": "]", "【": "[", "】": "]"}
)
_NO_ANSWER = re.compile(
    r"""[-\s.?_'"]*|n[./]?a\.?|skip(ped)?|blank|no answer|not? (attempt|answer)(ed)?|idk|(i )?don'?t know""",
    re.IGNORECASE,
)
_RESPELLINGS = [
    (re.compile(pattern), spelling)
    for pattern, spelling in [
        (r"\*\*", "^"),
        (r"[-=]+>", "="),
        (r"(?<=\]) ?[eE](?=[-+]?\d)", "*1e"),
        (r"(?i)\bzero\b", "0"),
        (r"(?i)(?:square ?root|sqrt|sqr|root)(?: of)?", "√"),
        (r"(?<=\d)·(?=\d)(?!10 ?\^)", "."),  # a raised decimal point
        ("·", "*"),
        (r"(?<=[\d)\]π]) ?[xX](?!\w* ?=) ?(?=[\d(\[.√π])| [xX] (?!=)", "*"),
        (r"(?<=[\d.]) ?\*? ?[eE] ?\^? ?(?:\(([-+]?\d+)\)|([-+]?) ?(\d+))", r"e\1\2\3"),
        (r"(?<=\d) ?\* ?10(?=-\d)", "*10^"),  # a superscript lost in pasting
    ]
]


def letters(text: str) -> str:
    """Plain signs, Western digits and single spaces, without a platform's quotes."""
    if not text.isascii():
        text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^\g<0>", text)
        text = re.sub("([0-9]*) ?([¼-¾⅐-⅞])", r"(\1+\2)", text)
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
        text = "".join(str(unicodedata.decimal(c, c)) for c in text if unicodedata.category(c) != "Cf")
    text = re.sub(r"[^\S\n]+", " ", text.translate(_SIGNS))
    return text.lstrip("'\" \n").rstrip('" \n')


def is_blank(text: str) -> bool:
    """Whether the student gave no answer: nothing, a dash, `N/A` and the like."""
    text = text.strip()
    return len(text) < 40 and _NO_ANSWER.fullmatch(letters(text)) is not None


def normalised(text: str, longest: int) -> str:
    """Mathematics in one spelling: `^`, `*`, `√` and `2e-3`, with no LaTeX."""
    if len(text) > longest or len(text := letters(text)) > longest:
        raise Unreadable(f"it is longer than {longest} characters")
    depth = 0
    for bracket in re.findall(r"[(\[{}\])]", text):
        depth += 1 if bracket in "([{" else -1
        if depth > DEEPEST:
            raise Unreadable(f"its brackets are more than {DEEPEST} deep")
    if re.search(r"[\\$]|[_^]\{", text):
        tex = re.sub(r"\$|\\[()\[\]]|\\(?=[{}])", "", text.replace("\n", ";"))
        text = letters(plain("$" + re.sub(r"\\[dt]?frac", r" \g<0>", tex) + " $"))
    for pattern, spelling in _RESPELLINGS:
        text = pattern.sub(spelling, text)
    return text.rstrip(".,; \n")


_BY_SPACES = re.compile(r"(?<![\d.,^])[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)")
_BY_COMMAS = re.compile(r"[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?")
_BY_POINTS = re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?")
EITHER_WAY = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![.,]?\d)")  # 16,000 and 16.000


def numerals(text: str, thousands: str) -> str:
    """Each number with a decimal point and no grouping. `thousands` settles `16,000` and `16.000`."""

    def respell(match: re.Match[str]) -> str:
        number = match[0]
        if either := EITHER_WAY.fullmatch(number):
            return number.replace(either[1], "" if either[1] == thousands else ".")
        if _BY_COMMAS.fullmatch(number):
            return number.replace(",", "")
        if _BY_POINTS.fullmatch(number):
            number = number.replace(".", "")
        return number.replace(",", ".") if re.fullmatch(r"\d+,\d+", number) else number

    text = _BY_SPACES.sub(lambda match: re.sub("[ ']", "", match[0]), text)
    return re.sub(r"\d+(?:[.,]\d+)+", respell, text)
