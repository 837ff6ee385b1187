"""Minimise the dual of a fit: damped Newton steps, each found by conjugate gradients."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from degcorr.support.arrays import Array, dot
from degcorr.support.progress import Task

_MAX_HALVINGS = 60


class Wish(NamedTuple):
    """What is asked beyond the degrees: the sums of x over neighbours should be `totals`.

    There is one total for each class, or if `pooled` a single one, Σ_j x_j·(the sum of class j). A miss is measured
    as (sum - total)/(weights·scales), and costs weights·miss²/(2·softness).
    """

    totals: Array
    weights: Array
    scales: Array
    pooled: bool = False


NO_WISH = Wish(np.empty(0), np.empty(0), np.empty(0))


class Newton(ABC):
    """`point` holds the multipliers: one for each class, then one for each total of the wish."""

    def __init__(self, ends: Array, wish: Wish, start: Array) -> None:
        self.ends, self.wish = ends, wish
        self.softness = 1.0
        self._size = len(ends)
        self._goal = np.append(ends, wish.totals)
        self._scale = np.append(ends, wish.weights * wish.scales)
        self._stiffness = np.append(ends, wish.weights * wish.scales**2)
        self._caution = 0.3
        self.move_to(np.append(start, np.zeros(len(wish.totals))))

    @abstractmethod
    def _evaluate(self) -> tuple[float, Array]:
        """At `point`: the sum of the potentials, and the totals that its counts give."""

    @abstractmethod
    def counts(self) -> Array: ...

    @abstractmethod
    def _bend(self, direction: Array) -> Array:
        """The Hessian of the potentials times a direction."""

    @abstractmethod
    def _preconditioner(self, diagonal: Array) -> Callable[[Array], Array]:
        """A rough inverse of that Hessian plus `diagonal`."""

    @abstractmethod
    def _greatest_score(self) -> float:
        """An upper bound on `point` times the totals, over all counts that a network can have."""

    def _shared_errors(self, errors: Array) -> Array:
        """For each multiplier, the error that its damping follows."""
        return errors

    def _ridge(self) -> Array:
        return np.append(np.zeros(self._size), self.softness * self._stiffness[self._size :])

    def move_to(self, point: Array) -> None:
        self.point = point
        self._potential, totals = self._evaluate()
        self._excess = totals - self._goal

    def value(self) -> float:
        return self._potential + dot(self.point, self._ridge() * self.point / 2 - self._goal)

    def _gradient(self) -> Array:
        return self._excess + self._ridge() * self.point

    @property
    def misses(self) -> Array:
        return (self._excess / self._scale)[self._size :]

    @property
    def stray_ends(self) -> float:
        """How many edge ends all the classes together have too many or too few."""
        return float(np.abs(self._excess[: self._size]).sum())

    def least_miss(self) -> float:
        """A lower bound on the root mean square miss of any matrix. If it is positive, the wish cannot be met."""
        gap = dot(self.point, self._goal) - self._greatest_score()
        norm = dot(self._stiffness[self._size :], self.point[self._size :] ** 2) * self.wish.weights.sum()
        return gap / float(np.sqrt(norm)) if norm > 0 else 0.0

    def minimise(self, tolerance: float, max_steps: int, task: Task) -> int | None:
        """Take steps until no relative error exceeds `tolerance`. Returns their number, or None if that failed."""
        for steps in range(max_steps):
            gradient = self._gradient()
            errors = np.abs(gradient) / self._scale
            if errors.max() <= tolerance:
                return steps
            # Pairs that are empty or full have no curvature, and a plain Newton step would run off. Damping each class
            # in proportion to its error bounds the step, and still vanishes at the solution.
            damping = self._caution * (self._shared_errors(errors) + 1e-3 * errors.max()) * self._stiffness
            direction = self._newton_direction(gradient, self._ridge() + damping, min(0.1, errors.max() ** 0.5), task)
            if not self._search_line(direction, dot(gradient, direction)):
                break
        return None

    def _search_line(self, direction: Array, slope: float) -> bool:
        start, value = self.point, self.value()
        for halvings in range(_MAX_HALVINGS):
            length = 0.5**halvings
            self.move_to(start + length * direction)
            # Close to the solution the value drowns in rounding errors, but the slope does not.
            if dot(self._gradient(), direction) <= -0.01 * slope or self.value() <= value + 0.1 * length * slope:
                self._caution = max(self._caution / 4, 1e-9) if halvings == 0 else min(self._caution * 4**halvings, 10)
                return True
        self.move_to(start)
        return False

    def _newton_direction(self, gradient: Array, diagonal: Array, accuracy: float, task: Task) -> Array:
        precondition = self._preconditioner(diagonal)
        direction, residual = np.zeros_like(gradient), -gradient
        search = precondition(residual)
        norm = dot(residual, search)
        enough = accuracy**2 * norm
        for _ in range(50 + 2 * self._size):
            product = self._bend(search) + diagonal * search
            bend = dot(search, product)
            if not bend > 0:
                break
            direction += norm / bend * search
            residual = residual - norm / bend * product
            preconditioned = precondition(residual)
            previous, norm = norm, dot(residual, preconditioned)
            task.advance()
            if norm <= enough:
                break
            search = preconditioned + norm / previous * search
        return direction
