"""Exact samples against fully enumerated ensembles."""

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import LEVEL, assert_mean, assert_same_mean, deep, edge_set, enough, fit_p

import degcorr as dc
from degcorr.wiring import keep_degrees, keep_joint

DEGREES = [
    [2, 2, 2, 2, 2, 2],
    [3, 3, 2, 2, 1, 1],
    [3, 3, 2, 2, 2, 1, 1],
    [4, 4, 4, 3, 3, 2, 2],
    [7, 5, 5, 3, 3, 2, 2, 1],
]


def ensemble(degrees, preserve):
    """A network, and all that share what is preserved. For the joint case it has the most populous matrix."""
    networks = naive.all_networks(degrees)
    if preserve == "joint":
        matrices = [naive.class_pairs(edges, degrees) for edges in networks]
        chosen = max(matrices, key=matrices.count)
        networks = [edges for edges, matrix in zip(networks, matrices, strict=True) if matrix == chosen]
    return dc.Network([tuple(edge) for edge in networks[0]]), dict.fromkeys(networks, 1)


def test_six_nodes_of_degree_two_have_seventy_networks():
    assert len(naive.all_networks([2] * 6)) == 70


@pytest.mark.parametrize("preserve", ["joint", "degrees"])
@pytest.mark.parametrize("degrees", DEGREES, ids=str)
@pytest.mark.parametrize("count", [700, deep(7000)])
def test_samples_are_uniform(count, degrees, preserve):
    network, uniform = ensemble(degrees, preserve)
    assert len(uniform) > 1
    model = dc.Model.from_network(network, preserve)
    assert fit_p(model.map(edge_set, enough(count, uniform), rng=1, workers=1), uniform) > LEVEL


@pytest.mark.parametrize("preserve", ["joint", "degrees"])
def test_the_same_test_rejects_biased_samplers(preserve):
    network, uniform = ensemble([2] * 6, preserve)
    assert fit_p(dc.Model.from_network(network, preserve).map(edge_set, 7000, rng=1, sweeps=0), uniform) < LEVEL
    # Two triangles 10% of the time instead of 14.3%.
    weights = np.array([1 / 60 * 0.9 if nx.is_connected(nx.Graph(map(tuple, edges))) else 0.01 for edges in uniform])
    networks = list(uniform)
    assert fit_p([networks[i] for i in np.random.default_rng(1).choice(70, 7000, p=weights)], uniform) < LEVEL


@pytest.mark.parametrize("preserve", ["joint", "degrees"])
def test_a_sample_does_not_depend_on_the_wiring_of_the_input(preserve):
    first = dc.Network(nx.barabasi_albert_graph(300, 3, seed=1).edges)
    second = dc.Model.from_network(first).sample(5)
    assert edge_set(first) != edge_set(second)
    a, b = (dc.Model.from_network(network, preserve).sample(1) for network in (first, second))
    assert np.array_equal(a.edges, b.edges)


def test_overlap_with_the_input_is_what_the_matrix_forces():
    network = dc.Network(nx.powerlaw_cluster_graph(400, 4, 0.8, seed=1).edges)
    sizes, original = np.bincount(network.degrees), edge_set(network)
    forced = sum(
        count**2 / (sizes[j] * sizes[k] if j != k else sizes[j] * (sizes[j] - 1) / 2)
        for (j, k), count in naive.class_pairs(original, network.degrees).items()
    )
    assert_mean(dc.Model.from_network(network).map(lambda s: len(edge_set(s) & original), 1000, rng=1), forced)


def test_given_sweeps_keep_the_trades_that_a_dense_network_needs():
    model = dc.Model.from_degrees([7, 5, 5, 3, 3, 2, 2, 1])
    mixing = model.sample(1, sweeps=500).provenance["mixing"]
    assert (mixing["sweeps"], mixing["move"]) == (500, "swap and trade")


def hub_statistics(sample):
    """Counts among the hubs, where collisions happen."""
    hubs = sample.to_scipy()[-100:]
    among = hubs[:, -100:].toarray()
    return (among.sum(axis=0) ** 2).sum(), (among @ among * among).sum()


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["joint", "degrees"])
def test_pairing_with_light_mixing_matches_a_long_chain(preserve, monkeypatch):
    """The way taken for large sparse networks, forced on one that is small and much denser."""
    network = dc.Model.from_degrees([3] * 1000 + [30] * 100).sample(1)
    long_chain = dc.Model.from_network(network, preserve).map(hub_statistics, 1500, rng=1, sweeps=30)
    monkeypatch.setattr(keep_joint, "MIN_PAIRED_EDGES", 0)
    monkeypatch.setattr(keep_joint, "_MAX_COLLIDING", 1)
    monkeypatch.setattr(keep_degrees, "MIN_PAIRED_EDGES", 0)
    model = dc.Model.from_network(network, preserve)
    repair = model.sample(1).provenance["repair"]
    assert repair["start"] == "random pairing" and repair["edges"] > 0
    assert_same_mean(model.map(hub_statistics, 1500, rng=2), long_chain)
