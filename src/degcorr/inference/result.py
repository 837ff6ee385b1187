"""The outcome of one test, as types. Tables, JSON, sentences and plots are all derived from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from degcorr.inference.comparing import Comparison
from degcorr.inference.incidences import Incidences
from degcorr.inference.inputs import Input
from degcorr.inference.mixing_check import MixingCheck
from degcorr.inference.partitions import Partition
from degcorr.inference.second_start import SecondStart
from degcorr.networks.constraints import DEGREES
from degcorr.networks.kinds import UNDIRECTED, Kind
from degcorr.null_models.choice import Null
from degcorr.samplers.history import History
from degcorr.samplers.interface import Words
from degcorr.statistics.blocks import Block, row_slices
from degcorr.support.arrays import Array


@dataclass(frozen=True)
class Miss:
    """How far the samples are from the `subject` that their null model steers, as a relative error.

    Unless the samples `are_mixed`, their distribution is unknown.
    """

    subject: str
    mean: float
    greatest: float
    are_mixed: bool
    # The number of samples that are further off than the sampler's tolerance.
    n_beyond: int


@dataclass(frozen=True)
class Sampling:
    """How the samples were drawn. `model` is the sampler's description.

    `history` is that of the first sample. A sampler that draws directly has none, and nor has a run of another release.
    """

    words: Words
    model: dict[str, object]
    is_own_model: bool
    is_chain: bool
    starts_at_input: bool
    sweeps: int | None
    history: History | None
    miss: Miss | None
    mixing_check: MixingCheck | None
    second_start: SecondStart | None


@dataclass(frozen=True)
class Provenance:
    """What is needed to repeat a test and to judge it. `caveats` are signs that its null model does not fit."""

    release: str
    network: Input
    null: Null
    project: str | None
    samples: int
    seed: int
    sampling: Sampling
    caveats: list[str]
    alternative: str

    @property
    def keeps_degrees(self) -> bool:
        """Whether every measured sample has the degrees of the measured network."""
        return self.project is None and DEGREES in self.null.exact_constraints

    @property
    def measured_kind(self) -> Kind:
        """That of the network whose values are the observed ones."""
        return self.network.kind if self.project is None else UNDIRECTED


@dataclass(frozen=True, eq=False)
class Result:
    """The rows of the `blocks` follow each other in the `comparison`.

    `values` has an array for each block, with a row for each sample. That of a large block is read from disk on use.
    `details` has the ingredients of any combinations, by their built-in names, and `ingredients` has their values
    in each sample. A test of nestedness has `incidences`, and one of modularity `partitions`, by the names in the
    table.
    """

    blocks: list[Block]
    comparison: Comparison
    values: list[Array]
    details: dict[str | None, dict[str, float]]
    provenance: Provenance
    ingredients: dict[str | None, Array]
    incidences: Incidences | None
    partitions: dict[str, Partition]

    @property
    def words(self) -> Words:
        return self.provenance.sampling.words

    @cached_property
    def slices(self) -> list[slice]:
        return row_slices(self.blocks)

    @cached_property
    def row_names(self) -> list[str]:
        return [name for block in self.blocks for name in block.row_names]

    def null_values(self, rows: Array) -> Array:
        """The samples' values, with a column for each of these ascending rows."""
        columns = []
        for span, values in zip(self.slices, self.values, strict=True):
            own = rows[(span.start <= rows) & (rows < span.stop)]
            columns.append(values[:, own - span.start])
        return np.hstack(columns)
