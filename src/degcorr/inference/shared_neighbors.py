"""Statistics of the neighbours that two nodes share: four-cycles, nestedness and checkerboards."""

import numpy as np

from degcorr.networks.network import Network, adjacency
from degcorr.networks.two_mode import TwoModeNetwork, shape_of
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks


@kernel
def _count_cycles(starts: Array, neighbors: Array, ranks: Array, first: int, last: int, paths: Array) -> int:
    """paths[w] has the node last counted from in its upper half, and the paths from that to w in its lower."""
    cycles = 0
    for u in range(first, last):
        for v in neighbors[starts[u] : starts[u + 1]]:
            if ranks[v] < ranks[u]:
                for w in neighbors[starts[v] : starts[v + 1]]:
                    if ranks[w] < ranks[u]:
                        earlier = max(0, paths[w] - (u << 32))
                        cycles += earlier
                        paths[w] = (u << 32) + earlier + 1
    return cycles


def four_cycles(network: Network) -> int:
    """Each is counted from its node of highest degree, so an edge costs the smaller degree of its ends."""
    table, paths = adjacency(network), np.zeros(network.n_nodes, np.int64)
    ranks = (network.degrees << 32) + np.arange(network.n_nodes)
    size = max(1, CHUNK * network.n_nodes // max(1, 16 * network.n_edges))
    return sum(
        _count_cycles(table.starts, table.nodes, ranks, first, last, paths)
        for first, last in chunks(network.n_nodes, "Counting four-cycles", size)
    )


@kernel
def _sum_overlaps(starts: Array, neighbors: Array, descending: Array, seen: Array) -> float:
    """Σ shared neighbours/smaller degree, over pairs of unequal degree. seen[v] counts the larger nodes next to v."""
    total, first = 0.0, 0
    while first < len(descending):
        degree, last, shared = starts[descending[first] + 1] - starts[descending[first]], first, 0
        while last < len(descending) and starts[descending[last] + 1] - starts[descending[last]] == degree:
            for v in neighbors[starts[descending[last]] : starts[descending[last] + 1]]:
                shared += seen[v]
            last += 1
        for u in descending[first:last]:
            for v in neighbors[starts[u] : starts[u + 1]]:
                seen[v] += 1
        total += shared / max(1, degree)
        first = last
    return total


def nodf(network: TwoModeNetwork) -> float:
    """Nestedness by overlap and decreasing fill (Almeida-Neto et al. 2008), from 0 to 100, in time of order m.

    For two rows or two columns of unequal degree, take the share of the smaller one's neighbours that the other has
    too. NODF is the mean over all pairs of rows and all pairs of columns, with 0 for equal degrees.
    """
    table, pairs = adjacency(network), sum(count * (count - 1) // 2 for count in shape_of(network))
    total = _sum_overlaps(table.starts, table.nodes, np.argsort(-network.degrees), np.zeros(network.n_nodes, np.int64))
    return 100 * total / pairs if pairs else float("nan")


def c_score(network: TwoModeNetwork, side: int, cycles: int) -> float:
    """The mean of (j - s)(k - s) over pairs on one side, with degrees j and k and s shared neighbours.

    Multiplied out, only Σ s² depends on more than the degrees of each edge, and Σ s(s - 1)/2 counts the four-cycles.
    """
    count, ends = shape_of(network)[side], network.degrees[network.edges]
    own, others = ends[:, side], ends[:, 1 - side] - 1
    products = (network.n_edges**2 - int(own.sum())) // 2
    total = products - int((own * others).sum()) + 2 * cycles + int(others.sum()) // 2
    return total / (count * (count - 1) // 2) if count > 1 else float("nan")
