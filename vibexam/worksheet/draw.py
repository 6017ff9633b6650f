"""Drawing a problem: fill the worksheet, again and again if need be, until it can be marked fairly."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from vibexam.errors import InputError, suggest
from vibexam.markup import plain

from .acceptance import WIDEST, accepts
from .asking import parts_asked
from .authoring.sheet import Worksheet
from .authoring.template import Template
from .blame import blamed
from .filled import Ask, Filled, Working
from .problem import Part, Problem, Step
from .replays import bands, writeup
from .replays.choices import as_choices
from .replays.restating import text_doubts
from .replays.stated import unstated
from .replays.us_fitness import OnlySI, obstacles, without_si_figures
from .replays.us_slips import convert_slips
from .request import Request
from .tape.formula import Impossible, pruned, upstream
from .tape.notation import symbol_for
from .tape.quantity import Named

ATTEMPTS = 400
_ATTEMPTS_WHEN_PINNED = 100  # after these, the least flawed draw is kept, with warnings

_US_TRIALS = tuple(f"units {n}" for n in range(6))


@dataclass
class Worked:
    """A filled worksheet, with the keys of the numbers that it asks for."""

    template: Template
    request: Request
    sheet: Filled
    asks: list[Ask]
    keys: dict[str, Part]
    unfair: list[str]
    redrawn: Counter[str]  # why earlier attempts were set aside

    @property
    def given(self) -> dict[str, Any]:
        return self.sheet.choices | {name: given.value for name, given in self.sheet.givens.items()}

    @property
    def values(self) -> dict[str, Any]:
        """Every named result, in SI."""
        return {name: result.value for name, result in self.sheet.results.items()}

    @property
    def options(self) -> Mapping[str, Sequence[Any]]:
        """What each choice of structure could have been."""
        return self.sheet.options

    @property
    def givens(self) -> Mapping[str, Named]:
        return self.sheet.givens

    @property
    def results(self) -> Mapping[str, Named]:
        return self.sheet.results

    @property
    def worded(self) -> Mapping[str, Part]:
        """The parts that are not numbers."""
        return self.sheet.worded

    @property
    def variants(self) -> int:
        """How many ways the data could have come out, before any redrawing."""
        return self.sheet.variants

    def shown(self, name: str, values: Iterable[float]) -> list[float]:
        """Values in SI, in the unit that a result is asked in."""
        return [value / self.results[name].size for value in values]

    def accepts(self, name: str, values: Iterable[float]) -> bool:
        """Whether flat values in SI lie in a result's band."""
        return accepts(self.key(name), self.shown(name, values))

    def key(self, name: str) -> Part:
        """The key and the band of any result, asked or not."""
        if name not in self.sheet.results:
            raise InputError(f"'{self.template.id}' has no result '{name}'. {suggest(name, self.values)}")
        return self.keys.get(name) or bands.keys(self.sheet, [self.sheet.results[name]])[0]

    def problem(self, solution: bool = True) -> Problem:
        try:
            return self._problem(solution)
        except Impossible as error:  # a step that only the printed solution works out
            raise InputError(
                f"'{self.template.id}' cannot be written up with these values: {error}. Change them."
            ) from error

    def _problem(self, solution: bool) -> Problem:
        sheet, template = self.sheet, self.template
        with blamed(template):
            parts = list(
                map(self._part, self.asks, share_marks([a.weight for a in self.asks], self.request.marks))
            )
            if self.request.choice:
                parts = as_choices(sheet, parts)
            if sheet.routes:
                parts = [_with_routes(sheet, part) for part in parts]
            formula, place = pruned(sheet.tape.nodes, [node for part in parts for node in _needed(part)])
            problem = Problem(
                template.id,
                template.title,
                template.topic,
                template.level,
                tuple(_renumbered(part, place) for part in parts),
                statement=writeup.statement(sheet),
                solution=writeup.solution(sheet) if solution else (),
                given=self.given,
                constants=_constants(sheet, parts),
                symbols=tuple(template.symbols) if sheet.request.symbolic else (),
                formula=formula,
                steps=tuple(_steps(sheet, place)),
                warnings=(
                    *sheet.doubts,
                    *text_doubts(sheet),
                    *self.unfair,
                    *(f"the values are unusual: {wish}" for wish in sheet.oddities),
                ),
            )
        if sheet.notation.us and template.kind == "computed":
            problem = replace(problem, units="US", solution=without_si_figures(sheet, problem.solution))
            for obstacle in obstacles(sheet, problem):
                raise OnlySI(f"'{template.id}' cannot be set in US units: {obstacle}. Choose another, or SI.")
        for name in unstated(sheet, problem) if self.request.text else ():
            raise InputError(f"neither the text nor the figure gives '{name}'. Put {{{name}}} in the text.")
        return problem

    def _part(self, ask: Ask, marks: float) -> Part:
        sheet = self.sheet
        part = sheet.worded.get(ask.name) or self.keys[ask.name]
        if ask.prompt:
            prompt = writeup.filled(sheet, ask.prompt, sheet.givens)
        else:
            title = sheet.results[ask.name].title
            prompt = f"Find ${part.symbol}$, the {title}." if title else f"Find ${part.symbol}$."
        if part.powers:
            symbols = writeup.listed([f"${symbol_for(name)}$" for name in part.powers])
            if not part.shape and not self.request.choice:
                prompt += f" Answer in terms of {symbols}."
        if part.scheme:
            shares = share_marks([share for _, share in part.scheme], marks)
            part = replace(part, scheme=tuple(zip([point for point, _ in part.scheme], shares, strict=True)))
        return replace(part, prompt=prompt, marks=marks)


