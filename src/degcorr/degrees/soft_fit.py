"""Fit the soft configuration model: an arc u → v has the log odds α_u + β_v, so that each degree is right on average.

Nodes with equal degrees have equal parameters, so only classes are fitted. One fit serves all kinds: a row has no
in-degree, a column no out-degree, and an undirected node has both alike, which makes the odds symmetric.

The degrees may force pairs to be joined or apart, as in a full row or a perfectly nested table. Those are found first,
where Fulkerson's inequalities are tight. The few that this misses get ever larger odds, until the error is too small to
matter. Nothing of size K×K is held, and BLAS is not used.
"""

from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.degrees.directed import DirectedDegrees
from degcorr.support.arrays import Array, dot
from degcorr.support.errors import ConvergenceError
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, Task, chunks

# Each expected degree is within this fraction of the observed one.
_TOLERANCE = 1e-9
_MAX_STEPS = 1000
_MAX_SHORTENINGS = 50
# Up to this size of the parameters, the odds are products that cannot overflow, and a pair needs no exponential.
_MODERATE = 300


class End(NamedTuple):
    """The classes that have arcs at one end, by their numbers.

    A tail is joined to every head of a higher level, and to none of a lower one. The parameters decide within a level.
    """

    classes: Array
    levels: Array
    parameters: Array


class Fit(NamedTuple):
    """`variance` is that of the number of arcs."""

    tails: End
    heads: End
    variance: float


class _Side(NamedTuple):
    """`values` are to be multiplied by the Hessian. The last three receive sums over a node's possible arcs."""

    sizes: Array
    levels: Array
    parameters: Array
    factors: Array
    values: Array
    means: Array
    variances: Array
    products: Array


@kernel
def _add_pairs(tails: _Side, heads: _Side, own: Array, first: int, last: int, is_moderate: bool) -> None:
    """The nodes of tail class a are those of head class own[a], unless that is -1."""
    for a in range(first, last):
        mean = variance = product = 0.0
        for b in range(len(heads.sizes)):
            if heads.levels[b] != tails.levels[a]:
                joined = 1.0 if heads.levels[b] > tails.levels[a] else 0.0
                apart = 1 - joined
            else:
                odds = tails.factors[a] * heads.factors[b]
                if not is_moderate:
                    odds = np.exp(min(max(tails.parameters[a] + heads.parameters[b], -_MODERATE), _MODERATE))
                apart = 1 / (1 + odds)
                joined = odds * apart
            n_heads = heads.sizes[b] - (b == own[a])
            n_tails = tails.sizes[a] - (b == own[a])
            change = joined * apart * (tails.values[a] + heads.values[b])
            mean += n_heads * joined
            variance += n_heads * joined * apart
            product += n_heads * change
            heads.means[b] += n_tails * joined
            heads.variances[b] += n_tails * joined * apart
            heads.products[b] += n_tails * change
        tails.means[a] = mean
        tails.variances[a] = variance
        tails.products[a] = product


class _Sums(NamedTuple):
    """For a node of each class, the tails first: its degree's error and variance, and the Hessian times a vector."""

    errors: Array
    variances: Array
    products: Array


def _levels(degrees: DirectedDegrees, twins: DegreeSequence, into: Array) -> tuple[Array, Array]:
    """Of each class as tails, and as heads.

    Where the first t tails send as many arcs as the heads have room for, each head takes from them all that it can.
    """
    arcs, room = degrees.fulkerson()
    n_tails = np.count_nonzero(degrees.out_degrees)
    # The number of nodes up to the end of each class, in the order of the inequalities.
    ends = np.zeros(len(into), np.int64)
    order = degrees.order[(degrees.out_degrees + degrees.in_degrees)[degrees.order] > 0]
    np.maximum.at(ends, twins.class_of()[order], np.arange(1, len(order) + 1))
    cuts = np.sort(ends[(ends <= n_tails) & (arcs[ends - 1] == room[ends - 1])])
    head_levels = np.zeros(len(into), np.int64)
    for cut in cuts:
        head_levels += 1 + np.sign(into - (cut - (ends <= cut)))
    return 2 * np.searchsorted(cuts, ends), head_levels


