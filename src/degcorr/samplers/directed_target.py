"""Aim at the assortativities of a directed network: fit them, round the fit to arcs between classes, and wire those."""

from typing import Any

import numpy as np

from degcorr.degrees.directed import DirectedDegrees
from degcorr.networks.network import Network
from degcorr.samplers.directed import DEGREES, DirectedSampler
from degcorr.samplers.interface import Asked, Words
from degcorr.support.errors import InfeasibleError
from degcorr.support.stream import new_stream
from degcorr.targets.directed import DirectedTarget
from degcorr.targets.limits import check_class_count
from degcorr.wiring.keep_arcs import ArcClasses, ArcJointWiring
from degcorr.wiring.mixing import Wired


class DirectedTargetSampler(DirectedSampler):
    """The degrees are exact and each r is met closely. A sample is uniform given its arcs between classes."""

    words = Words("same degrees, chosen correlations", "the degrees and the target", f"{DEGREES} and the chosen r")

    def __init__(self, degrees: DirectedDegrees, description: dict[str, Any], r: dict[str, float]) -> None:
        super().__init__(degrees, description | {"r": r})
        if not degrees.n_arcs:
            raise InfeasibleError("Without arcs, r is undefined.")
        self._classes = classes = ArcClasses.of(degrees, by_both=True)
        shape = len(classes.tails.classes), len(classes.heads.classes)
        check_class_count(max(shape), "pairs of an out- and an in-degree")
        capacity = classes.capacity(np.arange(shape[0] * shape[1])).reshape(shape)
        self._target = DirectedTarget(classes.tails.classes, classes.heads.classes, capacity, r)

    def asked(self, sample: Network) -> Asked:
        return Asked(assortativities=self.description["r"])

    def wire(self, generator: np.random.Generator, sweeps: int | None) -> Wired:
        wiring = ArcJointWiring(self.degrees, self._classes, *self._target.draw(generator))
        return wiring.sample(new_stream(generator), sweeps)
