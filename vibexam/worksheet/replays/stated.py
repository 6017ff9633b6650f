"""What a question prints, and which of its data it leaves out."""

from collections.abc import Iterator
from typing import Any

from msgspec import to_builtins

from vibexam.worksheet.blocks import Block
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.tape.formula import upstream


def unstated(sheet: Filled, problem: Problem) -> Iterator[str]:
    """The names of the givens that an answer needs but the question does not print."""
    printed = "\n".join([*strings(problem.statement), *(part.prompt for part in problem.parts)])
    needed = upstream(
        sheet.tape.nodes, [n for p in problem.parts if p.values for n in sheet.results[p.name].nodes]
    )
    for given in sheet.givens.values():
        if any(entry and entry.index in needed and entry.text not in printed for entry in given.entries):
            yield given.name


def strings(blocks: tuple[Block, ...]) -> Iterator[str]:
    """All the markup in some blocks; an equation's LaTeX comes between dollars."""

    def walk(data: Any) -> Iterator[str]:
        if isinstance(data, str):
            yield data
        elif isinstance(data, dict):
            yield from (f"${side}$" for side in data.get("sides", ()))
            yield from walk([v for k, v in data.items() if k not in ("sides", "description", "data")])
        elif isinstance(data, list | tuple):
            for each in data:
                yield from walk(each)

    return walk(to_builtins(blocks))
