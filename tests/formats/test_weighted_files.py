"""Weights that are kept: where each format has them, the rules for repeats, and round trips."""

import json
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import call, quiet

import degcorr as dc
from degcorr.api.loading import Loader
from degcorr.formats.writing import WRITERS
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import nodes_of

HEADER = "source,target,weight\n"
GRAPHML = (
    '<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="undirected">\n'
    '<edge source="1" target="2"><data key="w">2</data></edge>\n'
    '<edge source="2" target="3"><data key="w">{}</data></edge>\n</graph></graphml>'
)
# The path 1, 2, 3 with the weights 2 and {}, and the line of the second.
PATHS = {
    "table.csv": (HEADER + "1,2,2\n2,3,{}\n", 3),
    "bare.txt": ("1 2 2\n\n2 3 {}\n", 3),
    "networkx.txt": ("1 2 {'weight': 2}\n2 3 {'weight': {}}\n", 2),
    "a.net": ("*Vertices 3\n*Edges\n1 2 2 c Blue\n2 3 {}\n", 4),
    "a.mtx": ("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 {}\n", 4),
    "a.metis": ("3 2 1\n2 2\n1 2 3 {}\n2 {}\n", 3),
    "a.dimacs": ("p edge 3 2\ne 1 2 2\ne 2 3 {}\n", 3),
    "a.gml": ("graph [\nedge [ source 1 target 2 weight 2 ]\nedge [ source 2 target 3\nweight {}\n]\n]", 4),
    "a.graphml": (GRAPHML, 3),
    "a.gexf": (
        '<gexf><graph><edges>\n<edge source="1" target="2" weight="2"/>\n<edge source="2" target="3" weight="{}"/>\n'
        "</edges></graph></gexf>",
        3,
    ),
    "a.xgmml": (
        '<graph>\n<edge source="1" target="2"><att name="weight" value="2"/></edge>\n'
        '<edge source="2" target="3"><att name="weight" value="{}"/></edge>\n</graph>',
        3,
    ),
    "a.json": ('[{"source": 1, "target": 2, "weight": 2}, {"source": 2, "target": 3, "weight": "{}"}]', None),
}


def by_edge(network):
    ids, order = nodes_of(network).own_ids, list if kind_of(network).ends_differ else sorted
    ends = ("".join(order([str(ids[u]), str(ids[v])])) for u, v in network.edges.tolist())
    return dict(zip(ends, network.weights.tolist(), strict=True))


@pytest.mark.parametrize("name", PATHS)
def test_each_format_has_its_weights(read, name):
    text = PATHS[name][0]
    assert by_edge(read(text.replace("{}", "-0.5"), name, weighted=True)) == {"12": 2, "23": -0.5}
    with pytest.warns(dc.DegcorrWarning, match="1 pair with a weight of 0 gave no edge"):
        assert by_edge(read(text.replace("{}", "0"), name, weighted=True)) == {"12": 2}
    assert read(text.replace("{}", "5"), name, weighted=False).weights is None


@pytest.mark.parametrize("value", ["high", "inf", "nan", "1e999"])
@pytest.mark.parametrize("name", PATHS)
def test_a_bad_weight_names_its_line(read, name, value):
    text, line = PATHS[name]
    with pytest.raises(dc.InputError, match=f"line {line}:" if line else "between '2' and '3'"):
        read(text.replace("{}", value), name, weighted=True)


@pytest.mark.parametrize("name", PATHS)
def test_weights_that_are_ignored_name_the_option(read, name):
    with pytest.warns(dc.DegcorrWarning, match="ignored 2 weights. To keep the weights, give weighted=True"):
        assert read(PATHS[name][0].replace("{}", "5"), name).weights is None


def test_counts_never_stand_in_for_weights_that_were_meant(read):
    with pytest.raises(dc.InputError, match="line 2: a weight"):
        read("source,target,score\na,b,high\nb,c,low\na,b,low\n", weighted=True)
    with pytest.raises(dc.InputError, match="no number called 'weight'"):
        read("a b\nb c\na b\n", weighted=True, weight="weight")


