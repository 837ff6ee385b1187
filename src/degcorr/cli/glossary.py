"""The terms that a command's help defines, from the records of the null models and the statistics."""

from degcorr.networks.kinds import HAS_WEIGHTS, KINDS
from degcorr.null_models.record import NullModel
from degcorr.null_models.table import BY_RANK
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.statistics import clustering, correlations, motifs
from degcorr.statistics.table import DEFAULTS, LOCAL, WEIGHTED_DEFAULTS, by_needs, title_for

# By the title of each section.
Glossary = dict[str, dict[str, str]]


def _summary(model: NullModel) -> str:
    return model.summary if model.known_as is None else f"{model.summary} Known as {model.known_as}."


def _null_models(*further: NullModel) -> Glossary:
    return {"Null models, and what they keep": {model.name: _summary(model) for model in (*BY_RANK, *further)}}


def _statistics() -> Glossary:
    sections = {title: {one.name: one.definition for one in group} for title, group in by_needs().items()}
    for kind in KINDS:
        sections[title_for(kind.features)]["(the default)"] = f"if {kind.name}: {', '.join(DEFAULTS[kind])}"
    weighted = "; ".join(f"if {kind.name}: {', '.join(WEIGHTED_DEFAULTS[kind])}" for kind in KINDS)
    sections[title_for((HAS_WEIGHTS,))]["(the default)"] = weighted
    return sections


def _measures() -> Glossary:
    terms = {
        "assortativity r": correlations.ASSORTATIVITY.definition,
        "possible r": "the least and the greatest r of simple networks with these degrees",
        "Spearman's r": "r on the ranks of the degrees",
        "P(k), edge ends": "the fraction of the nodes that have degree k, and of the edge ends that are at those",
        "k_nn(k)": correlations.KNN.definition,
        "mean clustering": clustering.MEAN_LOCAL_CLUSTERING.definition,
        "transitivity": clustering.TRANSITIVITY.definition,
        "percolation threshold": "the least fraction of edges or nodes that leaves a giant component, from P(j,k)",
        "side correlation": correlations.SIDE_CORRELATION.definition,
        "reciprocity": motifs.RECIPROCITY.definition,
        "the four r": correlations.DIRECTED_ASSORTATIVITY.definition,
        "s(k), <w>k": "the mean strength, or sum of weights, at degree k; and the mean weight times k",
        "strength exponent": "the slope of log s(k) against log k. Above 1, hubs have the heavier edges",
        "weighted k_nn(k)": "k_nn(k) with each of a node's neighbours counted in proportion to its edge's weight",
    }
    return {"Measures": terms}


def glossary_of(command: str) -> Glossary:
    if command == "measure":
        return _measures()
    if command == "randomize":
        return _null_models()
    if command == "test":
        return _null_models() | _statistics()
    if command in LOCAL:
        statistics = {"Statistics": {one.name: one.definition for one in LOCAL[command]}}
        return statistics | (_null_models(RANDOM_SETS) if command == "sets" else _null_models())
    return {}
