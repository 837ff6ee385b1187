"""Keep the degrees of a directed network, and the arcs from each value of an attribute to each."""

import copy
from typing import Any

import numpy as np

from degcorr.degrees.directed import DirectedDegrees
from degcorr.networks.attributes import Grouping
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.edges import simplify
from degcorr.samplers.directed import DEGREES, DirectedSampler
from degcorr.samplers.from_input import DRAWN, InputChain
from degcorr.samplers.interface import Words
from degcorr.wiring.keep_arcs import twin_naming
from degcorr.wiring.mixing import Wiring


class DirectedAttributeSampler(DirectedSampler):
    """Both are exact. Swaps start at the input, so samples need not be uniform, but a test's p is valid.

    Two tails of one value change places, or two heads. In the end, so do nodes alike in both degrees and the value.
    """

    starts_at_input = True

    def __init__(self, network: DirectedNetwork, description: dict[str, Any], groups: Grouping) -> None:
        super().__init__(DirectedDegrees.of(network, groups.codes), description | {"start": "the input"})
        # Sorted arcs, so that samples do not depend on the order of a file's lines.
        self._input = simplify(network.edges, directed=True)[0]
        slot_groups = (2 * groups.codes[self._input] + [0, 1]).ravel()
        naming = twin_naming(self.degrees, np.arange(network.n_nodes))
        self._chain = InputChain(self._input, slot_groups, self.once, twins=naming)
        self.words = Words(
            f"same degrees and mixing by {groups.quoted}",
            f"the degrees and the mixing by {groups.quoted}",
            f"{DEGREES} and the number of arcs from each value of {groups.quoted} to each",
            DRAWN,
        )

    def identity(self) -> list[object]:
        return [*super().identity(), self._input]

    def for_test(self, seed: int, sweeps: int | None) -> "DirectedAttributeSampler":
        sampler = copy.copy(self)
        sampler._chain = self._chain.from_hub(seed, sweeps)
        return sampler

    def shared_wiring(self) -> Wiring | None:
        return self._chain if self.degrees.n_arcs else None
