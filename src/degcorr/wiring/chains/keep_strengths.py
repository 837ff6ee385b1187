"""Move weights and edge ends until each node has its strength, and then mix on at that precision.

A network has a chance in proportion to exp(−Σ (s − a)²/(s·a) / 2τ²), for the nodes' strengths s and their aims a. Near
the aims that sum is Σ ln(s/a)². It depends on the strengths alone, and every move undoes itself and is chosen without a
look at the weights. So in the limit, networks with the same strengths are equally likely.

The aims start at the targets. But far more networks give a strong node less than its target than more, and the heavy
edges would freeze in place with that error. So while τ falls, each aim is shifted until its node is right on average.
τ and the aims then stay as they are.
"""

import math
from typing import NamedTuple

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, chunks
from degcorr.wiring.moves.exchanges import Anchors, Lookup, State, exchange_ends, exchange_weights, list_anchors
from degcorr.wiring.moves.matrix_swaps import Matrix, Shape, toggle_edges
from degcorr.wiring.structures.edge_set import edge_set

# The fraction of the sweeps over which τ falls, and from where.
_COOLING = 0.75
_FIRST_TAU = 0.5
# The fraction of a node's error by which its aim moves in a sweep. Several times as much overshoots.
_LEARNING = 0.05
_MAX_SHIFT = 1.8
# A chain that misses the tolerance gets further rounds, each a fraction of its length, from an ever higher τ.
_FURTHER_ROUNDS = 20
_FURTHER_FRACTION = 0.25
_LAST_REHEATING = 30
# A matrix of bits is used only where it is no larger than a table of the edges would be.
_CELLS_PER_EDGE = 512
_MOVES_AT_ONCE = 32


class Problem(NamedTuple):
    """`weights` are ascending, and `targets` has the strength of each node.

    Two edges may exchange an end if they have one of the `classes` in common. With none, only weights move. If it is
    `sided`, first ends are never second ends. In a `directed` network, node u is the tail 2u and the head 2u + 1.
    """

    weights: Array
    targets: Array
    classes: Array | None
    sided: bool
    directed: bool


class _Steering(NamedTuple):
    """A pull shifts its node's aim by τ² times as much, and so has the same force at any τ."""

    targets: Array
    pulls: Array


@kernel
def _add_up(state: State) -> None:
    """Afresh, since rounding errors would grow."""
    state.strengths[:] = 0
    for edge in range(len(state.weights)):
        state.strengths[state.ends[2 * edge]] += state.weights[edge]
        state.strengths[state.ends[2 * edge + 1]] += state.weights[edge]


@inline
def _aim(state: State, steering: _Steering, tau: float, learning: float) -> None:
    for node in range(len(steering.targets)):
        target = steering.targets[node]
        error = 2 * (state.strengths[node] - target) / (state.strengths[node] + target)
        shift = min(max(steering.pulls[node] * tau**2 + learning * error, -_MAX_SHIFT), _MAX_SHIFT)
        steering.pulls[node] = shift / tau**2
        state.aims[node] = target * (2 - shift) / (2 + shift)
        state.inverse_aims[node] = 1 / state.aims[node]


@kernel
def _sweep(
    state: State,
    steering: _Steering,
    anchors: Anchors,
    matrix: Matrix | None,
    lookup: Lookup,
    taus: Array,
    learning: float,
    stream: Array,
) -> None:
    """One for each τ. It attempts two moves for each edge."""
    n_edges = len(state.weights)
    for tau in taus:
        stiffness = 0.5 / tau**2
        _add_up(state)
        _aim(state, steering, tau, learning)
        exchange_weights(state, n_edges if len(anchors.listed) else 2 * n_edges, stiffness, stream)
        if len(anchors.listed):
            list_anchors(state.ends, anchors, stream)
            exchange_ends(state, anchors, matrix, lookup, n_edges, stiffness, stream)


def _anchors(problem: Problem) -> Anchors:
    if problem.classes is None:
        classes = np.empty(0, np.uint32)
        n_listed = 0
    else:
        classes = problem.classes.astype(np.uint32)
        n_listed = len(problem.weights)
    starts, levels, cursors = np.zeros((3, int(classes.max(initial=0)) + 2), np.int64)
    return Anchors(classes, problem.sided, starts, levels, cursors, np.empty(n_listed, np.uint32))


def final_tau(tolerance: float, n_nodes: int) -> float:
    """The worst of n normal errors is near √(2 ln n) SD."""
    return math.log1p(tolerance) / (math.sqrt(2 * math.log(n_nodes)) + 1.8)


class StrengthChain:
    """It works in `ends`, whose edge i has the ith of the problem's weights."""

    def __init__(self, problem: Problem, ends: Array, stream: Array) -> None:
        n_nodes = len(problem.targets)
        self._problem = problem
        self._stream = stream
        levels = max(1, len(problem.weights) - 1).bit_length()
        strengths, aims, inverse_aims = np.empty((3, n_nodes))
        tally = np.zeros(1, np.int64)
        picks = np.empty(2 * _MOVES_AT_ONCE, np.uint32)
        self._state = State(ends, problem.weights, levels, strengths, aims, inverse_aims, tally, picks)
        self._steering = _Steering(np.where(problem.targets > 0, problem.targets, 1.0), np.zeros(n_nodes))
        self._anchors = _anchors(problem)
        self._matrix: Matrix | None = None
        table = np.empty(0, np.uint64)
        if problem.classes is not None and n_nodes**2 <= _CELLS_PER_EDGE * len(problem.weights):
            self._matrix = Shape(n_nodes, directed=problem.directed).empty_matrix()
            toggle_edges(self._matrix, ends)
        elif problem.classes is not None:
            table = edge_set(ends)
        self._lookup = Lookup(table, int(problem.directed))
        self.sweeps = 0

    @property
    def accepted(self) -> int:
        return int(self._state.tally[0])

    def run(self, taus: Array, learning: float = 0.0) -> None:
        parts = (self._state, self._steering, self._anchors, self._matrix, self._lookup)
        for first, last in chunks(len(taus), "Keeping strengths", max(1, CHUNK // len(self._problem.weights))):
            _sweep(*parts, taus[first:last], learning, self._stream)
        self.sweeps += len(taus)

    def worst_error(self) -> float:
        """The largest |s/t − 1|, for the targets t."""
        _add_up(self._state)
        errors = np.abs(self._state.strengths / self._steering.targets - 1)
        return float(errors[self._problem.targets > 0].max())

    def _anneal(self, first: float, last: float, sweeps: int) -> None:
        cooling = int(_COOLING * sweeps)
        self.run(np.geomspace(first, last, cooling), _LEARNING)
        self.run(np.full(sweeps - cooling, last))

    def meet(self, tolerance: float, sweeps: int) -> None:
        """Cool to a τ at which even the worst of so many nodes is nearly always within the tolerance."""
        tau = final_tau(tolerance, int(np.count_nonzero(self._problem.targets)))
        self._anneal(max(_FIRST_TAU, tau), tau, sweeps)
        for again in range(_FURTHER_ROUNDS):
            if self.worst_error() <= tolerance:
                return
            warmth = _LAST_REHEATING ** (again % (_FURTHER_ROUNDS // 2) / (_FURTHER_ROUNDS // 2 - 1))
            self._anneal(warmth * tau, tau, math.ceil(_FURTHER_FRACTION * sweeps))
