"""All that a template imports, besides `vibexam.figures` and `vibexam.mechanics`."""

from math import pi

from .mechanics.elementary import acos, asin, atan2, cos, exp, log, sin, sqrt, tan
from .worksheet.blocks import Block, Equation, Table
from .worksheet.pictures import picture
from .worksheet.quantity import Quantity
from .worksheet.ranges import round_between, steps
from .worksheet.sheet import Worksheet
from .worksheet.template import template

__all__ = [
    "Block", "Equation", "Quantity", "Table", "Worksheet", "acos", "asin", "atan2", "cos", "exp",
    "log", "pi", "picture", "round_between", "sin", "sqrt", "steps", "tan", "template",
]  # fmt: skip
