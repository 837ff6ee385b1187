"""Which sets of nodes differ from a null model."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import Literal, Unpack

from degcorr.api.given_sets import SetColumns, SetReader, Sets
from degcorr.api.loading import Loader, ReadOptions, Source
from degcorr.api.local_calls import LocalCall
from degcorr.api.local_significance import LocalSignificance
from degcorr.api.nulls import NullLike
from degcorr.ensembles.running import ExecutorLike
from degcorr.inference.alternatives import Alternative
from degcorr.inference.local_tests import check_connected, plan_drawing, run_local
from degcorr.inference.planning import Settings
from degcorr.inference.selecting import select_sets, usual_draw
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.kinds import kind_of
from degcorr.networks.lookup import Lookup
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.network import nodes_of
from degcorr.networks.node_sets import Draw
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.report.text.local_caveats import on_missing_names
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import local_statistic
from degcorr.statistics.of_sets import EDGES, LARGEST_COMPONENT, PROXIMITY
from degcorr.support.atomic import PathLike
from degcorr.support.checks import one_of, whole_number
from degcorr.support.errors import InputError
from degcorr.support.notices import caution
from degcorr.support.seeds import Rng


def set_significance(
    network: Source,
    sets: Sets,
    statistic: str = "edges",
    samples: int = 1000,
    preserve: NullLike = "wiring",
    rng: Rng = None,
    workers: int | None = None,
    *,
    against: Sets | Hashable | None = None,
    draw: Literal["sets", "both", "jointly"] | str | None = None,
    min_size: int = 1,
    bin_size: int | None = None,
    set_columns: SetColumns | None = None,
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
) -> LocalSignificance:
    """Find the sets of nodes that are more or less closely knit, or closer to each other, than in a null model.

    This is the command ``degcorr sets``. It tests disease modules, network enrichment and drug–disease proximity.

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        The observed network.
    sets : mapping, list, str, table or path
        A mapping from names to lists of nodes, or from nodes to groups. One list of nodes, a list of such, or a group
        for each node. The name of a node attribute, for a set of each value. Or a table or a file: GMT, a list of
        names, a row for each member, or a column for each set.
    statistic : {"edges", "largest_component", "proximity"}, default "edges"
        The edges within each set, or between two with `against`. The nodes in a set's largest component. Or the mean
        distance from a set's nodes to the nearest node of another, which is by default each other set.
    samples : int, default 1000
        The number of draws.
    preserve : str or Model, default "wiring"
        "wiring" keeps the network, and draws each set anew among nodes of like degree. Any null model of
        `significance`, such as "degrees", keeps the sets and rewires the network.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded in the result if none is given.
    workers : int, optional
        The number of threads, by default one for each core. The result does not depend on it.
    against : mapping, list, str, table or path, optional
        Test each set against each of these. They are names of some of the `sets`, or take any form that `sets` does.
    draw : {"sets", "both", "jointly"}, optional
        For "wiring". "sets" draws each tested set by itself, and keeps those that it is tested against. "both" draws
        those too, as Guney et al. do. "jointly" permutes the nodes for all sets at once, which keeps their overlaps.
        The default is "sets", but "jointly" for groups that cannot overlap.
    min_size : int, default 1
        Leave out the sets with fewer nodes in the network.
    bin_size : int, optional
        For "wiring": draw from bins of at least so many nodes, as Guney et al. do with 100. Such bins match hubs badly.
        By default a bin is closed at 20 nodes, or where its degrees would differ by more than 10%.
    set_columns : (str or int, str or int), str or int, optional
        For a table or a file: the column of sets and that of nodes, by name or by position from 0. One column alone has
        the nodes of a single set. A table in `against` gets them too, if it has columns of these names.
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
    LocalSignificance
        Its `table` has a row for each set or pair of sets, with the `size` in the network and the names `missing`.

    Warns
    -----
    DegcorrWarning
        If names are not in the network. The result's provenance lists them.

    See Also
    --------
    node_significance, pair_significance : The same for nodes and for pairs of nodes.

    Notes
    -----
    Draw sets anew to ask whether *these nodes* are special in this network, as for a disease's genes. Random sets share
    the network's clustering and communities. Rewire to ask whether *the wiring* follows the sets, as for known groups.
    Any structure beyond the degrees then counts, so in a clustered network random sets are significant too often.

    Unless sets are drawn jointly, the nodes that two of them share count as closeness. The table has their `overlap`.
    With "both", a compact set is farther than expected from any other, even from random ones.

    p is empirical. The null distributions of small sets are far from normal, so do not turn z into a p.

    References
    ----------
    Guney, Menche, Vidal and Barabási (2016). Network-based in silico drug efficacy screening. Nature Communications 7,
    10331.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
    >>> sets = {"close": range(10), "scattered": range(0, 100, 10)}
    >>> table = dc.set_significance(ring, sets, "edges", samples=999, rng=1).table
    >>> table.loc["close", ["observed", "p_familywise"]].tolist()
    [17.0, 0.002]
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
    record = local_statistic(statistic, "sets")
    draws_sets = call.preserve == RANDOM_SETS.name
    min_size = whole_number(min_size, "min_size", 1)
    bin_size = None if bin_size is None else whole_number(bin_size, "bin_size", 1)
    given_draw = None if draw is None else Draw(one_of(draw, "draw", [way.value for way in Draw]))
    if not draws_sets and (bin_size, draw) != (None, None):
        raise InputError("A null model that rewires keeps the sets, and draws none. Leave out bin_size= and draw=.")
    if against is not None and record is LARGEST_COMPONENT:
        raise InputError("The largest component is that of one set. Leave out against=.")

    observed = call.load(network)
    reader = SetReader(nodes_of(observed), Lookup(nodes_of(observed)), set_columns, loader)
    firsts, are_groups = reader.read(sets)
    seconds = firsts if record is PROXIMITY else None
    if against is not None:
        seconds = firsts if against is sets else reader.read_against(against, firsts)
    kind = kind_of(observed)
    selection = select_sets(firsts, seconds, min_size, record is EDGES and not kind.is_directed, call.samples)
    if draws_sets:
        selection = replace(selection, draw=given_draw or usual_draw(selection, are_groups, observed.n_nodes))
    chosen = BuiltIn(record.name, record, selection=selection)
    check_connected(observed, chosen)

    # The network stays, so its directions can go once and for all.
    loses_directions = draws_sets and chosen.outline(kind).ignores_directions
    if loses_directions:
        observed = kind.without_directions(observed)
    plan = plan_drawing(observed, chosen, bin_size, settings, out) if draws_sets else call.plan(observed, chosen)
    caution(on_missing_names(selection))
    return LocalSignificance(run_local(plan, selection, call.samples, rng, loses_directions))
