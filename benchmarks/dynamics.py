"""Dynamics"""

from collections.abc import Iterator
from functools import partial

import EoN
import numpy as np

import degcorr as dc
from benchmarks.harness import Row, benchmark_model, benchmark_network, cost, growth, peak_bytes, race, real, speedup


def _against_eon(name: str, network: dc.Network, process: str, t_max: float) -> Row:
    graph, events = network.to_networkx(), [[], []]

    def ours() -> None:
        events[0].append(getattr(dc.dynamics, process)(network, 0.5, 1.0, 0.01, t_max).events)

    def peer() -> None:
        events[1].append(len(getattr(EoN, f"fast_{process.upper()}")(graph, 0.5, 1.0, rho=0.01, tmax=t_max)[0]) - 1)

    mine, theirs = (np.mean(counts) / time for time, counts in zip(race(ours, peer, 3), events, strict=True))
    detail = f"{mine:,.0f} against {theirs:,.0f} events a second"
    return Row(f"{process.upper()} on {name}, against EoN", detail, mine / theirs, "× faster", least=200)


def _percolation() -> Iterator[Row]:
    from cpyrcolate import compute_percolation_single

    network, large = benchmark_network(), benchmark_model(10**7).sample(1)
    edges = network.edges.copy()
    times = race(partial(dc.dynamics.percolate, network), partial(compute_percolation_single, edges))
    yield speedup("Percolation of edges, against cpyrcolate", times, 2)
    for remove in ("edges", "nodes", "hubs"):
        curves = (partial(dc.dynamics.percolate, one, remove) for one in (large, network))
        yield growth(f"Removing {remove}: time per edge at ten times the size", race(*curves, 5), large, network)


def rows() -> Iterator[Row]:
    yield from _percolation()
    annealed, generator = benchmark_model().annealed(1), np.random.default_rng(1)
    nodes, values = generator.integers(10**6, size=(2, 10**7))
    times = race(lambda: annealed.random_neighbors(nodes), lambda: values[generator.integers(10**6, size=10**7)])
    yield cost("10⁷ annealed neighbours, against `rng.integers` and a gather", times, 2)
    build = "dc.Model.from_distribution({{{k}: 1, 2 * {k}: 1}}, {n}, r=0.3).annealed(1)"
    dense, sparse = (peak_bytes(build.format(k=2, n=100), build.format(k=k, n=10**6))[0] / 10**6 for k in (200, 2))
    detail = f"{dense:.0f} against {sparse:.0f} bytes per node"
    yield Row("Memory of an annealed network with 100 times the edges", detail, dense / sparse, "×", most=1.1)
    network = benchmark_model(10**5).sample(1)
    yield _against_eon("N = 10⁵", network, "sis", 5)
    yield _against_eon("N = 10⁵", network, "sir", 50)
    yield _against_eon("WWW", real("WWW"), "sis", 2)
    yield _against_eon("WWW", real("WWW"), "sir", 50)
