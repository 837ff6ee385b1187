"""Carry out the plan of a test."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from degcorr.ensembles.drawing import Ensemble, changed_model
from degcorr.inference.comparing import Comparison, Status, compare
from degcorr.inference.corrections import with_familywise
from degcorr.inference.inputs import Input
from degcorr.inference.planning import Plan
from degcorr.inference.result import Miss, Provenance, Result, Sampling
from degcorr.inference.runs import Runs
from degcorr.inference.tallies import Tally, joined, tally_values
from degcorr.statistics.blocks import Block, row_slices
from degcorr.statistics.record import NO_KEYS, Combination
from degcorr.support.arrays import Array
from degcorr.support.checks import counted, whole_number
from degcorr.support.seeds import Rng
from degcorr.support.version import __version__, is_before

# Chains that keep strengths run this long by default, at most.
_LEAST_SWEEPS_ADVISED = 1000


class _Measured(NamedTuple):
    """A block with all that is known of it. A combination has `details`, and the samples' `ingredients`."""

    block: Block
    expected: Status
    observed: Array
    values: Array
    tally: Tally | None
    details: dict[str, float] | None = None
    ingredients: Array | None = None


def _combined(measured: _Measured) -> _Measured:
    """The ingredients of a combination become its one value."""
    statistic = measured.block.statistic
    if not isinstance(statistic, Combination):
        return measured
    observed, null, details = statistic.combine(measured.observed, measured.values)
    block = replace(measured.block, keys=NO_KEYS)
    return _Measured(block, measured.expected, np.array([observed]), null[:, None], None, details, measured.values)


def _measured(runs: Runs) -> list[_Measured]:
    observed = [runs.observed[rows] for rows in row_slices(runs.blocks)]
    fields = zip(runs.blocks, runs.expected, observed, runs.main.values, runs.main.tallies, strict=True)
    return [_combined(_Measured(*one)) for one in fields]


def _tally(measured: list[_Measured]) -> Tally:
    """Neighbouring blocks without running totals are tallied at once, since a census has many of a single row."""
    tallies = []
    for key, group in groupby(measured, lambda one: one.tally or one.expected == Status.FIXED):
        if isinstance(key, Tally):
            tallies.append(key)
        else:
            observed, values = zip(*((one.observed, one.values) for one in group), strict=True)
            tallies.append(tally_values(np.concatenate(observed), np.hstack(values), is_fixed=key))
    return joined(tallies)


def _comparison(measured: list[_Measured], samples: int, withheld: list[str], alternative: str) -> Comparison:
    sizes = [len(one.block) for one in measured]
    return compare(
        observed=np.concatenate([one.observed for one in measured]),
        tally=_tally(measured),
        samples=samples,
        expected=np.repeat([one.expected for one in measured], sizes),
        is_withheld=np.repeat([one.block.name in withheld for one in measured], sizes),
        alternative=alternative,
    )


def _sampling(plan: Plan, runs: Runs, sweeps: int | None) -> Sampling:
    """This runs the checks of the chain."""
    sampler = plan.sampler
    second_start = runs.check_starts()
    is_frozen = second_start is not None and second_start.frozen is not None
    words = sampler.words if plan.own is None else plan.own.words(sampler.words)
    miss = None
    if sampler.steering is not None and runs.main.errors is not None:
        errors = runs.main.errors
        are_mixed = runs.main.mixed is not None and not is_frozen
        n_beyond = int((errors > sampler.steering.tolerance).sum())
        miss = Miss(sampler.steering.subject, float(errors.mean()), float(errors.max()), are_mixed, n_beyond)
        words = words if are_mixed else sampler.steering.unmixed_words
    # Frozen chains go back to their start however long they are, so they would pass.
    checks_mixing = plan.settings.check_mixing and not is_frozen
    return Sampling(
        words=words.on(sampler.nodes),
        model=sampler.description,
        is_own_model=plan.own is not None,
        is_chain=sampler.is_chain,
        starts_at_input=sampler.starts_at_input,
        sweeps=sweeps,
        history=runs.history,
        miss=miss,
        mixing_check=runs.check_mixing() if checks_mixing else None,
        second_start=second_start,
    )


