"""The statistics that a network can be tested on."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from degcorr.inference import shared_neighbors, structure
from degcorr.networks.edges import count_class_pairs
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import Network
from degcorr.networks.sides import SIDES
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.support.arrays import Array
from degcorr.support.checks import brief
from degcorr.support.errors import InputError

Statistic: TypeAlias = str | Callable[[Network], ArrayLike | Mapping[Any, float]]
Statistics: TypeAlias = Statistic | Mapping[str, Statistic] | Iterable[Statistic | Mapping[str, Statistic]]

# With more nodes than this, the mean distance is taken from a sample of them.
_EXACT_DISTANCE_NODES = 10_000
_DISTANCE_SOURCES = 512


class Measures:
    """One network, and the work that its statistics share."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @cached_property
    def triangles(self) -> Array:
        return structure.triangles_at_nodes(self.network)

    @cached_property
    def wedges(self) -> Array:
        return self.network.degrees * (self.network.degrees - 1) // 2

    @cached_property
    def clustering(self) -> Array:
        return self.triangles / np.maximum(self.wedges, 1)

    @cached_property
    def component_sizes(self) -> Array:
        return structure.component_sizes(self.network)

    @cached_property
    def four_cycles(self) -> int:
        return shared_neighbors.four_cycles(self.network)

    @property
    def two_mode(self) -> TwoModeNetwork:
        assert isinstance(self.network, TwoModeNetwork)
        return self.network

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
    sizes, sums = np.bincount(degrees), np.bincount(degrees, measures.clustering)
    return {k: sums[k] / sizes[k] for k in np.flatnonzero(sizes).tolist() if k > 1}


