"""Deal a network's weights out at random, over its own edges or over those that another sampler draws."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.network import Network, nodes_of, weights_of, with_weights
from degcorr.samplers.history import History
from degcorr.samplers.interface import Asked, Sampler, Steering, Words
from degcorr.support.arrays import Array
from degcorr.support.errors import InputError


def in_order(network: Network) -> Network:
    """With its edges sorted, so that no sample depends on the order of a file's lines."""
    kind = kind_of(network)
    edges = network.edges if kind.ends_differ else np.sort(network.edges, axis=1)
    order = np.lexsort(edges.T[::-1])
    weights = None if network.weights is None else network.weights[order]
    return trusted_network(edges[order], nodes_of(network), {}, weights)


class SameWiring(Sampler):
    """Every sample is the network itself, without weights."""

    words = Words("same edges", "the wiring", "every edge", reach="The edges stayed as they are.")

    def __init__(self, network: Network, description: dict[str, Any]) -> None:
        super().__init__(nodes_of(network), description)
        self._edges = in_order(network).edges

    def draw(self, seed: int, sweeps: int | None) -> Network:
        return trusted_network(self._edges, self.nodes, self.provenance(seed, unique=False))

    def identity(self) -> list[object]:
        return [
            "wiring",
            self.nodes.count,
            self._edges,
            self.nodes.stored_labels,
            self.nodes.sides,
            self.nodes.directed,
        ]


def _shuffled(words: Words) -> Words:
    return words._replace(
        name=f"{words.name}, shuffled weights",
        explainer=f"{words.explainer} with shuffled weights",
        kept=f"{words.kept}, with the weights shuffled over the edges",
        reach=f"{words.reach} Every order of the weights is exactly as likely as any other.",
    )


class ShuffledWeights(Sampler):
    """The edges of `base`, with the `weights` in an exactly uniform order. That adds a cost of order m."""

    def __init__(self, base: Sampler, weights: Array) -> None:
        super().__init__(base.nodes, base.description, base.once)
        self.base = base
        self._weights = np.sort(weights)
        self.words = _shuffled(base.words)
        self.is_chain = base.is_chain
        self.starts_at_input = base.starts_at_input

    @classmethod
    def of(cls, network: Network, base: Sampler) -> "ShuffledWeights":
        return cls(base, weights_of(network))

    def _around(self, base: Sampler) -> "ShuffledWeights":
        return self if base is self.base else type(self)(base, self._weights)

    def _weighted(self, sample: Network, seed: int) -> Network:
        if sample.n_edges != len(self._weights):
            raise InputError(
                f"The network's {len(self._weights):,} weights cannot be shuffled over a sample with "
                f"{sample.n_edges:,} edges. Use a model with the network's number of edges, or test "
                "network.to_unweighted()."
            )
        return with_weights(sample, np.random.default_rng([seed, 1]).permutation(self._weights))

    def draw(self, seed: int, sweeps: int | None) -> Network:
        return self._weighted(self.base.draw(seed, sweeps), seed)

    def draw_many(self, seeds: Sequence[int], sweeps: int | None) -> list[Network]:
        return list(map(self._weighted, self.base.draw_many(seeds, sweeps), seeds))

    def draw_edges(self, seeds: Sequence[int], sweeps: int | None) -> Array:
        return self.base.draw_edges(seeds, sweeps)

    @property
    def batch_cost(self) -> int | None:
        return self.base.batch_cost

    def identity(self) -> list[object]:
        return [*self.base.identity(), "weights", self._weights.view(np.int64)]

    def checked_sweeps(self, sweeps: int | None) -> int | None:
        return self.base.checked_sweeps(sweeps)

    def history(self, draw: Callable[[], Network]) -> History | None:
        return self.base.history(draw)

    @property
    def steering(self) -> Steering | None:
        steering = self.base.steering
        return steering and steering._replace(unmixed_words=_shuffled(steering.unmixed_words))

    def for_test(self, seed: int, sweeps: int | None) -> Sampler:
        return self._around(self.base.for_test(seed, sweeps))

    def from_another_start(self) -> Sampler | None:
        other = self.base.from_another_start()
        return other and self._around(other)

    def asked(self, sample: Network) -> Asked:
        return self.base.asked(sample)


class RepeatedWeights(ShuffledWeights):
    """For a `base` whose number of edges varies. No weight is dealt again before all have been."""

    def __init__(self, base: Sampler, weights: Array) -> None:
        super().__init__(base, weights)
        self.words = self.words._replace(
            kept=f"{self.words.kept} (leaving some out where edges are fewer, and repeating some where they are more)"
        )

    def _weighted(self, sample: Network, seed: int) -> Network:
        rng = np.random.default_rng([seed, 1])
        return with_weights(sample, rng.permutation(np.resize(rng.permutation(self._weights), sample.n_edges)))
