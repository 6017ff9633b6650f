"""A drawn paper as typst source, so that both typeset the same words, formulas and figures."""

import json
import re

from vibexam.exams.paper import Paper
from vibexam.figures.shapes import Ellipse, Figure, Label, Line
from vibexam.markup import spans
from vibexam.units import unit_text
from vibexam.worksheet.blocks import Block, Equation
from vibexam.worksheet.problem import Part

_PAGE = """#set page(paper: "a4", margin: 2cm, numbering: "1 / 1")
#set text(size: 10pt)
#set par(spacing: 0.6em)
#align(center, text(16pt, weight: "bold")[Midterm])
"""
_TOKENS = {"{": "(", "}": ")", r"\{": "[", r"\}": "]", r"\le": "<=", r"\ge": ">="} | dict.fromkeys(
    [r"\left", r"\right", r"\qquad", r"\frac", r"\,", r"\;", "\\ "], " "
)


def source(paper: Paper) -> bytes:
    lines = [_PAGE, _text(f"**Name:** {paper.student.name} **ID:** {paper.student.id}")]
    for number, problem in enumerate(paper.problems, 1):
        body = "\n\n".join([*map(_block, problem.statement), *map(_part, problem.parts)])
        lines.append(f"#block(breakable: false)[*{number}.* {body}]")
    return "\n\n".join(lines).encode()


def _block(block: Block) -> str:
    if isinstance(block, Equation):
        return _math(" = ".join(block.sides))
    return _figure(block) if isinstance(block, Figure) else _text(getattr(block, "text", ""))


def _text(markup: str) -> str:
    return "".join(_math(s.text) if s.style == "math" else f"#{_string(s.text)};" for s in spans(markup))


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _math(tex: str) -> str:
    """Enough of a translation for the formulas of this paper."""

    def token(match: re.Match[str]) -> str:
        if match[1]:
            return f'"{match[1]}"'
        return _TOKENS.get(
            match[0], " " + match[0].removeprefix("\\") + (" " if match[0][-1].isalpha() else "")
        )

    tex = re.sub(r"\\[dt]?frac\{([^{}]*)\}", r"{\1}/", tex)
    return "$" + re.sub(r"\\(?:mathrm|text)\{([^}]*)\}|\\[A-Za-z]+|\\.|[\d.]+|.", token, tex).strip() + "$"


def _part(part: Part) -> str:
    options = "".join(
        f"\n\n({letter}) {_text(o.text)}" for letter, o in zip("ABCD", part.options, strict=False)
    )
    box = f"#box(width: 3cm, height: 7mm, stroke: 0.5pt) {_text(unit_text(part.unit))}"
    return f"{_text(part.prompt)} #h(1fr) {box} \\[{part.marks:g}\\]{options}"


def _figure(figure: Figure) -> str:
    """All of its lines are one curve, which is the least work for typst."""

    def at(x: float, y: float) -> str:
        return f"{x:.2f}pt, {figure.height - y:.2f}pt"

    moves, placed = [], []
    for shape in figure.shapes:
        if isinstance(shape, Line):
            moves += [f"curve.{'line' if i else 'move'}(({at(*p)}))" for i, p in enumerate(shape.points)]
        elif isinstance(shape, Ellipse):
            x, y = at(shape.centre[0] - shape.rx, shape.centre[1] + shape.ry).split(", ")
            placed.append(
                f"#place(dx: {x}, dy: {y}, ellipse(width: {2 * shape.rx}pt, height: {2 * shape.ry}pt))"
            )
        elif isinstance(shape, Label):
            x, y = at(*shape.at).split(", ")
            placed.append(f"#place(dx: {x}, dy: {y}, text(9pt)[{_text(shape.text)}])")
    drawing = f"#place(curve(stroke: 0.8pt, {', '.join(moves)})){''.join(placed)}"
    return f"#align(center, box(width: {figure.width}pt, height: {figure.height}pt)[{drawing}])"
