import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from helpers import LEVEL, deep, fit_p, quiet, real, small_networks
from hypothesis import given

import degcorr as dc

REMOVALS = ["edges", "nodes", "hubs"]
TINY = dc.Network([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5), (2, 5)], 7)


def sizes_in(graph):
    largest, *others = sorted(map(len, nx.connected_components(graph)), reverse=True) or [0]
    return largest, round(sum(size**2 for size in others) / max(1, sum(others)), 9)


def enumerated(network, remove, count):
    """The largest and the mean small component, for every way to keep `count` edges or nodes."""
    graph, degrees = network.to_networkx(), network.degrees
    if remove == "edges":
        views = (
            nx.restricted_view(graph, [], set(graph.edges) - set(kept))
            for kept in itertools.combinations(graph.edges, count)
        )
        return Counter(map(sizes_in, views))
    choices = map(list, itertools.combinations(graph, count))
    if remove == "hubs":
        choices = (kept for kept in choices if degrees[kept].sum() == np.sort(degrees)[:count].sum())
    return Counter(sizes_in(graph.subgraph(kept)) for kept in choices)


def point(curve, count, n_nodes):
    return round(curve.giant[count] * n_nodes), round(curve.small[count], 9)


@pytest.mark.parametrize("remove", REMOVALS)
def test_every_point_has_the_distribution_of_exact_enumeration(remove):
    curves = [dc.dynamics.percolate(TINY, remove, seed) for seed in range(3000)]
    assert curves[0].kept.tolist() == [count / 7 for count in range(8)]
    for count in range(8):
        exact, found = enumerated(TINY, remove, count), [point(curve, count, 7) for curve in curves]
        assert set(found) == set(exact)
        assert len(exact) == 1 or fit_p(found, exact) > LEVEL / 8


def test_that_test_rejects_an_order_that_is_not_uniform():
    found = [point(dc.dynamics.percolate(TINY, "nodes" if seed % 4 else "hubs", seed), 4, 7) for seed in range(3000)]
    assert fit_p(found, enumerated(TINY, "nodes", 4)) < LEVEL


@given(small_networks().filter(lambda network: network.n_edges))
def test_curves_rise_to_the_intact_network(network):
    for remove in REMOVALS:
        curve = dc.dynamics.percolate(network, remove, 1)
        assert point(curve, -1, network.n_nodes) == sizes_in(network.to_networkx())
        assert (np.diff(curve.giant) >= 0).all() and list(curve.to_pandas()) == ["kept", "giant", "small"]


@pytest.mark.parametrize("remove", REMOVALS)
def test_a_seed_gives_one_curve_whatever_the_chunks(remove, monkeypatch):
    network = dc.Model.scale_free(500, 2.5).sample(1)
    curve = dc.dynamics.percolate(network, remove)
    monkeypatch.setattr(dc.dynamics.percolation, "chunks", lambda total, *_: ((i, i + 1) for i in range(total)))
    assert curve.to_pandas().equals(dc.dynamics.percolate(network, remove, curve.seed).to_pandas())


def test_what_cannot_percolate():
    with pytest.raises(dc.InputError, match="edges, nodes, hubs"):
        dc.dynamics.percolate(TINY, "bonds")
    with pytest.raises(dc.InputError, match="no edges to remove"):
        dc.dynamics.percolate(dc.Network([], 3))
    with pytest.raises(dc.InputError, match="no fixed edges"):
        dc.dynamics.percolate(dc.Model.from_network(TINY).annealed())
    with pytest.warns(dc.DegcorrWarning, match="ignores directions"):
        assert dc.dynamics.percolate(dc.DirectedNetwork([(0, 1), (2, 1)])).giant[-1] == 1


def test_robustness_is_the_mean_of_the_curve_without_hubs():
    star = dc.Network([(0, leaf) for leaf in range(1, 5)] + [(1, 5), (2, 6)])
    with quiet():
        observed = dc.significance(star, "robustness", 20, "degrees", 1).table.loc["robustness", "observed"]
    assert observed == pytest.approx((2 + 2 + 1 + 1 + 1 + 1 + 0) / 7**2)


