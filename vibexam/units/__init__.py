"""Units that tell cycles from radians, and how numbers and units print."""

from .customary import customary, has_system, inch_pound, is_customary, metric_words, spelled, system_sizes
from .printing import figures, number_tex, number_text, rounded, unit_tex, unit_text, with_unit_tex
from .table import (
    Dimension,
    Unit,
    convert,
    dimension_text,
    is_fragment,
    is_spelled_out,
    readings,
    same_dimension,
    unit,
)

__all__ = [
    "Dimension",
    "Unit",
    "convert",
    "customary",
    "dimension_text",
    "figures",
    "has_system",
    "inch_pound",
    "is_customary",
    "is_fragment",
    "is_spelled_out",
    "metric_words",
    "number_tex",
    "number_text",
    "readings",
    "rounded",
    "same_dimension",
    "spelled",
    "system_sizes",
    "unit",
    "unit_tex",
    "unit_text",
    "with_unit_tex",
]
