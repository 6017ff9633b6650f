"""How two plans differ, or two problems. Noise in last digits is no difference."""

import math
from collections.abc import Iterator
from hashlib import blake2b
from typing import Any

from msgspec import Struct, json
from msgspec.structs import astuple, replace

from vibexam.exams.plan import Plan
from vibexam.exams.record import plain_number
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Text
from vibexam.worksheet.problem import Part, Problem

_HEADINGS = ("title", "institution", "course", "date", "duration", "page", "fillable")
_OPTIONS = ("scannable", "id_digits", "anonymous", "working_space")
_SETTINGS = {
    "given": "given",
    "ask": "ask",
    "marks": "marks",
    "choice": "format",
    "symbolic": "symbolic",
    "units": "units",
    "text": "text",
    "ranges": "range",
}


def plan_changes(old: Plan, new: Plan) -> Iterator[str]:
    """Those that reach every paper. Tolerances and rules that are not printed are free to change."""
    before, after = old.exam, new.exam
    if (old.invented, before.sets) != (new.invented, after.sets):
        yield f"the papers are for {_sitters(old)}, and would be for {_sitters(new)}"
    if old.seed != new.seed:
        yield "the seed is not the one that the papers were drawn with"
    pairs = [(key, getattr(before, key), getattr(after, key)) for key in (*_HEADINGS, *_OPTIONS)]
    pairs += [(k, getattr(before.rules, k), getattr(after.rules, k)) for k in ("negative", "decimal_mark")]
    pairs.append(("the number of questions", len(before.slots), len(after.slots)))
    yield from (f"{key} would change from {a!r} to {b!r}" for key, a, b in pairs if a != b)
    for key in ("instructions", "sections", "formula_sheet", "logo"):
        if getattr(before, key) != getattr(after, key):
            yield f"the {key.replace('_', ' ')} would change"
    for was, now, asked, asks in zip(before.slots, after.slots, old.questions, new.questions, strict=False):
        keys = [key for field, key in _SETTINGS.items() if getattr(asked, field) != getattr(asks, field)]
        keys += [k for k in ("section", "outcome", "bloom", "negative") if getattr(was, k) != getattr(now, k)]
        if was.template != now.template:
            yield f"question {was.number} would change from {was.template} to {now.template}"
        elif keys:
            yield f"question {was.number} would have another {' and '.join(map(repr, keys))}"
        elif was.marks != now.marks:
            yield f"question {was.number} would have other parts or marks"


def _sitters(plan: Plan) -> str:
    return "sets" if plan.exam.sets else "an invented class" if plan.invented else "a roster"


def same_problem(old: Problem, new: Problem) -> bool:
    """Whether they print alike and are marked alike. What only newer records store does not count."""
    return not is_reworded(old, new) and same_key(old, new) and _alike_marking(old, new)


def is_reworded(old: Problem, new: Problem) -> bool:
    """Whether anything printed differs."""
    return not alike(_printed(old), _printed(new))


def same_key(old: Problem, new: Problem) -> bool:
    """Whether the right answers are the same, whatever their bands."""
    return alike([_key(part) for part in old.parts], [_key(part) for part in new.parts])


def _alike_marking(old: Problem, new: Problem) -> bool:
    def marking(problem: Problem) -> object:
        return problem.given, [
            (p.name, p.tolerances, p.mode, p.mistakes, p.scheme, [(o.why, o.span) for o in p.options])
            for p in problem.parts
        ]

    return alike(marking(old), marking(new))


def fingerprint(problem: Problem) -> bytes:
    """The same for two draws that ask the same, whatever the order of their options."""
    words = [block.text for block in problem.statement if isinstance(block, Text)]
    options = [sorted(option.text for option in part.options) for part in problem.parts if not part.values]
    asked = [problem.template, problem.given, words, options, [part.prompt for part in problem.parts]]
    return blake2b(json.encode(asked, enc_hook=plain_number, order="sorted"), digest_size=12).digest()


def _printed(problem: Problem) -> object:
    parts = [
        (p.kind, p.prompt, p.marks, p.symbol, p.unit, p.shape, p.select_all, [o.text for o in p.options])
        for p in problem.parts
    ]
    return problem.statement, problem.constants, parts


def _key(part: Part) -> object:
    return part.values, part.powers, [option.right for option in part.options]


def alike(a: Any, b: Any, slack: float = 0.0) -> bool:
    """Whether plain data are equal, but for noise."""
    if isinstance(a, Struct) and type(a) is type(b):
        if isinstance(a, Figure):  # its points are rounded, so noise can move one by a whole step
            a, b, slack = replace(a, description=""), replace(b, description=""), 0.11
        return alike(astuple(a), astuple(b), slack)
    if isinstance(a, list | tuple) and isinstance(b, list | tuple):
        return len(a) == len(b) and all(alike(x, y, slack) for x, y in zip(a, b, strict=True))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(alike(a[key], b[key], slack) for key in a)
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-8, abs_tol=slack)
    return bool(a == b)
