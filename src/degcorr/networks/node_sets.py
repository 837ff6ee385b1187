"""Named sets of nodes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from degcorr.networks.lookup import Lookup, name_key
from degcorr.support.arrays import Array, offsets
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError

# Under this key of its provenance, a sample has the `Members` that were drawn in the place of the user's sets.
DRAWN_SETS = "drawn_sets"


class Draw(Enum):
    """Which sets are drawn anew, and how."""

    # Each tested set by itself. Those that it is tested against stay.
    SETS = "sets"
    # Those too, each by itself.
    BOTH = "both"
    # All by one permutation of the nodes, which keeps their overlaps, or their lack of any.
    JOINTLY = "jointly"


class Members(NamedTuple):
    """Set i is nodes[bounds[i]:bounds[i + 1]]."""

    bounds: Array
    nodes: Array

    @classmethod
    def of(cls, sets: Sequence[Array]) -> "Members":
        return cls(offsets(np.array(list(map(len, sets)), np.int64)), np.concatenate(sets).astype(np.int64))

    @property
    def n_sets(self) -> int:
        return len(self.bounds) - 1

    @property
    def sizes(self) -> Array:
        return np.diff(self.bounds)

    def only(self, sets: Array) -> "Members":
        """These sets, in this order."""
        bounds = offsets(self.sizes[sets])
        places = np.arange(bounds[-1]) + np.repeat(self.bounds[sets] - bounds[:-1], self.sizes[sets])
        return Members(bounds, self.nodes[places])


@dataclass(frozen=True, eq=False)
class NodeSet:
    """Its distinct `nodes` in ascending order, and the names in it that are `missing` from the network."""

    name: Hashable
    nodes: Array
    missing: tuple[str, ...]

    def is_same(self, other: "NodeSet") -> bool:
        return self.name == other.name and np.array_equal(self.nodes, other.nodes)


def _node_set(name: Hashable, members: Iterable[object], lookup: Lookup) -> NodeSet:
    nodes = set()
    missing: dict[str, None] = {}
    for member in members:
        node = lookup.find(member)
        if node is None:
            missing[name_key(member)] = None
        else:
            nodes.add(node)
    return NodeSet(name, np.array(sorted(nodes), np.int64), tuple(missing))


def node_sets(named: Mapping[Hashable, Iterable[object]], lookup: Lookup) -> list[NodeSet]:
    """Refused if no name is a node."""
    sets = [_node_set(name, members, lookup) for name, members in named.items()]
    if any(len(one.nodes) for one in sets):
        return sets
    missing = list(dict.fromkeys(name for one in sets for name in one.missing))
    if not missing:
        raise InputError("The sets are empty.")
    raise InputError(
        f"The sets have {counted(len(missing), 'name')}, and none is a node. They have {brief(missing[:3])}, and the "
        f"network has {brief(list(lookup.names[:3]))}."
    )
