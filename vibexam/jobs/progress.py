"""How a job tells of its progress, without knowing who is watching."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")
Watcher = Callable[[Iterable[Any], str, int], Iterable[Any]]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def track(items: Iterable[T], label: str, total: int) -> Iterable[T]:
    """The same items. On the command line, a bar advances as they are taken."""
    watcher = _watcher.get()
    return watcher(items, label, total) if watcher else items


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Within this, jobs report their progress to the watcher."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
