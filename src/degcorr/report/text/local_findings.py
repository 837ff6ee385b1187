"""The findings and the sorted table of a test of nodes, pairs or sets."""

import numpy as np

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.comparing import Status
from degcorr.inference.local_result import LocalResult
from degcorr.inference.normality import has_odd_shape
from degcorr.report.text import effects
from degcorr.report.text.across import Grid
from degcorr.report.text.cells import BOUND, BRACKETS, COLUMNS, row_cells
from degcorr.report.text.methods import network_name
from degcorr.statistics.of_sets import EDGES, PROXIMITY
from degcorr.statistics.selections import PairSelection, SetSelection
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.text import capitalized, listed, number

# So many rows are named in a sentence.
_NAMED = 3
_KEY = "The adjusted p allows for all rows (familywise), and q is the false discovery rate."
_UNTESTED = {
    Status.UNVARIED: "had the observed value in every sample",
    Status.UNDEFINED: "had no value in the network or in the samples",
    Status.NO_VERDICT: "got no verdict, since the Markov chain did not mix",
}
# The columns of the table that a reader sees too.
_FACTS = ("degree", "size", "overlap")


def is_ordered(local: LocalResult) -> bool:
    """Whether a row is about the way from one set to another."""
    is_between = len(local.selection.levels) == 2
    return is_between and (local.statistic is PROXIMITY or (local.statistic is EDGES and _has_arcs(local)))


def _has_arcs(local: LocalResult) -> bool:
    return local.provenance.network.kind.is_directed


def row_name(local: LocalResult, row: int) -> str:
    return (" to " if is_ordered(local) else " with ").join(local.labels_of(row))


def plural(local: LocalResult) -> str:
    selection = local.selection
    if isinstance(selection, PairSelection):
        return f"pairs of {selection.members}"
    return "pairs of sets" if selection.noun == "pair" else f"{selection.noun}s"


def title(local: LocalResult) -> str:
    return f"Null-model test of the {plural(local)} of {network_name(local.result)}"


def subject(local: LocalResult) -> str:
    selection = local.selection
    if isinstance(selection, PairSelection) and _has_arcs(local):
        return f"the number of shared {'in' if selection.side.by_tails else 'out'}-neighbours"
    if isinstance(selection, SetSelection) and local.statistic is EDGES:
        edges = f"the number of {local.provenance.network.kind.edge_noun}s"
        if selection.pairs is None:
            return f"{edges} within a set"
        return f"{edges} from one set to the other" if is_ordered(local) else f"{edges} between two sets"
    return local.subject


def _figures(local: LocalResult, row: int) -> str:
    """Such as "20 against 5.1 ± 2.2 (observed / expected = 3.92, adjusted p ≤ 0.002)"."""
    own = local.rows[row]
    figures = [] if local.has_ratio and own.mean == 0 else [effects.sizes_text(own, local.has_ratio)]
    if own.std > 0 and not has_odd_shape(local.null_values(np.array([row]))[:, 0]):
        figures.append(effects.z_text(float(own.z)))
    return f"{effects.against(own)} ({', '.join([*figures, effects.p_text(own)])})"


def _examples(local: LocalResult, rows: Array) -> str:
    """It follows the number of the rows, which are in the order of the ranking."""
    if len(rows) == 1:
        return f", {row_name(local, rows[0])}: {_figures(local, rows[0])}"
    named = rows[:_NAMED]
    names = [row_name(local, row) for row in named]
    joined = f"{'; '.join(names[:-1])}; and {names[-1]}" if any("," in name for name in names) else listed(names)
    lead = ":" if len(rows) == len(named) else f", most clearly {local.selection.preposition}"
    own = local.rows[named]
    return f"{lead} {joined} ({effects.sizes_text(own, local.has_ratio)}, {effects.p_text(own)})"


def _on_one(local: LocalResult, row: int) -> str:
    own = local.rows[row]
    explainer = local.result.words.explainer
    answer = effects.not_significantly(local.provenance.alternative, f"the value expected from {explainer}")
    if own.is_significant:
        answer = f"is {'higher' if local.is_higher[row] else 'lower'} than expected from {explainer}"
    elif own.lacks_samples:
        answer = f"lies beyond all samples of {explainer}, which are too few for significance"
    opening = f"{capitalized(local.selection.preposition)} {row_name(local, row)}"
    return f"{opening}, {subject(local)} {answer}: {_figures(local, row)}."


