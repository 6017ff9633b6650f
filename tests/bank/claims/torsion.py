"""What each statement of torsion-concepts claims, and each scaling factor, worked out."""

from tests.references.concepts import chain, continuum
from tests.references.concepts.compare import close

CLAIMS = {
    "For two unequal rotors on a free, light, uniform shaft, the node is nearer the larger "
    "inertia.": lambda: all(chain.node_place([big, 1]) < 0.5 for big in (1.1, 3, 20)),
    "When two unequal rotors on a free, light shaft vibrate, the larger inertia has the larger "
    "amplitude.": lambda: abs(chain.modes([3, 1], [1], free=True)[1][1]) < 1,
    "Two rotors vibrating on a free, light shaft always twist in opposite directions.": lambda: all(
        chain.modes(m[:2], k[:1], free=True)[1][1] < 0 for m, k in chain.SYSTEMS
    ),
    "Two unequal rotors on a free, light shaft must vibrate at different frequencies.": lambda: (
        not close(
            chain.omegas([3], [1 / chain.node_place([3, 1])]),
            chain.omegas([1], [1 / (1 - chain.node_place([3, 1]))]),
        )
    ),
    "Three rotors on a light shaft with free ends have exactly two non-zero torsional frequencies.": lambda: (
        sum(chain.omegas(k=chain.K[:2], free=True) > 1e-6) == 2
    ),
    "For three rotors on a light shaft with free ends, the two-node mode has a lower frequency "
    "than the one-node mode.": lambda: (
        [chain.nodes(x) for x in chain.modes(k=chain.K[:2], free=True)[1:]] == [2, 1]
    ),
    "In a stepped shaft of one material, a thin length twists more than an equally long thick "
    "one under the same torque.": lambda: chain.twist(d=0.9) < chain.twist(),
    "The torsional stiffness of a stepped shaft, end to end, is the sum of the stiffnesses of "
    "its lengths.": lambda: close(1 / chain.flexibility([2, 3])[1, 1], 5),
    "A rotor between two shafts, each fixed at its far end, feels the sum of their stiffnesses.": lambda: (
        close(chain.omegas([1], [2, 3], wall=True) ** 2, 5)
    ),
    "Allowing for the inertia of the shaft itself always raises the torsional frequency of a "
    "rotor.": lambda: continuum.rod("fixed-free", mu=0.3, tip=1.0)[0] > 1,
    "An inertia geared to turn $n$ times as fast as a shaft acts on that shaft as $n^2$ times "
    "the inertia.": lambda: close(chain.geared([1, 2], [5, 0], 3), chain.omegas([1 + 3**2 * 2], [5])),
    "Boring an axial hole of half its diameter through a solid shaft removes a quarter of"
    " its torsional stiffness.": lambda: close(chain.twist(bore=0.5) / chain.twist(), 0.75, 0.05),
}

FACTORS = {
    "The diameter of the light, solid shaft that carries a rotor is doubled. By what factor is "
    "the torsional frequency multiplied?": lambda: (
        chain.omegas([1], [chain.twist(d=2)])[0] / chain.omegas([1], [chain.twist()])[0]
    ),
    "A length of solid shaft is replaced by one of the same material and twice the diameter. By"
    " what factor must the length be multiplied to keep the torsional stiffness?": lambda: next(
        L for L in range(1, 99) if close(chain.twist(d=2, L=L), chain.twist())
    ),
    "Two equal rotors vibrate at the ends of a free, light shaft. One of them is then clamped. "
    "By what factor is the torsional frequency multiplied?": lambda: (
        chain.omegas([1], [1])[0] / chain.omegas([1, 1], [1], free=True)[1]
    ),
    "The radius of gyration of a rotor on a light shaft is doubled, with the same mass. By what"
    " factor is the torsional frequency multiplied?": lambda: (
        chain.omegas([2**2], [1])[0] / chain.omegas([1], [1])[0]
    ),
}
