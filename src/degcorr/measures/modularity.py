"""The highest modularity that the Leiden algorithm finds, for one network or for many in one call of a kernel.

The random numbers are the same for every network, and the order of the edges plays no part. So the result is a
function of the network, as a test needs: no sample gets more effort or more luck than the input.
"""

from typing import NamedTuple

import numpy as np

from degcorr.measures.leiden import (
    Groups,
    Level,
    Queue,
    Scratch,
    aggregate,
    fill_at_random,
    move_nodes,
    queue_all,
    refine,
    renumber,
    sum_groups,
)
from degcorr.networks.kinds import kind_of_nodes
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array, Integer
from degcorr.support.jit import inline, kernel, step
from degcorr.support.progress import CHUNK, Task
from degcorr.support.stream import seeded_streams, start_substream

# A run ends with the first iteration that gains no more than this. The best of several runs counts.
LEAST_GAIN = 1e-4
_USUAL_RUNS = 2
_MOST_RUNS = 100
_CELLS_OF_ALL_RUNS = 200_000
_VISITS_AT_ONCE = 1 << 15
_CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("network", "run", "depth", "size", "head", "length", "n_unused")),
        *((name, np.float64) for name in ("total", "reached")),
    ]
)


class Partitions(NamedTuple):
    """For each network: its modularity, and a row with the community of each node."""

    modularity: Array
    communities: Array


class _Networks(NamedTuple):
    """They have the same `weights` by edge. A share `forward` of each goes from the first node to the second."""

    edges: Array
    weights: Array
    forward: float


class _Search(NamedTuple):
    """The first five have three rows: for the network, and for its merged forms in turn.

    Node u has the place places[u] there. The node at a place is now part of the node merged_into[place].
    """

    starts: Array
    neighbors: Array
    weights: Array
    outs: Array
    ins: Array
    places: Array
    merged_into: Array
    communities: Groups
    parts: Groups
    scratch: Scratch
    key: Array
    stream: Array
    cursor: Array


def _new_groups(size: int) -> Groups:
    return Groups(np.zeros(size, np.uint32), np.zeros(size, np.int32), np.zeros(size), np.zeros(size))


def _new_search(n_nodes: int, n_edges: int) -> _Search:
    size = n_nodes + 1
    touched, order, unused, numbers, next_member, places, merged_into = np.zeros((7, size), np.uint32)
    return _Search(
        starts=np.zeros((3, size), np.uint32),
        neighbors=np.empty((3, 2 * n_edges + 1), np.uint32),
        weights=np.empty((3, 2 * n_edges + 1)),
        outs=np.empty((3, size)),
        ins=np.empty((3, size)),
        places=places[:n_nodes],
        merged_into=merged_into[:n_nodes],
        communities=_new_groups(size),
        parts=_new_groups(size),
        scratch=Scratch(
            np.zeros(size), touched, order, np.zeros(size, np.uint8), unused, np.zeros(size), numbers, next_member
        ),
        key=seeded_streams([0])[0],
        stream=np.empty(4, np.uint64),
        cursor=np.zeros(1, _CURSOR),
    )


@inline
def _level(search: _Search, depth: Integer, size: int) -> Level:
    row = 0 if depth == 0 else 2 - depth % 2
    total = search.cursor[0].total
    return Level(
        size, total, search.starts[row], search.neighbors[row], search.weights[row], search.outs[row], search.ins[row]
    )


@step
def _load(search: _Search, edges: Array, weights: Array, forward: float) -> None:
    """The nodes take random places. Listing the neighbours twice sorts them."""
    n = len(search.places)
    level = _level(search, 0, n)
    unsorted = _level(search, 1, n)
    cursors = search.scratch.numbers
    start_substream(search.stream, search.key, 0)
    fill_at_random(search.places, n, search.stream)
    for place in range(n):
        cursors[place] = 0
        level.outs[place] = 0
        level.ins[place] = 0
    for edge in range(len(edges)):
        cursors[search.places[edges[edge, 0]]] += 1
        cursors[search.places[edges[edge, 1]]] += 1
    for place in range(n):
        level.starts[place + 1] = level.starts[place] + cursors[place]
        cursors[place] = level.starts[place]
    for edge in range(len(edges)):
        for end in range(2):
            place = search.places[edges[edge, end]]
            unsorted.neighbors[cursors[place]] = search.places[edges[edge, 1 - end]]
            # The sign tells the first end from the second.
            unsorted.weights[cursors[place]] = weights[edge] * (1 - 2 * end)
            cursors[place] += 1
    for place in range(n):
        cursors[place] = level.starts[place]
    for place in range(n):
        for slot in range(level.starts[place], level.starts[place + 1]):
            other = unsorted.neighbors[slot]
            weight = abs(unsorted.weights[slot])
            level.neighbors[cursors[other]] = place
            level.weights[cursors[other]] = weight
            cursors[other] += 1
            arriving = forward if unsorted.weights[slot] > 0 else 1 - forward
            level.ins[other] += arriving * weight
            level.outs[other] += (1 - arriving) * weight
    total = 0.0
    for place in range(n):
        total += level.outs[place]
    search.cursor[0].total = total


@step
def _enter(search: _Search, depth: Integer, size: int) -> None:
    """Start moving the nodes of a level."""
    cursor = search.cursor[0]
    cursor.depth = depth
    cursor.size = size
    queue = queue_all(_level(search, depth, size), search.communities, search.scratch, search.stream)
    cursor.head, cursor.length, cursor.n_unused = queue


