"""Ensembles of one sampler. Sample i depends on the seed and on i alone."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

from degcorr.ensembles.fingerprints import fingerprint
from degcorr.ensembles.running import ExecutorLike, checked_workers, run_jobs
from degcorr.ensembles.storing import append_value, open_run, storage_errors
from degcorr.formats.writing import WRITERS, write
from degcorr.networks.network import Network
from degcorr.samplers.interface import Sampler
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import whole_number
from degcorr.support.seeds import Rng, as_seed, child_seed, sample_seeds
from degcorr.support.threads import at_most, available_cores

# A batch has about this many edges and nodes in all: enough to outweigh its time in Python, few enough for the cache.
_BATCH_SIZE = 1 << 17
_MIN_BATCHES_PER_WORKER = 4


@runtime_checkable
class Batched(Protocol):
    """A function of a sample that can also take the edges of many, and give a row for each."""

    @property
    def batch_cost(self) -> int | None:
        """The edges and nodes of one sample, or None if each must be passed alone after all."""

    def many(self, edges: Array) -> Array: ...


@dataclass(frozen=True)
class _BatchJob:
    """Takes the `size` samples from an index on, but none from `stop` on."""

    sampler: Sampler
    seed: int
    sweeps: int | None
    function: Batched
    size: int
    stop: int

    def __call__(self, first: int) -> Array:
        seeds = sample_seeds(self.seed, first, min(first + self.size, self.stop))
        return self.function.many(self.sampler.draw_edges(seeds, self.sweeps))


@dataclass(frozen=True)
class _Job:
    sampler: Sampler
    seed: int
    sweeps: int | None
    function: Callable[[Network], Any] | None

    def __call__(self, index: int) -> Any:
        sample = self.sampler.draw(sample_seeds(self.seed, index, index + 1)[0], self.sweeps)
        sample.provenance["ensemble"] = {"seed": self.seed, "index": index}
        return sample if self.function is None else self.function(sample)


class Ensemble:
    """`count` samples of any sampler, and where to compute them. `for_test` if they are compared with the input."""

    def __init__(
        self,
        sampler: Sampler,
        count: int,
        rng: Rng,
        sweeps: int | None,
        workers: int | None,
        executor: ExecutorLike | None,
        for_test: bool = False,
    ) -> None:
        self.sampler, self.count, self.rng = sampler, whole_number(count, "count"), rng
        self.sweeps = sampler.checked_sweeps(sweeps)
        self.workers, self.executor = checked_workers(workers, executor), executor
        self.for_test = for_test

    def _job(self, seed: int, function: Callable[[Network], Any] | None) -> _Job:
        sampler = self.sampler.for_test(child_seed(seed, 0, 0), self.sweeps) if self.for_test else self.sampler
        return _Job(sampler, seed, self.sweeps, function)

    def first(self, seed: int) -> Network:
        """Sample 0, drawn here."""
        with at_most(self.workers):
            return self._job(seed, None)(0)

    def _in_batches(self, seed: int, function: Batched, cost: int, indices: range) -> Generator[Any, None, None]:
        shares = _MIN_BATCHES_PER_WORKER * (self.workers or available_cores())
        size = max(1, min(_BATCH_SIZE // cost, len(indices) // shares))
        job = _BatchJob(self.sampler, seed, self.sweeps, function, size, indices.stop)
        with closing(run_jobs(job, indices[::size], self.workers, self.executor, small_results=True)) as batches:
            for rows in batches:
                yield from rows

    def _run(self, seed: int, function: Callable[[Network], Any] | None, indices: Any) -> Any:
        if isinstance(function, Batched) and function.batch_cost and self.sampler.batches:
            return closing(self._in_batches(seed, function, function.batch_cost, indices))
        job = self._job(seed, function)
        return closing(run_jobs(job, indices, self.workers, self.executor, small_results=function is not None))

    def _open(self, out: PathLike, source: str | None, options: dict[str, Any]) -> Any:
        options = {"method": self.sampler.method, "sweeps": self.sweeps, **options}
        source = source or fingerprint(*self.sampler.identity())
        return open_run(out, source, options, self.sampler.description, self.rng)

    def networks(self, seed: int) -> Iterator[Network]:
        with self._run(seed, None, range(self.count)) as samples:
            yield from samples

    def files(self, out: PathLike, format: str) -> Iterator[tuple[int, Path, Network | None]]:
        """The seed of the run and each sample's file, with the network if it was not there before."""
        with self._open(out, None, {"result": "networks", "format": format}) as run:
            paths = [run.sample_path(index, WRITERS[format][0]) for index in range(self.count)]
            missing = {index: None for index, path in enumerate(paths) if not path.exists()}
            if missing:
                run.check_extendable()
            with self._run(run.seed, None, list(missing)) as samples:
                for index, path in enumerate(paths):
                    sample = next(samples) if index in missing else None
                    if sample is not None:
                        write(sample, path, format)
                    yield run.seed, path, sample

    def values(
        self,
        function: Callable[[Network], Any],
        out: PathLike | None,
        options: dict[str, Any],
        source: str | None = None,
    ) -> tuple[int, list[Any]]:
        """The seed, and function(sample) for each sample. A stored run must have the same `options` and `source`."""
        if out is None:
            seed = as_seed(self.rng)
            with self._run(seed, function, range(self.count)) as results:
                return seed, list(results)
        with self._open(out, source, options) as run:
            with storage_errors(out):
                values = list(islice(run.stored_values(), self.count))
                if len(values) == self.count:
                    return run.seed, values
                run.check_extendable()
                stream = run.open_results()
            try:
                with self._run(run.seed, function, range(len(values), self.count)) as results:
                    for value in results:
                        with storage_errors(out):
                            values.append(append_value(stream, len(values), value))
            finally:
                with suppress(OSError):  # Every write was flushed, and a failed one already reported.
                    stream.close()
            return run.seed, values
