"""Exam problems and fair marking for mechanical vibrations."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from .jobs.authoring.solve import solve
    from .jobs.grading.grade import grade
    from .jobs.grading.simulate import simulate
    from .jobs.sending.send import send
    from .jobs.setting.export import export
    from .jobs.setting.generate import generate

_ROOMS = {
    "export": "setting",
    "generate": "setting",
    "grade": "grading",
    "send": "sending",
    "simulate": "grading",
    "solve": "authoring",
}
__all__ = ["InputError", "export", "generate", "grade", "send", "simulate", "solve"]


def __getattr__(name: str) -> Any:
    """Each job is imported when first used, since some of their libraries are slow to load."""
    if name in _ROOMS:
        return getattr(import_module(f".jobs.{_ROOMS[name]}.{name}", __name__), name)
    raise AttributeError(f"module 'vibexam' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
