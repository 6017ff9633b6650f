"""What an exam has fixed, where that decides which form of a question is set."""

from vibexam.kit import Worksheet

FREQUENCIES = "omega_n", "f_n", "T_n"


def is_set(q: Worksheet, *names: str) -> bool:
    """Whether the exam pins any of these, or gives it a range."""
    return any(q.filled.request.sets(name) for name in names)
