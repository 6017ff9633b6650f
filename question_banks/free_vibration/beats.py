import numpy as np

from vibexam.figures import Curve, Figure, plot
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template


@template("beats", topic="free-vibration", title="Beats", level=1)
def beats(q: Worksheet) -> None:
    X_1 = q.given("X_1", "mm", steps(0.4, 2, 0.05))
    X_2 = q.given("X_2", "mm", round_between(0.3 * X_1, 0.75 * X_1))
    omega_1 = q.given("omega_1", "rad/s", steps(30, 90))
    omega_2 = q.given("omega_2", "rad/s", [round(omega_1 * (1 + n / 100), 1) for n in range(6, 14)])
    q.require(omega_1 != omega_2, "the two frequencies must differ")
    q.prefer(0.8 < omega_2 / omega_1 < 1.25, "beats need two frequencies that are close together")
    q.text(
        "Two machines stand on one platform. Running alone, the first moves it vertically by "
        r"$X_1\sin\omega_1 t$, where {X_1=} and {omega_1=}. The second moves it by $X_2\sin\omega_2 t$, "
        "where {X_2=} and {omega_2=}. When both run, the motions add, and the amplitude slowly rises and "
        "falls."
    )

    q.note(
        r"Draw each motion as a rotating vector. The angle between the two is $(\omega_2 - \omega_1)\,t$, "
        "and the cosine rule gives the length of their sum."
    )
    q.show(Equation(("X(t)", r"\sqrt{X_1^2 + X_2^2 + 2X_1X_2\cos[(\omega_2 - \omega_1)t]}"), "Amplitude"))
    X_max = q.step("X_max", X_1 + X_2, "mm", "greatest amplitude")
    X_min = q.step("X_min", abs(X_1 - X_2), "mm", "least amplitude")
    q.note("The amplitude peaks each time the faster vector gains a whole turn on the slower.")
    gain = abs(omega_2 - omega_1)
    f_b = q.step("f_b", gain / (2 * pi), "Hz", "beat frequency")
    q.route(f_b, abs(omega_2 / (2 * pi) - omega_1 / (2 * pi)))
    T_b = q.step("T_b", 1 / f_b, "s", "time from one peak of the amplitude to the next")
    q.show(lambda: _trace(q, float(X_1), float(X_2), float(omega_1), float(omega_2)))

    q.ask(X_max)
    q.ask(X_min)
    q.ask(f_b, 1, "Find $f_b$, the beat frequency: the number of times a second that the amplitude peaks.")
    q.ask(T_b)
    q.mistake(X_max, sqrt(X_1**2 + X_2**2), "The motions come exactly into phase, and then simply add.")
    q.mistake(f_b, f_b / 2, "The amplitude peaks at the whole difference of the frequencies, not half of it.")
    q.mistake(f_b, (omega_1 + omega_2) / (4 * pi), "That is the mean frequency of the vibration itself.")


def _trace(q: Worksheet, X_1: float, X_2: float, omega_1: float, omega_2: float) -> Figure:
    """Two beats. The motion inside the envelope is left out where it is too fine to draw."""
    gain = abs(omega_2 - omega_1)
    cycles = 2 * max(omega_1, omega_2) / gain
    t = np.linspace(0, 4 * pi / gain, round(14 * cycles) + 60 if cycles < 60 else 120)
    motion = (X_1 * np.exp(1j * omega_1 * t) + X_2 * np.exp(1j * omega_2 * t)) / q.size("mm")
    curves = [Curve(t.tolist(), (sign * abs(motion)).tolist(), dashed=True) for sign in (1, -1)]
    if cycles < 60:
        curves.append(Curve(t.tolist(), motion.imag.tolist()))
    return plot(curves, "$t$ (s)", f"$x$ ({q.unit('mm')})", width=330, height=100)
