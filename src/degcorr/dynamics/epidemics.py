"""SIS and SIR in exact continuous time.

An infected node of degree k recovers at rate mu, and contacts a random neighbour at rate beta·k; a contact with a node
that is not susceptible changes nothing. Infected nodes are kept in bins whose degrees differ by less than a factor of
two. Each bin fires at the rate of its highest degree and the excess is thrown away, so a hub slows nothing down.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.annealed import AnnealedNetwork, Medium, as_either_kind, table_of
from degcorr.dynamics.results import Epidemic, time_grid
from degcorr.dynamics.starts import NodeChoice, degree_classes, initial_count, named_nodes
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.networks.network import Network
from degcorr.support.arrays import Array, offsets
from degcorr.support.checks import finite_number
from degcorr.support.errors import InputError
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, Task
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.stream import new_stream, random_below, random_fraction

_SUSCEPTIBLE, _INFECTED, _RECOVERED = 0, 1, 2
# Beyond this many contacts along an edge in one infection, and this many in all, a run would never seem to end.
_MAX_CONTACTS_PER_EDGE = 1e4
_MAX_CONTACTS = 2e8


class _Outbreak(NamedTuple):
    """Bin b holds its infected nodes at members[bin_starts[b]:][:bin_counts[b]]. counts[state, class] counts nodes."""

    beta: float
    mu: float
    after_recovery: int
    state: Array
    class_of: Array
    degree_of_class: Array
    bin_of_class: Array
    bin_rates: Array
    bin_starts: Array
    bin_counts: Array
    members: Array
    counts: Array


@inline
def _change(outbreak: _Outbreak, node: Any, state: Any) -> None:
    outbreak.counts[outbreak.state[node], outbreak.class_of[node]] -= 1
    outbreak.counts[state, outbreak.class_of[node]] += 1
    outbreak.state[node] = state


@inline
def _infect(outbreak: _Outbreak, node: Any) -> None:
    _change(outbreak, node, _INFECTED)
    b = outbreak.bin_of_class[outbreak.class_of[node]]
    outbreak.members[outbreak.bin_starts[b] + outbreak.bin_counts[b]] = node
    outbreak.bin_counts[b] += 1


@kernel
def _infect_all(outbreak: _Outbreak, nodes: Array) -> None:
    for node in nodes:
        _infect(outbreak, node)


@kernel
def _advance(outbreak: _Outbreak, table: NeighborTable, t: float, until: float, stream: Array) -> tuple[float, int]:
    """Run to the time `until`, or for one chunk. Returns the time reached, and the infections and recoveries."""
    bin_counts, bin_rates, events = outbreak.bin_counts, outbreak.bin_rates, 0
    for _ in range(CHUNK):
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
        place = outbreak.bin_starts[b] + random_below(stream, bin_counts[b])
        node = outbreak.members[place]
        rate = random_fraction(stream) * bin_rates[b]
        if rate < outbreak.mu:
            _change(outbreak, node, outbreak.after_recovery)
            bin_counts[b] -= 1
            outbreak.members[place] = outbreak.members[outbreak.bin_starts[b] + bin_counts[b]]
            events += 1
        elif rate < outbreak.mu + outbreak.beta * outbreak.degree_of_class[outbreak.class_of[node]]:
            neighbor = np.uint32(random_neighbor(table, node, stream))
            if outbreak.state[neighbor] == _SUSCEPTIBLE:
                _infect(outbreak, neighbor)
                events += 1
    return t, events


def _first_infected(
    network: Network | AnnealedNetwork, initial: float | NodeChoice, generator: np.random.Generator
) -> Array:
    if isinstance(initial, bool) or not isinstance(initial, int | float | np.number):
        return np.unique(named_nodes(network, initial))
    return generator.choice(network.n_nodes, initial_count(initial, network.n_nodes), replace=False)


def _check_contacts(beta: float, mu: float, t_max: float, n_ends: int) -> None:
    per_infection = beta * min(t_max, 1 / mu if mu else math.inf)
    if per_infection > _MAX_CONTACTS_PER_EDGE and beta * t_max * n_ends > _MAX_CONTACTS:
        raise InputError(
            f"At beta = {beta:g} an infected node contacts each neighbour {per_infection:.3g} times, and every contact "
            f"is simulated. Lower beta or t_max until that is at most {_MAX_CONTACTS_PER_EDGE:g}."
        )


def _simulate(
    process: str,
    network: Medium,
    beta: float,
    mu: float,
    initial: float | NodeChoice,
    t_max: float,
    rng: Rng,
    points: int,
) -> Epidemic:
    network, beta, mu = as_either_kind(network), finite_number(beta, "beta", 0), finite_number(mu, "mu", 0)
    degrees, class_of, sizes = degree_classes(network)
    times, seed = time_grid(t_max, points, len(degrees)), as_seed(rng)
    _check_contacts(beta, mu, t_max, int(degrees @ sizes))
    _, firsts, bin_of_class = np.unique(np.frexp(degrees)[1], return_index=True, return_inverse=True)
    outbreak = _Outbreak(
        beta=beta,
        mu=mu,
        after_recovery=_RECOVERED if process == "sir" else _SUSCEPTIBLE,
        state=np.zeros(network.n_nodes, np.uint8),
        class_of=class_of,
        degree_of_class=degrees.astype(np.float64),
        bin_of_class=bin_of_class.astype(np.uint8),
        bin_rates=mu + beta * np.maximum.reduceat(degrees, firsts),
        bin_starts=offsets(np.add.reduceat(sizes, firsts)),
        bin_counts=np.zeros(len(firsts), np.int64),
        members=np.empty(network.n_nodes, np.uint32),
        counts=np.outer([1, 0, 0], sizes),
    )
    generator = np.random.default_rng(seed)
    _infect_all(outbreak, _first_infected(network, initial, generator).astype(np.uint32))
    stream, history, t, events = new_stream(generator), np.empty((len(times), 3, len(degrees))), 0.0, 0
    with Task("Simulating", float(t_max)) as task:
        for i, until in enumerate(times.tolist()):
            while t < until and outbreak.bin_counts.any():
                reached, happened = _advance(outbreak, table_of(network), t, until, stream)
                task.advance(reached - t)
                t, events = reached, events + happened
            history[i] = outbreak.counts / sizes
    return Epidemic(
        process, times, degrees, sizes / sizes.sum(), history[:, _INFECTED], history[:, _RECOVERED], events, seed
    )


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
    """Susceptible–infected–susceptible on a quenched or annealed network, with no time step.

    Infection passes along each edge at rate `beta`, and a node recovers at rate `mu`. `initial` says who is infected at
    t = 0: a float is a fraction of the nodes and an int a number of them, drawn at random; a list gives their labels or
    a boolean mask, and integers that are no labels are indices. The state is recorded at `points` times from 0 to
    `t_max`. The cost is constant for each contact or recovery. In a directed network infection follows the arcs, and
    results by degree are by out-degree.
    """
    return _simulate("sis", network, beta, mu, initial, t_max, rng, points)


def sir(
    network: Medium,
    beta: float,
    mu: float = 1.0,
    initial: float | NodeChoice = 0.01,
    t_max: float = 50,
    rng: Rng = None,
    *,
    points: int = 201,
) -> Epidemic:
    """Susceptible–infected–recovered: like `sis`, but a node that recovers is never infected again."""
    return _simulate("sir", network, beta, mu, initial, t_max, rng, points)
