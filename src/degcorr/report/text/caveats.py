"""What a reader must know about a test as a whole."""

import math

from degcorr.inference.alternatives import LEVEL, tails
from degcorr.inference.comparing import Status
from degcorr.inference.corrections import count_tested, samples_needed
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic, topics
from degcorr.null_models.choice import kind_of_samples
from degcorr.null_models.record import CONNECTED
from degcorr.report.text.communities import advice_on_triangles
from degcorr.report.text.missing import on_missing_values
from degcorr.support.checks import counted
from degcorr.support.text import capitalized, first_few


def _of_null_model(result: Result) -> list[str]:
    sampling = result.provenance.sampling
    subject = f"The null model that keeps {result.words.explainer}"
    sentences = []
    if sampling.is_own_model:
        sentences.append(
            "If your model was fitted to this network, p is too large for any statistic that the fit depends on."
        )
    if sampling.starts_at_input:
        sentences.append(
            f"{subject} starts at the input and rewires it. Its p is valid. Its mean and z can be biased, since "
            "rewiring may not reach every network."
        )
    if (miss := sampling.miss) is not None and result.provenance.null.keeps_strengths:
        sentences.append(
            f"In the samples with the {result.words.name}, the strength of the worst node is off by {miss.mean:.1%} on "
            f"average, and at most by {miss.greatest:.1%}."
        )
    elif miss is not None:
        sentences.append(
            f"{subject} matches that {miss.subject} with a mean error of {miss.mean:.2%}, and at most "
            f"{miss.greatest:.2%}."
        )
    return sentences


def on_disconnected_samples(results: list[Result]) -> list[str]:
    """For a statistic that has connected samples under any null model that can give them."""
    for result in results:
        is_meant = any(block.statistic is not None and block.statistic.suits_loose_nulls for block in result.blocks)
        if is_meant and CONNECTED not in result.provenance.null.options:
            return [
                "Under null models that do not keep the degrees exactly, samples need not be connected, and the mean "
                "distance is over the pairs that a path joins."
            ]
    return []


def setting(results: list[Result]) -> list[str]:
    """What sets this test apart from that of a plain network."""
    provenance = results[0].provenance
    network = provenance.network
    sentences = []
    if network.side_sizes is not None and kind_of_samples(network.kind, provenance.null.method).has_sides:
        n_rows, n_columns = network.side_sizes
        sizes = f"{counted(n_rows, 'row')} and {counted(n_columns, 'column')}"
        sentences.append(f"The network and its samples are bipartite (two-mode), with {sizes}.")
    if provenance.project:
        sentences.append(
            f"The statistics are those of its projection on the {provenance.project}, and of each sample's."
        )
    if all(CONNECTED in result.provenance.null.options for result in results):
        sentences.append("All samples are connected.")
    sentences += on_disconnected_samples(results) + on_missing_values(results)
    for result in results:
        sentences += _of_null_model(result)
    return [" ".join(dict.fromkeys(sentences))] if sentences else []


def _samples_to_pass(result: Result) -> int | None:
    """Those with which the values that lie beyond all samples would be significant, if they are not yet."""
    rows = result.comparison
    if not rows.lacks_samples.any():
        return None
    # Only the samples that have a row count for it.
    fraction = rows.defined[rows.lacks_samples].max() / result.provenance.samples
    needed = samples_needed(count_tested(result), result.provenance.alternative) / fraction
    unit = 10 ** math.floor(math.log10(needed))
    return max(math.ceil(needed / unit) * unit, 2 * result.provenance.samples)


def _is_borderline(result: Result, topic: Topic) -> bool:
    """Whether the adjusted p of a single value is within two standard errors of the level."""
    row = result.comparison[topic.rows[0]]
    if row.status != Status.TESTED or row.is_bound:
        return False
    tail = float(row.p) / tails(result.provenance.alternative)
    relative_error = math.sqrt((1 - tail) / (tail * int(row.defined)))
    return abs(math.log(float(row.p_familywise) / LEVEL)) < 2 * relative_error


def on_too_few_samples(results: list[Result]) -> list[str]:
    """Nothing, unless the number of samples stands in the way of a significant result."""
    if needed := [count for count in map(_samples_to_pass, results) if count is not None]:
        return [f"Values that lie beyond all samples may be significant with {max(needed):,} samples or more."]
    for result in results:
        samples = result.provenance.samples
        if samples < (least := samples_needed(count_tested(result), result.provenance.alternative)):
            return [f"With {samples:,} samples, no result can be significant. That takes at least {least:,}."]
    return []


def on_samples(results: list[Result]) -> list[str]:
    """Advice, only where more samples could change a verdict."""
    singles = [topic for topic in topics(results[0]) if topic.is_single]
    close = [topic.subject for topic in singles if any(_is_borderline(result, topic) for result in results)]
    advice = f"For {first_few(close)}, p is within its sampling error of {LEVEL}: draw more samples." if close else None
    return on_too_few_samples(results) or ([advice] if advice else [])


def mixing_checks(results: list[Result]) -> list[str]:
    checks = [(result.words.name, result.provenance.sampling.mixing_check) for result in results]
    return [f"{capitalized(name)}: {check.verdict()}" for name, check in checks if check is not None]


def of_network(results: list[Result]) -> list[str]:
    return setting(results) + mixing_checks(results)


def closing_caveats(results: list[Result]) -> list[str]:
    """The paragraphs that follow the findings."""
    return on_samples(results) + advice_on_triangles(results) + of_network(results)
