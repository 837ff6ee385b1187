"""Which nodes differ from a null model."""

from __future__ import annotations

from typing import Unpack

from degcorr.api.loading import Loader, ReadOptions, Source
from degcorr.api.local_calls import LocalCall
from degcorr.api.local_significance import LocalSignificance
from degcorr.api.nulls import NullLike
from degcorr.ensembles.running import ExecutorLike
from degcorr.inference.alternatives import Alternative
from degcorr.inference.local_tests import run_local
from degcorr.inference.planning import Settings
from degcorr.inference.selecting import select_nodes
from degcorr.networks.adapting import adapted
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.two_mode import Side
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import Chosen, StatisticLike, function_name, local_statistic
from degcorr.statistics.functions import NodeFunction
from degcorr.statistics.selections import NodeSelection
from degcorr.support.atomic import PathLike
from degcorr.support.seeds import Rng


def _chosen(statistic: StatisticLike, selection: NodeSelection) -> Chosen:
    if callable(statistic):
        return NodeFunction(function_name(statistic, {}), adapted(statistic), selection)
    record = local_statistic(statistic, "nodes")
    return BuiltIn(record.name, record, selection=selection)


def node_significance(
    network: Source,
    statistic: StatisticLike = "clustering",
    samples: int = 1000,
    preserve: NullLike = "degrees",
    rng: Rng = None,
    workers: int | None = None,
    *,
    side: Side | None = None,
    alternative: Alternative = "two-sided",
    density: float | None = None,
    min_weight: float | None = None,
    largest_component: bool = False,
    attribute: AttributeLike | None = None,
    missing: Missing = "error",
    connected: bool = False,
    mutual: bool = False,
    strengths: bool = False,
    tolerance: float | None = None,
    sweeps: int | None = None,
    executor: ExecutorLike | None = None,
    out: PathLike | None = None,
    check_mixing: bool = False,
    verbose: bool = False,
    **reading: Unpack[ReadOptions],
) -> LocalSignificance:
    """Find the nodes at which a statistic differs from a null model.

    This is the command ``degcorr nodes``.

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        The observed network.
    statistic : str or function, default "clustering"
        One of clustering, triangles, mean_neighbor_degree, core_number, betweenness, closeness, eigenvector and
        pagerank. With weights, also strength, weighted_clustering, barrat_clustering, weighted_neighbor_degree,
        weighted_efficiency and entropy. Or a function that takes a `Network`, and returns a value for each node, in
        their order or by label. A function of NetworkX or a method of igraph gets a graph of that library.
    samples : int, default 1000
        The number of random networks.
    preserve : str or Model, default "degrees"
        The null model, as in `significance`. A `Model` of your own must give each node its degree in the network.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded in the result if none is given.
    workers : int, optional
        The number of threads, by default one for each core. The result does not depend on it.
    side : {"rows", "columns"}, optional
        For a bipartite (two-mode) network: test only the nodes of this side.
    alternative : {"two-sided", "greater", "less"}, default "two-sided"
        With "greater", only observed values above the samples' can be significant.
    density, min_weight : float, optional
        For a weighted matrix, table or file: keep this fraction of all pairs, or the edges with at least this weight.
    largest_component : bool, default False
        Test only the largest connected component.
    attribute : str, mapping or sequence, optional
        Also keep the number of edges between each pair of values of this node attribute.
    missing : {"error", "drop", "group"}, default "error"
        What becomes of nodes without a value of the attribute: leave them out with their edges, or make them a group.
    connected, mutual : bool, default False
        Draw only connected networks; or keep each node's number of mutual pairs.
    strengths : bool, default False
        For a weighted network, also keep each node's strength. Otherwise the weights are shuffled over the edges.
    tolerance : float, optional
        How far the strength of any node may be off, as a fraction. The default is 0.05.
    sweeps : int, optional
        The length of each sample's Markov chain. By default it adapts to the network.
    executor : Dask client or concurrent.futures.Executor, optional
        Compute there, and not on threads.
    out : path, optional
        A folder in which results are stored as they finish. The same call resumes.
    check_mixing : bool, default False
        Repeat part of the run with five times the sweeps, and warn if any null mean moved.
    verbose : bool, default False
        Say on standard error how each file was read.
    **reading
        Keywords of `read`, such as ``two_mode=True``.

    Returns
    -------
    LocalSignificance
        Its `table` has a row for each node, with its `degree`.

    See Also
    --------
    pair_significance, set_significance : The same for pairs and for sets of nodes.

    Notes
    -----
    The built-in statistics are scaled as NetworkX does by default. In a directed network, betweenness, closeness and
    PageRank follow the arcs, and the others ignore directions.

    If your own statistic is a ratio of small counts, return the count. A value that is the same in all samples has no
    scale by which to judge a difference, but a count has.

    Examples
    --------
    Five nodes form a clique, in a network that otherwise has no triangle:

    >>> import degcorr as dc
    >>> ring = [(i, (i + step) % 100) for i in range(100) for step in (1, 3)]
    >>> clique = [(u, v) for u in range(0, 100, 20) for v in range(0, u, 20)]
    >>> table = dc.node_significance(dc.Network(ring + clique), "triangles", alternative="greater", rng=1).table
    >>> table.index[table["q"] <= 0.05].tolist()
    [0, 20, 40, 60, 80]
    """
    gaps = Gaps(attribute, missing)
    settings = Settings(
        attribute=gaps.attribute,
        gaps_are_a_group=gaps.are_a_group,
        connected=connected,
        mutual=mutual,
        strengths=strengths,
        tolerance=tolerance,
        sweeps=sweeps,
        workers=workers,
        executor=executor,
        check_mixing=check_mixing,
        alternative=alternative,
    )
    loader = Loader.of(reading, density, min_weight, largest_component, verbose).with_gaps(gaps)
    call = LocalCall.checked(samples, preserve, rng, settings, out, loader)
    if not callable(statistic):
        local_statistic(statistic, "nodes")
    observed = call.load(network)
    selection = select_nodes(observed, side, call.samples)
    plan = call.plan(observed, _chosen(statistic, selection))
    return LocalSignificance(run_local(plan, selection, call.samples, rng))
