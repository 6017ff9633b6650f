"""Units that tell cycles from radians, and how numbers and units print."""

from .printing import figures, number_tex, number_text, rounded, unit_tex, unit_text
from .table import Dimension, Unit, convert, is_fragment, is_spelled_out, readings, unit

__all__ = [
    "Dimension",
    "Unit",
    "convert",
    "figures",
    "is_fragment",
    "is_spelled_out",
    "number_tex",
    "number_text",
    "readings",
    "rounded",
    "unit",
    "unit_tex",
    "unit_text",
]
