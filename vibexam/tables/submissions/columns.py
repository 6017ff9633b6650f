"""Which columns of a submission answer which parts."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from vibexam.errors import InputError
from vibexam.exams.paper import Exam
from vibexam.marking.queries import Query, digest
from vibexam.tables.formats.table import Table
from vibexam.tables.headings import Options, Role, fold, option, recognise, roles
from vibexam.units import readings

from . import kinds
from .cells import cloze

_LABEL = re.compile(
    r"""(?:\d+:\ )?
    (?P<word>(?:q|qn|que|ques|question|problem|part|ans|answer|response|antwort|respuesta|réponse)
        (?:\ (?:to|for)(?:\ q|\ question|\ part)?)?[\ ._\#-]*)?
    0?(?P<number>\d{1,3})
    (?:(?:[._-]?|[\ ,]+part\ )(?P<letter>[a-z])(?![\w/]) | [\ .]*\((?P<bracketed>[a-z])\)
       | [\ .]+(?P<last>[a-z])(?=$|[.):]|\ [(\[]))?
    (?P<rest>.*)""",
    re.VERBOSE,
)
_ABOUT = re.compile(r"\W*(marks?|score|points?|pts|feedback|comments?|units?|key|working|max)\W*")
_UNITS = (
    re.compile(r"[(\[](?:[^()\[\]]*\bin )?((?:[^()\[\]]|\([^()]+\))+)[)\]]$"),
    re.compile(r".*\bin (.+)$"),
    re.compile(r"^\w*\d\W?[a-zA-Z]?\)?[ _,/]+(\D.*)$"),
)
_CANVAS_QUESTION = re.compile(r"\d+: ")
_MOODLE_RESPONSE = re.compile(r"(response|antwort|respuesta|réponse) \d", re.IGNORECASE)
_PLATFORM_EXTRA = re.compile(r"(grade|rightanswer|prikey|key|points|mark|earnedpt|posspt)\d+")


class Labels:
    """The exam's part labels, found under any of their spellings: `1a`, `Q1(a)`, `1a (Hz)`."""

    def __init__(self, exam: Exam) -> None:
        self.all = exam.labels
        self.of_question = {slot.number: slot.labels for slot in exam.slots}
        self.named = lru_cache(maxsize=4096)(self._named)

    def _named(self, text: str) -> tuple[str, ...]:
        """The part that the text names, or all the parts of the question that it names."""
        found = _LABEL.fullmatch(" ".join(text[:200].lower().split()))
        if not found or _ABOUT.fullmatch(found["rest"]):
            return ()
        labels = self.of_question.get(int(found["number"]), ())
        letter = found["letter"] or found["bracketed"] or found["last"]
        # "2. Find ..." and "Q2 frequency" name question 2, but "2.5" and "2 kg hangs ..." do not.
        follows = r"$|[.:)](?!\d)| ?[(\[]| [-–—:] " + ("|[ _]" if letter or found["word"] else "")
        if not re.match(follows, found["rest"]):
            return ()
        if letter and (label := f"{int(found['number'])}{letter}") in labels:
            return (label,)
        if letter and not (len(labels) == 1 and (letter == "a" or found["bracketed"] in ("m", "s", "n"))):
            return ()  # "2a" can mean a question's only part, and "2 (m)" gives its unit
        return labels


@lru_cache(maxsize=4096)
def headed_unit(heading: str, label: str) -> str:
    """The unit in `1a (Hz)`, `1a [in Hz]`, `1a_Hz` or `1a. Find f in Hz.`; empty if there is none."""
    for pattern in _UNITS:
        found = pattern.search(heading[-80:].rstrip(" .:?*"))
        # The g of "1(g)" is the part's letter.
        if found and found[1].lower() != label.lstrip("0123456789") and readings(found[1]):
            return found[1]
    return ""


def heading_score(cells: list[str], options: Options, labels: Labels | None = None) -> int:
    """How much a row looks like headings. Bare numbers count for little, since answers are numbers too."""
    score, numbers = 0, False
    for cell in {cell.strip() for cell in cells[:200]}:
        if known := recognise(cell):
            score += 2 if known[0] is Role.IGNORE else 3
        elif options.names(cell):
            score += 3
        elif labels and labels.named(cell):
            score += 0 if cell.isdigit() else 2
            numbers = True
    return score + numbers


@dataclass
class Layout:
    roles: dict[Role, list[int]]
    answers: dict[int, tuple[str, ...]]  # by column: the parts that it answers
    left_out: dict[int, Query]  # by column
    repeats: list[Query]
    moodle: bool  # a lone "-" is Moodle's blank

    @property
    def long(self) -> bool:
        """One row an answer, not one row a student."""
        return not self.answers


def find_layout(table: Table, labels: Labels, options: Options) -> Layout:
    """What each of the table's columns holds."""
    headings = table.headings
    chosen = options.apply(headings)
    found = roles(headings, chosen)
    moodle = any(_MOODLE_RESPONSE.match(heading) for heading in headings)
    taken = {place for places in found.values() for place in places} | set(chosen) | _extras(headings, moodle)
    free = [place for place in range(len(headings)) if place not in taken]
    answers = {place: target for place, target in chosen.items() if isinstance(target, tuple)}
    if not answers and Role.PART in found and Role.RESPONSE in found:
        ours = {"verdict", "kind"} & set(headings)  # answers.csv or key.csv
        if ours:
            found.pop(Role.UNIT, None)
        spare = [] if ours else free + found[Role.PART][1:] + found[Role.RESPONSE][1:]
        remarks = {place: _left_out(table, place, "response") for place in spare if table.filled(place)}
        return Layout(found, {}, remarks, [], moodle)

    guessed = _moodle_parts(table, free, labels) if moodle else {}
    if not guessed and not _numbered_otherwise(table, free, labels):
        guessed = _guessed(table, free, labels)
    told = {label for target in answers.values() for label in target}
    answers |= {place: target for place, target in guessed.items() if told.isdisjoint(target)}
    free += [place for role in (Role.PART, Role.RESPONSE, Role.UNIT) for place in found.get(role, [])]
    spare = [place for place in sorted(free) if place not in answers and table.filled(place)]
    if not answers:
        raise InputError(_no_answers(table, spare, labels))
    covered = {label for target in answers.values() for label in target}
    missing = [label for label in labels.all if label not in covered] or labels.all
    remarks = {
        place: _left_out(
            table, place, ",".join(labels.named(headings[place])) or missing[min(n, len(missing) - 1)]
        )
        for n, place in enumerate(spare)
    }
    return Layout(found, dict(sorted(answers.items())), remarks, list(_repeats(headings, answers)), moodle)


def _extras(headings: list[str], moodle: bool) -> set[int]:
    """The columns of marks, keys and feedback that platforms put beside the answers."""
    extras = set()
    known = set(headings)
    bracketed = Counter(heading.rpartition(" [")[0].strip() for heading in headings if heading.endswith("]"))
    for place, heading in enumerate(headings):
        google = heading.rpartition(" [")[0].strip() if heading.endswith("]") else ""  # "1a [Score]"
        prefix, _, microsoft = heading.partition(" - ")  # "Points - 1a"
        if (
            (google and google in known and bracketed[google] == 2)
            or (microsoft and microsoft in known and prefix.isalpha())
            or _PLATFORM_EXTRA.fullmatch(fold(heading))
            or (moodle and re.fullmatch(r"question\d+[a-z]?", fold(heading)))
            or (place and _CANVAS_QUESTION.match(headings[place - 1]) and re.fullmatch(r"[\d.,]+", heading))
        ):
            extras.add(place)
    return extras


def _moodle_parts(table: Table, free: list[int], labels: Labels) -> dict[int, tuple[str, ...]]:
    """Moodle numbers its own questions, and exports no titles. Where each is one part, the question's text
    gives its label; failing that, there are as many as the exam has parts, and they are in order."""
    places = [place for place in free if _MOODLE_RESPONSE.match(table.headings[place])]
    numbers = [table.headings[place].split()[1] for place in places]
    if numbers != [str(n) for n in range(1, len(places) + 1)]:
        return {}
    if any(len(cloze(cell) or ()) > 1 for place in places for cell in table.filled(place)):
        return {}
    texts = {fold(heading): place for place, heading in enumerate(table.headings)}
    named = [
        {labels.named(text) for text in set(table.filled(texts[f"question{n}"])) - {"-"}}
        for n in numbers
        if f"question{n}" in texts
    ]
    parts = [label for each in named if len(each) == 1 for (label, *more) in filter(None, each) if not more]
    if len(set(parts)) != len(places):
        parts = labels.all
    return (
        {place: (label,) for place, label in zip(places, parts, strict=True)}
        if len(parts) == len(places)
        else {}
    )


def _numbered_otherwise(table: Table, free: list[int], labels: Labels) -> bool:
    """Whether columns 1, 2, 3, ... count something other than the exam's questions, such as its parts."""
    headings = [table.headings[place] for place in free]
    found = [match for heading in headings if (match := _LABEL.fullmatch(heading.lower()))]
    if any(match["letter"] or match["bracketed"] or match["last"] for match in found):
        return False
    numbers = {int(match["number"]) for match in found if not match["rest"]}
    if any(_MOODLE_RESPONSE.match(heading) for heading in headings):  # Moodle does its own numbering
        return numbers != set(labels.of_question)
    return len(labels.all) > len(labels.of_question) and len(labels.of_question) + 1 in numbers


def _guessed(table: Table, free: list[int], labels: Labels) -> dict[int, tuple[str, ...]]:
    """A whole question's column is taken only where its cells number their parts."""
    guessed = {}
    for place in free:
        named = labels.named(table.headings[place])
        if named[1:]:
            filled = [cell for cell in table.filled(place) if cell != "-"]
            if filled and not any(map(cloze, filled)):
                continue
        if named:
            guessed[place] = named
    return guessed


def _left_out(table: Table, place: int, target: str) -> Query:
    name = f"'{table.headings[place][:60]}'" if table.headings[place] else f"{place + 1}, with no heading,"
    use, skip = (option(table.headings, place, each) for each in (target, "ignore"))
    seen = digest(table.headings[place], sorted(table.filled(place)))
    return Query(kinds.UNREAD_COLUMN, facts={"column": name, "use": use, "skip": skip}, seen=seen)


def _repeats(headings: list[str], answers: dict[int, tuple[str, ...]]) -> Iterator[Query]:
    places: dict[str, list[int]] = {}
    for place, target in answers.items():
        if not _CANVAS_QUESTION.match(headings[place]):  # Canvas has a column for each variant
            for label in target:
                places.setdefault(label, []).append(place)
    for label, found in places.items():
        if found[1:]:
            facts = {"first": str(found[0] + 1), "second": str(found[1] + 1), "label": label}
            facts["skip"] = option(headings, found[1], "ignore")
            yield Query(kinds.REPEATED_COLUMN, facts=facts, seen=digest(label, [headings[p] for p in found]))


def _no_answers(table: Table, spare: list[int], labels: Labels) -> str:
    parts = ", ".join(labels.all[:8]) + (", ..." if labels.all[8:] else "")
    if not spare or labels.named(table.headings[0]) == tuple(labels.all[:1]):
        return f"no column holds answers. Head the columns with the parts ({parts}), or 'part' and 'answer'."
    by_question = len(spare) == len(labels.of_question)
    targets = [",".join(each) for each in labels.of_question.values()] if by_question else labels.all
    example = " ".join(option(table.headings, *pair) for pair in zip(spare, targets, strict=False))
    return (
        f"the headings do not say which column holds which part ({parts}). "
        f"Name them; if they are in order, that is: {example}"
    )
