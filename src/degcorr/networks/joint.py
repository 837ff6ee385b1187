"""The joint degree distribution P(j,k) and the measures that follow from it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from degcorr.support.arrays import Array, dot, frozen
from degcorr.support.checks import brief, counted, index_array, number_array
from degcorr.support.errors import InputError


def _check_entries(degrees: Array, p: Array) -> None:
    if p.shape != (len(degrees), len(degrees)):
        raise InputError(f"P(j,k) must have one row and one column for each of {len(degrees)} degrees, not {p.shape}.")
    for bad, rule in ((~np.isfinite(p), "finite"), (p < 0, "zero or positive")):
        if bad.any():
            j, k = np.argwhere(bad)[0]
            raise InputError(f"P(j,k) must be {rule}, but P({degrees[j]},{degrees[k]}) = {p[j, k]:g}.")
    asymmetric = np.abs(p - p.T) > 1e-9 * np.maximum(p, p.T)
    if asymmetric.any():
        j, k = np.argwhere(asymmetric)[0]
        raise InputError(
            f"P(j,k) must be symmetric, but P({degrees[j]},{degrees[k]}) = {p[j, k]:.10g} "
            f"and P({degrees[k]},{degrees[j]}) = {p[k, j]:.10g}."
        )
    if len(degrees) and not p.any():
        raise InputError("P(j,k) must have a positive entry, but all are zero.")


class JointDistribution:
    """P(j,k): the probability that a random edge, read in a random direction, joins degree j to degree k.

    `degrees` are K distinct positive integers and `p` is a symmetric K×K array. `p` is scaled to sum to 1, so counts
    of edge ends will do. Degrees are sorted, and those whose row is all zero are left out. Arrays are read-only.

    A path of three nodes has only edges between degrees 1 and 2:

    >>> joint = JointDistribution([1, 2], [[0, 0.5], [0.5, 0]])
    >>> joint.knn.tolist(), joint.assortativity
    ([2.0, 1.0], -1.0)
    """

    def __init__(self, degrees: ArrayLike, p: ArrayLike) -> None:
        degrees = index_array(degrees, "Degrees").astype(np.int64)
        if degrees.ndim != 1 or len(np.unique(degrees)) != degrees.size or (degrees == 0).any():
            raise InputError(f"The degrees of P(j,k) must be distinct and positive, not {brief(degrees.tolist())}.")
        weights = number_array(p, "P(j,k)").astype(np.float64)
        _check_entries(degrees, weights)
        order = np.argsort(degrees)
        order = order[np.count_nonzero(weights, axis=1)[order] > 0]
        weights = weights[np.ix_(order, order)] / weights.max(initial=0)
        weights = weights + weights.T
        self._degrees = frozen(degrees[order])
        self._p = frozen(weights / weights.sum())

    @classmethod
    def from_networkx(cls, joint_degrees: Mapping[int, Mapping[int, float]]) -> "JointDistribution":
        """From the nested dictionary of `networkx.joint_degree_graph`, which counts edges within a class twice."""
        if not isinstance(joint_degrees, Mapping) or not all(isinstance(r, Mapping) for r in joint_degrees.values()):
            raise InputError(f"Expected a dictionary of the form {{j: {{k: count}}}}, not {brief(joint_degrees)}.")
        degrees = list({*joint_degrees, *(k for row in joint_degrees.values() for k in row)})
        p = [[joint_degrees.get(j, {}).get(k, 0) for k in degrees] for j in degrees]
        return cls(degrees, p or np.zeros((0, 0)))

    def to_networkx(self, n_edges: int) -> dict[int, dict[int, int]]:
        """The nested dictionary of `networkx.joint_degree_graph`, for a network of `n_edges` edges."""
        exact = self._p * 2 * n_edges
        counts = np.rint(exact).astype(np.int64)
        if n_edges < 0 or np.abs(exact - counts).max(initial=0) > 1e-4 or (np.diag(counts) % 2).any():
            raise InputError(
                f"This P(j,k) does not give whole numbers of edges at n_edges = {n_edges}. "
                "Draw a sample from Model.from_joint, and convert the joint distribution of that."
            )
        degrees = self._degrees.tolist()
        return {
            j: {k: count for k, count in zip(degrees, row, strict=True) if count}
            for j, row in zip(degrees, counts.tolist(), strict=True)
        }

    @property
    def degrees(self) -> Array:
        """The degrees that occur, ascending. They index every other array."""
        return self._degrees

    @property
    def p(self) -> Array:
        """P(j,k): symmetric, with sum 1."""
        return self._p

    @cached_property
    def edge_ends(self) -> Array:
        """P_e(k) = Σ_j P(j,k): the share of edge ends at degree k."""
        return frozen(self._p.sum(axis=1))

    @cached_property
    def degree_distribution(self) -> Array:
        """P(k) ∝ P_e(k)/k: the share of nodes with degree k, among those that have an edge."""
        nodes = self.edge_ends / self._degrees
        return frozen(nodes / nodes.sum())

    @cached_property
    def conditional(self) -> Array:
        """conditional[k, j] = P(j|k) = P(j,k)/P_e(k). Each row sums to 1."""
        return frozen(self._p / self.edge_ends[:, None])

    @cached_property
    def correlation(self) -> Array:
        """f(j,k) = P(j,k)/(P_e(j)·P_e(k)), which is 1 without correlations."""
        return frozen(self.conditional / self.edge_ends)

    @cached_property
    def knn(self) -> Array:
        """k_nn(k) = Σ_j j·P(j|k): the mean degree of the neighbours of nodes with degree k."""
        return frozen((self.conditional * self._degrees).sum(axis=1))

    @cached_property
    def assortativity(self) -> float:
        """Newman's r: Pearson's correlation of the degrees at the two ends of an edge. NaN with only one degree."""
        return self._pearson(self._degrees)

    @cached_property
    def spearman(self) -> float:
        """Spearman's rank form of r, with ties at their mean rank. Hubs sway it less. NaN with only one degree."""
        return self._pearson(np.cumsum(self.edge_ends) - self.edge_ends / 2)

    def _pearson(self, values: Array) -> float:
        if len(values) < 2:
            return float("nan")
        centred = values - dot(self.edge_ends, values)
        r = dot((self._p * centred).sum(axis=1), centred) / dot(self.edge_ends, centred**2)
        return min(1.0, max(-1.0, r))

    def __reduce__(self) -> tuple[Any, ...]:
        # Scaling p again could change its last digit, and with that a sample drawn on another machine.
        return _restore, (self._degrees, self._p)

    def __repr__(self) -> str:
        if not len(self._degrees):
            return "<JointDistribution: no edges>"
        return (
            f"<JointDistribution: {counted(len(self._degrees), 'degree')} from {self._degrees[0]} "
            f"to {self._degrees[-1]}, r = {self.assortativity:.4f}>"
        )


def _restore(degrees: Array, p: Array) -> JointDistribution:
    joint = JointDistribution.__new__(JointDistribution)
    joint._degrees, joint._p = frozen(degrees), frozen(p)
    return joint


def checked_joint(joint: Any) -> JointDistribution:
    if not isinstance(joint, JointDistribution):
        raise InputError(f"Expected a JointDistribution, such as network.joint() or model.joint, not {brief(joint)}.")
    return joint
