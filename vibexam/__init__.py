"""Exam problems and fair marking for mechanical vibrations."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from .jobs.export import export
    from .jobs.generate import generate
    from .jobs.grade import grade
    from .jobs.simulate import simulate
    from .jobs.solve import solve

__all__ = ["InputError", "export", "generate", "grade", "simulate", "solve"]


def __getattr__(name: str) -> Any:
    """Each job is imported when first used, since some of their libraries are slow to load."""
    if name in __all__:
        return getattr(import_module(f".jobs.{name}", __name__), name)
    raise AttributeError(f"module 'vibexam' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
