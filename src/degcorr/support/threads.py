"""Share the pieces of one job among threads, within the number that the caller allows."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from degcorr.support.progress import Task, cancellable

Piece = TypeVar("Piece")
Result = TypeVar("Result")


class _Allowance(threading.local):
    threads: int | None = None


_allowed = _Allowance()


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def at_most(threads: int | None) -> Iterator[None]:
    """Limit the work that this thread starts in the block. None leaves the limit, which is at first all cores."""
    before, _allowed.threads = _allowed.threads, threads or _allowed.threads
    try:
        yield
    finally:
        _allowed.threads = before


def in_parallel(work: Callable[[Piece], Result], pieces: Sequence[Piece], label: str) -> list[Result]:
    """[work(piece) for piece in pieces]. For a result that the threads cannot change, give each its own stream."""
    count = min(_allowed.threads or available_cores(), len(pieces))
    if count < 2:
        with Task(label):
            return list(map(work, pieces))
    results, remaining, stop = {}, iter(range(len(pieces))), threading.Event()

    def run() -> None:
        with cancellable(stop), Task(label) as own:
            for i in remaining:
                results[i] = work(pieces[i])
                own.advance()

    with Task(label) as task, ThreadPoolExecutor(count, "degcorr") as executor:
        try:
            futures = [executor.submit(run) for _ in range(count)]
            # Returning often keeps the progress bar alive, and lets Ctrl-C through on every platform.
            while wait(futures, 0.2).not_done:
                task.advance(0)
            for future in futures:
                future.result()
        finally:
            stop.set()
    return [results[i] for i in range(len(pieces))]
