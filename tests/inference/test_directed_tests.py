"""Statistics of directed networks, and tests that keep or ignore directions."""

import json
from concurrent.futures import ProcessPoolExecutor

import networkx as nx
import numpy as np
import pytest
from helpers import call, quiet, real_directed, small_directed, values_of
from hypothesis import given, settings

import degcorr as dc

GRAPH = nx.gnm_random_graph(30, 120, seed=1, directed=True)


def values(network, *names):
    return values_of(network, names)


def assert_statistics(network):
    graph = network.to_igraph()
    census, strong, weak = graph.triad_census(), graph.components("strong"), graph.components("weak")
    found = values(network, "triads", "reciprocity", "strong_components", "largest_strong_component", "weak_components")
    expected = {name: census[name[7:-1]] for name in found if name.startswith("triads")}
    expected |= {"reciprocity": graph.reciprocity(), "strong_components": len(strong), "weak_components": len(weak)}
    assert found == pytest.approx(expected | {"largest_strong_component": max(strong.sizes())}, rel=1e-12)
    assert len(expected) == 19


@settings(max_examples=150)
@given(small_directed())
def test_statistics_of_any_small_network_equal_igraphs(network):
    if network.n_edges:
        assert_statistics(network)


@pytest.mark.parametrize("name", ["email", "polblogs", "E. coli", "C. elegans", "s838"])
def test_statistics_of_real_networks_equal_igraphs(name):
    assert_statistics(real_directed(name))


def test_the_four_r_equal_networkx():
    for name, r in dc.DirectedNetwork.from_networkx(GRAPH).assortativities.items():
        assert r == pytest.approx(nx.degree_assortativity_coefficient(GRAPH, *name.split("-")))


@pytest.mark.parametrize(
    ("name", "expected"),
    [("C. elegans", [-0.2327, -0.0261, 0.0993, -0.0919]), ("E. coli", [0.0506, -0.0089, 0.0524, -0.0492])],
)
def test_the_four_r_of_real_networks(name, expected):
    np.testing.assert_allclose(list(values(real_directed(name), "r").values()), expected, atol=5e-5, rtol=0)


@pytest.mark.parametrize(
    ("options", "fixed"),
    [
        ({"preserve": "degrees"}, 0),
        ({"preserve": "degrees", "mutual": True}, 1),
        ({"preserve": "joint"}, 1),
        ({"preserve": "joint_in_out"}, 4),
    ],
    ids=str,
)
def test_what_is_fixed_and_stored_and_drawn_elsewhere(options, fixed, tmp_path):
    def result(samples, **more):
        return dc.significance(
            dc.DirectedNetwork.from_networkx(GRAPH), ["r", "reciprocity"], samples, rng=1, **options | more
        )

    expected = result(12)
    assert (expected.table["note"] == "fixed by the null model").sum() == fixed
    result(3, out=tmp_path)
    with ProcessPoolExecutor(1) as executor:
        assert result(12, out=tmp_path, executor=executor).null.equals(expected.null)
    with pytest.raises(dc.InputError, match="holds a run with"):
        result(3, out=tmp_path, preserve="degrees", mutual="mutual" not in options)


def test_an_undirected_statistic_says_that_it_ignores_directions(tmp_path):
    nx.write_gml(GRAPH, tmp_path / "a.gml")
    flags = ["--statistic", "transitivity", "triads[030T]", "--samples=5", "--report", tmp_path / "a.html"]
    shown = call("test", tmp_path / "a.gml", "--directed", *flags).stdout
    assert " ".join(shown.split()).count("Directions were ignored") == 1 and "CAUTION" not in shown
    assert f"{nx.transitivity(GRAPH.to_undirected()):.5g}" in shown
    assert all(
        words in (tmp_path / "a.html").read_text()
        for words in ("Directions were ignored for transitivity", "as directed and unweighted")
    )


def test_a_test_that_drops_directions_leads_with_that(tmp_path):
    nx.write_gml(nx.gn_graph(30, seed=1), tmp_path / "a.gml")
    flags = ["test", tmp_path / "a.gml", "--statistic=r", "--samples=5"]
    lead = call(*flags, "--report", tmp_path / "a.html").stdout.split("\n\n")[0]
    assert lead.startswith("CAUTION: The network is directed") and "--directed" in lead
    assert "--directed" in (tmp_path / "a.html").read_text().split("<h2>")[0]
    assert not json.loads(call(*flags, "--no-directed", "--json").stdout)["caveats"]
    with quiet():
        assert "DirectedNetwork" in dc.significance(GRAPH, "r", 5).provenance["caveats"][0]


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda network: network.joint(), "only for undirected"),
        (lambda network: dc.Model.from_network(network).joint, "only for undirected"),
        (lambda network: dc.Model.from_network(network).annealed(), "annealed network is defined only"),
        (lambda network: dc.Model.from_network(network).sample(1, "weber-porto"), "Weber and Porto is defined only"),
        (lambda network: dc.Model.from_degrees(network), "Model.directed"),
        (dc.assortativity_range, "only for undirected"),
        (lambda network: dc.linear.knn(network, alpha=0.1), "only for undirected"),
        (lambda network: dc.plot.knn(network), "only for undirected"),
        (lambda network: dc.Model.from_network(network, mutual=True), 'only with preserve="degrees"'),
        (lambda network: dc.Model.from_network(network, "joint_in_out", [0, 1] * 15), "attribute only with"),
        (lambda network: dc.Model.from_network(network.to_undirected(), "joint_in_out"), "directed=True"),
        (lambda network: dc.significance(network.to_undirected(), "triads"), "needs a directed network"),
        (lambda network: dc.significance(network, "triads[030X]"), r"Choose from triads\[003\]"),
    ],
)
def test_what_has_no_directed_form_is_refused_with_the_reason(use, message):
    with pytest.raises(dc.InputError, match=message):
        use(dc.DirectedNetwork.from_networkx(GRAPH))
