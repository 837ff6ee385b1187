"""A chain of swaps that must start at the input, since no construction is known. It may not reach every network.

Tests use the scheme of Besag and Clifford (1989): the chain runs from the input to a midpoint, and each sample from
that state. The chain is reversible and its length does not depend on the wiring. So under the null hypothesis the input
is one more such sample, and p is valid however badly the chain mixes.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.samplers.interface import Once
from degcorr.support.arrays import Array
from degcorr.support.stream import seeded_streams
from degcorr.wiring.chains.blocks import blocks_of_degrees
from degcorr.wiring.chains.relaxation import Relaxation
from degcorr.wiring.chains.small_chain import SmallChain
from degcorr.wiring.mixing import TOLERATED_BIAS, Batch, Records, Wired, mixing_record
from degcorr.wiring.moves.matrix_swaps import Shape
from degcorr.wiring.moves.swaps import Swaps
from degcorr.wiring.structures.places import Naming, named_at_random

# For `Words.drawn`.
DRAWN = (
    "drawn by edge swaps, in chains that branch from a common midpoint as far from the observed network as from each "
    "sample. That gives a valid p even if the swaps do not reach every network (Besag and Clifford 1989). The samples "
    "keep"
)
# The length allows this many sweeps for the memory of the input to fall by a factor e.
_SWEEPS_PER_DECAY = 4
_MIN_ATTEMPTS = 5000
# With fewer accepted swaps for each edge, the user is told.
_FEW_ACCEPTED = 3
# A slow block makes the chain up to this many times as long. With under this share of what it needs, the user is told.
_MAX_LENGTHENING, _ENOUGH = 10, 0.5


class InputChain:
    """A `Wiring` in which only ends of one of the `slot_groups` change places. `origin` says what `start` is.

    In a sample, the edges that `both_ways` marks are followed by their reverses. `sides` are those of the nodes.
    With `twins` the edges are arcs, and alike nodes change places at the end. That commutes with the swaps.
    """

    unique = False

    def __init__(
        self,
        start: Array,
        slot_groups: Array,
        once: Once,
        both_ways: Array | None = None,
        origin: str = "the input",
        sides: Array | None = None,
        twins: Naming | None = None,
    ) -> None:
        self._start, self._slot_groups, self._once = start.astype(np.uint32).ravel(), slot_groups, once
        self._both_ways, self._origin, self._n_pairs = both_ways, origin, start.size // 2
        self._sides = sides
        self._twins = twins
        self._shape = Shape(int(start.max(initial=0)) + 1)
        if twins is not None:
            self._start = 2 * self._start + np.arange(start.size, dtype=np.uint32) % 2
            self._sides = np.arange(len(twins.positions)) % 2
            self._shape = Shape(len(twins.positions), directed=True)
        self.n_edges = self._n_pairs + (0 if both_ways is None else int(both_ways.sum()))
        self.batches = self._n_pairs > 0 and self._shape.suits(self._n_pairs)

    @cached_property
    def _length(self) -> tuple[int, bool]:
        """The sweeps, and whether they are enough for the slowest block. The degrees alone decide both."""
        decays = math.log(math.sqrt(2 * self._n_pairs) / TOLERATED_BIAS)
        usual = max(math.ceil(_SWEEPS_PER_DECAY * decays), _MIN_ATTEMPTS // self._n_pairs)
        degrees = np.bincount(self._start, minlength=0 if self._sides is None else len(self._sides))
        needed = Relaxation(blocks_of_degrees(degrees, self._sides)).sweeps_for(decays)
        sweeps = min(max(usual, needed), _MAX_LENGTHENING * usual)
        return sweeps, sweeps >= _ENOUGH * needed

    def _sweeps(self, given: int | None) -> int:
        return self._length[0] if given is None else given

    @cached_property
    def _small(self) -> SmallChain:
        nodes = np.arange(self._shape.n_nodes, dtype=np.uint32)
        # Without twins no node changes places with another, so there is nothing to shuffle.
        places, naming = DegreeSequence.of(np.bincount(self._start)), Naming(nodes, np.zeros(1, np.int64), nodes)
        return SmallChain(self._start, places, self._shape, self._twins or naming, self._slot_groups)

    def _run_large(self, ends: Array, sweeps: int, stream: Array) -> int:
        accepted = Swaps(ends, self._slot_groups, self._shape.directed).run(sweeps, stream)
        if self._twins is not None:
            named_at_random(self._twins, ends, stream)
        return accepted

    def many(self, streams: Array, sweeps: int | None) -> Batch:
        if self.batches:
            ends, tallies = self._small.run(streams, self._sweeps(sweeps))
        else:
            ends, length = np.tile(self._start, (len(streams), 1)), self._sweeps(sweeps)
            runs = (self._run_large(one, length, stream) for one, stream in zip(ends, streams, strict=True))
            tallies = np.array([[length * self._n_pairs, accepted] for accepted in runs])
        if sweeps is None and (tallies[:, 1].min() < _FEW_ACCEPTED * self._n_pairs or not self._length[1]):
            self._once.say(
                "stuck",
                "What is kept leaves swaps little freedom, so samples stay close to the input, where they start. A "
                "test is still valid, but may miss real differences. More sweeps may help.",
            )
        if self._both_ways is not None:
            ends = np.hstack([ends, ends.reshape(len(ends), -1, 2)[:, self._both_ways, ::-1].reshape(len(ends), -1)])
        return Batch(ends, tallies)

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        return {"start": self._origin, "edges": 0}, mixing_record(self._sweeps(sweeps), *tally[:2], move="swap")

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        batch = self.many(stream[None], sweeps)
        return Wired(batch.ends[0], *self.records(batch.tallies[0], sweeps))

    def from_hub(self, seed: int, sweeps: int | None) -> "InputChain":
        hub = self.many(seeded_streams([seed]), sweeps).ends[0, : len(self._start)]
        origin = "the common midpoint"
        return InputChain(hub, self._slot_groups, self._once, self._both_ways, origin, self._sides, self._twins)
