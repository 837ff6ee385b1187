"""The random walk."""

from __future__ import annotations

from functools import partial

import numpy as np

from degcorr.dynamics.annealed import Medium, as_either_kind, table_of
from degcorr.dynamics.results import Walk
from degcorr.dynamics.starts import NodeChoice, degree_classes, named_nodes
from degcorr.dynamics.weighted_walks import steps_of, walk_by_weight
from degcorr.dynamics.weights import is_weighted, refuse_negative_weights
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.networks.network import Network
from degcorr.support.arrays import Array
from degcorr.support.checks import require_memory, whole_number
from degcorr.support.errors import InputError
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.stream import new_stream


@kernel
def _walk(table: NeighborTable, positions: Array, class_of: Array, counts: Array, stream: Array) -> None:
    for step in range(len(counts)):
        for i in range(len(positions)):
            neighbor = random_neighbor(table, positions[i], stream)
            if neighbor >= 0:
                positions[i] = neighbor
            counts[step, class_of[positions[i]]] += 1


def walk(network: Medium, steps: int = 50, walkers: int | NodeChoice = 10_000, rng: Rng = None) -> Walk:
    """Simulate independent random walkers, each of which moves to a random neighbour in every step.

    A walker that starts on an isolated node stays there. In a directed network walkers follow the arcs and stay at a
    node that no arc leaves, and results by degree are by out-degree.

    In a weighted network a walker takes each edge in proportion to its weight. On a connected undirected network, it
    then spends time at each node in proportion to the node's strength.

    Parameters
    ----------
    network : Network, AnnealedNetwork, graph, matrix, table or path
        A quenched or annealed network. A NetworkX or igraph graph, a SciPy or NumPy matrix or a pandas table is
        converted. The path of a file is read with the defaults of `degcorr.read`.
    steps : int, default 50
        The number of steps.
    walkers : int or list, default 10000
        The number of walkers, which then start on random nodes that have an edge. Or a list with the label or index of
        the node where each walker starts, or a boolean mask that puts one walker on each marked node.
    rng : int, numpy.random.Generator or None, optional
        The seed or generator of the random numbers. By default a fresh seed is drawn. The result records the seed.

    Returns
    -------
    Walk
        The fraction of walkers at each degree after each step, and their final positions.

    Raises
    ------
    InputError
        If there are no walkers, if a starting node does not exist, or if walkers are to start at random in a network
        with no edges. Also if a weight is negative.

    See Also
    --------
    degcorr.meanfield.walk : The theory for an annealed network.

    Examples
    --------
    Walkers that start on the leaves of a star alternate between the leaves and the hub:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> run = dc.dynamics.walk(star, steps=3, walkers=[1, 2], rng=1)
    >>> run.mean_degree.tolist(), run.positions.tolist()
    ([1.0, 3.0, 1.0, 3.0], [0, 0])
    """
    network, steps, seed = as_either_kind(network), whole_number(steps, "steps"), as_seed(rng)
    refuse_negative_weights(network)
    degrees, class_of, _ = degree_classes(network)
    generator = np.random.default_rng(seed)
    if isinstance(walkers, int | float | np.number):
        count = whole_number(walkers, "walkers", 1)
        require_memory(24 * count, f"{count:,} walkers")
        if not degrees[-1]:
            raise InputError("The network has no edges to walk on.")
        positions = generator.choice(np.flatnonzero(network.degrees), count)
    elif not len(positions := named_nodes(network, walkers)):
        raise InputError("There must be at least one walker.")
    require_memory(16 * steps * len(degrees), f"A record of {steps:,} steps")
    counts, stream = np.zeros((steps + 1, len(degrees)), np.int64), new_stream(generator)
    counts[0] = np.bincount(class_of[positions], minlength=len(degrees))
    if isinstance(network, Network) and is_weighted(network):
        move = partial(walk_by_weight, steps_of(network))
    else:
        move = partial(_walk, table_of(network))
    for first, last in chunks(steps, "Walking", max(1, CHUNK // len(positions))):
        for start, stop in chunks(len(positions), "Walking"):
            move(positions[start:stop], class_of, counts[first + 1 : last + 1], stream)
    return Walk(np.arange(steps + 1), degrees, counts / len(positions), positions, seed, is_weighted(network))
