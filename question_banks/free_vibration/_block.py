"""A block on springs, whose mass is given, or is to be found from its frequency."""

from collections.abc import Sequence

from vibexam.kit import Quantity, Worksheet, steps, ways

from ._motion import FREQUENCIES


def is_backwards(q: Worksheet) -> bool:
    """Whether the exam gives the frequency, and so asks for the mass."""
    return not q.symbolic and q.sets(*FREQUENCIES, "delta_st", "omega_n_as")


def block(
    q: Worksheet, text: str, masses: Sequence[float], k_eq: Quantity, without: Sequence[str] = ()
) -> Quantity:
    """The mass, with the question's `text`, which states it as {m=}."""
    if not is_backwards(q):
        q.text(text)
        return ways.mass(q, masses)
    q.require(not q.sets("m", "W"), "give the mass or the frequency, not both; 'spring-mass' takes both")
    omega_n = ways.natural_frequency(q, steps(15, 45), without=["m", "W", *without])
    q.text(text + ("" if omega_n.caption else " Its natural circular frequency is {omega_n=}."), m="$m$")
    m = q.step("m", k_eq / omega_n**2, "kg", "mass of the block")
    m.caption = "$m$"
    q.mistake(m, k_eq / omega_n, "The mass goes inversely as the square of the frequency.")
    return m