def test_a_folder_of_weighted_samples_needs_no_option(tmp_path):
    dc.write(dc.Network([(0, 1), (1, 2), (2, 3)], n_nodes=5, weights=[1.5, 2, 3]), tmp_path / "in.dcn")
    call("randomize", tmp_path / "in.dcn", "--preserve", "degrees", "--samples", 2, "-o", tmp_path / "run")
    loader = Loader.of({}).for_samples_in(tmp_path / "run")
    sample = loader.one(next((tmp_path / "run").glob("sample-*"))).network
    assert (sample.n_nodes, sorted(sample.weights)) == (5, [1.5, 2, 3])


def test_edges_without_a_weight_can_be_skipped(read):
    with pytest.warns(dc.DegcorrWarning, match="skipped 1 edge without a finite weight"):
        assert by_edge(read(HEADER + "a,b,2\nb,c,\n", weighted=True, skip_incomplete=True)) == {"ab": 2}


@pytest.mark.parametrize(
    ("lines", "options", "expected", "warning"),
    [
        ("ab2 ab3 bc1", {}, {"ab": 5, "bc": 1}, "added up the weights of 1 repeated edge"),
        ("ab2 ba2 bc1 cb1", {}, {"ab": 2, "bc": 1}, None),
        ("ab2 ba2 bc1 cb1", {"combine": "sum"}, {"ab": 2, "bc": 1}, None),
        ("ab2 ba2 bc1", {}, {"ab": 2, "bc": 1}, "counted once"),
        ("ab2 ba2 bc1", {"combine": "sum"}, {"ab": 4, "bc": 1}, None),
        ("ab2 ba3 bc1 cb1", {}, {"ab": 5, "bc": 2}, "not symmetric.*directed=True"),
        ("ab2 ba3 bc1", {"directed": True}, {"ab": 2, "ba": 3, "bc": 1}, None),
        ("ab2 ab3 ba7", {"combine": "mean"}, {"ab": 4}, None),
        ("ab2 ab3 ba7", {"combine": "max"}, {"ab": 7}, None),
        ("ab2 ab3 ba7", {"combine": "min"}, {"ab": 2}, None),
        ("ab2 ab3 ba7", {"combine": "count"}, {"ab": 3}, None),
        ("ab2 ab3 bc4", {"combine": "sum", "min_weight": 5}, {"ab": 5}, None),
        ("ab2 ab3 bc4", {"combine": "sum", "density": 0.3}, {"ab": 5}, None),
        ("aa9 ab2", {}, {"ab": 2}, "dropped 1 self-loop"),
    ],
)
def test_the_rules(read, lines, options, expected, warning):
    text = HEADER + "".join(",".join(line) + "\n" for line in lines.split())
    with pytest.warns(dc.DegcorrWarning, match=warning) if warning else np.errstate():
        assert by_edge(read(text, weighted=True, **options)) == expected


def test_an_undirected_file_gives_each_arc_the_weight_once(read):
    with pytest.warns(dc.DegcorrWarning, match="two opposite arcs"):
        network = read("*Vertices 2\n*Edges\n1 2 3\n2 1 3\n", weighted=True, directed=True)
    assert by_edge(network) == {"12": 3, "21": 3}


def test_lines_are_counted_and_times_are_no_weights(read):
    counts = {"ab": 2, "bc": 1}
    assert by_edge(read("a b\nb c\na b\n", weighted=True)) == counts
    assert by_edge(read("20 a b\n20 b c\n40 a b\n", weighted=True, columns=(1, 2))) == counts
    with pytest.warns(dc.DegcorrWarning, match="'t' was taken for a time"):
        assert by_edge(read("source,target,t\na,b,20\nb,c,20\na,b,40\n", weighted=True)) == counts
    with pytest.raises(dc.InputError, match="could be times"):
        read("a b 1700000000\nb c 1700000020\n", weighted=True)
    with pytest.warns(dc.DegcorrWarning, match="If it is a time|added up"):
        read("a b 20\nb c 20\na b 40\n", weighted=True)
    with pytest.warns(dc.DegcorrWarning, match="every edge has the weight 1"):
        read("a b\nb c\n", weighted=True)


