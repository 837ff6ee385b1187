"""What one null model says of one value."""

from degcorr.inference.alternatives import LEVEL, TWO_SIDED
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.normality import is_far_from_normal
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.report.text.effects import against, not_significantly, p_text, sizes_text, z_text
from degcorr.statistics.record import Combination

_NOT_TESTED = {
    Status.AIMED_AT: "is constrained by the null model that keeps {}, and so is not tested there",
    Status.NO_VERDICT: "has no verdict against {}, since the Markov chain did not mix",
    Status.FIXED: "is fixed by {}",
    Status.UNVARIED: "has the observed value in every sample that keeps {}",
    Status.UNDEFINED: "is undefined in the samples that keep {}",
}


def not_tested(status: int, explainer: str) -> str:
    """It follows the subject."""
    return _NOT_TESTED[Status(status)].format(explainer)


def has_usable_z(result: Result, topic: Topic) -> bool:
    return result.comparison.std[topic.rows[0]] > 0 and not is_far_from_normal(result, topic.rows)[0]


def is_as_expected(row: Comparison) -> bool:
    return bool(row.p_familywise > LEVEL and not row.is_familywise_bound)


def _answer(subject: str | None, row: Comparison, explainer: str, alternative: str) -> str:
    if subject is None and alternative == TWO_SIDED:
        return f"Nor does it differ from that expected from {explainer}"
    if is_as_expected(row):
        return f"{subject or 'It'} {not_significantly(alternative, f'the value expected from {explainer}')}"
    if row.is_significant:
        return f"{subject} is {'higher' if row.observed > row.mean else 'lower'} than expected from {explainer}"
    return f"{subject} lies beyond all samples that keep {explainer}, which are too few for significance"


def _evidence(result: Result, topic: Topic, row: Comparison) -> str:
    figures = []
    has_ratio = topic.has_ratio(result)
    # A combination is itself made of ratios, and a null mean of 0 gives none.
    if not isinstance(topic.statistic, Combination) and not (has_ratio and row.mean == 0):
        figures.append(sizes_text(row, has_ratio))
    if has_usable_z(result, topic):
        figures.append(z_text(float(row.z)))
    return ", ".join([*figures, p_text(row)])


def single_verdict(subject: str | None, result: Result, topic: Topic) -> str:
    """A sentence. Without a subject, it says of a value that `is_as_expected` what the one before it said."""
    row = result.comparison[topic.rows[0]]
    explainer = result.words.explainer
    if row.status != Status.TESTED:
        return f"{subject} {not_tested(int(row.status), explainer)}."
    answer = _answer(subject, row, explainer, result.provenance.alternative)
    return f"{answer}: {against(row)} ({_evidence(result, topic, row)})."
