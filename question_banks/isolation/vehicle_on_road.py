from vibexam.figures import Figure, Sketch
from vibexam.figures.response import response_curve
from vibexam.kit import Quantity, Worksheet, cos, pi, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._system import damping_ratio


@template("vehicle-on-road", topic="isolation", title="A trailer on an undulating road", level=3)
def vehicle_on_road(q: Worksheet) -> None:
    delta = ways.static_deflection(q, steps(80, 200, 5), "delta")
    zeta = damping_ratio(q, steps(0.2, 0.45, 0.05), "zero")
    Y = q.given("Y", "mm", steps(10, 50, 5))
    wavelength = q.given("wavelength", "m", steps(6, 16), symbol=r"\lambda")
    v = q.given("v", "km/h", steps(40, 110, 5))
    damping = "a viscous damping ratio of {zeta}" if zeta else "negligible damping"
    q.text(
        "The suspension of a trailer sinks {delta} under the weight of its body, and has " + damping + ". "
        "The trailer is towed at {v} on a road whose profile is a sine wave of wavelength {wavelength} and "
        "amplitude {Y} (half the height from trough to crest). Treat the body as one mass that moves "
        "vertically, on a rigid wheel that follows the road."
    )
    q.figure(lambda: _figure(zeta, Y, wavelength, v))

    q.note(r"The static deflection is $\delta = mg/k$, so $k/m = g/\delta$.")
    omega_n = q.step("omega_n", sqrt(q.g / delta), "rad/s", "undamped natural circular frequency")
    q.note(
        r"The wheel rises and falls once in each wavelength, so it is driven at $\omega = 2\pi v/\lambda$."
    )
    v_c = q.step("v_c", wavelength * omega_n / (2 * pi), "km/h", "critical speed")
    r = q.step("r", v / v_c, "", "frequency ratio")
    q.require(harmonic.is_bounded(r, zeta), "without damping there is no steady state at resonance")
    TR = q.step("TR", harmonic.transmissibility(r, zeta), "", "transmissibility")
    X = q.step("X", TR * Y, "mm", "steady amplitude of the body at the towing speed")
    q.prefer(
        X * r**2 < 0.8 * delta, "the body should accelerate at well under g, or the wheel leaves the road"
    )
    q.show(lambda: response_curve(harmonic.transmissibility, r, zeta, "$X/Y$", log_y=not zeta))

    q.ask(
        v_c, 2, "Find $v_c$, the speed at which the road drives the body at its undamped natural frequency."
    )
    q.ask(X, 3, "Find $X$, the steady amplitude of the body's absolute motion at {v}.")
    if zeta:
        further(q, [("X_c", Y * sqrt(1 + 4 * zeta**2) / (2 * zeta), "mm", "amplitude at the critical speed")])
    further(q, [("a", (r * omega_n) ** 2 * X, "m/s^2", "amplitude of the body's acceleration")])
    q.mistake(v_c, v_c / 3.6, "That is the speed in m/s. Multiply by 3.6 for km/h.")
    q.mistake(v_c, wavelength * omega_n, "The speed is the wavelength times the frequency in Hz, not rad/s.")
    q.mistake(v, 3.6 * v, "The towing speed must be changed from km/h to m/s.")
    if zeta:
        q.mistake(TR, harmonic.magnification(r, zeta), "The road also drives the body through the damper.")
    if abs(r**4 - 1 - (2 * zeta * r) ** 2) > 0.2:
        q.mistake(TR, harmonic.relative_amplitude(r, zeta), "That is the motion relative to the wheel.")


def _figure(zeta: Quantity, Y: Quantity, wavelength: Quantity, v: Quantity) -> Figure:
    s = Sketch()
    s.centre_line((-50, 0), (160, 0))
    s.line(*((x, 7 * cos(2 * pi * x / 110)) for x in range(-50, 151, 4)), width=1.2)
    s.pulley((0, 16), 9)
    s.line((0, 16), (0, 30))
    s.hinge((0, 16))
    if zeta:
        s.line((-13, 30), (13, 30))
        s.damper((13, 30), (13, 70), zeta.label, "right")
    s.spring((-13 if zeta else 0, 30), (-13 if zeta else 0, 70))
    s.block((0, 82), 60, 24, "body")
    s.arrow((36, 82), (60, 82), v.label)
    s.coordinate((-40, 82), "$x$", "above")
    s.dimension((0, 4), (110, 4), wavelength.label, "below", 20)
    s.line((114, 7), (160, 7), width=0.4)
    s.arrow((156, 19), (156, 7), width=0.4)
    s.arrow((156, -12), (156, 0), width=0.4)
    s.label((150, 19), Y.label, "above")
    return s.figure("A body on a suspension, whose wheel rolls along a wavy road. Not to scale.")
