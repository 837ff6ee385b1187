"""Test a network's statistics against one null model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Unpack

from degcorr.api.loading import Loader, ReadOptions, Source
from degcorr.api.nulls import NullLike, own_model
from degcorr.api.significance_result import Significance
from degcorr.api.statistics_help import with_statistics
from degcorr.ensembles.run_records import stored_release
from degcorr.ensembles.running import ExecutorLike
from degcorr.inference.alternatives import Alternative, checked_alternative
from degcorr.inference.planning import Settings, needed_changes, needs_its_kind, plan_test, statistics_for
from degcorr.inference.soft_degrees import unconfirmed
from degcorr.inference.study_folders import warn_if_named_like_a_file
from degcorr.inference.testing import failed_checks, run_test
from degcorr.inference.too_few import warn_of_too_few
from degcorr.model import Model
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.kinds import DIRECTED, TWO_MODE
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.two_mode import Side
from degcorr.null_models.choice import Method
from degcorr.null_models.table import NULL_MODELS
from degcorr.statistics.choosing import Statistics, choose_statistics
from degcorr.support.atomic import PathLike
from degcorr.support.checks import one_of, whole_number
from degcorr.support.errors import InputError
from degcorr.support.notices import caution
from degcorr.support.seeds import Rng


@with_statistics
def significance(
    network: Source,
    statistics: Statistics | None = None,
    samples: int = 1000,
    preserve: NullLike = "joint",
    rng: Rng = None,
    workers: int | None = None,
    *,
    density: float | None = None,
    min_weight: float | None = None,
    attribute: AttributeLike | None = None,
    missing: Missing = "error",
    connected: bool = False,
    mutual: bool = False,
    strengths: bool = False,
    tolerance: float | None = None,
    project: Side | None = None,
    method: Method = "exact",
    sweeps: int | None = None,
    executor: ExecutorLike | None = None,
    out: PathLike | None = None,
    check_mixing: bool = False,
    alternative: Alternative = "two-sided",
    **reading: Unpack[ReadOptions],
) -> Significance:
    """Test statistics of a network against a null model.

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        The observed network.
    statistics : str, function, list or dict, optional
        Built-in names (see Notes), functions, or a mapping from your own names to either. Each kind of network has its
        own default. "all" stands for the built-in ones that apply. A function takes a `Network` and returns a number,
        a sequence or a mapping. A function of NetworkX or a method of igraph gets a graph of that library.
    samples : int, default 1000
        The number of random networks. No two-sided p can be below 2/(samples + 1).
    preserve : str or Model, default "joint"
        The null model. "joint" keeps the degrees and their correlations (2K). "degrees" keeps only the degrees: the
        configuration model, or fixed-fixed for a bipartite (two-mode) network. `Model.from_network` has the others,
        such as "wiring", which only shuffles the weights, and "totals" for counts.
        A `Model` of your own is sampled as it is.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded in the result if none is given.
    workers : int, optional
        The number of threads, by default one for each core. The result does not depend on it.
    density : float, optional
        For a weighted matrix, table or file: keep the strongest edges, this fraction of all pairs.
    min_weight : float, optional
        Or keep the edges with at least this weight.
    attribute : str, mapping or sequence, optional
        Also keep the number of edges between each pair of values of this node attribute.
    missing : {"error", "drop", "group"}, default "error"
        What becomes of nodes without a value of the attribute: leave them out with their edges, or make them a group.
    connected : bool, default False
        Draw only connected networks. A statistic that compares with connected samples implies it.
    mutual : bool, default False
        For a directed network and "degrees", also keep each node's number of mutual pairs.
    strengths : bool, default False
        For a weighted network, also keep each node's strength. Otherwise the weights are shuffled over the edges.
    tolerance : float, optional
        How far the strength of any node may be off, as a fraction. The default is 0.05.
    project : {"rows", "columns"}, optional
        Randomize a two-mode network, and measure the projections on this side.
    method : {"exact", "weber-porto"}, default "exact"
        The sampler, as in `Model.sample`.
    sweeps : int, optional
        The length of each sample's Markov chain. By default it adapts to the network.
    executor : Dask client or concurrent.futures.Executor, optional
        Compute there, and not on threads.
    out : path, optional
        A folder in which results are stored as they finish. The same call resumes.
    check_mixing : bool, default False
        Draw a fifth as many samples again with five times the sweeps, and warn if any null mean moved.
    alternative : {"two-sided", "greater", "less"}, default "two-sided"
        With "greater", only observed values above the samples' can be significant. Choose before you see the data.
    **reading
        Keywords of `read`, such as ``directed=True``. Of these, `directed`, `two_mode` and `columns` also apply to a
        graph, a matrix or a table in memory.

    Returns
    -------
    Significance
        With `table`, `summary()`, `plot()` and `write_report()`.

    Warns
    -----
    DegcorrWarning
        If the null model does not seem to fit the data, as when the network looks two-mode. Also if the samples
        are too few for any significant result.

    See Also
    --------
    compare : Several null models, networks or densities in one call.

    Notes
    -----
    With n samples, of which b lie at or beyond the observed value on the nearer side, the two-sided p is
    min(1, 2(b + 1)/(n + 1)), where vegan has (2b + 1)/(n + 1). A one-sided p is (b + 1)/(n + 1). z is
    (observed − null mean)/SD. A statistic that has the observed value in every sample is `fixed`, and has no z or p.

    Verdicts rest on `p_familywise`, which keeps the chance of any false finding in the table at the level. Within a
    statistic, each row's standardised value is compared with the most extreme row of each sample (Westfall and Young).
    Holm's method then allows for the number of statistics. `p_adjusted` is Benjamini and Hochberg's correction over
    all rows, which can miss a lone effect among many rows, and lets real effects lift false ones.

    With "mean_clustering" or "clustering", further chains start at the network itself. A statistic on which the two
    starts disagree gets no z or p, and none does if the chains are frozen. The result's caveats say so.

    The statistics of every network ignore any directions, apart from correlation_profile and global_efficiency.

    {statistics}

    References
    ----------
    Westfall and Young (1993). Resampling-based multiple testing. Wiley.

    Holm (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65.

    Examples
    --------
    A ring lattice has far more triangles than its degrees explain:

    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
    >>> result = dc.significance(ring, "transitivity", samples=199, preserve="degrees", rng=1)
    >>> result.table.loc["transitivity", ["observed", "p"]].tolist()
    [0.5, 0.01]
    """
    if isinstance(preserve, list | tuple) or (isinstance(preserve, str) and preserve in ("both", "all")):
        raise InputError("significance takes one null model. For several, use degcorr.compare.")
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
        workers=workers,
        executor=executor,
        check_mixing=check_mixing,
        alternative=checked_alternative(alternative),
    )
    loader = Loader.of(reading, density, min_weight, for_projection=project is not None).with_gaps(gaps)
    wanted = own_model(preserve) if isinstance(preserve, Model) else one_of(preserve, "preserve", NULL_MODELS)
    if isinstance(statistics, Iterator):
        statistics = list(statistics)
    changes = needed_changes([wanted], choose_statistics(statistics, kind=None), settings)
    observed = loader.advising(changes(DIRECTED), changes(TWO_MODE)).one(network).network
    chosen = statistics_for(observed, statistics, settings, stored_release(out), changes)
    plan = plan_test(observed, chosen, wanted, settings, out, changes, needs_its_kind(statistics, settings))
    warn_if_named_like_a_file(out)
    caution(plan.misfits)
    warn_of_too_few([(plan, whole_number(samples, "samples", 2))])
    result = run_test(plan, samples, rng)
    caution(failed_checks(result.provenance.sampling) + unconfirmed([result]))
    return Significance(result)
