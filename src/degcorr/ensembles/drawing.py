"""Ensembles of one sampler. Sample i depends on the seed and on i alone."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, Protocol, runtime_checkable

from degcorr.ensembles.fingerprints import fingerprint
from degcorr.ensembles.rechecking import UNCHECKED, Check, recheck
from degcorr.ensembles.running import ExecutorLike, checked_workers, run_jobs
from degcorr.ensembles.storing import Run, append_value, open_run, storage_errors, stored_fact
from degcorr.ensembles.values import decode, encode
from degcorr.formats.writing import WRITERS, write
from degcorr.networks.network import Network
from degcorr.samplers.interface import Sampler
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import whole_number
from degcorr.support.errors import warn
from degcorr.support.progress import Task
from degcorr.support.seeds import Rng, as_seed, child_seed, sample_seeds
from degcorr.support.threads import at_most

# A batch has at most about this many edges and nodes in all, so that it stays in the cache.
_BATCH_SIZE = 1 << 17
# How many samples a function of unknown cost gets before its results are handed on.
_MAX_CALLS = 64


@runtime_checkable
class Stacked(Protocol):
    """A function of a sample that may also take the edges of many, and give a row for each."""

    @property
    def takes_stacks(self) -> bool: ...

    def many(self, edges: Array) -> Array: ...


@dataclass(frozen=True)
class _Job:
    sampler: Sampler
    seed: int
    sweeps: int | None
    function: Callable[[Network], Any] | None

    def finish(self, sample: Network, index: int) -> Any:
        sample.provenance["ensemble"] = {"seed": self.seed, "index": index}
        return sample if self.function is None else self.function(sample)

    def __call__(self, index: int) -> Any:
        return self.finish(self.sampler.draw(sample_seeds(self.seed, index, index + 1)[0], self.sweeps), index)


class _BatchJob:
    """The same results, for a sampler that has a `batch_cost`."""

    def __init__(self, job: _Job, cost: int) -> None:
        self._job, function = job, job.function
        self._stacked = function if isinstance(function, Stacked) and function.takes_stacks else None
        self.largest = max(1, _BATCH_SIZE // cost) if self._stacked else max(1, min(_BATCH_SIZE // cost, _MAX_CALLS))

    def many(self, indices: Sequence[int]) -> Sequence[Any]:
        job, results = self._job, []
        seeds = sample_seeds(job.seed, indices[0], indices[-1] + 1)
        seeds = [seeds[index - indices[0]] for index in indices]
        if self._stacked is not None:
            return list(self._stacked.many(job.sampler.draw_edges(seeds, job.sweeps)))
        with Task("Sampling") as task:
            for sample, index in zip(job.sampler.draw_many(seeds, job.sweeps), indices, strict=True):
                results.append(job.finish(sample, index))
                task.advance()
        return results


class Observed(NamedTuple):
    """The values of a test's input, and a way to compute them again."""

    values: Array
    again: Callable[[], Array]


def changed_model(sampler: Sampler, out: PathLike | None, release: str | None) -> str:
    return (
        f"The samples in {out} were stored by degcorr {release}, and do not keep all that this model now does: "
        f"{sampler.words.kept}. For that, use a new folder."
    )


def stored_sampler(sampler: Sampler, out: PathLike | None) -> Sampler:
    """The one that the run in this folder stands for, if there is such a run."""
    release = stored_fact("degcorr", out)
    earlier = sampler.of_release(release)
    if earlier is not sampler:
        warn(changed_model(sampler, out, release))
    return earlier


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

    def _run(self, seed: int, function: Callable[[Network], Any] | None, indices: Any) -> Any:
        job, cost = self._job(seed, function), self.sampler.batch_cost if len(indices) else None
        work = _BatchJob(job, cost) if cost else job
        return closing(run_jobs(work, indices, self.workers, self.executor, small_results=function is not None))

    def _open(self, out: PathLike, source: str | None, options: dict[str, Any]) -> Any:
        options = {"method": self.sampler.method, "sweeps": self.sweeps, **options}
        sampler = stored_sampler(self.sampler, out)
        return open_run(out, source or fingerprint(*sampler.identity()), options, sampler.description, self.rng)

    def _recheck(
        self, run: Run, function: Callable[[Network], Any], values: list[Any], observed: Observed | None
    ) -> None:
        """Another release may draw other samples, and did not keep the observed values."""

        def compute(index: int) -> Any:
            with self._run(run.seed, function, [index]) as results:
                return decode(encode(next(results)))

        if not run.is_current or (run.folder / UNCHECKED).exists():
            return
        indices = sorted({0, len(values) // 2, len(values) - 1}) if values else []
        checks = [Check(f"sample {index}", values[index], partial(compute, index)) for index in indices]
        with storage_errors(run.folder):
            stored = run.stored_observed() if values else None
        if observed is not None and stored is not None:
            checks.insert(0, Check("your network", stored, observed.again))
        recheck(checks, run.folder)
        if observed is not None and stored is None:
            with storage_errors(run.folder):
                run.store_observed(observed.values)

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
        observed: Observed | None = None,
        is_users: bool = True,
    ) -> tuple[int, list[Any]]:
        """The seed, and function(sample) for each sample. A stored run must have the same `options` and `source`.

        If the function `is_users`, it must also still give the stored values of a few samples, and any `observed` ones.
        """
        if out is None:
            seed = as_seed(self.rng)
            with self._run(seed, function, range(self.count)) as results:
                return seed, list(results)
        with self._open(out, source, options) as run:
            with storage_errors(out):
                values = list(islice(run.stored_values(), self.count))
            if is_users:
                self._recheck(run, function, values, observed)
            if len(values) == self.count:
                return run.seed, values
            run.check_extendable()
            with storage_errors(out):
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
