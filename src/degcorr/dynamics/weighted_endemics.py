"""SIS on a weighted network, in exact continuous time and at a cost that does not depend on the weights.

Along a heavy edge nearly every contact finds a node that is infected already, so contacts are not simulated one by one.
Each node has just one next event, in a heap. An infected node's is its recovery, which is drawn when it is infected. A
susceptible node's is the earliest contact from a neighbour before that neighbour recovers.

The first contact along an edge is drawn whenever the edge comes to lead from an infected to a susceptible node.
Contacts have no memory, so that is exact. No rates are added up, so none is lost to rounding beside a far larger one.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from degcorr.dynamics.starts import degree_classes
from degcorr.networks.edges import count_degrees
from degcorr.networks.kinds import kind_of
from degcorr.networks.neighbors import quenched_table, quenched_weights
from degcorr.networks.network import Network, adjacency, adjacent_weights, weights_of
from degcorr.support.arrays import Array, Integer
from degcorr.support.jit import inline, kernel, step
from degcorr.support.progress import CHUNK, Task, chunks
from degcorr.support.stream import random_fraction

# An event costs about as much as this many edges.
_EVENT_COST = 16


class _Lists(NamedTuple):
    """Node u is joined to nodes[starts[u]:starts[u + 1]], by edges with these `weights`."""

    starts: Array
    nodes: Array
    weights: Array


class _State(NamedTuple):
    """`recovery` has the time at which each infected node recovers, and -1 for a susceptible one.

    `heap` holds all nodes, `due` the times of their next events in the same order, and `places` the place of each node
    in both. `counts` has the infected of each class.
    """

    beta: float
    mu: float
    recovery: Array
    heap: Array
    due: Array
    places: Array
    class_of: Array
    counts: Array


# A study makes many runs on one network, and networks never change.
_reversed: WeakKeyDictionary[Network, _Lists] = WeakKeyDictionary()


@inline
def _put(state: _State, place: Integer, node: Any, t: float) -> None:
    state.heap[place], state.due[place], state.places[node] = node, t, place


@step
def _schedule(state: _State, node: Any, t: float) -> None:
    """Move the node's next event to the time t."""
    place: Integer = np.int64(state.places[node])
    size = len(state.heap)
    while place:
        parent = (place - 1) >> 1
        if not t < state.due[parent]:
            break
        _put(state, place, state.heap[parent], state.due[parent])
        place = parent
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += state.due[min(child + 1, size - 1)] < state.due[child]
        if not state.due[child] < t:
            break
        _put(state, place, state.heap[child], state.due[child])
        place = child
    _put(state, place, node, t)


@inline
def _first_contact(rate: float, t: float, until: float, stream: Array) -> float:
    """Its time after t, or infinity if there is none before `until`."""
    luck = random_fraction(stream)
    # The chance of a contact is less than their expected number, which saves most logarithms.
    if not luck < rate * (until - t):
        return math.inf
    contact = t - math.log1p(-luck) / rate
    return contact if contact < until else math.inf


@step
def _infect(state: _State, targets: _Lists, node: Any, t: float, stream: Array) -> None:
    recovery = t - math.log1p(-random_fraction(stream)) / state.mu if state.mu else math.inf
    state.recovery[node] = recovery
    state.counts[state.class_of[node]] += 1
    _schedule(state, node, recovery)
    for slot in range(targets.starts[node], targets.starts[node + 1]):
        target = targets.nodes[slot]
        contact = _first_contact(state.beta * targets.weights[slot], t, recovery, stream)
        if contact < math.inf and state.recovery[target] < 0 and contact < state.due[state.places[target]]:
            _schedule(state, target, contact)


@inline
def _recover(state: _State, sources: _Lists, node: Any, t: float, stream: Array) -> None:
    state.recovery[node] = -1
    state.counts[state.class_of[node]] -= 1
    earliest = math.inf
    for slot in range(sources.starts[node], sources.starts[node + 1]):
        # For a susceptible source this lies in the past, and there is no contact.
        until = min(state.recovery[sources.nodes[slot]], earliest)
        earliest = min(earliest, _first_contact(state.beta * sources.weights[slot], t, until, stream))
    _schedule(state, node, earliest)


@kernel
def _infect_first(state: _State, targets: _Lists, first: Array, stream: Array) -> None:
    for node in first:
        _infect(state, targets, node, 0.0, stream)


@kernel
def _advance(state: _State, targets: _Lists, sources: _Lists, until: float, stream: Array) -> int:
    """Run to the time `until`, or for one chunk. Returns the infections and recoveries."""
    events, work = 0, 0
    while state.due[0] < until and work < CHUNK:
        node, t = state.heap[0], state.due[0]
        if state.recovery[node] < 0:
            _infect(state, targets, node, t, stream)
            work += targets.starts[node + 1] - targets.starts[node]
        else:
            _recover(state, sources, node, t, stream)
            work += sources.starts[node + 1] - sources.starts[node]
        events, work = events + 1, work + _EVENT_COST
    return events


def _targets(network: Network) -> _Lists:
    table = adjacency(network)
    return _Lists(table.starts, table.nodes, adjacent_weights(network))


def _sources(network: Network) -> _Lists:
    """The nodes that can infect each node."""
    if not kind_of(network).is_directed:
        return _targets(network)
    if (lists := _reversed.get(network)) is None:
        arcs = np.ascontiguousarray(network.edges[:, ::-1])
        table = quenched_table(arcs, count_degrees(arcs[:, :1], network.n_nodes), directed=True)
        weights = quenched_weights(arcs, weights_of(network), table, directed=True)
        lists = _reversed[network] = _Lists(table.starts, table.nodes, weights)
    return lists


def weighted_course(
    network: Network, beta: float, mu: float, first: Array, times: Array, stream: Array
) -> tuple[Array, int]:
    """The infected fraction of each degree class at each time, and the number of infections and recoveries."""
    _, class_of, sizes = degree_classes(network)
    n = network.n_nodes
    state = _State(
        beta=beta,
        mu=mu,
        recovery=np.full(n, -1.0),
        heap=np.arange(n, dtype=np.uint32),
        due=np.full(n, np.inf),
        places=np.arange(n, dtype=np.uint32),
        class_of=class_of,
        counts=np.zeros(len(sizes), np.int64),
    )
    targets, sources = _targets(network), _sources(network)
    for start, stop in chunks(len(first), "Infecting", max(1, CHUNK // (_EVENT_COST + len(targets.nodes) // n))):
        _infect_first(state, targets, first[start:stop], stream)

    history, t, events = np.empty((len(times), len(sizes))), 0.0, 0
    with Task("Simulating", float(times[-1])) as task:
        for i, until in enumerate(times.tolist()):
            while t < until:
                events += _advance(state, targets, sources, until, stream)
                reached = min(until, float(state.due[0]))
                task.advance(reached - t)
                t = reached
            history[i] = state.counts / sizes
    return history, events
