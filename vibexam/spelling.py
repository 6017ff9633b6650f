"""Mathematics and typography in ASCII, for a CSV file or a console: `omega` for ω, `^-2` for ⁻²."""

import re
import unicodedata

_SIGNS = str.maketrans(
    dict.fromkeys("−–—", "-")
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("“”″", '"')
    | {"√": "sqrt", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "≪": "<<", "≫": ">>", "±": "+/-", "×": "x"}
    | {"·": "*", "→": "->", "…": "...", "°": " deg", "µ": "u", "½": "(1/2)", "∞": "infinity", "∂": "d"}
    | {"∫": "integral ", "∝": "proportional to", "\u0307": "'", "\u0308": "''", "\u00a0": " "}
)


def spelled(text: str) -> str:
    """Greek letters, superscripts and the usual signs in ASCII. Anything else is left as it is."""
    text = re.sub("[⁺⁻⁰¹²³⁴-⁹]+", lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = re.sub("[Α-ΡΣ-Ωα-ρσ-ω]", _named, text)
    return re.sub("(?<=[A-Za-z])√", " √", text).translate(_SIGNS)


def ascii_if_possible(text: str) -> str:
    """Text that has other letters too, such as a name or a sentence in Greek, is left whole."""
    return text if text.isascii() or not (other := spelled(text)).isascii() else other


def _named(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0]).split()[-1].replace("LAMDA", "LAMBDA")
    before, after = letter.string[: letter.start()][-1:], letter.string[letter.end() :][:1]
    word = name.lower() if letter[0].islower() else name.title()
    return (" " if before.isalnum() else "") + word + (" " if after.isascii() and after.isalpha() else "")
