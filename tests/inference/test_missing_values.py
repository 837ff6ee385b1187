"""Nodes without a value of an attribute are refused, left out, or made a group."""

import json

import networkx as nx
import numpy as np
import pytest
from helpers import call, named_edges, quiet

import degcorr as dc

GRAPH = nx.relabel_nodes(nx.Graph(nx.karate_club_graph().edges), lambda node: f"m{node}")
LACKING = ["m0", "m20", "m33"]
CLUBS = {node: "ab"[int(node[1:]) % 2] for node in GRAPH if node not in LACKING}
nx.set_node_attributes(GRAPH, CLUBS, "club")
REST = GRAPH.copy()
REST.remove_nodes_from(LACKING)
WAYS = {"name": "club", "mapping": CLUBS, "sequence": [CLUBS.get(node) for node in GRAPH]}
TESTS = {
    "significance": lambda graph, **more: dc.significance(graph, "triangles", 5, "degrees", 1, **more),
    "compare": lambda graph, **more: dc.compare(graph, "triangles", 5, "all", 1, **more),
    "nodes": lambda graph, **more: dc.node_significance(graph, "triangles", 5, rng=1, **more),
    "pairs": lambda graph, **more: dc.pair_significance(graph, samples=5, rng=1, **more),
    "sets": lambda graph, **more: dc.set_significance(
        graph, {"s": ["m1", "m2", "m3"]}, "edges", 5, "degrees", 1, **more
    ),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("test", TESTS)
def test_dropping_is_as_if_the_nodes_had_never_been_there(test, way):
    result = TESTS[test](GRAPH, attribute=WAYS[way], missing="drop")
    assert result.table.equals(TESTS[test](REST, attribute="club").table)
    assert "left out 3 nodes without a value of" in result.methods() and "with 34 edges" in result.methods()


@pytest.mark.parametrize("test", TESTS)
def test_a_group_is_as_if_they_had_a_value_of_their_own(test):
    result = TESTS[test](GRAPH, attribute="club", missing="group")
    assert result.table.equals(TESTS[test](GRAPH, attribute=dict.fromkeys(LACKING, "None") | CLUBS).table)
    assert "the 3 nodes without a value of “club” as one more group" in result.methods()


@pytest.mark.parametrize("test", TESTS)
def test_by_default_both_ways_are_named(test):
    with pytest.raises(dc.InputError, match=r'3 nodes have none.*missing="drop".*missing="group"'):
        TESTS[test](GRAPH, attribute="club")


def test_the_largest_component_is_that_of_the_nodes_that_stay():
    facts = dc.measure(GRAPH, attribute="club", missing="drop", largest_component=True).to_dict()
    assert facts["nodes"] == max(map(len, nx.connected_components(REST))) and facts["components"] == 1


def test_samples_keep_the_gaps_of_their_attribute():
    sample = dc.Model.from_network(GRAPH, "degrees", "club", missing="group").sample(1)
    assert sample.attributes["club"].tolist() == WAYS["sequence"]


def test_values_by_position_become_no_attribute():
    options = {"attribute": WAYS["sequence"], "missing": "drop"}
    assert list(dc.Model.from_network(GRAPH, **options).sample(1).attributes) == ["club"]
    assert list(dc.measure(GRAPH, **options).network.attributes) == ["club"]
    assert list(dc.pair_significance(GRAPH, samples=5, rng=1, **options).to_network().attributes) == ["club"]


def test_weights_and_directions_stay_with_their_edges():
    network = dc.DirectedNetwork([(0, 1), (2, 1), (3, 2), (0, 3)], weights=[1, 2, 3, 4])
    rest = dc.measure(network, attribute=["a", None, "a", "b"], missing="drop").network
    assert named_edges(rest) == {frozenset((3, 2)), frozenset((0, 3))} and isinstance(rest, dc.DirectedNetwork)
    assert rest.edges.tolist() == [[2, 1], [0, 2]] and rest.weights.tolist() == [3, 4]


@pytest.mark.parametrize(("missing", "n_nodes"), [("drop", 17), ("group", 18)])
def test_a_side_without_any_values_stays(missing, n_nodes):
    table = dc.TwoModeNetwork.from_incidence(np.random.default_rng(1).random((8, 10)) < 0.5)
    model = dc.Model.from_network(table, "degrees", {row: row % 2 for row in range(7)}, missing=missing)
    assert model.sample(1).n_nodes == n_nodes and model.sample(1).provenance["model"]["strata"] == "rows"


def test_na_is_a_gap_only_if_there_is_no_other():
    path = nx.path_graph(5)
    with pytest.warns(dc.DegcorrWarning, match="'NA' was taken for a missing value"):
        assert dc.measure(path, attribute=["EU", "EU", "AS", "NA", "NA"], missing="drop").network.n_nodes == 3
    with pytest.warns(dc.DegcorrWarning, match="'NA' counts as a value"):
        assert dc.measure(path, attribute=["EU", "EU", None, "NA", "NA"], missing="drop").network.n_nodes == 4


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"missing": "drop"}, "No attribute was named"),
        ({"missing": "ignore", "attribute": "club"}, "error.*drop.*group"),
        ({"missing": "drop", "attribute": {"m5": "a"}}, "No edge is left"),
        ({"missing": "group", "attribute": {"stranger": "a"}}, "No node has a value"),
    ],
)
def test_what_cannot_be_meant_is_refused(options, message):
    with pytest.raises(dc.InputError, match=message):
        dc.significance(GRAPH, "triangles", 5, **options)


@pytest.mark.parametrize(("missing", "n_nodes"), [("drop", 31), ("group", 34)])
def test_the_commands_take_it_and_a_report_repeats_it(missing, n_nodes, tmp_path):
    with quiet():
        dc.write(GRAPH, path := tmp_path / "karate.graphml")
    flags = [path, "--attribute=club", "--missing", missing, "--json"]
    assert json.loads(call("measure", *flags).stdout)["nodes"] == n_nodes
    assert json.loads(call("randomize", *flags, "-o", tmp_path / "sample.graphml").stdout)["nodes"] == n_nodes
    for command in ("test", "nodes"):
        done = call(command, *flags, "--samples=3", "--statistic=triangles", "--report", tmp_path / "report.html")
        assert json.loads(done.stdout)["network"]["n_nodes"] == n_nodes
        assert f"--missing={missing}" in (tmp_path / "report.html").read_text(encoding="utf-8")