@pytest.mark.parametrize(
    ("name", "with_correlations", "from_degrees"),
    [("GrQc", 0.02440, 0.06301), ("yeast", 0.25711, 0.18196), ("AS", 0.03173, 0.00610)],
)
def test_thresholds_of_real_networks(name, with_correlations, from_degrees):
    joint = real(name).joint()
    uncorrelated = dc.JointDistribution(joint.degrees, np.outer(joint.edge_ends, joint.edge_ends))
    found = [dc.branching.threshold(joint), dc.branching.threshold(uncorrelated)]
    assert found == pytest.approx([with_correlations, from_degrees], abs=5e-6)


def plain_giant(joint, kept, remove):
    u = np.zeros(len(joint.degrees))
    for _ in range(5000):
        u = 1 - kept + kept * joint.conditional @ u ** (joint.degrees - 1)
    return (1 - joint.degree_distribution @ u**joint.degrees) * (kept if remove == "nodes" else 1)


@pytest.mark.parametrize("remove", REMOVALS)
def test_the_giant_component_starts_at_the_threshold(remove):
    joint = dc.Model.from_distribution({1: 0.4, 2: 0.2, 3: 0.3, 9: 0.1}, 1000, r=0.2).joint
    critical = dc.branching.threshold(joint, remove)
    below, above = dc.branching.giant(joint, [critical - 1e-6, critical + 1e-6], remove)
    assert below == 0 < above < 1e-4
    assert dc.branching.giant(joint, 0, remove) == 0
    for kept in (1,) if remove == "hubs" else (0.1, 0.5, 1):
        assert dc.branching.giant(joint, kept, remove) == pytest.approx(plain_giant(joint, kept, remove), abs=1e-9)


def test_theory_at_its_edges():
    stars, pairs = dc.JointDistribution([1, 5], [[0, 1], [1, 0]]), dc.JointDistribution([1], [[1]])
    for joint, remove in itertools.product((stars, pairs), REMOVALS):
        assert dc.branching.threshold(joint, remove) == np.inf and dc.branching.giant(joint, 1, remove) == 0
    assert dc.branching.giant(dc.JointDistribution([2], [[1]]), 0.999) == 0
    many = np.arange(1, 601)
    weights = 1 / many**1.5
    expected = weights.sum() / (weights @ (many - 1))
    assert dc.branching.threshold(dc.JointDistribution(many, np.outer(weights, weights))) == pytest.approx(expected)
    with pytest.warns(dc.DegcorrWarning, match="gives their sum"):
        assert dc.branching.giant(dc.JointDistribution([3, 4], np.eye(2))) == pytest.approx(1)
    for kept in (-0.1, 50, np.nan, [0.5, 2], "half"):
        with pytest.raises(dc.InputError, match="kept must be"):
            dc.branching.giant(stars, kept)
    with pytest.raises(dc.InputError, match=r"network\.joint\(\)"):
        dc.branching.threshold(TINY)


@pytest.mark.filterwarnings("ignore:The epidemic was cut off")
@pytest.mark.parametrize("r", [deep(-0.05), deep(0), deep(0.2)])
def test_a_million_nodes_follow_the_theory(r):
    network = dc.Model.scale_free(10**6, 2.5, kmax=100, r=r).sample(1)
    joint, kept = network.joint(), np.linspace(0, 1, 201)
    for remove in REMOVALS:
        away = kept[np.abs(kept - dc.branching.threshold(joint, remove)) > 0.02]
        curves = [dc.dynamics.percolate(network, remove, seed) for seed in range(8)]
        found = np.mean([np.interp(away, curve.kept, curve.giant) for curve in curves], axis=0)
        assert np.abs(found - dc.branching.giant(joint, away, remove)).max() < 0.005
    runs, theory = (
        [dc.dynamics.sir(network, 0.4, t_max=15, rng=seed) for seed in range(4)],
        dc.branching.sir(joint, 0.4, t_max=15),
    )
    for name in ("infected", "recovered"):
        assert np.abs(np.mean([getattr(run, name) for run in runs], axis=0) - getattr(theory, name)).max() < 0.005
    assert dc.meanfield.sir(joint, 0.4, t_max=15).recovered[-1] > theory.recovered[-1] + 0.05
