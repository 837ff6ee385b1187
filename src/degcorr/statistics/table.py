"""Every built-in statistic."""

from degcorr.networks.kinds import DIRECTED, TWO_MODE, UNDIRECTED, Feature
from degcorr.statistics import clustering, connectivity, correlations, motifs, nestedness, small_world, weighted
from degcorr.statistics.modularity import MODULARITIES
from degcorr.statistics.of_nodes import OF_NODES
from degcorr.statistics.of_pairs import OF_PAIRS
from degcorr.statistics.of_sets import OF_SETS
from degcorr.statistics.record import Statistic

# In the order of "all", on which stored runs depend. A new one may go anywhere, but these keep their order.
STATISTICS: tuple[Statistic, ...] = (
    clustering.TRANSITIVITY,
    clustering.MEAN_LOCAL_CLUSTERING,
    clustering.TRIANGLES,
    clustering.CLUSTERING_BY_DEGREE,
    connectivity.LARGEST_COMPONENT,
    connectivity.COMPONENTS,
    connectivity.MEAN_DISTANCE,
    connectivity.GLOBAL_EFFICIENCY,
    connectivity.LARGEST_CORE,
    connectivity.LEADING_EIGENVALUE,
    correlations.ASSORTATIVITY,
    correlations.KNN,
    correlations.RICH_CLUB,
    clustering.FOUR_CYCLES,
    motifs.MOTIFS,
    correlations.CORRELATION_PROFILE,
    connectivity.ROBUSTNESS,
    small_world.SMALL_WORLD,
    nestedness.NODF,
    nestedness.C_SCORE,
    correlations.SIDE_CORRELATION,
    motifs.RECIPROCITY,
    correlations.DIRECTED_ASSORTATIVITY,
    motifs.TRIADS,
    motifs.BIFANS,
    motifs.BIPARALLELS,
    connectivity.STRONG_COMPONENTS,
    connectivity.LARGEST_STRONG_COMPONENT,
    connectivity.WEAK_COMPONENTS,
    connectivity.LARGEST_WEAK_COMPONENT,
    weighted.ONNELA_CLUSTERING,
    weighted.BARRAT_CLUSTERING,
    weighted.WEIGHTED_RICH_CLUB,
    weighted.WEIGHTED_EFFICIENCY,
    weighted.WEIGHTED_DISTANCE,
    weighted.WEIGHTED_SMALL_WORLD,
    weighted.ENTROPY,
    weighted.WEIGHTED_NODF,
    *MODULARITIES,
)
# Those of `node_significance`, `pair_significance` and `set_significance`.
LOCAL = {"nodes": OF_NODES, "pairs": OF_PAIRS, "sets": OF_SETS}
NAMES = list(dict.fromkeys(statistic.name for statistic in STATISTICS))
DEFAULTS = {
    UNDIRECTED: ("transitivity", "mean_clustering", "largest_component", "components", "largest_core", "assortativity"),
    TWO_MODE: ("nodf", "c_score", "four_cycles", "side_correlation", "largest_component", "components"),
    DIRECTED: ("reciprocity", "assortativity", "triads", "largest_strong_component", "largest_weak_component"),
}
_OF_ONE_MODE = ("weighted_clustering", "barrat_clustering", "weighted_rich_club")
WEIGHTED_DEFAULTS = {UNDIRECTED: _OF_ONE_MODE, TWO_MODE: ("weighted_nodf", "entropy"), DIRECTED: _OF_ONE_MODE}


def title_for(needs: tuple[Feature, ...]) -> str:
    """For the statistics that need just these features."""
    adjectives = ", ".join(feature.adjective for feature in needs)
    return f"Statistics of {adjectives} networks" if needs else "Statistics of every network"


def by_needs() -> dict[str, list[Statistic]]:
    """By the title of their group."""
    groups: dict[str, list[Statistic]] = {}
    for statistic in STATISTICS:
        groups.setdefault(title_for(statistic.needs), []).append(statistic)
    return groups
