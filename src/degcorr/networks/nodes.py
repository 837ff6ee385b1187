"""What a network shares with its samples."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

from degcorr.networks.labels import Labels
from degcorr.support.arrays import Array


@dataclass(frozen=True, eq=False)
class Nodes:
    """All that is known of the nodes, apart from their edges.

    `sides` is True for the columns of a two-mode network. Its two sides may use the same ids. Those are then in `ids`,
    and the labels are L or R followed by the id. `directed` says that each edge runs from its first node to its second.
    """

    count: int
    labels: Labels | None = None
    attributes: Mapping[str, Array] = field(default_factory=dict)
    sides: Array | None = None
    ids: tuple[Hashable, ...] | None = None
    directed: bool = False

    @property
    def names(self) -> Sequence[Hashable]:
        """The labels, or else the indices."""
        return range(self.count) if self.labels is None else self.labels.values

    @property
    def own_ids(self) -> Sequence[Hashable]:
        """What the user calls each node."""
        return self.names if self.ids is None else self.ids

    @property
    def stored_labels(self) -> tuple[Hashable, ...] | None:
        """The labels by which a stored run knows these nodes."""
        return None if self.labels is None else self.labels.stored_as or self.labels.values

    def only(self, kept: Array) -> "Nodes":
        """The nodes for which `kept` is True. Those without labels get their former indices."""
        names, ids = (None if values is None else tuple(compress(values, kept)) for values in (self.names, self.ids))
        attributes = {name: values[kept] for name, values in self.attributes.items()}
        sides = None if self.sides is None else self.sides[kept]
        return Nodes(int(kept.sum()), Labels(names or ()), attributes, sides, ids, self.directed)

    def of_side(self, chosen: Array) -> "Nodes":
        """One side as the nodes of a network of its own, under the user's ids."""
        labels = None if self.labels is None else Labels(tuple(compress(self.own_ids, chosen)))
        return Nodes(int(chosen.sum()), labels, {name: values[chosen] for name, values in self.attributes.items()})

    def plain(self) -> "Nodes":
        """Without sides and directions."""
        return Nodes(self.count, self.labels, self.attributes)
