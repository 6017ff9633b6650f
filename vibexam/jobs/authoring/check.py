"""`check`: stress-test templates over many draws."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple

from vibexam.documents.printing import check_tex
from vibexam.errors import InputError
from vibexam.exams.bank import BUILT_IN, Bank, template_files
from vibexam.figures import Figure, collisions
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.marking.judging.judge import mark_problem
from vibexam.markup import spans
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import work
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays import audit, bands, by_hand
from vibexam.worksheet.replays.stated import strings
from vibexam.worksheet.replays.us_fitness import OnlySI
from vibexam.worksheet.request import Request, Units

from .students.question import Question
from .students.scores import Scores
from .students.sitting import STUDENTS, sit

MOST_DRAWS = 100_000
TYPESET = 60  # draws whose solution is also written out, with its LaTeX and its figures checked
MOST_REDRAWN = 0.9  # beyond this share of attempts, some student's paper may fail to draw
FEWEST_FAIR = 0.999
_US_EVERY = 6  # draws in SI, for each in US units
_IN_US = "with --units US, "


@dataclass
class Report:
    template: str
    symbolic: bool = False
    draws: int = 0
    distinct: int = 0  # sets of givens among the draws
    variants: int = 0  # the fewest that any one structure could give, before redrawing
    redrawn: Counter[str] = field(default_factory=Counter)  # attempts set aside, by cause
    median_band: float = 0.0  # half-widths, as fractions
    widest_band: float = 0.0
    fair: by_hand.Tally = field(default_factory=by_hand.Tally)  # three-figure hand solutions
    mistaken: by_hand.Tally = field(default_factory=by_hand.Tally)
    faults: Counter[str] = field(default_factory=Counter)
    students: Scores = field(default_factory=Scores)  # those whose work is imperfect
    warnings: list[str] = field(default_factory=list)
    seeds: dict[str, str] = field(default_factory=dict)  # by fault or warning: a draw that shows it
    banks: tuple[Path, ...] = ()  # where a template of the user's own is found

    @property
    def name(self) -> str:
        return self.template + (" (symbolic)" if self.symbolic else "")

    def summary(self) -> dict[str, object]:
        """As JSON."""
        tallies = {"fair": vars(self.fair), "mistaken": vars(self.mistaken)}
        return vars(self) | tallies | {"students": self.students.summary()}

    def add_fault(self, fault: str, seed: str) -> None:
        """Count a fault of one draw, and keep the first seed that shows it."""
        self.faults[fault] += 1
        self.seeds.setdefault(fault, seed)

    @property
    def redrawn_share(self) -> float:
        return self.redrawn.total() / max(self.redrawn.total() + self.draws, 1)


def check(
    targets: Sequence[str] = (),
    draws: int = 100,
    banks: Sequence[Path] = (),
    jobs: int | None = None,
    strict: bool = False,
    units: Units | None = None,
) -> list[Report]:
    """Each target is a template's id, a topic, or a folder or file of templates. Every form is checked.

    A target for imperfect work that a user's own template misses is a warning, unless `strict`.
    The figures are those of `units`. By default they are SI, and a few more draws try US units.
    """
    if not 1 <= draws <= MOST_DRAWS:
        raise InputError(f"--draws is {draws}. Give a number from 1 to {MOST_DRAWS:,}.")
    chosen = [each for target in targets for each in _chosen(target, banks)] if targets else _all(Bank(banks))
    reports = [each for each in chosen if isinstance(each, Report)]
    forms = list(dict.fromkeys(each for each in chosen if not isinstance(each, Report)))
    workers = min(worker_count(jobs, len(forms) * draws, least=300), len(forms))
    return [
        *reports,
        *track(
            mapped(partial(_checked, draws, strict, units), forms, workers, batch=1), "Checking", len(forms)
        ),
    ]


class _Form(NamedTuple):
    folders: tuple[Path, ...]
    id: str
    symbolic: bool


def _all(bank: Bank, templates: Iterable[Template] | None = None) -> list[_Form | Report]:
    return [
        _Form(bank.folders, template.id, symbolic)
        for template in (bank.templates() if templates is None else templates)
        for symbolic in sorted({False, bool(template.symbols)})
    ]


def _chosen(target: str, banks: Sequence[Path]) -> list[_Form | Report]:
    path = Path(target).resolve()
    if not path.exists():
        bank = Bank(banks)
        return _all(bank, bank.templates(target) if target in bank.topics else [bank.get(target)])
    if path.is_relative_to(BUILT_IN):
        return _all(Bank(), [t for t in Bank().templates() if Path(t.source).is_relative_to(path)])
    try:
        bank = Bank([path])
    except InputError as error:  # a file that does not load is a fault like any other
        fault = Report(path.name, faults=Counter([str(error)]))
        each = [found for file in template_files(path) for found in _in_file(file)] if path.is_dir() else []
        return each if any(isinstance(found, Report) for found in each) else [fault, *each]
    if not bank.own:
        raise InputError(f"{target} holds no template. 'vibexam new NAME' writes one.")
    return _all(bank, bank.own.values())


def _in_file(file: Path) -> list[_Form | Report]:
    try:
        bank = Bank([file])
    except InputError as error:
        return [Report(file.name, faults=Counter([str(error)]))]
    return _all(bank, bank.own.values())


def _checked(draws: int, strict: bool, units: Units | None, form: _Form) -> Report:
    template = Bank(form.folders).get(form.id)
    report = check_template(template, draws, form.symbolic, units=units or "SI")
    if strict or Path(template.source).is_relative_to(BUILT_IN):
        report.faults.update(report.warnings)
        report.warnings = []
    if units is None and template.kind == "computed" and not (form.symbolic or report.faults):
        _add_us_findings(report, template, max(draws // _US_EVERY, 1))
    report.banks = form.folders
    return report


def _add_us_findings(report: Report, template: Template, draws: int) -> None:
    """They are only warnings for a template of the user's own, which need never be set in US units."""
    found = check_template(template, draws, students=(), units="US")
    for finding in (*found.faults, *found.warnings):
        if finding in found.faults and Path(template.source).is_relative_to(BUILT_IN):
            report.faults[_IN_US + finding] = found.faults[finding]
        else:
            report.warnings.append(_IN_US + finding)
        if finding in found.seeds:
            report.seeds[_IN_US + finding] = found.seeds[finding]


