"""Null models of directed networks that keep the arcs from each value of an attribute to each."""

from collections import Counter

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import LEVEL, arc_set, assert_rare, deep, enough, fit_p, quiet, real_directed, small_directed
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

import degcorr as dc
from degcorr.wiring.moves.matrix_swaps import Shape

CASES = {
    "ring": ("0>1 1>2 2>3 3>4 4>5 5>0", "aaabbb"),
    "triangle within a group": ("0>1 1>2 2>0 3>4 4>3", "aaabb"),
    "uneven": ("0>1 0>3 1>2 1>4 2>0 3>2 4>5 5>3", "aaabbb"),
    "one way": ("0>2 0>3 1>3 1>4 2>4 3>2 0>1", "aabbb"),
}


def network_of(case):
    arcs, values = CASES[case]
    return dc.DirectedNetwork(
        [tuple(map(int, arc.split(">"))) for arc in arcs.split()], attributes={"kind": list(values)}
    )


def kept(network, arcs, values, preserve):
    tails, heads = (
        [degree * (preserve == "joint") for degree in own] for own in (network.out_degrees, network.in_degrees)
    )
    return Counter((values[u], tails[u], values[v], heads[v]) for u, v in arcs)


def ensemble(network, preserve):
    values = network.attributes["kind"]
    wanted = kept(network, arc_set(network), values, preserve)
    every = naive.all_directed(network.out_degrees, network.in_degrees)
    return {arcs: 1 for arcs in every if kept(network, arcs, values, preserve) == wanted}


def uniformity_p(network, preserve, count, sweeps=None):
    uniform = ensemble(network, preserve)
    assert len(uniform) > 1
    with quiet():
        model = dc.Model.from_network(network, preserve, "kind")
        return fit_p(model.map(arc_set, enough(count, uniform), rng=1, workers=1, sweeps=sweeps), uniform)


@pytest.mark.parametrize("preserve", ["degrees", "joint"])
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("count", [300, deep(5000)])
def test_samples_are_uniform(count, case, preserve):
    """For `degrees` that holds only where the moves reach every network, as they do here."""
    assert uniformity_p(network_of(case), preserve, count) > LEVEL


def test_so_are_those_of_the_chain_for_large_networks(monkeypatch):
    monkeypatch.setattr(Shape, "suits", lambda self, n_edges: False)
    assert uniformity_p(network_of("ring"), "degrees", 600, sweeps=100) > LEVEL


@pytest.mark.parametrize("preserve", ["degrees", "joint"])
def test_the_same_test_rejects_a_chain_without_swaps(preserve):
    assert uniformity_p(network_of("ring"), preserve, 300, sweeps=0) < LEVEL


@settings(max_examples=60)
@given(small_directed(), st.lists(st.integers(0, 2), min_size=8, max_size=8))
def test_any_network_keeps_what_is_promised(network, values):
    values = values[: network.n_nodes]
    for preserve in ("degrees", "joint"):
        with quiet():
            sample = dc.Model.from_network(network, preserve, values).sample(1)
        sample = dc.DirectedNetwork(sample.edges, network.n_nodes)  # It is simple.
        assert np.array_equal([sample.out_degrees, sample.in_degrees], [network.out_degrees, network.in_degrees])
        assert kept(network, arc_set(sample), values, preserve) == kept(network, arc_set(network), values, preserve)


def block_model(rng):
    """Given its degrees and its mixing it is uniform, with or without its correlations. Node 0 points to nearly all."""
    values = np.arange(24) % 2
    tails, heads = rng.normal(size=(2, 24))
    tails[0] = 6
    odds = tails[:, None] + heads + np.array([[0, -3], [-1, 0]])[np.ix_(values, values)] - 1
    matrix = (rng.random(odds.shape) < special.expit(odds)) & ~np.eye(24, dtype=bool)
    return dc.DirectedNetwork(np.argwhere(matrix), 24, attributes={"kind": values})


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["degrees", "joint"])
def test_the_modularity_of_a_block_model_is_significant_only_without_its_attribute(preserve):
    rng = np.random.default_rng(1)
    networks = [block_model(rng) for _ in range(150)]

    def findings(attribute):
        options = {"attribute": attribute, "alternative": "greater"}
        with quiet():
            tests = [dc.significance(one, "modularity", 39, preserve, rng, **options) for one in networks]
        return np.array([test.table["p"].item() <= 0.05 for test in tests])

    assert_rare(findings("kind"))
    with pytest.raises(AssertionError):
        assert_rare(findings(None))


def test_a_stored_run_knows_the_groups(tmp_path):
    network = network_of("ring")
    list(dc.Model.from_network(network, "degrees", "kind").samples(1, out=tmp_path))
    with pytest.raises(dc.InputError, match="different input or model"):
        list(dc.Model.from_network(network, "degrees", list("ababab")).samples(1, out=tmp_path))


@pytest.mark.parametrize("preserve", ["degrees", "joint"])
def test_the_camps_of_polblogs_are_kept(preserve):
    network = real_directed("polblogs")
    sample = dc.Model.from_network(network, preserve, "value").sample(1)
    values = network.attributes["value"]
    assert kept(network, arc_set(sample), values, preserve) == kept(network, arc_set(network), values, preserve)
    assert len(arc_set(sample) & arc_set(network)) < network.n_edges / 2


def test_measure_gives_the_mixing_with_its_directions():
    network = block_model(np.random.default_rng(1))
    facts = dc.measure(network, attribute="kind").to_dict()["attribute"]
    graph = network.to_networkx()
    assert facts["directed_mixing"] == nx.attribute_mixing_matrix(graph, "kind", None, {0: 0, 1: 1}, False).tolist()
    assert facts["directed_assortativity"] == pytest.approx(nx.attribute_assortativity_coefficient(graph, "kind"))
