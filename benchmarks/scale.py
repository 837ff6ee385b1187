"""One network of 10⁹ edges"""

import json
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.harness import Row, benchmark_model, own_peak, timed
from degcorr.model import sampler_of
from degcorr.support.checks import memory_limit

_N_NODES = {"10⁸": 44_000_000, "10⁹": 435_000_000}
_NEEDED_BYTES = 20e9


def _measure(n_nodes: int) -> dict[str, Any]:
    benchmark_model().sample(1)
    model, samples = benchmark_model(n_nodes), []
    seconds = timed(lambda: samples.append(model.sample(1)))
    degrees, drawn = samples[0].degrees, sampler_of(model, "exact").blueprint.source.draw(np.random.default_rng(1))
    members = np.split(drawn.members, drawn.classes.node_starts[1:-1])
    wrong = sum(int((degrees[nodes] != k).sum()) for nodes, k in zip(members, drawn.classes.degrees, strict=True))
    return {"seconds": seconds, "edges": samples[0].n_edges, "wrong": wrong, "peak": own_peak()}


def rows() -> Iterator[Row]:
    per_edge = []
    for size, n_nodes in _N_NODES.items():
        if size == "10⁹" and memory_limit() < _NEEDED_BYTES:
            yield Row("10⁹ edges", "left out, since this machine is too small", memory_limit() / 1e9, " GB")
            return
        done = subprocess.run([sys.executable, "-m", __name__, str(n_nodes)], stdout=subprocess.PIPE, check=True)
        found = json.loads(done.stdout)
        per_edge.append(1e9 * found["seconds"] / found["edges"])
        yield Row(f"{size} edges", f"{n_nodes:,} nodes, {found['edges']:,} edges", found["seconds"], " s")
        yield Row("Nodes whose degree is not the one drawn", "counted from the edges", found["wrong"], "", most=0)
        most, peak = 20 if size == "10⁹" else None, found["peak"]
        yield Row(
            "Peak memory, with that check", f"{peak / 1e9:.1f} GB", peak / found["edges"], " bytes per edge", most
        )
    detail = f"{per_edge[1]:.1f} against {per_edge[0]:.1f} ns"
    yield Row("Time per edge, 10⁹ against 10⁸", detail, per_edge[1] / per_edge[0], "×", most=1.6)


if __name__ == "__main__":
    print(json.dumps(_measure(int(sys.argv[1]))))
