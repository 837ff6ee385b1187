"""Steps in proportion to the weights. Each node has an alias table, so a step takes constant time."""

from __future__ import annotations

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from degcorr.networks.network import Network, adjacency, adjacent_weights
from degcorr.support.alias import build_alias, draw_alias
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks


class Steps(NamedTuple):
    """Node u has its neighbours, and their alias table, at starts[u]:starts[u + 1]."""

    starts: Array
    nodes: Array
    keep: Array
    alias: Array


# A study makes many runs on one network, and networks never change.
_steps: WeakKeyDictionary[Network, Steps] = WeakKeyDictionary()


@kernel
def _build_tables(steps: Steps, first: int, last: int, work: Array) -> None:
    for node in range(first, last):
        start, stop = steps.starts[node], steps.starts[node + 1]
        if start < stop:
            build_alias(steps.keep[start:stop], steps.alias[start:stop], work)


def steps_of(network: Network) -> Steps:
    if (steps := _steps.get(network)) is None:
        table, n = adjacency(network), network.n_nodes
        keep = adjacent_weights(network).copy()
        steps = Steps(table.starts, table.nodes, keep, np.zeros(len(keep), np.uint32))
        work = np.empty(network.degrees.max(initial=0), np.uint32)
        for first, last in chunks(n, "Indexing weights", max(1, CHUNK * n // max(n, len(keep)))):
            _build_tables(steps, first, last, work)
        _steps[network] = steps
    return steps


@kernel
def walk_by_weight(steps: Steps, positions: Array, class_of: Array, counts: Array, stream: Array) -> None:
    """A step of each walker for each row of `counts`, which gets the walkers in each class."""
    for row in range(len(counts)):
        for i in range(len(positions)):
            start, stop = np.int64(steps.starts[positions[i]]), np.int64(steps.starts[positions[i] + 1])
            if start < stop:
                positions[i] = steps.nodes[start + draw_alias(steps.keep, steps.alias, start, stop - start, stream)]
            counts[row, class_of[positions[i]]] += 1
