"""Ensembles"""

from collections.abc import Callable, Iterator
from functools import partial

import degcorr as dc
from benchmarks.harness import Row, data_file, peak_bytes, race, real, speedup

_AGAINST_IGRAPH = (("karate", 10_000, 2), ("USAir97", 10_000, 5), ("connectome", 10_000, 15), ("GrQc", 1000, 5))
_SIZES = {"karate": 10_000, "Les Misérables": 5000, "USAir97": 2000, "GrQc": 400, "CondMat": 200, "WWW": 30}


def _igraph_loop(network: dc.Network, count: int) -> None:
    graph = network.to_igraph()
    for _ in range(count):
        graph.rewire()
        graph.transitivity_undirected()


def _test(name: str, count: int, preserve: str, workers: int | None = None) -> Callable[[], object]:
    return partial(dc.significance, real(name), ["transitivity"], count, preserve, workers=workers)


def rows() -> Iterator[Row]:
    for name, count, least in _AGAINST_IGRAPH:
        for preserve in ("degrees", "joint"):
            # Each turn of igraph's loop costs the same, so a tenth of them is timed.
            ours, peer = race(_test(name, count, preserve), partial(_igraph_loop, real(name), count // 10), 3)
            work = f'{count:,} samples of the transitivity of {name}, `preserve="{preserve}"`, against an igraph loop'
            yield speedup(work, (ours, 10 * peer), least)
    for name, count in _SIZES.items():
        for preserve in ("degrees", "joint"):
            times = race(_test(name, count, preserve, 2), _test(name, count, preserve, 1), 3 if count < 100 else 5)
            yield speedup(f"Two workers against one: {count:,} samples of {name}, `{preserve}`", times, 1.6)
    setup, work = f"network = dc.read({str(data_file('GrQc'))!r})", "dc.significance(network, ['transitivity'], {})"
    many, few = (peak_bytes(setup, work.format(count))[1] / 1e6 for count in (10_000, 1000))
    yield Row(
        "Peak memory, 10,000 samples against 1,000", f"{many:.0f} against {few:.0f} MB", many / few, "×", most=1.1
    )
