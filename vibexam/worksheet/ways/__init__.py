"""Other ways to state a quantity: a weight for a mass, a static deflection for a stiffness, and so on.

Each function stands in for `q.given`. It declares the givens of the way that is chosen, adds the steps from
them to the quantity, and returns that. The wording, the figure's label and the mistakes follow.
"""

from .bodies import inertia, inertias, mass, masses, weighed
from .dampers import damping_coefficient, damping_ratio
from .sections import Section, section
from .springs import mass_and_spring, natural_frequency, static_deflection, stiffness, stiffnesses

__all__ = [
    "Section", "damping_coefficient", "damping_ratio", "inertia", "inertias", "mass", "mass_and_spring",
    "masses", "natural_frequency", "section", "static_deflection", "stiffness", "stiffnesses", "weighed",
]  # fmt: skip
