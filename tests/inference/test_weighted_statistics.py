"""The weighted statistics against bctpy, igraph and a plain form of vegan's weighted NODF."""

import bct
import naive
import networkx as nx
import numpy as np
import pytest
from helpers import curves_of, network_of_matrix, real_weighted, values_of
from scipy import stats

import degcorr as dc


def matrix_of(kind, seed):
    """With ties, leaves and isolated nodes."""
    rng = np.random.default_rng(seed)
    return np.ceil(3 * naive.drawn_with_weights(kind, np.linspace(-3, 0, 24), np.geomspace(1, 0.2, 24), rng))


def by_node(network, name):
    return dc.node_significance(network, name, 2, rng=1).table["observed"].to_numpy()


@pytest.mark.parametrize("seed", range(3))
def test_clustering_and_neighbour_degrees(seed):
    matrix = matrix_of("undirected", seed)
    network = network_of_matrix("undirected", matrix)
    graph = network.to_igraph()
    expected = {
        "weighted_clustering": bct.clustering_coef_wu(matrix / matrix.max()),
        "barrat_clustering": graph.transitivity_local_undirected(mode="zero", weights="weight"),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(by_node(network, name), values, atol=1e-12)
        assert values_of(network, name)[name] == pytest.approx(np.mean(values))
    np.testing.assert_allclose(by_node(network, "weighted_knn"), np.nan_to_num(graph.knn(weights="weight")[0]))
    np.testing.assert_allclose(by_node(network, "strength"), bct.strengths_und(matrix))
    entropies = [stats.entropy(row) if row.any() else 0 for row in matrix]
    np.testing.assert_allclose(by_node(network, "entropy"), entropies, atol=1e-12)


@pytest.mark.parametrize("kind", ["undirected", "directed"])
@pytest.mark.parametrize("seed", range(3))
def test_efficiency_and_distance(kind, seed):
    matrix = matrix_of(kind, seed)
    network = network_of_matrix(kind, matrix)
    distances = bct.distance_wei(bct.invert(matrix / matrix.max()))[0]
    found = values_of(network, ["weighted_efficiency", "weighted_distance"])
    assert found["weighted_efficiency"] == pytest.approx(bct.efficiency_wei(matrix / matrix.max()))
    assert found["weighted_distance"] == pytest.approx(bct.charpath(distances, include_infinite=False)[0])
    np.fill_diagonal(distances, np.inf)
    np.testing.assert_allclose(by_node(network, "weighted_efficiency"), (1 / distances).sum(axis=1) / 23)


@pytest.mark.parametrize("seed", range(3))
def test_the_rich_club(seed):
    matrix = matrix_of("undirected", seed)
    curve = curves_of(network_of_matrix("undirected", matrix), "weighted_rich_club")["weighted_rich_club"]
    # Entry k of bctpy is for the nodes of degree k + 1 or more.
    with np.errstate(invalid="ignore"):
        np.testing.assert_allclose(list(curve.values()), bct.rich_club_wu(matrix)[list(curve)])


@pytest.mark.parametrize("seed", range(3))
def test_nestedness_and_entropy(seed):
    matrix = matrix_of("two-mode", seed)[:, 5:]
    found = values_of(network_of_matrix("two-mode", matrix), ["weighted_nodf", "entropy"])
    assert found == pytest.approx(
        {"weighted_nodf": naive.weighted_nodf(matrix), "entropy": stats.entropy(matrix.ravel())}
    )


def test_without_directions_opposite_arcs_add_up():
    matrix = matrix_of("directed", 1)
    first, second = network_of_matrix("directed", matrix), network_of_matrix("undirected", matrix + matrix.T)
    assert values_of(first, "weighted_clustering") == pytest.approx(values_of(second, "weighted_clustering"))


@pytest.mark.parametrize(
    ("name", "k", "expected"),
    [
        ("connectome", 35, [0.018501257, 0.55008221, 0.090004095]),
        ("airports", 40, [0.050267976, 0.63972303, 0.62742779]),
    ],
)
def test_real_networks(name, k, expected):
    network = real_weighted(name)
    curves = curves_of(network, ["weighted_clustering", "barrat_clustering", "weighted_rich_club"])
    keys = [None, None, network.degrees[network.degrees <= k].max()]
    np.testing.assert_allclose([curve[key] for curve, key in zip(curves.values(), keys, strict=True)], expected, 5e-8)


def test_a_lattice_with_shortcuts_is_a_weighted_small_world():
    graph = nx.connected_watts_strogatz_graph(60, 6, 0.1, seed=1)
    network = dc.Network(list(graph.edges), weights=1 + np.arange(180) % 3)
    result = dc.significance(network, ["weighted_small_world", "weighted_clustering", "weighted_distance"], 119, rng=1)
    sigma, *_ = result.table["observed"]
    _, clustering, distance = result.table["ratio"]
    assert sigma == pytest.approx(clustering / distance) and sigma > 2
    assert "for the weighted clustering" in " ".join(result.summary().split())


def test_the_findings_say_what_the_strengths_explain():
    network = real_weighted("airports")
    text = " ".join(dc.compare(network, "weighted_rich_club", 39, "wiring", rng=1).summary().split())
    assert "is higher than expected from the wiring with shuffled weights" in text
    text = " ".join(dc.compare(network, "weighted_rich_club", 39, rng=1).summary().split())
    assert "Keeping the strengths removes or reverses" in text
