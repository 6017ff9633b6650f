"""Work that outlasts a request, with the progress that its job reports."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any

from vibexam.errors import InputError
from vibexam.jobs.progress import watched_by

FAULT = "Something went wrong inside vibexam. The window where the desk was started has the details."


class Task(threading.Thread):
    """It waits for its `turn`, and keeps it to the end."""

    def __init__(self, title: str, work: Callable[[], object], turn: AbstractContextManager) -> None:
        super().__init__(daemon=True)
        self.title, self._work, self._turn = title, work, turn
        self.label, self.done, self.total = "", 0, 0
        self.error = ""

    def run(self) -> None:
        try:
            with self._turn, watched_by(self._counted):
                self._work()
        except (InputError, OSError) as error:
            self.error = str(error)
        except Exception:
            logging.getLogger("vibexam.web").exception("%s failed", self.title)
            self.error = FAULT

    def _counted(self, items: Iterable[Any], label: str, total: int) -> Iterator[Any]:
        self.label, self.done, self.total = label, 0, total
        for item in items:
            yield item
            self.done += 1
