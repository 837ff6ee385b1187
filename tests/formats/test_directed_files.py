import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from helpers import CASES, arc_set, call, quiet
from scipy import sparse
from test_two_mode_files import saved

import degcorr as dc

ARCS = {("1", "2"), ("2", "1"), ("2", "3"), ("4", "3"), ("1", "5")}
NETWORK = dc.DirectedNetwork([(int(u) - 1, int(v) - 1) for u, v in sorted(ARCS)], labels="12345")
MATRIX = NETWORK.to_scipy().toarray().astype(int)
LINES = "".join(f"{u} {v}\n" for u, v in sorted(ARCS))
XML_EDGES = '<edge source="2" target="3"/><edge source="4" target="3"/><edge source="1" target="5"/>'
DECLARED = {
    "KONECT": "% asym unweighted\n" + LINES,
    "SNAP": "# Directed graph: test\n" + LINES,
    "Gephi": "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n4,3,Directed\n1,5,Directed\n",
    "Pajek": "*Vertices 5\n*Arcs\n2 3\n4 3\n*Edges\n1 2\n*Arcslist\n1 5\n",
    "Pajek matrix": "*Vertices 5\n*Matrix\n" + pd.DataFrame(MATRIX).to_csv(sep=" ", header=False, index=False),
    "GML": "\n".join(nx.generate_gml(NETWORK.to_networkx())),
    "GraphML": f'<graphml><graph edgedefault="directed">'
    f'<edge source="1" target="2" directed="false"/>{XML_EDGES}</graph></graphml>',
    "GEXF": f'<gexf><graph defaultedgetype="directed"><edges>'
    f'<edge source="1" target="2" type="mutual"/>{XML_EDGES}</edges></graph></gexf>',
    "matrix": pd.DataFrame(MATRIX, list("12345"), list("12345")).to_csv(),
    "Matrix Market": saved(scipy.io.mmwrite, sparse.coo_array(MATRIX)),
    "dense Matrix Market": saved(scipy.io.mmwrite, MATRIX),
    "MATLAB": saved(scipy.io.savemat, {"A": MATRIX}),
}


def named_arcs(network):
    return {(network.labels[u], network.labels[v]) for u, v in network.edges.tolist()}


@pytest.mark.parametrize("kind", DECLARED)
def test_declared_directions_are_read_or_their_loss_is_announced(read, kind):
    assert named_arcs(read(DECLARED[kind], directed=True)) == ARCS
    with pytest.warns(dc.DegcorrWarning) as caught:
        network = read(DECLARED[kind])
    assert (type(network), network.n_edges) == (dc.Network, 4)
    assert "3 edges that ran only one way" in str(caught[0].message) and "directed=True" in str(caught[0].message)


def test_directions_are_announced_even_if_no_arc_is_reciprocated(read):
    content = "*Vertices 3\n*Arcs\n1 2\n2 3\n"
    with pytest.warns(dc.DegcorrWarning, match="directed=True"):
        read(content)
    assert type(read(content, directed=False)) is dc.Network
    for graph in (nx.DiGraph([(0, 1), (1, 2)]), igraph.Graph([(0, 1), (1, 2)], directed=True)):
        with pytest.warns(dc.DegcorrWarning, match="2 edges that ran only one way.*DirectedNetwork.from_networkx"):
            assert type(dc.Model.from_network(graph, "degrees")) is dc.Model


def test_a_plain_edge_list_gets_a_hint_only_if_some_edges_are_listed_both_ways(read):
    with pytest.warns(
        dc.DegcorrWarning, match="merged 1 reverse edge. If the edges have directions, give directed=True"
    ):
        read(LINES)
    with pytest.warns(dc.DegcorrWarning, match=r"merged 2 reverse edges\.$"):
        read("# Directed graph\n1 2\n2 1\n2 3\n3 2\n")
    assert named_arcs(read("target,source\n2,1\n", directed=True)) == {("1", "2")}