def _constants(sheet: Filled, parts: Sequence[Part]) -> tuple[str, ...]:
    """Those that a part needs, or the printed solution, or pounds of mass."""
    if not sheet.constants:
        return ()
    wanted = [*(node for part in parts for node in _needed(part)), *writeup.worked_nodes(sheet)]
    used = upstream(sheet.tape.nodes, wanted, inputs=True)
    weighed = sheet.notation.us and any("lbm" in given.unit for given in sheet.givens.values())
    return tuple(each.label for each in sheet.constants if each.index in used or weighed)


def _with_routes(sheet: Filled, part: Part) -> Part:
    above = upstream(sheet.tape.nodes, part.nodes)
    return replace(part, routes=tuple(route for route in sheet.routes if route[0] in above))


def _needed(part: Part) -> list[int]:
    basis = [] if part.basis is None else [part.basis]
    return [*part.nodes, *basis, *(other for _, other in part.routes)]


def _renumbered(part: Part, place: Mapping[int, int]) -> Part:
    return replace(
        part,
        nodes=tuple(place[node] for node in part.nodes),
        basis=None if part.basis is None else place[part.basis],
        routes=tuple((place[step], place[other]) for step, other in part.routes),
        mistakes=tuple(
            replace(each, replaced=tuple((place[n], value) for n, value in each.replaced if n in place))
            for each in part.mistakes
        ),
    )


def _steps(sheet: Filled, place: Mapping[int, int]) -> Iterator[Step]:
    titles = {node: each.title for each in reversed(sheet.results.values()) for node in each.nodes}
    shown = [each for each in sheet.solution if isinstance(each, Working)]
    workings = {node: each.formula for each in shown for node in each.result.nodes}
    for node, quantity in sheet.quantities.items():
        if node in place:
            yield Step(place[node], quantity.symbol, quantity.shown, titles.get(node, ""), workings.get(node))


def draw(template: Template, request: Request, solution: bool = True) -> Problem:
    """Work the template, and keep only the problem."""
    worked = work(template, request)
    problem = worked.problem(solution)
    worked.sheet.discard()
    return problem


