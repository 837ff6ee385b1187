import json

import igraph
import networkx as nx
import numpy as np
import pytest
from helpers import assert_mean, call, deep

import degcorr as dc
from degcorr.inference.weight_facts import strength_profiles
from degcorr.networks.network import with_weights

GRAPH = nx.karate_club_graph()
KARATE = dc.Network(list(GRAPH.edges), 35, weights=[w for *_, w in GRAPH.edges(data="weight")])
ARCS = dc.DirectedNetwork(KARATE.edges, weights=KARATE.weights)
TABLE = with_weights(dc.TwoModeNetwork.from_incidence(np.array([[1, 1, 0], [0, 1, 0]])), np.array([1.0, 3, 5]))
SIGNED = with_weights(KARATE, KARATE.weights - 2.5)


def by_degree(degrees, values):
    degrees, values = np.asarray(degrees), np.asarray(values)
    return [values[degrees == k].mean() for k in np.unique(degrees[degrees > 0])]


def test_an_undirected_network_against_igraph():
    facts = dc.measure(KARATE).to_dict()
    weights, graph = facts["weights"], igraph.Graph(35, KARATE.edges.tolist())
    assert [weights[key] for key in ("total", "min", "max", "negative")] == [231, 1, 7, 0]
    profile, strengths = weights["strengths"]["all"], graph.strength(weights=KARATE.weights.tolist())
    assert (profile["min_strength"], profile["max_strength"]) == (0, 48)
    assert profile["mean_strength"] == pytest.approx(np.mean(strengths))
    assert profile["strength"] == pytest.approx(by_degree(graph.degree(), strengths))
    assert profile["expected_strength"] == pytest.approx(231 / 78 * np.array(facts["degrees"]))
    assert profile["knn"] == pytest.approx(facts["knn"])
    by_node = graph.knn(weights=KARATE.weights.tolist())[0]
    assert profile["weighted_knn"] == pytest.approx(by_degree(graph.degree(), by_node))
    slope, intercept = np.polyfit(np.log(profile["degrees"]), np.log(profile["strength"]), 1)
    assert (profile["exponent"], profile["prefactor"]) == pytest.approx((slope, np.exp(intercept)))


@pytest.mark.parametrize(("own", "other"), [("out", "in"), ("in", "out")])
def test_a_directed_network_against_networkx(own, other):
    graph = nx.DiGraph((u, v, {"w": w}) for (u, v), w in zip(ARCS.edges.tolist(), ARCS.weights, strict=True))
    profile = dc.measure(ARCS).to_dict()["weights"]["strengths"][own]
    degrees, strengths = ([k for _, k in getattr(graph, f"{own}_degree")(weight=name)] for name in (None, "w"))
    assert profile["strength"] == pytest.approx(by_degree(degrees, strengths))
    ends = graph.succ if own == "out" else graph.pred
    far = getattr(graph, f"{other}_degree")
    sums = [sum(edge["w"] * far[v] for v, edge in ends[u].items()) for u in graph]
    assert profile["weighted_knn"] == pytest.approx(by_degree(degrees, np.divide(sums, np.maximum(strengths, 1))))
    plain = nx.average_neighbor_degree(graph, own, other)
    assert profile["knn"] == pytest.approx(by_degree(degrees, [plain[u] for u in graph]))


def test_a_two_mode_network_by_hand():
    rows, columns = dc.measure(TABLE).to_dict()["weights"]["strengths"].values()
    assert (rows["strength"], rows["knn"], rows["weighted_knn"]) == ([5, 4], [2, 1.5], [2, 1.75])
    assert (columns["strength"], columns["weighted_knn"]) == ([1, 8], [2, 11 / 8])
    assert (rows["mean_strength"], columns["mean_strength"], columns["exponent"]) == pytest.approx((4.5, 3, 3))


def test_shuffled_weights_give_the_expected_strengths():
    rng = np.random.default_rng(1)
    profiles = [strength_profiles(with_weights(KARATE, rng.permutation(KARATE.weights)))["all"] for _ in range(300)]
    assert_mean([profile.strength for profile in profiles], profiles[0].expected_strength)
    assert_mean([profile.weighted_knn for profile in profiles], profiles[0].knn)


@pytest.mark.parametrize("network", [KARATE, ARCS, TABLE, SIGNED])
def test_all_else_ignores_the_weights_and_says_so(network):
    measured = dc.measure(network)
    weighted, plain = measured.to_dict(), dc.measure(network.to_unweighted()).to_dict()
    assert plain["weights"] is None
    assert {key for key in plain if plain[key] != weighted[key]} == {"weights", "notes"}
    for text in (measured.summary(), measured._repr_html_()):
        assert "strength exponent" in text and "All else ignores them." in text


def test_negative_weights_leave_the_weighted_means_undefined():
    measured = dc.measure(SIGNED)
    profile = measured.to_dict()["weights"]["strengths"]["all"]
    assert profile["exponent"] is None and set(profile["weighted_knn"]) == {None}
    assert profile["min_strength"] == SIGNED.strengths.min() < 0
    assert f"{(SIGNED.weights < 0).sum()} negative" in measured.summary()
    assert "weighted k_nn(k)" not in measured.summary()


ODD = {
    "one edge": dc.Network([(0, 1)], weights=[2]),
    "equal": dc.Network([(0, 1), (1, 2)], weights=[3, 3]),
    "wide": dc.Network([(0, 1), (1, 2), (2, 3), (1, 3)], weights=[1e-30, 1, 2, 1e30]),
}


@pytest.mark.parametrize("network", [*ODD.values(), dc.Network([], 2, weights=[])])
def test_networks_with_little_to_measure(network):
    measured = dc.measure(network)
    assert "nan" not in measured.summary()
    json.dumps(measured.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("network", "panels"),
    [(KARATE, 6), deep(ARCS, 6), deep(TABLE, 6), deep(SIGNED, 5), *(deep(network, 6) for network in ODD.values())],
)
@pytest.mark.deep
def test_the_figure(network, panels):
    figure = dc.measure(network).plot()
    figure.draw_without_rendering()
    axes = [ax for ax in figure.axes if ax.get_title("left")]
    assert len(axes) == panels
    profile = next(iter(strength_profiles(network).values()))
    assert axes[4].lines[0].get_ydata().tolist() == profile.strength.tolist()
    assert axes[4].get_yscale() == ("log" if network.weights.min() > 0 else "linear")


def test_the_command(tmp_path):
    np.savetxt(tmp_path / "karate.txt", np.column_stack([KARATE.edges, KARATE.weights]), "%d")
    assert "1 to 7, mean 2.962, total 231" in call("measure", tmp_path / "karate.txt", "--weighted").stdout
    assert json.loads(call("measure", tmp_path / "karate.txt", "--json").stdout)["weights"] is None
