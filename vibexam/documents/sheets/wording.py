"""The words of an answer sheet, as markup."""

from vibexam.documents.compose.questions import marks_number
from vibexam.markup import escape
from vibexam.units import unit_text
from vibexam.worksheet.problem import Part

RULES = (
    "**Copy your final answers onto this sheet, in dark pen: one figure in each box,** lined up on the "
    "printed point. The first box is for a minus sign. For a very small or large number, use the power "
    "of ten. If an answer or entry is zero, write 0. Leave unused boxes empty, and write nothing "
    "outside them."
)
CORRECTING = "**To change an answer,** rule a line through its whole row and use the correction row."
FOOT = "Do not fold this page or write on the four square codes."
ID_RULE = "On **every page**, write the figures of your ID from the left, and fill the bubble under each."
WORKING = "Use this page for working only. Final answers go on the answer sheet."
CORRECTION = "*correction row*"


def heading(label: str, part: Part) -> str:
    """What is wanted for a part, and in which unit."""
    return f"**{label}**\N{NO-BREAK SPACE} {_wanted(part)}"


def entry_name(part: Part, index: int) -> str:
    """What stands beside one entry of a vector or a matrix."""
    if len(part.shape) == 2:
        return f"{index // part.shape[1] + 1},{index % part.shape[1] + 1}"
    return str(index + 1) if part.shape else ""


def _wanted(part: Part) -> str:
    if part.kind == "written":
        return f"Answer on the paper. *Marker only:* mark out of {marks_number(part.marks)}"
    if part.kind == "choice":
        return "Fill **all** that apply" if part.select_all else "Fill one bubble"
    words = f"${part.symbol}$" if part.symbol else "Answer"
    if part.factor:
        words += rf" = (your number) $\times\, {part.factor}$"
    elif part.unit:
        unit = unit_text(part.unit)
        words += f" in **{'degrees' if unit == '°' else escape(unit)}**"
    if len(part.shape) == 2:
        return f"{words}, by mode and entry" if part.mode else f"{words}, by row and column"
    return f"{words}, entry by entry" if part.shape else words
