"""The simple random walk."""

import numpy as np

from degcorr.dynamics.annealed import Medium, as_either_kind, table_of
from degcorr.dynamics.results import Walk
from degcorr.dynamics.starts import NodeChoice, degree_classes, named_nodes
from degcorr.networks.neighbors import NeighborTable, random_neighbor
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
    """Independent walkers on a quenched or annealed network. In each step, each moves to a random neighbour.

    `walkers` is their number, in which case they start on random nodes that have an edge, or a list with the label or
    index of the node where each starts. One that starts on an isolated node stays there. In a directed network they
    follow the arcs, and stay where none leads on.
    """
    network, steps, seed = as_either_kind(network), whole_number(steps, "steps"), as_seed(rng)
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
    for first, last in chunks(steps, "Walking", max(1, CHUNK // len(positions))):
        for start, stop in chunks(len(positions), "Walking"):
            _walk(table_of(network), positions[start:stop], class_of, counts[first + 1 : last + 1], stream)
    return Walk(np.arange(steps + 1), degrees, counts / len(positions), positions, seed)
