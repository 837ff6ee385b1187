"""The laws of the weighted null models: on enumerated ensembles, on networks from their null, and on real ones."""

import math
from collections import defaultdict
from itertools import combinations, permutations, product

import naive
import numpy as np
import pytest
from helpers import (
    LEVEL,
    assert_mean,
    assert_rare,
    assert_same_mean,
    deep,
    fit_p,
    network_of_matrix,
    quiet,
    real_weighted,
    z_limit,
)

import degcorr as dc
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import with_weights
from degcorr.null_models import totals
from degcorr.wiring.chains import keep_strengths

SMALL = {
    "undirected": dc.Network([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)], weights=[1, 2, 1, 1, 2, 1]),
    "directed": dc.DirectedNetwork([(0, 1), (0, 2), (1, 3), (2, 3), (3, 0), (4, 2)], weights=[1, 2, 1, 1, 2, 1]),
    "two-mode": dc.TwoModeNetwork.from_incidence(np.array([[1, 2, 0, 0], [0, 1, 2, 1], [1, 0, 0, 0]]), weighted=True),
}


def key(network):
    edges = network.edges if kind_of(network).ends_differ else np.sort(network.edges)
    return frozenset(zip(map(tuple, edges.tolist()), network.weights.tolist(), strict=True))


def by_end(state, is_directed, weighted):
    """Each node's degree or strength."""
    sums = defaultdict(float)
    for (u, v), weight in state:
        sums[u, 0] += weight if weighted else 1
        sums[v, int(is_directed)] += weight if weighted else 1
    return dict(sums)


def kept_wirings(network, preserve):
    kind = kind_of(network)
    own = [edge for edge, _ in key(network)]
    if preserve == "wiring":
        return [own]

    def signature(edges):
        degrees = by_end([(edge, 1) for edge in edges], kind.is_directed, False)
        pairs = [(degrees[u, 0], degrees[v, int(kind.is_directed)]) for u, v in edges]
        return degrees, preserve == "joint" and sorted(pairs if kind.ends_differ else map(sorted, pairs))

    nodes = range(network.n_nodes)
    pairs = permutations(nodes, 2) if kind.is_directed else combinations(nodes, 2)
    pairs = [(u, v) for u, v in pairs if not kind.has_sides or network.sides[u] != network.sides[v]]
    return [edges for edges in combinations(pairs, len(own)) if signature(edges) == signature(own)]


def all_states(network, preserve):
    orders = set(permutations(network.weights.tolist()))
    return [frozenset(zip(edges, order, strict=True)) for edges in kept_wirings(network, preserve) for order in orders]


def heavy_edges_last(network):
    """The weights rise with the numbers of the edges' ends, in whatever order the edges are listed."""
    ranks = np.argsort(np.lexsort(np.sort(network.edges).T))
    return with_weights(network, np.sort(network.weights)[ranks])


@pytest.mark.parametrize("preserve", ["wiring", "degrees"])
@pytest.mark.parametrize("kind", SMALL)
@pytest.mark.deep
def test_shuffled_weights_are_uniform(kind, preserve):
    law = dict.fromkeys(all_states(SMALL[kind], preserve), 1)
    samples = list(dc.Model.from_network(SMALL[kind], preserve).samples(max(1500, 6 * len(law)), rng=1, workers=1))
    assert fit_p(map(key, samples), law) > LEVEL
    biased = [heavy_edges_last(one) if i % 4 == 0 else one for i, one in enumerate(samples)]
    assert fit_p(map(key, biased), law) < LEVEL


def law_of_the_chain(network, preserve, tau):
    directed = kind_of(network).is_directed
    targets = by_end(key(network), directed, True)

    def energy(state):
        return sum((s - targets[end]) ** 2 / (s * targets[end]) for end, s in by_end(state, directed, True).items())

    return {state: math.exp(-energy(state) / (2 * tau**2)) for state in all_states(network, preserve)}


@pytest.mark.parametrize(
    ("kind", "preserve", "has_matrix"),
    [
        ("undirected", "degrees", True),
        *(deep(kind, preserve, False) for kind in SMALL for preserve in ("wiring", "degrees", "joint")),
        *(deep(kind, "joint", True) for kind in SMALL),
    ],
)
def test_the_chain_for_strengths_has_its_stated_law(kind, preserve, has_matrix, monkeypatch):
    """At a fixed τ and with the aims at the targets. Each chain starts from a law that is far from it."""
    monkeypatch.setattr(keep_strengths, "_CELLS_PER_EDGE", 512 * has_matrix)
    monkeypatch.setattr(keep_strengths.StrengthChain, "meet", lambda chain, *_: chain.run(np.full(60, 0.6)))
    with quiet():
        outcomes = dc.Model.from_network(SMALL[kind], preserve, strengths=True).map(key, 4000, rng=1, workers=1)
    assert fit_p(outcomes, law_of_the_chain(SMALL[kind], preserve, 0.6)) > LEVEL
    assert fit_p(outcomes, law_of_the_chain(SMALL[kind], preserve, 0.9)) < LEVEL


