import csv
import json
import os
import stat
import unicodedata
import zipfile
from contextlib import nullcontext

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from helpers import deep, edge_set, named_edges, quiet
from hypothesis import given, settings
from hypothesis import strategies as st

import degcorr as dc
from degcorr.formats import saving

TRICKY = [
    "source",
    "target",
    "from",
    "node1",
    "node2",
    "pp",
    "0",
    "1",
    "2",
    "007",
    "1.5",
    "-1",
    "=1+1",
    "'=1",
    "<b>",
    "#",
]
TRICKY += ["#a", "% sym", "*Vertices", "graph [", "a b", " a", '"', "a,b", "a;b", "&amp;", "&#34;", "\\", "NA", "sep=;"]
LABELS = st.sampled_from(TRICKY) | st.text(
    st.characters(exclude_categories=["Cs", "Cc", "Cn"]) | st.sampled_from("\t\n\r"), min_size=1, max_size=6
)
AWKWARD = dc.Network([(i, (i + 1) % 7) for i in range(7)], labels=["007", "7", "=1+1", "<b>", "Zoë", "a&b", "x'y"])


@st.composite
def labelled_networks(draw):
    labels = draw(st.lists(LABELS, min_size=2, max_size=7, unique_by=lambda text: unicodedata.normalize("NFC", text)))
    pairs = st.sampled_from([(u, v) for u in range(len(labels)) for v in range(u)])
    return dc.Network(draw(st.lists(pairs, unique=True)), labels=labels)


@settings(max_examples=300)
@pytest.mark.parametrize("suffix", [".txt", ".csv", *map(deep, [".graphml", ".gml", ".net", ".dcn"])])
@given(labelled_networks())
def test_round_trip_with_awkward_labels(tmp_path_factory, suffix, network):
    path = tmp_path_factory.getbasetemp() / f"round-trip{suffix}"
    with quiet():
        dc.write(network, path)
        back = dc.read(path)
    assert named_edges(back) == named_edges(network)
    if suffix not in (".txt", ".csv"):
        assert back.labels == network.labels


@pytest.mark.parametrize("name", [deep("a.txt.gz"), "a.csv.bz2", "a.graphml.xz", "a.mtx", deep("a.tsv"), "a"])
def test_round_trip_of_a_large_network(tmp_path, name):
    network = dc.Model.scale_free(150_000 if name == "a.tsv" else 3000, 2.5).sample(1, sweeps=0)
    dc.write(network, tmp_path / name)
    assert edge_set(dc.read(tmp_path / name)) == edge_set(network)


@pytest.mark.parametrize(
    ("name", "reader"),
    [("a.txt", nx.read_edgelist), ("a.graphml", nx.read_graphml), ("a.gml", nx.read_gml), ("a.net", nx.read_pajek)],
)
def test_networkx_reads_what_we_write(tmp_path, name, reader):
    with pytest.warns(dc.DegcorrWarning, match="igraph does not") if name == "a.gml" else nullcontext():
        dc.write(AWKWARD, tmp_path / name)
    assert set(map(frozenset, reader(tmp_path / name).edges())) == named_edges(AWKWARD)


@pytest.mark.parametrize(("kind", "ours"), [("ncol", "edgelist"), ("graphml",) * 2, ("gml",) * 2, ("pajek",) * 2])
def test_igraph_reads_what_we_write(tmp_path, kind, ours):
    # GML is ASCII, and igraph leaves numeric references such as &#235; as they are.
    network = (
        dc.Network(AWKWARD.edges, labels=[text.replace("ë", "e") for text in AWKWARD.labels])
        if kind == "gml"
        else AWKWARD
    )
    dc.write(network, tmp_path / "a", ours)
    graph = igraph.read(str(tmp_path / "a"), kind)
    names = graph.vs["label" if kind == "gml" else "name"]
    assert {frozenset((names[u], names[v])) for u, v in graph.get_edgelist()} == named_edges(network)


def test_numbered_networks_are_read_by_others(tmp_path):
    network = dc.Network(nx.karate_club_graph().edges)
    for name in ("a.txt", "a.mtx", "a.csv"):
        dc.write(network, tmp_path / name)
    assert igraph.Graph.Read_Edgelist(str(tmp_path / "a.txt")).get_edgelist() == list(
        map(tuple, network.edges.tolist())
    )
    assert np.array_equal(scipy.io.mmread(tmp_path / "a.mtx").toarray(), network.to_scipy().toarray())
    assert np.array_equal(pd.read_csv(tmp_path / "a.csv")[["source", "target"]], network.edges)


