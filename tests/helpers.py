"""Real networks, statistical checks and the command line, for all tests."""

import csv
import dataclasses
import functools
import inspect
import io
import os
import re
import resource
import runpy
import signal
import subprocess
import sys
import warnings
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import strategies as st
from scipy import stats

import degcorr as dc
from degcorr.cli.main import main
from degcorr.inference.measuring import observe
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import with_weights
from degcorr.statistics.blocks import row_slices
from degcorr.statistics.choosing import choose_statistics

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "formats" / "cases"
FILES = {
    "yeast": "out.moreno_propro_propro.txt",
    "WWW": "web-NotreDame.mat",
    "actors": "actor.dat.gz",
    "GrQc": "ca-GrQc.txt",
    "HepPh": "ca-HepPh.txt",
    "Enron": "Email-Enron.txt",
    "AS": "as20graph.txt",
    "CondMat": "CA-CondMat.txt",
    "Everglades": "eco-everglades.edges",
    "ego": "out.ego-facebook",
    "karate": "karate_club.graphml",
    "polblogs": "polblogs.gml",
    "crime": "out.moreno_crime_crime",
    "finches": "kinds/finches.csv",
    "sipoo": "kinds/sipoo.csv",
    "Memmott": "kinds/M_PL_017.csv",
    "Davis": "kinds/Davis.paj",
    "email": "email-Eu-core.txt.gz",
    "E. coli": "kinds/coliInterNoAutoRegVec.txt",
    "C. elegans": "kinds/celegansneural.edges",
    "connectome": "kinds/consensusSC_125_wei.npy",
    "airports": "USAir97.net",
    "school": "kinds/primaryschool.csv",
    "Senate": "studies/senate108.tsv",
    "BCI": "studies/BCI.csv",
    "YeastNet": "studies/yeastnet.tsv.gz",
    "interactome": "studies/menche_interactome.sif",
    "s208": "kinds/s208_st.txt",
    "s838": "kinds/s838_st.txt",
}
# A correct program fails a statistical check with this probability.
LEVEL = 1e-4
COMMAND = [sys.executable, "-m", "degcorr"]


def deep(*values):
    """A case for `make test-deep`."""
    return pytest.param(*values, marks=pytest.mark.deep)


def data_file(name):
    if not os.environ.get("DEGCORR_DATA"):
        pytest.skip("DEGCORR_DATA does not name the folder of real networks")
    return Path(os.environ["DEGCORR_DATA"], FILES.get(name, name))


def manifest():
    if not os.environ.get("DEGCORR_DATA"):
        return {}
    with open(data_file("MANIFEST.tsv")) as stream:
        return {row["file"]: row for row in csv.DictReader(stream, delimiter="\t")}


@contextmanager
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dc.DegcorrWarning)
        yield


@functools.cache
def real(name):
    with quiet():
        return dc.read(data_file(name), format="groups" if name == "actors" else None)


@functools.cache
def real_directed(name):
    with quiet():
        # In E. coli's file the second column regulates the first.
        return dc.read(data_file(name), directed=True, columns=(1, 0) if name == "E. coli" else None)


@functools.cache
def real_weighted(name):
    options = {"school": {"columns": (1, 2)}, "C. elegans": {"directed": True}}.get(name, {})
    with quiet():
        return dc.read(data_file(name), weighted=True, **options)


def curves_of(network, statistics):
    """{name in the table: {key: value}}, with the key None for a single value."""
    blocks, values = observe(network, choose_statistics(statistics, kind_of(network)))
    by_block = zip(blocks, row_slices(blocks), strict=True)
    return {block.name: dict(zip(block.keys, values[rows].tolist(), strict=True)) for block, rows in by_block}


def values_of(network, statistics):
    """{name in the table: value}, for statistics without curves."""
    return {name: points[None] for name, points in curves_of(network, statistics).items()}


def arc_set(network):
    return frozenset(map(tuple, network.edges.tolist()))


def edge_set(network):
    return frozenset(map(frozenset, network.edges.tolist()))


def named_edges(network):
    labels = network.labels or [str(i) for i in range(network.n_nodes)]
    return {frozenset((labels[u], labels[v])) for u, v in network.edges.tolist()}


def assert_simple(network, degrees=None):
    u, v = network.edges.T.astype(np.int64)
    keys = np.sort(np.minimum(u, v) * network.n_nodes + np.maximum(u, v))
    assert (u != v).all()
    assert (keys[1:] != keys[:-1]).all()
    if degrees is not None:
        assert np.array_equal(np.bincount(network.edges.ravel(), minlength=network.n_nodes), degrees)


def z_limit(comparisons=1):
    return stats.norm.isf(LEVEL / 2 / comparisons)


def assert_mean(values, expected, slack=0.0):
    """Each column's mean is within sampling error of `expected`. `slack` is the reference's own error."""
    values = np.asarray(values, float)
    error = values.std(axis=0, ddof=1) / np.sqrt(len(values))
    limit = stats.t.isf(LEVEL / 2 / error.size, len(values) - 1)
    np.testing.assert_array_less(np.abs(values.mean(axis=0) - expected), limit * error + slack + 1e-12)


def assert_same_mean(first, second):
    assert np.min(stats.ttest_ind(first, second, equal_var=False).pvalue) > LEVEL / np.size(first[0])


def enough(count, ensemble):
    """A chi-square test needs each outcome to be expected five times or more."""
    return max(count, 6 * len(ensemble))


