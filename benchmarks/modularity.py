"""Modularity, and the looser null models"""

import statistics
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import igraph
import leidenalg

import degcorr as dc
from benchmarks.harness import Row, benchmark_network, cost, race, real, seconds, speedup, timed

# About what 1,000 samples of Memmott's web take with the R code of Beckett (2016). It is not run here.
_BECKETT_SECONDS = 1800


def _igraph_loop(network: dc.Network, samples: int, iterations: int) -> None:
    graph = network.to_igraph()
    for _ in range(samples):
        graph.rewire()
        graph.community_leiden("modularity", n_iterations=iterations)


def _test(name: str, samples: int) -> Iterator[Row]:
    ours = partial(dc.significance, real(name), "modularity", samples, "degrees")
    work = f"A test of modularity, {name}, {samples:,} samples, against a loop of igraph's `rewire()` and Leiden"
    yield speedup(f"{work}, to convergence", race(ours, partial(_igraph_loop, real(name), samples, -1), 3), 3)
    yield speedup(
        "The same with Leiden's default of two iterations", race(ours, partial(_igraph_loop, real(name), samples, 2), 3)
    )


def _second_thread(library: str, optimise: Callable[[igraph.Graph], object]) -> Row:
    graphs = [sample.to_igraph() for sample in dc.Model.from_network(real("USAir97"), "degrees").samples(60, rng=1)]

    def on_threads(count: int) -> None:
        with ThreadPoolExecutor(count) as pool:
            list(pool.map(optimise, graphs))

    return speedup(f"{library} on two threads, against one", race(partial(on_threads, 2), partial(on_threads, 1), 3))


def _memmott() -> Row:
    test = partial(dc.significance, real("Memmott"), "modularity", 1000, "degrees")
    ours = statistics.median(timed(test) for _ in range(3))
    work = "Barber's modularity of Memmott's web, 1,000 samples, against Beckett's R code"
    return Row(work, f"{seconds(ours)} against an estimated half hour", _BECKETT_SECONDS / ours, "× faster", least=100)


def _expected_degrees() -> Iterator[Row]:
    network = benchmark_network()
    peer = partial(igraph.Graph.Chung_Lu, network.degrees.tolist(), loops=False, variant="maxent")
    model = dc.Model.from_network(network, "expected_degrees")
    yield cost("`expected_degrees`, 10⁶ nodes, against igraph's `Chung_Lu`", race(model.sample, peer), 1)
    with_fit = race(lambda: dc.Model.from_network(network, "expected_degrees").sample(), peer)
    yield cost("The same with the fit, which igraph does not make", with_fit, 1)


def rows() -> Iterator[Row]:
    yield from _expected_degrees()
    for name, samples in (("karate", 10_000), ("USAir97", 500), ("yeast", 200), ("GrQc", 40)):
        yield from _test(name, samples)
    yield _memmott()
    yield _second_thread("igraph's Leiden", lambda graph: graph.community_leiden("modularity", n_iterations=-1))
    yield _second_thread(
        "leidenalg", lambda graph: leidenalg.find_partition(graph, leidenalg.ModularityVertexPartition, seed=1)
    )
    test = partial(dc.significance, real("USAir97"), "modularity", 500, "degrees", 1)
    yield speedup("degcorr's test on two threads, against one", race(partial(test, 2), partial(test, 1), 3))
