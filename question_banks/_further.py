"""Results beyond those that a question usually asks for."""

from collections.abc import Iterable

from vibexam.kit import Worksheet


def further(q: Worksheet, results: Iterable[tuple[str, float, str, str]]) -> None:
    """Results that are asked and shown only if an exam names them: each a name, value, unit and title."""
    for name, value, unit, title in results:
        q.ask(q.step(name, value, unit, title, show=q.wants(name)), usual=False)
