"""A chain of swaps that must start at the input, since no construction is known. It may not reach every network.

Tests use the scheme of Besag and Clifford (1989): the chain runs from the input to a hub state, and each sample from
that state. The chain is reversible and its length does not depend on the wiring. So under the null hypothesis the input
is one more such sample, and p is valid however badly the chain mixes.
"""

import math
from typing import NamedTuple

import numpy as np

from degcorr.samplers.interface import Once
from degcorr.support.arrays import Array
from degcorr.support.seeds import Rng
from degcorr.support.stream import new_stream
from degcorr.wiring.mixing import TOLERATED_BIAS, Wired, mixing_record
from degcorr.wiring.swaps import Swaps

# For `Words.drawn`.
DRAWN = (
    "drawn by edge swaps that start at the input and may not reach every network. The swaps ran from the input to a "
    "hub state, and as long again from there to each sample, which gives a valid p however well they mix (Besag and "
    "Clifford 1989). They keep"
)
# The length allows this many sweeps for the memory of the input to fall by a factor e.
_SWEEPS_PER_DECAY = 4
_MIN_ATTEMPTS = 5000
# With fewer accepted swaps for each edge, the user is told.
_FEW_ACCEPTED = 3


class InputChain(NamedTuple):
    """Only ends of one of the `slot_groups` change places. `origin` says what `start` is."""

    start: Array
    slot_groups: Array
    once: Once
    origin: str = "the input"

    def run(self, rng: Rng, sweeps: int | None) -> Wired:
        ends, n_edges, is_default = self.start.astype(np.uint32).ravel(), self.start.size // 2, sweeps is None
        if sweeps is None:
            decays = math.log(math.sqrt(2 * n_edges) / TOLERATED_BIAS)
            sweeps = max(math.ceil(_SWEEPS_PER_DECAY * decays), _MIN_ATTEMPTS // n_edges)
        accepted = Swaps(ends, self.slot_groups).run(sweeps, new_stream(rng))
        if is_default and accepted < _FEW_ACCEPTED * n_edges:
            self.once.say(
                "stuck",
                "What is kept leaves swaps little freedom, so samples stay close to the input, where they start. A "
                "test is still valid, but may miss real differences. More sweeps may help.",
            )
        mixing = mixing_record(sweeps, sweeps * n_edges, accepted, move="swap")
        return Wired(ends, {"start": self.origin, "edges": 0}, mixing)

    def from_hub(self, seed: int, sweeps: int | None) -> "InputChain":
        return self._replace(start=self.run(seed, sweeps).ends, origin="a hub state")
