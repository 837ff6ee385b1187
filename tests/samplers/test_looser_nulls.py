"""The null models between G(n,m) and the configuration model: the totals of one side, and expected degrees."""

from itertools import combinations, permutations, product

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import (
    LEVEL,
    arc_set,
    assert_mean,
    assert_rare,
    assert_simple,
    deep,
    edge_set,
    enough,
    fit_p,
    network_of_matrix,
    quiet,
    real,
    small_directed,
    small_networks,
    small_tables,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

import degcorr as dc
from degcorr.networks.network import with_weights
from degcorr.samplers import expected_degrees

table = dc.TwoModeNetwork.from_incidence
SIDES = {"row_degrees": 0, "column_degrees": 1}
ONE_SIDE = {
    "two-mode": table([[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 0]]),
    "full and empty": table([[1, 1, 1], [0, 0, 0], [1, 0, 1], [0, 1, 0]]),
    "directed": dc.DirectedNetwork([(0, 1), (0, 2), (1, 0), (2, 1)], 4),
}


def possible_edges(network):
    nodes = range(network.n_nodes)
    if isinstance(network, dc.TwoModeNetwork):
        return [(u, v) for u, v in product(nodes, nodes) if network.sides[v] and not network.sides[u]]
    return list((permutations if isinstance(network, dc.DirectedNetwork) else combinations)(nodes, 2))


def with_one_side(network, end):
    def totals(edges):
        return sorted(edge[end] for edge in edges)

    every = combinations(possible_edges(network), network.n_edges)
    return {frozenset(edges): 1 for edges in every if totals(edges) == totals(network.edges.tolist())}


def draws(network, preserve, count):
    identify = arc_set if type(network) is not dc.Network else lambda net: frozenset(map(tuple, np.sort(net.edges)))
    with quiet():
        return dc.Model.from_network(network, preserve).map(identify, count, rng=1, workers=1)


@pytest.mark.parametrize("preserve", SIDES)
@pytest.mark.parametrize("case", ONE_SIDE)
def test_samples_with_the_totals_of_one_side_are_uniform(case, preserve):
    uniform = with_one_side(ONE_SIDE[case], SIDES[preserve])
    assert len(uniform) > 1 and fit_p(draws(ONE_SIDE[case], preserve, enough(2000, uniform)), uniform) > LEVEL


def test_the_same_test_rejects_columns_that_are_drawn_by_their_totals():
    network, rng = ONE_SIDE["two-mode"], np.random.default_rng(1)
    chances = np.array([3, 3, 2, 1]) / 9
    biased = [
        frozenset((row, 3 + column) for row, k in enumerate((2, 2, 1)) for column in rng.choice(4, k, False, chances))
        for _ in range(2000)
    ]
    assert fit_p(biased, with_one_side(network, 0)) < LEVEL


def incidence_of_pairs(network):
    """For each possible edge, the degrees to which it adds; and whether the network has it."""
    pairs, n = possible_edges(network), network.n_nodes
    is_directed = isinstance(network, dc.DirectedNetwork)
    matrix = np.zeros((len(pairs), 2 * n))
    for i, (u, v) in enumerate(pairs):
        matrix[i, [u, v + n * is_directed]] = 1
    edges = arc_set(network) if is_directed else edge_set(network)
    return matrix, np.array([(pair if is_directed else frozenset(pair)) in edges for pair in pairs], float)


def chances_of_greatest_entropy(network):
    """With a parameter for each node, by SciPy. Linear programs tell which pairs the degrees force."""
    matrix, chances = incidence_of_pairs(network)

    def can_change(i):
        cost = np.eye(len(chances))[i] * (2 * chances[i] - 1)
        return (
            abs(optimize.linprog(cost, A_eq=matrix.T, b_eq=matrix.T @ chances, bounds=(0, 1)).x[i] - chances[i]) > 1e-6
        )

    free = np.array([can_change(i) for i in range(len(chances))], bool)
    own, degrees = matrix[free], matrix[free].T @ chances[free]
    fit = optimize.least_squares(
        lambda x: own.T @ special.expit(own @ x) - degrees, np.zeros(matrix.shape[1]), gtol=1e-14
    )
    chances[free] = special.expit(own @ fit.x)
    return chances


def law_of(pairs, chances):
    options = [[(True, p)] * (p > 0) + [(False, 1 - p)] * (p < 1) for p in chances.tolist()]
    return {
        frozenset(pair for pair, (has, _) in zip(pairs, cells, strict=True) if has): np.prod([p for _, p in cells])
        for cells in product(*options)
    }


SOFT = {
    "path": dc.Network([(0, 1), (1, 2), (2, 3), (3, 4)]),
    "hub and a loner": dc.Network([(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (3, 4), (4, 5), (0, 5)], 7),
    "two-mode": table([[1, 1, 0], [1, 0, 1], [0, 1, 0]]),
    "full and empty": table([[1, 1, 1, 1], [0, 0, 0, 0], [1, 1, 0, 0], [1, 0, 1, 1], [1, 0, 1, 0]]),
    "directed": dc.DirectedNetwork([(0, 1), (0, 2), (1, 0), (2, 3), (3, 1)]),
    "source and sink": dc.DirectedNetwork([(0, 1), (0, 2), (1, 2), (2, 3), (1, 4)]),
}


@pytest.mark.parametrize("case", SOFT)
@pytest.mark.parametrize("count", [3000, deep(60_000)])
def test_expected_degrees_follow_the_law_of_greatest_entropy(count, case):
    law = law_of(possible_edges(SOFT[case]), chances_of_greatest_entropy(SOFT[case]))
    assert len(law) > 8 and fit_p(draws(SOFT[case], "expected_degrees", count), law) > LEVEL


def test_the_same_test_rejects_the_chances_of_chung_and_lu():
    network, rng = SOFT["path"], np.random.default_rng(1)
    pairs = possible_edges(network)
    products = [network.degrees[u] * network.degrees[v] / 8 for u, v in pairs]
    biased = [frozenset(pair for pair, p in zip(pairs, products, strict=True) if rng.random() < p) for _ in range(3000)]
    assert fit_p(biased, law_of(pairs, chances_of_greatest_entropy(network))) < LEVEL


def end_degrees(network):
    is_directed = isinstance(network, dc.DirectedNetwork)
    return np.append(network.out_degrees, network.in_degrees) if is_directed else network.degrees


def fitted_degrees(network):
    """The sums of the chances that the sampler uses."""
    sampler = expected_degrees.ExpectedDegreeSampler(network, {})
    chances = np.zeros((network.n_nodes, network.n_nodes))
    tails, heads = sampler._tails, sampler._heads
    above = heads.levels - tails.levels[:, None]
    by_class = np.where(above == 0, special.expit(tails.parameters[:, None] + heads.parameters), above > 0)
    by_node = by_class.repeat(np.diff(tails.starts), 0).repeat(np.diff(heads.starts), 1)
    assert (np.diff(by_class) <= 0).all()  # The draw relies on that.
    chances[np.ix_(tails.members, heads.members)] = by_node
    np.fill_diagonal(chances, 0)
    if isinstance(network, dc.DirectedNetwork):
        return np.append(chances.sum(axis=1), chances.sum(axis=0))
    return chances.sum(axis=1) + chances.sum(axis=0) * isinstance(network, dc.TwoModeNetwork)


@settings(max_examples=150)
@given(st.one_of(small_networks(), small_directed(), small_tables().map(table)))
def test_any_degrees_are_fitted(network):
    with quiet():
        sample = dc.Model.from_network(network, "expected_degrees").sample(1)
    type(network)(sample.edges, **({"sides": sample.sides} if hasattr(sample, "sides") else {}))  # It is simple.
    assert sample.n_edges == network.n_edges or not sample.provenance["unique"]
    if network.n_edges:
        np.testing.assert_allclose(fitted_degrees(network), end_degrees(network), rtol=2e-9)


@pytest.mark.parametrize("noise", [0, 0.01, 0.1])
@pytest.mark.parametrize("kind", ["undirected", "two-mode", "directed"])
def test_deeply_nested_networks_are_fitted(kind, noise):
    rng = np.random.default_rng(1)
    first, second = rng.normal(size=(2, 200))
    matrix = first[:, None] + (first if kind == "undirected" else second) + noise * rng.logistic(size=(200, 200)) > 0
    network = network_of_matrix(kind, matrix & ~np.eye(200, dtype=bool) if kind != "two-mode" else matrix)
    np.testing.assert_allclose(fitted_degrees(network), end_degrees(network), rtol=2e-9)
    if not noise:
        with pytest.warns(dc.DegcorrWarning, match="Only one network"):
            assert edge_set(dc.Model.from_network(network, "expected_degrees").sample(1)) == edge_set(network)


@pytest.mark.parametrize("kind", ["undirected", "two-mode", "directed"])
def test_each_node_of_a_larger_network_has_its_degree_on_average(kind):
    rng = np.random.default_rng(1)
    odds = rng.exponential(1.5, (2, 150)) - 3
    network = network_of_matrix(kind, naive.drawn_with_odds(kind, odds[0], odds[int(kind != "undirected")], rng))
    assert_mean(dc.Model.from_network(network, "expected_degrees").map(end_degrees, 2000, rng=1), end_degrees(network))


def test_a_draw_in_chunks_is_the_same(monkeypatch):
    model = dc.Model.from_network(nx.barabasi_albert_graph(200, 3, seed=1), "expected_degrees")
    whole = model.sample(1)
    monkeypatch.setattr(expected_degrees, "CHUNK", 7)
    assert np.array_equal(model.sample(1).edges, whole.edges)


def test_pairs_beyond_32_bits_are_drawn_evenly():
    n = 200_000
    sample = dc.Model.from_network(dc.Network(np.arange(n).reshape(-1, 2)), "expected_degrees").sample(1)
    assert_simple(sample)
    assert stats.binomtest(sample.n_edges, n * (n - 1) // 2, 1 / (n - 1)).pvalue > LEVEL
    assert stats.kstest(sample.edges.min(axis=1) / n, stats.beta(1, 2).cdf).pvalue > LEVEL


@pytest.mark.parametrize(
    ("preserve", "mean", "deviation"),
    [("column_degrees", 21.74, 0.56), ("row_degrees", 28.50, 1.31), ("expected_degrees", 38.47, 3.19)],
)
def test_the_nestedness_of_memmotts_web(preserve, mean, deviation):
    """The reference is taken to be as good as 1,000 samples."""
    null = dc.significance(real("Memmott"), "nodf", 1000, preserve, 1).null
    assert_mean(null, mean, slack=2 * deviation / np.sqrt(1000))


def with_random_rows(kind, rng):
    """Its totals include a full and an empty row."""
    matrix = np.zeros((12, 12), bool)
    for row, total in enumerate([0, 11 + (kind == "two-mode"), 10, 7, 5, 3, 2, 2, 1, 1, 1, 1]):
        columns = [column for column in range(12) if column != row or kind == "two-mode"]
        matrix[row, rng.choice(columns, total, replace=False)] = True
    return matrix


@pytest.mark.deep
@pytest.mark.parametrize("preserve", SIDES)
@pytest.mark.parametrize("kind", ["two-mode", "directed"])
def test_p_is_uniform_where_only_the_totals_of_one_side_matter(kind, preserve):
    rng = np.random.default_rng(1)
    matrices = (with_random_rows(kind, rng) for _ in range(200))
    networks = (network_of_matrix(kind, matrix.T if SIDES[preserve] else matrix) for matrix in matrices)
    tables = (dc.significance(one, "leading_eigenvalue", 19, preserve, rng).table for one in networks)
    counts = np.bincount([round(10 * one["p"].item()) for one in tables], minlength=11)
    assert counts[0] == 0 and stats.chisquare(counts[1:]).pvalue > LEVEL


def soft_network(rng, n=300):
    odds = rng.exponential(0.6, n) - 3
    return network_of_matrix("undirected", naive.drawn_with_odds("undirected", odds, odds, rng))


@pytest.mark.deep
def test_a_false_finding_against_expected_degrees_always_has_its_caution_and_is_rarely_confirmed():
    """The null model is true here. But it is fitted to degrees that already hold chance."""
    rng = np.random.default_rng(1)
    with quiet():
        studies = [
            dc.compare(soft_network(rng), "components", 99, ["expected_degrees", "degrees"], rng) for _ in range(60)
        ]
    soft, exact = (
        np.array([study[name].table["p"].item() <= 0.05 for study in studies])
        for name in ("expected_degrees", "degrees")
    )
    assert soft.mean() > 0.5
    assert_rare(exact)
    assert [bool(study["expected_degrees"].provenance["caveats"]) for study in studies] == soft.tolist()


def test_a_finding_against_expected_degrees_is_cautioned_unless_the_degrees_confirm_it():
    ring = dc.Network([(i, (i + step) % 60) for i in range(60) for step in (1, 2)])
    with pytest.warns(dc.DegcorrWarning, match='Confirm the finding with preserve="degrees"'):
        alone = dc.significance(ring, "transitivity", 99, "expected_degrees", 1)
    assert alone.summary().startswith("CAUTION")
    assert not dc.compare(ring, "transitivity", 99, ["expected_degrees", "degrees"], 1).to_dict()["caveats"]
    with pytest.warns(dc.DegcorrWarning, match="go by theirs"):
        dc.compare(ring, "largest_core", 99, ["expected_degrees", "degrees"], 1)


def test_no_weight_is_dealt_twice_before_all_have_been():
    network = dc.Network(nx.cycle_graph(8).edges, weights=np.arange(1.0, 9))
    samples = list(dc.Model.from_network(network, "expected_degrees").samples(600, rng=1))
    counts = np.array([np.bincount(sample.weights.astype(int), minlength=9)[1:] for sample in samples])
    assert np.ptp(counts, axis=1).max() == 1 and {0, 1, 2} <= set(counts.ravel())
    assert fit_p([sample.weights[0] for sample in samples if sample.n_edges], dict.fromkeys(range(1, 9), 1)) > LEVEL


@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize(
    "network",
    [dc.Network([(0, 1), (2, 3)]), table(np.eye(2, dtype=int)), dc.DirectedNetwork([(0, 1), (2, 3)])],
    ids=str,
)
def test_every_statistic_takes_samples_without_edges(network, is_weighted):
    network = with_weights(network, np.array([1.0, 2.0]) if is_weighted else None)
    assert any(not sample.n_edges for sample in dc.Model.from_network(network, "expected_degrees").samples(60, rng=1))
    with quiet():
        assert len(dc.significance(network, "all", 60, "expected_degrees", 1).null) == 60


@pytest.mark.parametrize(
    ("network", "ladder"),
    [
        (ONE_SIDE["two-mode"], "edges row_degrees column_degrees expected_degrees degrees joint"),
        (SOFT["directed"], "edges row_degrees column_degrees expected_degrees degrees joint joint_in_out"),
    ],
    ids=["two-mode", "directed"],
)
def test_the_ladder_starts_at_the_number_of_edges(network, ladder):
    with quiet():
        study = dc.compare(network, "four_cycles", 3, "all", 1, sweeps=2, check_mixing=True)
    assert list(study) == ladder.split()
    assert [study[name].provenance["sweeps"] for name in study] == [None] * 4 + [2] * (len(study) - 4)


def test_a_small_world_is_compared_with_random_graphs_that_need_not_be_connected():
    graph = nx.watts_strogatz_graph(100, 6, 0.1, seed=1)
    graph.add_edge(100, 101)
    result = dc.significance(graph, "small_world", 200, "edges", 1)
    randoms = [nx.gnm_random_graph(102, 301, seed) for seed in range(200)]
    ratio = result.provenance["small_world"]["clustering"]
    transitivities = np.array(list(map(nx.transitivity, randoms)))
    error = transitivities.std() / np.sqrt(200)
    assert_mean(transitivities, nx.transitivity(graph) / ratio, slack=2 * error)
    assert "over the pairs that a path joins" in result.methods() and not result.provenance["connected"]


@pytest.mark.parametrize("statistic", ["small_world", "weighted_small_world"])
def test_a_network_in_pieces_is_no_small_world_without_a_caution(statistic):
    cliques = dc.Network(nx.caveman_graph(25, 4).edges, weights=np.ones(150))
    with pytest.warns(dc.DegcorrWarning, match="in pieces: its largest component has 4 of 100"):
        assert dc.significance(cliques, statistic, 20, "edges", 1).provenance["caveats"]


def test_degrees_on_average_are_not_said_to_explain_anything():
    graph = nx.powerlaw_cluster_graph(300, 3, 0.7, seed=1)
    words = " ".join(dc.compare(graph, "triangles", 100, ["edges", "expected_degrees", "degrees"], 1).summary().split())
    assert words.count("Keeping") == 1 and "Keeping the degrees explains part of the difference" in words


def test_the_totals_of_one_side_are_refused_with_both_kinds_that_have_them():
    with pytest.raises(dc.InputError, match=r"two_mode=True.*directed=True"):
        dc.Model.from_network(nx.path_graph(4), "row_degrees")
