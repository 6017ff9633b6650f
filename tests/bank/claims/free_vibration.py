"""What each statement of free-vibration-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain, continuum, one_mass
from tests.references.concepts.compare import close

CLAIMS = {
    "The natural frequency of a linear spring–mass system does not depend on the amplitude.": lambda: close(
        one_mass.free(x=5.0).period, one_mass.free().period
    ),
    "Starting a linear spring–mass system with a greater velocity raises its frequency of "
    "vibration.": lambda: one_mass.free(v=5.0).period < 0.999 * one_mass.free(v=1.0).period,
    "The static deflection of a mass hung on a light linear spring is enough, with $g$, to give"
    " its frequency.": lambda: close(
        2 * np.pi / one_mass.free(gravity=9.81, m=2.0, k=3.0).period,
        (9.81 / (np.ptp(one_mass.free(x=0.0, gravity=9.81, m=2.0, k=3.0).x) / 2)) ** 0.5,
    ),
    "A mass hanging on a linear spring would vibrate more slowly on the Moon than on the Earth.": lambda: (
        one_mass.free(gravity=1.62).period > 1.001 * one_mass.free(gravity=9.81).period
    ),
    "Two springs in series are always softer than either spring alone.": lambda: all(
        1 / chain.flexibility(k[:2])[1, 1] < k[:2].min() for _, k in chain.SYSTEMS
    ),
    "A mass held between two walls by a spring on each side has its springs in series.": lambda: close(
        chain.omegas([1], [2, 3], wall=True) ** 2, 1 / (1 / 2 + 1 / 3)
    ),
    "In undamped free vibration, the kinetic energy varies at twice the frequency of the motion.": lambda: (
        np.argmax(abs(np.fft.rfft(one_mass.free(until=2 * np.pi).v ** 2))[1:]) + 1 == 2
    ),
    "In harmonic motion, the kinetic and potential energies are equal at half the amplitude.": lambda: close(
        one_mass.free().v[np.argmin(abs(one_mass.free().x - 0.5))] ** 2, 0.25, 0.1
    ),
    "For small swings, the period of a simple pendulum does not depend on the mass of its bob.": lambda: (
        close(one_mass.swing(mass=5), one_mass.swing())
    ),
    "A rigid body swings with the same period as if its mass were concentrated at its centre of"
    " mass.": lambda: close(one_mass.swing(0.5, inertia=1 / 12), one_mass.swing(0.5)),
    "Allowing for the mass of the spring always lowers the calculated natural frequency.": lambda: all(
        continuum.rod("fixed-free", mu=mu, tip=1.0)[0] < 1 for mu in (0.05, 1, 5)
    ),
    "Cutting a uniform coil spring in half leaves each piece with half the original stiffness.": lambda: (
        close(chain.flexibility([1] * 8)[7, 7] / chain.flexibility([1] * 4)[3, 3], 0.5)
    ),
    "In harmonic motion, the acceleration is greatest in size where the velocity is zero.": lambda: (
        abs(one_mass.free().v[np.argmax(abs(np.gradient(one_mass.free().v)))]) < 0.03
    ),
    "The period of a simple pendulum is exactly the same for swings of any size.": lambda: close(
        one_mass.swing(angle=1), one_mass.swing()
    ),
}

FACTORS = {
    "The stiffness of a spring–mass system is halved and its mass is doubled. By what factor is"
    " the natural frequency multiplied?": lambda: one_mass.omega_n(2, 0.5) / one_mass.omega_n(),
    "A mass hangs on a light, uniform coil spring. The spring is cut in half, and the mass is "
    "hung on both halves side by side. By what factor is the natural frequency multiplied?": lambda: (
        chain.omegas([1], [2, 2], wall=True)[0] / chain.flexibility([2, 2])[1, 1] ** -0.5
    ),
    "A simple pendulum is made four times as long, and the mass of its bob is doubled. By what "
    "factor is the period of small swings multiplied?": lambda: one_mass.swing(4, 2) / one_mass.swing(),
    "The amplitude of an undamped spring–mass system is tripled. By what factor is its total "
    "energy multiplied?": lambda: max(one_mass.free(x=3.0).v ** 2) / max(one_mass.free().v ** 2),
}
