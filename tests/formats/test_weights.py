"""Weights choose edges, by the same rules in every format."""

import json

import networkx as nx
import numpy as np
import pytest
import scipy.io
from helpers import call, data_file, edge_set, named_edges, quiet
from more_cases import saved, workbook, zipped
from scipy import sparse

import degcorr as dc

# Nodes 1 to 5, so 10 pairs.
WEIGHTS = {(1, 2): 9, (2, 3): 7, (3, 4): 5, (4, 5): 5, (1, 3): 2, (2, 5): -8}
GRAPH = nx.Graph()
GRAPH.add_nodes_from(range(1, 6))
GRAPH.add_edges_from((u, v, {"weight": w, "year": 2000 + u}) for (u, v), w in WEIGHTS.items())
MATRIX, FRAME = nx.to_numpy_array(GRAPH), nx.to_pandas_edgelist(GRAPH)


def rows(pattern, head=""):
    return head + "".join(pattern.format(u, v, w) + "\n" for (u, v), w in WEIGHTS.items())


def by_networkx(write):
    return saved(lambda stream: write(GRAPH, stream))


FILES = {
    "no header": rows("{} {} {}"),
    "KONECT": rows("{} {} {} 1700", "% sym signed\n"),
    "commented header": rows("{0},{1},2001,{2}", "# source, target, year, weight\n"),
    "CSV": FRAME.to_csv(),
    "dictionaries": by_networkx(nx.write_edgelist),
    "workbook": workbook(a=[list(FRAME), *FRAME.to_numpy().tolist()]),
    "Parquet": saved(FRAME.to_parquet),
    "matrix": nx.to_pandas_adjacency(GRAPH).to_csv(),
    "MATLAB": saved(scipy.io.savemat, {"W": MATRIX}),
    "Matrix Market": saved(scipy.io.mmwrite, sparse.coo_array(MATRIX)),
    "GML": by_networkx(nx.write_gml),
    "GraphML": by_networkx(nx.write_graphml),
    "GEXF": by_networkx(nx.write_gexf),
    "XGMML": rows('<edge source="{}" target="{}"><att name="weight" value="{}"/></edge>', "<graph>") + "</graph>",
    "Pajek": by_networkx(nx.write_pajek),
    "JSON": json.dumps(nx.node_link_data(GRAPH)),
    "DIMACS": rows("e {} {} {}", "p edge 5 6\n"),
    "METIS": "5 6 1\n" + "".join(" ".join(f"{v} {GRAPH[u][v]['weight']}" for v in GRAPH[u]) + "\n" for u in GRAPH),
}


def at_least(weight):
    return {frozenset(map(str, pair)) for pair, own in WEIGHTS.items() if own >= weight}


@pytest.mark.parametrize("kind", FILES)
def test_every_format_follows_the_same_rules(read, kind):
    network = read(FILES[kind], min_weight=7)
    assert named_edges(network) == at_least(7) and network.n_nodes == 5
    assert named_edges(read(FILES[kind], density=0.4)) == at_least(5)
    with pytest.warns(dc.DegcorrWarning, match="asks for 3 edges, but there are 4, since all with the weight 5"):
        assert named_edges(read(FILES[kind], density=0.3)) == at_least(5)
    with pytest.warns(dc.DegcorrWarning, match="no more have a positive weight"):
        assert named_edges(read(FILES[kind], density=1)) == at_least(0)
    assert named_edges(read(FILES[kind], min_weight=-8)) == at_least(-8)


@pytest.mark.parametrize("kind", ["commented header", "CSV", "dictionaries", "GML", "GraphML", "GEXF", "JSON"])
def test_another_number_can_be_the_weight(read, kind):
    expected = {"commented header": 0}.get(kind, 2)
    with quiet():
        assert read(FILES[kind], weight="year", min_weight=2003).n_edges == expected
    with pytest.raises(dc.InputError, match=r"no number called 'age', only .*'year'"):
        read(FILES[kind], weight="age", min_weight=1)


def test_a_pair_has_the_greatest_of_its_weights_and_an_arc_its_own(read):
    content = "a b 1\nb a 9\nb c 5\nb c 6\nc a 2\nc c 99\n"
    with quiet():
        assert named_edges(read(content, density=2 / 3)) == {frozenset("ab"), frozenset("bc")}
        assert read(content, density=2 / 6, directed=True).edges.tolist() == [[1, 0], [1, 2]]
        assert read("0 9 1\n2 0 1\n1 8 0\n", min_weight=2, directed=True).edges.tolist() == [[0, 1], [1, 0], [2, 1]]


def test_a_two_mode_density_counts_rows_by_columns(read):
    for content in (",x,y,z\na,1,5,0\nb,0,4,3\n", "a x 1\na y 5\nb y 4\nb z 3\n"):
        network = read(content, two_mode=True, density=0.5)
        assert network.to_incidence().toarray().tolist() == [[0, 1, 0], [0, 1, 1]]


def test_rounding_errors_move_no_edge(read):
    values = np.corrcoef(np.random.default_rng(1).random((30, 9)))
    np.fill_diagonal(values, 0)
    assert (values != values.T).any() and read(saved(np.save, values), density=0.2).n_edges == 87
    assert read(saved(np.save, np.float32(0.7) * (1 - np.eye(3, dtype=np.float32))), min_weight=0.7).n_edges == 3


