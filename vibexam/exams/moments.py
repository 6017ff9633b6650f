"""A deadline, as an instructor writes it."""

from datetime import datetime, time


def moment(text: str) -> datetime | None:
    """`2027-03-01 12:00`, with a zone or without; a date alone lasts to its end. None for anything else."""
    try:
        found = datetime.fromisoformat(text.strip())
    except ValueError:
        return None
    if "-" not in text or not 1970 < found.year < 2200:
        return None
    return found if ":" in text else datetime.combine(found, time.max)