def _rich_club(measures: Measures) -> dict[int, float]:
    degrees, counts = measures.class_pairs
    nodes = np.cumsum((counts.sum(axis=1) // degrees)[::-1])[::-1]
    ends = counts[::-1, ::-1].cumsum(axis=0).cumsum(axis=1).diagonal()[::-1]
    return {k: e / (n * (n - 1)) for k, e, n in zip(degrees.tolist(), ends[1:], nodes[1:], strict=False) if n > 1}


class BuiltIn(NamedTuple):
    """`since` is the release that added it. In a stored run, "all" means what it did in the run's release."""

    compute: Callable[[Measures], Any]
    meaning: str
    since: str = "0.1.0"
    needs_sides: bool = False


def _c_score(side: int) -> BuiltIn:
    return BuiltIn(
        lambda m: shared_neighbors.c_score(m.two_mode, side, m.four_cycles),
        f"the mean number of checkerboard units for a pair of {SIDES[side]}, not normalised",
        "0.2.0",
        needs_sides=True,
    )


BUILT_IN = {
    "transitivity": BuiltIn(
        lambda m: m.triangles.sum() / max(1, m.wedges.sum()), "the share of paths of two edges that a third closes"
    ),
    "mean_clustering": BuiltIn(
        lambda m: m.clustering.mean(), "the mean local clustering coefficient, with 0 for degrees below 2"
    ),
    "triangles": BuiltIn(lambda m: m.triangles.sum() // 3, "the number of triangles"),
    "clustering_by_degree": BuiltIn(_clustering_by_degree, "the mean local clustering coefficient of each degree"),
    "largest_component": BuiltIn(lambda m: m.component_sizes.max(), "the number of nodes in the largest component"),
    "components": BuiltIn(lambda m: len(m.component_sizes), "the number of components, isolated nodes included"),
    "mean_distance": BuiltIn(
        lambda m: structure.mean_distance(m.network, m.distance_sources), "the mean distance between connected nodes"
    ),
    "largest_core": BuiltIn(lambda m: structure.largest_core(m.network), "the largest k for which there is a k-core"),
    "leading_eigenvalue": BuiltIn(
        lambda m: structure.leading_eigenvalue(m.network), "the largest eigenvalue of the adjacency matrix"
    ),
    "assortativity": BuiltIn(lambda m: m.joint.assortativity, "Newman's r"),
    "knn": BuiltIn(
        lambda m: dict(zip(m.joint.degrees.tolist(), m.joint.knn, strict=True)),
        "the mean neighbour degree of each degree",
    ),
    "rich_club": BuiltIn(_rich_club, "the density of edges among the nodes above each degree"),
    "four_cycles": BuiltIn(lambda m: m.four_cycles, "the number of cycles of four edges", "0.2.0"),
    "nodf": BuiltIn(
        lambda m: shared_neighbors.nodf(m.two_mode),
        "nestedness by overlap and decreasing fill, from 0 to 100",
        "0.2.0",
        needs_sides=True,
    ),
    "c_score[rows]": _c_score(0),
    "c_score[columns]": _c_score(1),
    "side_correlation": BuiltIn(
        lambda m: m.two_mode.side_correlation,
        "the correlation between the degrees of an edge's row and its column",
        "0.2.0",
        needs_sides=True,
    ),
}
DEFAULT = ("transitivity", "mean_clustering", "largest_component", "components", "largest_core", "assortativity")
TWO_MODE_DEFAULT = ("nodf", "c_score", "four_cycles", "side_correlation", "largest_component", "components")


def _function_name(function: Callable[..., Any], taken: Mapping[str, Any]) -> str:
    base = name = getattr(function, "__name__", type(function).__name__).strip("<>")
    number = 1
    while name in taken:
        number += 1
        name = f"{base}_{number}"
    return name


def _release(version: object) -> list[int]:
    return list(map(int, re.findall(r"\d+", str(version))[:3]))


def _built_ins(name: str, given: object, two_mode: bool) -> dict[str, str]:
    """The built-in statistics that one entry stands for."""
    key = {"r": "assortativity"}.get(str(given), str(given).replace("-", "_"))
    found = {name + full[len(key) :]: full for full in BUILT_IN if key in (full, full.partition("[")[0])}
    if not found:
        raise InputError(f"There is no statistic {brief(given)}. Choose from {', '.join(BUILT_IN)}.")
    if not two_mode and any(BUILT_IN[full].needs_sides for full in found.values()):
        raise InputError(
            f"The statistic {brief(given)} needs a two-mode network, and not its projection. If your file has two "
            "kinds of node, read it with two_mode=True."
        )
    return found


def choose_statistics(statistics: Any, two_mode: bool, release: str | None = None) -> dict[str, Any]:
    """{name in the table: name of a built-in statistic, or a function}. `release` is that of a stored run."""
    if statistics is None:
        statistics = TWO_MODE_DEFAULT if two_mode else DEFAULT
    if isinstance(statistics, str | Mapping) or not isinstance(statistics, Iterable):
        statistics = [statistics]
    given: dict[str, Any] = {}
    for entry in statistics:
        if isinstance(entry, Mapping):
            given |= {str(name): statistic for name, statistic in entry.items()}
        elif isinstance(entry, str) and entry == "all":
            known = (name for name, s in BUILT_IN.items() if not release or _release(s.since) <= _release(release))
            given |= {name: name for name in known if two_mode or not BUILT_IN[name].needs_sides}
        else:
            given[_function_name(entry, given) if callable(entry) else str(entry)] = entry
    chosen: dict[str, Any] = {}
    for name, statistic in given.items():
        chosen |= {name: statistic} if callable(statistic) else _built_ins(name, statistic, two_mode)
    if not chosen:
        raise InputError(f"Give at least one statistic: a function, or one of {', '.join(BUILT_IN)}.")
    return chosen


def _points(name: str, value: Any) -> dict[Any, float]:
    """A statistic's values by their keys. A single number has the key None."""
    try:
        if hasattr(value, "items"):
            return {key: float(item) for key, item in value.items()}
        if isinstance(value, str) or value is None:
            raise TypeError
        array = np.asarray(value, np.float64)
        return {None: float(array)} if array.ndim == 0 else dict(enumerate(map(float, array.tolist())))
    except (TypeError, ValueError) as error:
        raise InputError(
            f"The statistic {brief(name)} must return a number, a sequence of numbers or a mapping to numbers, "
            f"not {brief(value)}."
        ) from error


def _call(function: Callable[[Network], Any], network: Network) -> Any:
    try:
        return function(network)
    except (AttributeError, TypeError) as error:
        if "Network'" in str(error):
            error.add_note("A statistic gets a degcorr Network. To use NetworkX, call its to_networkx() first.")
        raise


def projected(network: Network, side: str | None) -> Network:
    return network.project(side) if side is not None and isinstance(network, TwoModeNetwork) else network


def measure(network: Network, chosen: Mapping[str, Any]) -> dict[str, dict[Any, float]]:
    measures = Measures(network)
    return {
        name: _points(name, _call(statistic, network) if callable(statistic) else BUILT_IN[statistic].compute(measures))
        for name, statistic in chosen.items()
    }


@dataclass(frozen=True)
class Measurer:
    """Measures a sample at the points where the observed network has a value. Others are NaN."""

    chosen: dict[str, Any]
    points: list[tuple[str, Any]]
    project: str | None = None

    def __call__(self, network: Network) -> Array:
        values = measure(projected(network, self.project), self.chosen)
        return np.array([values[name].get(key, np.nan) for name, key in self.points])


def remark(statistic: Any, network: Network) -> str:
    """What a reader must know about how a statistic was computed."""
    sampled = statistic == "mean_distance" and np.count_nonzero(network.degrees) > _EXACT_DISTANCE_NODES
    return f"sampled from {_DISTANCE_SOURCES} nodes" if sampled else ""
