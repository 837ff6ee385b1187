"""The uniform null models of a directed network."""

from functools import cached_property
from typing import Any

import numpy as np

from degcorr.degrees.directed import DirectedDegrees
from degcorr.networks.attributes import Grouping
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network
from degcorr.samplers.chain import ChainSampler, fault_at_full_hubs
from degcorr.samplers.interface import Words
from degcorr.support.stream import seeded_streams
from degcorr.wiring.keep_arcs import ArcClasses, ArcWiring, arc_joint_wiring
from degcorr.wiring.mixing import Wired, Wiring, mixing_record

DEGREES = "the out- and in-degree of every node"


class DirectedSampler(ChainSampler):
    """The frame of a sampler of directed networks. It keeps the provenance, and says so if nothing can vary."""

    def __init__(self, degrees: DirectedDegrees, description: dict[str, Any]) -> None:
        super().__init__(degrees.nodes, description | {"directed": True})
        self.degrees = degrees

    def wire(self, seed: int, sweeps: int | None) -> Wired:
        """The arcs, for degrees that are not all 0. A sampler without a shared wiring has its own way."""
        wiring = self.shared_wiring()
        assert wiring is not None
        return wiring.sample(seeded_streams([seed])[0], sweeps)

    def is_unique(self) -> bool:
        return self.degrees.has_one_network

    def draw(self, seed: int, sweeps: int | None) -> Network:
        wired, unique = Wired(np.empty(0, np.uint32), {"edges": 0}, mixing_record(0)), True
        if self.degrees.n_arcs:
            wired, unique = self.wire(seed, sweeps), self.is_unique()
        record = self.provenance(seed, unique)
        record.update(repair=wired.repair, mixing=wired.mixing)
        return trusted_network(wired.ends, self.nodes, record)

    def identity(self) -> list[object]:
        return [*self.degrees.identity(), *(self.description.get(name) for name in ("preserve", "r"))]


class DirectedDegreeSampler(DirectedSampler):
    """The degrees are exact. Swaps and the exchange of twins reach every network, and their limit is uniform."""

    words = Words(
        "same degrees",
        "the degrees",
        DEGREES,
        reach="Swaps miss only the reversal of directed triangles (Berger and Müller-Hannemann 2010), which a final "
        "exchange of nodes with equal degrees supplies.",
    )

    @classmethod
    def of(cls, network: DirectedNetwork, description: dict[str, Any]) -> "DirectedDegreeSampler":
        return cls(DirectedDegrees.of(network), description)

    @cached_property
    def _wiring(self) -> ArcWiring:
        return ArcWiring(self.degrees)

    def shared_wiring(self) -> Wiring | None:
        return self._wiring if self.degrees.n_arcs else None

    def fault_in(self, release: str | None, network: Network) -> str | None:
        return fault_at_full_hubs(release, network)


class DirectedJointSampler(DirectedSampler):
    """The degrees and the arcs between classes are exact. Trades and the exchange of twins keep uniformity."""

    def __init__(
        self, network: DirectedNetwork, description: dict[str, Any], by_both: bool, groups: Grouping | None = None
    ) -> None:
        """With `by_both`, the nodes of a class agree in both degrees. With `groups`, they agree in their value."""
        super().__init__(DirectedDegrees.of(network, None if groups is None else groups.codes), description)
        self._classes = ArcClasses.of(self.degrees, by_both)
        self._pairs, self._counts = self._classes.count_arcs(network.edges)
        if by_both:
            self.words = Words(
                "same degrees and all four correlations",
                "the degrees and all their correlations",
                f"{DEGREES} and the number of arcs between each pair of combinations of an out- and an in-degree",
            )
        elif groups is not None:
            self.words = Words(
                f"same degrees, out-in correlations and mixing by {groups.quoted}",
                f"the degrees, their out-in correlations and the mixing by {groups.quoted}",
                f"{DEGREES} and the number of arcs from each combination of an out-degree and a value of "
                f"{groups.quoted} to each of an in-degree and a value",
            )
        else:
            self.words = Words(
                "same degrees and out-in correlations",
                "the degrees and their out-in correlations",
                f"{DEGREES} and the number of arcs from each out-degree to each in-degree",
            )

    @cached_property
    def _wiring(self) -> Wiring:
        return arc_joint_wiring(self.degrees, self._classes, self._pairs, self._counts)

    def is_unique(self) -> bool:
        return self._wiring.unique

    def identity(self) -> list[object]:
        return [*super().identity(), self._pairs, self._counts]

    def shared_wiring(self) -> Wiring | None:
        return self._wiring if self.degrees.n_arcs else None
