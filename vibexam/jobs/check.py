"""`check`: stress-test templates over many draws."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from random import Random
from statistics import median

from vibexam.documents.printing import check_tex
from vibexam.errors import InputError
from vibexam.figures import Figure, collisions
from vibexam.marking.judge import mark_problem
from vibexam.markup import spans
from vibexam.worksheet import audit, bands, by_hand
from vibexam.worksheet.draw import Worked, work
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.template import Request, Template

TYPESET = 60  # draws whose solution is also written out, with its LaTeX and its figures checked
MOST_REDRAWN = 0.9  # beyond this share of attempts, some student's paper may fail to draw
FEWEST_FAIR = 0.999


@dataclass
class Report:
    template: str
    draws: int = 0
    distinct: int = 0  # sets of givens among the draws
    variants: int = 0  # the fewest that any one structure could give, before redrawing
    redrawn: Counter[str] = field(default_factory=Counter)  # attempts set aside, by cause
    median_band: float = 0.0  # half-widths, as fractions
    widest_band: float = 0.0
    fair: by_hand.Tally = field(default_factory=by_hand.Tally)  # three-figure hand solutions
    mistaken: by_hand.Tally = field(default_factory=by_hand.Tally)
    faults: Counter[str] = field(default_factory=Counter)

    @property
    def redrawn_share(self) -> float:
        return self.redrawn.total() / max(self.redrawn.total() + self.draws, 1)


def check_template(template: Template, draws: int, symbolic: bool = False) -> Report:
    """Every draw has its own seed, so that the structure varies as well as the numbers."""
    report = Report(template.id + " (symbolic)" * symbolic)
    chance, seen, widths, variants = Random(template.id), set(), [], []
    for index in range(draws):
        try:
            worked = work(template, Request(f"check {index}", symbolic=symbolic))
            report.faults.update(set(_faults(worked, typeset=index < TYPESET)))
        except InputError as error:
            report.faults[str(error)] += 1
            if report.faults[str(error)] >= 3:
                break
            continue
        report.draws += 1
        report.redrawn += worked.redrawn
        seen.add(
            repr((worked.given, [sorted(o.text for o in p.options) for p in worked.sheet._ready.values()]))
        )
        variants.append(worked.sheet._variants)
        if worked.keys:
            widths += [bands.width(worked.sheet, part) for part in worked.keys.values()]
            by_hand.sit(worked, chance, report.fair, report.mistaken)
    report.distinct, report.variants = len(seen), min(variants, default=0)
    report.median_band, report.widest_band = median(widths or [0]), max(widths, default=0)
    report.faults.update(_overall_faults(report))
    return report


def _faults(worked: Worked, typeset: bool) -> Iterator[str]:
    problem = worked.problem(solution=typeset)
    forms = [problem]
    if worked.keys:
        forms.append(replace(worked, request=replace(worked.request, choice=True)).problem(solution=False))
    yield from problem.warnings
    yield from audit.faults(worked, forms[-1])
    for form in forms:
        marks = mark_problem(form, [part.answer for part in form.parts])
        for part, mark in zip(form.parts, marks, strict=True):
            if mark.verdict not in ("correct", "manual"):
                yield f"the key of '{part.name}', typed as it stands, is marked {mark.verdict}"
        if typeset:
            yield from _printing_faults(form)


def _printing_faults(problem: Problem) -> Iterator[str]:
    blocks = (*problem.statement, *problem.solution)
    texts = list(audit.strings(blocks))
    for part in problem.parts:
        texts += [part.prompt, *(m.why for m in part.mistakes), *(point for point, _ in part.scheme)]
        texts += [text for option in part.options for text in (option.text, option.why)]
    for span in {span for text in texts for span in spans(text)}:
        if span.style == "math":
            try:
                check_tex(span.text)
            except InputError as error:
                yield str(error)
        elif "\\" in span.text and len(span.text) > 1:
            yield f"LaTeX stands outside $...$ in: {span.text[:60]}"
    for figure in blocks:
        if isinstance(figure, Figure):
            yield from (f"in a figure, {collision}" for collision in collisions(figure))


def _overall_faults(report: Report) -> Iterator[str]:
    # A few draws can measure neither share closely, so each test leaves room for chance.
    if report.redrawn_share > MOST_REDRAWN and report.draws >= 20:
        cause = report.redrawn.most_common(1)[0][0]
        yield f"{report.redrawn_share:.0%} of attempts are redrawn, most often because: {cause}"
    rejected = report.fair.tried - report.fair.accepted["derived"]
    if rejected > max(1, (1 - FEWEST_FAIR) * report.fair.tried):
        yield f"{rejected} of {report.fair.tried} fair hand solutions are rejected"
    if passed := report.mistaken.accepted["derived"]:
        yield f"{passed} of {report.mistaken.tried} mistaken solutions cannot be told from the key"
