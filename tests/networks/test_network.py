import pickle

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import degcorr as dc

KARATE = nx.Graph(nx.karate_club_graph().edges)


def test_measures_of_a_star_with_a_tail_by_hand():
    joint = dc.Network([(0, 1), (0, 2), (0, 3), (3, 4)], n_nodes=6).joint()
    assert joint.degrees.tolist() == [1, 2, 3]
    np.testing.assert_allclose(joint.p * 8, [[0, 1, 2], [1, 0, 1], [2, 1, 0]])
    np.testing.assert_allclose(joint.edge_ends * 8, [3, 2, 3])
    np.testing.assert_allclose(joint.degree_distribution * 5, [3, 1, 1])
    np.testing.assert_allclose(joint.conditional[0], [0, 1 / 3, 2 / 3])
    np.testing.assert_allclose(joint.correlation[0], [0, 4 / 3, 16 / 9])
    np.testing.assert_allclose(joint.knn, [8 / 3, 2, 4 / 3])
    assert joint.assortativity == pytest.approx(-2 / 3)


def test_measures_agree_with_networkx_and_scipy():
    network = dc.Network.from_networkx(KARATE)
    joint, ends = network.joint(), network.degrees[network.edges]
    assert joint.assortativity == pytest.approx(nx.degree_assortativity_coefficient(KARATE))
    assert dict(zip(joint.degrees, joint.knn, strict=True)) == pytest.approx(nx.average_degree_connectivity(KARATE))
    assert joint.spearman == pytest.approx(stats.spearmanr(ends.ravel(), ends[:, ::-1].ravel()).statistic)


@pytest.mark.parametrize("edges", [[], [(0, 1)], [(0, 1), (1, 2), (2, 0)]])
def test_r_is_nan_without_two_degrees(edges):
    joint = dc.Network(edges, 4).joint()
    assert np.isnan(joint.assortativity) and np.isnan(joint.spearman)


def test_a_network_owns_its_edges():
    edges = np.array([[0, 1], [1, 2]], np.int32)
    network = dc.Network(edges)
    edges[0, 0] = 2
    assert network.edges.tolist() == [[0, 1], [1, 2]]
    for copy in (network, pickle.loads(pickle.dumps(network))):
        for array in (copy.edges, copy.degrees, copy.joint().p):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([[(1, 1)]], r"\(1, 1\) is a self-loop"),
        ([[(0, 1), (1, 0)]], r"\(0, 1\) is a repeated edge"),
        ([[(0, -1)]], "not -1"),
        ([[(0, 1.5)]], "not 1.5"),
        ([[("a", "b")]], "must be numbers"),
        ([[(0, 1, 2)]], r"shape \(m, 2\)"),
        ([[(0, 5)], 3], "names node 5"),
        ([[(0, 1)], 2, "aa"], "'a' occurs 2 times"),
        ([[(0, 1)], 3, "ab"], "2 labels for 3 nodes"),
        ([[], 10**13], "GB of memory"),
    ],
)
def test_bad_networks(arguments, message):
    with pytest.raises(dc.InputError, match=message):
        dc.Network(*arguments)


def test_simplify_says_what_it_dropped():
    with pytest.warns(dc.DegcorrWarning, match="1 self-loop, dropped 2 repeated edges, merged 1 reverse edge"):
        network = dc.Network([(0, 1), (0, 1), (0, 1), (1, 0), (2, 2)], simplify=True)
    assert network.edges.tolist() == [[0, 1]] and network.n_nodes == 3


@pytest.mark.parametrize(
    ("degrees", "p", "message"),
    [
        ([1, 2], [[0.1, 0.5], [0.3, 0.1]], r"symmetric, but P\(1,2\) = 0.5"),
        ([1, 2], [[-0.1, 0.5], [0.5, 0.1]], r"P\(1,1\) = -0.1"),
        ([1, 2], [[np.nan, 0.5], [0.5, 0]], "finite"),
        ([1, 2], [[0, 0], [0, 0]], "all are zero"),
        ([1, 2], [[1]], "one row"),
        ([2, 2], np.eye(2), "distinct"),
        ([0, 2], np.eye(2), "positive"),
    ],
)
def test_bad_joint_distributions(degrees, p, message):
    with pytest.raises(dc.InputError, match=message):
        dc.JointDistribution(degrees, p)


def test_joint_sorts_scales_and_drops_empty_rows():
    joint = dc.JointDistribution([5, 3, 1], [[2, 0, 1], [0, 0, 0], [1, 0, 0]])
    assert joint.degrees.tolist() == [1, 5]
    assert joint.p.tolist() == [[0, 0.25], [0.25, 0.5]]


def test_networkx_joint_degree_dictionary():
    network = dc.Network.from_networkx(KARATE)
    counts = network.joint().to_networkx(network.n_edges)
    assert counts == nx.degree_mixing_dict(KARATE) and nx.is_valid_joint_degree(counts)
    np.testing.assert_allclose(dc.JointDistribution.from_networkx(counts).p, network.joint().p)
    with pytest.raises(dc.InputError, match="whole numbers"):
        network.joint().to_networkx(77)
