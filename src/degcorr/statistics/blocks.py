"""The rows of a test. They are fixed once, from the observed network."""

from dataclasses import dataclass
from functools import cached_property

from degcorr.networks.constraints import WIRING, Constraint
from degcorr.statistics.record import NO_KEYS, Domain, Keys, Part, Statistic
from degcorr.support.arrays import Array


@dataclass(frozen=True, eq=False)
class Block:
    """The rows of one chosen statistic, a row for each key. `statistic` is None for a function of the user's.

    A `part` of a family is a block of its own. `family` is then the user's name for the whole, if that was chosen.
    """

    name: str
    domain: Domain = Domain.NETWORK
    keys: Keys = NO_KEYS
    statistic: Statistic | None = None
    part: Part | None = None
    family: str | None = None
    ignores_directions: bool = False
    ignores_weights: bool = False
    # The number of nodes from which it is estimated, if it is not exact.
    sampled_from: int | None = None
    # See `Statistic.steps`.
    steps: Array | None = None

    def __len__(self) -> int:
        return len(self.keys)

    def steps_under(self, keeps_degrees: bool) -> Array | None:
        """They come from the observed degrees, so under another null model they would favour the observed network."""
        return self.steps if keeps_degrees and not self.ignores_directions else None

    @cached_property
    def row_names(self) -> list[str]:
        return [self.name if key is None else f"{self.name}[{key}]" for key in self.keys]

    @property
    def built_in_name(self) -> str | None:
        return None if self.statistic is None else full_name(self.statistic, self.part)

    @property
    def determined_by(self) -> tuple[Constraint, ...]:
        """What a null model keeps of a directed network does not settle its undirected form."""
        if self.statistic is None:
            return ()
        by_wiring = () if self.statistic.needs_weights else (WIRING,)
        if self.ignores_directions:
            return by_wiring
        return (*self.statistic.determined_by, *(() if self.part is None else self.part.determined_by), *by_wiring)


def full_name(statistic: Statistic, part: Part | None) -> str:
    """Such as "transitivity" or "triads[030T]"."""
    return statistic.name if part is None else f"{statistic.name}[{part.key}]"


def row_slices(blocks: list[Block]) -> list[slice]:
    """Where each block's rows lie among those of all."""
    slices = []
    start = 0
    for block in blocks:
        slices.append(slice(start, start + len(block)))
        start += len(block)
    return slices
