"""The terms that a command's help defines, from the records of the null models and the statistics."""

from degcorr.networks.kinds import KINDS
from degcorr.null_models.record import NullModel
from degcorr.null_models.table import BY_RANK
from degcorr.null_models.wiring import WIRING_MODEL
from degcorr.statistics import clustering, correlations, motifs
from degcorr.statistics.table import DEFAULTS, LOCAL, by_needs, title_for

# By the title of each section.
Glossary = dict[str, dict[str, str]]


def _summary(model: NullModel) -> str:
    return model.summary if model.known_as is None else f"{model.summary} Known as {model.known_as}."


def _null_models(*further: NullModel) -> Glossary:
    return {"Null models, and what they keep": {model.name: _summary(model) for model in (*further, *BY_RANK)}}


def _statistics() -> Glossary:
    sections = {title: {one.name: one.definition for one in group} for title, group in by_needs().items()}
    for kind in KINDS:
        sections[title_for(kind.features)]["(the default)"] = f"if {kind.name}: {', '.join(DEFAULTS[kind])}"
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
        return statistics | (_null_models(WIRING_MODEL) if command == "sets" else _null_models())
    return {}
