"""A study of many networks or densities, in words and in tables of text."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.cases import Case, StudyResult
from degcorr.inference.comparing import Status
from degcorr.inference.effects import Effect, Effects, effects_of
from degcorr.inference.normality import is_far_from_normal
from degcorr.inference.topics import topics
from degcorr.inference.untested import leading_caveats
from degcorr.report.text import caveats
from degcorr.report.text.cells import COLUMNS, table_notes, table_rows
from degcorr.report.text.effects import not_significantly, size_text
from degcorr.support.checks import counted
from degcorr.support.notices import for_whom
from degcorr.support.text import capitalized, listed, number

# A table with more rows is shown as medians over the networks.
_MAX_ROWS = 60


class Grid(NamedTuple):
    """A table of text. Its first `n_labels` columns are words, and the others numbers. `notes` explain marks."""

    titles: list[str]
    rows: list[list[str]]
    n_labels: int
    notes: Sequence[str] = ()


def scope(study: StudyResult) -> str:
    """Such as "32 networks at 3 densities"."""
    networks = study.networks[0] if len(study.networks) == 1 else counted(len(study.networks), "network")
    if len(study.densities) == 1:
        return f"{networks} at density {study.densities[0]:g}"
    return f"{networks} at {len(study.densities)} densities" if study.densities else networks


def cautions(study: StudyResult) -> list[str]:
    return for_whom({case: leading_caveats(list(results.values())) for case, results in study.cases.items()})


def _labels(study: StudyResult, case: Case) -> dict[str, str]:
    """Those that tell the cases apart."""
    labels = {"network": case.network} if len(study.networks) > 1 else {}
    return labels | ({"density": f"{case.density:g}"} if len(study.densities) > 1 else {})


def full_grid(study: StudyResult) -> Grid:
    """A row for each test of each value that is no point of a curve."""
    by_statistic: dict[str, list[list[str]]] = {}
    every = []
    for case, by_null in study.cases.items():
        results = list(by_null.values())
        rows = table_rows(results, [topic for topic in topics(results[0]) if not topic.is_curve])
        every += rows
        for row in rows:
            for entry in row.entries:
                labels = [row.name, *_labels(study, case).values(), entry.result.provenance.null.title]
                by_statistic.setdefault(row.name, []).append([*labels, entry.observed, *entry.cells])
    titles = ["statistic", *_labels(study, next(iter(study.cases))), "null model"]
    lines = [line for lines in by_statistic.values() for line in lines]
    return Grid([*titles, "observed", *COLUMNS], lines, len(titles), table_notes(every))


def _median(values: list[float], digits: int) -> str:
    defined = [value for value in values if not np.isnan(value)]
    return number(float(np.median(defined)), digits) if defined else "-"


def _count(effects: list[Effect], higher: bool) -> int:
    return sum(bool(effect.differs(higher).any()) for effect in effects)


def _medians(effects: list[Effect]) -> list[str]:
    rows = [effect.rows[0] for effect in effects]
    has_z = not any(is_far_from_normal(effect.result, effect.topic.rows)[0] for effect in effects)
    counts = (sum(effect.is_tested for effect in effects), _count(effects, True), _count(effects, False))
    return [
        _median([float(row.observed) for row in rows], 4),
        _median([float(row.mean) for row in rows], 4),
        _median([float(row.z) for row in rows], 3) if has_z else "-",
        *map(str, counts),
    ]


def median_grid(study: StudyResult) -> Grid:
    """A row for each single statistic, density and null model, over the networks."""
    has_densities = len(study.densities) > 1
    rows = []
    for effects in effects_of(study):
        groups: dict[tuple[float | None, str], list[Effect]] = {}
        for effect in effects.each if effects.topic.is_single else ():
            groups.setdefault((effect.case.density, effect.result.provenance.null.title), []).append(effect)
        for (density, null), group in groups.items():
            rows.append([effects.name, *([f"{density:g}"] if has_densities else []), null, *_medians(group)])
    labels = ["statistic", *(["density"] if has_densities else []), "null model"]
    values = ["median observed", "median expected", "median z", "tested", "higher", "lower"]
    return Grid(labels + values, rows, len(labels))


def shown_grid(study: StudyResult) -> Grid:
    full = full_grid(study)
    return full if len(full.rows) <= _MAX_ROWS or len(study.networks) == 1 else median_grid(study)


def _cases(study: StudyResult, count: int) -> str:
    if len(study.densities) < 2:
        return counted(count, "network")
    return counted(count, "density", "densities") if len(study.networks) == 1 else counted(count, "thresholded network")


def _span(effects: Effects, tested: list[Effect]) -> str:
    sizes = np.concatenate(effects.sizes(tested))
    sizes = sizes[~np.isnan(sizes)]
    if not effects.topic.is_single or not len(sizes):
        return ""
    ends = dict.fromkeys(size_text(float(size), effects.is_ratio) for size in (sizes.min(), sizes.max()))
    return f" ({effects.scale} = {' to '.join(ends)})"


def _why_untested(untested: list[Effect]) -> str:
    reasons = {
        Status.FIXED: "fixed",
        Status.UNVARIED: "the same in every sample",
        Status.AIMED_AT: "constrained",
        Status.UNDEFINED: "undefined",
        Status.NO_VERDICT: "without a verdict, since the chain did not mix",
    }
    found = [reason for status, reason in reasons.items() if any(one.rows.has(status).any() for one in untested)]
    return listed(found, "or")


def _answer(study: StudyResult, effects: Effects, tested: list[Effect]) -> str:
    """It follows the subject."""
    explainer = tested[0].result.words.explainer
    cases = _cases(study, len(tested))
    counts = {"higher": _count(tested, higher=True), "lower": _count(tested, higher=False)}
    found = sorted((direction for direction in counts if counts[direction]), key=counts.__getitem__, reverse=True)
    if not found:
        alternative = tested[0].result.provenance.alternative
        return f"{not_significantly(alternative, f'what is expected from {explainer}')} in any of the {cases}"
    somewhere = "" if effects.topic.is_single else ", in some of its values,"
    among = f"all {cases}" if counts[found[0]] == len(tested) > 2 else f"{counts[found[0]]:,} of the {cases}"
    contrast = "".join(f", and {direction} in {counts[direction]:,}" for direction in found[1:])
    return f"is{somewhere} {found[0]} than expected from {explainer} in {among}{contrast}"


def _verdict(subject: str, study: StudyResult, effects: Effects, of_null: list[Effect]) -> str:
    tested = [effect for effect in of_null if effect.is_tested]
    untested = [effect for effect in of_null if not effect.is_tested]
    if not tested:
        return f"{subject} is always {_why_untested(untested)} when {of_null[0].result.words.explainer} are kept."
    unsure = sum(bool(one.rows.lacks_samples.any()) for one in tested)
    if unsure and not any(one.rows.is_significant.any() for one in tested):
        where = f"{tested[0].result.words.explainer} in {unsure:,} of the {_cases(study, len(tested))}"
        sentence = f"{subject} lies beyond all samples that keep {where}, but they are too few for significance."
    else:
        sentence = f"{subject} {_answer(study, effects, tested)}{_span(effects, tested)}."
        sentence += f" In {unsure:,} it lies beyond all samples, which are too few for significance." if unsure else ""
    if untested:
        sentence += f" In {len(untested):,} more it is {_why_untested(untested)}."
    return sentence


def _finding(study: StudyResult, effects: Effects) -> str:
    first, *others = effects.by_null.values()
    sentences = [_verdict(capitalized(effects.topic.subject), study, effects, first)]
    return " ".join(sentences + [_verdict("It", study, effects, of_null) for of_null in others])


def findings(study: StudyResult) -> list[str]:
    """For each statistic, with a verdict for each null model."""
    return [_finding(study, effects) for effects in effects_of(study)]


def closing_caveats(study: StudyResult) -> list[str]:
    results = study.results
    of_each = {case: caveats.of_network(list(by_null.values())) for case, by_null in study.cases.items()}
    return [
        f"p is adjusted within each test, and not for the number of networks or densities: at the level {LEVEL}, up to "
        f"{LEVEL:.0%} of the tests can be significant by chance.",
        *caveats.on_too_few_samples(results),
        *for_whom(of_each),
    ]


def samples_sentence(study: StudyResult) -> str:
    counts = {result.provenance.samples for by_null in study.cases.values() for result in by_null.values()}
    samples = " or ".join(f"{count:,}" for count in sorted(counts, reverse=True))
    return f"{samples} samples for each network and null model, seed {study.seed}."
