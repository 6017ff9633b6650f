"""Estimates beside the true values."""

from collections.abc import Mapping

from vibexam.kit import Table, Worksheet


def compare(q: Worksheet, rows: Mapping[str, tuple[float, float]]) -> None:
    """Each row is a frequency's name, with its estimate and its exact value."""

    def row(name: str, estimate: float, exact: float) -> tuple[str, ...]:
        error = round(100 * (float(estimate) / float(exact) - 1), 2)
        difference = f"{error:+.2f}%".replace("-", "−") if error else "under 0.01%"
        return name, q.number(estimate, "rad/s"), q.number(exact, "rad/s"), difference

    def table() -> Table:
        unit = f"÷ {q.unit('rad/s')}" if q.symbolic else "(rad/s)"
        body = tuple(row(name, *values) for name, values in rows.items())
        return Table(("", f"Estimate {unit}", f"Exact {unit}", "Error"), body, row_headings=True)

    q.show(table)