class _Problem:
    def __init__(self, degrees: DirectedDegrees) -> None:
        twins = degrees.twins
        examples = twins.members[twins.classes.node_starts[:-1]]
        out, into = degrees.out_degrees[examples], degrees.in_degrees[examples]
        tail_levels, head_levels = _levels(degrees, twins, into)
        self.n_tails = int(np.count_nonzero(out))
        self.classes = np.append(np.flatnonzero(out), np.flatnonzero(into))
        self.degrees = np.append(out[out > 0], into[into > 0]).astype(np.float64)
        self.levels = np.append(tail_levels[out > 0], head_levels[into > 0])
        self.sizes = twins.classes.sizes[self.classes].astype(np.float64)
        self._own = np.where(into > 0, np.cumsum(into > 0) - 1, -1)[out > 0]

    def sums(self, parameters: Array, vector: Array) -> _Sums:
        factors = np.exp(np.clip(parameters, -_MODERATE, _MODERATE))
        columns = np.vstack([self.sizes, self.levels, parameters, factors, vector, np.zeros((3, len(vector)))])
        tails = _Side(*columns[:, : self.n_tails])
        heads = _Side(*columns[:, self.n_tails :])
        is_moderate = bool(np.abs(parameters).max() <= _MODERATE)
        for first, last in chunks(self.n_tails, "Fitting the degrees", 1 + 4 * CHUNK // len(heads.sizes)):
            _add_pairs(tails, heads, self._own, first, last, is_moderate)
        means, variances, products = columns[-3:]
        return _Sums(means - self.degrees, variances, products)

    def inner(self, first: Array, second: Array) -> float:
        """Over the nodes, for values by class."""
        return dot(self.sizes * first, second)

    def fit(self, parameters: Array, at: _Sums) -> Fit:
        parts = slice(self.n_tails), slice(self.n_tails, None)
        tails, heads = (End(self.classes[part], self.levels[part], parameters[part]) for part in parts)
        return Fit(tails, heads, dot(self.sizes, at.variances) / 2)


def _newton_step(problem: _Problem, parameters: Array, at: _Sums) -> Array:
    """By conjugate gradients. Pairs that are nearly forced have no curvature, so the step is damped by the error."""
    damping = 0.03 * np.abs(at.errors) + 1e-13 * problem.degrees
    diagonal = at.variances + damping
    step = np.zeros(len(parameters))
    residual = -at.errors
    direction = residual / diagonal
    size = problem.inner(residual, direction)
    enough = 1e-4 * size
    for _ in range(len(parameters)):
        product = problem.sums(parameters, direction).products + damping * direction
        length = size / problem.inner(direction, product)
        step += length * direction
        residual = residual - length * product
        previous, size = size, problem.inner(residual, residual / diagonal)
        if size <= enough:
            break
        direction = residual / diagonal + size / previous * direction
    return step


def _along(problem: _Problem, parameters: Array, at: _Sums, step: Array) -> tuple[Array, _Sums]:
    """The objective is convex, so its slope tells whether a step has gone too far."""
    descent = -problem.inner(at.errors, step)
    for _ in range(_MAX_SHORTENINGS):
        moved = parameters + step
        there = problem.sums(moved, step)
        ascent = problem.inner(there.errors, step)
        if ascent <= 0.1 * descent:
            break
        shortening = max(0.3, descent / (descent + ascent))
        step = shortening * step
        descent *= shortening
    return moved, there


def fit_degrees(degrees: DirectedDegrees) -> Fit:
    """Its classes are those of `degrees.twins`. There must be an arc."""
    problem = _Problem(degrees)
    parameters = np.log(problem.degrees / np.sqrt(degrees.n_arcs))
    at = problem.sums(parameters, parameters)
    with Task("Fitting the degrees") as task:
        for _ in range(_MAX_STEPS):
            if (np.abs(at.errors) <= _TOLERANCE * problem.degrees).all():
                return problem.fit(parameters, at)
            parameters, at = _along(problem, parameters, at, _newton_step(problem, parameters, at))
            task.advance()
    raise ConvergenceError(
        f"The expected degrees could not be fitted: one is still off by {np.abs(at.errors).max():.2g}. The null model "
        "that keeps the degrees exactly needs no fit."
    )