@step
def _merge(search: _Search, level: Level) -> int:
    """Make the next level, whose nodes are the parts of the communities. Returns its size."""
    communities, parts, numbers = search.communities, search.parts, search.scratch.numbers
    refine(level, communities, parts, search.scratch, search.stream)
    size = renumber(parts.of, level.size, level.size, numbers)
    if size == level.size:
        for node in range(level.size):
            parts.of[node] = communities.of[node]
        size = renumber(parts.of, level.size, level.size, numbers)
    aggregate(level, parts.of, _level(search, search.cursor[0].depth + 1, size), search.scratch)
    for place in range(len(search.merged_into)):
        search.merged_into[place] = parts.of[search.merged_into[place]]
    # Parts are numbered as they first occur, so no entry is overwritten before it is read.
    for node in range(level.size):
        communities.of[parts.of[node]] = communities.of[node]
    renumber(communities.of, size, level.size, numbers)
    return size


@step
def _unfold(search: _Search) -> float:
    """Give the communities of the last level to the network's own nodes. Returns their modularity."""
    n = len(search.places)
    level, communities = _level(search, 0, n), search.communities
    for place in range(n):
        search.merged_into[place] = communities.of[search.merged_into[place]]
    for place in range(n):
        communities.of[place] = search.merged_into[place]
        search.merged_into[place] = place
    sum_groups(level, communities)
    within = 0.0
    expected = 0.0
    for place in range(n):
        expected += communities.outs[place] * communities.ins[place]
        for slot in range(level.starts[place], level.starts[place + 1]):
            within += level.weights[slot] * (communities.of[level.neighbors[slot]] == communities.of[place])
    return (within / 2 * level.total - expected) / level.total**2


@step
def _keep_if_best(search: _Search, found: Partitions) -> None:
    cursor = search.cursor[0]
    if cursor.run == 0 or cursor.reached > found.modularity[cursor.network] + 1e-12:
        found.modularity[cursor.network] = cursor.reached
        for node in range(len(search.places)):
            found.communities[cursor.network, node] = search.communities.of[search.places[node]]


@step
def _ends_run(search: _Search) -> bool:
    """After an iteration."""
    cursor = search.cursor[0]
    modularity = _unfold(search)
    gain = modularity - cursor.reached
    cursor.reached = modularity
    return gain <= LEAST_GAIN


@kernel
def _advance(search: _Search, networks: _Networks, runs: int, found: Partitions) -> None:
    """Do a chunk of work. The cursor says where to go on; its size is 0 between two runs.

    An iteration moves the nodes of a level and merges them into the next, until no two share a community. A run
    iterates until it stops gaining. Each network gets so many `runs`.
    """
    cursor = search.cursor[0]
    n = len(search.places)
    work = 0
    while cursor.network < len(networks.edges) and work < 4 * CHUNK:
        if cursor.size == 0:
            if cursor.run == 0:
                _load(search, networks.edges[cursor.network], networks.weights, networks.forward)
            for place in range(n):
                search.communities.of[place] = place
                search.merged_into[place] = place
            cursor.reached = -1.0
            _enter(search, np.int64(0), n)
        level = _level(search, cursor.depth, cursor.size)
        work += (level.size + level.starts[level.size]) * min(level.size, _VISITS_AT_ONCE) // level.size
        queue = Queue(cursor.head, cursor.length, cursor.n_unused)
        queue = move_nodes(level, search.communities, search.scratch, queue, np.int64(_VISITS_AT_ONCE))
        cursor.head, cursor.length, cursor.n_unused = queue
        if queue.length:
            continue
        work += level.starts[level.size]
        if queue.n_unused:  # There are fewer communities than nodes, so some can be merged.
            _enter(search, cursor.depth + 1, _merge(search, level))
        elif not _ends_run(search):
            _enter(search, np.int64(0), n)
        else:
            _keep_if_best(search, found)
            cursor.size = 0
            cursor.run = (cursor.run + 1) % runs
            cursor.network += cursor.run == 0


def count_runs(side_sizes: tuple[int, int] | None) -> int:
    """It depends on the nodes alone. Runs on a two-mode network differ more, and those on a small one cost little."""
    if side_sizes is None:
        return _USUAL_RUNS
    return min(max(_CELLS_OF_ALL_RUNS // max(1, side_sizes[0] * side_sizes[1]), _USUAL_RUNS), _MOST_RUNS)


def best_partitions(edges: Array, weights: Array | None, nodes: Nodes) -> Partitions:
    """`edges` has the (m, 2) edges of each network. Those of a two-mode network may start at either side."""
    count, n_edges, _ = edges.shape
    found = Partitions(np.full(count, np.nan), np.tile(np.arange(nodes.count, dtype=np.uint32), (count, 1)))
    if not n_edges:
        return found
    kind = kind_of_nodes(nodes)
    if nodes.sides is not None:
        edges = np.where(nodes.sides[edges[..., :1]], edges[..., ::-1], edges)
    # A weight that rounds to 0 would pass for an edge that has not been seen.
    scaled = np.ones(n_edges) if weights is None else np.maximum(weights / weights.max(), 1e-300)
    networks = _Networks(np.array(edges, np.uint32, order="C"), scaled, 1.0 if kind.ends_differ else 0.5)
    search = _new_search(nodes.count, n_edges)
    runs = count_runs(kind.side_sizes(nodes))
    with Task("Finding communities") as task:
        while search.cursor["network"][0] < count:
            _advance(search, networks, runs, found)
            task.advance()
    return found
