"""Arcs between classes that give up to four assortativities, by maximum entropy within capacities.

A class is a pair of an out- and an in-degree. Each tail in class A sends an arc to each other node in class B with
probability sigmoid(a_A + b_B + Σ θ_pq·x_p(A)·y_q(B)). Here x and y are the standardised out- and in-degree of tails and
of heads, so that each r is the mean of one product x_p·y_q over arcs. θ_pq is 0 unless that r is asked for.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.networks.directed import ASSORTATIVITIES
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import brief, finite_number
from degcorr.support.errors import ConvergenceError, InfeasibleError, InputError
from degcorr.support.jit import inline, kernel
from degcorr.targets.maxent import harden
from degcorr.targets.newton import Newton, Wish
from degcorr.targets.rounding import round_unsymmetric

_KINDS = ("out", "in")
# A fit this close counts as met.
_CLOSE = 1e-4
_NEAR_LEAST = 1.005
# Most class pairs expect less than one arc, so rounding moves each r by about 1/√m. It is repeated until all are this
# close. The window lies evenly about the target, which keeps the mean.
_WINDOW = 0.004
_MAX_ROUNDINGS = 64


class _Multipliers(NamedTuple):
    a: Array
    b: Array
    theta: Array


@inline
def _factors(x: Array, j: int, theta: Array) -> tuple[float, float]:
    """Those of the head's two degrees in z, the argument of the sigmoid, for tail class j."""
    return x[0, j] * theta[0, 0] + x[1, j] * theta[1, 0], x[0, j] * theta[0, 1] + x[1, j] * theta[1, 1]


@kernel
def _respond(
    capacity: Array, x: Array, y: Array, at: _Multipliers, counts: Array, slopes: Array
) -> tuple[float, float]:
    """Fill the counts and their derivatives. Returns Σ capacity·softplus(z), and Σ capacity·max(z, 0)."""
    excess = score = 0.0
    for j in range(len(at.a)):
        first, second = _factors(x, j, at.theta)
        for k in range(len(at.b)):
            z = at.a[j] + at.b[k] + first * y[0, k] + second * y[1, k]
            small = math.exp(-abs(z)) if abs(z) < 60 else 0.0
            major = 1 / (1 + small)
            counts[j, k] = capacity[j, k] * (major if z > 0 else small * major)
            slopes[j, k] = capacity[j, k] * small * major * major
            excess += capacity[j, k] * (math.log1p(small) if small > 1e-4 else small * (1 - small * (0.5 - small / 3)))
            score += capacity[j, k] * max(z, 0.0)
    return score + excess, score


@kernel
def _weigh(weights: Array, x: Array, y: Array, at: _Multipliers, sums: _Multipliers) -> None:
    """Add the sums of weights·z over each row, over each column, and times each product x_p·y_q."""
    for j in range(len(at.a)):
        first, second = _factors(x, j, at.theta)
        a, total, by_first, by_second = at.a[j], 0.0, 0.0, 0.0
        for k in range(len(at.b)):
            value = weights[j, k] * (a + at.b[k] + first * y[0, k] + second * y[1, k])
            sums.b[k] += value
            total, by_first, by_second = total + value, by_first + value * y[0, k], by_second + value * y[1, k]
        sums.a[j] += total
        for p in range(2):
            sums.theta[p, 0] += x[p, j] * by_first
            sums.theta[p, 1] += x[p, j] * by_second


def _standard(classes: Classes, degrees: Array) -> Array:
    """Over the arcs at these classes. All 0 if the degrees do not vary."""
    centred = degrees - dot(classes.edge_ends, degrees)
    return centred / math.sqrt(dot(classes.edge_ends, centred**2)) if np.ptp(degrees) else np.zeros(len(degrees))


