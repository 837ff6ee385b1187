"""Plan and run the test of one statistic at many nodes, pairs or sets."""

from dataclasses import replace

import numpy as np

from degcorr.ensembles.run_records import stored_release
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.corrections import Corrected, q_values, within_statistic
from degcorr.inference.expectations import expected_status, fixing_constraints
from degcorr.inference.local_result import LocalResult
from degcorr.inference.planning import Plan, Settings, plan_test
from degcorr.inference.result import Result
from degcorr.inference.scores import NullScores, Scores, score_rows
from degcorr.inference.soft_degrees import on_soft_findings
from degcorr.inference.testing import compare_with_samples, failed_checks
from degcorr.inference.too_few import warn_of_too_few
from degcorr.measures import pair_counts
from degcorr.measures.components import component_sizes
from degcorr.networks.constraints import TWO_SIDES
from degcorr.networks.kinds import Changes, kind_of
from degcorr.networks.network import Network
from degcorr.null_models.choice import Null, options_of
from degcorr.null_models.choosing import changes as changes_between
from degcorr.null_models.degrees import DEGREES_MODEL
from degcorr.null_models.own import OwnModel
from degcorr.null_models.record import Request
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import Chosen
from degcorr.statistics.selections import Correction, PairSelection, Selection, SetSelection
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief
from degcorr.support.errors import InputError
from degcorr.support.notices import caution
from degcorr.support.seeds import Rng
from degcorr.support.text import listed


def _check_varies(plan: Plan) -> None:
    block = plan.chosen[0].outline(plan.null.kind)
    if TWO_SIDES in fixing_constraints(block, plan.null):
        raise InputError(f"A bipartite network has no triangles, so {brief(block.name)} is 0. Test another statistic.")
    if expected_status(block, plan.null, None) == Status.TESTED:
        return
    looser = plan.null.with_only()
    if expected_status(block, looser, None) != Status.TESTED:
        looser = replace(looser, model=DEGREES_MODEL)
    way_out = listed(changes_between(plan.null, looser))
    raise InputError(f"This null model keeps or constrains {brief(block.name)}. To test that, {way_out}.")


def _check_same_nodes(plan: Plan) -> None:
    """Only its degree tells that a node of a user's model stands for the same node of the network."""
    sample = plan.sampler.draw(0, plan.settings.sweeps)
    kind = plan.null.kind
    own, drawn = ([one.degrees, *kind.degrees_by_end(one)] for one in (plan.network, sample))
    if not all(map(np.array_equal, own, drawn)):
        raise InputError(
            "A test of nodes, pairs or sets needs samples in which each node stands for one of the network's. This "
            "model gives its nodes other degrees. Make it from the network's own, in their order."
        )


def plan_rewiring(
    network: Network,
    chosen: Chosen,
    preserve: str | OwnModel,
    settings: Settings,
    out: PathLike | None,
    changes: Changes,
) -> Plan:
    plan = plan_test(network, [chosen], preserve, settings, out, changes, needs_kind=True)
    _check_varies(plan)
    if plan.own is not None:
        _check_same_nodes(plan)
    return plan


def check_connected(network: Network, chosen: BuiltIn) -> None:
    sizes = component_sizes(network)
    if chosen.statistic.needs_connected_samples and (count := np.count_nonzero(sizes)) > 1:
        raise InputError(
            f"The statistic {chosen.name} needs a path between any two nodes, but the network has {count:,} "
            f"components. Give largest_component=True, for {sizes.max():,} of its {network.n_nodes:,} nodes."
        )


def plan_drawing(
    network: Network, chosen: BuiltIn, bin_size: int | None, settings: Settings, out: PathLike | None
) -> Plan:
    """For sets that are drawn anew. The network stays, so no reading of it can make the null model unfit."""
    if options := options_of(
        settings.attribute, settings.connected, settings.mutual, strengths=bool(settings.strengths)
    ):
        raise InputError(
            f"Drawing sets anew leaves the network as it is, so {options[0].asked} has no place here. To rewire, use "
            'preserve="degrees".'
        )
    assert isinstance(chosen.selection, SetSelection)
    kind = kind_of(network)
    request = Request(network, kind, (), None, {}, chosen.selection.to_draw, chosen.selection.draw, bin_size)
    sampler = RANDOM_SETS.make(request)
    sampler.checked_sweeps(settings.sweeps)
    if settings.check_mixing:
        raise sampler.refuse_mixing("check_mixing=True")
    null = Null(RANDOM_SETS, kind)
    return Plan(network, [chosen], null, settings, out, stored_release(out), sampler, sampler, None, [])


def _summarised_scores(network: Network, result: Result, selection: PairSelection, rows: Comparison) -> Scores:
    expected = pair_counts.expectation(network, selection.side, selection.by_degree)
    observed = np.where(rows.has(Status.TESTED), expected.scores(selection.pairs, rows.observed), 0.0)
    summaries = np.array(result.values[0][:, len(selection.pairs) :])
    counts = summaries[:, 2:].sum(axis=0).reshape(2, -1)
    return Scores(observed, NullScores(summaries[:, 0], summaries[:, 1], counts, pair_counts.BINS_PER_UNIT))


def _scores(network: Network, result: Result, selection: Selection, rows: Comparison) -> Scores:
    """Those of the shown `rows`, beside those of all that the correction allows for."""
    if isinstance(selection, PairSelection) and selection.correction is Correction.SUMMARISED:
        return _summarised_scores(network, result, selection, rows)
    steps = result.blocks[0].steps_under(result.provenance.keeps_degrees)
    scores = score_rows(result.comparison, result.values[0], steps, are_counted=True)
    return scores._replace(observed=scores.observed[selection.shown])


def run_local(plan: Plan, selection: Selection, samples: int, rng: Rng, lost_directions: bool = False) -> LocalResult:
    """`lost_directions` says that the plan's network is the undirected form of the user's."""
    caution(plan.misfits)
    warn_of_too_few([(plan, samples)])
    result = compare_with_samples(plan, samples, rng)
    caution(failed_checks(result.provenance.sampling))

    alternative = plan.settings.alternative
    rows = result.comparison[selection.shown]
    scores = _scores(plan.network, result, selection, rows)
    if result.comparison.has(Status.TESTED).sum() > 1:
        corrected = within_statistic(rows, scores, alternative)
        q = q_values(rows, scores, alternative)
    else:
        corrected = Corrected(rows.p, rows.is_bound)
        q = rows.p
    rows = replace(rows, p_familywise=corrected.p, is_familywise_bound=corrected.is_bound)
    cautions = on_soft_findings(plan.null, rows)
    caution(cautions)
    result = replace(result, provenance=replace(result.provenance, caveats=result.provenance.caveats + cautions))
    ignores_directions = lost_directions or result.blocks[0].ignores_directions
    return LocalResult(result, selection, rows, q, scores.observed, ignores_directions)
