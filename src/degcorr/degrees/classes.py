"""Nodes in classes. The nodes of a class have one degree, and a null model treats them all alike."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from degcorr.networks.edges import count_pairs
from degcorr.support.arrays import Array, frozen, offsets

# `joinable` for the two sides of a two-mode network.
APART = frozen(~np.eye(2, dtype=bool))


@dataclass(frozen=True, eq=False)
class Classes:
    """The positive degree of each class, in ascending order, and its number of nodes.

    Without `groups` there is one class for each degree. With them a class is the nodes of one group and one degree, so
    classes can share a degree. `joinable[g, h]` is False if no edge may join the groups g and h.

    For a degree law the sizes are expected values. They then have no capacity.
    """

    degrees: Array
    sizes: Array
    groups: Array | None = None
    joinable: Array | None = None

    def __len__(self) -> int:
        return len(self.degrees)

    @cached_property
    def ends(self) -> Array:
        """The number of edge ends in each class, k·n_k."""
        return self.degrees * self.sizes

    @cached_property
    def edge_ends(self) -> Array:
        """P_e(k), the share of the edge ends in each class."""
        return self.ends / self.ends.sum()

    @cached_property
    def n_edges(self) -> int:
        return int(self.ends.sum()) // 2

    @cached_property
    def node_starts(self) -> Array:
        """Where each class starts when nodes are listed class by class."""
        return offsets(self.sizes)

    @cached_property
    def end_starts(self) -> Array:
        """Where each class starts when edge ends are listed class by class."""
        return offsets(self.ends)

    @property
    def two_mode(self) -> bool:
        """Whether the groups are just the two sides of a two-mode network."""
        return self.joinable is not None and np.array_equal(self.joinable, APART)

    def pooled(self, counts: Array) -> tuple[Array, Array]:
        """The distinct degrees, and a matrix over the classes summed into one over those."""
        if self.groups is None:
            return self.degrees, counts
        degrees, firsts = np.unique(self.degrees, return_index=True)
        return degrees, np.add.reduceat(np.add.reduceat(counts, firsts, axis=0), firsts, axis=1)

    def capacity(self) -> Array:
        """The largest joint degree matrix: n_j·n_k edge ends, or n_k(n_k - 1) within a class, 0 if forbidden."""
        capacity = np.outer(self.sizes, self.sizes) - np.diag(self.sizes)
        if self.joinable is not None and self.groups is not None:
            capacity *= self.joinable[np.ix_(self.groups, self.groups)]
        return capacity


@dataclass(frozen=True, eq=False)
class DegreeSequence:
    """Classes, and the nodes in them: `members` (uint32) lists the nodes that have edges, class by class."""

    classes: Classes
    members: Array
    n_nodes: int

    @classmethod
    def of(
        cls, node_degrees: Array, node_groups: Array | None = None, joinable: Array | None = None
    ) -> "DegreeSequence":
        """`node_groups` numbers the group of each node from 0."""
        n_groups = 1 if node_groups is None else int(node_groups.max(initial=0)) + 1
        keys = node_degrees if node_groups is None else (node_degrees * n_groups + node_groups) * (node_degrees > 0)
        if keys.max(initial=0) < 2**16:  # NumPy's stable sort of 16-bit integers is a radix sort.
            keys = keys.astype(np.uint16)
        order = np.argsort(keys, kind="stable")
        ordered = keys.take(order)
        firsts = np.flatnonzero(np.diff(ordered, prepend=ordered.dtype.type(0)))
        degrees, groups = np.divmod(ordered[firsts].astype(np.int64), n_groups)
        sizes = np.diff(firsts, append=len(order)).astype(np.int64)
        classes = Classes(degrees, sizes, None if node_groups is None else groups, joinable)
        return cls(classes, order[len(order) - sizes.sum() :].astype(np.uint32), len(order))

    def class_of(self) -> Array:
        """The class of each node that has edges."""
        class_of = np.zeros(self.n_nodes, np.min_scalar_type(len(self.classes)))
        class_of[self.members] = np.repeat(np.arange(len(self.classes), dtype=class_of.dtype), self.classes.sizes)
        return class_of

    def count(self, edges: Array) -> Array:
        """The joint degree matrix of `edges` over these classes."""
        return count_pairs(edges, self.class_of(), len(self.classes))

    def node_degrees(self) -> Array:
        degrees = np.zeros(self.n_nodes, np.int64)
        degrees[self.members] = np.repeat(self.classes.degrees, self.classes.sizes)
        return frozen(degrees)

    def node_groups(self) -> Array:
        """A node without edges is in no class, and gets 0."""
        groups = np.zeros(self.n_nodes, np.int64)
        if self.classes.groups is not None:
            groups[self.members] = np.repeat(self.classes.groups, self.classes.sizes)
        return groups
