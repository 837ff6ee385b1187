"""What is compared: a network, or the samples of one model."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.annealed import AnnealedNetwork
from degcorr.dynamics.weights import is_weighted
from degcorr.ensembles.running import ExecutorLike, run_jobs
from degcorr.model import Model
from degcorr.networks.directed import no_directed_form
from degcorr.networks.joint import JointDistribution
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network
from degcorr.support.errors import InputError
from degcorr.support.seeds import child_seed


class Pooled(NamedTuple):
    """All that theory knows of some networks: their mean P(j,k), and the share of their nodes that have no edge."""

    joint: JointDistribution
    isolated: float


@dataclass
class Subject:
    """`read(i)` gives network i of `count`. Its `labels` are its network's name, and any density or target r.

    It `is_named` unless its name is only the path that it was read from, or its target r.
    """

    name: str
    labels: dict[str, str | float]
    count: int
    read: Callable[[int], Network]
    is_named: bool = True

    @cached_property
    def first(self) -> Network:
        return self.read(0)

    @property
    def is_weighted(self) -> bool:
        return is_weighted(self.first)

    def __iter__(self) -> Iterator[Network]:
        """Only the first is held, since a folder may not fit in memory."""
        yield self.first
        for network in map(self.read, range(1, self.count)):
            if is_weighted(network) != self.is_weighted:
                raise InputError(
                    f"Only some networks of {self.name} are weighted, so their runs cannot be averaged. Keep the two "
                    "kinds in separate folders."
                )
            yield network

    @cached_property
    def pooled(self) -> Pooled | None:
        """None if there is no theory for these networks."""
        degrees, ends, nodes, isolated = np.empty(0, np.int64), np.empty((0, 0)), 0, 0
        for network in self:
            if kind_of(network).is_directed or is_weighted(network):
                return None
            joint = network.joint()
            parts, degrees = (
                ((degrees, ends), (joint.degrees, joint.p * network.n_edges)),
                np.union1d(degrees, joint.degrees),
            )
            ends = np.zeros((len(degrees), len(degrees)))
            for own, part in parts:
                places = np.searchsorted(degrees, own)
                ends[np.ix_(places, places)] += part
            nodes, isolated = nodes + network.n_nodes, isolated + int((network.degrees == 0).sum())
        return Pooled(JointDistribution(degrees, ends), isolated / nodes) if len(degrees) else None


@dataclass(frozen=True)
class _Runs:
    """The work on one network, as it is sent to a worker. `path` leads from the seed to those of these runs."""

    run: Callable[[Network | AnnealedNetwork, int, int], Any]
    medium: Network | AnnealedNetwork
    runs: int
    seed: int
    path: tuple[int, int]

    def __call__(self, index: int) -> Any:
        return self.run(self.medium, index // self.runs, child_seed(self.seed, *self.path, index))


class Plan(NamedTuple):
    """`runs` runs on each network, for each of `kinds`: quenched or annealed."""

    kinds: tuple[str, ...]
    runs: int
    seed: int
    workers: int | None
    executor: ExecutorLike | None

    def results(
        self, subject: Subject, run: Callable[[Network | AnnealedNetwork, int, int], Any], settings: int = 1
    ) -> dict[str, list[list[Any]]]:
        """By kind and then by setting, the result of run(medium, setting, seed) for all runs on all networks."""
        found: dict[str, list[list[Any]]] = {kind: [[] for _ in range(settings)] for kind in self.kinds}
        for number, network in enumerate(subject):
            for kind in self.kinds:
                if kind == "annealed" and kind_of(network).is_directed:
                    raise no_directed_form("An annealed network, like mean-field theory,")
                medium = Model.from_network(network).annealed() if kind == "annealed" else network
                job = _Runs(run, medium, self.runs, self.seed, (kind == "annealed", number))
                for i, result in enumerate(
                    run_jobs(job, range(settings * self.runs), self.workers, self.executor, True)
                ):
                    found[kind][i // self.runs].append(result)
        return found