def test_groups_count_once_each(read):
    assert by_edge(read("a b c\nb a b\n", format="groups", weighted=True)) == {"ab": 2, "ac": 1, "bc": 1}


def test_marks_of_thousands_are_never_silent(read):
    with pytest.warns(dc.DegcorrWarning, match="If it marks thousands"):
        read("source;target;weight\na;b;2.500\nb;c;125\n", weighted=True)
    with pytest.raises(dc.InputError, match="decimals or thousands"):
        read("\tx\ty\tz\na\t1,200\t0\t3\nb\t0\t900\t1\n", format="incidence", weighted=True)


def test_binary_files(tmp_path):
    table = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [0.1, 3]})
    table.to_excel(tmp_path / "a.xlsx", index=False)
    table.to_parquet(tmp_path / "a.parquet")
    for name in ("a.xlsx", "a.parquet"):
        assert by_edge(dc.read(tmp_path / name, weighted=True)) == {"ab": 0.1, "bc": 3}
    matrix = np.array([[0, 2, 0], [2, 0, 0.5], [0, 0.5, 0]])
    np.savez(tmp_path / "stack.npz", sc=np.stack([matrix, 2 * matrix]))
    layers = Loader.of({"weighted": True}).layers(tmp_path / "stack.npz")
    assert [one.network.weights.tolist() for one in layers] == [[2, 0.5], [4, 1]]


WEIGHTS = [0.1 + 0.2, -1e-300, 7, 1.5e22]
NETWORKS = {
    "undirected": dc.Network([(1, 0), (1, 2), (3, 2), (0, 2)], labels="1234", weights=WEIGHTS),
    "years": dc.Network([(0, 1), (1, 2), (0, 2)], labels="123", weights=[1999, 2000, 2001]),
    "directed": dc.DirectedNetwork([(1, 0), (0, 1), (2, 1), (3, 2)], labels="1234", weights=WEIGHTS),
    "two-mode": dc.TwoModeNetwork.from_incidence(
        np.reshape(WEIGHTS, (2, 2)), row_labels="12", column_labels="12", weighted=True
    ),
}


@pytest.mark.parametrize(
    ("kind", "format"),
    [(kind, format) for kind in NETWORKS for format in WRITERS if format != "incidence" or kind == "two-mode"],
)
def test_round_trips_are_exact(tmp_path, kind, format):
    network, path = NETWORKS[kind], tmp_path / f"network{WRITERS[format][0]}"
    dc.write(network, path, format)
    with quiet():
        back = dc.read(path, weighted=True, directed=kind == "directed")
    assert type(back) is type(network) and by_edge(back) == by_edge(network)


@pytest.mark.parametrize(
    ("suffix", "reader"),
    [("txt", nx.read_weighted_edgelist), ("graphml", nx.read_graphml), ("gml", nx.read_gml), ("net", nx.read_pajek)],
)
def test_networkx_reads_our_weights(tmp_path, suffix, reader):
    dc.write(NETWORKS["undirected"], tmp_path / f"a.{suffix}")
    edges = reader(tmp_path / f"a.{suffix}").edges(data="weight")
    assert {"".join(sorted((u, v))): weight for u, v, weight in edges} == by_edge(NETWORKS["undirected"])


def test_a_dcn_file_opens_as_weighted(tmp_path):
    network, path = NETWORKS["directed"], tmp_path / "a.dcn"
    dc.write(network, path)
    assert json.loads(zipfile.ZipFile(path).read("degcorr.json"))["version"] == 3
    assert dc.read(path).weights.tolist() == WEIGHTS
    assert dc.read(path, weighted=False).weights is None
    assert by_edge(dc.read(path, min_weight=1)) == {"32": 7, "43": 1.5e22}
    assert dc.read(path, min_weight=1, weighted=False).n_edges == 2
    dc.write(network.to_unweighted(), path)
    assert zipfile.ZipFile(path).namelist() == ["degcorr.json", "edges.bin"]