def fit_p(outcomes, probabilities):
    """The chi-square p of outcomes against {outcome: probability}."""
    counts, probabilities = Counter(outcomes), {outcome: p for outcome, p in probabilities.items() if p}
    assert counts.keys() <= probabilities.keys()
    observed = np.array([counts[outcome] for outcome in probabilities])
    expected = np.array(list(probabilities.values()), float)
    expected *= observed.sum() / expected.sum()
    rare = expected < 5
    if rare.any():
        observed, expected = (np.append(x[~rare], x[rare].sum()) for x in (observed, expected))
    return stats.chisquare(observed, expected).pvalue


def same_distribution_p(first, second):
    a, b = Counter(first), Counter(second)
    table = np.array([[a[outcome], b[outcome]] for outcome in a.keys() | b.keys()])
    rare = table.sum(axis=1) < 10
    return stats.chi2_contingency(np.vstack([table[~rare], table[rare].sum(axis=0)]) if rare.any() else table).pvalue


@st.composite
def small_networks(draw, max_nodes=12):
    n = draw(st.integers(0, max_nodes))
    pairs = [(u, v) for u in range(n) for v in range(u)]
    marks = draw(st.lists(st.integers(0, 9), min_size=len(pairs), max_size=len(pairs)))
    level = draw(st.integers(0, 9))
    return dc.Network([pair for pair, mark in zip(pairs, marks, strict=True) if mark <= level], n)


@st.composite
def small_directed(draw, max_nodes=8):
    n = draw(st.integers(0, max_nodes))
    pairs = [(u, v) for u in range(n) for v in range(n) if u != v]
    marks, level = draw(st.lists(st.integers(0, 9), min_size=len(pairs), max_size=len(pairs))), draw(st.integers(0, 9))
    return dc.DirectedNetwork([pair for pair, mark in zip(pairs, marks, strict=True) if mark <= level], n)


@st.composite
def small_tables(draw, max_size=6):
    shape = draw(st.integers(1, max_size)), draw(st.integers(1, max_size))
    marks = draw(st.lists(st.integers(0, 9), min_size=shape[0] * shape[1], max_size=shape[0] * shape[1]))
    return (np.reshape(marks, shape) < draw(st.integers(0, 10))).astype(int)


def call(*arguments, code=0, input=""):
    """Like `run`, but in this process, which saves a second or two."""
    streams = {name: io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for name in ("stdout", "stderr")}
    handler = signal.getsignal(signal.SIGTERM)
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(), pytest.raises(SystemExit) as ended:
        patch.setattr(sys, "argv", ["degcorr", *map(str, arguments)])
        for name, stream in (streams | {"stdin": io.TextIOWrapper(io.BytesIO(input.encode()))}).items():
            patch.setattr(sys, name, stream)
        main()
    signal.signal(signal.SIGTERM, handler)
    done = SimpleNamespace(**{name: stream.buffer.getvalue().decode() for name, stream in streams.items()})
    assert ended.value.code == code, done.stderr
    return done


def run(*arguments, code=0, **options):
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


BLOCK = re.compile(r"(?<!<!-- not run -->\n)^```(python|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def execute(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    modules = os.pathsep.join(filter(None, [str(ROOT / "tests" / "startup"), os.environ.get("PYTHONPATH")]))
    environment = os.environ | {"PATH": path, "PYTHONPATH": modules, "MPLBACKEND": "agg"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def write_example_files(folder):
    runpy.run_path(str(ROOT / "examples" / "make_data.py"))["write_all"](folder)


def run_blocks(page, folder):
    """The Python blocks of a page as one program, then its shell blocks."""
    assert BLOCK.search(page)
    for language, program in (("python", [sys.executable, "-c"]), ("sh", ["bash", "-eo", "pipefail", "-c"])):
        execute([*program, "\n".join(code for kind, code in BLOCK.findall(page) if kind == language)], folder)


def on_a_full_disk(environment=None):
    """Options for a process whose writes fail past 2,000 bytes. Python would store its bytecode cut short."""
    return {
        "preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
        "env": (environment or os.environ) | {"PYTHONDONTWRITEBYTECODE": "1"},
    }


def python(code, **options):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def members(name, value):
    """Every public name with its object, which is None for a dataclass's field."""
    if inspect.ismodule(value):
        for member in value.__all__:
            yield from members(f"{name}.{member}".lstrip("."), getattr(value, member))
        return
    yield name, value
    if inspect.isclass(value) and not issubclass(value, Exception | tuple):
        fields = {field.name for field in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else set()
        for member in sorted(member for member in fields | set(dir(value)) if not member.startswith("_")):
            yield f"{name}.{member}", None if member in fields else getattr(value, member)


def public_names():
    return dict(members("", dc))


def lazy_modules():
    """Those that annotations name, and degcorr imports only on use."""
    import igraph
    import matplotlib.figure
    import networkx
    import pandas
    import scipy.sparse

    from degcorr.report.plots.figures import Size

    return {
        "pandas": pandas,
        "networkx": networkx,
        "igraph": igraph,
        "scipy": scipy,
        "Figure": matplotlib.figure.Figure,
        "Size": Size,
    }


def network_of_matrix(kind, matrix):
    """One of floats is weighted."""
    if matrix.dtype.kind == "f":
        network = network_of_matrix(kind, matrix != 0)
        first, second = network.edges.T
        return with_weights(network, matrix[first, second - len(matrix) * (kind == "two-mode")])
    if kind == "two-mode":
        return dc.TwoModeNetwork.from_incidence(matrix.astype(int))
    if kind == "directed":
        return dc.DirectedNetwork(np.argwhere(matrix), len(matrix))
    return dc.Network(np.argwhere(np.triu(matrix)), len(matrix))


def assert_rare(events, rate=0.05):
    """They occur at no more than this rate, within sampling error."""
    assert stats.binomtest(int(np.sum(events)), len(events), rate, "greater").pvalue > LEVEL, np.mean(events)
