"""Take the weights out of the edge attributes of a NetworkX or igraph graph."""

from collections.abc import Sequence
from typing import Any

from degcorr.networks import foreign
from degcorr.networks.weight_values import as_weights, choose_weight, is_real, is_surely_weight
from degcorr.networks.weighting import Weighting
from degcorr.support.errors import InputError, warn


def _with_weights(read: foreign.Pairs, columns: dict[str, Sequence[object]], given: object) -> foreign.Pairs:
    """`columns` has each edge attribute by its name, with None where an edge lacks it."""
    if not len(read.pairs):
        return read
    names = [
        name for name, values in columns.items() if name == given or is_surely_weight(name) or any(map(is_real, values))
    ]
    try:
        name, doubt = choose_weight(names, given)
    except InputError as error:
        raise InputError(f"In this graph, {error}") from error
    if doubt:
        warn(f"In this graph, {doubt}.")
    return read if name is None else read._replace(values=as_weights(columns[name]), weights=len(read.pairs))


def _keeps_values(weighting: Weighting) -> bool:
    weighting.check()
    if weighting.weight is not None and not weighting.weighted:
        raise InputError("For a graph, weight= names the weights to keep. Give weighted=True too, or leave it out.")
    return bool(weighting.weighted) and not weighting.counts


def from_networkx(graph: Any, weighting: Weighting) -> foreign.Pairs:
    read = foreign.networkx_pairs(graph)
    if not _keeps_values(weighting):
        return read
    records = [record for _, _, record in graph.edges(data=True)]
    names = dict.fromkeys(name for record in records for name in record)
    return _with_weights(read, {str(name): [one.get(name) for one in records] for name in names}, weighting.weight)


def from_igraph(graph: Any, weighting: Weighting) -> foreign.Pairs:
    read = foreign.igraph_pairs(graph)
    if not _keeps_values(weighting):
        return read
    return _with_weights(read, {name: graph.es[name] for name in graph.es.attributes()}, weighting.weight)
