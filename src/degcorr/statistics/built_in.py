"""A built-in statistic that was chosen for a test."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.kinds import HAS_DIRECTIONS, Kind, kind_of
from degcorr.statistics.blocks import Block, full_name
from degcorr.statistics.record import NO_KEYS, Domain, Part, Statistic
from degcorr.statistics.selections import Selection
from degcorr.support.arrays import Array

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack


@dataclass(frozen=True)
class BuiltIn:
    """`name` is that in the table. Each `part` of a family is chosen by itself, under the name of any `family`.

    A local statistic comes with the `selection` at which it is measured.
    """

    name: str
    statistic: Statistic
    part: Part | None = None
    family: str | None = None
    selection: Selection | None = None

    @property
    def full_name(self) -> str:
        return full_name(self.statistic, self.part)

    def _ignores_directions(self, kind: Kind) -> bool:
        return kind.is_directed and not (self.statistic.follows_directions or HAS_DIRECTIONS in self.statistic.needs)

    def is_batched(self, kind: Kind) -> bool:
        """Without their directions, the samples of a directed network would differ in their degrees."""
        return self.statistic.is_batched and not self._ignores_directions(kind)

    def outline(self, kind: Kind) -> Block:
        """Its block, as far as that is known before the network is measured."""
        return Block(
            self.name,
            domain=self.statistic.domain if self.part is None else Domain.NETWORK,
            statistic=self.statistic,
            part=self.part,
            family=self.family,
            ignores_directions=self._ignores_directions(kind),
        )

    def observe(self, measures: "Measures") -> tuple[Block, Array]:
        outline = self.outline(kind_of(measures.network))
        own = measures.without_directions if outline.ignores_directions else measures
        keys = self.selection or (self.statistic.keys(own) if self.part is None else NO_KEYS)
        block = replace(
            outline,
            keys=keys,
            ignores_weights=measures.network.weights is not None and not self.statistic.needs_weights,
            sampled_from=own.sampled_sources if self.statistic.uses_distances else None,
            steps=None if self.statistic.steps is None else self.statistic.steps(own, keys),
        )
        return block, self.measure(measures, block)

    def measure(self, measures: "Measures", block: Block) -> Array:
        return self.measure_stack(measures.without_directions if block.ignores_directions else measures, block)

    def measure_stack(self, stack: "Stack", block: Block) -> Array:
        keys = block.keys if self.part is None else [self.part.key]
        return np.asarray(self.statistic.values(stack, keys), np.float64).ravel()
