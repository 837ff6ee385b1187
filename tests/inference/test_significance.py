import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import LEVEL, assert_mean, curves_of, real, small_networks, values_of
from hypothesis import given
from scipy import stats
from scipy.sparse.linalg import eigsh

import degcorr as dc

KARATE = dc.Network(nx.karate_club_graph().edges)


def four_cycles(network):
    """From the closed walks of four steps, less those that turn back."""
    squared = network.to_scipy() @ network.to_scipy()
    return ((squared.data**2).sum() - 2 * (network.degrees**2).sum() + 2 * network.n_edges) / 8


def reference(network):
    graph, other = network.to_networkx(), network.to_igraph()
    local, degrees = np.array(other.transitivity_local_undirected(mode="zero")), network.degrees
    club = nx.rich_club_coefficient(graph, normalized=False)
    matrix = network.to_scipy()
    return {
        "transitivity": other.transitivity_undirected(mode="zero"),
        "mean_clustering": other.transitivity_avglocal_undirected(mode="zero"),
        "four_cycles": four_cycles(network),
        "triangles": len(other.list_triangles()),
        "clustering_by_degree": {k: local[degrees == k].mean() for k in set(degrees.tolist()) if k > 1},
        "largest_component": max(other.connected_components().sizes()),
        "components": nx.number_connected_components(graph),
        "mean_distance": other.average_path_length(),
        "largest_core": max(other.coreness()),
        "leading_eigenvalue": np.linalg.eigvalsh(matrix.toarray())[-1]
        if len(degrees) < 100
        else eigsh(matrix, 1, which="LA")[0][0],
        "assortativity": other.assortativity_degree(),
        "knn": {k: value for k, value in nx.average_degree_connectivity(graph).items() if k},
        "rich_club": {k: value for k, value in club.items() if k and k in degrees},
    }


def assert_statistics(network):
    ours, theirs = curves_of(network, "all"), reference(network)
    assert {name.partition("[")[0] for name in ours.keys() - theirs.keys()} == {
        "motifs",
        "correlation_profile",
        "robustness",
        "modularity",
        "global_efficiency",
    }
    for name, expected in theirs.items():  # Other files test the others.
        assert ours[name].get(None, ours[name]) == pytest.approx(expected, rel=1e-9, abs=1e-12, nan_ok=True), name


@pytest.mark.parametrize("name", ["karate", "yeast", "GrQc", "AS", "Everglades"])
def test_statistics_of_real_networks(name):
    assert_statistics(real(name))


@given(small_networks())
def test_statistics_of_any_small_network(network):
    if network.n_edges:
        assert_statistics(network)


def test_a_long_path_has_a_slow_eigenvalue():
    value = values_of(dc.Network(nx.path_graph(3000).edges), "leading_eigenvalue")["leading_eigenvalue"]
    assert value == pytest.approx(2 * np.cos(np.pi / 3001), rel=1e-9)


def test_grqc():
    row = dc.significance(real("GrQc"), ["transitivity"], 200, rng=1).table.loc["transitivity"]
    assert row["observed"] == pytest.approx(0.62984, abs=5e-6) and row["p"] == 2 / 201
    assert row["z"] == pytest.approx((row["observed"] - row["mean"]) / row["std"])


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["joint", "degrees"])
def test_p_is_uniform_when_the_null_is_true(preserve):
    inputs = dc.Model.from_network(nx.barabasi_albert_graph(80, 3, seed=1), preserve).samples(300, rng=1)
    tables = (dc.significance(n, ["leading_eigenvalue"], 19, preserve, i + 2, 1).table for i, n in enumerate(inputs))
    counts = np.bincount([round(10 * table["p"].item()) for table in tables], minlength=11)
    assert counts[0] == 0 and stats.chisquare(counts[1:]).pvalue > LEVEL


def test_what_the_null_model_fixes_is_not_tested():
    names = ["r", "knn", "rich_club", {"edges": lambda network: network.n_edges}]
    table = dc.significance(KARATE, names, 50, rng=1).table
    assert table["fixed"].all() and table[["z", "p", "p_adjusted"]].isna().all(axis=None)
    assert table.loc["knn[17]", "note"] == "fixed by the null model"
    assert not dc.significance(KARATE, names, 50, "degrees", rng=1).table.loc["r", "fixed"]


def test_p_depends_only_on_the_order_of_the_values():
    def triangles(network):
        return sum(nx.triangles(network.to_networkx()).values()) // 3

    forms = [triangles, lambda n: np.inf if triangles(n) > 45 else triangles(n), lambda n: 1e12 + triangles(n)]
    table = dc.significance(KARATE, [*forms, lambda n: np.exp(-4.0 * triangles(n))], 200, "degrees", 1, 1).table
    assert table["p"].nunique() == 1 and not table["fixed"].any() and "infinite in" in table["note"].iloc[1]


def test_a_function_for_networkx_gets_a_hint():
    with pytest.raises(AttributeError, match="to_networkx"):
        dc.significance(KARATE, [lambda network: nx.transitivity(network)], 5)


def test_functions_and_the_correction():
    statistics = {
        "hub": lambda n: n.degrees[n.random_neighbors([0], 1)[0]],
        "pair": lambda n: n.edges[0],
        "t": "triangles",
    }
    result = dc.significance(KARATE, [statistics, "mean_clustering", lambda n: np.nan], 200, rng=1)
    table = result.table
    assert list(table.index) == ["hub", "pair[0]", "pair[1]", "t", "mean_clustering", "lambda"]
    assert table.loc["lambda", "note"] == "undefined"
    np.testing.assert_allclose(table["p_adjusted"].dropna(), stats.false_discovery_control(table["p"].dropna()))
    np.testing.assert_allclose(result.null["t"].agg(["mean", "std"]), table.loc["t", ["mean", "std"]].astype(float))


def test_masked_values_are_missing_and_repeated_keys_are_pointed_out():
    table = dc.significance(KARATE, lambda network: np.ma.array(network.edges[0], mask=[1, 0]), 9, rng=1).table
    assert table["note"].tolist() == ["undefined", ""]
    with pytest.warns(dc.DegcorrWarning, match="several values under one key"):
        dc.significance(KARATE, lambda network: pd.Series([1, 2], ["a", "a"]), 2)


def test_distances_on_large_networks_are_sampled_and_say_so():
    network = dc.Model.scale_free(10_500, 2.5).sample(1)
    row = dc.significance(network, "mean_distance", 2, rng=1).table.iloc[0]
    distances = np.array(network.to_igraph().distances(range(300)))
    assert row["note"] == "sampled from 512 nodes"
    by_source = np.ma.masked_invalid(distances).mean(axis=1)
    assert_mean(by_source, row["observed"], slack=4 * by_source.std() / np.sqrt(512))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"statistics": ["clustring"]}, "Choose from transitivity"),
        ({"statistics": []}, "at least one"),
        ({"statistics": [lambda n: "x"]}, "must return a number"),
        ({"statistics": [lambda n: 10**400]}, "must return a number"),
        ({"samples": 1}, "at least 2"),
        ({"preserve": "all"}, "use degcorr.compare"),
        ({"preserve": "jiont"}, "joint, degrees"),
    ],
)
def test_bad_tests(options, message):
    with pytest.raises(dc.InputError, match=message):
        dc.significance(KARATE, **options)
