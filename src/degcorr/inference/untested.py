"""What to say of a test in which nothing could vary."""

from degcorr.inference.comparing import Status
from degcorr.inference.expectations import expected_status, fixing_constraints
from degcorr.inference.result import Result
from degcorr.inference.soft_degrees import is_soft, unconfirmed
from degcorr.networks.constraints import TWO_SIDES, WEIGHT_LIST
from degcorr.null_models.choice import Null
from degcorr.null_models.choosing import changes, offered
from degcorr.statistics.blocks import Block
from degcorr.support.text import listed


def _tests_nothing(result: Result) -> bool:
    rows = result.comparison
    return len(rows.status) > 0 and bool(rows.has(Status.FIXED, Status.UNVARIED, Status.AIMED_AT).all())


def _needs_connected_samples(block: Block) -> bool:
    return block.statistic is not None and block.statistic.needs_connected_samples


def _weaker_nulls(result: Result) -> list[Null]:
    """The nearest first: those with the same options, and then those without."""
    null = result.provenance.null
    candidates = offered(null.kind, null.options)[::-1]
    if not any(map(_needs_connected_samples, result.blocks)):
        candidates += [null.with_only(), *offered(null.kind, null.with_only().options)[::-1]]
    return [other for other in candidates if other.is_weaker_than(null) and not is_soft(other)]


def _way_out(result: Result) -> str:
    null = result.provenance.null
    project = result.provenance.project
    if project is None and all(TWO_SIDES in fixing_constraints(block, null) for block in result.blocks):
        return 'A bipartite network has no triangles: test four_cycles, or give project="rows".'
    is_by_list = all(WEIGHT_LIST in fixing_constraints(block, null) for block in result.blocks)
    if project is None and is_by_list and null.kind.has_sides:
        return 'For a table of counts, preserve="totals" lets the weights vary.'
    for weaker in _weaker_nulls(result):
        if any(expected_status(block, weaker, project) == Status.TESTED for block in result.blocks):
            return f"To test them, {listed(changes(null, weaker))}, which keeps less."
    return "No null model that keeps less would help, so choose other statistics."


def nothing_tested(results: list[Result]) -> list[str]:
    """A sentence if no null model let any statistic vary, with the way out. `results` has the weakest first."""
    if not all(map(_tests_nothing, results)):
        return []
    cause = "the null model fixes every statistic."
    unvaried = [result.provenance.samples for result in results if result.comparison.has(Status.UNVARIED).any()]
    if unvaried:
        cause = f"no statistic varied freely in these {min(unvaried):,} samples. More may differ."
    return [f"Nothing was tested: {cause} {_way_out(results[0])}"]


def leading_caveats(results: list[Result]) -> list[str]:
    """Signs that the null model does not fit the data, or tests nothing."""
    found = [caveat for result in results for caveat in result.provenance.caveats]
    return list(dict.fromkeys(found + unconfirmed(results) + nothing_tested(results)))
