"""Which of a solution's steps, and of the words and figures around them, the parts asked have need of."""

import re
from collections.abc import Iterator

from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Heading
from vibexam.worksheet.filled import Content, Filled, Wording, Working
from vibexam.worksheet.tape.formula import upstream

Entry = Wording | Working | Content
_NAMED = ("number", "given", "constant", "step")  # nodes that are no step's own working


def relevant(sheet: Filled) -> list[Entry]:
    """The whole solution, unless an exam's `ask` leaves out some of the usual parts.

    Then a step goes if no part asked needs it. Notes and tables go with the run of steps that they lead
    up to, figures with the step before them, and a heading with all under it. The opening always stays.
    """
    names = sheet.request.ask or ()
    narrowed = names and any(ask.usual and ask.name not in names for ask in sheet.asks)
    if not narrowed or any(name in sheet.worded for name in names):  # words may rest on any step
        return sheet.solution
    needed = upstream(sheet.tape.nodes, [node for name in names for node in sheet.results[name].nodes])
    steps = _needed_steps(sheet, needed)
    shown = {node for each in sheet.solution if isinstance(each, Working) for node in each.result.nodes}
    unshown = {node for each in sheet.results.values() for node in each.nodes if node in needed} - shown

    kept: list[Entry] = []
    start, after_kept = -1, False
    for lead, run in _passages(sheet.solution):
        end = max(node for step in run for node in step.result.nodes) if run else len(sheet.tape.nodes)
        wanted = [step for step in run if step.result.name in steps]
        while start >= 0 and lead and isinstance(figure := _made(lead[0]), Figure):
            lead.pop(0)
            if after_kept:
                kept.append(figure)
        if wanted:
            kept += [*lead, *wanted]
        elif any(start < node < end for node in unshown):  # the lead is the working of a step not shown
            while run and lead and isinstance(lead[-1], Wording):
                lead.pop()
            kept += lead
        else:
            headings = [place for place, each in enumerate(lead) if isinstance(each, Heading)]
            if start < 0:
                kept += lead[: min((place for place in headings if place), default=len(lead))]
            kept += [lead[place] for place in headings[-1:]]
        start, after_kept = end, bool(wanted) and wanted[-1] is run[-1]
    following = [*kept[1:], Heading("")]
    return [
        each
        for each, then in zip(kept, following, strict=True)
        if not (isinstance(each, Heading) and isinstance(then, Heading))
    ]


def _needed_steps(sheet: Filled, needed: set[int]) -> set[str]:
    """The names of the printed steps that stay. `needed` gains the nodes of any that a formula cites."""
    nodes = sheet.tape.nodes
    asked = upstream(
        nodes, [n for a in sheet.asks if a.name in sheet.results for n in sheet.results[a.name].nodes]
    )
    names: set[str] = set()
    formulas = ""
    for each in reversed(sheet.solution):
        if not isinstance(each, Working):
            continue
        result = each.result
        # Later steps may be worked from the very numbers that this one names, and not from the step.
        named = [arg for node in result.nodes for arg in nodes[node].args if nodes[arg].op not in _NAMED]
        used = not needed.isdisjoint([*result.nodes, *named])
        cited = re.search(rf"(?<![\\A-Za-z]){re.escape(result.symbol)}(?![A-Za-z_])", formulas)
        explains = names and asked.isdisjoint(result.nodes)  # on the way, and there for no other part
        if used or cited or explains:
            names.add(result.name)
            needed |= upstream(nodes, result.nodes)
            formulas += f" {each.formula or ''}"
    return names


def _passages(solution: list[Entry]) -> Iterator[tuple[list[Entry], list[Working]]]:
    """Each unbroken run of steps, with all that leads up to it; last, what follows them all."""
    lead: list[Entry] = []
    run: list[Working] = []
    for each in solution:
        if isinstance(each, Working):
            run.append(each)
            continue
        if run:
            yield lead, run
            lead, run = [], []
        lead.append(each)
    yield lead, run


def _made(entry: Entry) -> object:
    return entry() if callable(entry) else entry