class _Solver(Newton):
    def __init__(self, tails: Classes, heads: Classes, capacity: Array, r: dict[str, float]) -> None:
        assert tails.groups is not None and heads.groups is not None
        self._x = np.array([_standard(tails, degrees) for degrees in (tails.degrees, tails.groups)])
        self._y = np.array([_standard(heads, degrees) for degrees in (heads.groups, heads.degrees)])
        self._asked = tuple(zip(*(map(_KINDS.index, name.split("-")) for name in r), strict=True))
        for name, p, q in zip(r, *self._asked, strict=True):
            if not (self._x[p].any() and self._y[q].any()):
                end, kind = ("head", _KINDS[q]) if self._x[p].any() else ("tail", _KINDS[p])
                raise InfeasibleError(f"The {name} r is undefined: the {end} of every arc has the same {kind}-degree.")
        self._capacity = capacity
        self._counts, self._slopes = np.empty((2, *capacity.shape))
        weights = np.full(len(r), float(tails.ends.sum()))
        wish = Wish(weights * list(r.values()), weights, np.ones(len(r)))
        start = np.log(np.append(tails.degrees, heads.degrees) / math.sqrt(weights[0]))
        super().__init__(np.append(tails.ends, heads.ends).astype(np.float64), wish, start)

    def _split(self, point: Array) -> _Multipliers:
        theta, n_tails = np.zeros((2, 2)), len(self._capacity)
        theta[self._asked] = point[self._size :]
        return _Multipliers(point[:n_tails], point[n_tails : self._size], theta)

    def _sums(self, weights: Array, direction: Array | None = None, power: int = 1) -> Array:
        """Without a direction, z is 1 everywhere."""
        sums = self._split(np.zeros(len(self._goal)))
        if direction is None:
            direction = (np.arange(len(self._goal)) < len(self._capacity)).astype(np.float64)
        _weigh(weights, self._x**power, self._y**power, self._split(direction), sums)
        return np.concatenate([sums.a, sums.b, sums.theta[self._asked]])

    def _evaluate(self) -> tuple[float, Array]:
        at = self._split(self.point)
        potential, self._score = _respond(self._capacity, self._x, self._y, at, self._counts, self._slopes)
        return potential, self._sums(self._counts)

    def counts(self) -> Array:
        return self._counts.copy()

    def _bend(self, direction: Array) -> Array:
        return self._sums(self._slopes, direction)

    def _preconditioner(self, diagonal: Array) -> Callable[[Array], Array]:
        inverse = 1 / (self._sums(self._slopes, power=2) + diagonal)
        return lambda residual: residual * inverse

    def _greatest_score(self) -> float:
        return self._score

    def products(self) -> tuple[Array, Array]:
        """For each r that is asked for, x of the tails' classes and y of the heads'."""
        return self._x[list(self._asked[0])], self._y[list(self._asked[1])]


def checked_wish(r: Any) -> dict[str, float]:
    """A single number stands for the out-in r."""
    wish = r if isinstance(r, Mapping) else {"out-in": r}
    if unknown := [name for name in wish if name not in ASSORTATIVITIES]:
        raise InputError(f"There is no assortativity {brief(unknown[0])}. Choose from {', '.join(ASSORTATIVITIES)}.")
    return {name: finite_number(wish[name], f"The {name} r") for name in ASSORTATIVITIES if name in wish}


class DirectedTarget:
    """For classes of tails and of heads whose groups are the other degree. `capacity` has a row for each tail class."""

    def __init__(self, tails: Classes, heads: Classes, capacity: Array, r: dict[str, float]) -> None:
        # Every r lies between -1 and 1, and a wish far beyond would only outweigh the others.
        self._r = np.clip(list(r.values()), -1.5, 1.5)
        solver = _Solver(tails, heads, capacity.astype(np.float64), dict(zip(r, self._r, strict=True)))
        fit = harden(solver, _NEAR_LEAST)
        if np.abs(fit.misses).max() > _CLOSE:
            # A small step inwards keeps the rounded values within reach.
            asked, found = (
                ", ".join(f"{name} {round(value, 4):g}" for name, value in zip(r, values, strict=True))
                for values in (r.values(), self._r + fit.misses + _CLOSE * np.sign(fit.misses))
            )
            if not fit.unreachable:
                raise ConvergenceError(f"The fit gave up on r of {asked}, which may be reachable. It got to {found}.")
            raise InfeasibleError(
                f"No simple network with these degrees has r of {asked}. "
                f"About the closest that can be reached is {found}."
            )
        self._x, self._y = solver.products()
        self._expected, self._tail_ends, self._head_ends = fit.counts, tails.ends, heads.ends

    def draw(self, generator: np.random.Generator) -> tuple[float, Array, Array]:
        """The largest miss of an r; the class pairs that get arcs, numbered row by row; and how many."""
        (height, width), size = self._expected.shape, max(self._expected.shape)
        square, best = np.pad(self._expected, ((0, size - height), (0, size - width))), None
        for _ in range(_MAX_ROUNDINGS):
            counts = round_unsymmetric(square, generator)[:height, :width]
            if (counts.sum(axis=1) != self._tail_ends).any() or (counts.sum(axis=0) != self._head_ends).any():
                raise ConvergenceError("The fit is too far from the degrees to be rounded. A network may still exist.")
            rows, columns = np.nonzero(counts)
            arcs = counts[rows, columns]
            miss = np.abs((self._x[:, rows] * self._y[:, columns] * arcs).sum(axis=1) / arcs.sum() - self._r).max()
            if best is None or miss < best[0]:
                best = float(miss), rows * width + columns, arcs
            if miss <= _WINDOW:
                break
        assert best is not None
        return best
