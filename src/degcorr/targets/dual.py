"""The convex dual of a maximum-entropy fit, and its derivatives.

The expected joint degree matrix is a function of θ(j,k) = a_j + a_k + b_j·x_k + b_k·x_j, where x is the degree, maybe
rescaled. The multipliers a hold each class to its edge ends, and b to the sum of x over its neighbours.
Nothing here calls BLAS, whose rounding depends on the number of threads.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from degcorr.support.arrays import Array, dot
from degcorr.support.jit import inline, kernel
from degcorr.targets.newton import Newton, Wish


class Family(NamedTuple):
    """E = capacity·sigmoid(θ) if `logistic`, or else E = min(capacity, prior·exp(θ)). Matrices are K×K floats."""

    logistic: bool
    prior: Array
    capacity: Array
    x: Array
    ends: Array


class Slopes(NamedTuple):
    """dE/dθ in the upper triangle, as sparse rows. Pairs that are as good as empty or full are left out."""

    starts: Array
    columns: Array
    values: Array


def new_slopes(size: int) -> Slopes:
    pairs = size * (size + 1) // 2
    return Slopes(np.zeros(size + 1, np.int64), np.empty(pairs, np.uint32), np.empty(pairs))


@inline
def _respond(family: Family, j: Any, k: Any, theta: float) -> tuple[float, float, float]:
    """The potential of one class pair, and its first two derivatives: E and dE/dθ."""
    capacity = family.capacity[j, k]
    if family.logistic:
        small = math.exp(-abs(theta)) if abs(theta) < 60 else 0.0
        softplus = max(theta, 0.0) + (math.log1p(small) if small > 1e-4 else small * (1 - small * (0.5 - small / 3)))
        major = 1 / (1 + small)
        return capacity * softplus, capacity * (major if theta > 0 else small * major), capacity * small * major * major
    count = family.prior[j, k] * math.exp(min(theta, 300.0))
    if count < capacity or count == 0:
        return count, count, count
    return (capacity * (1 + theta + math.log(family.prior[j, k] / capacity)) if capacity > 0 else 0.0), capacity, 0.0


@kernel
def evaluate(family: Family, a: Array, b: Array, sums: Array, slopes: Slopes, counts: Array) -> float:
    """The sum of the potentials. Fills the upper triangle of `counts` with E, and `slopes`.

    The five rows of `sums` become Σ_k of E, E·x_k, E', E'·x_k and E'·x_k².
    """
    x, total, stored = family.x, 0.0, 0
    sums[:] = 0
    for j in range(len(x)):
        for k in range(j, len(x)):
            potential, count, slope = _respond(family, j, k, a[j] + a[k] + b[j] * x[k] + b[k] * x[j])
            counts[j, k] = count
            share = 0.5 if j == k else 1.0  # The diagonal is met from both sides below.
            total += share * potential
            count, slope = share * count, share * slope
            for row, far in ((j, x[k]), (k, x[j])):
                sums[0, row] += count
                sums[1, row] += count * far
                sums[2, row] += slope
                sums[3, row] += slope * far
                sums[4, row] += slope * far * far
            if slope > 1e-14 * min(family.ends[j], family.ends[k]):
                slopes.columns[stored], slopes.values[stored] = k, slope
                stored += 1
        slopes.starts[j + 1] = stored
    return total


@kernel
def curvature(slopes: Slopes, x: Array, a: Array, b: Array, out_a: Array, out_b: Array) -> None:
    """Add the Hessian times the direction (a, b) to (out_a, out_b)."""
    for j in range(len(x)):
        a_j, b_j, x_j = a[j], b[j], x[j]
        sum_a = sum_b = 0.0
        columns, values = slopes.columns[slopes.starts[j] : slopes.starts[j + 1]], slopes.values[slopes.starts[j] :]
        for i in range(len(columns)):
            k = columns[i]
            change = values[i] * (a_j + a[k] + b_j * x[k] + b[k] * x_j)
            sum_a += change
            sum_b += change * x[k]
            out_a[k] += change
            out_b[k] += change * x_j
        out_a[j] += sum_a
        out_b[j] += sum_b


@kernel
def greatest_score(family: Family, a: Array, b: Array) -> float:
    """An upper bound on ½·Σ E·θ over all matrices E of the family that have the right row sums."""
    x, total = family.x, 0.0
    for j in range(len(x)):
        best = -math.inf
        for k in range(len(x)):
            theta = a[j] + a[k] + b[j] * x[k] + b[k] * x[j]
            best = max(best, theta)
            if family.logistic and theta > 0:
                total += family.capacity[j, k] * theta
        if not family.logistic:
            total += family.ends[j] * best
    return total / 2


class Solver(Newton):
    def __init__(self, family: Family, wish: Wish, start: Array) -> None:
        self.family, size = family, len(family.x)
        self._sums, self._slopes, self._counts = np.empty((5, size)), new_slopes(size), np.zeros((size, size))
        super().__init__(family.ends, wish, start)

    def _split(self, point: Array) -> tuple[Array, Array]:
        a, rest = point[: self._size], point[self._size :]
        return a, rest * self.family.x if self.wish.pooled else rest if len(rest) else np.zeros(self._size)

    def _join(self, a: Array, b: Array) -> Array:
        return np.append(a, dot(b, self.family.x) if self.wish.pooled else b[: len(self.wish.totals)])

    def _evaluate(self) -> tuple[float, Array]:
        potential = evaluate(self.family, *self._split(self.point), self._sums, self._slopes, self._counts)
        return potential, self._join(self._sums[0], self._sums[1])

    def counts(self) -> Array:
        return self._counts + np.triu(self._counts, 1).T

    def _bend(self, direction: Array) -> Array:
        out_a, out_b = np.zeros((2, self._size))
        curvature(self._slopes, self.family.x, *self._split(direction), out_a, out_b)
        return self._join(out_a, out_b)

    def _greatest_score(self) -> float:
        return greatest_score(self.family, *self._split(self.point))

    def _shared_errors(self, errors: Array) -> Array:
        if self.wish.pooled:
            return errors
        per_class = errors[: self._size] + self._split(errors)[1]
        return self._join(per_class, per_class)

    def _blocks(self, diagonal: Array) -> tuple[Array, Array, Array]:
        """Each class's own 2×2 block of the Hessian: mean x, 1/curvature in a, 1/curvature in b about that mean."""
        size, (_, _, flat, mixed, squared) = self._size, self._sums
        flat = flat + diagonal[:size]
        if not len(self.wish.totals):
            return np.zeros(size), 1 / flat, np.empty(0)
        mean = mixed / flat
        spread = np.maximum(squared - mixed * mean, 1e-13 * squared)
        spread = np.array([2 * dot(spread, self.family.x**2)]) if self.wish.pooled else spread
        return mean, 1 / flat, 1 / (spread + diagonal[size:])

    def _preconditioner(self, diagonal: Array) -> Callable[[Array], Array]:
        size, (mean, inverse_a, inverse_b) = self._size, self._blocks(diagonal)

        def precondition(residual: Array) -> Array:
            rest = (residual[size:] - self._join(mean, mean * residual[:size])[size:]) * inverse_b
            b = self._split(np.append(mean, rest))[1]
            return np.append(residual[:size] * inverse_a - mean * b, rest)

        return precondition
