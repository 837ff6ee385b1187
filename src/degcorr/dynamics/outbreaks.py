"""SIR in exact continuous time, as a search for shortest paths.

Each node has a stream of random numbers of its own. It gives how long the node stays infected, and how long after its
infection it first contacts each neighbour. Later contacts along an edge change nothing, so each edge is tried once,
whatever beta and its weight are. On an annealed network each contact has a new partner, and all are drawn.

A node is infected at the earliest time that these delays allow. Nodes take their turns only roughly in the order of
time, which needs no heap: one that turns out to be infected earlier takes its turn again, with the same numbers.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.annealed import AnnealedNetwork, Medium, as_either_kind, table_of
from degcorr.dynamics.results import Epidemic, checked_points, time_limit, warn_if_cut_off
from degcorr.dynamics.starts import NodeChoice, check_contacts, degree_classes, first_infected
from degcorr.dynamics.weights import is_weighted, refuse_negative_weights
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.networks.network import Network, adjacent_weights
from degcorr.support.arrays import Array
from degcorr.support.checks import finite_number
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import CHUNK, Task
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.stream import new_stream, random_fraction, start_substream

# About one in this many waiting nodes gets its turn in a round. More would mean more turns taken twice.
_SHARE = 4
_AHEAD = 8


class _Search(NamedTuple):
    """`earliest` has each node's earliest infection so far, and `lasting` how long it stays infected.

    The nodes that need a turn are `waiting`, or `ready` for this round, and are marked in `listed`. `sizes` has the
    lengths of those two lists. A round takes the nodes within `window[0]` of the earliest. The last two are
    scratch space. `weights` are in the order of the table's neighbours, and empty if there are none.
    """

    beta: float
    mu: float
    t_max: float
    class_of: Array
    degrees: Array
    weights: Array
    earliest: Array
    lasting: Array
    listed: Array
    waiting: Array
    ready: Array
    sizes: Array
    window: Array
    contacts: Array
    lucks: Array


@inline
def _offer(search: _Search, n_waiting: int, node: Any, t: float) -> int:
    if t < search.earliest[node] and t <= search.t_max:
        search.earliest[node], search.waiting[np.uint64(n_waiting)] = t, node
        n_waiting += 1 - search.listed[node]
        search.listed[node] = 1
    return n_waiting


@inline
def _start_round(search: _Search, n_waiting: int) -> tuple[int, int]:
    first, left, n_ready = math.inf, 0, 0
    for node in search.waiting[: min(n_waiting, 64)]:
        first = min(first, search.earliest[node])
    horizon = first + search.window[0]
    for node in search.waiting[:n_waiting]:
        is_due = search.earliest[node] <= horizon
        search.waiting[np.uint64(left)] = search.ready[np.uint64(n_ready)] = node
        left, n_ready = left + 1 - is_due, n_ready + is_due
    search.window[0] *= 0.8 if (n_ready - 1) * _SHARE > n_waiting else 1.25 if left else 1.0
    return left, n_ready


@inline
def _offer_by_weight(search: _Search, table: NeighborTable, n_waiting: int, node: Any, stream: Array) -> int:
    t, lasting = search.earliest[node], search.lasting[node]
    for slot in range(table.starts[node], table.starts[node + np.uint32(1)]):
        luck, rate = random_fraction(stream), search.beta * search.weights[slot]
        # The chance of a contact is less than their expected number, which saves most logarithms.
        if luck < rate * lasting:
            delay = -math.log1p(-luck) / rate
            if delay < lasting:
                n_waiting = _offer(search, n_waiting, table.nodes[slot], t + delay)
    return n_waiting


@kernel
def _spread(search: _Search, table: NeighborTable, key: Array, stream: Array) -> None:
    """Give turns for one chunk, or until no node needs one."""
    n_waiting, n_ready, work = search.sizes[0], search.sizes[1], 0
    while n_waiting + n_ready and work < CHUNK:
        if not n_ready:
            n_waiting, n_ready = _start_round(search, n_waiting)
        n_ready -= 1
        node, far, near = (
            search.ready[n_ready],
            search.ready[max(n_ready - 2 * _AHEAD, 0)],
            search.ready[max(n_ready - _AHEAD, 0)],
        )
        prefetch(search.lasting, far)
        if not len(table.class_of):
            prefetch(table.starts, far)
            prefetch(table.nodes, table.starts[near])
        start_substream(stream, key, node)
        t, search.listed[node], work = search.earliest[node], 0, work + 4
        search.lasting[node] = lasting = -math.log(1 - random_fraction(stream)) / search.mu if search.mu else math.inf
        if len(table.class_of):
            rate, stop = search.beta * search.degrees[search.class_of[node]], min(t + lasting, search.t_max)
            t -= math.log(1 - random_fraction(stream)) / rate
            while t < stop:
                n_waiting, work = (
                    _offer(search, n_waiting, np.uint32(random_neighbor(table, node, stream)), t),
                    work + 1,
                )
                t -= math.log(1 - random_fraction(stream)) / rate
        elif len(search.weights):
            n_waiting = _offer_by_weight(search, table, n_waiting, node, stream)
            work += search.degrees[search.class_of[node]]
        else:
            chance, count = 1 - math.exp(-search.beta * lasting), np.uint64(0)
            for neighbor in table.nodes[table.starts[node] : table.starts[node + np.uint32(1)]]:
                luck, work = random_fraction(stream), work + 1
                # Listing the contacts first saves a branch that no processor could predict.
                search.contacts[count], search.lucks[count] = neighbor, luck
                count += np.uint64((luck < chance) & (search.earliest[neighbor] > t))
            for i in range(count):
                delay = -math.log(1 - search.lucks[i]) / search.beta
                n_waiting = _offer(search, n_waiting, search.contacts[i], t + delay)
    search.sizes[0], search.sizes[1] = n_waiting, n_ready


@kernel
def _count_by_time(search: _Search, cases: Array, times: Array, counts: Array) -> None:
    """Add each infection and recovery to counts[0] and counts[1], at the first of `times` that is not before it."""
    for node in cases:
        for kind, t in enumerate((search.earliest[node], search.earliest[node] + search.lasting[node])):
            if t <= times[-1]:
                point = np.uint64(t / times[-1] * (len(times) - 1))
                counts[kind, point + np.uint64(times[point] < t), search.class_of[node]] += 1


def sir(
    network: Medium,
    beta: float,
    mu: float = 1.0,
    initial: float | NodeChoice = 0.01,
    t_max: float | None = 50,
    rng: Rng = None,
    *,
    points: int = 201,
) -> Epidemic:
    """Simulate a susceptible–infected–recovered (SIR) epidemic in exact continuous time.

    Infection passes along each edge at rate `beta`, times the edge's weight if the network is weighted. An infected
    node recovers at rate `mu`, and is never infected again. There is no time step. In a directed network infection
    follows the arcs, and results by degree are by out-degree.

    Parameters
    ----------
    network : Network, AnnealedNetwork, graph, matrix, table or path
        A quenched or annealed network. A NetworkX or igraph graph, a SciPy or NumPy matrix or a pandas table is
        converted. The path of a file is read with the defaults of `degcorr.read`.
    beta : float
        The rate of infection along each edge, or along an edge of weight 1.
    mu : float, default 1.0
        The rate of recovery of each infected node.
    initial : float, int or list, default 0.01
        The nodes that are infected at t = 0. A float is a fraction of the nodes and an int is a number of nodes, drawn
        at random: so 1 is one node, and 1.0 is all. A positive fraction gives at least one node. A list gives node
        labels or a boolean mask, and integers that are not labels are indices. Labels from an edge list are text, such
        as "7".
    t_max : float or None, default 50
        The time at which the simulation stops. None runs until nobody is infected, so that ``recovered[-1]`` is the
        final size of the epidemic. None needs a positive `mu`.
    rng : int, numpy.random.Generator or None, optional
        The seed or generator of the random numbers. By default a fresh seed is drawn. The result records the seed.
    points : int, default 201
        The number of equally spaced times, from 0 to the last time, at which the state is recorded.

    Returns
    -------
    Epidemic
        The fractions of susceptible, infected and recovered nodes over time, overall and by degree.

    Raises
    ------
    InputError
        If an argument is out of range or a weight is negative. On an annealed network, also if `beta` is so large that
        the run would not finish, as for `sis`.

    Warns
    -----
    DegcorrWarning
        If `t_max` cuts the epidemic off while more than 0.1% of its cases are still infected.

    See Also
    --------
    sis : The epidemic without immunity.
    degcorr.branching.sir : The theory for a quenched network.
    degcorr.meanfield.sir : The theory for an annealed network.

    Notes
    -----
    From a few initial cases, many runs die out at once. Keep those apart from the outbreaks when you average.

    On a quenched network only the first contact along each edge matters, so a large `beta` or weight adds no further
    contacts to simulate. On an annealed network each contact has a new partner, and the cost grows with `beta`.

    Examples
    --------
    A very contagious infection reaches the whole component of node 0, which has three of the five nodes:

    >>> import degcorr as dc
    >>> network = dc.Network([(0, 1), (1, 2), (3, 4)])
    >>> run = dc.dynamics.sir(network, beta=1e9, initial=[0], t_max=None, rng=1)
    >>> round(float(run.recovered[-1]), 9)
    0.6
    """
    network, beta, mu = as_either_kind(network), finite_number(beta, "beta", 0), finite_number(mu, "mu", 0)
    degrees, class_of, sizes = degree_classes(network)
    limit, points, seed = time_limit("sir", t_max, mu), checked_points(points, len(degrees)), as_seed(rng)
    if isinstance(network, AnnealedNetwork):
        check_contacts(beta, mu, min(limit, 1 / mu if mu else math.inf), limit, int(degrees @ sizes))
    refuse_negative_weights(network)
    weighted = is_weighted(network)
    weights = adjacent_weights(network) if isinstance(network, Network) and weighted else np.empty(0)
    usual_rate = beta * float(weights.mean()) if len(weights) else beta
    generator, n = np.random.default_rng(seed), network.n_nodes
    first = first_infected(network, initial, generator)
    search = _Search(
        beta=beta,
        mu=mu,
        t_max=limit,
        class_of=class_of,
        degrees=degrees,
        weights=weights,
        earliest=np.full(n, np.inf),
        lasting=np.empty(n),
        listed=np.zeros(n, np.uint8),
        waiting=np.empty(n + 1, np.uint32),
        ready=np.empty(n + 1, np.uint32),
        sizes=np.array([len(first), 0]),
        window=np.array([0.1 / (usual_rate + mu or 1)]),
        contacts=np.empty(degrees[-1], np.uint32),
        lucks=np.empty(degrees[-1]),
    )
    search.earliest[first], search.listed[first], search.waiting[: len(first)] = 0, 1, first
    key, stream = new_stream(generator), np.empty(4, np.uint64)
    with Task("Simulating") as task:
        while search.sizes.any():
            _spread(search, table_of(network), key, stream)
            task.advance()
    cases, counts = np.flatnonzero(search.earliest < np.inf), np.zeros((2, points, len(degrees)), np.int64)
    if t_max is None:
        limit = (search.earliest[cases] + search.lasting[cases]).max(initial=0) or 1 / mu
    times = np.linspace(0, limit, points)
    _count_by_time(search, cases, times, counts)
    ever, recovered = counts.cumsum(axis=1)
    events = int(counts.sum()) - len(first)
    infected = (ever - recovered) / sizes
    run = Epidemic("sir", times, degrees, sizes / n, infected, recovered / sizes, events, seed, weighted)
    warn_if_cut_off(run, mu)
    return run
