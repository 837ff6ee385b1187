"""The built-in statistics."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.percolation import percolate
from degcorr.inference import structure
from degcorr.inference.motifs import MOTIFS, motif_census
from degcorr.inference.profile import correlation_profile
from degcorr.inference.stack import Stack
from degcorr.inference.triads import TRIADS
from degcorr.networks.directed import ASSORTATIVITIES, DirectedNetwork
from degcorr.networks.edges import count_class_pairs
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import Network
from degcorr.networks.sides import SIDES
from degcorr.support.arrays import Array

# With more nodes than this, the mean distance is taken from a sample of them.
_EXACT_DISTANCE_NODES = 10_000
_DISTANCE_SOURCES = 512
IGNORES_DIRECTIONS = "ignores directions"


class Measures:
    """One network, and the work that its statistics share."""

    def __init__(self, network: Network) -> None:
        self.given = network

    @cached_property
    def network(self) -> Network:
        """Without any directions."""
        return self.given.to_undirected() if isinstance(self.given, DirectedNetwork) else self.given

    @cached_property
    def stack(self) -> Stack:
        return Stack(self.network)

    @cached_property
    def directed_stack(self) -> Stack:
        return Stack(self.given)

    @property
    def four_cycles(self) -> int:
        return int(self.stack.four_cycles[0])

    @cached_property
    def motifs(self) -> dict[str, int]:
        return motif_census(self.network, self.four_cycles)

    @cached_property
    def mean_distance(self) -> float:
        return structure.mean_distance(self.network, self.distance_sources)

    @cached_property
    def class_pairs(self) -> tuple[Array, Array]:
        return count_class_pairs(self.network.edges, self.network.degrees)

    @cached_property
    def joint(self) -> JointDistribution:
        return JointDistribution(*self.class_pairs)

    @cached_property
    def distance_sources(self) -> Array:
        """They depend only on the degrees, so a network and its samples are measured from the same nodes."""
        nodes = np.flatnonzero(self.network.degrees)
        if len(nodes) <= _EXACT_DISTANCE_NODES:
            return nodes
        return np.random.default_rng(0).choice(nodes, _DISTANCE_SOURCES, replace=False)


def _clustering_by_degree(measures: Measures) -> dict[int, float]:
    degrees = measures.network.degrees
    sizes, sums = np.bincount(degrees), np.bincount(degrees, measures.stack.clustering[0])
    return {k: sums[k] / sizes[k] for k in np.flatnonzero(sizes).tolist() if k > 1}


def _rich_club(measures: Measures) -> dict[int, float]:
    degrees, counts = measures.class_pairs
    nodes = np.cumsum((counts.sum(axis=1) // degrees)[::-1])[::-1]
    ends = counts[::-1, ::-1].cumsum(axis=0).cumsum(axis=1).diagonal()[::-1]
    return {k: e / (n * (n - 1)) for k, e, n in zip(degrees.tolist(), ends[1:], nodes[1:], strict=False) if n > 1}


def _club_above(measures: Measures, k: int) -> float:
    degrees, counts = measures.class_pairs
    above = degrees > k
    n = int((counts.sum(axis=1) // degrees)[above].sum())
    return counts[np.ix_(above, above)].sum() / (n * (n - 1)) if n > 1 else np.nan


class BuiltIn(NamedTuple):
    """`since` is the release that added it. In a stored run, "all" means what it did in the run's release.

    `needs` is the kind of network that alone has it, if any. `elsewhere` gives a curve's value at a point that it does
    not list, for samples whose degrees differ from the observed ones. `stacked` measures many networks at once.
    """

    compute: Callable[[Measures], Any]
    meaning: str
    since: str = "0.1.0"
    needs: str | None = None
    elsewhere: Callable[[Measures, Any], float] | None = None
    stacked: Callable[[Stack], Array] | None = None


def _stacked(measure: Callable[[Stack], Array], *details: Any) -> BuiltIn:
    return BuiltIn(lambda m: measure(m.stack)[0].item(), *details)._replace(stacked=measure)


def _c_score(side: int) -> BuiltIn:
    return _stacked(
        lambda s: s.c_score(side),
        f"the mean number of checkerboard units for a pair of {SIDES[side]}, not normalised",
        "0.2.0",
        "two-mode",
    )


def _directed(measure: Callable[[Stack], Array], meaning: str) -> BuiltIn:
    return BuiltIn(lambda m: measure(m.directed_stack).item(), meaning, "0.2.0", "directed", stacked=measure)


def _directed_r(name: str) -> BuiltIn:
    tail, head = name.split("-")
    meaning = f"the correlation of an arc's tail's {tail}-degree with its head's {head}-degree"
    return _directed(lambda s: s.directed_assortativity(name), meaning)


def _triad(name: str) -> BuiltIn:
    known = {"030T": ", the feed-forward loop", "030C": ", the cycle"}.get(name, "")
    return _directed(lambda s: s.triads[name], f"the number of triads of type {name}{known}")


def _motif(name: str) -> BuiltIn:
    return BuiltIn(
        lambda m: m.motifs[name], f"the number of sets of four nodes whose edges form just a {name}", "0.2.0"
    )


BUILT_IN = {
    "transitivity": _stacked(lambda s: s.transitivity, "the share of paths of two edges that a third closes"),
    "mean_clustering": _stacked(
        lambda s: s.clustering.mean(axis=1), "the mean local clustering coefficient, with 0 for degrees below 2"
    ),
    "triangles": _stacked(lambda s: s.triangles.sum(axis=1) // 3, "the number of triangles"),
    "clustering_by_degree": BuiltIn(_clustering_by_degree, "the mean local clustering coefficient of each degree"),
    "largest_component": _stacked(lambda s: s.largest_component, "the number of nodes in the largest component"),
    "components": _stacked(lambda s: s.components, "the number of components, isolated nodes included"),
    "mean_distance": BuiltIn(lambda m: m.mean_distance, "the mean distance between connected nodes"),
    "largest_core": _stacked(lambda s: s.largest_core, "the largest k for which there is a k-core"),
    "leading_eigenvalue": BuiltIn(
        lambda m: structure.leading_eigenvalue(m.network), "the largest eigenvalue of the adjacency matrix"
    ),
    "assortativity": _stacked(lambda s: s.assortativity, "Newman's r"),
    "knn": BuiltIn(
        lambda m: dict(zip(m.joint.degrees.tolist(), m.joint.knn, strict=True)),
        "the mean neighbour degree of each degree",
    ),
    "rich_club": BuiltIn(
        _rich_club,
        "the density of edges among the nodes above each degree (Colizza et al. 2006)",
        elsewhere=_club_above,
    ),
    "four_cycles": _stacked(lambda s: s.four_cycles, "the number of cycles of four edges", "0.2.0"),
    **{f"motifs[{name}]": _motif(name) for name in MOTIFS},
    "correlation_profile": BuiltIn(
        lambda m: correlation_profile(m.given),
        "the number of edges between each two logarithmic bins of degree (Maslov and Sneppen 2002)",
        "0.2.0",
        elsewhere=lambda m, key: 0,
    ),
    # A fixed order of ties makes it a function of the network, as a test needs.
    "robustness": BuiltIn(
        lambda m: percolate(m.network, "hubs", rng=0).giant[:-1].mean(),
        "the mean share of the nodes in the largest component while all are removed, the highest degrees first",
        "0.2.0",
    ),
    # The test turns these two into σ, once it has their means.
    "small_world": BuiltIn(
        lambda m: {"clustering": m.stack.transitivity[0], "distance": m.mean_distance},
        "σ = (C/⟨C⟩)/(L/⟨L⟩), for the transitivity C and the mean distance L, with means over connected samples "
        "(Humphries and Gurney 2008)",
        "0.2.0",
    ),
    "nodf": _stacked(
        lambda s: s.nodf,
        "nestedness by overlap and decreasing fill, from 0 to 100",
        "0.2.0",
        "two-mode",
    ),
    "c_score[rows]": _c_score(0),
    "c_score[columns]": _c_score(1),
    "side_correlation": _stacked(
        lambda s: s.side_correlation,
        "the correlation between the degrees of an edge's row and its column",
        "0.2.0",
        "two-mode",
    ),
    "reciprocity": _directed(lambda s: s.reciprocity, "the share of arcs whose reverse is an arc too"),
    **{f"assortativity[{name}]": _directed_r(name) for name in ASSORTATIVITIES},
    **{f"triads[{name}]": _triad(name) for name in TRIADS},
    "strong_components": _directed(
        lambda s: (s.strong_sizes > 0).sum(axis=1), "the number of strongly connected components"
    ),
    "largest_strong_component": _directed(
        lambda s: s.strong_sizes.max(axis=1), "the number of nodes in the largest strongly connected component"
    ),
    "weak_components": _directed(lambda s: s.components, "the number of weakly connected components"),
    "largest_weak_component": _directed(
        lambda s: s.largest_component, "the number of nodes in the largest weakly connected component"
    ),
}
# By the kind of network.
DEFAULTS = {
    "plain": ("transitivity", "mean_clustering", "largest_component", "components", "largest_core", "assortativity"),
    "two-mode": ("nodf", "c_score", "four_cycles", "side_correlation", "largest_component", "components"),
    "directed": ("reciprocity", "assortativity", "triads", "largest_strong_component", "largest_weak_component"),
}


def remark(statistic: Any, network: Network) -> str:
    """What a reader must know about how a statistic was computed."""
    sampled = (
        statistic in ("mean_distance", "small_world") and np.count_nonzero(network.degrees) > _EXACT_DISTANCE_NODES
    )
    remarks = [f"sampled from {_DISTANCE_SOURCES} nodes"] if sampled else []
    if isinstance(network, DirectedNetwork) and not callable(statistic) and BUILT_IN[statistic].needs is None:
        remarks += [] if statistic == "correlation_profile" else [IGNORES_DIRECTIONS]
    return "; ".join(remarks)