def takes_us_units(template: Template, seeds: Iterable[str] = _US_TRIALS) -> bool:
    """Whether a few draws, of different structures, can all be set in US units."""
    try:
        for seed in seeds if template.kind == "computed" else ():
            draw(template, Request(seed, units="US"))
    except InputError:
        return False
    return True


def work(template: Template, request: Request) -> Worked:
    """The first attempt with no flaw. Where the request leaves none, the least flawed."""
    if request.symbolic and not template.symbols:
        raise InputError(f"'{template.id}' has no symbolic form. Leave 'symbolic' out.")
    redrawn: Counter[str] = Counter()
    flawed: list[Worked] = []
    for attempt in range(ATTEMPTS):
        sheet = Filled(template.id, template.symbols, request, attempt)
        try:
            with blamed(template):
                template.build(Worksheet(sheet))
                sheet.close()
                if sheet.notation.us:
                    convert_slips(sheet)
                asks = parts_asked(template, request, sheet)
                worked = Worked(
                    template, request, sheet, asks, *_keys(sheet, asks, request.tolerance), redrawn
                )
        except Impossible as error:
            redrawn[str(error)] += 1
            sheet.discard()
            continue
        if not (worked.unfair or sheet.oddities) or sheet.variants == 1:
            return worked
        redrawn[[*worked.unfair, *sheet.oddities][0]] += 1
        if not request.pinned:
            sheet.discard()
            continue
        flawed.append(worked)
        if attempt >= _ATTEMPTS_WHEN_PINNED:
            break
    if flawed:
        return min(flawed, key=lambda each: (len(each.unfair), len(each.sheet.oddities)))
    reason = redrawn.most_common(1)[0][0]
    if request.given or request.ranges:
        fix = "Change the range" if request.ranges else "Change what is pinned"
        raise InputError(f"'{template.id}' cannot be set with these values: {reason}. {fix}.")
    raise InputError(
        f"{template.source}: '{template.id}' gave no valid draw in {ATTEMPTS} attempts. "
        f"The commonest cause: {reason}. Change its ranges."
    )


def _keys(sheet: Filled, asks: list[Ask], tolerance: float | None) -> tuple[dict[str, Part], list[str]]:
    """The numeric parts by name, and what would be unfair about them."""
    parts = bands.keys(sheet, [sheet.results[ask.name] for ask in asks if ask.name not in sheet.worded])
    widths = [bands.width(sheet, part) for part in parts]
    unfair = [
        f"hand rounding moves '{part.name}' by more than {100 * WIDEST:g} %"
        for part, width in zip(parts, widths, strict=True)
        if width > WIDEST
    ]
    if unfair and not sheet.request.pinned and sheet.variants > 1:
        raise Impossible(unfair[0])  # it will be redrawn, whatever its mistakes give
    if tolerance is not None:
        parts = [bands.with_tolerance(sheet, part, tolerance) for part in parts]
    sheet.slips += [slip for slip in sheet.incidental if bands.felt(sheet, slip, parts)]
    # A mistake is worked by hand too, so it must clear the band by a hand solution's own spread.
    parts, hidden = bands.with_mistakes(sheet, parts, [1 + width / (tolerance or width) for width in widths])
    unfair += [f'a mistake would pass for the key ("{plain(why)}")' for why in hidden]
    return {part.name: part for part in parts}, unfair


def share_marks(weights: Sequence[float], total: float | None) -> list[float]:
    """The total in proportion to the weights, in halves where that is near enough, else in finer steps."""
    if total is None:
        return [float(weight) for weight in weights]
    exact = [total * weight / sum(weights) for weight in weights]
    for step in (0.5, 0.25, 0.1, 0.01):
        if min(exact) >= step and abs(total / step - round(total / step)) < 1e-9:
            counts = [int(share / step + 1e-9) for share in exact]
            by_remainder = sorted(
                range(len(exact)), key=lambda i: (round(counts[i] - exact[i] / step, 9), -i)
            )
            for i in by_remainder[: round(total / step) - sum(counts)]:
                counts[i] += 1
            return [round(count * step, 2) for count in counts]
    return exact
