"""The work that several statistics of one network share."""

import numpy as np

from degcorr.measures import distances
from degcorr.measures.modularity import Partitions, best_partitions
from degcorr.measures.motifs import motif_census
from degcorr.measures.stack import Stack
from degcorr.measures.weighted import onnela_and_barrat
from degcorr.measures.weighted_paths import PathSums, path_sums
from degcorr.networks.edges import count_class_pairs
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, nodes_of
from degcorr.support.arrays import Array
from degcorr.support.caching import cached_property

# With more nodes than this, the mean distance is taken from a sample of them.
_EXACT_DISTANCE_NODES = 10_000
_DISTANCE_SOURCES = 512


class Measures(Stack):
    """A stack of one `network`, with the measures that are not computed for many at once."""

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.network = network

    @cached_property
    def without_directions(self) -> "Measures":
        """Only for a directed network: any other would be measured twice."""
        return Measures(kind_of(self.network).without_directions(self.network))

    @cached_property
    def motifs(self) -> dict[str, int]:
        return motif_census(self.network, int(self.four_cycles[0]))

    @cached_property
    def class_pairs(self) -> tuple[Array, Array]:
        """The positive degrees that occur, and the edge ends between each pair of them."""
        return count_class_pairs(self.network.edges, self.degrees)

    @property
    def sampled_sources(self) -> int | None:
        """The number of nodes from which distances are measured, if that is not all of them."""
        return _DISTANCE_SOURCES if np.count_nonzero(self.degrees) > _EXACT_DISTANCE_NODES else None

    @property
    def _sources(self) -> Array:
        """They depend only on the degrees, so samples with those are measured from the same nodes."""
        sources = np.flatnonzero(self.degrees)
        if self.sampled_sources is not None:
            sources = np.random.default_rng(0).choice(sources, self.sampled_sources, replace=False)
        return sources

    @cached_property
    def mean_distance(self) -> float:
        return distances.mean_distance(self.network, self._sources)

    @property
    def global_efficiency(self) -> float:
        """Isolated nodes are no sources, and add nothing but their number."""
        n = self.network.n_nodes
        mean_by_source = distances.sum_inverse_distances(self.network, self._sources) / max(1, len(self._sources))
        return mean_by_source * np.count_nonzero(self.degrees) / (n * (n - 1))

    @cached_property
    def weighted_partitions(self) -> Partitions:
        return best_partitions(self.network.edges[None], self.network.weights, nodes_of(self.network))

    @cached_property
    def weighted_paths(self) -> PathSums:
        return path_sums(self.network, self._sources)

    @cached_property
    def weighted_clustering(self) -> tuple[Array, Array]:
        """Onnela's and Barrat's, for each node."""
        return onnela_and_barrat(self.network)
