"""What the isolation questions share in stating their data."""

from collections.abc import Iterable
from typing import Literal

from vibexam.kit import Quantity, Worksheet, pi, steps, ways


def frequency(q: Worksheet, low: int, high: int, suffix: str = "") -> tuple[Quantity, str]:
    """`f`, so many hertz, and the words that state it. An exam may give `omega`, a speed, instead."""
    f, omega = f"f{suffix}", f"omega{suffix}"
    if not q.sets(omega):
        return q.given(f, "Hz", steps(low, high)), f"{{{f}=}}"
    q.require(not q.sets(f), f"give only one of '{f}' and '{omega}'")
    speed = q.given(omega, "rpm", steps(60 * low, 60 * high, 60))
    return q.step(f, speed / (2 * pi), "Hz", "forcing frequency"), f"{{{omega}}}"


def damping_ratio(q: Worksheet, values: Iterable[float], allow: Literal["positive", "zero"]) -> Quantity:
    """`zeta`, in a question that needs no mass. Where a way has brought in m and k, it takes `c` too."""
    if (m := q.known("m")) and (k := q.known("k")):
        return ways.damping_ratio(q, m[0], k[0], list(values), allow=allow)
    return q.given("zeta", "", list(values), allow=allow)
