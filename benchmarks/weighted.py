"""Weighted networks"""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial

import numpy as np

import degcorr as dc
from benchmarks.harness import Row, benchmark_model, data_file, peak_bytes, race, speedup, timed

# R times itself, so that starting it and loading vegan do not count.
_VEGAN = """
suppressMessages(library(vegan))
table <- as.matrix(read.csv(commandArgs(TRUE)[1], row.names = 1))
cat(system.time(oecosimu(table, nestednodf, "r2dtable", nsimul = 1000, weighted = TRUE))[["elapsed"]])
"""


def sparse_network(n_nodes: int) -> dc.Network:
    """Its weights are lognormal, and rise with the degrees."""
    network = benchmark_model(n_nodes).sample(1)
    weights = (
        np.random.default_rng(1).lognormal(0, 1, network.n_edges) * network.degrees[network.edges].prod(axis=1) ** 0.25
    )
    return dc.Network(network.edges, n_nodes, weights=weights)


def one_sample(network: dc.Network, seed: int = 1) -> dc.Network:
    return dc.Model.from_network(network, "degrees", strengths=True).sample(seed, workers=1)


def _connectome() -> Row:
    from netneurotools.networks import strength_preserving_rand_sa

    path = data_file("weighted connectome")
    matrix = np.load(path)
    ours = partial(one_sample, dc.read(path, weighted=True))
    times = race(ours, partial(strength_preserving_rand_sa, matrix, seed=1), 3)
    return speedup("A connectome with its strengths, against netneurotools' `strength_preserving_rand_sa`", times, 300)


def _copies(network: dc.Network, count: int) -> dc.Network:
    edges = np.vstack([network.edges + copy * network.n_nodes for copy in range(count)])
    return dc.Network(edges, weights=np.tile(network.weights, count))


def _growth(work: str, large: dc.Network, small: dc.Network) -> Row:
    times = race(partial(one_sample, large), partial(one_sample, small), 3)
    slow, fast = times[0] / large.n_edges, times[1] / small.n_edges
    return Row(f"Time for each edge: {work}", f"{1e6 * slow:.1f} against {1e6 * fast:.1f} µs", slow / fast, "×", most=2)


def _nestedness() -> Row:
    work = "A 1,000-sample test of Memmott's weighted NODF, against vegan's `oecosimu` with `r2dtable`"
    test = partial(dc.significance, dc.read(data_file("Memmott"), weighted=True), "weighted_nodf", 1000, "totals")
    test()
    ours = float(np.median([timed(test) for _ in range(7)]))
    if shutil.which("Rscript"):
        done = subprocess.run(["Rscript", "-", str(data_file("Memmott"))], input=_VEGAN, capture_output=True, text=True)
        if not done.returncode:
            return speedup(work, (ours, float(done.stdout)), 50)
    return Row(work, "only degcorr: R with vegan is not installed", ours, " s")


def rows() -> Iterator[Row]:
    yield _connectome()
    connectome = dc.read(data_file("weighted connectome"), weighted=True)
    yield _growth("ten copies of that connectome against one", _copies(connectome, 10), connectome)
    yield _growth("10⁵ scale-free nodes against 10⁴", sparse_network(10**5), sparse_network(10**4))
    setup = "from benchmarks.weighted import one_sample, sparse_network\none_sample(sparse_network(3000))\n"
    rise, _ = peak_bytes(setup + "network = sparse_network(10**5)", "one_sample(network)")
    yield Row(
        "Further peak memory of that sample of 10⁵ nodes", "a matrix of bits would take 1,250 MB", rise / 1e6, " MB"
    )
    yield _nestedness()
