"""Judge the answers to one problem, from its data alone."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.exams.paper import Rules
from vibexam.marking.reading import options
from vibexam.marking.reading.normalising import Unreadable, is_blank
from vibexam.marking.reading.reader import Reading, read
from vibexam.markup import escape, plain
from vibexam.worksheet.acceptance import accepts, hits
from vibexam.worksheet.problem import LETTERS, Part, Problem

from .band import counted
from .follow_through import Source, feeding, follow, source, suits
from .mark import Mark
from .mistakes import is_turned, misfit, named_mistake

_RULES = Rules()
_FOLLOWS = "This follows from your own answer to another part."
_IMPOSSIBLE = "Your answer to another part makes a step of this one impossible, so nothing follows from it."
_TRIVIAL = "An answer of 0 or 1 to another part earns no follow-through."


class _Judged(NamedTuple):
    mark: Mark
    values: tuple[float, ...] | None = None  # the numbers that were marked
    trivial: bool = False  # they follow from a 0 or a 1


def mark_problem(problem: Problem, responses: Sequence[str], rules: Rules = _RULES) -> list[Mark]:
    """One mark for each part's response."""
    judged = [_judge(problem, *pair, rules) for pair in zip(problem.parts, responses, strict=True)]
    missed = [
        place
        for place, (part, each) in enumerate(zip(problem.parts, judged, strict=True))
        if part.nodes and each.values and each.mark.verdict != "correct"
    ]
    decided = [place for place, part in enumerate(problem.parts) if part.basis is not None]
    if missed and len(missed) + len(decided) > 1 and rules.follow_through and problem.formula:
        sources = {
            place: source(place, part, each.values, place not in missed)
            for place, (part, each) in enumerate(zip(problem.parts, judged, strict=True))
            if part.nodes and each.values
        }
        for place in sorted(missed, key=lambda place: max(problem.parts[place].nodes)):  # as they are worked
            part = problem.parts[place]
            above = feeding(problem.formula, place, part, list(sources.values()))
            if not all(each.correct for each in above):
                judged[place] = _judge(problem, part, responses[place], rules, above)
                if judged[place].trivial:
                    sources[place] = sources[place]._replace(trivial=True)
        for place in decided:
            part, mark = problem.parts[place], judged[place].mark
            if mark.verdict == "wrong" and suits(problem.formula, part, mark.reading, sources.values()):
                marks = _marks(part, rules.follow_through)
                judged[place] = _Judged(Mark("follow_through", marks, _FOLLOWS, reading=mark.reading))
    return [each.mark for each in judged]


def read_values(
    problem: Problem, part: Part, response: str, rules: Rules = _RULES
) -> tuple[float, ...] | None:
    """A response's numbers, flat and in the part's unit; for a choice, the chosen option's value.

    None where it has none: blank, unreadable, written, or with the wrong dimension or symbols.
    """
    if part.kind == "written" or is_blank(response):
        return None
    try:
        if part.kind == "choice":
            first, *others = options.chosen(part, response.strip(), problem.symbols, rules.decimal_mark)
            value = part.options[first].value
            return None if others or value is None else (value,)
        ways = [way for way in read(part, response, problem.symbols, rules.decimal_mark) if way.sure]
    except Unreadable:
        return None
    best = next((way for way in ways if accepts(part, way.values)), ways[0])
    return best.values if best.whole else None


def _judge(
    problem: Problem, part: Part, response: str, rules: Rules, above: Sequence[Source] = ()
) -> _Judged:
    if part.kind == "written":
        return _Judged(Mark("manual", 0.0))
    text = response.strip()
    if not text[:1].isdigit() and is_blank(text) and not (text and options.by_text(part, text)):
        return _Judged(Mark("blank", 0.0))
    try:
        if part.kind == "choice":
            return _Judged(_mark_choice(problem, part, text, rules))
        return _best(problem, part, read(part, text, problem.symbols, rules.decimal_mark), rules, above)
    except Unreadable as fault:
        note = escape(f"{str(fault)[:1].upper()}{str(fault)[1:]}.")
        return _Judged(Mark("unreadable", 0.0, note, doubt=f"The answer could not be read: {fault}."))


