"""What goes with a modularity: its partition, its method, and what it does not show."""

from degcorr.inference.partitions import Partition
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.networks.constraints import MEAN_CLUSTERING
from degcorr.networks.kinds import UNDIRECTED
from degcorr.report.text.verdicts import is_as_expected
from degcorr.support.text import listed

_LISTED_SIZES = 6


def _sizes(partition: Partition) -> str:
    sizes = [f"{size:,}" for size in partition.sizes]
    if len(sizes) == 1:
        return "The best partition found has a single community."
    span = listed(sizes) if len(sizes) <= _LISTED_SIZES else f"{sizes[-1]} to {sizes[0]}"
    span = f"{sizes[0]} nodes each" if len(set(sizes)) == 1 else f"{span} nodes"
    return f"The best partition found has {len(sizes):,} communities, of {span}."


def _is_higher(result: Result, row: int) -> bool:
    own = result.comparison[row]
    return bool(own.is_significant and own.observed > own.mean)


def _keeps_clustering(result: Result) -> bool:
    return MEAN_CLUSTERING in result.provenance.null.aims


def _on_triangles(results: list[Result], row: int) -> list[str]:
    if not any(_is_higher(result, row) for result in results):
        return []
    clustered = list(filter(_keeps_clustering, results))
    if clustered and _is_higher(clustered[-1], row):
        return ["Triangles raise modularity too, but the clustering does not account for all of it here."]
    if clustered and is_as_expected(clustered[-1].comparison[row]):
        return ["Triangles raise modularity too, and may account for it here without any communities."]
    cycles = "four-cycles" if results[0].provenance.measured_kind.has_sides else "triangles"
    return [f"A high modularity does not prove communities, since {cycles} raise it too."]


def on_communities(results: list[Result], topic: Topic) -> list[str]:
    """For a finding. Nothing for another statistic."""
    partition = results[0].partitions.get(topic.name)
    if partition is None or not len(partition.sizes):
        return []
    return [_sizes(partition), *_on_triangles(results, int(topic.rows[0]))]


def advice_on_triangles(results: list[Result]) -> list[str]:
    """If a null model that keeps them exists, and could change the verdict."""
    provenance = results[0].provenance
    is_plain = provenance.network.kind == UNDIRECTED and not any(one.provenance.null.chosen_options for one in results)
    if not is_plain or any(map(_keeps_clustering, results)):
        return []
    for block, rows in zip(results[-1].blocks, results[-1].slices, strict=True):
        if block.name in results[-1].partitions and _is_higher(results[-1], rows.start):
            return ['To see how much of the modularity the triangles explain, use preserve="clustering".']
    return []


def optimisation(results: list[Result]) -> list[str]:
    """For the methods."""
    partitions = [partition for result in results for partition in result.partitions.values()]
    if not partitions:
        return []
    runs = sorted({partition.runs for partition in partitions})
    least_gain = partitions[0].least_gain
    count = str(runs[0]) if len(runs) == 1 else f"{runs[0]} to {runs[-1]}"
    return [
        f"Modularity was optimised anew on every sample, as on the observed network: the best of {count} runs of the "
        f"Leiden algorithm at resolution 1, each iterated until it gained at most {least_gain:g}."
    ]
