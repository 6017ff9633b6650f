"""What each statement of balancing-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts.compare import close
from tests.references.rotors import bearing_loads, corrections, engine_force, harmonic

U, Z = np.array([2, 1.5j, -1 + 0.5j]), np.array([0.2, 0.5, 0.9])  # three unbalances, and their planes
COUPLE = [1, -1], [0.3, 0.7]


CLAIMS = {
    "A rotor is in static balance when its centre of mass lies on its axis of rotation.": lambda: close(
        sum(bearing_loads([*U, -sum(U)], [*Z, 0.4])), 0
    ),
    "A long rotor that is in static balance puts no rotating force on its bearings.": lambda: close(
        bearing_loads(*COUPLE), 0
    ),
    "Masses added in two separate planes can balance any rigid rotor completely.": lambda: close(
        bearing_loads([*U, *corrections(U, Z, [0.1, 0.6])], [*Z, 0.1, 0.6]), 0
    ),
    "One added mass, suitably placed, is enough to cancel a pure couple unbalance.": lambda: close(
        bearing_loads([*COUPLE[0], *corrections(*COUPLE, [0.1])], [*COUPLE[1], 0.1]), 0
    ),
    "A rigid rotor that is completely balanced at one speed is balanced at every speed.": lambda: all(
        close(bearing_loads([1, -2, 1], [0.2, 0.5, 0.8], omega), 0) for omega in (1, 7)
    ),
    "The force due to a rotating unbalance grows in direct proportion to the speed.": lambda: close(
        bearing_loads(U, Z, 2), 2 * bearing_loads(U, Z)
    ),
    "Masses that all rotate in one plane can be balanced by one more mass in that plane.": lambda: close(
        bearing_loads([*U, -sum(U)], [0.4] * 4), 0
    ),
    "For masses in one plane, the balance mass always goes opposite the heaviest of them.": lambda: close(
        np.angle(corrections(U, [0.4] * 3, [0.4])[0] / -U[0]), 0
    ),
    "A pure couple unbalance loads the two bearings with equal and opposite rotating forces.": lambda: (
        close(sum(bearing_loads(*COUPLE)), 0) and not close(bearing_loads(*COUPLE), 0)
    ),
    "The balance masses found for a rotor depend on the plane about which moments are taken.": lambda: (
        not close(corrections(U, Z, [0.1, 0.6]), corrections(U, Z - 3, [-2.9, -2.4]))
    ),
    "A mass on the crank that offsets the primary force of a piston adds a force across "
    "the stroke.": lambda: abs(harmonic(engine_force(share=0.5).imag, 1)) > 0.4,
    "A large enough mass opposite the crank cancels the whole shaking force of a single cylinder.": lambda: (
        any(abs(engine_force(share=share)).max() < 0.3 for share in np.linspace(0, 3, 31))
    ),
    "The secondary force of a piston alternates at twice the speed of the crankshaft.": lambda: (
        max(range(2, 9), key=lambda order: abs(harmonic(engine_force().real, order))) == 2
    ),
    "Lengthening the connecting rod, with the same crank, increases the secondary force.": lambda: (
        abs(harmonic(engine_force(rod=6).real, 2)) > abs(harmonic(engine_force(rod=3).real, 2))
    ),
    "In field balancing, the effect of a trial mass is the vector difference of two readings.": lambda: close(
        bearing_loads([*U, 1j], [*Z, 0.5]) - bearing_loads(U, Z), bearing_loads([1j], [0.5])
    ),
    "If a trial mass leaves the amplitude of vibration unchanged, it must have had no effect.": lambda: (
        not close(abs(bearing_loads([1, -1 + 1j], [0.5, 0.5])), abs(bearing_loads([1], [0.5])))
    ),
}

FACTORS = {
    "The speed of an unbalanced rigid rotor in rigid bearings is doubled. By what factor are the "
    "rotating forces on the bearings multiplied?": lambda: abs(
        bearing_loads(U, Z, 2)[0] / bearing_loads(U, Z)[0]
    ),
    "Two balance masses cancel a pure couple unbalance. Their planes are moved twice as far apart, "
    "and their radii are kept. By what factor must each mass be multiplied?": lambda: abs(
        corrections(*COUPLE, [0, 2])[0] / corrections(*COUPLE, [0, 1])[0]
    ),
    "A disc carries one unbalance. An equal one is added in its plane, at right angles to the first. "
    "By what factor is the balance mass multiplied?": lambda: abs(
        corrections([1, 1j], [0.5, 0.5], [0.5])[0] / corrections([1], [0.5], [0.5])[0]
    ),
}
