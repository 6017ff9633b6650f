"""Lists within a message, cut short where they are long."""

from collections.abc import Sequence


def few(ids: Sequence[str]) -> str:
    """The first few, on one line."""
    return ", ".join(ids[:6]) + (f" and {len(ids) - 6:,} more" if ids[6:] else "")


def itemised(items: Sequence[str]) -> str:
    """The first few, a line each."""
    lines = [*items[:8], *([f"and {len(items) - 8:,} more"] if items[8:] else [])]
    return "".join(f"  - {line}\n" for line in lines)
