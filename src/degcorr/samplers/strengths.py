"""Keep each node's strength, beside what another sampler keeps of the wiring."""

import numpy as np

from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.network import Network, nodes_of, weights_of
from degcorr.samplers.chain import ChainSampler
from degcorr.samplers.interface import Sampler, Steering
from degcorr.samplers.weights import in_order
from degcorr.support.arrays import Array
from degcorr.support.seeds import child_seed
from degcorr.support.stream import seeded_streams, shuffle
from degcorr.wiring.chains.keep_strengths import Problem, StrengthChain
from degcorr.wiring.mixing import mixing_record

_SWEEPS = 350
# Where the degree correlations or all edges are kept, fewer moves leave the strengths as they are.
_SWEEPS_IF_RIGID = 1000
_REACH = (
    "The chain is proved to keep a distribution in which networks with equal strengths are equally likely. That it "
    "gets there is not proved: it is tested on enumerated ensembles, against longer chains, and on networks for which "
    "the null model is true."
)


def _places(edges: Array, directed: bool) -> Array:
    """The ends of the edges. Node u of a directed network is the tail 2u and the head 2u + 1."""
    return (2 * edges.astype(np.uint32) + np.array([0, 1], np.uint32) if directed else edges.astype(np.uint32)).ravel()


def _classes(network: Network, ends: Array, by_degree: bool) -> Array:
    """Ends change places only within a side; and to keep the correlations, only between nodes of one degree."""
    nodes = nodes_of(network)
    sides = np.zeros(nodes.count, np.int64) if nodes.sides is None else nodes.sides.astype(np.int64)
    if nodes.directed:
        sides = np.tile([0, 1], nodes.count)
    degrees = np.bincount(ends, minlength=len(sides))
    return np.unique(2 * degrees * by_degree + sides, return_inverse=True)[1]


def _outcome(sample: Network) -> tuple[float, bool]:
    return sample.provenance["strengths"]["worst_error"], True


class StrengthSampler(ChainSampler):
    """The list of weights and all that `base` keeps are exact. Each strength is within the `tolerance`, or a warning
    says how far the worst one is off.

    A sample starts as one of `base` with shuffled weights, so nothing else of the input is in it. In the chain's limit,
    samples are uniform given the strengths that they reach. Ends move if it `rewires`, and then `by_degree` or freely.
    The cost is of order m for each sweep.
    """

    def __init__(self, network: Network, base: Sampler, tolerance: float, rewires: bool, by_degree: bool) -> None:
        super().__init__(base.nodes, base.description, base.once)
        network = in_order(network)
        directed = kind_of(network).is_directed
        ends = _places(network.edges, directed)
        self._base = base
        self._default_sweeps = _SWEEPS if rewires and not by_degree else _SWEEPS_IF_RIGID
        self._tolerance = tolerance
        self._weights = np.sort(weights_of(network))
        # Over the largest, so that their unit changes nothing, and no product of two overflows.
        unit = self._weights[-1]
        targets = np.bincount(ends, np.repeat(weights_of(network) / unit, 2), network.n_nodes * (1 + directed))
        classes = _classes(network, ends, by_degree) if rewires else None
        self._problem = Problem(self._weights / unit, targets, classes, kind_of(network).ends_differ, directed)

        strengths = "out- and in-strength" if directed else "strength"
        self.words = base.words._replace(
            name=f"{base.words.name} and strengths",
            explainer=f"{base.words.explainer}{' and' if rewires and not by_degree else ', with'} the strengths",
            kept=f"{base.words.kept}, the list of weights, and each node's {strengths} to within {100 * tolerance:g}%",
            drawn="drawn from the simple networks that keep",
            reach=_REACH,
        )

    def _warn_of(self, error: float) -> None:
        self.once.say(
            "strengths",
            f"A sample missed the tolerance of {100 * self._tolerance:g}%: the strength of its worst node is off by "
            f"{error:.1%}. A longer chain may meet it: raise sweeps= above {self._default_sweeps:,}. Or allow more "
            "with tolerance=.",
        )

    def draw(self, seed: int, sweeps: int | None) -> Network:
        start = self._base.draw(seed, None)
        stream = seeded_streams([child_seed(seed, 1)])[0]
        order = shuffle(np.arange(start.n_edges, dtype=np.uint32), stream)
        ends = _places(start.edges[order], self._problem.directed)
        chain = StrengthChain(self._problem, ends, stream)
        planned = self._default_sweeps if sweeps is None else sweeps
        chain.meet(self._tolerance, planned)
        error = chain.worst_error()
        if error > self._tolerance:
            self._warn_of(error)

        move = "weight exchange" if self._problem.classes is None else "weight exchange and swap"
        earlier = {"start": start.provenance["mixing"]} if "mixing" in start.provenance else {}
        record = self.provenance(seed, unique=False) | {
            "repair": start.provenance.get("repair", {"start": "shuffled weights"}),
            "mixing": mixing_record(planned, 2 * chain.sweeps * start.n_edges, chain.accepted, move=move, **earlier),
            "strengths": {"tolerance": self._tolerance, "worst_error": error, "further_sweeps": chain.sweeps - planned},
        }
        edges = (ends >> self._problem.directed).view(np.int32).reshape(-1, 2)
        return trusted_network(edges, self.nodes, record, self._weights)

    def identity(self) -> list[object]:
        weights = self._weights.view(np.int64)
        return [*self._base.identity(), "strengths", weights, self._problem.targets, self._tolerance]

    @property
    def steering(self) -> Steering:
        return Steering("strengths", self._tolerance, _outcome, self.words)

    def for_test(self, seed: int, sweeps: int | None) -> Sampler:
        """A test reports the errors of all its samples at the end."""
        self.once.silence("strengths")
        return self
