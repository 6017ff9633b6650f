"""`catalogue`: what each template takes and gives, with a sample."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from vibexam.documents.printing import catalogue_pdf
from vibexam.jobs.progress import track
from vibexam.markup import escape
from vibexam.units import unit_text
from vibexam.worksheet.asking import alternatives
from vibexam.worksheet.authoring import pins
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import Worked, takes_us_units, work
from vibexam.worksheet.request import Request, Units
from vibexam.worksheet.tape.quantity import Named

# Givens and results can depend on the structure, so several draws are looked at.
_SEEDS = [f"catalogue {n}" for n in range(8)]


@dataclass
class Entry:
    """Names, each with its description."""

    sample: Worked
    options: dict[str, str] = field(default_factory=dict)
    givens: dict[str, str] = field(default_factory=dict)
    results: dict[str, str] = field(default_factory=dict)
    ways: dict[str, str] = field(default_factory=dict)  # a line for each quantity that has several


def catalogue(templates: Sequence[Template], units: Units = "SI") -> bytes:
    """The PDF. The same bank gives the same samples. A template that keeps to SI says so."""
    problems, notes = [], {}
    for template in track(templates, "Drawing samples", len(templates)):
        only_si = units == "US" and not takes_us_units(template, _SEEDS)
        found = entry(template, "SI" if only_si else units)
        problems.append(found.sample.problem(solution=False))
        notes[template.id] = list(_notes(template, found))
        if only_si:
            notes[template.id].append("**Units:** SI only")
    return catalogue_pdf(problems, notes)


def entry(template: Template, units: Units = "SI") -> Entry:
    """What several draws show of a template."""
    draws = [work(template, Request(seed, units=units)) for seed in _SEEDS]
    found = Entry(draws[0])
    for each in draws:
        found.options |= {name: _options(options) for name, options in each.options.items()}
        found.givens |= {name: _measure(given) for name, given in each.givens.items()}
        found.results |= {name: _measure(result) for name, result in each.results.items()}
        found.ways |= dict.fromkeys(alternatives(each.sheet), "")
        found.results |= dict.fromkeys(each.worded, "")
    return found


def _options(options: Sequence[Any]) -> str:
    if isinstance(options, range) and len(options) > 3:
        return f"{options[0]} to {options[-1]}"
    return ", ".join(map(pins.spelled, options))


def _measure(named: Named) -> str:
    return ", ".join(filter(None, [("", "list", "matrix")[len(named.shape)], unit_text(named.unit)]))


def _notes(template: Template, found: Entry) -> Iterator[str]:
    lines = {
        "Givens (write the unit: a bare number is SI)": found.options | found.givens,
        "Other ways": found.ways,
        "Results": found.results,
        "Asked here": {ask.name: "" for ask in found.sample.asks},
        "Symbolic form in": dict.fromkeys(template.symbols, ""),
    }
    for heading, names in lines.items():
        if names and (template.kind == "computed" or heading.startswith("Givens")):
            listed = "; ".join(f"{name} ({about})" if about else name for name, about in names.items())
            yield f"**{heading}:** {escape(listed)}"
