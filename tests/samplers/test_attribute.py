"""Null models that keep the edges between the values of an attribute."""

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import (
    LEVEL,
    assert_mean,
    assert_simple,
    data_file,
    deep,
    edge_set,
    enough,
    fit_p,
    quiet,
    real_directed,
    small_networks,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import degcorr as dc
from degcorr.samplers.attribute import AttributeSampler

CASES = [
    ([2] * 7, [0, 0, 0, 1, 1, 1, 1]),
    ([3, 3, 2, 2, 2, 1, 1], [0, 0, 0, 0, 1, 1, 1]),
    ([3] * 6, [0, 0, 1, 1, 2, 2]),
]
PAIRS = [0, 0, 1, 1, 2, 2]
STRANDED = [(0, 2), (0, 3), (0, 4), (1, 4), (2, 4), (2, 5)]
OUT_OF_REACH = [(0, 2), (0, 4), (0, 5), (1, 2), (2, 4), (3, 4)]


def network_of(edges, values):
    return dc.Network([tuple(edge) for edge in edges], len(values), attributes={"kind": values})


def ensemble(degrees, *properties, like=None):
    networks = naive.all_networks(degrees)
    matrices = [naive.kind_pairs(edges, *properties) for edges in networks]
    chosen = max(matrices, key=matrices.count) if like is None else naive.kind_pairs(like, *properties)
    return [edges for edges, matrix in zip(networks, matrices, strict=True) if matrix == chosen]


@pytest.mark.parametrize("preserve", ["joint", "degrees"])
@pytest.mark.parametrize(("degrees", "values"), CASES, ids=str)
@pytest.mark.parametrize("count", [500, deep(7000)])
def test_samples_are_uniform(count, degrees, values, preserve):
    """For `degrees` that holds only where swaps reach every network, as they do here."""
    networks = ensemble(degrees, values, *([degrees] if preserve == "joint" else []))
    model = dc.Model.from_network(network_of(networks[0], values), preserve, "kind")
    count, uniform = enough(count, networks), dict.fromkeys(networks, 1)
    assert fit_p(model.map(edge_set, count, rng=1, workers=1), uniform) > LEVEL
    if preserve == "degrees" or values == CASES[0][1]:
        assert fit_p(model.map(edge_set, 500, rng=1, workers=1, sweeps=0) * (count // 500 + 1), uniform) < LEVEL


@settings(max_examples=100)
@given(small_networks(), st.lists(st.integers(0, 2), min_size=12, max_size=12))
def test_any_network_keeps_what_is_promised(network, values):
    values = values[: network.n_nodes]
    for preserve, kinds in (("degrees", [values]), ("joint", [values, network.degrees])):
        with quiet():
            sample = dc.Model.from_network(network, preserve, values).sample(1)
        assert_simple(sample, network.degrees)
        assert naive.kind_pairs(sample.edges, *kinds) == naive.kind_pairs(network.edges, *kinds)


@pytest.mark.parametrize("preserve", ["joint", "degrees"])
def test_an_attribute_of_one_side(preserve):
    network = dc.TwoModeNetwork.from_incidence(np.random.default_rng(1).random((20, 30)) < 0.3)
    values = [i % 3 for i in range(20)] + [-1] * 30
    model = dc.Model.from_network(network, preserve, {i: i % 3 for i in range(20)})
    sample = model.sample(1)
    assert (sample.sides[sample.edges] == [False, True]).all() and edge_set(sample) != edge_set(network)
    assert naive.kind_pairs(sample.edges, values) == naive.kind_pairs(network.edges, values)
    np.testing.assert_allclose(model.joint.edge_ends, network.joint().edge_ends)


def test_swaps_do_not_reach_every_network_and_the_model_says_where_it_starts():
    network = network_of(STRANDED, PAIRS)
    assert edge_set(dc.Network(OUT_OF_REACH)) in ensemble(network.degrees.tolist(), PAIRS, like=STRANDED)
    with quiet():
        samples = list(dc.Model.from_network(network, "degrees", "kind").samples(100, rng=1))
    assert edge_set(dc.Network(OUT_OF_REACH)) not in map(edge_set, samples)
    assert samples[0].provenance["repair"]["start"] == samples[0].provenance["model"]["start"] == "the input"


def p_values(networks, values, runs, sweeps):
    """Of inputs drawn from the null hypothesis. The statistic tells all networks apart."""
    rank, rng = {edges: i for i, edges in enumerate(networks)}, np.random.default_rng(1)
    with quiet():
        results = [
            dc.significance(
                network_of(networks[i], values),
                lambda sample: rank[edge_set(sample)],
                19,
                "degrees",
                seed,
                1,
                attribute="kind",
                sweeps=sweeps,
            )
            for seed, i in enumerate(rng.integers(len(networks), size=runs))
        ]
    return np.array([result.table["p"].fillna(1).iloc[0] for result in results])


def too_many_small(p):
    return min(stats.binom.sf(np.count_nonzero(p <= level) - 1, len(p), level) for level in (0.1, 0.3, 0.5)) < LEVEL


@pytest.mark.parametrize("runs", [100, deep(1500)])
def test_p_is_valid_where_swaps_fail(runs):
    networks = ensemble(dc.Network(STRANDED).degrees.tolist(), PAIRS, like=STRANDED)
    assert not too_many_small(p_values(networks, PAIRS, runs, None))


@pytest.mark.parametrize("sweeps", [1, None])
@pytest.mark.parametrize("runs", [100, deep(1500)])
def test_p_is_valid_and_not_trivial_on_null_inputs(runs, sweeps):
    p = p_values(ensemble(*CASES[0]), CASES[0][1], runs, sweeps)
    assert not too_many_small(p) and p.min() == 0.1


@pytest.mark.parametrize("hub", [True, False])
def test_the_input_is_exchangeable_with_the_samples_only_by_way_of_the_hub(hub, monkeypatch):
    """After a single sweep, a chain from the input is closer to it than two such chains are to each other."""
    if not hub:
        monkeypatch.setattr(AttributeSampler, "for_test", lambda self, seed, sweeps: self)
    gaps = []
    for seed in range(40):
        network, seen = dc.Model.from_degrees([3] * 200).sample(seed), []
        keep = {"edges": lambda sample, seen=seen: seen.append(edge_set(sample)) or 0}
        dc.significance(network, keep, 2, "degrees", seed, 1, attribute=[0, 1] * 100, sweeps=1)
        gaps.append(len(seen[0] & seen[1]) - len(seen[1] & seen[2]))
    assert (stats.ttest_1samp(gaps, 0).pvalue > LEVEL) == hub


def test_every_way_to_give_an_attribute_means_the_same():
    graph = nx.Graph(nx.karate_club_graph().edges)
    clubs = nx.get_node_attributes(nx.karate_club_graph(), "club")
    nx.set_node_attributes(graph, clubs, "club")
    ways = ["club", clubs, pd.Series(clubs), {str(n): c for n, c in clubs.items()}, [clubs[node] for node in graph]]
    samples = [dc.Model.from_network(graph, attribute=way).sample(1) for way in ways]
    assert len(set(map(edge_set, samples))) == 1
    assert nx.get_node_attributes(samples[0].to_networkx(), "club") == clubs


@pytest.mark.parametrize(
    ("attribute", "message"),
    [
        ("colour", "no attribute 'colour'. It has 'kind', 'age'"),
        ("age", "1 node has none, such as 'c'"),
        ({"a": 1, "b": 1}, "2 nodes have none, such as 'c'"),
        ([1, 2], "2 values for 4 nodes"),
        ([[1], [2], [1], [2]], "categories"),
        (3, "a mapping from labels"),
    ],
)
def test_bad_attributes(attribute, message):
    attributes = {"kind": list("xxyy"), "age": [1.5, 1.5, np.nan, 2]}
    with pytest.raises(dc.InputError, match=message):
        dc.Model.from_network(dc.Network([(0, 1), (2, 3)], labels="abcd", attributes=attributes), attribute=attribute)


def test_an_attribute_with_a_value_for_each_node_is_explained():
    with pytest.warns(dc.DegcorrWarning, match="48 values on 50 nodes.*nothing to randomize"):
        dc.Model.from_network(nx.cycle_graph(50), attribute=[0, 0, *range(48)])
    with pytest.raises(dc.InputError, match="nothing to randomize"):
        dc.Model.from_network(nx.cycle_graph(6000), attribute=range(6000))
    with pytest.raises(dc.InputError, match="cannot keep an attribute"):
        dc.Model.from_network(nx.cycle_graph(50), attribute=[0, 1] * 25).sample(1, "weber-porto")


def school():
    with quiet():
        return dc.read(
            data_file("kinds/primaryschool.csv"), columns=(1, 2), nodes=data_file("kinds/metadata_primaryschool.txt")
        )


@pytest.mark.parametrize("count", [20, deep(300)])
@pytest.mark.parametrize(
    ("name", "attribute", "preserve", "mean", "std"),
    [
        ("polblogs", "value", "degrees", "0.1922", 0.0012),
        ("polblogs", "value", "joint", "0.20441", 0.00028),
        ("school", "column1", "degrees", "0.4407", 0.0009),
        ("school", "column1", "joint", "0.47839", 0.00017),
    ],
)
def test_transitivity_of_real_networks(count, name, attribute, preserve, mean, std):
    """The references are from independent swap chains. They are taken to be as good as 100 samples, and are rounded."""
    network = school() if name == "school" else real_directed(name).to_undirected()
    result = dc.significance(network, "transitivity", count, preserve, 1, attribute=attribute)
    assert_mean(result.null["transitivity"], float(mean), slack=2 * std / 10 + 0.5 * 10.0 ** (2 - len(mean)))
