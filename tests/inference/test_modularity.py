"""Modularity of each kind, its partition, and what is said of it."""

import json
import random

import leidenalg
import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import (
    LEVEL,
    assert_mean,
    call,
    deep,
    network_of_matrix,
    quiet,
    real,
    real_directed,
    real_weighted,
    small_directed,
    small_networks,
    small_tables,
    values_of,
)
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats

import degcorr as dc
from degcorr.measures.single import Measures
from degcorr.networks.network import with_weights

KARATE = dc.Network(nx.karate_club_graph().edges)
ANY_KIND = st.one_of(small_networks(), small_directed(), small_tables().map(dc.TwoModeNetwork.from_incidence))


def modularity_of(network, communities):
    """By NetworkX. Barber's is the directed one, with an arc from each row."""
    graph = nx.empty_graph(network.n_nodes, nx.Graph if type(network) is dc.Network else nx.DiGraph)
    weights = np.ones(network.n_edges) if network.weights is None else network.weights
    graph.add_weighted_edges_from(zip(*network.edges.T.tolist(), weights, strict=True))
    return nx.community.modularity(graph, [np.flatnonzero(communities == c).tolist() for c in set(communities)])


@settings(max_examples=150)
@given(ANY_KIND, st.booleans())
def test_the_value_is_that_of_the_partition_and_does_not_depend_on_the_order_of_edges(network, is_weighted):
    assume(network.n_edges)
    weights = 1.0 + np.arange(network.n_edges) ** 2 % 7 if is_weighted else None
    found = Measures(with_weights(network, weights)).weighted_partitions
    assert found.modularity[0] == pytest.approx(modularity_of(with_weights(network, weights), found.communities[0]))
    assert found.modularity[0] >= -1e-12

    sides = {"sides": network.sides} if hasattr(network, "sides") else {"n_nodes": network.n_nodes}
    again = type(network)(network.edges[::-1], weights=None if weights is None else 1e6 * weights[::-1], **sides)
    assert np.array_equal(Measures(again).weighted_partitions.communities, found.communities)


