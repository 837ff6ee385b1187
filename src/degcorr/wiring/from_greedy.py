"""Samples with given degrees from a greedy start: plain, two-mode or directed."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.support.arrays import Array
from degcorr.support.checks import require_memory
from degcorr.support.stream import seeded_streams
from degcorr.wiring.degree_chain import DegreeChain, rounds_to_follow, sweeps_in_a_round
from degcorr.wiring.matrix_swaps import MatrixSwaps, Shape
from degcorr.wiring.mixing import Batch, Records, Wired, mixing_record
from degcorr.wiring.places import Naming, named_at_random
from degcorr.wiring.small_chain import SmallChain
from degcorr.wiring.swaps import Swapper, Swaps

_TRIALS = 3
# The trials cost as much as a sample, which on a larger network a user of one sample would notice.
_MAX_BATCHED_EDGES = 20_000


class GreedyWiring:
    """`start` joins `places`, and `origin` names it. A large sample finds its own length, and small ones share one."""

    def __init__(
        self, start: Array, origin: str, places: DegreeSequence, shape: Shape, naming: Naming, unique: bool
    ) -> None:
        self._start, self._origin, self._places, self._shape, self._naming = start, origin, places, shape, naming
        self.n_edges, self.unique = len(start) // 2, unique
        self.batches = self.n_edges <= _MAX_BATCHED_EDGES and shape.suits(self.n_edges) and not unique

    def _swaps(self, ends: Array) -> Swapper:
        require_memory(64 * self.n_edges, f"Swapping {self.n_edges:,} edges")
        if self._shape.suits(self.n_edges):
            return MatrixSwaps(ends, self._shape)
        return Swaps(ends, (ends >= self._shape.n_rows).view(np.uint8) if self._shape.n_rows else None)

    def _chain(self, swaps: Swapper, stream: Array) -> DegreeChain:
        return DegreeChain(swaps, self._places, stream, self._shape.n_rows, self._shape.directed)

    @cached_property
    def _plan(self) -> tuple[int, bool]:
        """The sweeps, and whether to trade: the chain's own rule, applied to the median of a few trials."""
        streams = seeded_streams(range(_TRIALS))
        trials = [self._chain(MatrixSwaps(self._start.copy(), self._shape), stream).settle() for stream in streams]
        done, acceptance = sorted(trials)[_TRIALS // 2][0], sum(share for _, share in trials) / _TRIALS
        rounds = done + rounds_to_follow(done, acceptance, self.n_edges)
        return rounds * sweeps_in_a_round(self.n_edges), acceptance < MatrixSwaps.slow_acceptance

    @cached_property
    def _small(self) -> SmallChain:
        return SmallChain(self._start, self._places, self._shape, self._naming)

    def many(self, streams: Array, sweeps: int | None) -> Batch:
        return self._small.run(streams, self._plan[0] if sweeps is None else sweeps, self._plan[1])

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        sweeps = self._plan[0] if sweeps is None else sweeps
        move = "swap and trade" if tally[0] > sweeps * self.n_edges else "swap"
        mixing = mixing_record(sweeps, *tally[:2], move=move) if sweeps else mixing_record(0)
        return {"start": self._origin, "edges": 0}, mixing

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        if self.batches:
            batch = self.many(stream[None], sweeps)
            return Wired(batch.ends[0], *self.records(batch.tallies[0], sweeps))
        ends = self._start.copy()
        mixing = mixing_record(0) if sweeps == 0 or self.unique else self._chain(self._swaps(ends), stream).run(sweeps)
        return Wired(named_at_random(self._naming, ends, stream), {"start": self._origin, "edges": 0}, mixing)
