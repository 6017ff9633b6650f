"""Sharing work among processes.

A worker is a fresh Python that reads batches from a pipe. Unlike one of `multiprocessing`, it never imports
the user's script, which so needs no `__main__` guard; and it ends when the pipe closes, as on a kill.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import islice
from queue import SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from vibexam.errors import InputError

T = TypeVar("T")
R = TypeVar("R")
MOST_JOBS = 64
_START = "import sys; sys.path[:] = sys.argv[1:]; from vibexam.jobs.workers import _serve; _serve()"


def worker_count(jobs: int | None, items: int, least: int = 25) -> int:
    """What `--jobs` asks for; by default a process a core, while each has the `least` items that repay it."""
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"--jobs is {jobs}. Give a number from 1 to {MOST_JOBS}.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(jobs, items) if jobs else min(cores, items // least, MOST_JOBS))


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For a long job. At its usual pace, the search for reference cycles would take a tenth of the time."""
    usual = gc.get_threshold()
    gc.set_threshold(30_000, 20, 20)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def mapped(
    function: Callable[[T], R], items: Iterable[T], workers: int, batch: int = 4
) -> Generator[R, None, None]:
    """`map(function, items)`, in order, with only a few batches in memory at a time.

    With several workers, the function must pickle (a module's own, a `partial` of one, or an object to call),
    as must items and results. It is sent once to each. It should write no file: return the bytes instead.
    """
    if workers <= 1:
        yield from map(function, items)
        return
    rest = iter(items)
    crew: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    waiting: deque[Future[list[R]]] = deque()

    def run(some: list[T]) -> list[R]:
        worker = idle.get()
        try:
            return worker.run(some)
        finally:
            idle.put(worker)

    with ThreadPoolExecutor(workers) as threads:
        try:
            for _ in range(workers):
                crew.append(_Worker(function))
                idle.put(crew[-1])
            while some := list(islice(rest, batch)):
                waiting.append(threads.submit(run, some))
                if len(waiting) > 3 * workers:
                    yield from waiting.popleft().result()
            while waiting:
                yield from waiting.popleft().result()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
            for worker in crew:
                worker.stop()


class _Worker:
    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._unsent = pickle.dumps(function)
        one_thread = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
        self._process: Any = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | one_thread,
        )

    def run(self, items: list[Any]) -> list[Any]:
        message, self._unsent = self._unsent + pickle.dumps(items), b""
        try:
            self._process.stdin.write(message)
            self._process.stdin.flush()
            reply = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise InputError(
                "A worker process stopped, perhaps for want of memory. Run this again with --jobs 1."
            ) from None
        if isinstance(reply, Exception):
            raise reply
        return reply

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe.close()


@seldom_collecting()
def _serve() -> None:
    """A worker's whole life."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what a template prints must not get among the replies
    inbox: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                inbox.put(pickle.load(requests))
        except EOFError:
            pass
        except Exception:
            traceback.print_exc()
        os._exit(0)

    Thread(target=listen, daemon=True).start()
    function = inbox.get()
    while True:
        try:
            reply = pickle.dumps([function(item) for item in inbox.get()])
        except InputError as error:
            reply = pickle.dumps(error)
        except Exception:
            reply = pickle.dumps(RuntimeError(f"In a worker:\n{traceback.format_exc()}"))
        try:
            replies.write(reply)
            replies.flush()
        except OSError:
            os._exit(0)
