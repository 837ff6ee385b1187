"""Test one network or many against several null models. Every test is planned before any sample is drawn."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import NamedTuple

from degcorr.ensembles.running import run_jobs
from degcorr.inference.cases import Case, StudyResult
from degcorr.inference.ladders import Design, Step, plan_ladder, stored_step
from degcorr.inference.result import Result
from degcorr.inference.soft_degrees import unconfirmed
from degcorr.inference.study_folders import StudyRecord, folder_of, seed_of, store_study, stored_study
from degcorr.inference.testing import failed_checks, run_test
from degcorr.inference.too_few import warn_of_too_few
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network
from degcorr.support.atomic import PathLike
from degcorr.support.errors import DegcorrError, InputError, held_back, warn
from degcorr.support.notices import caution, for_whom
from degcorr.support.progress import Task
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.text import first_few
from degcorr.support.threads import available_cores
from degcorr.support.version import __version__

# So many networks at a time send their samples to an executor, which then has work while one starts or ends.
_NETWORKS_AT_AN_EXECUTOR = 4

_Warnings = dict[Case, list[str]]


class _Job(NamedTuple):
    case: Case
    steps: list[Step]
    seed: int

    @property
    def cost(self) -> int:
        return sum(step.samples * step.plan.network.n_edges for step in self.steps)

    @property
    def gains_from_threads(self) -> bool:
        return any(step.plan.workers != 1 for step in self.steps)

    def on_one_thread(self) -> "_Job":
        plans = [replace(step.plan, settings=replace(step.plan.settings, workers=1)) for step in self.steps]
        return self._replace(steps=[step._replace(plan=plan) for step, plan in zip(self.steps, plans, strict=True)])

    def run(self) -> dict[str, Result]:
        return {step.name: run_test(step.plan, step.samples, self.seed) for step in self.steps}


def _misfits(steps: list[Step]) -> list[str]:
    return list(dict.fromkeys(misfit for step in steps for misfit in step.plan.misfits))


def _cautions_after(results: dict[str, Result]) -> list[str]:
    failed = [verdict for result in results.values() for verdict in failed_checks(result.provenance.sampling)]
    return failed + unconfirmed(list(results.values()))


def study_one(case: Case, network: Network, design: Design, rng: Rng, out: PathLike | None) -> StudyResult:
    """All null models share one seed."""
    stored = stored_step(design, out)
    steps = plan_ladder(network, design, out, None if stored is None else stored.release)
    seed = stored.seed if rng is None and stored is not None else as_seed(rng)
    caution(_misfits(steps))
    warn_of_too_few((step.plan, step.samples) for step in steps)
    results = _Job(case, steps, seed).run()
    caution(_cautions_after(results))
    return StudyResult({case: results}, seed, is_many=False)


@contextmanager
def _naming(case: Case) -> Iterator[None]:
    try:
        yield
    except DegcorrError as error:
        raise type(error)(f"{case}: {error}") from error
    except Exception as error:
        error.add_note(f"This happened in the test of {case}.")
        raise


@contextmanager
def _warnings_by_case(cases: Iterable[Case]) -> Iterator[_Warnings]:
    """They are issued at the end, each once and with the names of its networks."""
    held: _Warnings = {case: [] for case in cases}
    try:
        yield held
    finally:
        for message in for_whom(held):
            warn(message)


def _side_by_side(jobs: list[_Job], design: Design) -> tuple[list[_Job], int]:
    """The jobs that run beside each other, and on how many threads. Any other has all threads for its samples."""
    if design.settings.executor is not None:
        return jobs, _NETWORKS_AT_AN_EXECUTOR
    threads = design.settings.workers or available_cores()
    # A larger job would be left to finish alone.
    largest = sum(job.cost for job in jobs) / (4 * threads)
    return [job.on_one_thread() for job in jobs if job.cost <= largest and job.gains_from_threads], threads


def _run_all(jobs: list[_Job], design: Design, held: _Warnings) -> dict[Case, dict[str, Result]]:
    def run(job: _Job) -> dict[str, Result]:
        with _naming(job.case), held_back(held[job.case]):
            return job.run()

    shared, threads = _side_by_side(jobs, design)
    done = {}
    with Task("Testing networks", sum(job.cost for job in jobs)) as task:
        running = run_jobs(lambda i: run(shared[i]), range(len(shared)), threads, None, True, largest_batch=1)
        with closing(running):
            for job, results in zip(shared, running, strict=True):
                done[job.case] = results
                task.advance(job.cost)
        for job in jobs:
            if job.case not in done:
                done[job.case] = run(job)
                task.advance(job.cost)
    return {job.case: done[job.case] for job in jobs}


def _record(stored: StudyRecord | None, rng: Rng, out: PathLike | None) -> StudyRecord:
    if stored is None:
        return StudyRecord(__version__, as_seed(rng))
    if rng is not None and (seed := as_seed(rng)) != stored.seed:
        raise InputError(
            f"{out} holds a study with seed {stored.seed}, not {seed}. Results are never mixed: use another folder."
        )
    return stored


def _warn_of_mixed_kinds(networks: dict[Case, Network]) -> None:
    names: dict[str, dict[str, None]] = {}
    for case, network in networks.items():
        names.setdefault(kind_of(network).name, {})[case.network] = None
    if len(names) > 1:
        groups = "; ".join(f"{kind}: {first_few(list(of_kind))}" for kind, of_kind in names.items())
        warn(f"These networks are of different kinds, so their null models differ too ({groups}).")


def study_many(networks: dict[Case, Network], design: Design, rng: Rng, out: PathLike | None) -> StudyResult:
    """Each case has a seed and a subfolder of its own."""
    stored = stored_study(out)
    record = _record(stored, rng, out)
    _warn_of_mixed_kinds(networks)
    jobs = []
    with _warnings_by_case(networks) as held:
        for case, network in networks.items():
            with _naming(case), held_back(held[case]):
                steps = plan_ladder(network, design, None if out is None else folder_of(case, out), record.release)
            jobs.append(_Job(case, steps, seed_of(network, record.seed)))
    caution(for_whom({job.case: _misfits(job.steps) for job in jobs}))
    warn_of_too_few((step.plan, step.samples) for job in jobs for step in job.steps)
    if out is not None and stored is None:
        store_study(record, out)
    with _warnings_by_case(networks) as held:
        cases = _run_all(jobs, design, held)
    caution(for_whom({case: _cautions_after(results) for case, results in cases.items()}))
    return StudyResult(cases, record.seed, is_many=True)
