"""Keep the degrees and the edges between each two values of an attribute."""

import copy
import math
from typing import Any

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.degrees.sources import GivenDegrees
from degcorr.networks.attributes import Grouping
from degcorr.networks.edges import count_pairs, simplify
from degcorr.networks.network import Network, nodes_of
from degcorr.samplers.blueprint import Blueprint
from degcorr.samplers.interface import Words
from degcorr.samplers.staged import Draft, StagedSampler
from degcorr.support.arrays import Array
from degcorr.support.stream import new_stream
from degcorr.targets.kinds import GroupCounts
from degcorr.wiring.mixing import TOLERATED_BIAS, Wired, mixing_record
from degcorr.wiring.swaps import Swaps

# The length allows this many sweeps for the memory of the input to fall by a factor e.
_SWEEPS_PER_DECAY = 4
_MIN_ATTEMPTS = 5000
# With fewer accepted swaps for each edge, the user is told.
_FEW_ACCEPTED = 3


class AttributeSampler(StagedSampler):
    """Both are exact. No construction is known, so swaps start at the input, and they may not reach every network.

    Tests use the scheme of Besag and Clifford (1989): the chain runs from the input to a hub, and each sample from that
    hub. The chain is reversible and its length does not depend on the wiring. So under the null hypothesis the input is
    one more such sample, and p is valid however badly the chain mixes.
    """

    def __init__(self, blueprint: Blueprint, edges: Array, node_groups: Array, groups: Grouping) -> None:
        super().__init__(blueprint)
        self._input, self._start, self._origin, self._node_groups = edges, edges, "the input", node_groups
        self.words = Words(
            f"same degrees, by {groups.quoted}",
            f"the degrees and {groups.quoted}",
            f"the degree of every node and the number of edges between each two values of {groups.quoted}",
            "drawn by edge swaps that start at the input and may not reach every network. The swaps ran from the input "
            "to a hub state, and as long again from there to each sample, which gives a valid p however well they mix "
            "(Besag and Clifford 1989). They keep",
        )

    @classmethod
    def of(cls, network: Network, description: dict[str, Any], groups: Grouping) -> "AttributeSampler":
        source = GivenDegrees.grouped(network.degrees, nodes_of(network), groups.codes)
        node_groups = source.sequence.node_groups()
        size = int(node_groups.max(initial=0)) + 1
        target = GroupCounts(count_pairs(network.edges, node_groups, size))
        blueprint = Blueprint(source, target, description | {"start": "the input"})
        # Sorted edges, so that samples do not depend on the order of a file's lines.
        return cls(blueprint, simplify(network.edges)[0], node_groups.astype(np.min_scalar_type(size)), groups)

    def identity(self) -> list[object]:
        return [*super().identity(), self._input]

    def is_unique(self, classes: Classes) -> bool:
        """No test for it is known. `wire` says so if nothing moves."""
        return False

    def for_test(self, seed: int, sweeps: int | None) -> "AttributeSampler":
        sampler = copy.copy(self)
        sampler._start, sampler._origin = self.draw(seed, sweeps).edges, "a hub state"
        return sampler

    def wire(self, draft: Draft) -> Wired:
        ends, n_edges, sweeps = self._start.astype(np.uint32).ravel(), len(self._start), draft.sweeps
        if sweeps is None:
            decays = math.log(math.sqrt(2 * n_edges) / TOLERATED_BIAS)
            sweeps = max(math.ceil(_SWEEPS_PER_DECAY * decays), _MIN_ATTEMPTS // n_edges)
        accepted = Swaps(ends, self._node_groups).run(sweeps, new_stream(draft.generator))
        if draft.sweeps is None and accepted < _FEW_ACCEPTED * n_edges:
            self.blueprint.say_once(
                "stuck",
                "The degrees and the attribute leave swaps little freedom, so samples stay close to the input, where "
                "they start. A test is still valid, but may miss real differences. More sweeps may help.",
            )
        mixing = mixing_record(sweeps, sweeps * n_edges, accepted, move="swap")
        return Wired(ends, {"start": self._origin, "edges": 0}, mixing)
