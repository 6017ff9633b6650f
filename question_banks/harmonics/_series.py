"""What the questions on Fourier series share."""

from collections.abc import Sequence

from vibexam.kit import Quantity, Worksheet, sqrt

from .._chains import ordinal

SERIES = (
    r"$x = x_m + \sum (a_n\cos n\omega t + b_n\sin n\omega t)$, summed over $n = 1, 2, \ldots$, "
    r"where $\omega = 2\pi/\tau$"
)
MEAN = "mean value"
HALVED = "A harmonic's coefficient is twice the mean of the product, so it needs the factor 2."


def harmonic(
    q: Worksheet, n: int, a: float, b: float, asked: Sequence[str], marks: float = 2
) -> tuple[Quantity, Quantity, Quantity]:
    """The steps `a_n`, `b_n` and `c_n`. Those that are `asked` are usual parts, and only they are shown."""

    def wanted(letter: str) -> bool:
        return q.wants(f"{letter}_{n}", f"{letter}_{n}" in asked)

    which = f"the {ordinal(n)} harmonic"
    a_n = q.step(f"a_{n}", a, "mm", f"cosine coefficient of {which}", show=wanted("a") or wanted("c"))
    b_n = q.step(f"b_{n}", b, "mm", f"sine coefficient of {which}", show=wanted("b") or wanted("c"))
    c_n = q.step(f"c_{n}", sqrt(a_n**2 + b_n**2), "mm", f"amplitude of {which}", show=wanted("c"))
    for letter, step in ("a", a_n), ("b", b_n):
        q.ask(step, marks, f"Find ${step.symbol}$, with its sign.", usual=f"{letter}_{n}" in asked)
    q.ask(c_n, usual=f"c_{n}" in asked)
    return a_n, b_n, c_n
