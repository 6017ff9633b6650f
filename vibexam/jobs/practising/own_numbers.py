"""A template worked for a student's own numbers: what to ask for, and which entry is at fault."""

import re
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from vibexam import units
from vibexam.errors import InputError
from vibexam.worksheet.authoring import pins
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.draw import work
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays import writeup
from vibexam.worksheet.replays.us_fitness import OnlySI
from vibexam.worksheet.request import Request, Units
from vibexam.worksheet.tape.formula import Impossible
from vibexam.worksheet.tape.quantity import Named

from .limit import OutOfTime, limited

LONGEST = 300  # characters in an entry
_SEED = "own numbers"
_ATTEMPTS = 40
_SHAPING, _SOLVING = 0.5, 3.0  # seconds of the processor's time
UNWORKABLE = "These values cannot be worked. Check their sizes and their units."


@dataclass(frozen=True)
class Setting:
    """A choice of structure, or of the way that a quantity is stated."""

    options: Sequence[str]
    chosen: str  # empty where the template is left to settle it
    quantity: str = ""  # whose ways the options are


@dataclass
class Outcome:
    """The problem, or else why there is none."""

    problem: Problem | None = None
    doubts: Sequence[str] = ()
    errors: dict[str, str] = field(default_factory=dict)  # by entry; under "" where no one entry is at fault


class Form:
    """The entries that a template needs, once the settings among those `typed` have shaped it."""

    def __init__(self, template: Template, typed: Mapping[str, str], system: Units = "SI") -> None:
        self.template, self._typed, self._system = template, typed, system
        self._deadline = time.thread_time() + _SHAPING  # after it, each example has one attempt
        self.errors: dict[str, str] = {}
        self._pins: dict[str, str] = {}
        self._sheet, self._whole = self._sample({})
        self._open = set(self._sheet.drawn)  # the choices that nothing but the student can settle
        # One setting may bring in or take away another, so they are applied one at a time.
        tried: set[str] = set()
        while name := next((name for name in self._changed() if name not in tried), ""):
            tried.add(name)
            self._apply(name, typed[name])

    @property
    def givens(self) -> Mapping[str, Named]:
        """With the values of an example."""
        return self._sheet.givens

    @property
    def settings(self) -> dict[str, Setting]:
        sheet, found = self._sheet, {}
        for name, options in sheet.options.items():
            counts = isinstance(options, range) and options[-1] == pins.MOST_ENTRIES  # as `q.count` offers
            stated = counts or name in self._open or name in self._pins
            chosen = pins.spelled(sheet.choices[name]) if stated else ""
            if len(options) > 1:
                found[name] = Setting(list(map(pins.spelled, options)), chosen)
        for name, ways in sheet.ways.items():
            taken = max((way for way in ways if set(way) <= set(sheet.givens)), key=len, default=())
            if len(ways) > 1:
                found[f"{name}_as"] = Setting(["+".join(way) for way in ways], "+".join(taken), name)
        return found

    def example(self) -> Sequence[Block]:
        """The question with drawn values, which says what each symbol means."""
        with suppress(InputError, Impossible, ArithmeticError):
            return writeup.statement(self._sheet) if self._whole else ()
        return ()

    def solve(self) -> Outcome:
        """A bare number is in the unit of its given."""
        values, errors = {}, dict(self.errors)
        for name, given in self.givens.items():
            try:
                values[name] = _value(given, self._typed.get(name, "").strip())
            except InputError as error:
                errors[name] = str(error)
        if errors:
            return Outcome(errors=errors)
        # The names of the values say in which way each quantity is stated.
        structure = {name: s.chosen for name, s in self.settings.items() if s.chosen and not s.quantity}
        request = Request(_SEED, given=structure | self._pins | values, units=self._system)
        try:
            with limited(_SOLVING):
                with suppress(OnlySI):
                    return self._worked(request)
                return self._worked(replace(request, units="SI"))
        except OutOfTime:
            return Outcome(errors={"": UNWORKABLE})

    def _changed(self) -> Iterator[str]:
        """A value that is not on offer is left over from another shape of the form."""
        for name, setting in self.settings.items():
            if self._typed.get(name) in setting.options and self._typed[name] != setting.chosen:
                yield name

    def _apply(self, name: str, value: str) -> None:
        try:
            self._sheet, self._whole = self._sample(self._pins | {name: value})
        except InputError as error:
            self.errors[name] = _told(error)
        else:
            self._pins[name] = value
            self._open.update(self._sheet.drawn)

    def _sample(self, given: Mapping[str, str]) -> tuple[Filled, bool]:
        """A filled worksheet; or, if none is found in time, the one that got furthest."""
        request, failed = Request(_SEED, given=given, units=self._system), []
        for attempt in range(_ATTEMPTS):
            sheet = Filled(self.template.id, self.template.symbols, request, attempt)
            try:
                self.template.build(Worksheet(sheet))
            except (Impossible, ArithmeticError):
                failed.append(sheet)
                if time.thread_time() > self._deadline:
                    break
            else:
                sheet.close()
                return sheet, True
        return max(failed, key=lambda sheet: len(sheet.givens)), False

    def _worked(self, request: Request) -> Outcome:
        outcome = Outcome()

        def build(q: Worksheet) -> None:
            """Stops at a refusal that no other draw would mend, and notes whose fault it is."""
            try:
                self.template.build(q)
            except (Impossible, ArithmeticError) as error:
                if q.filled.variants > 1:
                    raise
                need = (
                    f"These values cannot be used: {error}." if isinstance(error, Impossible) else UNWORKABLE
                )
                raise InputError(need) from None
            except InputError as error:
                # Givens are read in order, so the one refused is the first that the worksheet lacks.
                refused = next((name for name in self.givens if name not in q.filled.givens), "")
                outcome.errors[refused] = _told(error)
                raise

        try:
            worked = work(replace(self.template, build=build), request)
            if missing := [name for name in worked.givens if name not in request.given]:
                return Outcome(
                    errors={"": f"These values need {', '.join(missing)} too. Check the settings."}
                )
            return Outcome(worked.problem(), worked.sheet.doubts)
        except OnlySI:
            raise
        except (InputError, Impossible) as error:
            return Outcome(errors=outcome.errors or {"": _told(error)})


def _told(error: Exception) -> str:
    """An error with a cause names the template's file, which is for the instructor alone."""
    return str(error) if isinstance(error, InputError) and not error.__cause__ else UNWORKABLE


def _value(given: Named, text: str) -> str | list[str]:
    """An entry as a pin, with its unit."""
    if not text:
        raise InputError("Give a value.")
    if len(text) > LONGEST:
        raise InputError(f"That is too long. Keep to {LONGEST} characters.")
    found = []
    for entry in pins.entries(given.name, text) if given.shape else [text]:
        bare = re.fullmatch(r"[-−+\d./ eE]+", entry) and not pins.written(entry)
        found.append(f"{entry.strip()} {given.unit}".strip() if bare else entry.strip())
        pins.number(given.name, found[-1], given.unit, "any")
    if given.shape and len(found) != len(given.entries):
        raise InputError(
            f"Give {len(given.entries)} values with commas between them, or change the settings."
        )
    return found if given.shape else found[0]


def example_value(given: Named) -> str:
    """A given's drawn value as it could be typed."""
    return ", ".join(units.figures(float(entry) / given.size, 4) for entry in given.entries)