def _caveats_of_release(plan: Plan) -> list[str]:
    """What a reader must know about samples that an earlier release stored. docs/upgrading.md has the details."""
    caveats = []
    stored_by = f"This run was stored by degcorr {plan.release}"
    if plan.sampler is not plan.current_sampler:
        caveats.append(changed_model(plan.current_sampler, plan.out, plan.release))
    if fault := plan.sampler.fault_in(plan.release, plan.network):
        caveats.append(f"{stored_by}, {fault}. Run the test again in a new folder.")
    if plan.has_functions and is_before(plan.release, "0.3.0"):
        caveats.append(
            f"{stored_by}, so it cannot be checked that your functions still give the stored values. If any data "
            "that they read have changed since, use a new folder."
        )
    return caveats


def missed_strengths(sampling: Sampling) -> list[str]:
    tolerance = sampling.model.get("strengths")
    miss = sampling.miss
    if not isinstance(tolerance, float) or miss is None or not miss.n_beyond:
        return []
    longer = max(5 * (sampling.history.sweeps if sampling.history else 0), _LEAST_SWEEPS_ADVISED)
    return [
        f"{counted(miss.n_beyond, 'sample')} missed the tolerance of {100 * tolerance:g}% for the strengths. The worst "
        f"node is off by {miss.greatest:.1%}. Longer chains may meet it, as with sweeps={longer}. Or allow more with "
        "tolerance=."
    ]


def _caveats_of_steering(plan: Plan, sampling: Sampling) -> list[str]:
    caveats = []
    preserve = plan.null.model.name
    steering = plan.sampler.steering
    miss = sampling.miss
    if plan.null.keeps_strengths:
        caveats += missed_strengths(sampling)
    elif steering is not None and miss is not None and miss.mean > steering.tolerance:
        caveats.append(
            f'The samples of preserve="{preserve}" differ in their {miss.subject} by {miss.mean:.1%} on average, '
            "which alone can make a statistic differ from them. More sweeps may come closer."
        )
    if sampling.second_start is not None and sampling.second_start.no_verdict:
        caveats.append(sampling.second_start.caveat(preserve))
    return caveats


def failed_mixing(sampling: Sampling) -> list[str]:
    check = sampling.mixing_check
    return [check.verdict()] if check is not None and check.moved else []


def failed_checks(sampling: Sampling) -> list[str]:
    """What the caller must warn of after the run."""
    return missed_strengths(sampling) + failed_mixing(sampling)


def run_test(plan: Plan, samples: int, rng: Rng) -> Result:
    """It may run on any thread, so it is for the caller to warn of the plan's misfits and of `failed_checks`."""
    return with_familywise(compare_with_samples(plan, samples, rng))


def compare_with_samples(plan: Plan, samples: int, rng: Rng) -> Result:
    """Each row by itself, with no familywise p yet."""
    settings = plan.settings
    samples = whole_number(samples, "samples", 2)
    ensemble = Ensemble(plan.sampler, samples, rng, settings.sweeps, plan.workers, settings.executor, for_test=True)
    network = Input.of(plan.network)
    caveats = plan.misfits + _caveats_of_release(plan)

    runs = Runs(plan, ensemble, network.fingerprint)
    sampling = _sampling(plan, runs, ensemble.sweeps)
    caveats += _caveats_of_steering(plan, sampling)
    caveats += failed_mixing(sampling)

    measured = _measured(runs)
    withheld = [] if sampling.second_start is None else sampling.second_start.no_verdict
    provenance = Provenance(
        release=plan.release or __version__,
        network=network,
        null=plan.null,
        project=settings.project,
        samples=samples,
        seed=runs.seed,
        sampling=sampling,
        caveats=caveats,
        alternative=settings.alternative,
    )
    return Result(
        blocks=[one.block for one in measured],
        comparison=_comparison(measured, samples, withheld, settings.alternative),
        values=[one.values for one in measured],
        details={one.block.built_in_name: one.details for one in measured if one.details is not None},
        provenance=provenance,
        ingredients={one.block.built_in_name: one.ingredients for one in measured if one.ingredients is not None},
        incidences=runs.incidences(),
        partitions=runs.partitions(),
    )