def test_zeros_missing_weights_and_negative_ones(read):
    content = "from,to,score\na,b,0\nb,c,\nc,d,-1\nd,e,2\ne,f,NA\n"
    with pytest.warns(dc.DegcorrWarning) as caught:
        assert read(content).n_edges == 5
        assert named_edges(read(content, weight=2)) == {frozenset("cd"), frozenset("de")}
        assert named_edges(read(content, min_weight=0)) == {frozenset("ab"), frozenset("de")}
        assert read(content, min_weight=3).n_edges == 0
    said = " ".join(str(warning.message) for warning in caught)
    assert all(part in said for part in ("give weight=2", "2 edges without a weight", "negative", "The greatest is 2"))


def test_skipped_rows_do_not_shift_weights_or_directions(read):
    content = "Source,Target,Type,Weight\na,,Undirected,9\nNA,b,Undirected,9\na,b,Directed,1\nb,c,Directed,5\n"
    with pytest.warns(dc.DegcorrWarning, match="skipped 2 rows without both nodes, first at line 2"):
        assert read(content, skip_incomplete=True, min_weight=2, directed=True).edges.tolist() == [[1, 2]]


@pytest.mark.parametrize(
    "content", [saved(np.save, [[0, 1, np.nan], [1, 0, 1], [np.nan, 1, 0]]), "0 1 NA\n1 0 1\nNA 1 0"]
)
def test_missing_entries_of_a_matrix_can_be_skipped(read, content):
    with pytest.raises(dc.InputError, match="skip_incomplete=True"):
        read(content)
    with pytest.warns(dc.DegcorrWarning, match="skipped 2"):
        assert edge_set(read(content, skip_incomplete=True)) == {frozenset((0, 1)), frozenset((1, 2))}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a b\nb c\n", {"min_weight": 1}, "no weights"),
        ("id,from,to\n1,a,b\n2,b,c\n", {"min_weight": 1}, "no weights"),
        ("a\tb\t1,200\nb\tc\t900\n", {"min_weight": 1}, "decimals or thousands"),
        ("a;b;1.200\nb;c;900,5\n", {"min_weight": 1}, "decimals or thousands"),
        ("a pp b\n", {"density": 0.5}, "no weights"),
        ("a b 1 2\nb c 3 4\n", {"min_weight": 1}, "position of the weights"),
        ("from,to,x,y\na,b,1,2\n", {"min_weight": 1}, "several numbers: 'x', 'y'"),
        ("a b 1\nb c 3\n", {"weight": 1}, "holds an end"),
        (FILES["matrix"], {"weight": "score"}, "have no name"),
        (FILES["CSV"], {"density": 10}, "fraction of all pairs"),
        (FILES["CSV"], {"density": 0.01}, "leaves no edge"),
        (FILES["CSV"], {"density": 0.5, "min_weight": 1}, "not both"),
        (FILES["CSV"], {"min_weight": float("nan")}, "finite"),
    ],
)
def test_refusals(read, content, options, message):
    with pytest.raises(dc.InputError, match=message):
        read(content, **options)


def test_a_threshold_sees_the_fractions_of_weights_in_gexf(tmp_path):
    nx.write_gexf(nx.Graph([(1, 2, {"weight": 0.7}), (2, 3, {"weight": 0.2})]), tmp_path / "a.gexf")
    assert dc.read(tmp_path / "a.gexf", min_weight=0.5).n_edges == 1


def test_a_guess_at_the_weight_is_announced(read):
    with pytest.warns(dc.DegcorrWarning, match="'pvalue' was taken for the weight"):
        read("from,to,pvalue\na,b,0.1\nb,c,0.9\n", min_weight=0.5)


def test_the_isolated_nodes_of_an_archive_count_among_the_pairs(read):
    content = zipped({"edges.csv": "source,target,weight\n0,1,3\n1,2,1\n2,3,5\n", "nodes.csv": "id\n0\n1\n2\n3\n4\n"})
    assert read(content, density=0.2).n_edges == 2


def test_flags_and_the_report(tmp_path):
    (path := tmp_path / "a.csv").write_text(FILES["CSV"])
    assert "kept the 4 of 6 pairs with a weight of at least 5" in call("measure", path, "--density", 0.4).stdout
    call("test", path, "--weight", "weight", "--min-weight", 2, "--samples", 3, "--report", tmp_path / "a.html")
    assert all(text in (tmp_path / "a.html").read_text() for text in ("--min-weight=2.0", "weight of at least 2"))


def test_milos_network_of_strong_synapses():
    network = dc.read(data_file("C. elegans"), directed=True, min_weight=5)
    assert (np.count_nonzero(network.degrees), network.n_edges) == (252, 509)


@pytest.mark.parametrize("command", [["measure"], ["simulate", "sir", "--beta", 1], ["test", "--samples", 3]])
def test_naming_the_weights_does_not_pretend_to_use_them(command, tmp_path):
    (path := tmp_path / "a.txt").write_text("a b 2.5\nb c 0\nc d 7\nd e 1\ne a 3\n")
    assert "ignored 4 weights" in call(*command, path, "--weight", 2).stderr
    chosen = call(*command, path, "--weight", 2, "--min-weight", 1)
    assert "as unweighted edges" in " ".join((chosen.stdout + chosen.stderr).split())
    assert "ignored 4" not in chosen.stderr


def test_weights_of_0_and_1_lose_nothing(tmp_path):
    (path := tmp_path / "a.txt").write_text("a b 1\nb c 0\nc d 1\n")
    assert dc.read(path, weight=2).n_edges == 2
