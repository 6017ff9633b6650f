"""The variants of one question for a platform: fresh, distinct and fair. Workers do this."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.issued.comparison import fingerprint
from vibexam.exams.paper import Paper, Slot
from vibexam.exams.plan import Plan
from vibexam.lms.conversion import Converted, Platform
from vibexam.lms.entries import is_sharp, normalised
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem

_PATIENCE = 60  # useless draws in a row, after which the template is taken to have no more
_ON_PAPER = "every draw is also on an issued paper, so students may have seen it."
_BLUNT = "a known mistake may pass for the key, or a mode shape's bands are over ±10 %. Pin fewer values."


@dataclass
class Converter:
    plan: Plan
    platform: Platform
    count: int
    issued: frozenset[bytes]  # the fingerprints of the problems on papers

    @cached_property
    def _bank(self) -> Bank:
        return Bank(self.plan.banks)

    def __call__(self, slot: Slot) -> Converted:
        try:
            variants, notes = self.variants(slot)
            done = self.platform.convert(slot, variants)
        except InputError as error:
            raise InputError(f"Question {slot.number} ({slot.template}): {error}") from error
        done.notes += notes
        return done

    def variants(self, slot: Slot) -> tuple[list[Problem], list[str]]:
        """Up to `count` of them, with what is amiss. Flawed draws serve only if there are no others."""
        question = self.plan.questions[slot.number - 1]
        template = self._bank.get(question.template)
        by_flaw, seen, useless, tried = defaultdict[str, list[Problem]](list), set(), 0, 0
        while len(by_flaw[""]) < self.count and useless < _PATIENCE:
            # No student's ID holds a NUL, so these dice are nobody's.
            problem = normalised(draw(template, question.request(self.plan.seed, f"\0variant {tried}")))
            mark = fingerprint(problem)
            flaw = _ON_PAPER if mark in self.issued else "" if is_sharp(problem) else _BLUNT
            useless, tried = useless + 1 if flaw or mark in seen else 0, tried + 1
            if mark not in seen:
                seen.add(mark)
                by_flaw[flaw].append(problem)
        flaw = next(flaw for flaw in ("", _BLUNT, _ON_PAPER) if by_flaw[flaw])
        variants = by_flaw[flaw][: self.count]
        notes = ([flaw] if flaw else []) + [f"{each}." for problem in variants for each in problem.warnings]
        if len(variants) < self.count:
            notes.append(f"fewer than {self.count} different variants were found.")
        if template.kind == "concept" and sum(s.template == slot.template for s in self.plan.exam.slots) > 1:
            notes.append("they share a pool and are drawn apart, so a student may meet a statement twice.")
        return variants, notes


def fingerprints(papers: Iterable[Paper]) -> frozenset[bytes]:
    """Of every question on these papers."""
    return frozenset(fingerprint(problem) for paper in papers for problem in paper.problems)
