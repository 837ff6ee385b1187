"""SIS in exact continuous time, in two ways. The process has no memory, so it may change between them at any moment.

While few are infected, only they act. One of degree k recovers at rate mu, and contacts a random neighbour at rate
beta·k. They are kept in bins whose degrees differ by less than a factor of two. Each bin fires at the rate of its
highest degree and the excess is thrown away, so a hub slows nothing down.

While many are infected, every node and every edge end fires, whatever its state. The total rate is then constant, so
no clock is needed, and no step waits for the one before it to be drawn. That wastes steps, but each is far cheaper.

A weighted network takes a third way, in `weighted_endemics.py`.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.annealed import Medium, as_either_kind, table_of
from degcorr.dynamics.results import Epidemic, checked_points, time_limit
from degcorr.dynamics.starts import NodeChoice, check_contacts, degree_classes, first_infected
from degcorr.dynamics.weighted_endemics import weighted_course
from degcorr.dynamics.weights import is_weighted, refuse_negative_weights
from degcorr.networks.kinds import kind_of
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.networks.network import Network
from degcorr.support.arrays import Array, dot, offsets
from degcorr.support.checks import finite_number
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import CHUNK, Task
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.stream import new_stream, random_below, random_fraction

# Everyone starts to fire when the infected have this share of the total rate, and stops at half of it.
_MANY = 0.05
_BATCH = 128


class _State(NamedTuple):
    """`counts` has the infected of each class. Bin b holds its own at members[bin_starts[b]:][:bin_counts[b]]."""

    beta: float
    mu: float
    infected: Array
    class_of: Array
    counts: Array
    degree_of_class: Array
    bin_of_class: Array
    bin_rates: Array
    bin_starts: Array
    bin_counts: Array
    members: Array


@inline
def _enlist(state: _State, node: Any) -> None:
    b = state.bin_of_class[state.class_of[node]]
    state.members[state.bin_starts[b] + state.bin_counts[b]] = node
    state.bin_counts[b] += 1


@kernel
def _fill_bins(state: _State) -> None:
    for b in range(len(state.bin_counts)):
        state.bin_counts[b] = 0
    for node in range(len(state.infected)):
        if state.infected[node]:
            _enlist(state, node)


@kernel
def _fire_infected(
    state: _State, table: NeighborTable, t: float, until: float, steps: int, stream: Array
) -> tuple[float, int]:
    """Run to the time `until`, or for `steps`. Returns the time reached, and the infections and recoveries."""
    bin_counts, bin_rates, events = state.bin_counts, state.bin_rates, 0
    for _ in range(steps):
        total = 0.0
        for b in range(len(bin_counts)):
            total += bin_counts[b] * bin_rates[b]
        # Waiting times have no memory, so one that reaches past `until` can be drawn anew from there.
        t -= math.log(1 - random_fraction(stream)) / total
        if not t < until:
            return until, events
        point, b, below = random_fraction(stream) * total, 0, 0.0
        for i in range(len(bin_counts) - 1):
            below += bin_counts[i] * bin_rates[i]
            b += below <= point
        if not bin_counts[b]:
            continue
        place = state.bin_starts[b] + random_below(stream, bin_counts[b])
        node = state.members[place]
        rate = random_fraction(stream) * bin_rates[b]
        if rate < state.mu:
            state.infected[node] = 0
            state.counts[state.class_of[node]] -= 1
            bin_counts[b] -= 1
            state.members[place] = state.members[state.bin_starts[b] + bin_counts[b]]
            events += 1
        elif rate < state.mu + state.beta * state.degree_of_class[state.class_of[node]]:
            neighbor = np.uint32(random_neighbor(table, node, stream))
            if not state.infected[neighbor]:
                state.infected[neighbor] = 1
                state.counts[state.class_of[neighbor]] += 1
                _enlist(state, neighbor)
                events += 1
    return t, events


@kernel
def _fire_everyone(state: _State, ends: Array, shift: int, steps: int, batch: Array, stream: Array) -> int:
    """Returns the infections and recoveries. With `shift` = 1 only the first end of each edge fires."""
    infected, n_nodes, n_ends, events = state.infected, len(state.infected), len(ends) >> shift, 0
    recovering = state.mu * n_nodes / (state.mu * n_nodes + state.beta * n_ends)
    for done in range(0, steps, _BATCH):
        count = min(_BATCH, steps - done)
        for i in range(count):
            is_contact = random_fraction(stream) >= recovering
            pick = random_below(stream, n_ends if is_contact else n_nodes)
            batch[0, i], batch[1, i], batch[2, i] = is_contact, pick, (pick << shift) * is_contact
            prefetch(ends, batch[2, i])
        for i in range(count):
            slot = batch[2, i]
            source, target, node = ends[slot], ends[slot ^ np.uint32(1)], batch[1, i]
            batch[1, i], batch[2, i] = target if batch[0, i] else node, source
            prefetch(infected, batch[1, i])
            prefetch(infected, source)
        changed = 0
        for i in range(count):
            node = batch[1, i]
            before = infected[node]
            infected[node] = after = (before | infected[batch[2, i]]) & batch[0, i]
            batch[0, changed], batch[1, changed] = after, node
            changed += before != after
        for i in range(changed):
            state.counts[state.class_of[batch[1, i]]] += 2 * np.int64(batch[0, i]) - 1
        events += changed
    return events


def _new_state(beta: float, mu: float, classes: tuple[Array, Array, Array], first: Array) -> _State:
    degrees, class_of, sizes = classes
    _, firsts, bin_of_class = np.unique(np.frexp(degrees)[1], return_index=True, return_inverse=True)
    state = _State(
        beta=beta,
        mu=mu,
        infected=np.zeros(len(class_of), np.uint8),
        class_of=class_of,
        counts=np.bincount(class_of[first], minlength=len(degrees)),
        degree_of_class=degrees.astype(np.float64),
        bin_of_class=bin_of_class.astype(np.uint8),
        bin_rates=mu + beta * np.maximum.reduceat(degrees, firsts),
        bin_starts=offsets(np.add.reduceat(sizes, firsts)),
        bin_counts=np.zeros(len(firsts), np.int64),
        members=np.empty(len(class_of), np.uint32),
    )
    state.infected[first] = 1
    _fill_bins(state)
    return state


def sis(
    network: Medium,
    beta: float,
    mu: float = 1.0,
    initial: float | NodeChoice = 0.01,
    t_max: float = 50,
    rng: Rng = None,
    *,
    points: int = 201,
) -> Epidemic:
    """Simulate a susceptible–infected–susceptible (SIS) epidemic in exact continuous time.

    Infection passes along each edge at rate `beta`, times the edge's weight if the network is weighted. An infected
    node recovers at rate `mu`, and is then susceptible again. There is no time step. In a directed network infection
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
    t_max : float, default 50
        The time at which the simulation stops.
    rng : int, numpy.random.Generator or None, optional
        The seed or generator of the random numbers. By default a fresh seed is drawn. The result records the seed.
    points : int, default 201
        The number of equally spaced times, from 0 to `t_max`, at which the state is recorded.

    Returns
    -------
    Epidemic
        The fractions of susceptible and infected nodes over time, overall and by degree.

    Raises
    ------
    InputError
        If an argument is out of range or a weight is negative. Without weights, also if `beta` is so large that the run
        would not finish: a long run with more than 10,000 contacts along each edge during one infection is refused.

    See Also
    --------
    sir : The epidemic in which recovered nodes are immune.
    degcorr.meanfield.sis : The theory for an annealed network.

    Notes
    -----
    The cost is constant for each contact or recovery. Contacts that infect nobody are simulated too, so the cost grows
    with `beta`. On a weighted network only infections and recoveries are simulated. Each costs in proportion to its
    node's degree, however large the weights are.

    Examples
    --------
    On an annealed network in which every degree is 4, the prevalence settles at 1 - mu/(4·beta):

    >>> import degcorr as dc
    >>> annealed = dc.Model.from_degrees([4] * 2000).annealed(rng=1)
    >>> run = dc.dynamics.sis(annealed, beta=0.5, initial=0.1, rng=2)
    >>> round(float(run.infected[0]), 1), round(float(run.infected[100:].mean()), 1)
    (0.1, 0.5)
    """
    network, beta, mu = as_either_kind(network), finite_number(beta, "beta", 0), finite_number(mu, "mu", 0)
    degrees, _, sizes = classes = degree_classes(network)
    times, seed = np.linspace(0, time_limit("sis", t_max, mu), checked_points(points, len(degrees))), as_seed(rng)
    generator = np.random.default_rng(seed)
    if isinstance(network, Network) and is_weighted(network):
        refuse_negative_weights(network)
        first = first_infected(network, initial, generator)
        history, events = weighted_course(network, beta, mu, first, times, new_stream(generator))
        shares, recovered = sizes / sizes.sum(), np.zeros_like(history)
        return Epidemic("sis", times, degrees, shares, history, recovered, events, seed, weighted=True)

    check_contacts(beta, mu, t_max, t_max, int(degrees @ sizes))
    rates = mu + beta * degrees
    state = _new_state(beta, mu, classes, first_infected(network, initial, generator))
    stream, batch, total_rate = new_stream(generator), np.empty((3, _BATCH), np.uint32), dot(rates, sizes)
    ends = np.empty(0, np.uint32)
    shift = 0  # With 1, only the tails of arcs infect.
    if isinstance(network, Network):
        ends = network.edges.ravel().view(np.uint32)
        shift = int(kind_of(network).is_directed)
    history, t, events, everyone = np.empty((len(times), len(degrees))), 0.0, 0, False
    with Task("Simulating", float(t_max)) as task:
        for i, until in enumerate(times.tolist()):
            while t < until and (rate := dot(rates, state.counts)):
                were_firing, everyone = everyone, len(ends) > 0 and rate > _MANY * total_rate / (1 + everyone)
                if everyone:
                    reached = min(until, t + CHUNK / total_rate)
                    steps = generator.poisson((reached - t) * total_rate)
                    happened = _fire_everyone(state, ends, shift, steps, batch, stream)
                else:
                    if were_firing:
                        _fill_bins(state)
                    reached, happened = _fire_infected(state, table_of(network), t, until, CHUNK // 64, stream)
                task.advance(reached - t)
                t, events = reached, events + happened
            history[i] = state.counts / sizes
    return Epidemic("sis", times, degrees, sizes / sizes.sum(), history, np.zeros_like(history), events, seed)
