"""The results of a test, as sentences for a paper. Each finding names its subject and leads with the answer."""

import math

from degcorr.inference.comparing import Status
from degcorr.inference.expectations import fixing_constraints
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic, topics
from degcorr.report.text.communities import on_communities
from degcorr.report.text.effects import signed
from degcorr.report.text.many_values import on_tied_counts, verdict_on_many
from degcorr.report.text.steps import on_strengths, step_sentences
from degcorr.report.text.verdicts import has_usable_z, is_as_expected, single_verdict
from degcorr.statistics.record import Combination, Domain
from degcorr.support.text import capitalized, number


def _is_given(result: Result, topic: Topic) -> bool:
    return bool(result.comparison[topic.rows].has(Status.FIXED, Status.AIMED_AT).all())


def _worth_telling(results: list[Result], topic: Topic) -> list[Result]:
    """What one null model fixes, those after it fix too."""
    are_given = [_is_given(result, topic) for result in results]
    return [result for i, result in enumerate(results) if not (i and are_given[i - 1] and are_given[i])]


def _plain_reason(results: list[Result], topic: Topic) -> str | None:
    """Why it is fixed, if that needs no null model to explain."""
    if not all(_is_given(result, topic) for result in results):
        return None
    constraints = fixing_constraints(topic.blocks[0], results[0].provenance.null)
    return next((constraint.consequence for constraint in constraints if constraint.consequence), None)


def _remarks(topic: Topic) -> list[str]:
    block = topic.blocks[0]
    remarks = []
    if topic.statistic is not None and block.ignores_directions:
        directed_form = None if topic.is_single else topic.statistic.directed_form
        remarks.append("Directions were ignored" + (f"; {directed_form} keeps them." if directed_form else "."))
    if block.ignores_weights:
        remarks.append("The statistic ignores the weights.")
    if block.sampled_from is not None:
        remarks.append(f"Distances were estimated from {block.sampled_from:,} source nodes.")
    return remarks


def _subjects(topic: Topic, results: list[Result]) -> list[str]:
    """That of a census does not occur in the sentences on its differences, so it is never "It"."""
    first = capitalized(topic.subject)
    is_repeated = topic.is_census or topic.domain == Domain.DEGREE_PAIRS
    return [first] + [first if is_repeated else "It"] * (len(results) - 1)


def _on_combination(results: list[Result], topic: Topic, statistic: Combination) -> list[str]:
    """Its observed value depends on the null model."""
    sentences = []
    for result in results:
        value = float(result.comparison.observed[topic.rows[0]])
        if math.isfinite(value):
            sentences.append(single_verdict(capitalized(topic.subject), result, topic))
        sentences.append(statistic.describe(value, result.details[statistic.name], result.words.explainer))
    return [*sentences, statistic.reading]


def _on_normality(results: list[Result], topic: Topic) -> list[str]:
    tested = [result for result in results if result.comparison[topic.rows].has(Status.TESTED).all()]
    without_z = [result for result in tested if not has_usable_z(result, topic)]
    if not without_z:
        return []
    if len(without_z) < len(tested):
        return ["Where no z is given, the null distribution is far from normal."]
    return ["No z is given, since the null distribution is far from normal."]


def _on_single_value(results: list[Result], topic: Topic) -> list[str]:
    if isinstance(topic.statistic, Combination):
        return _on_combination(results, topic, topic.statistic)
    rows = [result.comparison[topic.rows[0]] for result in results]
    observed = float(rows[0].observed)
    subjects = _subjects(topic, results)
    if not math.isfinite(observed):
        return [f"{subjects[0]} is undefined for this network."]
    if all(row.status == Status.UNVARIED for row in rows):
        return [f"{subjects[0]} is {signed(number(observed))}, as in every sample."]
    if rows[0].status != Status.TESTED:
        subjects[0] += f", {signed(number(observed))},"
    verdicts = []
    for i, result in enumerate(results):
        is_again = i > 0 and is_as_expected(rows[i - 1]) and is_as_expected(rows[i])
        verdicts.append(single_verdict(None if is_again else subjects[i], result, topic))
    return [
        *verdicts,
        *step_sentences(results, int(topic.rows[0])),
        *_on_normality(results, topic),
        *on_communities(results, topic),
    ]


def finding(results: list[Result], topic: Topic) -> str:
    """A few sentences. `results` has the weaker null model first."""
    if not len(topic.rows):
        return f"{capitalized(topic.subject)} has no value in this network."
    if reason := _plain_reason(results, topic):
        return f"{capitalized(topic.subject)} {reason}."
    results = _worth_telling(results, topic)
    if topic.is_single:
        sentences = _on_single_value(results, topic)
    else:
        pairs = zip(_subjects(topic, results), results, strict=True)
        sentences = [verdict_on_many(subject, result, topic) for subject, result in pairs]
        sentences += on_tied_counts(results, topic) if topic.is_census else []
        sentences += on_strengths(results, topic)
    return " ".join(sentences + _remarks(topic))


def findings(results: list[Result]) -> list[str]:
    return [finding(results, topic) for topic in topics(results[0])]
