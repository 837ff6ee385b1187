"""Nodes, pairs and sets"""

from collections.abc import Iterator
from functools import partial

import networkx as nx
import numpy as np

import degcorr as dc
from benchmarks.harness import Row, cost, data_file, race, real, seconds, speedup, timed

_SAMPLES = 1000
_GUNEYS_BIN = 100


def _nodes() -> Row:
    network = real("CondMat")
    times = race(
        lambda: dc.node_significance(network, "clustering", _SAMPLES, rng=1).table,
        lambda: dc.significance(network, "mean_clustering", _SAMPLES, "degrees", rng=1).table,
        3,
    )
    return cost(f"The clustering of each node of CondMat, against its mean alone: {_SAMPLES:,} samples", times, 2)


def _product(table: dc.TwoModeNetwork) -> np.ndarray:
    matrix = table.to_incidence()
    return (matrix @ matrix.T).toarray()


def _pairs() -> Iterator[Row]:
    senate = dc.read(data_file("Senate"), two_mode=True, header=True)
    model = dc.Model.from_network(senate, "degrees")

    def ours() -> object:
        return dc.pair_significance(senate, samples=_SAMPLES, rng=1).table

    work = f"The Senate's 4,950 pairs, against `Model.map` with a sparse matrix product: {_SAMPLES:,} samples"
    yield speedup(work, race(ours, partial(model.map, _product, _SAMPLES, 1), 5), 3)
    drawing = partial(model.map, lambda sample: 0, _SAMPLES, 1)
    yield cost("The same, against drawing those samples and measuring nothing", race(ours, drawing, 5))


def _bins(graph: nx.Graph) -> dict[str, list[str]]:
    """For each node, the nodes of its bin."""
    bins: list[list[str]] = [[]]
    ascending = sorted(graph, key=graph.degree)
    for node, previous in zip(ascending, [ascending[0], *ascending], strict=False):
        if len(bins[-1]) >= _GUNEYS_BIN and graph.degree(node) > graph.degree(previous):
            bins.append([])
        bins[-1].append(node)
    return {node: own for own in bins for node in own}


def _proximity_in_networkx(graph: nx.Graph, first: list[str], second: list[str], draws: int) -> list[float]:
    """One search from the second set for each draw, which stops when it has reached all of the first."""
    bins = _bins(graph)
    rng = np.random.default_rng(1)
    values = []
    for _ in range(draws):
        left, sources = ({bins[u][rng.integers(len(bins[u]))] for u in own} for own in (first, second))
        size = len(left)
        total = 0
        for distance, layer in enumerate(nx.bfs_layers(graph, sources)):
            total += distance * len(left.intersection(layer))
            left.difference_update(layer)
            if not left:
                break
        values.append(total / size)
    return values


def _sets() -> Row:
    network = real("interactome").largest_component()
    graph = network.to_networkx()
    lines = (line.split("\t") for line in data_file("diseases").read_text().splitlines())
    genes = {name: [gene for gene in own if gene in graph] for _, name, *own in lines}
    n_pairs = len(dc.set_significance(network, genes, "proximity", 2, min_size=20).table)
    options = {"min_size": 20, "draw": "both", "bin_size": _GUNEYS_BIN}
    ours = timed(lambda: dc.set_significance(network, genes, "proximity", _SAMPLES, rng=1, **options).table)
    pair = genes["multiple sclerosis"], genes["arthritis, rheumatoid"]
    theirs = timed(lambda: _proximity_in_networkx(graph, *pair, _SAMPLES))
    return Row(
        f"Proximity for each of {n_pairs:,} pairs of diseases, against a NetworkX loop for one: {_SAMPLES:,} draws",
        f"{seconds(ours)} for all against {seconds(theirs)}",
        theirs * n_pairs / ours,
        "× faster",
        least=1000,
    )


def rows() -> Iterator[Row]:
    yield _nodes()
    yield from _pairs()
    yield _sets()