def test_a_network_that_is_done_in_many_chunks_has_its_planted_communities():
    rng = np.random.default_rng(1)
    first = rng.integers(100_000, size=500_000)
    second = first // 2000 * 2000 + rng.integers(2000, size=len(first))
    with quiet():
        network = dc.Network(np.column_stack([first, second]), simplify=True)
    planted = network.to_igraph().modularity(np.arange(network.n_nodes) // 2000)
    assert values_of(network, "modularity")["modularity"] == pytest.approx(planted)


def test_the_best_known_values_are_reached():
    assert values_of(KARATE, "modularity")["modularity"] == pytest.approx(0.41979, abs=5e-6)
    assert values_of(real("Memmott"), "modularity")["modularity"] == pytest.approx(0.341931, abs=5e-7)


def by_igraph(network):
    graph = network.to_igraph()
    weights = None if network.weights is None else "weight"
    found = graph.community_leiden("modularity", weights=weights, n_iterations=-1)
    return graph.modularity(found.membership, weights=weights)


def renumbered(network, seed):
    places = np.random.default_rng(seed).permutation(network.n_nodes)
    return type(network)(places[network.edges], network.n_nodes, weights=network.weights)


@pytest.mark.parametrize(
    ("read", "name"),
    [
        (real, "karate"),
        (real, "soc-dolphins.mtx"),
        *(deep(real, name) for name in ("connectome", "airports", "yeast", "GrQc")),
        deep(real_weighted, "connectome"),
    ],
)
def test_the_mean_is_within_0_005_of_igraphs_leiden(read, name):
    """On the network with its nodes in random orders, and on its samples."""
    network = read(name)
    statistic = "modularity" if network.weights is None else "weighted_modularity"
    count = max(10, min(200, 100_000 // network.n_edges))
    random.seed(1)
    samples = list(dc.Model.from_network(network, "degrees").samples(count, rng=1))
    for networks in ([renumbered(network, seed) for seed in range(count)], samples):
        assert abs(np.mean([values_of(one, statistic)[statistic] - by_igraph(one) for one in networks])) < 0.005


@pytest.mark.deep
@pytest.mark.parametrize("name", ["E. coli", "C. elegans"])
def test_directed_modularity_is_at_most_0_005_below_that_of_leidenalg(name):
    """igraph's own Leiden stays far below both on directed networks."""
    network = real_directed(name)
    samples = list(dc.Model.from_network(network, "degrees").samples(20, rng=1))
    for networks in ([renumbered(network, seed) for seed in range(20)], samples):
        gaps = []
        for one in networks:
            found = leidenalg.find_partition(
                one.to_igraph(), leidenalg.ModularityVertexPartition, n_iterations=-1, seed=1
            )
            gaps.append(values_of(one, "modularity")["modularity"] - modularity_of(one, np.array(found.membership)))
        assert np.mean(gaps) > -0.005


@pytest.mark.parametrize(("name", "mean"), [("karate", 0.300), deep("connectome", 0.168), deep("airports", 0.191)])
def test_the_null_means_of_real_networks(name, mean):
    assert_mean(dc.significance(real(name), "modularity", 1000, "degrees", 1).null, mean, slack=0.005)


@pytest.mark.deep
@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize("kind", ["undirected", "two-mode", "directed"])
def test_p_is_uniform_for_random_networks(kind, is_weighted):
    """Their nodes are in order of expected degree, and the first is joined to nearly all."""
    rng = np.random.default_rng(1)
    odds = np.append(4, np.linspace(0, -1.5, 11 if kind == "two-mode" else 29))
    statistic = "weighted_modularity" if is_weighted else "modularity"
    p = []
    for _ in range(200):
        network = network_of_matrix(kind, naive.drawn_with_odds(kind, odds, odds, rng))
        network = with_weights(network, rng.lognormal(size=network.n_edges) if is_weighted else None)
        with quiet():
            result = dc.significance(network, statistic, 19, "degrees", rng)
        # Ties are broken at random, since p counts them against a finding.
        null, observed = result.null[statistic], result.table["observed"].item()
        p.append((null > observed + 1e-12).sum() + rng.integers(np.isclose(null, observed, 0, 1e-12).sum() + 1))
    assert stats.chisquare(np.bincount(np.array(p) // 2, minlength=10)).pvalue > LEVEL


def test_the_result_has_the_partition_by_label(tmp_path):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f"=m{node}")
    graph.add_node("alone")
    study = dc.compare(graph, ["modularity", "weighted_modularity"], 3, "degrees", 1, weighted=True)
    for statistic, weight in (("modularity", None), ("weighted_modularity", "weight")):
        partition = study["degrees"].partition(statistic)
        members = study.to_dict()["partitions"][statistic]
        assert [list(nodes.index) for _, nodes in partition.groupby(partition)] == members and members[-1] == ["alone"]
        assert sorted(map(len, members), reverse=True) == list(map(len, members))
        observed = study["degrees"].table.loc[statistic, "observed"]
        assert nx.community.modularity(graph, members, weight) == pytest.approx(observed)
    with pytest.raises(dc.InputError, match="Name the statistic"):
        study["degrees"].partition()
    study.write_partitions(tmp_path / "communities.csv")
    written = pd.read_csv(tmp_path / "communities.csv")
    assert written["node"][0] == "'=m0" and written["weighted_modularity_community"].tolist() == partition.tolist()


def test_the_partition_of_a_projection_is_that_of_its_nodes():
    table = dc.TwoModeNetwork.from_incidence(np.kron(np.eye(2, dtype=int), [[1, 1, 0], [0, 1, 1]]))
    assert dc.significance(table, "modularity", 3, "degrees", 1, project="rows").partition().tolist() == [0, 0, 1, 1]


def test_the_command_writes_a_node_table(tmp_path):
    dc.write(KARATE, path := tmp_path / "karate.txt")
    flags = ["--samples=3", "--partition", tmp_path / "communities.csv"]
    assert "--statistic modularity" in call("test", path, *flags, code=2).stderr
    call("test", path, "--statistic=modularity", *flags)
    done = call("measure", path, "--node-table", flags[-1], "--attribute=community", "--json")
    assert json.loads(done.stdout)["attribute"]["nodes"] == [12, 11, 6, 5]


def test_a_test_of_something_else_has_no_partition():
    with pytest.raises(dc.InputError, match="Test the statistic modularity"):
        dc.significance(KARATE, "triangles", 3, rng=1).partition()


def words_of(result):
    return " ".join(result.summary().split())


def test_a_high_modularity_comes_with_its_limit_and_its_method():
    result = dc.significance(KARATE, "modularity", 99, "degrees", 1)
    assert "4 communities, of 12, 11, 6 and 5 nodes" in words_of(result)
    assert "does not prove communities, since triangles" in words_of(result)
    assert 'preserve="clustering"' in words_of(result) and "best of 2 runs" in result.methods()


@pytest.mark.deep
def test_the_ladder_shows_that_random_triangles_raise_modularity():
    """Newman's (2009) model: triangles and edges are placed at random, with no communities."""
    rng = np.random.default_rng(1)
    corners = rng.permutation(np.arange(300)).reshape(-1, 3)
    ends = rng.permutation(np.arange(600) % 300).reshape(-1, 2)
    with quiet():
        network = dc.Network(np.vstack([ends, corners[:, :2], corners[:, 1:], corners[:, ::2]]), simplify=True)
        study = dc.compare(network, "modularity", 199, ["degrees", "clustering"], 1)
    assert "may account for it here without any communities" in words_of(study)
    assert study["degrees"].table["z"].item() > 5 and abs(study["clustering"].table["z"].item()) < stats.norm.isf(LEVEL)
