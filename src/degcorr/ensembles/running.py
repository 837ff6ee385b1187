"""Run a job for each index, on threads, a `concurrent.futures` executor or Dask, and yield the results in order."""

import pickle
import secrets
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Any, Protocol, TypeAlias

from degcorr.support.checks import brief, whole_number
from degcorr.support.errors import InputError
from degcorr.support.progress import Task, cancellable
from degcorr.support.threads import at_most, available_cores


class DaskClient(Protocol):
    def nthreads(self) -> object: ...


ExecutorLike: TypeAlias = Executor | DaskClient
Job = Callable[[int], Any]
# submit(indices) gives a future. collect(future, indices) gives the results.
_Backend = tuple[Callable[[Sequence[int]], Any], Callable[[Any, Sequence[int]], list[Any]]]

_MAX_BATCH = 32
# The jobs that this process has been sent, when it is the worker of an executor.
_received: dict[str, Job] = {}


def _is_dask(executor: Any) -> bool:
    return "distributed" in sys.modules and isinstance(executor, sys.modules["distributed"].Client)


def checked_workers(workers: int | None, executor: Any) -> int | None:
    if executor is not None and not (isinstance(executor, Executor) or _is_dask(executor)):
        raise InputError(f"executor must be a Dask client or a concurrent.futures executor, not {brief(executor)}.")
    return None if workers is None else whole_number(workers, "workers", 1)


def _run_batch(job: Job, indices: Sequence[int]) -> list[Any]:
    with at_most(1):  # The other cores have jobs of their own.
        return [job(index) for index in indices]


def _run_received(key: str, packed: bytes | None, indices: Sequence[int]) -> list[Any] | None:
    """None asks for the job to be sent."""
    job = _received.get(key)
    if job is None:
        if packed is None:
            return None
        _received.clear()
        job = _received[key] = pickle.loads(packed)
    return _run_batch(job, indices)


def _pack(job: Job) -> bytes:
    try:
        from cloudpickle import dumps
    except ImportError:
        from pickle import dumps
    try:
        return dumps(job)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The function cannot be sent to other processes ({error}). Define it at the top level of a module."
        ) from error


@contextmanager
def _threads(job: Job, executor: Executor) -> Iterator[_Backend]:
    stop = threading.Event()

    def run(indices: Sequence[int]) -> list[Any]:
        with cancellable(stop):
            return _run_batch(job, indices)

    try:
        yield lambda indices: executor.submit(run, indices), lambda future, indices: future.result()
    finally:
        stop.set()


def _processes(job: Job, executor: Executor, workers: int) -> _Backend:
    """An executor cannot broadcast. So the first batches carry the job, and a worker that lacks it says so."""
    key, packed = secrets.token_hex(8), _pack(job)
    copies = iter([packed] * workers)

    def collect(future: Any, indices: Sequence[int]) -> list[Any]:
        return future.result() or executor.submit(_run_received, key, packed, indices).result() or []

    return lambda indices: executor.submit(_run_received, key, next(copies, None), indices), collect


def _dask(job: Job, client: Any) -> _Backend:
    # As a task, unlike scattered data, the job stays with the scheduler and survives the loss of any worker.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        sent = client.submit(pickle.loads, _pack(job), pure=False)
    return lambda indices: client.submit(_run_batch, sent, indices, pure=False), lambda future, indices: future.result()


def _settles(future: Any) -> bool:
    """Wait a moment. Returning often keeps the progress bar alive, and lets Ctrl-C through on every platform."""
    try:
        future.exception(0.5)
    except TimeoutError:
        return future.done()
    return True


def _in_order(
    backend: _Backend, batches: Iterable[Sequence[int]], window: Callable[[], int], task: Task
) -> Iterator[Any]:
    submit, collect = backend
    pending: deque[tuple[Any, Sequence[int]]] = deque()
    remaining = iter(batches)
    try:
        while True:
            limit = window()
            while len(pending) < limit and (indices := next(remaining, None)):
                pending.append((submit(indices), indices))
            if not pending:
                return
            while not _settles(pending[0][0]):
                task.advance(0)
            results = collect(*pending[0])
            pending.popleft()
            task.advance(len(results))
            yield from results
    finally:
        for future, _ in pending:
            future.cancel()


def run_jobs(
    job: Job, indices: Sequence[int], workers: int | None, executor: Any, small_results: bool
) -> Generator[Any, None, None]:
    """job(i) for each index. Only a few results for each worker are under way at any time."""
    count = min(workers or available_cores(), len(indices))
    with ExitStack() as stack:
        task = stack.enter_context(Task("Sampling", len(indices)))
        if not indices or (executor is None and count == 1):
            for index in indices:
                with at_most(workers):
                    result = job(index)
                yield result
                task.advance()
            return
        if executor is None:
            executor = stack.enter_context(ThreadPoolExecutor(count, "degcorr"))
        size = 1
        if isinstance(executor, ThreadPoolExecutor):
            backend = stack.enter_context(_threads(job, executor))
        else:
            backend = _dask(job, executor) if _is_dask(executor) else _processes(job, executor, count)
            size = min(_MAX_BATCH, len(indices) // (16 * count) + 1) if small_results else 1

        def window() -> int:
            # A cluster can grow while we run.
            busy = max(1, sum(executor.nthreads().values())) if workers is None and _is_dask(executor) else count
            return 4 * busy if small_results else busy + 1

        batches = (indices[first : first + size] for first in range(0, len(indices), size))
        yield from _in_order(backend, batches, window, task)