def check_template(
    template: Template,
    draws: int,
    symbolic: bool = False,
    students: Collection[str] = STUDENTS,
    units: Units = "SI",
) -> Report:
    """Every draw has its own seed, so that the structure varies as well as the numbers."""
    report = Report(template.id, symbolic)
    chance, seen, widths, variants = Random(template.id), set(), [], []
    first: dict[str, str] = {}  # the first seed on which a fair solution fails, and a mistaken one passes
    for index in range(draws):
        seed = f"check {index}"
        try:
            worked = work(template, Request(seed, symbolic=symbolic, units=units))
            question = Question(worked)
            for fault in dict.fromkeys(_faults(question, typeset=index < TYPESET)):
                report.add_fault(fault, seed)
        except OnlySI as error:
            report.warnings.append(str(error))
            report.seeds[str(error)] = seed
            break
        except InputError as error:
            report.add_fault(str(error), seed)
            if report.faults[str(error)] >= 3:
                break
            continue
        report.draws += 1
        report.redrawn += worked.redrawn
        seen.add(repr((worked.given, [sorted(o.text for o in p.options) for p in worked.worded.values()])))
        variants.append(worked.variants)
        if worked.keys:
            widths += [bands.width(worked.sheet, part) for part in worked.keys.values()]
            by_hand.sit(worked, chance, report.fair, report.mistaken)
            if report.fair.rejected:
                first.setdefault("fair", seed)
            if report.mistaken.accepted["derived"]:
                first.setdefault("mistaken", seed)
            report.students.add(seed, sit(question, students))
    report.distinct, report.variants = len(seen), min(variants, default=0)
    report.median_band, report.widest_band = median(widths or [0]), max(widths, default=0)
    _add_overall_faults(report, first)
    for miss, seed in report.students.misses():
        report.warnings.append(miss)
        report.seeds[miss] = seed
    return report


def _faults(question: Question, typeset: bool) -> Iterator[str]:
    worked = question.worked
    problem = worked.problem() if typeset else question.problem
    forms = [problem]
    if worked.keys:
        forms.append(question.as_choices)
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
    texts = list(strings(blocks))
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


def _add_overall_faults(report: Report, first: Mapping[str, str]) -> None:
    # A few draws can measure neither share closely, so each test leaves room for chance.
    if report.redrawn_share > MOST_REDRAWN and report.draws >= 20:
        cause = report.redrawn.most_common(1)[0][0]
        report.faults[f"{report.redrawn_share:.0%} of attempts are redrawn, most often because: {cause}"] += 1
    rejected = report.fair.rejected
    if rejected > max(1, (1 - FEWEST_FAIR) * report.fair.tried):
        report.add_fault(f"{rejected} of {report.fair.tried} fair hand solutions are rejected", first["fair"])
    if passed := report.mistaken.accepted["derived"]:
        fault = f"{passed} of {report.mistaken.tried} mistaken solutions cannot be told from the key"
        report.add_fault(fault, first["mistaken"])
