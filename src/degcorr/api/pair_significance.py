"""Which pairs of nodes differ from a null model."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, Unpack

from degcorr.api.given_sets import Pairs, given_pairs
from degcorr.api.loading import Loader, ReadOptions, Source
from degcorr.api.local_calls import LocalCall
from degcorr.api.local_significance import PairSignificance
from degcorr.api.nulls import NullLike
from degcorr.ensembles.running import ExecutorLike
from degcorr.inference.alternatives import Alternative
from degcorr.inference.local_tests import run_local
from degcorr.inference.planning import Settings
from degcorr.inference.selecting import listed_pairs, select_pairs, side_of_pairs
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.constraints import DEGREES
from degcorr.networks.lookup import Lookup
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.network import Network
from degcorr.networks.two_mode import Side
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import local_statistic
from degcorr.statistics.selections import PairChoice
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.seeds import Rng


def _wanted(pairs: Pairs | None, network: Network, side: str, loader: Loader) -> PairChoice | Array:
    if pairs is None or (isinstance(pairs, str) and pairs in ("all", "occurring")):
        return PairChoice(pairs or "all")
    _, nodes, members = side_of_pairs(network, side)
    lookup = Lookup(nodes)
    return listed_pairs(given_pairs(pairs, lookup, loader.options), lookup, members)


def pair_significance(
    network: Source,
    statistic: str = "shared_neighbors",
    samples: int = 1000,
    preserve: NullLike = "degrees",
    rng: Rng = None,
    workers: int | None = None,
    *,
    side: Side = "rows",
    pairs: Literal["all", "occurring"] | Pairs | None = None,
    planned: bool = False,
    alternative: Alternative = "two-sided",
    density: float | None = None,
    min_weight: float | None = None,
    largest_component: bool = False,
    attribute: AttributeLike | None = None,
    missing: Missing = "error",
    connected: bool = False,
    mutual: bool = False,
    sweeps: int | None = None,
    executor: ExecutorLike | None = None,
    out: PathLike | None = None,
    check_mixing: bool = False,
    verbose: bool = False,
    **reading: Unpack[ReadOptions],
) -> PairSignificance:
    """Find the pairs of nodes that share more or fewer neighbours than in a null model.

    This is the command ``degcorr pairs``. It tests the co-occurrence of species, and finds the backbone of a projection
    by the fixed degree sequence model (FDSM).

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        The observed network.
    statistic : {"shared_neighbors"}, default "shared_neighbors"
        The number of nodes that are joined to both of a pair.
    samples : int, default 1000
        The number of random networks.
    preserve : str or Model, default "degrees"
        The null model, as in `significance`. A `Model` of your own must give each node its degree in the network.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded in the result if none is given.
    workers : int, optional
        The number of threads, by default one for each core. The result does not depend on it.
    side : {"rows", "columns"}, default "rows"
        The side of a bipartite (two-mode) network whose pairs are tested. In a directed network, "rows" counts the
        nodes to which both point, and "columns" those that point to both.
    pairs : {"all", "occurring"}, list, table or path, optional
        By default all pairs of the side. "occurring" is those that share a neighbour in the network. A list, or the
        first two columns of a table or a file, names them by label. A pair that a sample lacks counts 0.
    planned : bool, default False
        The list of pairs was fixed before the data were seen, so correct only for those.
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
    PairSignificance
        Its `table` has a row for each pair, and `to_network()` gives the significant ones as edges.

    Raises
    ------
    InputError
        If the table would not fit in memory. The message says how to make it smaller.

    See Also
    --------
    node_significance, set_significance : The same for nodes and for sets of nodes.

    Notes
    -----
    Pairs that were picked from the data are extreme by that choice. So unless they are `planned`, `p_familywise` and
    `q` allow for all pairs of the side, however few are shown.

    Examples
    --------
    Two of ten species live at the same 15 of 30 sites:

    >>> import degcorr as dc
    >>> import numpy as np
    >>> presences = np.random.default_rng(1).random((30, 10)) < 0.5
    >>> presences[:, 3] = presences[:, 7] = np.arange(30) < 15
    >>> result = dc.pair_significance(dc.TwoModeNetwork.from_incidence(presences), side="columns", rng=1)
    >>> result.to_network().edges.tolist()
    [[3, 7]]
    """
    gaps = Gaps(attribute, missing)
    settings = Settings(
        attribute=gaps.attribute,
        gaps_are_a_group=gaps.are_a_group,
        connected=connected,
        mutual=mutual,
        sweeps=sweeps,
        workers=workers,
        executor=executor,
        check_mixing=check_mixing,
        alternative=alternative,
    )
    loader = Loader.of(reading, density, min_weight, largest_component, verbose).with_gaps(gaps)
    call = LocalCall.checked(samples, preserve, rng, settings, out, loader)
    record = local_statistic(statistic, "pairs")
    observed = call.load(network)
    plan = call.plan(observed, BuiltIn(record.name, record))
    by_degree = plan.own is not None or DEGREES in plan.null.exact_constraints
    selection = select_pairs(observed, side, _wanted(pairs, observed, side, loader), planned, by_degree, call.samples)
    plan = replace(plan, chosen=[BuiltIn(record.name, record, selection=selection)])
    return PairSignificance(run_local(plan, selection, call.samples, rng))
