"""The uniform null models of a directed network."""

from functools import cached_property
from typing import Any

import numpy as np

from degcorr.degrees.directed import DirectedDegrees
from degcorr.networks.directed import ASSORTATIVITIES, DirectedNetwork
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network
from degcorr.samplers.interface import Once, Sampler, Words, first_record
from degcorr.support.stream import seeded_streams
from degcorr.wiring.keep_arcs import ArcClasses, ArcWiring, arc_joint_wiring
from degcorr.wiring.mixing import Wired, Wiring, mixing_record

DEGREES = "the out- and in-degree of every node"


class DirectedSampler(Sampler):
    """The frame of a sampler of directed networks. It keeps the provenance, and says so if nothing can vary."""

    def __init__(self, degrees: DirectedDegrees, description: dict[str, Any]) -> None:
        self.degrees, self.nodes, self.description = degrees, degrees.nodes, description | {"directed": True}
        self.once = Once()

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
        if unique:
            self.once.say("unique", "Only one network has what this model keeps, so every sample is that network.")
        record = first_record(self.description, self.method, seed)
        record.update(unique=unique, repair=wired.repair, mixing=wired.mixing)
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
    def of(cls, network: DirectedNetwork, description: dict[str, Any], groups: None) -> "DirectedDegreeSampler":
        return cls(DirectedDegrees.of(network), description)

    @cached_property
    def _wiring(self) -> ArcWiring:
        return ArcWiring(self.degrees)

    def shared_wiring(self) -> Wiring | None:
        return self._wiring if self.degrees.n_arcs else None


class DirectedJointSampler(DirectedSampler):
    """The degrees and the arcs between classes are exact. Trades and the exchange of twins keep uniformity."""

    def __init__(self, network: DirectedNetwork, description: dict[str, Any], groups: None) -> None:
        super().__init__(DirectedDegrees.of(network), description)
        by_both = description["preserve"] == "joint_in_out"
        self._classes = ArcClasses.of(self.degrees, by_both)
        self._pairs, self._counts = self._classes.count_arcs(network.edges)
        self.fixes = frozenset(f"assortativity[{name}]" for name in (ASSORTATIVITIES if by_both else ["out-in"]))
        self.fixes |= {"correlation_profile"}
        if by_both:
            self.words = Words(
                "same degrees and all four correlations",
                "the degrees and all their correlations",
                f"{DEGREES} and the number of arcs between each two combinations of an out- and an in-degree",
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
