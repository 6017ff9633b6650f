"""Questions in words, with nothing to calculate: concept pools and written questions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import comb

from vibexam.worksheet.authoring.options import rank
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.blocks import Block, Text
from vibexam.worksheet.filled import Wording

from .statements import OPTIONS, Deck

PART = "answer"


@dataclass(frozen=True)
class Scaling:
    question: Sequence[Block]
    right: str
    wrong: Sequence[str]
    reason: str


@dataclass(frozen=True)
class Pool:
    opening: Sequence[Block]  # stands above every question
    deck: Deck
    scalings: Sequence[Scaling]

    @property
    def forms(self) -> list[str]:
        """Those that the pool can fill."""
        ways = self.deck.ways
        filled = {"which-true": 1 in ways, "which-false": OPTIONS - 1 in ways, "select-all": bool(ways)}
        return [form for form, can in filled.items() if can] + (["scaling"] if self.scalings else [])

    def build(self, q: Worksheet) -> None:
        use = q.filled.request.repeat
        fresh = [f for f in self.forms if use < (len(self.scalings) if f == "scaling" else self.deck.lasts)]
        form = q.choice("form", self.forms, fresh)
        for block in self.opening:
            q.figure(block)
        if form == "scaling":
            (scaling,) = q.deal("scaling", self.scalings, 1)
            q.ask_choice(PART, "", {scaling.right: scaling.reason}, dict.fromkeys(scaling.wrong, ""))
            _put(q, scaling.question, "Choose one option.")
        elif form == "which-false":
            true, false = self._statements(q, OPTIONS - 1, "The statement is {}. ")
            q.ask_choice(PART, "Which one of these statements is **false**?", false, true)
        elif form == "which-true":
            q.ask_choice(PART, "Which one of these statements is true?", *self._statements(q, 1))
        else:
            # Weighted so that every set of letters is as likely as any other.
            count = q.filled.dice.pick("true", [n for n in self.deck.ways for _ in range(comb(OPTIONS, n))])
            prompt = "Which of these statements are true? *Select all that apply.*"
            q.ask_choice(PART, prompt, *self._statements(q, count), select_all=True)

    def _statements(
        self, q: Worksheet, true: int, verdict: str = ""
    ) -> tuple[dict[str, str], dict[str, str]]:
        """The true and the false ones, each with its reason."""
        dealt = self.deck.deal(q, true)
        q.filled.doubts += [
            f"statements are dealt in any company, so '{each.text}' cannot be one. Use a [[scaling]] entry"
            for each in self.deck.statements
            if rank(each.text)
        ]
        return (
            {each.text: verdict.format("true") + each.reason for each in dealt if each.true},
            {each.text: verdict.format("false") + each.reason for each in dealt if not each.true},
        )


@dataclass(frozen=True)
class Written:
    question: Sequence[Block]
    answer: Sequence[Block]
    scheme: Sequence[tuple[str, float]]

    def build(self, q: Worksheet) -> None:
        q.ask_written(PART, "", self.scheme)
        _put(q, self.question, "Write your answer.")
        for block in self.answer:
            q.show(block)


def _put(q: Worksheet, question: Sequence[Block], otherwise: str) -> None:
    """Word the part just asked. Its prompt is the closing paragraph, if the question ends in one."""
    *before, last = question
    for block in before if isinstance(last, Text) else question:
        q.figure(block)
    prompt = last.text if isinstance(last, Text) else otherwise
    # As the value of a placeholder, the text keeps its own braces.
    q.filled.asks[-1] = replace(q.filled.asks[-1], prompt=Wording("{prompt}", {"prompt": prompt}, ""))
