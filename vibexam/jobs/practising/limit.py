"""A limit on the processor's time, for a template that is given numbers far from any it was written for."""

import itertools
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class OutOfTime(BaseException):
    """Not an `Exception`, so that nothing takes it for a fault of the template's."""


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    """Raise `OutOfTime` in this thread once it has worked so long. A signal could reach only the main one."""
    deadline, lines, before = time.thread_time() + seconds, itertools.count(), sys.gettrace()

    def trace(*_: object) -> Any:
        if next(lines) % 10_000 == 0 and time.thread_time() > deadline:
            raise OutOfTime
        return trace

    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)
