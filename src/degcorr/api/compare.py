"""Test one network or many against several null models."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Unpack

from degcorr.api.gathering import Sources, entries_of, gather
from degcorr.api.loading import Densities, Loader, ReadOptions, densities_of
from degcorr.api.nulls import NullLike, wanted_nulls
from degcorr.api.study import Study
from degcorr.ensembles.running import ExecutorLike, checked_workers
from degcorr.inference.alternatives import Alternative, checked_alternative
from degcorr.inference.ladders import Design
from degcorr.inference.planning import Settings, needed_changes
from degcorr.inference.study import study_many, study_one
from degcorr.inference.study_folders import warn_if_named_like_a_file
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.kinds import DIRECTED, TWO_MODE
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.two_mode import Side
from degcorr.null_models.choice import Method
from degcorr.statistics.choosing import Statistics, choose_statistics
from degcorr.support.atomic import PathLike
from degcorr.support.checks import is_list, whole_number
from degcorr.support.errors import warn
from degcorr.support.seeds import Rng, as_generator


def compare(
    networks: Sources,
    statistics: Statistics | None = None,
    samples: int | None = None,
    preserve: NullLike | Sequence[NullLike] = "both",
    rng: Rng = None,
    workers: int | None = None,
    *,
    density: Densities | None = None,
    min_weight: float | None = None,
    largest_component: bool = False,
    attribute: AttributeLike | None = None,
    missing: Missing = "error",
    connected: bool = False,
    mutual: bool = False,
    strengths: bool | None = None,
    tolerance: float | None = None,
    project: Side | None = None,
    method: Method = "exact",
    sweeps: int | None = None,
    executor: ExecutorLike | None = None,
    out: PathLike | None = None,
    check_mixing: bool = False,
    alternative: Alternative = "two-sided",
    verbose: bool = False,
    **reading: Unpack[ReadOptions],
) -> Study:
    """Test statistics of one network or many against several null models.

    This is the command ``degcorr test``. Every network is read, and every test is planned, before any sample is drawn.

    Parameters
    ----------
    networks : network, list or dict
        One network, a list, or a mapping from names. Each is a `Network`, a graph, a matrix, a table or a path. A
        folder stands for its files. A 3-D array, or a NumPy or MATLAB file with several matrices of one shape, stands
        for those. Networks in a list are named after their files, or else by their positions.
    statistics : str, function, list or dict, optional
        Built-in names or functions, as in `significance`. Each kind of network has its own default.
    samples : int, optional
        The number of random networks for each null model: by default 1000, but 200 for those with clustering in "all".
    preserve : str, Model or list, default "both"
        The null models. "both" is "degrees" (the configuration model) and "joint" (which also keeps the degree
        correlations). "all" is the ladder of those that fit the network, from "edges" up to the dk-series' c(k).
        With weights, "both" is "degrees" without and with the strengths.
        `Model.from_network` lists the names. The results of your own models are named "model", "model_2" and so on.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded if none is given. Among many, each network's seed follows from this one and from
        its edges, so adding, moving or renaming networks changes no result.
    workers : int, optional
        The number of threads, by default one for each core. They share out the networks, or the samples of a large one.
        The result does not depend on their number.
    density : float or list of float, optional
        For weighted matrices, tables or files: keep the strongest edges, this fraction of all pairs. With a list, each
        network is tested at each density.
    min_weight : float, optional
        Or keep the edges with at least this weight.
    largest_component : bool, default False
        Test only the largest connected component of each network.
    attribute : str, mapping or sequence, optional
        Also keep the number of edges between each pair of values of this node attribute. "all" then starts with the
        degrees alone, under the name "degrees_alone".
    missing : {"error", "drop", "group"}, default "error"
        What becomes of nodes without a value of the attribute: leave them out with their edges, or make them a group.
    connected : bool, default False
        Draw only connected networks.
    mutual : bool, default False
        For directed networks, also keep each node's number of mutual pairs.
    strengths : bool, optional
        For a weighted network, also keep each node's strength. With False, the weights are shuffled over the
        edges. By default they are too, but "both" is then "degrees" without and with strengths, and "all" has each null
        model in both ways. Those with strengths get names such as "degrees_strengths".
    tolerance : float, optional
        How far the strength of any node may be off, as a fraction. The default is 0.05.
    project : {"rows", "columns"}, optional
        Randomize bipartite (two-mode) networks, and measure the projections on this side.
    method : {"exact", "weber-porto"}, default "exact"
        The sampler, as in `Model.sample`.
    sweeps : int, optional
        The length of each sample's Markov chain. By default it adapts to the network.
    executor : Dask client or concurrent.futures.Executor, optional
        Draw and measure the samples there.
    out : path, optional
        A folder in which results are stored as they finish. The same call resumes.
    check_mixing : bool, default False
        Repeat part of each test with five times the sweeps, and warn if any null mean moved.
    alternative : {"two-sided", "greater", "less"}, default "two-sided"
        With "greater", only observed values above the samples' can be significant. Choose before you see the data.
    verbose : bool, default False
        Say on standard error how each file was read.
    **reading
        Keywords of `read`, such as ``directed=True``. Of these, `directed`, `two_mode` and `columns` also apply to a
        graph, a matrix or a table in memory.

    Returns
    -------
    Study
        With the tidy `table`, `summary()`, `plot()`, `write_report()`, and a `Significance` for each test.

    Raises
    ------
    InputError
        If any network cannot be read or tested. The message names it.

    See Also
    --------
    significance : One network and one null model, with the formulas and the list of statistics.

    Notes
    -----
    `p_familywise` allows for the statistics of one network under one null model. It does not allow for testing many
    networks or densities.

    Examples
    --------
    >>> import degcorr as dc
    >>> rings = {
    ...     f"ring {k}": dc.Network([(i, (i + step) % 40) for i in range(40) for step in range(1, k + 1)])
    ...     for k in (2, 3)
    ... }
    >>> study = dc.compare(rings, "transitivity", samples=199, preserve="degrees", rng=1)
    >>> study.table[["network", "null", "observed", "p"]].values.tolist()
    [['ring 2', 'degrees', 0.5, 0.01], ['ring 3', 'degrees', 0.6, 0.01]]
    """
    if isinstance(statistics, Iterator):
        statistics = list(statistics)
    # What can be refused without the networks is refused before a large file is read.
    chosen = choose_statistics(statistics, kind=None)
    as_generator(rng)
    gaps = Gaps(attribute, missing)
    settings = Settings(
        attribute=gaps.attribute,
        gaps_are_a_group=gaps.are_a_group,
        connected=connected,
        mutual=mutual,
        strengths=strengths,
        tolerance=tolerance,
        project=project,
        method=method,
        sweeps=sweeps,
        workers=checked_workers(workers, executor),
        executor=executor,
        check_mixing=check_mixing,
        alternative=checked_alternative(alternative),
    )
    count = None if samples is None else whole_number(samples, "samples", 2)
    design = Design(statistics, wanted_nulls(preserve), count, settings)

    loader = Loader.of(reading, None, min_weight, largest_component, verbose, for_projection=project is not None)
    changes = needed_changes(design.preserve, chosen, settings)
    loader = loader.with_gaps(gaps).advising(changes(DIRECTED), changes(TWO_MODE))
    gathered = gather(entries_of(networks), loader, densities_of(density))
    if loader.options.nodes is not None and attribute is None:
        warn("The null models ignore the node table, unless attribute= names one of its columns.")
    warn_if_named_like_a_file(out)
    if gathered.is_many or is_list(density):
        return Study(study_many(gathered.networks, design, rng, out))
    ((case, network),) = gathered.networks.items()
    return Study(study_one(case, network, design, rng, out))
