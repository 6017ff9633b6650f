from vibexam.figures import pendulum_chain
from vibexam.kit import Worksheet, steps, template, ways

from .._frequencies import chain_modes


@template(
    "double-pendulum",
    topic="two-degrees",
    title="Modes of a double pendulum",
    level=3,
    symbols={"m": "kg", "l": "m", "g": "m/s^2"},
)
def double_pendulum(q: Worksheet) -> None:
    m = ways.masses(q, steps(1, 4, 0.25), 2, multiples=steps(1, 4))
    lengths = q.givens("l", "m", steps(0.4, 0.9, 0.05), 2, multiples=steps(1, 3))
    q.text(
        "One small bob hangs from a fixed point, and another hangs from it, each on a light string. From the "
        "top down, the masses are {m=}, and the lengths of the strings are {l=}. They swing through small "
        "angles in one plane. $X_1$ and $X_2$ are the horizontal amplitudes of the bobs, both measured from "
        "the vertical through the fixed point, and positive to the right."
    )
    bobs, strings = ([each.label for each in values] for values in (m, lengths))
    q.figure(lambda: pendulum_chain(bobs, strings, lengths, angles=[12, 26]))

    q.note("At small angles, each string carries the weight of all that hangs below it.")
    T = q.step("T", [(m[0] + m[1]) * q.g, m[1] * q.g], "N", "tensions in the strings")
    q.note(
        "A string whose ends are $x$ apart sideways pulls them together with a force $Tx/l$. So the strings "
        "act as a chain of two springs."
    )
    k = q.step("k", [a / b for a, b in zip(T, lengths, strict=True)], "N/m", "stiffnesses of the strings")
    omegas, modes = chain_modes(q, m, k, "fixed-free", told=True)
    (_, r_1), (_, r_2) = modes
    for i, r in enumerate((r_1, r_2), 1):
        title = rf"ratio $\theta_2/\theta_1$ of the strings' angles from the vertical in mode {i}"
        name = f"angle_ratio_{i}"
        ratio = q.step(
            name, (r - 1) * lengths[0] / lengths[1], "", title, symbol=f"s_{i}", show=q.wants(name)
        )
        q.ask(ratio, 1, usual=False)

    q.ask(omegas[0], marks=3)
    q.ask(omegas[1], marks=1)
    q.ask(r_1, 1, "From the upper bob's equation of motion, find $r_1 = X_2/X_1$ in the lower mode.")
    q.ask(r_2, 1, "From the lower bob's equation of motion, find $r_2 = X_2/X_1$ in the higher mode.")
    q.mistake(T[0], m[0] * q.g, "The upper string carries both bobs, not just its own.")
    q.mistake(r_2, -r_2, "In the higher mode the bobs move in opposite directions.")
    q.mistake(
        r_1, r_1 - 1, "Measure $X_2$ from the vertical through the fixed point, not from the upper bob."
    )
