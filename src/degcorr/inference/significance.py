"""Compare a network's statistics with those of its null model."""

from typing import Any, NamedTuple

import numpy as np

from degcorr.ensembles.drawing import Ensemble, Observed, changed_model
from degcorr.ensembles.fingerprints import fingerprint, function_fingerprint, network_fingerprint
from degcorr.ensembles.running import ExecutorLike
from degcorr.ensembles.storing import stored_fact
from degcorr.inference import mixing_check, second_start
from degcorr.inference.built_in import remark
from degcorr.inference.comparing import AIMED_AT, BY_MODEL, NO_VERDICT, adjusted, compare
from degcorr.inference.misfits import misfits
from degcorr.inference.outdated import outdated
from degcorr.inference.results import Significance
from degcorr.inference.runs import Runs
from degcorr.inference.statistics import Measurer, Statistics, choose_statistics, is_stacked, measure, projected
from degcorr.model import Method, Model, Preserve, sampler_of
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.edges import Dropped
from degcorr.networks.kinds import as_network, trusted_network
from degcorr.networks.network import Network, NetworkLike, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.sides import SIDES
from degcorr.networks.two_mode import Side, TwoModeNetwork, shape_of
from degcorr.samplers.clustering import ALLOWED_MISS, as_annealed
from degcorr.samplers.interface import Sampler
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import one_of, whole_number
from degcorr.support.errors import InputError, warn
from degcorr.support.seeds import Rng
from degcorr.support.version import __version__

# With fewer edges, a sample that is drawn alone spends most of its time in Python, where threads wait for each other.
_THREADED_EDGES = 2000


def _source(network: Network) -> dict[str, Any] | None:
    """How its file was read. Users may keep something else under that key."""
    source = network.provenance.get("source")
    return (
        source if isinstance(source, dict) and source.keys() >= {"file", "format", "notes", *Dropped._fields} else None
    )


def measured_kind(network: Network, project: str | None, method: str) -> str:
    """The kind of network that the statistics will get."""
    if project is None and isinstance(network, DirectedNetwork):
        return "directed"
    if project is None:
        return "two-mode" if isinstance(network, TwoModeNetwork) and method != "weber-porto" else "plain"
    one_of(project, "project", SIDES)
    if not isinstance(network, TwoModeNetwork):
        raise InputError("Only a two-mode network has a projection. Read the file with two_mode=True.")
    if method == "weber-porto":
        raise InputError('The sampler of Weber and Porto ignores the two sides. To project, use method="exact".')
    return "plain"


def _sampler(network: Network, method: str, small_world: bool, *kept: Any) -> Sampler:
    """`kept` are the arguments of `Model.from_network`."""
    try:
        return sampler_of(Model.from_network(network, *kept), method)
    except InputError as error:
        if not small_world:
            raise
        if "connected=True" in str(error):
            raise InputError(
                "The statistic small_world compares with connected samples, which cannot keep directions, sides or an "
                "attribute. Leave it out of this test, and test it by itself without those."
            ) from error
        raise InputError(f"The statistic small_world compares with connected samples. {error}") from error


class _Columns(NamedTuple):
    """The points of all statistics, with their observed values, and a row of values for each sample."""

    points: list[tuple[str, Any]]
    observed: Array
    null: Array

    @property
    def names(self) -> list[str]:
        return [name if key is None else f"{name}[{key}]" for name, key in self.points]

    def with_sigma(self, name: str) -> tuple["_Columns", dict[str, float]]:
        """The two parts of small_world become σ. Also returns how many times their means the observed parts are."""
        at, every = self.points.index((name, "clustering")), np.vstack([self.observed, self.null])
        means = self.null[:, at : at + 2].mean(axis=0)
        clustering, distance = (every[:, at : at + 2] / np.where(means > 0, means, np.nan)).T
        every[:, at] = clustering / distance
        every, points = np.delete(every, at + 1, axis=1), [*self.points[:at], (name, None), *self.points[at + 2 :]]
        return _Columns(points, every[0], every[1:]), {
            "clustering": float(clustering[0]),
            "distance": float(distance[0]),
        }


def _measured(network: Network, chosen: dict[str, Any]) -> dict[tuple[str, Any], float]:
    return {(name, key): value for name, values in measure(network, chosen).items() for key, value in values.items()}


