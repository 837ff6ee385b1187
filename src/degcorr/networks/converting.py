"""Take another library's graph, matrix or table as a network of the kind that it calls for."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from degcorr.networks import foreign, frames, graph_weights
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import PAIRS_HINT, Network, from_pairs, nodes_of, with_provenance
from degcorr.networks.sides import declared_sides, with_required_sides, with_sides, within_a_side
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.networks.weighting import Weighting
from degcorr.support.checks import brief
from degcorr.support.errors import InputError, warn


def is_network(value: object) -> bool:
    return isinstance(value, Network) or foreign.library_of(value) is not None


def _unknown(value: object) -> InputError:
    is_path = isinstance(value, str) or hasattr(value, "__fspath__")
    hint = " To load a file, use degcorr.read." if is_path else PAIRS_HINT * isinstance(value, list)
    return InputError(
        "Expected a Network, a NetworkX or igraph graph, a SciPy or NumPy matrix or a pandas table, "
        f"not {brief(value)}.{hint}"
    )


def _graph_pairs(graph: Any, weighting: Weighting) -> foreign.Pairs:
    if weighting.threshold.is_given and not weighting.weighted:
        raise InputError(
            "For a graph, min_weight= and density= need weighted=True, which keeps the weights. For an unweighted "
            "network, pass its weighted adjacency matrix, as from networkx.to_pandas_adjacency."
        )
    convert = graph_weights.from_networkx if foreign.library_of(graph) == "networkx" else graph_weights.from_igraph
    return convert(graph, weighting)


def _from_graph(graph: Any, weighting: Weighting) -> Network:
    read = _graph_pairs(graph, weighting)
    if (sides := declared_sides(read)) is not None:
        reason = within_a_side(read, sides)
        if reason is None:
            return from_pairs(TwoModeNetwork, with_sides(read, sides), weighting, "graph")
        warn(f"The attribute 'bipartite' declares two sides, but {reason}. So the graph is taken as one-mode.")
    return from_pairs(Network, read, weighting, "graph")


def _refuse_name(weighting: Weighting) -> None:
    if weighting.weight not in (None, "weight"):
        raise InputError(f"The weights of a matrix or a Network have no name, such as {brief(weighting.weight)}.")


def _from_matrix(kind: type[Network], matrix: Any, weighting: Weighting) -> Network:
    _refuse_name(weighting)
    keywords = {name: value for name, value in vars(weighting).items() if name != "weight"}
    if kind is TwoModeNetwork:
        del keywords["combine"]
        return TwoModeNetwork.from_incidence(matrix, **keywords)
    return kind.from_scipy(matrix, **keywords)


def _from_table(table: Any, weighting: Weighting) -> Network:
    table = foreign.as_pandas(table)
    if weighting.weight is None and (incidence := frames.incidence_table(table)) is not None:
        return _from_matrix(TwoModeNetwork, incidence, weighting)
    return Network.from_pandas(table, **vars(weighting))


def pairs_of(network: Network) -> foreign.Pairs:
    """With any weights as the values."""
    nodes = nodes_of(network)
    read = foreign.Pairs(network.edges, nodes.count, nodes.labels, 0, nodes.attributes, nodes.sides, nodes.ids)
    return read._replace(directions=foreign.ARC if nodes.directed else foreign.EDGE, values=network.weights)


def _from_network(network: Network, weighting: Weighting) -> Network:
    """It keeps its weights, unless the user declines them."""
    _refuse_name(weighting)
    has_weights = network.weights is not None
    weighted = has_weights if weighting.weighted is None else weighting.weighted
    if weighting.threshold.is_given and not has_weights:
        raise InputError(
            "min_weight= and density= need a file, a matrix, a table or a network with weights. This Network has none."
        )
    if not weighting.threshold.is_given and not weighting.counts and (has_weights or not weighted):
        return network if weighted else network.to_unweighted()
    read = pairs_of(network)._replace(weights=network.n_edges * has_weights)
    changed = from_pairs(type(network), read, replace(weighting, weighted=weighted), "network")
    return with_provenance(changed, network.provenance)


def as_network(value: Any, weighting: Weighting = Weighting()) -> Network:  # noqa: B008
    weighting.check()
    library = foreign.library_of(value)
    if library == "scipy":
        return _from_matrix(Network, value, weighting)
    if library == "pandas":
        return _from_table(value, weighting)
    if not is_network(value):
        raise _unknown(value)
    return _from_network(value, weighting) if isinstance(value, Network) else _from_graph(value, weighting)


def _class_for(directed: bool | None, two_mode: bool | None) -> type[Network]:
    if directed and two_mode:
        raise InputError("Two-mode networks have no directions, so give directed=True or two_mode=True, not both.")
    if directed:
        return DirectedNetwork
    return TwoModeNetwork if two_mode else Network


def _of_its_kind(network: Network, directed: bool | None, two_mode: bool | None) -> Network:
    kind = kind_of(network)
    if directed not in (None, kind.is_directed) or two_mode not in (None, kind.has_sides):
        raise InputError(
            f"This is already {kind.with_article} network, which directed= and two_mode= cannot change. Give them "
            "when you read it, or pass the graph or the table that it came from."
        )
    return network


def as_kind(
    value: Any, weighting: Weighting, directed: bool | None, two_mode: bool | None, columns: Sequence[Hashable] | None
) -> Network:
    """As the keywords of `read` say. Where they leave the kind open, `value` decides."""
    library = foreign.library_of(value)
    wanted = _class_for(directed, two_mode)
    if columns is not None and library != "pandas":
        raise InputError("columns= is for files and tables, and this is neither.")
    if isinstance(value, Network):
        return _of_its_kind(as_network(value, weighting), directed, two_mode)
    if wanted is Network and two_mode is None and columns is None:
        return as_network(value, weighting)
    weighting.check()
    if library == "scipy":
        return _from_matrix(wanted, value, weighting)
    if library == "pandas":
        may_be_incidence = two_mode and columns is None and weighting.weight is None
        if may_be_incidence and frames.incidence_table(foreign.as_pandas(value)) is not None:
            return _from_table(value, weighting)
        return wanted.from_pandas(value, columns=columns, **vars(weighting))
    read = _graph_pairs(value, weighting)
    return from_pairs(wanted, with_required_sides(read) if two_mode else read, weighting, "graph")
