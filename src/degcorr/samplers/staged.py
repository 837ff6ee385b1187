"""The frame of a sampler that takes its degrees from a blueprint and then wires them."""

from abc import abstractmethod
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.degrees.graphical import has_one_network
from degcorr.degrees.sources import GivenDegrees
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network
from degcorr.samplers.blueprint import Blueprint
from degcorr.samplers.chain import ChainSampler
from degcorr.samplers.interface import Asked
from degcorr.support.errors import InfeasibleError
from degcorr.support.stream import seeded_streams
from degcorr.wiring.mixing import Wired, Wiring, mixing_record


class Draft(NamedTuple):
    """A sample before it has edges. `record` becomes its provenance."""

    sequence: DegreeSequence
    seed: int
    generator: np.random.Generator
    sweeps: int | None
    record: dict[str, Any]


class StagedSampler(ChainSampler):
    """Draws the degrees, keeps the provenance, and says so if there is nothing to randomize."""

    # Completes "Only one network has ...".
    constraint = "these degrees"

    def __init__(self, blueprint: Blueprint) -> None:
        super().__init__(blueprint.source.nodes, blueprint.description, blueprint.once)
        self.blueprint = blueprint

    @abstractmethod
    def wire(self, draft: Draft) -> Wired:
        """The edges, for degrees that are not all 0."""

    def is_unique(self, classes: Classes) -> bool:
        return has_one_network(classes)

    def draw(self, seed: int, sweeps: int | None) -> Network:
        source, generator = self.blueprint.source, np.random.default_rng(seed)
        sequence = source.draw(generator)
        unique = not len(sequence.classes) or self.is_unique(sequence.classes)
        record = self.blueprint.record(self.method, seed) | {"unique": unique}
        if unique and source.fixed:
            self.say_unique(self.constraint)
        wired = Wired(np.empty(0, np.uint32), {"edges": 0}, mixing_record(0))
        try:
            if len(sequence.classes):
                wired = self.wire(Draft(sequence, seed, generator, sweeps, record))
        except InfeasibleError as error:
            if source.fixed:
                raise
            # Drawing again until the target fits would change P(k) unnoticed.
            raise InfeasibleError(
                f"{error} That is for the degrees drawn with seed {seed}; each sample draws its own. "
                "To try one sequence for all, draw it without a target and pass it on as given degrees."
            ) from error
        record.update(repair=wired.repair, mixing=wired.mixing)
        return trusted_network(wired.ends, self.nodes, record)

    def identity(self) -> list[object]:
        return self.blueprint.identity()

    def asked(self, sample: Network) -> Asked:
        source, target = self.blueprint.source, self.blueprint.target
        if source.fixed and source.classes.groups is not None:
            classes = source.classes
            if self.nodes.sides is not None and not classes.two_mode:  # The groups are finer than the sides.
                return Asked()
            return Asked(target.asked_r(classes))
        classes = DegreeSequence.of(sample.degrees).classes
        return Asked(target.asked_r(classes), target.asked_knn(classes)) if len(classes) else Asked()


class WiringSampler(StagedSampler):
    """One whose work is all in a `Wiring`. For given degrees that is set up once."""

    @abstractmethod
    def wiring(self, sequence: DegreeSequence) -> Wiring: ...

    @cached_property
    def _wiring(self) -> Wiring | None:
        source = self.blueprint.source
        return self.wiring(source.sequence) if isinstance(source, GivenDegrees) and len(source.classes) else None

    def is_unique(self, classes: Classes) -> bool:
        return has_one_network(classes) if self._wiring is None else self._wiring.unique

    def wire(self, draft: Draft) -> Wired:
        return (self._wiring or self.wiring(draft.sequence)).sample(seeded_streams([draft.seed])[0], draft.sweeps)

    def shared_wiring(self) -> Wiring | None:
        return self._wiring


class Refinement(StagedSampler):
    """Takes each sample of `base` further. `more` is added to its description."""

    def __init__(self, base: StagedSampler, **more: Any) -> None:
        base.blueprint.description.update(more)
        super().__init__(base.blueprint)
        self.base = base
        self.words = base.words
        self.constraint = base.constraint

    def is_unique(self, classes: Classes) -> bool:
        return self.base.is_unique(classes)

    def start(self, draft: Draft) -> Wired:
        """A sample of `base`, with its default mixing."""
        return self.base.wire(draft._replace(sweeps=None))