def _table(
    columns: _Columns,
    chosen: dict[str, Any],
    sampler: Sampler,
    measured: Network,
    projected: bool,
    withheld: list[str],
) -> Any:
    """The statistics that are `withheld` get no verdict."""
    import pandas as pd

    rows = []
    for (name, _), observed, values in zip(columns.points, columns.observed, columns.null.T, strict=True):
        statistic = chosen[name]
        own = None if projected or callable(statistic) else statistic
        row = compare(float(observed), values, own in sampler.fixes)
        if own in sampler.aims:
            row |= {"z": np.nan, "p": np.nan, "note": AIMED_AT}
        elif name in withheld and row["note"] != BY_MODEL:
            row |= {"z": np.nan, "p": np.nan, "fixed": False, "note": NO_VERDICT}
        rows.append(row | {"note": "; ".join(filter(None, [remark(statistic, measured), row["note"]]))})
    names = ["observed", "mean", "std", "z", "p", "p_adjusted", "fixed", "note"]
    table = pd.DataFrame(rows, pd.Index(columns.names, name="statistic"), names)
    table["p_adjusted"] = adjusted(table["p"].to_numpy(float))
    table["ratio"] = table["observed"].astype(float) / table["mean"].astype(float)
    return table


def _bare(network: Network) -> Network:
    """Without labels and provenance, which a cluster has no use for."""
    nodes = nodes_of(network)
    return trusted_network(network.edges, Nodes(nodes.count, sides=nodes.sides, directed=nodes.directed), {})


def _facts(network: Network) -> dict[str, Any]:
    facts = {"n_nodes": network.n_nodes, "n_edges": network.n_edges, "fingerprint": network_fingerprint(network)}
    if isinstance(network, TwoModeNetwork):
        facts |= dict(zip(SIDES, shape_of(network), strict=True))
    return facts | ({"directed": True} if isinstance(network, DirectedNetwork) else {})