EVEN = {
    "undirected": dc.Network([(i, (i + 1) % 6) for i in range(6)], weights=[1, 2] * 3),
    "directed": dc.DirectedNetwork(
        [(i, (i + step) % 4) for step in (1, 2) for i in range(4)], weights=[1] * 4 + [2] * 4
    ),
    "two-mode": dc.TwoModeNetwork.from_incidence(np.array([[1, 2, 0], [0, 1, 2], [2, 0, 1]]), weighted=True),
}


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["wiring", "degrees", "joint"])
@pytest.mark.parametrize("kind", EVEN)
def test_samples_with_the_exact_strengths_are_uniform(kind, preserve):
    law = law_of_the_chain(EVEN[kind], preserve, 1)
    exact = {state: 1 for state, chance in law.items() if chance == 1}
    outcomes = dc.Model.from_network(EVEN[kind], preserve, strengths=True).map(key, 1000, rng=1, workers=1)
    assert len(exact) > 1 and fit_p(outcomes, exact) > LEVEL


@pytest.mark.parametrize("counts_per_cell", [0, 100], ids=["cell by cell", "count by count"])
@pytest.mark.deep
def test_tables_have_patefields_law(counts_per_cell, monkeypatch):
    monkeypatch.setattr(totals, "_COUNTS_PER_CELL", counts_per_cell)
    table = np.array([[2, 0, 1, 0], [1, 3, 0, 0], [0, 0, 0, 0], [0, 1, 1, 0]])
    rows = [[row for row in product(range(5), repeat=4) if sum(row) == total] for total in table.sum(axis=1)]
    tables = [one for one in product(*rows) if np.array_equal(np.sum(one, axis=0), table.sum(axis=0))]
    model = dc.Model.from_network(dc.TwoModeNetwork.from_incidence(table, weighted=True), "totals")
    outcomes = model.map(lambda one: tuple(map(tuple, one.to_incidence().toarray().astype(int).tolist())), 1500, 1, 1)
    law = {one: 1 / math.prod(math.factorial(count) for row in one for count in row) for one in tables}
    assert fit_p(outcomes, law) > LEVEL > fit_p(outcomes, dict.fromkeys(tables, 1))


def from_the_null(kind, rng, size=50):
    """Its hubs are nearly full, and have edges about ten times as strong as those of its leaves."""
    rates = np.geomspace(3, 0.15, size)
    return network_of_matrix(kind, naive.drawn_with_weights(kind, np.linspace(-1.3, 0.3, size), rates, rng))


def test_the_unit_of_the_weights_changes_no_null_mean():
    network = from_the_null("undirected", np.random.default_rng(1), 30)
    means = [
        dc.compare(with_weights(network, unit * network.weights), "all", 5, rng=1).table["mean"] for unit in (1, 1e6)
    ]
    np.testing.assert_allclose(*means, rtol=1e-9)


def test_weights_over_many_orders_of_magnitude_keep_their_strengths():
    network = from_the_null("directed", np.random.default_rng(1), 30)
    network = with_weights(network, 10 ** np.random.default_rng(1).uniform(-20, 20, network.n_edges))
    with quiet():
        sample = dc.Model.from_network(network, "degrees", strengths=True, tolerance=0.5).sample(1)
    ratios = [
        getattr(sample, name)[kept] / getattr(network, name)[kept]
        for name, kept in (("out_strengths", network.out_degrees > 0), ("in_strengths", network.in_degrees > 0))
    ]
    assert sample.provenance["strengths"]["worst_error"] == pytest.approx(np.abs(np.concatenate(ratios) - 1).max())


def test_a_missed_tolerance_is_reported_and_warned_of():
    network = from_the_null("undirected", np.random.default_rng(1))
    with pytest.warns(dc.DegcorrWarning, match="missed the tolerance of 0.01%: the strength of its worst node is off"):
        dc.Model.from_network(network, strengths=True, tolerance=1e-4).sample(1, sweeps=4)
    with pytest.warns(dc.DegcorrWarning, match="3 samples missed the tolerance of 0.01%.*sweeps=1000"):
        result = dc.significance(network, None, 3, rng=1, strengths=True, tolerance=1e-4, sweeps=4)
    assert result.provenance["strengths"]["max"] > 1e-4 and result.summary().startswith("CAUTION: 3 samples missed")
    assert "which 3 of them missed" in result.methods()


def test_the_weights_of_a_complete_network_still_vary():
    network = dc.Network(list(combinations(range(5), 2)), weights=range(1, 11))
    with pytest.warns(dc.DegcorrWarning, match="so only the weights can vary"):
        samples = list(dc.Model.from_network(network, "degrees").samples(2, rng=1))
    assert key(samples[0]) != key(samples[1])


