import numba
import numpy as np
import pytest
from helpers import LEVEL, deep, fit_p, quiet, real, z_limit

import degcorr as dc
from degcorr.compiled import neighbor_table, new_stream, random_neighbor

NETWORK = dc.Network([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)], labels="abcdefg")


def neighbor_chances(annealed):
    """The paper's definition: a class from P(j|k), a node in it, and again if that is the node itself."""
    joint, degrees = annealed.joint(), annealed.degrees
    index = np.searchsorted(joint.degrees, degrees)
    chances = joint.conditional[np.ix_(index, index)] / np.bincount(degrees)[degrees] * (degrees > 0)
    np.fill_diagonal(chances, 0)
    return chances / chances.sum(axis=1, keepdims=True)


@pytest.mark.parametrize("kind", ["quenched", "annealed"])
def test_neighbours_and_edges_have_their_distributions(kind):
    network = NETWORK if kind == "quenched" else dc.Model.from_network(NETWORK).annealed(1)
    assert (network.n_nodes, network.labels) == (7, NETWORK.labels) and np.array_equal(network.degrees, NETWORK.degrees)
    chances = (
        NETWORK.to_scipy().toarray()[:6] / NETWORK.degrees[:6, None]
        if kind == "quenched"
        else neighbor_chances(network)[:6]
    )
    possible = list(map(tuple, np.argwhere(chances).tolist()))
    nodes = np.tile(np.arange(6), 10_000)
    drawn = zip(nodes.tolist(), network.random_neighbors(nodes, rng=1).tolist(), strict=True)
    assert fit_p(drawn, {pair: chances[pair] for pair in possible}) > LEVEL
    edges = map(tuple, network.random_edges(60_000, rng=2).tolist())
    assert fit_p(edges, {pair: NETWORK.degrees[pair[0]] * chances[pair] for pair in possible}) > LEVEL


def without_self_connections(network, joint):
    sizes = np.bincount(network.degrees)[joint.degrees]
    own = joint.conditional.diagonal() / sizes
    return (joint.knn - own * joint.degrees) / (1 - own)


@pytest.mark.parametrize(("name", "alpha"), [("yeast", -0.2), ("yeast", 0.2), deep("actors", 0.2), ("WWW", 0.2)])
def test_knn_follows_the_target_apart_from_self_connections(name, alpha):
    network = real(name)
    with quiet():  # No simple network has this curve on WWW, but the annealed one does.
        annealed = dc.Model.from_degrees(network, alpha=alpha).annealed()
    target, measured = dc.linear.knn(network, alpha=alpha), annealed.measure(20_000, rng=1)
    np.testing.assert_allclose(annealed.joint().knn, target, rtol=1e-6)
    deviations = (measured.knn - without_self_connections(network, annealed.joint())) / measured.knn_error
    assert np.abs(deviations).max() < z_limit(len(target))
    if name == "WWW":
        assert measured.knn[-1] < target[-1] - z_limit() * measured.knn_error[-1]


def test_r_from_draws():
    annealed = dc.Model.from_distribution({2: 0.7, 9: 0.3}, 100_000, r=0.3).annealed(1)
    assert annealed.measure(200_000, rng=1).assortativity == pytest.approx(0.3, abs=z_limit() / np.sqrt(200_000))


def test_use_inside_a_users_compiled_function():
    @numba.njit
    def neighbors(table, nodes, stream):
        return [random_neighbor(table, node, stream) for node in nodes]

    nodes = np.tile(np.arange(6), 5)
    for network in (NETWORK, dc.Model.from_network(NETWORK).annealed()):
        table = neighbor_table(network)
        assert neighbors(table, nodes, new_stream(3)) == network.random_neighbors(nodes, 3).tolist()
        assert neighbors(table, np.array([6]), new_stream(3)) == [-1]
    assert len(neighbors.signatures) == 1


def test_a_steep_curve_has_a_joint_distribution():
    model = dc.Model.scale_free(10_000, 2.5, kmax=100, alpha=-0.8)
    with quiet():
        assert model.annealed(1).joint().assortativity < 0


def test_degrees_that_stray_from_a_given_joint_are_announced():
    with pytest.warns(dc.DegcorrWarning, match="mean-field theory does not describe"):
        dc.Model.from_joint(dc.JointDistribution([1, 99], [[1, 1], [1, 0]]), 300).annealed(1)


def test_a_node_whose_only_partner_is_itself():
    model = dc.Model.from_joint(dc.JointDistribution([2, 4], [[50, 0], [0, 5]]), 20)
    with quiet():
        seed = next(seed for seed in range(100) if np.count_nonzero(model.annealed(seed).degrees == 4) == 1)
    with pytest.warns(dc.DegcorrWarning, match=r"degrees \[4\] no partner"):
        annealed = model.annealed(seed)
    hub = annealed.degrees.argmax()
    assert hub not in annealed.random_neighbors([hub] * 1000, rng=1)


@pytest.mark.parametrize("kind", ["quenched", "annealed"])
def test_bad_draws(kind):
    network, empty = (
        n if kind == "quenched" else dc.Model.from_network(n).annealed() for n in (NETWORK, dc.Network([], 3))
    )
    for nodes, message in (([0, 6], "Node 6 has degree 0"), ([7], "no node 7"), ([-1], "not -1"), (["a"], "numbers")):
        with pytest.raises(dc.InputError, match=message):
            network.random_neighbors(nodes)
    for draw in (lambda: empty.random_edges(1), lambda: empty.random_neighbors([0])):
        with pytest.raises(dc.InputError, match=r"no edges|degree 0"):
            draw()
    assert network.random_neighbors([]).shape == (0,) and empty.random_edges(0).shape == (0, 2)
    assert network.random_neighbors(5).shape == ()
