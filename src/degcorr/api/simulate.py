"""Run a process on networks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, Unpack

from degcorr.api.gathering import entries_of
from degcorr.api.loading import Densities, Loader, ReadOptions, Source, densities_of
from degcorr.api.simulation import Simulation
from degcorr.api.subjects import subjects_of, targets_of, with_targets
from degcorr.ensembles.running import ExecutorLike, checked_workers
from degcorr.model import Model
from degcorr.simulations.processes import Settings, runner_of
from degcorr.simulations.subjects import Plan
from degcorr.simulations.weights import check_weights
from degcorr.support.checks import whole_number
from degcorr.support.errors import InputError
from degcorr.support.seeds import Rng, as_seed

Process: TypeAlias = Literal["sis", "sir", "walk", "percolation"] | str
Subjects: TypeAlias = Source | Model | Iterable[Source | Model] | Mapping[Any, Source | Model]
Rates: TypeAlias = float | Iterable[float] | None
Targets: TypeAlias = float | Iterable[float | Literal["observed"]]
Duration: TypeAlias = float | Literal["auto"] | None
Theory: TypeAlias = bool | Literal["auto"]
Removals: TypeAlias = str | Iterable[str]


def _kinds(annealed: bool, compare: bool) -> tuple[str, ...]:
    if compare:
        return ("quenched", "annealed")
    return ("annealed",) if annealed else ("quenched",)


def simulate(
    process: Process,
    networks: Subjects,
    *,
    beta: Rates = None,
    mu: float = 1.0,
    initial: float = 0.01,
    outbreak: float | None = None,
    t_max: Duration = "auto",
    remove: Removals = "edges",
    points: int = 201,
    walkers: int = 10_000,
    r: Targets | None = None,
    samples: int = 1,
    runs: int = 1,
    annealed: bool = False,
    theory: Theory = False,
    compare: bool = False,
    by_degree: bool = False,
    density: Densities | None = None,
    min_weight: float | None = None,
    largest_component: bool = False,
    rng: Rng = None,
    workers: int | None = None,
    executor: ExecutorLike | None = None,
    verbose: bool = False,
    **reading: Unpack[ReadOptions],
) -> Simulation:
    """Run an epidemic, a random walk or percolation on networks, and average over the runs.

    This is the command ``degcorr simulate``. On a weighted network, as from ``weighted=True``, infection passes along
    an edge at `beta` times its weight, and a walker takes each edge in proportion to its weight.

    Parameters
    ----------
    process : {"sir", "sis", "walk", "percolation"}
        An epidemic with or without immunity, a random walk, or the removal of edges or nodes.
    networks : network, Model, list or dict
        One network, or a list or a mapping from names, as in `compare`. The samples of a `Model` are averaged over, and
        so are those in a folder from `Model.write`.
    beta : float or list of float, optional
        The infection rate along an edge, needed for "sir" and "sis". One rate gives the epidemic in time. A list gives
        its size at each rate.
    mu : float, default 1
        The recovery rate.
    initial : float or int, default 0.01
        Those infected at the start: a float is a fraction of the nodes, and an int is their number.
    outbreak : float or int, optional
        For "sir", the new cases that make an outbreak, as a fraction or a number. By default √N.
    t_max : float, None or "auto", default "auto"
        The time to run for, or the steps of a walk. None runs "sir" to its end. "auto" is 50, or the end for "sir" with
        a list of rates.
    remove : str or list of str, default "edges"
        For percolation: "edges", "nodes", "hubs" (highest degrees first), or "all".
    points : int, default 201
        The number of times, or of fractions kept, to record.
    walkers : int, default 10000
        The number of walkers.
    r : float or list, optional
        Keep each network's degrees, and rewire it to each of these assortativities first. "observed" in the list is the
        network as it is. For a bipartite (two-mode) network r is the side correlation, and for a directed one the
        out-in r.
    samples : int, default 1
        The number of random networks for each r, or from each `Model`.
    runs : int, default 1
        The number of runs on each network.
    annealed : bool, default False
        Run on the annealed network, in which every neighbour is drawn anew.
    theory : bool or "auto", default False
        Add theory to a process in time. A single undirected network is then also run annealed, which is what mean-field
        theory describes. A list of rates, and percolation, always have theory. Weighted networks have none: True is
        then an error, and "auto" adds theory for the other networks only.
    compare : bool, default False
        Run every network both quenched and annealed, and add theory.
    by_degree : bool, default False
        Give a row for each time and degree.
    density : float or list of float, optional
        For weighted matrices, tables or files: keep the strongest edges, this fraction of all pairs.
    min_weight : float, optional
        Or keep the edges with at least this weight.
    largest_component : bool, default False
        Keep only the largest connected component of each network.
    rng : int or numpy.random.Generator, optional
        The seed. One is recorded if none is given.
    workers : int, optional
        The number of threads, by default one for each core. The result does not depend on it.
    executor : Dask client or concurrent.futures.Executor, optional
        Do the runs there.
    verbose : bool, default False
        Say on standard error how each file was read.
    **reading
        Keywords of `read`, such as ``directed=True``. Of these, `directed`, `two_mode` and `columns` also apply to a
        graph, a matrix or a table in memory.

    Returns
    -------
    Simulation
        With the tidy `table`, `summary()` and `plot()`.

    Raises
    ------
    InfeasibleError
        If no network with these degrees has one of the values of `r`. No run has then started.
    InputError
        If a weight is negative, or if a weighted network is to be annealed, rewired, percolated or compared with
        theory.

    See Also
    --------
    dynamics.sir, dynamics.sis, dynamics.walk, dynamics.percolate : A single run, with the rules of each process.

    Examples
    --------
    Without infections, only the first 5 of the 50 nodes ever fall ill:

    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 50) for i in range(50) for step in (1, 2)])
    >>> sweep = dc.simulate("sir", ring, beta=[0, 1000], initial=5, runs=10, rng=1)
    >>> sweep.table[["beta", "size"]].round(2).values.tolist()
    [[0.0, 0.1], [1000.0, 1.0]]
    """
    settings = Settings(beta, mu, initial, outbreak, t_max, remove, points, walkers, annealed, by_degree)
    run = runner_of(process, settings, with_theory=bool(theory or compare))
    seed = as_seed(rng)
    threads = checked_workers(workers, executor)
    plan = Plan(_kinds(annealed, compare), whole_number(runs, "runs=", 1), seed, threads, executor)
    targets = None if r is None else targets_of(r)
    samples = whole_number(samples, "samples=", 1)
    entries = entries_of(networks)
    has_models = any(isinstance(entry.value, Model) for entry in entries)
    if targets is not None and has_models:
        raise InputError("A Model has its own correlations. Give r to the Model, or pass a network.")
    if samples > 1 and targets is None and not has_models:
        raise InputError("samples= counts random networks, so it needs targets for r. For more runs, give runs=.")

    loader = Loader.of(reading, None, min_weight, largest_component, verbose)
    undirected_only = [name for name, is_given in (("annealed", annealed), ("compare", compare)) if is_given]
    loader = loader.advising(if_directed=[f"leave out {name}=True" for name in undirected_only])
    subjects = subjects_of(entries, loader, densities_of(density), samples, seed)
    is_rewired = any(target is not None for target in targets or ())
    check_weights(subjects, process, plan, is_rewired, needs_theory=bool(theory) and theory != "auto")
    if targets is not None:
        subjects = with_targets(subjects, targets, samples, seed)
    return Simulation(run(subjects, plan))
