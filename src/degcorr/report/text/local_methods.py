"""The methods and the details of a test of nodes, pairs or sets."""

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.comparing import Status
from degcorr.inference.local_result import LocalResult
from degcorr.networks.node_sets import Draw
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.report.text import methods
from degcorr.report.text.details import SCORES, how_sampled
from degcorr.report.text.local_findings import plural, subject
from degcorr.report.text.missing import on_missing_values
from degcorr.statistics.selections import Correction, PairChoice, PairSelection, SetSelection
from degcorr.support.references import TUSHER, WESTFALL_YOUNG

_Q = (
    "q is the mean number of rows for each network whose score reaches a threshold, over the observed number. A row "
    "gets the least such ratio of the thresholds that admit it, and at least its own p."
)
_SUMMARISED = (
    "The pairs are too many for each to have a null mean and variance. So for the maxT method, a pair that shares x "
    "neighbours has the score (x − e)/√(e + 1). e is in proportion to the product of its two degrees, or is the same "
    "for all pairs if the null model does not keep the degrees, and has the same total as x. Each sample gave the "
    "scores of all its pairs."
)


def _what(local: LocalResult) -> list[str]:
    selection = local.selection
    statistic = local.statistic
    name = f"the custom statistic {local.subject}"
    if statistic is not None:
        name = methods.with_sources(statistic, subject(local))
    rows = f"each of {len(local.shown):,} {plural(local)}"
    if len(local.shown) == 1:
        rows = f"one {selection.noun}"
    if isinstance(selection, PairSelection) and selection.choice is PairChoice.OCCURRING:
        rows += " that share at least one"
    sentences = [f"We measured {name} {selection.preposition} {rows}."]
    if isinstance(selection, SetSelection) and any(one.missing for one in selection.sets):
        sentences.append("Sets were restricted to their nodes in the network.")
    if isinstance(selection, SetSelection) and selection.pairs is not None and selection.draw is Draw.SETS:
        sentences.append("The second set of each pair was held fixed.")
    if isinstance(selection, SetSelection) and selection.min_size > 1:
        sentences.append(f"Only sets with at least {selection.min_size:,} nodes were tested.")
    if local.ignores_weights:
        sentences.append("The statistic ignores the weights.")
    return sentences + (["Directions were ignored."] if local.ignores_directions else [])


def _is_corrected(local: LocalResult) -> bool:
    return bool(local.result.comparison.has(Status.TESTED).sum() > 1)


def _correction(local: LocalResult) -> str:
    if not _is_corrected(local):
        return f"They were called significant at {LEVEL}."
    selection = local.selection
    over = f"the {plural(local)}"
    if isinstance(selection, PairSelection):
        is_planned = selection.correction is Correction.PLANNED
        over = "the pairs, which were chosen in advance," if is_planned else f"all {selection.n_possible:,} pairs"
    return (
        f"They were adjusted for the familywise error rate over {over} by the maxT method ({WESTFALL_YOUNG}), and "
        f"called significant at {LEVEL}. False discovery rates (q) were estimated from the same samples "
        f"(after {TUSHER})."
    )


def paragraph(local: LocalResult) -> str:
    result = local.result
    if local.provenance.null.model is RANDOM_SETS:
        opening = methods.opening_sentence([result], "sets of its nodes with random sets")
    else:
        opening = methods.opening_sentence([result])
    testing = [*methods.p_sentences(local.provenance.alternative), _correction(local)]
    sampling = [*on_missing_values([result]), *methods.null_model_sentences(result)]
    return " ".join([opening, *sampling, *_what(local), *testing])


def details(local: LocalResult) -> list[str]:
    paragraphs = how_sampled([local.result])
    error = local.provenance.sampling.model.get("degree_error")
    if isinstance(error, float):
        paragraphs.append(f"The mean degree of each set's draws is within {error:.1%} of the set's own.")
    if _is_corrected(local):
        selection = local.selection
        is_summarised = isinstance(selection, PairSelection) and selection.correction is Correction.SUMMARISED
        paragraphs.append(f"{_SUMMARISED if is_summarised else SCORES} {_Q}")
    return paragraphs