def heavy_hubs(network):
    return (network.weights * np.log(network.degrees[network.edges].prod(axis=1))).sum()


def heavy_pairs(network):
    return (network.weights * network.strengths[network.edges].prod(axis=1)).sum() / (network.strengths**2).sum() ** 1.5


@pytest.mark.deep
@pytest.mark.parametrize(
    ("kind", "preserve"),
    [("undirected", "degrees"), ("directed", "degrees"), ("two-mode", "degrees"), ("undirected", "joint")],
)
def test_networks_from_the_null_have_a_mean_z_near_zero(kind, preserve):
    rng = np.random.default_rng(1)
    statistics = ["weighted_nodf"] if kind == "two-mode" else ["weighted_clustering", "barrat_clustering"]
    statistics += ["weighted_efficiency", heavy_pairs]
    z, shuffled, p = [], [], []
    for seed in range(60):
        network = from_the_null(kind, rng, 32)
        with quiet():
            table = dc.significance(network, statistics, 19, preserve, seed, 1, strengths=True).table
        z.append(table["z"])
        p.append(table["p"])
        shuffled.append(dc.significance(network, heavy_hubs, 19, preserve, seed, 1).table["z"].item())
    assert_mean(z, 0)
    for column in np.transpose(p):
        assert_rare(column <= 0.2, 0.2)
    assert np.mean(shuffled) > 3


STATISTICS = ["weighted_clustering", "barrat_clustering", "weighted_rich_club"]
# For each null model, the mean and the SD of the three, with as many digits as they are known to.
REFERENCE = {
    ("connectome", 35): {
        ("wiring", False): [("0.01209", 0.00017), ("0.4613", 0.0043), ("0.111", 0.023)],
        ("degrees", False): [("0.00343", 0.00010), ("0.1311", 0.0033), ("0.107", 0.026)],
        ("degrees", True): [("0.00344", 0.00009), ("0.1266", 0.0028), ("0.074", 0.014)],
    },
    ("airports", 40): {
        ("wiring", False): [("0.0656", 0.0016), ("0.6253", 0.0026), ("0.435", 0.016)],
        ("degrees", False): [("0.0449", 0.0017), ("0.429", 0.012), ("0.414", 0.016)],
        ("degrees", True): [("0.0429", 0.0011), ("0.404", 0.012), ("0.664", 0.007)],
    },
}


def three_values(name, k, preserve, strengths, samples, **options):
    network = real_weighted(name)
    null = dc.significance(network, STATISTICS, samples, preserve, strengths=strengths, **options).null
    # The club above k is that above the next lower degree that occurs.
    return null[[*STATISTICS[:2], f"weighted_rich_club[{network.degrees[network.degrees <= k].max()}]"]]


@pytest.mark.deep
@pytest.mark.parametrize(("name", "k"), REFERENCE)
def test_the_null_means_of_real_networks(name, k):
    """The reference means are taken to rest on 100 samples."""
    for (preserve, strengths), expected in REFERENCE[name, k].items():
        null = three_values(name, k, preserve, strengths, 100, rng=1)
        for column, (mean, sd) in zip(null, expected, strict=True):
            rounding = 0.5 * 10.0 ** -len(mean.partition(".")[2])
            assert abs(null[column].mean() - float(mean)) < z_limit(18) * sd * (2 / 100) ** 0.5 + rounding


@pytest.mark.deep
def test_chains_five_times_as_long_give_the_same_means():
    usual, longer = (
        three_values("airports", 40, "degrees", True, 60, rng=sweeps, sweeps=sweeps) for sweeps in (None, 1750)
    )
    assert_same_mean(usual.to_numpy(), longer.to_numpy())


@pytest.mark.deep
@pytest.mark.parametrize("name", ["connectome", "airports", "school", "C. elegans"])
def test_the_worst_node_of_real_networks_is_within_five_percent(name):
    network = real_weighted(name)
    for preserve in ("wiring", "degrees", "joint"):
        for sample in dc.Model.from_network(network, preserve, strengths=True).samples(2, rng=1):
            for which in ("out_strengths", "in_strengths") if name == "C. elegans" else ("strengths",):
                np.testing.assert_allclose(getattr(sample, which), getattr(network, which), rtol=0.05)


def test_memmotts_web_against_its_totals():
    result = dc.significance(real_weighted("Memmott"), ["weighted_nodf", "entropy"], 300, "totals", 1)
    np.testing.assert_allclose(result.table["observed"], [27.031079, 4.503308], atol=5e-7)
    assert_mean(result.null, [47.4, 4.9035], slack=z_limit() * np.array([2.35, 0.008]) / 1000**0.5 + [0.05, 5e-5])