def _on_none(local: LocalResult, among: str) -> str:
    explainer = local.result.words.explainer
    if local.rows.lacks_samples.any():
        beyond = int(local.rows.is_bound.sum())
        return (
            f"{capitalized(subject(local))} lies beyond all samples {local.selection.preposition} {beyond:,} of "
            f"{among}, but the samples are too few for significance."
        )
    answer = effects.not_significantly(local.provenance.alternative, f"what is expected from {explainer}")
    least = effects.p_text(local.rows[local.ranking[0]])
    return f"{capitalized(subject(local))} {answer} {local.selection.preposition} any of {among} (least {least})."


def _on_many(local: LocalResult, n_tested: int) -> list[str]:
    among = f"the {n_tested:,} {plural(local)} tested"
    significant = local.ranking[: int(local.rows.is_significant.sum())]
    if not len(significant):
        return [_on_none(local, among)]
    are_higher = local.is_higher[significant]
    groups = {"higher": significant[are_higher], "lower": significant[~are_higher]}
    first, *others = sorted((name for name in groups if len(groups[name])), key=lambda name: -len(groups[name]))
    at = local.selection.preposition
    sentences = [
        f"{capitalized(subject(local))} is {first} than expected from {local.result.words.explainer} {at} "
        f"{len(groups[first]):,} of {among}{_examples(local, groups[first])}."
    ]
    for name in others:
        count = counted(len(groups[name]), local.selection.noun)
        sentences.append(f"It is {name} {at} {count}{_examples(local, groups[name])}.")
    return sentences


def _on_discoveries(local: LocalResult) -> list[str]:
    counts = {
        "higher": int((local.is_discovery & local.is_higher).sum()),
        "lower": int((local.is_discovery & ~local.is_higher).sum()),
    }
    at = local.selection.preposition
    parts = [f"{name} {at} {counted(count, local.selection.noun)}" for name, count in counts.items() if count]
    if not parts or np.array_equal(local.is_discovery, local.rows.is_significant):
        return []
    return [f"At a false discovery rate of {LEVEL:.0%} (q ≤ {LEVEL}), it is {listed(parts)}."]


def _on_untested(local: LocalResult) -> list[str]:
    counts = {status: int(local.rows.has(status).sum()) for status in _UNTESTED}
    parts = [f"{counted(count, local.selection.noun)} {_UNTESTED[status]}" for status, count in counts.items() if count]
    if not parts:
        return []
    return [f"{'Not tested' if local.rows.has(Status.TESTED).any() else 'Nothing was tested'}: {listed(parts)}."]


def findings(local: LocalResult) -> list[str]:
    """Paragraphs."""
    n_tested = int(local.rows.has(Status.TESTED).sum())
    if not n_tested:
        return _on_untested(local)
    sentences = [_on_one(local, local.ranking[0])] if n_tested == 1 else _on_many(local, n_tested)
    sentences += _on_discoveries(local) if n_tested > 1 else []
    if local.statistic is not None and local.statistic.reading:
        sentences.append(local.statistic.reading)
    if local.ignores_directions:
        sentences.append("Directions were ignored.")
    if local.ignores_weights:
        sentences.append("The statistic ignores the weights.")
    return [" ".join(sentences), *_on_untested(local)]


def top_grid(local: LocalResult, count: int) -> Grid:
    """The first rows of the sorted table."""
    top = local.ranking[:count]
    facts = {name: values for name, values in local.selection.facts().items() if name in _FACTS}
    is_tested = local.rows.has(Status.TESTED)
    are_odd = is_tested[top] & np.array(list(map(has_odd_shape, local.null_values(top).T)), bool)
    lines = []
    for row, is_odd in zip(top.tolist(), are_odd.tolist(), strict=True):
        own = local.rows[row]
        q = number(float(local.q[row]), 2)
        figures = [f"{values[row]:,}" for values in facts.values()]
        cells = row_cells(own, local.has_ratio, is_odd)
        lines.append([*local.labels_of(row), *figures, number(float(own.observed)), *cells, q])
    notes = [_KEY, *([BOUND] if local.rows.is_bound[top].any() else []), *([BRACKETS] if are_odd.any() else [])]
    titles = [*local.selection.levels, *facts, "observed", *COLUMNS, "q"]
    return Grid(titles, lines, len(local.selection.levels), [" ".join(notes)] if lines else [])
