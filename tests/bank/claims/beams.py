"""What each statement of beams-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import continuum
from tests.references.concepts.compare import close

CLAIMS = {
    "Clamping both ends of a simply supported uniform beam raises its fundamental frequency.": lambda: (
        continuum.beam(continuum.CLAMPED)[0] > continuum.beam()[0]
    ),
    "A uniform beam has a higher fundamental as a cantilever than simply supported.": lambda: (
        continuum.beam(continuum.CANTILEVER)[0] > continuum.beam()[0]
    ),
    "The bending frequencies of a slender, uniform, simply supported beam are in the ratio 1 : "
    "4 : 9.": lambda: close(continuum.beam()[:3] / continuum.beam()[0], [1, 4, 9]),
    "The bending frequencies of a uniform cantilever are all whole multiples of the lowest.": lambda: close(
        ratios := continuum.beam(continuum.CANTILEVER) / continuum.beam(continuum.CANTILEVER)[0],
        np.round(ratios),
        0.01,
    ),
    "The frequencies of a slender, unloaded rectangular beam bending vertically do not depend "
    "on its width.": lambda: close(
        continuum.beam(**continuum.rectangle(width=3)), continuum.beam(**continuum.rectangle())
    ),
    "Boring a hole along the axis of a bare, solid shaft lowers its bending frequencies, "
    "because it loses stiffness.": lambda: (
        continuum.beam(**continuum.circle(bore=0.5))[0] < continuum.beam(**continuum.circle())[0]
    ),
    "A point mass on a light, uniform, simply supported beam has its lowest frequency at midspan.": lambda: (
        np.argmin([continuum.loaded(at=[n / 8]) for n in range(1, 8)]) == 3
    ),
    "Moving a point mass from the tip of a light cantilever towards the root lowers the natural"
    " frequency.": lambda: (
        continuum.loaded(continuum.CANTILEVER, [0.5]) < continuum.loaded(continuum.CANTILEVER, [1])
    ),
    "Allowing for a loaded beam’s own mass always lowers its fundamental frequency.": lambda: all(
        continuum.loaded(s, mu=0.1) < continuum.loaded(s) for s in continuum.SUPPORTS
    ),
    "To find a uniform cantilever’s frequency, all of its mass should be added to the tip mass.": lambda: (
        close(
            continuum.loaded(continuum.CANTILEVER, [1], mu=1),
            continuum.loaded(continuum.CANTILEVER, [1], [2]),
            0.05,
        )
    ),
    "The second bending mode of a uniform, simply supported beam has a node at midspan.": lambda: (
        continuum.beam_nodes(continuum.SIMPLE, 2) == 1
        and close(continuum.Beam(continuum.SIMPLE, 1, 1, mu=1).modes(count=2)[1][1][12] + 1, 1)
    ),
    "Under a load $w$ per unit length, a uniform, simply supported beam sags at midspan by"
    " $wL^4/(384EI)$.": lambda: close(continuum.sag(), 1 / 384),
}

FACTORS = {
    "The length of a slender, uniform, unloaded beam is doubled, with the same section and "
    "supports. By what factor is its fundamental frequency multiplied?": lambda: (
        continuum.beam(L=2)[0] / continuum.beam()[0]
    ),
    "A light cantilever carries a point mass at its tip. Its length is halved. By what factor "
    "is the natural frequency multiplied?": lambda: (
        continuum.loaded(continuum.CANTILEVER, [1], L=0.5) / continuum.loaded(continuum.CANTILEVER, [1])
    ),
    "The depth of a slender, unloaded rectangular beam is doubled. By what factor is its "
    "fundamental frequency in vertical bending multiplied?": lambda: (
        continuum.beam(**continuum.rectangle(depth=2))[0] / continuum.beam(**continuum.rectangle())[0]
    ),
    "A light, simply supported shaft carries a mass at midspan. Both ends are then clamped. By "
    "what factor is the transverse frequency multiplied?": lambda: (
        continuum.loaded(continuum.CLAMPED) / continuum.loaded()
    ),
}
