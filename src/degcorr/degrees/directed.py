"""The out- and in-degrees of a directed network."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.degrees.sources import flat_degrees
from degcorr.networks.converting import is_network
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.foreign import library_of
from degcorr.networks.labels import Labels
from degcorr.networks.network import nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.sizes import require_size
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.errors import InfeasibleError, InputError


@dataclass(frozen=True, eq=False)
class DirectedDegrees:
    """Degrees that every sample keeps, node by node. `groups` numbers the values of any attribute."""

    out_degrees: Array
    in_degrees: Array
    nodes: Nodes
    groups: Array | None = None

    @classmethod
    def of(cls, network: DirectedNetwork, groups: Array | None = None) -> "DirectedDegrees":
        return cls(network.out_degrees, network.in_degrees, nodes_of(network), groups)

    @classmethod
    def checked(cls, out_degrees: Any, in_degrees: Any, labels: Any) -> "DirectedDegrees":
        """From two sequences, or from a directed network in the place of the first."""
        if in_degrees is None or is_network(out_degrees):
            if library := library_of(out_degrees):
                out_degrees = getattr(DirectedNetwork, f"from_{library}")(out_degrees)
            if not isinstance(out_degrees, DirectedNetwork) or in_degrees is not None or labels is not None:
                raise InputError(
                    "Give the out-degrees and the in-degrees, or else a DirectedNetwork alone, followed by r=. To "
                    "read a file as one, give directed=True."
                )
            return cls.of(out_degrees)
        out, into = flat_degrees(out_degrees), flat_degrees(in_degrees)
        if len(out) != len(into):
            raise InputError(f"Each node needs both degrees, but there are {len(out):,} out and {len(into):,} in.")
        names = None if labels is None else Labels.checked(labels, len(out))
        degrees = cls(out, into, Nodes(len(out), names, directed=True))
        if reason := degrees._obstacle():
            raise InfeasibleError(f"No simple directed network has these degrees: {reason}.")
        require_size(len(out), degrees.n_arcs)
        return degrees

    @cached_property
    def n_arcs(self) -> int:
        return int(self.out_degrees.sum())

    @cached_property
    def twins(self) -> DegreeSequence:
        """The classes of nodes with equal out-degree, in-degree and group, whom no null model tells apart."""
        kinds = self.out_degrees
        if self.groups is not None:
            kinds = np.unique(self.groups * self.nodes.count + kinds, return_inverse=True)[1]
        return DegreeSequence.of(self.out_degrees + self.in_degrees, kinds)

    @cached_property
    def order(self) -> Array:
        """The nodes by descending out-degree, and then by descending in-degree."""
        return np.lexsort((-self.in_degrees, -self.out_degrees))

    def fulkerson(self) -> tuple[Array, Array]:
        """For the first t nodes in `order`, for each t from 1: their arcs, and how many the heads have room for."""
        n, into = self.nodes.count, np.minimum(self.in_degrees[self.order], self.nodes.count)
        # A node takes at most min(its in-degree, t) of them, and one less of the t if it is among them itself.
        at_least = np.cumsum(np.bincount(into, minlength=n + 1)[::-1])[::-1][1:]
        among = into > np.arange(n)
        limited = np.cumsum(among - np.bincount(into[among], minlength=n + 1)[:n])
        return np.cumsum(self.out_degrees[self.order]), np.cumsum(at_least) - limited

    def _obstacle(self) -> str | None:
        if self.n_arcs != self.in_degrees.sum():
            return (
                f"the out-degrees add up to {self.n_arcs:,} and the in-degrees to {self.in_degrees.sum():,}, but the "
                "sums must be equal, since each arc has one tail and one head"
            )
        for kind, degrees in (("out", self.out_degrees), ("in", self.in_degrees)):
            if degrees.max(initial=0) >= max(1, self.nodes.count):
                others = counted(self.nodes.count - 1, "other node")
                return f"a node of {kind}-degree {degrees.max():,} has only {others} to join"
        arcs, room = self.fulkerson()
        if (arcs <= room).all():
            return None
        i = int(np.argmax(arcs > room))
        return (
            f"the {counted(i + 1, 'node')} of highest out-degree must send {counted(int(arcs[i]), 'arc')}, but without "
            f"loops and repeats there is room for only {room[i]:,} (the Fulkerson–Chen–Anstee condition)"
        )

    @cached_property
    def has_one_network(self) -> bool:
        return bool(np.equal(*self.fulkerson()).all())

    def identity(self) -> list[object]:
        labels = self.nodes.labels
        groups = [] if self.groups is None else [self.groups]
        return ["directed", self.out_degrees, self.in_degrees, None if labels is None else labels.values, *groups]
