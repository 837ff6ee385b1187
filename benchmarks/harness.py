"""Timing, memory and the rows of the result."""

import functools
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import degcorr as dc

_FILES = {
    "yeast": "out.moreno_propro_propro.txt",
    "WWW": "web-NotreDame.mat",
    "actors": "actor.dat.gz",
    "GrQc": "ca-GrQc.txt",
    "HepPh": "ca-HepPh.txt",
    "Enron": "Email-Enron.txt",
    "CondMat": "CA-CondMat.txt",
    "karate": "karate_club.graphml",
    "Les Misérables": "lesmis.graph",
    "USAir97": "USAir97.net",
    "connectome": "strucMatrix_ctx_schaefer_200.csv",
    "Memmott": "kinds/M_PL_017.csv",
    "email": "email-Eu-core.txt.gz",
    "E. coli": "kinds/coliInterNoAutoRegVec.txt",
    "mice": "studies/mice_connectomes.npz",
    "weighted connectome": "kinds/consensusSC_125_wei.npy",
    "Senate": "studies/senate108.tsv",
    "interactome": "studies/menche_interactome.sif",
    "diseases": "studies/menche_disease_genes.tsv",
    "BMS1": "kinds/BMS1.txt",
}


class NoDataError(Exception):
    """DEGCORR_DATA does not name the folder of real networks."""


class Row(NamedTuple):
    """`value` is to be at most `most`, or at least `least`. With neither it is only for information."""

    work: str
    detail: str
    value: float
    unit: str
    most: float | None = None
    least: float | None = None

    def markdown(self) -> str:
        target, verdict = "", ""
        if self.most is not None:
            target, verdict = f"≤ {self.most:g}", "met" if self.value <= self.most else "**missed**"
        if self.least is not None:
            target, verdict = f"≥ {self.least:g}", "met" if self.value >= self.least else "**missed**"
        value = f"{self.value:,.0f}" if self.value >= 1000 else f"{self.value:.3g}"
        return f"| {self.work} | {self.detail} | {value}{self.unit} | {target} | {verdict} |"


def seconds(value: float) -> str:
    return f"{value:.3g} s" if value >= 1 else f"{1000 * value:.3g} ms"


def timed(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(ours: Callable[[], Any], peer: Callable[[], Any], rounds: int = 7) -> tuple[float, float]:
    """Median times. The two take turns, so that a noisy machine slows both. Our kernels are compiled first."""
    ours()
    mine, theirs = zip(*((timed(ours), timed(peer)) for _ in range(rounds)), strict=True)
    return statistics.median(mine), statistics.median(theirs)


def cost(work: str, times: tuple[float, float], most: float | None = None) -> Row:
    return Row(work, " against ".join(map(seconds, times)), times[0] / times[1], "× the time", most=most)


def speedup(work: str, times: tuple[float, float], least: float | None = None) -> Row:
    return Row(work, " against ".join(map(seconds, times)), times[1] / times[0], "× faster", least=least)


def growth(work: str, times: tuple[float, float], large: dc.Network, small: dc.Network) -> Row:
    slow, fast = times[0] / large.n_edges, times[1] / small.n_edges
    return Row(work, f"{1e9 * slow:.1f} against {1e9 * fast:.1f} ns", slow / fast, "×", most=1.6)


def own_peak() -> int:
    """Of this process's resident memory. Unlike ru_maxrss, it is not inherited from the parent."""
    return 1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])


def peak_bytes(setup: str, work: str) -> tuple[int, int]:
    """In a new process: how far `work` raises the peak resident memory above that after `setup`, and that peak."""
    start = "import degcorr as dc\nfrom benchmarks.harness import own_peak"
    code = f"{start}\n{setup}\nbefore = own_peak()\n{work}\nprint(own_peak() - before, own_peak())"
    done = subprocess.run([sys.executable, "-W", "ignore", "-c", code], capture_output=True, text=True, check=True)
    rise, total = map(int, done.stdout.split())
    return rise, total


def data_file(name: str) -> Path:
    if not os.environ.get("DEGCORR_DATA"):
        raise NoDataError
    return Path(os.environ["DEGCORR_DATA"], _FILES[name])


@functools.cache
def real(name: str) -> dc.Network:
    return dc.read(data_file(name), format="groups" if name == "actors" else None)


def benchmark_model(n_nodes: int = 10**6) -> dc.Model:
    return dc.Model.scale_free(n_nodes, 2.5, alpha=-0.1)


@functools.cache
def benchmark_network() -> dc.Network:
    return benchmark_model().sample(1)


def shuffler(network: dc.Network) -> Callable[[], None]:
    """NumPy's shuffle of as many int32 values as the network has edge ends."""
    return functools.partial(np.random.default_rng(1).shuffle, np.arange(2 * network.n_edges, dtype=np.int32))


def rewirer(network: dc.Network) -> Callable[[], None]:
    """igraph's default rewire(): ten attempts for each edge."""
    return network.to_igraph().rewire


def curveball(network: dc.Network) -> Callable[[], object]:
    """NetworKit's GlobalCurveball, for 20 rounds on all cores."""
    import networkit

    graph = networkit.Graph(network.n_nodes, directed=isinstance(network, dc.DirectedNetwork))
    graph.addEdges(tuple(np.ascontiguousarray(network.edges.T, np.uint64)))
    return lambda: networkit.randomization.GlobalCurveball(graph, 20).run().getGraph()