@pytest.mark.parametrize(
    "content",
    ["% sym\n1 2\n", "*Vertices 2\n*Edges\n1 2\n", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n"],
)
def test_an_undirected_file_gives_two_arcs_for_an_edge(read, content):
    with pytest.warns(dc.DegcorrWarning, match="two opposite arcs"):
        assert named_arcs(read(content, directed=True)) == {("1", "2"), ("2", "1")}


def test_what_has_no_directions_is_refused(read):
    for content, options in (("% bip\n1 1\n", {}), ("a b c\n", {"format": "groups"}), ("a b\n", {"two_mode": True})):
        with pytest.raises(dc.InputError, match=r"(?i)two-mode"):
            read(content, directed=True, **options)


@pytest.mark.parametrize(
    ("name", "other_reader"),
    [
        ("a.txt", lambda path: nx.read_edgelist(path, create_using=nx.DiGraph)),
        ("a.csv", lambda path: nx.from_pandas_edgelist(pd.read_csv(path, dtype=str), create_using=nx.DiGraph)),
        ("a.graphml", nx.read_graphml),
        ("a.gml", nx.read_gml),
        ("a.net", nx.read_pajek),
        ("a.mtx", lambda path: nx.relabel_nodes(nx.DiGraph(scipy.io.mmread(path)), lambda i: str(i + 1))),
        ("a.dcn", lambda path: dc.read(path).to_networkx()),
    ],
)
def test_writing(tmp_path, name, other_reader):
    dc.write(NETWORK, tmp_path / name)
    assert named_arcs(dc.read(tmp_path / name, directed=True)) == set(other_reader(tmp_path / name).edges()) == ARCS


def test_labels_like_the_header_keep_their_direction(tmp_path):
    dc.write(dc.DirectedNetwork([(0, 2), (2, 1), (1, 0)], labels=["source", "target", "a"]), tmp_path / "a.csv")
    assert ("source", "a") in named_arcs(dc.read(tmp_path / "a.csv", directed=True))
    with pytest.raises(dc.InputError, match="would read as a header"):
        dc.write(dc.DirectedNetwork([(0, 1)], labels=["source", "target"]), tmp_path / "a.csv")


def test_other_libraries_and_attributes(tmp_path):
    network = dc.DirectedNetwork(NETWORK.edges, labels="12345", attributes={"age": range(5)})
    with quiet():
        dc.write(dc.Model.from_network(network).sample(1), tmp_path / "a.dcn")
    for library in ("networkx", "igraph", "scipy", "pandas"):
        back = getattr(dc.DirectedNetwork, f"from_{library}")(getattr(network, f"to_{library}")())
        assert arc_set(back) == arc_set(network) if library == "scipy" else named_arcs(back) == ARCS
        assert library in ("scipy", "pandas") or back.attributes["age"].tolist() == [0, 1, 2, 3, 4]
    assert dc.read(tmp_path / "a.dcn").attributes["age"].tolist() == network.to_undirected().attributes["age"].tolist()
    with pytest.raises(dc.InputError, match=r"\(1, 0\) is a repeated edge"):
        dc.DirectedNetwork([(0, 1), (1, 0), (1, 0)])


def test_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph = nx.gnm_random_graph(60, 400, seed=1, directed=True)
    nx.write_edgelist(graph, "a.txt", data=False)
    facts = json.loads(call("measure", "a.txt", "--directed", "--json", "--plot", "a.png").stdout)["directed"]
    assert facts["reciprocity"] == pytest.approx(nx.reciprocity(graph))
    for other in ("in", "out"):
        curve = dict(zip(facts["out"]["degrees"], facts["out"][f"knn_{other}"], strict=True))
        assert curve == pytest.approx(nx.average_degree_connectivity(graph, "out", other))
    assert "heads' in-degree" in call("measure", "a.txt", "--directed").stdout
    shown = call("randomize", "a.txt", "--directed", "--r", "out-in=0.2,in-in=-0.1", "--seed=1", "-o", "b.txt").stdout
    assert "asked 0.2000" in shown and "asked -0.1000" in shown
    np.savetxt("out.txt", [degree for _, degree in graph.out_degree], "%d")
    np.savetxt("in.txt", [degree for _, degree in graph.in_degree], "%d")
    call(
        "generate", "--out-degrees=out.txt", "--in-degrees=in.txt", "--r=0.3", "--r=in-out=0", "--seed=1", "-o", "c.dcn"
    )
    assert dc.read("c.dcn").assortativities["out-in"] == pytest.approx(0.3, abs=0.02)
    assert "the input" in call("randomize", "a.txt", "--directed", "--mutual", "-o", "d.txt").stdout
    for flags, message in (
        (["--r=out-in=0.1"], "Only a directed network has several r"),
        (["--directed", "--r=0,2"], "--r takes a number"),
        (["--directed", "--alpha=0.1"], "only target for a directed network is --r"),
        (["--mutual"], "read the file with --directed"),
    ):
        assert message in call("randomize", "a.txt", *flags, "-o", "e.txt", code=2).stderr


@pytest.mark.parametrize(
    ("header", "arc"),
    [
        *(
            (header, ("a", "b"))
            for header in ("tail,head", "head,tail", "prey,predator", "resource,consumer", "node2,node1")
        ),
        *((header, ("b", "a")) for header in ("target,source", "to,from", "target,tf", "post,pre")),
    ],
)
def test_only_names_that_fix_a_direction_turn_arcs_round(read, header, arc):
    assert named_arcs(read(f"{header}\na,b\n", directed=True)) == {arc}
    assert named_arcs(dc.DirectedNetwork.from_pandas(pd.DataFrame([["a", "b"]], columns=header.split(",")))) == {arc}
    assert read(f"{header}\na,b\n", two_mode=True).row_labels == arc[:1]


def test_a_diet_matrix_lists_different_nodes_in_its_rows_and_columns(read):
    content = ",hare,fox,owl\ngrass,1,0,0\nseed,1,0,1\nhare,0,1,1\nvole,0,1,0\n"
    with pytest.warns(dc.DegcorrWarning, match="share 1 label"):
        network = read(content, directed=True)
    assert network.n_nodes == 6 and {("grass", "hare"), ("hare", "fox")} < named_arcs(network) and network.n_edges == 6
    for other in (content.replace("\nhare", "\nmouse"), content.replace("vole", "O.wl")):
        with pytest.raises(dc.InputError, match="share no label, or spell one in two ways"):
            read(other, directed=True)


def test_rs_matrix_with_unnamed_columns(read):
    assert dc.read(CASES / "r-matrix-v-columns.csv").n_edges == 5
    content = pd.DataFrame(MATRIX, list("12345"), [f"V{i}" for i in range(1, 6)]).to_csv()
    assert named_arcs(read(content, directed=True)) == ARCS


@pytest.mark.parametrize("format", ["adjlist", "sif"])
def test_columns_are_never_ignored(read, format):
    with pytest.raises(dc.InputError, match="only the arcs of an edge table"):
        read("a pd b c\n", format=format, directed=True, columns=(1, 0))


def test_comments_and_cells_that_speak_of_directions(read):
    for comment in ("directed: false", "un-directed network", "site-directed network screen", "Undirected graph"):
        read(f"# {comment}\n1 2\n")  # A warning would be an error.
    with pytest.warns(dc.DegcorrWarning, match="two opposite arcs"):
        assert read("# Undirected graph\n1 2\n", directed=True).n_edges == 2
    table = pd.DataFrame({"Source": [1, 2], "Target": [2, 3], "Type": ["Mutual", "Directed"]})
    assert dc.DirectedNetwork.from_pandas(table).n_edges == read(table.to_csv(index=False), directed=True).n_edges == 3
    with pytest.warns(dc.DegcorrWarning, match="1 edge that ran only one way"):
        dc.Network.from_pandas(table)


NODES_AND_EDGES = '"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges": [{"source": "a", "target": "b"%s}, '
NODES_AND_EDGES += '{"source": "b", "target": "c"%s}]'
XML = '<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/>'
# The text of each file, and the declaration that makes it directed.
DEFAULTS = {
    "a.gml": (
        'graph [ %s node [ id "a" ] node [ id "b" ] node [ id "c" ] edge [ source "a" target "b" ] '
        'edge [ source "b" target "c" ] ]',
        "directed 1",
    ),
    "a.gexf": (f"<gexf><graph %s>{XML}</graph></gexf>", 'defaultedgetype="directed"'),
    "a.xgmml": (f'<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML" %s>{XML}</graph>', 'directed="1"'),
}


def arcs_of(path, text):
    path.write_text(text)
    network = dc.read(path, directed=True)
    return {network.labels[u] + network.labels[v] for u, v in network.edges.tolist()}


@pytest.mark.parametrize("name", DEFAULTS)
def test_a_file_that_is_undirected_by_default_gives_mutual_pairs_and_the_way_out(name, tmp_path):
    text, declaration = DEFAULTS[name]
    with pytest.warns(dc.DegcorrWarning, match=f"it is undirected, so each edge became two.*`{declaration}`"):
        assert arcs_of(tmp_path / name, text % "") == {"ab", "ba", "bc", "cb"}
    assert dc.read(tmp_path / name).n_edges == 2
    assert arcs_of(tmp_path / name, text % declaration) == {"ab", "bc"}


@pytest.mark.parametrize(
    ("frame", "mark"),
    [
        ('{"options": {"type": "undirected"}, %s}', ""),
        ('{"options": {"type": " Undirected"}, %s}', ""),
        ('{"directed": "False", %s}', ""),
        ('{"options": {"type": "mixed"}, %s}', ', "undirected": true'),
        ("{%s}", ', "undirected": true'),
        ('{"graph": {"directed": false, %s}}', ""),
        ('{"graph": {"type": "undirected", %s}}', ""),
        ('{"graph": {%s}}', ', "directed": false'),
        ('{"graph": {"directed": true, %s}}', ', "directed": false'),
    ],
)
def test_undirected_json_gives_mutual_pairs(frame, mark, tmp_path):
    with pytest.warns(dc.DegcorrWarning, match="it is undirected, so each edge became two opposite arcs.$"):
        assert arcs_of(tmp_path / "a.json", frame % (NODES_AND_EDGES % (mark, mark))) == {"ab", "ba", "bc", "cb"}
    assert dc.read(tmp_path / "a.json").n_edges == 2


@pytest.mark.parametrize(
    ("frame", "marks"),
    [
        ('{"options": {"type": "mixed"}, %s}', ("", ', "undirected": true')),
        ('{"graph": {"directed": false, %s}}', (', "directed": true', "")),
    ],
)
def test_an_edge_in_json_can_have_a_direction_of_its_own(frame, marks, tmp_path):
    assert arcs_of(tmp_path / "a.json", frame % (NODES_AND_EDGES % marks)) == {"ab", "bc", "cb"}
    with pytest.warns(dc.DegcorrWarning, match="it is directed, and 1 edge"):
        dc.read(tmp_path / "a.json")
