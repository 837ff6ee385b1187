"""All that ensembles, tests, reports and commands know of a sampler."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array
from degcorr.support.checks import whole_number
from degcorr.support.errors import warn
from degcorr.support.stream import seeded_streams
from degcorr.support.version import __version__
from degcorr.wiring.mixing import Batch, Wiring

# Edges and nodes. A larger sample spends next to none of its time in Python.
_MAX_BATCHED = 100_000
UNIFORM = "drawn uniformly from the simple networks that keep"
# A sample that misses its r by more than this gives a warning.
STRAY_R = 0.01
REACH_TESTED = "That its moves reach every such network is tested on small cases, and not proved."


class Words(NamedTuple):
    """A sampler in the words of a report: "It is higher than {explainer} explain. Samples were {drawn} {kept}."

    `reach` says what is known of the networks that its chain can get to.
    """

    name: str
    explainer: str
    kept: str
    drawn: str = UNIFORM
    reach: str = REACH_TESTED


class Asked(NamedTuple):
    """The r, the k_nn curve or the directed r that one sample was to have, where the model sets them."""

    r: float | None = None
    knn: Array | None = None
    assortativities: dict[str, float] | None = None


def first_record(description: dict[str, Any], method: str, seed: int) -> dict[str, Any]:
    """The start of a sample's provenance."""
    return {"version": __version__, "model": copy.deepcopy(description), "method": method, "seed": seed}


class Once:
    """Gives each warning once, however many samples have cause for it."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def say(self, topic: str, message: str) -> None:
        if topic not in self._said:
            warn(message)
            self._said.add(topic)


class Sampler(ABC):
    """Draws networks on `nodes`. It can be pickled, and several threads may draw from it at once.

    `description` says as JSON what the networks have in common, and `words` say it for a reader. `fixes` names the
    built-in statistics that are the same in every sample, and `aims` those that are steered towards a value.
    """

    nodes: Nodes
    description: dict[str, Any]
    words: Words
    method = "exact"
    fixes: frozenset[str] = frozenset()
    aims: frozenset[str] = frozenset()

    def __getstate__(self) -> dict[str, Any]:
        """A sampler's `_wiring` is as large as the network, and quicker to work out again than to send."""
        return {name: value for name, value in vars(self).items() if name != "_wiring"}

    @abstractmethod
    def draw(self, seed: int, sweeps: int | None) -> Network:
        """A network that depends on the arguments alone. Without `sweeps` the sampler chooses how long to mix."""

    @abstractmethod
    def identity(self) -> list[object]:
        """The arrays and plain values by which a stored run recognises the model. No later version may change them."""

    def shared_wiring(self) -> Wiring | None:
        """If one wiring does all the work for every sample. Small networks can then be drawn in batches."""
        return None

    @property
    def batch_cost(self) -> int | None:
        """The edges and nodes of a sample, if many are quicker to draw at once. All then have the same degrees."""
        wiring = self.shared_wiring()
        if wiring is None or wiring.n_edges + self.nodes.count > _MAX_BATCHED or not wiring.batches:
            return None
        return wiring.n_edges + self.nodes.count

    def _batch(self, seeds: Sequence[int], sweeps: int | None) -> Batch | None:
        wiring = self.shared_wiring()
        return wiring.many(seeded_streams(seeds), sweeps) if wiring and self.batch_cost else None

    def draw_many(self, seeds: Sequence[int], sweeps: int | None) -> list[Network]:
        """Just what `draw` gives for each seed."""
        wiring, batch, samples = self.shared_wiring(), self._batch(seeds, sweeps), []
        if wiring is None or batch is None:
            return [self.draw(seed, sweeps) for seed in seeds]
        for seed, ends, tally in zip(seeds, batch.ends, batch.tallies.tolist(), strict=True):
            record = first_record(self.description, self.method, seed) | {"unique": False}
            record["repair"], record["mixing"] = wiring.records(tally, sweeps)
            samples.append(trusted_network(ends.copy(), self.nodes, record))
        return samples

    def draw_edges(self, seeds: Sequence[int], sweeps: int | None) -> Array:
        """Only their edges, as one (seeds, m, 2) array. Those of a two-mode network may start at either side."""
        if (batch := self._batch(seeds, sweeps)) is None:
            return np.array([self.draw(seed, sweeps).edges for seed in seeds])
        return batch.ends.view(np.int32).reshape(len(seeds), -1, 2)

    def checked_sweeps(self, sweeps: int | None) -> int | None:
        return None if sweeps is None else whole_number(sweeps, "sweeps")

    def for_test(self, seed: int, sweeps: int | None) -> "Sampler":
        """The sampler whose networks a test may compare with the input. It differs only if this one starts there."""
        return self

    def from_another_start(self) -> "Sampler | None":
        """One with the same limit and a very different start, if a test must check that its chain gets there."""
        return None

    def of_release(self, release: str | None) -> "Sampler":
        """The sampler that the same arguments stood for in the release that stored a run."""
        return self

    def asked(self, sample: Network) -> Asked:
        return Asked()
