"""The nodes, pairs of nodes or sets at which a local statistic is measured."""

from abc import abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from degcorr.networks.node_sets import DRAWN_SETS, Draw, Members, NodeSet
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array

if TYPE_CHECKING:
    from degcorr.measures.pair_counts import Side


class Selection(Sequence[Hashable]):
    """As a sequence it has a key for each value that is measured. Those that are `shown` are the rows of the result."""

    # For a sentence, as in "at 3 nodes".
    preposition: ClassVar[str] = "for"

    @property
    @abstractmethod
    def noun(self) -> str:
        """What one row is."""

    @property
    @abstractmethod
    def names(self) -> Sequence[Hashable]:
        """Of the nodes or the sets."""

    @property
    @abstractmethod
    def levels(self) -> dict[str, Array]:
        """The one or two columns that label the measured rows, as places in `names`."""

    @abstractmethod
    def identity(self) -> list[object]:
        """What a stored run recognises it by. No later version may change it."""

    @property
    def shown(self) -> Array:
        return np.arange(len(self))

    def facts(self) -> dict[str, Array]:
        """Further columns of the table."""
        return {}

    def record(self) -> dict[str, Any]:
        """For the provenance."""
        return {}

    def labels_of(self, row: int) -> list[Hashable]:
        """Of a measured row."""
        return [self.names[places[row]] for places in self.levels.values()]

    def __len__(self) -> int:
        return len(next(iter(self.levels.values())))

    def __getitem__(self, row: Any) -> Any:
        return ", ".join(map(str, self.labels_of(row)))


@dataclass(frozen=True, eq=False)
class NodeSelection(Selection):
    """All nodes, or those of one `side`. `nodes` are their indices in the network."""

    preposition = "at"
    nodes: Array
    described: Nodes
    degrees: Array
    side: str | None

    @property
    def noun(self) -> str:
        return "node" if self.side is None else self.side.removesuffix("s")

    @property
    def names(self) -> Sequence[Hashable]:
        return self.described.names

    @cached_property
    def levels(self) -> dict[str, Array]:
        return {"node": np.arange(len(self.nodes))}

    def identity(self) -> list[object]:
        return ["nodes", self.nodes]

    def record(self) -> dict[str, Any]:
        return {"side": self.side}

    def facts(self) -> dict[str, Array]:
        facts = {"degree": self.degrees}
        if self.described.sides is not None:
            facts["side"] = np.where(self.described.sides, "column", "row").astype(object)
        return facts


class PairChoice(Enum):
    ALL = "all"
    OCCURRING = "occurring"
    LISTED = "listed"


class Correction(Enum):
    """The pairs that a correction allows for."""

    # All pairs of the side, each of which is measured.
    ALL = "all"
    # All pairs too. But they are too many, so each sample gives a summary of their scores.
    SUMMARISED = "summarised"
    # Only those that the user listed before seeing the data.
    PLANNED = "planned"


@dataclass(frozen=True, eq=False)
class PairSelection(Selection):
    """`pairs` are the measured ones, as ascending places in the `side`. `chosen` are those that the user asked for.

    `of_side` describes the side's nodes, and `members` is the plural for them. `by_degree` says whether the samples
    keep the degrees.
    """

    side: "Side"
    of_side: Nodes
    members: str
    pairs: Array
    chosen: Array
    choice: PairChoice
    correction: Correction
    by_degree: bool

    @property
    def noun(self) -> str:
        return "pair"

    @property
    def names(self) -> Sequence[Hashable]:
        return self.of_side.names

    @property
    def levels(self) -> dict[str, Array]:
        return {"first": self.pairs[:, 0], "second": self.pairs[:, 1]}

    @property
    def shown(self) -> Array:
        return self.chosen

    @property
    def n_possible(self) -> int:
        return self.of_side.count * (self.of_side.count - 1) // 2

    def identity(self) -> list[object]:
        return ["pairs", self.side.nodes, self.side.by_tails, self.pairs, self.correction is Correction.SUMMARISED]

    def record(self) -> dict[str, Any]:
        side = "columns" if self.members == "columns" or self.side.by_tails else "rows"
        return {"side": side, "pairs": self.choice.value, "correction": self.correction.value}

    def __len__(self) -> int:
        from degcorr.measures.pair_counts import SUMMARY_WIDTH

        return len(self.pairs) + (SUMMARY_WIDTH if self.correction is Correction.SUMMARISED else 0)

    def __getitem__(self, row: Any) -> Any:
        return "all pairs" if len(self.pairs) <= row < len(self) else super().__getitem__(row)


@dataclass(frozen=True, eq=False)
class SetSelection(Selection):
    """Each of the `sets` by itself, or some `pairs` of them. Those that are `left_out` had under `min_size` nodes.

    `draw` is None if the sets stay, and the network is rewired.
    """

    sets: list[NodeSet]
    pairs: Array | None
    left_out: list[NodeSet]
    min_size: int
    draw: Draw | None = None

    @property
    def noun(self) -> str:
        return "set" if self.pairs is None else "pair"

    @cached_property
    def names(self) -> Sequence[Hashable]:
        return [one.name for one in self.sets]

    @cached_property
    def members(self) -> Members:
        return Members.of([one.nodes for one in self.sets])

    @property
    def levels(self) -> dict[str, Array]:
        if self.pairs is None:
            return {"set": np.arange(len(self.sets))}
        return {"set": self.pairs[:, 0], "against": self.pairs[:, 1]}

    def identity(self) -> list[object]:
        return ["sets", *self.members, self.pairs, self.draw and self.draw.value]

    @cached_property
    def to_draw(self) -> Members:
        """The sets that are tested come before those that they are only tested against."""
        if self.pairs is None or self.draw is not Draw.SETS:
            return self.members
        return self.members.only(np.arange(self.pairs[:, 0].max() + 1))

    def sides_in(self, provenance: dict[str, Any]) -> tuple[Members, Members]:
        """In a network or a sample: the sets that are tested, and those that they are tested against."""
        drawn = provenance.get(DRAWN_SETS, self.members)
        return drawn, self.members if self.draw is Draw.SETS else drawn

    def record(self) -> dict[str, Any]:
        return {
            "draw": self.draw and self.draw.value,
            "min_size": self.min_size,
            "left_out": [str(one.name) for one in self.left_out],
            "missing": {str(one.name): list(one.missing) for one in self.sets + self.left_out if one.missing},
        }

    @cached_property
    def distinct_by_level(self) -> list[tuple[Array, Array]]:
        """For each level, the sets that occur in it, and each row's place among those."""
        return [np.unique(places, return_inverse=True) for places in self.levels.values()]

    @cached_property
    def overlaps(self) -> Array:
        """The nodes that the two sets of each pair share."""
        from scipy.sparse import csr_array

        assert self.pairs is not None
        bounds, nodes = self.members
        membership = csr_array((np.ones(len(nodes), np.int64), nodes, bounds))
        return np.asarray((membership @ membership.T)[self.pairs[:, 0], self.pairs[:, 1]]).ravel()

    def facts(self) -> dict[str, Array]:
        sizes = self.members.sizes
        missing = np.array([len(one.missing) for one in self.sets])
        if self.pairs is None:
            return {"size": sizes, "missing": missing}
        first, second = self.pairs.T
        return {
            "size": sizes[first],
            "missing": missing[first],
            "size_against": sizes[second],
            "missing_against": missing[second],
            "overlap": self.overlaps,
        }
