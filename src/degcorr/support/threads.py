"""Share the pieces of one job among threads, within the number that the caller allows."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import cache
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


@cache
def _helpers() -> ThreadPoolExecutor:
    """They are kept, since a new thread can share its parent's core for longer than a whole job takes."""
    return ThreadPoolExecutor(available_cores(), "degcorr-helper")


if hasattr(os, "register_at_fork"):  # A forked child has none of its parent's threads.
    os.register_at_fork(after_in_child=_helpers.cache_clear)


def in_parallel(work: Callable[[Piece], Result], pieces: Sequence[Piece], label: str) -> list[Result]:
    """[work(piece) for piece in pieces]. For a result that the threads cannot change, give each its own stream."""
    results, remaining, stop = {}, iter(range(len(pieces))), threading.Event()

    def run() -> None:
        with Task(label) as task:
            for i in remaining:
                results[i] = work(pieces[i])
                task.advance()

    def run_beside() -> None:
        with cancellable(stop):
            run()

    count = min(_allowed.threads or available_cores(), len(pieces))
    futures = [_helpers().submit(run_beside) for _ in range(count - 1)]
    try:
        run()
        for future in futures:
            if not future.cancel():
                while not wait([future], 0.2).done:  # Returning often lets Ctrl-C through on every platform.
                    Task(label).advance()
                future.result()
    finally:
        stop.set()
    return [results[i] for i in range(len(pieces))]
