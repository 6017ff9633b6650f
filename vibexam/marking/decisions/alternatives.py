"""Another answer that an instructor accepts, said so that it holds on papers with different numbers."""

import math
import re

from vibexam.errors import suggest
from vibexam.exams.paper import Rules
from vibexam.marking.judging.band import matches
from vibexam.marking.judging.judge import read_values
from vibexam.marking.judging.mark import Mark
from vibexam.marking.reading.options import by_text
from vibexam.markup import plain
from vibexam.worksheet.problem import LETTERS, Part, Problem

_PURE = Part("", "number", "", 1, values=(1.0,), tolerances=(0.0,))
_NO_PROBLEM = Problem("", "", "", 1, (_PURE,))


def number(text: str, decimal_mark: str = ".") -> float | None:
    """A pure number, typed in any way that a student might type it."""
    values = read_values(_NO_PROBLEM, _PURE, text, Rules(decimal_mark="," if decimal_mark == "," else "."))
    return values[0] if values else None


def chosen(mark: Mark) -> set[int]:
    """The options that a marked response to a choice named."""
    return {LETTERS.index(letter) for letter in mark.reading.split(", ") if letter}


class Alternative:
    """A multiple of the key (`key/2`), an option's text, words of a named mistake, or an answer as typed.

    A typed number or letter means something only where every paper that it applies to has one key.
    """

    def __init__(self, text: str, decimal_mark: str = ".") -> None:
        self.text, self._rules = text, Rules(decimal_mark="," if decimal_mark == "," else ".")
        self._factor = _factor(text, decimal_mark)
        self._words = _folded(text).rstrip(".")
        self._is_letter = len(text) == 1 and text.upper() in LETTERS
        self._keys: set[object] = set()  # of the papers on which it reads as a number or a letter
        self._mistakes: set[str] = set()  # those that it names
        self._known: set[str] = set()  # the options and mistakes that it might have named
        self._found = False

    def survey(self, problem: Problem, part: Part) -> None:
        self._known.update(option.text for option in part.options if not part.values)
        self._known.update(mistake.why for mistake in part.mistakes)
        if self._factor is not None:
            self._found |= bool(part.values)
        elif self._options(part):
            self._found = True
            self._keys.add(part.options if self._is_letter else part.values)
        elif self._values(problem, part):
            self._found = True
            self._keys.add(part.values)
        else:
            for mistake in part.mistakes:
                self._names(mistake.why)

    def fits(self, problem: Problem, part: Part, response: str, mark: Mark, rules: Rules) -> bool:
        """Whether this is the answer that a student who has not got the part right gave."""
        if mark.verdict in ("correct", "blank", "manual"):
            return False
        if mark.verdict == "unreadable" and _folded(response) == _folded(self.text):
            self._found = True
            return True
        if named := self._options(part):
            picked = chosen(mark)
            if part.select_all:  # the named options may be chosen or not
                right = {index for index, option in enumerate(part.options) if option.right}
                return bool(picked) and picked ^ right <= named
            return len(picked) == 1 and picked <= named
        if self._factor is not None:
            centres = tuple(self._factor * value for value in part.values)
        elif not (centres := self._values(problem, part) or ()):
            return self._names(mark.mistake)
        values = read_values(problem, part, response, rules)
        return values is not None and len(values) == len(centres) and matches(part, values, centres)

    def fault(self) -> str:
        """Why it cannot stand, given the papers surveyed and the answers seen."""
        if len(self._keys) > 1:
            return (
                f"'{self.text}' means something else on each paper. Name one student, or give an option's "
                "text, a multiple such as key*2, or the words of a named mistake."
            )
        if len(self._mistakes) > 1:
            fitting = " / ".join(map(plain, sorted(self._mistakes)[:3]))
            return f"'{self.text}' fits several mistakes ({fitting}). Give more of its words."
        if not (self._found or self._mistakes):
            advice = suggest(self.text, sorted(map(plain, self._known))) if self._known else ""
            return f"'{self.text}' is no answer, option or named mistake of this part. {advice}".strip()
        return ""

    def _options(self, part: Part) -> set[int]:
        if self._is_letter:
            return {LETTERS.index(self.text.upper())} & set(range(len(part.options)))
        return by_text(part, self.text) if part.options else set()

    def _values(self, problem: Problem, part: Part) -> tuple[float, ...] | None:
        return read_values(problem, part, self.text, self._rules) if part.values else None

    def _names(self, mistake: str) -> bool:
        named = len(self._words) > 3 and self._words in _folded(plain(mistake))
        if named:
            self._mistakes.add(mistake)
        return named


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _factor(text: str, decimal_mark: str) -> float | None:
    """The 2 of `key*2`; None unless the text is a multiple of the key."""
    if "key" not in text.lower():
        return None
    once, twice = (number(re.sub("(?i)key", f"({n})", text), decimal_mark) for n in (1, 2))
    return once if once and twice and math.isclose(twice, 2 * once) else None