def significance(
    network: NetworkLike,
    statistics: Statistics | None = None,
    samples: int = 1000,
    preserve: Preserve = "joint",
    rng: Rng = None,
    workers: int | None = None,
    *,
    attribute: AttributeLike | None = None,
    connected: bool = False,
    mutual: bool = False,
    project: Side | None = None,
    method: Method = "exact",
    sweeps: int | None = None,
    executor: ExecutorLike | None = None,
    out: PathLike | None = None,
    check_mixing: bool = False,
) -> Significance:
    """Is a statistic of this network more than its degrees, or its degrees and their correlations, explain?

    `statistics` lists built-in names and functions, or maps your own names to them. A function takes a `Network` and
    returns a number, a sequence or a mapping. The built-in ones are transitivity, mean_clustering, triangles,
    clustering_by_degree, largest_component, components, mean_distance, largest_core, leading_eigenvalue, assortativity,
    knn, rich_club, four_cycles, motifs, correlation_profile, robustness and small_world, which implies `connected`.
    Two-mode networks also have nodf, c_score and side_correlation. Directed ones have
    reciprocity, triads, four assortativities, strong_components, weak_components, largest_strong_component and
    largest_weak_component; the others then ignore directions. "all" stands for those that apply.

    `project="rows"` or `"columns"` randomizes a two-mode network, and measures the projections on that side.

    With `preserve="mean_clustering"` or `"clustering"`, further chains start at the network itself. A statistic on
    which the two starts disagree gets no z or p, and none does if the chains are frozen. The result's caveats say so.

    `check_mixing` draws a fifth as many samples again with five times the sweeps, and warns if any mean moved.

    With n samples, of which b lie at or beyond the observed value on the nearer side, p = min(1, 2(b + 1)/(n + 1)).
    `p_adjusted` controls the false discovery rate over the table. A statistic that has the observed value in every
    sample is `fixed`, and has no z or p. The other arguments are those of `Model.from_network` and `Model.map`.
    """
    import pandas as pd

    network, release = as_network(network), stored_fact("degcorr", out)
    chosen = choose_statistics(statistics, measured_kind(network, project, method), release, connected)
    if not network.n_edges:
        raise InputError("The network has no edges, so there is nothing to test.")
    sigmas = [name for name, statistic in chosen.items() if not callable(statistic) and statistic == "small_world"]
    connected, has_functions = bool(connected or sigmas), any(map(callable, chosen.values()))
    current = _sampler(network, method, bool(sigmas), preserve, attribute, connected, mutual)
    sampler = current.of_release(release)
    if check_mixing and method != "exact":
        raise InputError(
            'The sampler of Weber and Porto does no mixing, so there is none to check. Use method="exact".'
        )
    stacked = all(is_stacked(statistic, isinstance(network, DirectedNetwork)) for statistic in chosen.values())
    batched = stacked and project is None and sampler.batch_cost
    if workers is None and executor is None and network.n_edges < _THREADED_EDGES and not (sampler.aims or batched):
        workers = None if has_functions else 1
    ensemble = Ensemble(sampler, whole_number(samples, "samples", 2), rng, sweeps, workers, executor, for_test=True)
    caveats = misfits(network, _source(network), sampler)
    for caveat in caveats:
        warn(caveat)
    caveats += [] if sampler is current else [changed_model(current, out, release)]
    caveats += outdated(network, sampler, release, has_functions)
    measured, facts = projected(network, project), _facts(network)
    found = _measured(measured, chosen)
    columns = _Columns(list(found), np.array(list(found.values())), np.empty(0))
    functions = {name: function_fingerprint(s) if callable(s) else s for name, s in chosen.items()} if out else {}
    options: dict[str, Any] = {
        "result": "statistics",
        "preserve": preserve,
        "statistics": functions,
        "columns": columns.names,
    }
    if out is not None and attribute is not None:
        options["attribute"] = fingerprint(*sampler.identity())
    more = {"project": project, "connected": connected, "mutual": bool(mutual)}
    options |= {name: value for name, value in more.items() if value}

    measurer = Measurer(chosen, columns.points, project, _bare(network) if batched else None)
    observed = Observed(columns.observed, lambda: np.array(list(_measured(measured, chosen).values())))
    runs = Runs(ensemble, measurer, columns.names, options, facts["fingerprint"], out, observed)
    seed, null, misses = runs.main.seed, runs.main.values, runs.main.misses
    if misses.size and misses.mean() > ALLOWED_MISS[preserve]:
        caveats.append(
            f'The samples of preserve="{preserve}" miss the clustering by {misses.mean():.1%} on average, which alone '
            "can make a statistic differ from them. More sweeps may come closer."
        )
    starts = runs.check_starts()
    withheld = [] if starts is None else starts["no_verdict"]
    if starts is not None and withheld:
        caveats.append(second_start.caveat(starts, preserve))
    # Another release's chain cannot be run again to see what it did.
    first = ensemble.first(seed).provenance if release in (None, __version__) else None
    is_frozen = starts is not None and "frozen" in starts
    words = as_annealed(sampler.words) if is_frozen or not runs.main.mixed.size else sampler.words
    # Frozen chains go back to their start however long they are, so they would pass.
    check = runs.check_mixing(first, release) | {"preserve": preserve} if check_mixing and not is_frozen else None
    if check is not None and check["moved"]:
        caveats.append(mixing_check.verdict(check))
        warn(caveats[-1])
    columns, parts = columns._replace(null=null), None
    for name in sigmas:
        columns, parts = columns.with_sigma(name)
    provenance = {
        "version": release or __version__,
        "network": facts,
        "source": _source(network),
        "statistics": {name: None if callable(s) else s for name, s in chosen.items()},
        "preserve": preserve,
        "attribute": sampler.description.get("attribute"),
        "connected": connected,
        "clustering_miss": {"mean": float(misses.mean()), "max": float(misses.max())} if misses.size else None,
        "mutual": bool(mutual),
        "project": project,
        "starts_at_input": "start" in sampler.description,
        "caveats": caveats,
        "null_model": words._asdict(),
        "method": method,
        "sweeps": ensemble.sweeps,
        "first_sample": first and {name: first[name] for name in ("repair", "mixing")},
        "mixing_check": check,
        "second_start": starts,
        "strata": sampler.description.get("strata"),
        "small_world": parts,
        "samples": len(null),
        "seed": seed,
    }
    table = _table(columns, chosen, sampler, measured, project is not None, withheld)
    return Significance(table, pd.DataFrame(columns.null, columns=columns.names), provenance)
