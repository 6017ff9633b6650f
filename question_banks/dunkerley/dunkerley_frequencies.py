from vibexam.kit import Equation, Worksheet, pi, sqrt, steps, template

from .._chains import in_words


@template("dunkerley-frequencies", topic="dunkerley", title="Combining separate frequencies", level=1)
def dunkerley_frequencies(q: Worksheet) -> None:
    n = q.count("n", [3, 4], least=2, f=0)
    f = q.givens("f", "Hz", steps(30, 160), n)
    q.text(
        f"A shaft of negligible mass is to carry {in_words(n)} rotors. With each rotor fitted alone "
        "in its own place, the natural frequencies of transverse vibration are {f=}. All the rotors are "
        "now fitted together. Use Dunkerley's method."
    )

    q.note("Every rotor adds inertia and none adds stiffness, so the frequency is below all of these.")
    q.show(Equation((r"\frac{1}{f_n^2}", r"\sum_i \frac{1}{f_i^2}"), "Dunkerley's equation"))
    f_n = q.step("f_n", 1 / sqrt(sum(1 / each**2 for each in f)), "Hz", "fundamental natural frequency")
    q.note("The shaft whirls when it turns once in each cycle of that vibration.")
    omega_c = q.step("omega_c", 2 * pi * f_n, "rad/s", "lowest critical speed of the shaft", rpm="N_c")
    q.note("The true values are never below these estimates.")

    q.ask(f_n, marks=3)
    q.ask(omega_c, marks=1)
    q.mistake(f_n, 1 / sum(1 / each for each in f), "Add the reciprocals of the squares of the frequencies.")
    q.mistake(f_n, sqrt(sum(each**2 for each in f)), "Add the values of $1/f^2$, not those of $f^2$.")
    q.mistake(f_n, min(f), "That is the lowest separate frequency. The other rotors lower it further.")
