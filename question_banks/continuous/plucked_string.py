from vibexam.figures import Curve, Figure, Mark, Sketch, plot, text_width
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, sin, steps, template
from vibexam.mechanics import shafts, waves

from ._members import SPAN
from ._modes import MODES

PLACES = [0.15, 0.2, 0.25, 0.4, 0.6, 0.75, 0.8]  # shares of the length, clear of the modes' nodes


@template("plucked-string", topic="continuous", title="The modes in a plucked string", level=3)
def plucked_string(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.6, 1.6, 0.1))
    mu = q.given("mu", "g/m", steps(2, 9, 0.5))
    T = q.given("T", "N", round_between(mu * 160**2, mu * 300**2))
    a = q.given("a", "m", [round(share * float(L), 9) for share in PLACES])
    h = q.given("h", "mm", steps(3, 9, 0.5))
    q.require(a < L, "the string must be plucked between its ends, so 'a' must be less than 'L'")
    q.prefer(h < 0.1 * min(a, L - a), "the string's slopes should be small")
    q.text(
        "A string with mass per unit length {mu=} is stretched to a tension {T=} between two fixed points "
        "{L=} apart. At {a=} from its left end it is pulled aside by {h=}, and let go from rest. Take the "
        "tension to be constant, and neglect damping. With $x$ measured from the left end and $y$ positive "
        "towards the pull, its motion is"
    )
    q.figure(Equation(("y(x, t)", r"\sum_{n=1}^{\infty} B_n \sin\frac{n\pi x}{L}\,\cos(2\pi f_n t)")))
    q.figure(lambda: _figure(L, a, h))

    c = q.step("c", waves.speed(T, mu), "m/s", "speed of transverse waves along the string")
    f_1 = q.step("f_1", c / (2 * L), "Hz", "fundamental frequency")
    q.note(
        "At $t = 0$ the sum is the Fourier sine series of the starting triangle. Integrating by parts twice "
        "leaves only its change of slope at $x = a$."
    )
    integral = r"\frac{2}{L}\int_0^L y(x, 0)\,\sin\frac{n\pi x}{L}\,dx"
    q.show(Equation(("B_n", integral, r"\frac{2hL^2\,\sin(n\pi a/L)}{n^2\pi^2\,a\,(L - a)}")))
    amplitudes = [shafts.plucked_amplitude(n, h, a, L) for n in MODES]
    B = q.step("B", amplitudes, "mm", "amplitudes of the first three modes")
    q.show(lambda: _sum(float(a) / float(L), [float(each) / float(h) for each in B]))
    q.note(
        "Holding the string takes a force $Th/a + Th/(L - a)$, which grew in proportion to $h$. Its work is "
        "the energy of the vibration."
    )
    U = q.step("U", T * h**2 * L / (2 * a * (L - a)), "J", "total energy of the vibration")
    wanted = q.wants("share_1")
    title = "fraction of the energy that is in the first mode"
    share = q.step("share_1", pi**2 * T * B[0] ** 2 / (4 * L * U), "", title, symbol="U_1/U", show=wanted)

    q.ask(f_1, marks=2)
    q.ask(B, 5, "Find $B_1$, $B_2$ and $B_3$, the amplitudes of the first three modes, with their signs.")
    q.ask(U, marks=2)
    q.ask(share, marks=2, usual=False)
    q.mistake(f_1, 2 * f_1, "The length is half the longest wavelength, not all of it.")
    q.mistake(B, [each / 2 for each in B], "A coefficient is $2/L$ times the integral, not $1/L$ times.")
    q.mistake(B, [n * each for n, each in zip(MODES, B, strict=True)], "The coefficients fall as $1/n^2$.")
    q.mistake(U, 2 * U, "The force grows from zero, so its work is half the final force times $h$.")


def _figure(L: Quantity, a: Quantity, h: Quantity) -> Figure:
    s, x = Sketch(), SPAN * float(a) / float(L)
    s.line((0, 0), (SPAN, 0), dashed=True, width=0.4)
    s.line((0, 0), (x, 34), (SPAN, 0), width=1.2)
    for end, side in (0, 180), (SPAN, 0):
        s.wall((end, 0), 26, side)
        s.dot((end, 0))
    s.double_arrow((x, 0), (x, 34))
    s.label((x, 34), h.label, "above")
    s.dimension((0, -13), (x, -13), a.label if text_width(a.label) < x - 4 else "$a$", "below", 10)
    s.dimension((0, -13), (SPAN, -13), L.label, "below", 34)
    return s.figure("A string between two fixed points, pulled aside into a triangle, which is exaggerated.")


def _sum(place: float, B: list[float]) -> Figure:
    x = [i / 120 for i in range(121)]
    y = [sum(each * sin(n * pi * share) for n, each in enumerate(B, 1)) for share in x]
    curves = [
        Curve([0, place, 1], [0, 1, 0], dashed=True, colour="ink"),
        Curve(x, y, "three modes", colour="accent"),
    ]
    peak, description = Mark(place, 1, "at release"), "Three modes nearly make up the triangle."
    return plot(curves, "$x/L$", "$y/h$", [peak], height=90, description=description)
