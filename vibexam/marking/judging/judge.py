"""Judge the answers to one problem, from its data alone."""

from collections.abc import Sequence

from msgspec.structs import replace

from vibexam.exams.paper import Rules
from vibexam.marking.reading import options
from vibexam.marking.reading.normalising import Unreadable, is_blank
from vibexam.marking.reading.reader import Reading, read
from vibexam.markup import escape, plain
from vibexam.units import rounded
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import LETTERS, Option, Part, Problem
from vibexam.worksheet.tape.formula import half_unit

from .mark import Mark
from .mistakes import is_turned
from .weighing import Response, earned, option_values, weigh

_RULES = Rules()


def mark_problem(problem: Problem, responses: Sequence[str], rules: Rules = _RULES) -> list[Mark]:
    """One mark for each part's response.

    The best sure reading of each counts. An unsure one that would earn more, in any part, gives a doubt.
    """
    found = [_read(problem, *pair, rules) for pair in zip(problem.parts, responses, strict=True)]
    taken = [response for response, _ in found]
    marks = weigh(problem, taken, rules)

    def marks_with(place: int, way: Reading) -> list[Mark]:
        return weigh(
            problem, [*taken[:place], taken[place]._replace(reading=way), *taken[place + 1 :]], rules
        )

    for place, (_, others) in enumerate(found):
        for way in others:
            if way.sure and _total(other := marks_with(place, way)) > _total(marks):
                taken[place], marks = taken[place]._replace(reading=way), other

    judged = list(marks)
    for place, (response, (_, others)) in enumerate(zip(taken, found, strict=True)):
        mark = marks[place]
        if response.mark or response.reading is None or mark.verdict == "correct":
            continue
        tried = (
            marks_with(place, way) for way in others if not way.sure and mark.marks < response.part.marks
        )
        better = [
            each[place] for each in tried if each[place].marks > mark.marks or _total(each) > _total(marks)
        ]
        if doubt := _doubt(response.part, response.reading, mark, better):
            judged[place] = replace(mark, doubt=doubt)
    return judged


def _total(marks: Sequence[Mark]) -> float:
    return round(sum(mark.marks for mark in marks), 6)


def _doubt(part: Part, way: Reading, mark: Mark, better: Sequence[Mark]) -> str:
    if better:
        other = max(better, key=lambda each: each.marks)
        return f"Read as {plain(mark.reading)}, but it earns more if it means {plain(other.reading)}."
    if way.doubt and mark.verdict != "follow_through":
        return f"Read as {plain(mark.reading)}, but {way.doubt}."
    return "The angle differs from the key by a whole turn." if is_turned(part, way) else ""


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


def _read(problem: Problem, part: Part, response: str, rules: Rules) -> tuple[Response, list[Reading]]:
    """The response as it is first taken, and its other readings."""
    if part.kind == "written":
        return Response(part, Mark("manual", 0.0)), []
    text = response.strip()
    if not text[:1].isdigit() and is_blank(text) and not (text and options.by_text(part, text)):
        return Response(part, Mark("blank", 0.0)), []
    ways = []
    try:
        if part.kind == "choice":
            return _read_choice(problem, part, text, rules), []
        for way in read(part, text, problem.symbols, rules.decimal_mark):
            if way.sure and accepts(part, way.values):
                return Response(part, reading=way), []
            ways.append(way)
    except Unreadable as fault:
        note = escape(f"{str(fault)[:1].upper()}{str(fault)[1:]}.")
        doubt = f"The answer could not be read: {fault}."
        return Response(part, Mark("unreadable", 0.0, note, doubt=doubt)), []
    first = next(way for way in ways if way.sure)
    return Response(part, reading=first), [way for way in ways if way.values != first.values]


def _read_choice(problem: Problem, part: Part, text: str, rules: Rules) -> Response:
    """An option in numbers is the student's answer, as if it had been typed."""
    chosen = options.chosen(part, text, problem.symbols, rules.decimal_mark)
    mark = _mark_choice(part, chosen, text, rules)
    if len(chosen) != 1:
        return Response(part, mark)
    option = part.options[min(chosen)]
    values = part.values if option.right else option_values(option)
    if not values:
        return Response(part, mark, option=option)
    return Response(_as_printed(part, option), mark, Reading(values, values), option)


def _as_printed(part: Part, option: Option) -> Part:
    """The part, with its band widened where its options are printed to only two figures."""
    if option.right or any(rounded(v, 2) != v for each in part.options for v in option_values(each)):
        return part
    pairs = zip(part.values, part.tolerances, strict=True)
    wider = replace(part, tolerances=tuple(max(t, 10 * half_unit(v)) for v, t in pairs), derived=False)
    return part if accepts(wider, option_values(option)) else wider


def _mark_choice(part: Part, chosen: set[int], text: str, rules: Rules) -> Mark:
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
        return Mark("partial", earned(part, rules.mistake_credit), note, mistake, reading, doubt)
    if part.select_all and right - chosen:
        note = f"{note} Not every right option was chosen.".strip()
    elif not part.select_all and len(chosen) > 1:
        note = f"Choose one option only. {note}".strip()
    return Mark("wrong", earned(part, -rules.negative if told else 0), note, mistake, reading, doubt)
