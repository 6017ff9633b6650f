"""All that a template imports, besides `vibexam.figures` and `vibexam.mechanics`."""

from math import pi

from .mechanics.elementary import acos, asin, atan2, cos, exp, log, sin, sqrt, tan
from .worksheet import ways
from .worksheet.authoring.pictures import picture
from .worksheet.authoring.ranges import round_between, steps
from .worksheet.authoring.sheet import Worksheet
from .worksheet.authoring.solved import ceil, end_mass_root, natural_modes, piecewise
from .worksheet.authoring.template import template
from .worksheet.blocks import Block, Equation, Table
from .worksheet.grid import Grid
from .worksheet.tape.quantity import Quantity

__all__ = [
    "Block", "Equation", "Grid", "Quantity", "Table", "Worksheet", "acos", "asin", "atan2", "ceil", "cos",
    "end_mass_root", "exp", "log", "natural_modes", "pi", "picture", "piecewise", "round_between", "sin",
    "sqrt", "steps", "tan", "template", "ways",
]  # fmt: skip
