from vibexam.figures import Figure, Sketch
from vibexam.kit import Worksheet, round_between, steps, template, ways

from .._chains import in_words
from ._motion import oscillate, weight_for_mass

FEET = {"fixed": "built in at its foot", "pinned": "pinned at its foot"}


@template("one-storey-frame", topic="free-vibration", title="Sway of a one-storey frame")
def one_storey_frame(q: Worksheet) -> None:
    feet = q.choice("feet", list(FEET))
    n = q.choice("columns", range(2, 13), [2, 3, 4])
    H = q.given("H", "m", steps(3, 4.5, 0.1))
    E = q.given("E", "GPa", (200, 205, 210))
    section = ways.section(q, steps(140, 200, 5), usual=["I"])
    I = section.second_moment()
    q.note(
        "The rigid roof keeps the top of each column from turning. "
        + (
            "Each bends like two cantilevers of half its height."
            if feet == "fixed"
            else "Each bends like a cantilever."
        )
    )
    factor, other = (12, 3) if feet == "fixed" else (3, 12)
    k_c = q.step("k_c", factor * E * I / H**3, "kN/m", "sideways stiffness of one column")
    q.note("The columns all sway by the same amount, so they are in parallel.")
    k = q.step("k", n * k_c, "kN/m", "sideways stiffness of the frame")
    m = ways.mass(q, round_between(k / 500, k / 120))
    q.text(
        f"A rigid roof of mass {{m=}} stands on {in_words(n)} equal columns of height {{H=}}. Each is "
        f"rigidly joined to the roof and {FEET[feet]}, and has Young's modulus {{E=}} and {section.words}. "
        "The roof sways sideways in the plane of the figure. Neglect the mass of the columns, and the "
        "effect of their axial load."
    )
    q.figure(lambda: _figure(feet, n, m.label, H.label))
    omega_n, _, T = oscillate(q, m, k)

    q.ask(k, 2)
    q.ask(omega_n)
    q.ask(T)
    q.mistake(k, k_c, "That is the stiffness of one column. They all resist the sway.")
    q.mistake(
        k_c, k_c * other / factor, "The factor is 12 for a column built in at its foot, and 3 if pinned."
    )
    weight_for_mass(q, m)


def _figure(feet: str, n: int, mass: str, height: str) -> Figure:
    s, span, top = Sketch(), max(110, 28 * (n - 1)), 66
    for i in range(n):
        x = span * i / (n - 1)
        s.rod((x, 0), (x, top), thickness=3)
        if feet == "fixed":
            s.ground((x, 0), 24)
        else:
            s.pin_support((x, 0))
    s.block((span / 2, top + 9), span + 10, 18, mass)
    s.coordinate((span + 14, top + 9), "$x$")
    s.dimension((-10, 0), (-10, top), height, "left", 10)
    return s.figure(f"A rigid roof on {n} columns, each {FEET[feet]}.")
