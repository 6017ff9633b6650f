"""What each statement of damping-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import one_mass
from tests.references.concepts.compare import close, falling, rising

CLAIMS = {
    "Viscous damping below critical always lowers the frequency of free vibration.": lambda: all(
        one_mass.free(z).period > 2 * np.pi for z in one_mass.ZETAS
    ),
    "A viscously underdamped system vibrates freely at exactly its undamped natural frequency.": lambda: (
        close(one_mass.free(0.3).period, 2 * np.pi)
    ),
    "A viscous damping ratio of 0.1 lowers the frequency of free vibration by about 10 %.": lambda: close(
        2 * np.pi / one_mass.free(0.1).period, 0.9, 0.05
    ),
    "With light viscous damping, successive peaks of a free vibration fall in a constant ratio.": lambda: (
        close(np.diff(np.log(one_mass.free(0.1).peaks), 2) + 1, 1)
    ),
    "With light viscous damping, a free vibration loses the same amplitude in each cycle.": lambda: close(
        np.diff(one_mass.free(0.1).peaks, 2) + 1, 1
    ),
    "With Coulomb damping alone, the peaks of a free vibration fall along a straight line.": lambda: close(
        np.diff(one_mass.free(friction=0.02).peaks), -0.08
    ),
    "With Coulomb damping alone, the successive peaks of a free vibration lie on an exponential"
    " curve.": lambda: close(np.diff(np.log(one_mass.free(friction=0.02).peaks), 2) + 1, 1),
    "A mass with Coulomb damping alone oscillates at its undamped natural frequency.": lambda: close(
        one_mass.free(friction=0.02).period, 2 * np.pi
    ),
    "Increasing the dry friction on a spring–mass system lengthens its period of oscillation.": lambda: (
        one_mass.free(friction=0.05).period > 1.001 * one_mass.free(friction=0.02).period
    ),
    "With dry friction, a mass on a spring can stop for good while the spring is still stretched.": lambda: (
        close(one_mass.free(friction=0.22).x[-500:], 0.12, 0.1)
    ),
    "With viscous damping alone, an overdamped mass settles short of its equilibrium position.": lambda: (
        one_mass.free(1.5).x[-1] > 1e-4
    ),
    "The critical damping coefficient depends only on the mass and the stiffness.": lambda: all(
        close(one_mass.critical(m, k), 2 * np.sqrt(k * m)) for m, k in [(1, 4), (3, 7)]
    ),
    "With the same spring, a heavier mass needs a smaller damper for critical damping.": lambda: (
        one_mass.critical(m=2) < one_mass.critical()
    ),
    "With the same mass and viscous damper, a stiffer spring gives a lower damping ratio.": lambda: falling(
        1 / one_mass.critical(k=k) for k in (1, 2, 5)
    ),
    "The damping ratio is a property of the viscous damper alone, whatever the mass and the "
    "spring that it is fitted to.": lambda: close(1 / one_mass.critical(m=2), 1 / one_mass.critical()),
    "Displaced and released from rest, a critically damped mass never overshoots equilibrium.": lambda: (
        len(one_mass.free(1.0, until=20).crossings) == 0
    ),
    "An overdamped mass cannot pass through equilibrium, however it is set moving.": lambda: (
        len(one_mass.free(1.5, v=-10.0).crossings) == 0
    ),
    "Once it is disturbed, a critically damped mass completes one full oscillation before it "
    "settles.": lambda: any(len(one_mass.free(1.0, v=v, until=20).crossings) > 1 for v in (0.0, -10.0, 10.0)),
    "Released from rest, an overdamped mass settles more slowly than if it were critically damped.": lambda: (
        rising(one_mass.settling(z) for z in (1.0, 1.1, 1.5, 3.0))
    ),
    "The greater the viscous damping, the sooner a displaced mass always settles.": lambda: falling(
        one_mass.settling(z) for z in (0.3, 1.0, 3.0)
    ),
    "The logarithmic decrement of a viscously damped system is fixed by its damping ratio alone.": lambda: (
        close(one_mass.decrement(0.1, x=3.0, m=2.0, k=7.0), one_mass.decrement(0.1))
    ),
    "With viscous damping, a larger initial displacement gives a larger logarithmic decrement.": lambda: (
        one_mass.decrement(0.1, x=3.0) > 1.001 * one_mass.decrement(0.1)
    ),
    r"For light viscous damping, the logarithmic decrement is close to $2\pi\zeta$.": lambda: close(
        one_mass.decrement(0.02), 2 * np.pi * 0.02
    ),
    "The characteristic equation of an overdamped system has two different negative real roots.": lambda: all(
        np.isreal(s := one_mass.roots(c=c)).all() and s.min() < s.max() < 0 for c in (2.01, 3, 50)
    ),
    "The characteristic equation of a critically damped system has purely imaginary roots.": lambda: close(
        one_mass.roots(c=one_mass.critical()).real, 0
    ),
    "At a given amplitude, a viscous damper takes more energy per cycle at a higher frequency.": lambda: (
        rising(one_mass.work(r, 0.1) for r in (0.5, 1, 3))
    ),
    "At a given frequency, a viscous damper’s energy loss per cycle is proportional to the "
    "amplitude.": lambda: close(one_mass.work(1, 0.1, X=2), 2 * one_mass.work(1, 0.1)),
    "In harmonic motion, the force in a viscous damper is greatest as the mass passes its mean "
    "position.": lambda: abs(one_mass.free().x[np.argmax(abs(one_mass.free().v))]) < 0.02,
    "In harmonic motion, the force in a viscous damper is greatest at the ends of the stroke.": lambda: (
        abs(one_mass.free().x[np.argmax(abs(one_mass.free().v))]) > 0.98
    ),
    "With light viscous damping, the time between peaks stays the same as the vibration dies away.": lambda: (
        close(one_mass.free(0.1, x=0.01).period, one_mass.free(0.1).period)
    ),
    "With light viscous damping, the cycles become shorter as the vibration dies away.": lambda: (
        one_mass.free(0.1, x=0.01).period < 0.999 * one_mass.free(0.1).period
    ),
}

FACTORS = {
    "The stiffness of a spring–mass–damper system is halved and its mass is doubled. The "
    "viscous damper is unchanged. By what factor is the damping ratio multiplied?": lambda: (
        one_mass.critical() / one_mass.critical(m=2, k=0.5)
    ),
    "The mass and the stiffness of a system are both doubled. By what factor is its critical "
    "damping coefficient multiplied?": lambda: one_mass.critical(2, 2) / one_mass.critical(),
    "The mass of an underdamped system is made four times as large, with the same spring and "
    r"viscous damper. By what factor is the decay rate $\zeta\omega_n$ multiplied?": lambda: (
        one_mass.roots(4, 0.2)[0].real / one_mass.roots(1, 0.2)[0].real
    ),
    "A viscous damper is driven harmonically. The amplitude is doubled and the frequency is "
    "halved. By what factor is the energy lost per cycle multiplied?": lambda: (
        one_mass.work(0.5, 0.1, X=2) / one_mass.work(1, 0.1)
    ),
    "The viscous damping coefficient of a system is doubled and its stiffness is made four "
    "times as large. The mass is unchanged and the system is underdamped. By what factor is the"
    " logarithmic decrement multiplied?": lambda: (
        one_mass.decrement(0.4 / one_mass.critical(k=4), k=4.0)
        / one_mass.decrement(0.2 / one_mass.critical())
    ),
}