def test_no_cell_is_a_formula(tmp_path):
    dc.write(dc.Network([(0, 1), (2, 3), (4, 5)], labels=["=1+1", "+x", "-x", "@x", "\t=1", "-5"]), tmp_path / "a.csv")
    with open(tmp_path / "a.csv", newline="") as stream:
        assert list(csv.reader(stream))[1:] == [["'=1+1", "'+x"], ["'-x", "'@x"], ["'\t=1", "-5"]]


def test_losses_are_announced(tmp_path):
    for name, message in (("a.txt", "1 isolated node"), ("a.csv", "1 isolated node"), ("a.mtx", "cannot hold labels")):
        with pytest.warns(dc.DegcorrWarning, match=message):
            dc.write(dc.Network([(0, 1)], labels="abc"), tmp_path / name)
    with pytest.warns(dc.DegcorrWarning, match="written as text"):
        dc.write(dc.Network([(0, 1)], labels=[frozenset(), 1]), tmp_path / "a.dcn")


def test_our_format_keeps_everything(tmp_path):
    labels = [1, "1", (1, ("a", 2.5)), None, "\x00\ud800", 2**70]
    sample = dc.Model.from_degrees([2, 2, 2, 2, 0, 0], labels=labels).sample(1)
    dc.write(sample, tmp_path / "a.dcn")
    back = dc.read(tmp_path / "a.dcn")
    assert (
        np.array_equal(back.edges, sample.edges)
        and back.labels == tuple(labels)
        and back.provenance == sample.provenance
    )


@pytest.mark.parametrize("n_nodes", [256, 257, 65_537, 2**24 + 1])
def test_our_format_at_each_width_of_index(tmp_path, n_nodes):
    dc.write(dc.Network([(n_nodes - 1, 0)]), tmp_path / "a.dcn")
    assert dc.read(tmp_path / "a.dcn").edges.tolist() == [[n_nodes - 1, 0]]


def test_a_later_version_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.dcn", "w") as archive:
        archive.writestr("degcorr.json", json.dumps({"format": "degcorr network", "version": 4}))
    (tmp_path / "a.txt").write_text("# degcorr edge list, version 3\na\tb\n")
    for path in tmp_path.iterdir():
        with pytest.raises(dc.InputError, match=r"version.*Upgrade"):
            dc.read(path)


@pytest.mark.parametrize(
    ("labels", "name", "message"),
    [
        ([1, "1"], "a.txt", "both written as '1'"),
        (["a", "\x01"], "a.graphml", "cannot be written in XML"),
        (["a", ""], "a.csv", "cannot be written"),
        (["a", "\ud800"], "a.net", "not valid Unicode"),
        (["a", "b"], "a.xlsx", "does not write"),
        (["a", "b"], "absent/a.txt", "does not exist"),
    ],
)
def test_refusals_leave_nothing_behind(tmp_path, labels, name, message):
    with pytest.raises(dc.InputError, match=message):
        dc.write(dc.Network([(0, 1)], labels=labels), tmp_path / name)
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize(
    ("failure", "raised"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "Full"), dc.InputError)]
)
def test_an_interrupted_write_keeps_the_old_file(tmp_path, failure, raised):
    def blocks():
        yield b"new"
        raise failure

    (tmp_path / "a").write_text("old")
    with pytest.raises(raised):
        saving.write_blocks(blocks(), tmp_path / "a")
    assert os.listdir(tmp_path) == ["a"] and (tmp_path / "a").read_text() == "old"


def test_links_and_permissions_survive(tmp_path):
    (tmp_path / "real").write_text("old")
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    dc.write(dc.Network([(0, 1)]), tmp_path / "link")
    assert (tmp_path / "real").read_text() == "0\t1\n" and stat.S_IMODE((tmp_path / "real").stat().st_mode) == 0o640


@pytest.mark.parametrize(
    ("name", "reader", "label"),
    [
        ("a.net", nx.read_pajek, 'say "a"'),
        ("a.net", nx.read_pajek, "a\\b"),
        ("a.txt", nx.read_edgelist, "a#1"),
        ("a.txt", nx.read_edgelist, 'a"b'),
    ],
)
def test_labels_that_other_programs_misread_are_announced(tmp_path, name, reader, label):
    network = dc.Network([(0, 1), (1, 2)], labels=["x", "y", label])
    with pytest.warns(dc.DegcorrWarning, match="Other programs will misread 1 label"):
        dc.write(network, tmp_path / name)
    assert label not in reader(tmp_path / name)
    assert named_edges(dc.read(tmp_path / name)) == named_edges(network)
