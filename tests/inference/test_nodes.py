"""node_significance: each statistic against NetworkX and igraph, users' functions, and the verdicts."""

import igraph
import naive
import networkx as nx
import numpy as np
import pytest
from helpers import assert_rare, network_of_matrix, quiet, real, small_directed, small_networks
from hypothesis import given, settings

import degcorr as dc
from degcorr.inference.measuring import observe
from degcorr.inference.selecting import select_nodes
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.of_nodes import OF_NODES

KARATE = dc.Network(list(nx.karate_club_graph().edges), labels=[f"n{i}" for i in range(34)])
NAMES = [record.name for record in OF_NODES if not record.needs_weights]


def values(network, name):
    chosen = BuiltIn(name, OF_NODES[NAMES.index(name)], selection=select_nodes(network, None, 2))
    return observe(network, [chosen])[1]


def eigenvector(graph):
    """The limit of the power method from equal values."""
    eigenvalues, vectors = np.linalg.eigh(nx.to_numpy_array(graph))
    leading = vectors[:, eigenvalues > eigenvalues[-1] - 1e-9]
    limit = leading @ leading.sum(axis=0)
    return dict(zip(graph, limit / np.linalg.norm(limit), strict=True))


IN_NETWORKX = {
    "clustering": lambda graph: nx.clustering(nx.Graph(graph)),
    "triangles": lambda graph: nx.triangles(nx.Graph(graph)),
    "mean_neighbor_degree": lambda graph: nx.average_neighbor_degree(nx.Graph(graph)),
    "core_number": lambda graph: nx.core_number(nx.Graph(graph)),
    "betweenness": nx.betweenness_centrality,
    "closeness": nx.closeness_centrality,
    "eigenvector": lambda graph: eigenvector(nx.Graph(graph)),
    "pagerank": lambda graph: nx.pagerank(graph, tol=1e-14, max_iter=1000),
}


@settings(max_examples=40)
@given(small_networks() | small_directed())
def test_each_statistic_is_that_of_networkx(network):
    if network.n_edges:
        graph = network.to_networkx()
        for name in NAMES:
            expected = IN_NETWORKX[name](graph)
            np.testing.assert_allclose(values(network, name), [expected[u] for u in graph], 1e-7, 1e-7, err_msg=name)


def test_on_a_real_network_they_are_those_of_igraph():
    network = real("yeast").largest_component()
    graph = network.to_igraph()
    n = network.n_nodes
    leading = np.array(graph.eigenvector_centrality())
    expected = {
        "clustering": graph.transitivity_local_undirected(mode="zero"),
        "mean_neighbor_degree": graph.knn()[0],
        "core_number": graph.coreness(),
        "betweenness": np.array(graph.betweenness()) * 2 / ((n - 1) * (n - 2)),
        "closeness": graph.closeness(),
        "eigenvector": leading / np.linalg.norm(leading),
        "pagerank": graph.pagerank(),
    }
    for name, own in expected.items():
        np.testing.assert_allclose(values(network, name), own, 1e-7, 1e-8, err_msg=name)


def test_the_table_is_by_label_and_its_corrections_are_the_plain_ones():
    result = dc.node_significance(KARATE, "triangles", 300, rng=1)
    table = result.table
    assert table.index.tolist() == list(KARATE.labels) and table["degree"].tolist() == KARATE.degrees.tolist()
    familywise, q = naive.familywise_and_q(table["observed"].to_numpy(), result.null.to_numpy(), "two-sided")
    np.testing.assert_allclose(table["p_familywise"], np.maximum(familywise, table["p"]))
    # Null scores are counted in bins, which can only raise q.
    excess = (table["q"] - np.maximum(q, table["p"])).dropna()
    assert excess.min() > -1e-12 and excess.max() < 0.02
    assert np.isnan(table.loc["n11", ["z", "p", "p_familywise", "q"]].astype(float)).all()
    assert result.sorted_table["p_familywise"].dropna().is_monotonic_increasing


def test_clustering_has_the_verdicts_of_its_triangles():
    first, second = (dc.node_significance(KARATE, name, 200, rng=1).table for name in ("clustering", "triangles"))
    np.testing.assert_allclose(first[["p", "p_familywise"]], second[["p", "p_familywise"]])


def test_a_clique_of_low_degrees_is_found_although_no_sample_has_a_triangle_there():
    ring = [(i, (i + 1) % 3000) for i in range(3000)]
    clique = [(u, v) for u in range(3000, 3006) for v in range(3000, u)]
    table = dc.node_significance(dc.Network(ring + clique), "clustering", 99, rng=1).table
    assert table.index[table["p_familywise"] <= 0.05].tolist() == list(range(3000, 3006))


@pytest.mark.parametrize(
    "function",
    [
        nx.core_number,
        igraph.Graph.coreness,
        lambda network: dict(reversed(nx.core_number(network.to_networkx()).items())),
    ],
    ids=["NetworkX", "igraph", "a mapping in another order"],
)
def test_a_function_gives_the_table_of_the_built_in_statistic(function):
    own, built_in = (dc.node_significance(KARATE, one, 20, rng=1).table for one in (function, "core_number"))
    assert own.equals(built_in)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda network: 1.0, "a single number"),
        (lambda network: [1, 2], "each of the 34 nodes.*2 values"),
        (lambda network: dict(enumerate(network.degrees)), "no node's label. Labels are such as 'n0'"),
    ],
)
def test_a_function_that_is_not_by_node_is_refused(function, message):
    with pytest.raises(dc.InputError, match=message):
        dc.node_significance(KARATE, function, 5)


def test_one_side_goes_by_its_own_ids():
    table = np.random.default_rng(1).random((6, 9)) < 0.5
    network = dc.TwoModeNetwork.from_incidence(table, row_labels=range(6), column_labels=range(9))
    both, columns = (
        dc.node_significance(network, "pagerank", 20, rng=1, side=side).table for side in (None, "columns")
    )
    assert columns.index.tolist() == list(range(9))
    np.testing.assert_array_equal(columns["mean"], both.loc[both["side"] == "column", "mean"])
    with pytest.raises(dc.InputError, match="has no triangles"):
        dc.node_significance(network)
    with pytest.raises(dc.InputError, match=r'keeps or constrains .clustering.*preserve="degrees"'):
        dc.node_significance(KARATE, preserve="clustering")


def test_a_model_must_give_each_node_its_own_degree():
    with quiet():
        result = dc.node_significance(KARATE, nx.core_number, 5, dc.Model.from_degrees(KARATE.degrees, r=-0.4), 1)
        assert result.table["mean"].notna().all()
        with pytest.raises(dc.InputError, match="other degrees"):
            dc.node_significance(KARATE, "triangles", 5, dc.Model.from_degrees(np.sort(KARATE.degrees)))


@pytest.mark.deep
@pytest.mark.parametrize("name", NAMES)
def test_random_networks_have_a_significant_node_at_the_nominal_rate(name):
    rng = np.random.default_rng(NAMES.index(name))
    odds = np.append(np.linspace(-3, -0.5, 22), [1.5, 5])
    tables = []
    for seed in range(150):
        kind = "directed" if seed % 2 else "undirected"
        network = network_of_matrix(kind, naive.drawn_with_odds(kind, odds, odds, rng))
        with quiet():
            tables.append(dc.node_significance(network, name, 39, rng=seed).table)
    for level in (0.05, 0.3):
        assert_rare([(table["p_familywise"] <= level).any() for table in tables], level)
    assert_rare([(table["q"] <= 0.05).any() for table in tables])
