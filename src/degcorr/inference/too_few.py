"""Say before a run that its samples are too few for any significant result."""

from collections.abc import Iterable

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.comparing import Status
from degcorr.inference.corrections import samples_needed, statistic_of
from degcorr.inference.expectations import expected_status
from degcorr.inference.planning import Plan, measured_kind
from degcorr.support.errors import warn
from degcorr.support.notices import FewSamplesWarning


def _count_free(plan: Plan) -> int:
    """The statistics that the null model is not known to fix."""
    kind = measured_kind(plan.network, plan.settings)
    blocks = (statistic.outline(kind) for statistic in plan.chosen)
    free = (block for block in blocks if expected_status(block, plan.null, plan.settings.project) == Status.TESTED)
    return len(set(map(statistic_of, free)))


def warn_of_too_few(runs: Iterable[tuple[Plan, int]]) -> None:
    """`runs` has each plan with its samples. One warning, with the number that would do for all, covers them."""
    counted = [(_count_free(plan), plan.settings.alternative, samples) for plan, samples in runs]
    short = [
        (n, alternative, samples) for n, alternative, samples in counted if samples < samples_needed(n, alternative)
    ]
    if not short:
        return
    n_statistics, alternative, samples = max(short)
    cause = f"With {samples:,} samples, no result can be significant at {LEVEL}"
    if n_statistics > 1:
        cause += f" if all {n_statistics} statistics vary, since p is corrected for their number"
    warn(f"{cause}. It takes at least samples={samples_needed(n_statistics, alternative)}.", FewSamplesWarning)