def _best(
    problem: Problem, part: Part, ways: Iterable[Reading], rules: Rules, above: Sequence[Source]
) -> _Judged:
    """The best of the sure readings, with a doubt where another would earn more."""
    found = []
    for way in ways:
        judged = _mark_reading(problem, part, way, rules, above)
        if way.sure and judged.mark.verdict == "correct":
            return judged
        found.append((way, judged))
    way, best = max((pair for pair in found if pair[0].sure), key=lambda pair: pair[1].mark.marks)
    other = max((judged.mark for _, judged in found), key=lambda mark: mark.marks)
    if other.marks > best.mark.marks:
        doubt = f"Read as {plain(best.mark.reading)}, but it earns more if it means {plain(other.reading)}."
    elif way.doubt and best.mark.verdict != "follow_through":
        doubt = f"Read as {plain(best.mark.reading)}, but {way.doubt}."
    elif is_turned(part, way):
        doubt = "The angle differs from the key by a whole turn."
    else:
        return best
    return best._replace(mark=replace(best.mark, doubt=doubt))


def _mark_reading(
    problem: Problem, part: Part, way: Reading, rules: Rules, above: Sequence[Source]
) -> _Judged:
    right = hits(part, way.values, part.values, part.tolerances)
    values = way.values if way.whole else None
    if all(right):
        return _Judged(Mark("correct", part.marks, reading=way.shown(part)), values)

    honest = [each for each in above if not each.trivial]
    gained, impossible = follow(problem.formula, part, way.values, right, honest)
    either = [a or b for a, b in zip(right, gained, strict=True)]
    count = counted(part, way.values, either)
    share = (sum(right) + rules.follow_through * sum(gained)) / len(right) if count else 0.0
    if all(either):
        return _Judged(Mark("follow_through", _marks(part, share), _FOLLOWS, reading=way.shown(part)), values)

    trivial = len(honest) < len(above) and any(follow(problem.formula, part, way.values, right, above).hits)
    mistake = "" if trivial else named_mistake(part, way)
    share = max(share, rules.mistake_credit) if mistake else share
    notes = (
        mistake or ("" if way.whole else misfit(part)),
        _tally(part, count) if count else "",
        _FOLLOWS.replace("This", "Some of this") if count and any(gained) else "",
        _TRIVIAL if trivial else _IMPOSSIBLE if impossible else "",
    )
    note = " ".join(filter(None, notes))
    mark = Mark("partial" if share else "wrong", _marks(part, share), note, mistake, way.shown(part))
    return _Judged(mark, values, trivial)


def _tally(part: Part, count: int) -> str:
    size, things = (part.shape[-1], "mode shapes") if part.mode else (1, "entries")
    verb = "is" if count == size else "are"
    return f"{count // size} of the {len(part.values) // size} {things} {verb} right."


def _mark_choice(problem: Problem, part: Part, text: str, rules: Rules) -> Mark:
    chosen = options.chosen(part, text, problem.symbols, rules.decimal_mark)
    right = {index for index, option in enumerate(part.options) if option.right}
    reading = ", ".join(LETTERS[index] for index in sorted(chosen))
    correct = chosen == right or (not part.select_all and len(chosen) == 1 and chosen <= right)
    told = sorted(chosen if correct else chosen - right)
    whys = [(LETTERS[index], why) for index in told if (why := part.options[index].why)]
    note = " ".join(f"({letter}) {why}" if len(chosen) > 1 else why for letter, why in whys)
    if correct:
        return Mark("correct", part.marks, note, reading=reading)

    doubt = "It is also the text of the right option." if options.by_text(part, text) == right else ""
    mistake = note if part.values and len(chosen) == 1 else ""
    if mistake and rules.mistake_credit:
        return Mark("partial", _marks(part, rules.mistake_credit), note, mistake, reading, doubt)
    if part.select_all and right - chosen:
        note = f"{note} Not every right option was chosen.".strip()
    elif not part.select_all and len(chosen) > 1:
        note = f"Choose one option only. {note}".strip()
    return Mark("wrong", _marks(part, -rules.negative if told else 0), note, mistake, reading, doubt)


def _marks(part: Part, share: float) -> float:
    return round(part.marks * share, 6) + 0.0  # never -0.0
