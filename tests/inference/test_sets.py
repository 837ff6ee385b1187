"""set_significance: the statistics, the draws, the forms of sets, and the verdicts."""

from itertools import combinations, product

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import LEVEL, assert_mean, assert_rare, data_file, fit_p, network_of_matrix, quiet, real, z_limit

import degcorr as dc
from degcorr.inference import selecting
from degcorr.networks.node_sets import DRAWN_SETS, Draw, Members
from degcorr.samplers.like_degree import LikeDegreeSampler, degree_bins

GRAPH = nx.karate_club_graph()
KARATE = dc.Network(list(GRAPH.edges), attributes={"club": [GRAPH.nodes[u]["club"] for u in range(34)]})
ARCS = dc.DirectedNetwork([*GRAPH.edges, *[(v, u) for u, v in GRAPH.edges][::3]])
HI = [u for u in range(34) if GRAPH.nodes[u]["club"] == "Mr. Hi"]
# More than one search of 64.
SETS = {f"s{i}": np.random.default_rng(i).choice(34, 1 + i % 9, replace=False).tolist() for i in range(70)}


def observed(network, sets, statistic, **options):
    return dc.set_significance(network, sets, statistic, 2, rng=1, **options).table["observed"].to_dict()


@pytest.mark.parametrize("network", [KARATE, ARCS], ids=["undirected", "directed"])
def test_each_statistic_is_that_of_networkx(network):
    graph = network.to_networkx()
    plain = nx.Graph(graph)
    distances = dict(nx.all_pairs_shortest_path_length(plain))
    within = {name: graph.subgraph(nodes).number_of_edges() for name, nodes in SETS.items()}
    largest = {name: max(map(len, nx.connected_components(plain.subgraph(nodes)))) for name, nodes in SETS.items()}
    assert observed(network, SETS, "edges") == within and observed(network, SETS, "largest_component") == largest

    between = observed(network, SETS, "edges", against=SETS)
    assert len(between) == 70 * 69 // (1 if graph.is_directed() else 2)
    assert between == {(a, b): sum(graph.has_edge(*pair) for pair in product(SETS[a], SETS[b])) for a, b in between}
    proximity = observed(network, SETS, "proximity")
    assert len(proximity) == 70 * 69
    nearest = {(a, b): np.mean([min(distances[u][v] for v in SETS[b]) for u in SETS[a]]) for a, b in proximity}
    assert proximity == pytest.approx(nearest)


def draws(sampler, count):
    for seed in range(count):
        bounds, nodes = sampler.draw(seed, None).provenance[DRAWN_SETS]
        yield tuple(frozenset(own.tolist()) for own in np.split(nodes, bounds[1:-1]))


def test_sets_are_uniform_within_their_bins_and_independent():
    path = dc.Network([(i, i + 1) for i in range(5)])
    sampler = LikeDegreeSampler(path, Members.of([np.array([0, 1, 2]), np.array([2])]), Draw.BOTH, None)
    firsts = [frozenset((end, *inner)) for end in (0, 5) for inner in combinations(range(1, 5), 2)]
    ensemble = dict.fromkeys(product(firsts, (frozenset([u]) for u in range(1, 5))), 1)
    outcomes = list(draws(sampler, 3000))
    assert fit_p(outcomes, ensemble) > LEVEL
    # As from one permutation of the nodes, which would keep the sets' overlap.
    assert fit_p([(first, second) for first, second in outcomes if second <= first], ensemble) < LEVEL


def test_sets_that_are_drawn_jointly_are_uniform_given_their_overlap():
    ring = dc.Network([(i, (i + 1) % 4) for i in range(4)])
    sampler = LikeDegreeSampler(ring, Members.of([np.array([0, 1]), np.array([1, 2])]), Draw.JOINTLY, None)
    pairs = list(map(frozenset, combinations(range(4), 2)))
    assert fit_p(draws(sampler, 1500), {(a, b): 1 for a, b in product(pairs, pairs) if len(a & b) == 1}) > LEVEL


@pytest.mark.parametrize(
    ("sets", "draw"),
    [("club", "jointly"), ([HI, set(range(34)) - set(HI)], "jointly"), ([[0, 1], [5, 6]], "sets"), (SETS, "sets")],
)
def test_sets_that_cannot_overlap_are_drawn_jointly(sets, draw):
    assert dc.set_significance(KARATE, sets, "proximity", 2).provenance["draw"] == draw


def test_the_columns_of_one_table_are_not_forced_on_the_other(tmp_path):
    (tmp_path / "drugs.csv").write_text("x,y,z\n0,a,1.5\n1,a,2.5\n2,b,0.5\n")
    (tmp_path / "genes.txt").write_text("3\n7\n")
    found = observed(KARATE, tmp_path / "drugs.csv", "edges", against=tmp_path / "genes.txt", set_columns=("y", "x"))
    assert found == {("a", "genes"): 4, ("b", "genes"): 2}


def test_a_label_that_is_a_tuple_can_be_missing():
    with pytest.warns(dc.DegcorrWarning, match="1 is not in the network"):
        assert observed(nx.grid_2d_graph(3, 3), [(0, 0), (0, 1), (9, 9)], "edges") == {"the set": 1}


def test_bins_are_narrow_unless_their_size_is_given():
    network = dc.Model.scale_free(3000, 2.2, kmax=300).sample(rng=1)
    degrees = pd.Series(network.degrees)
    narrow, wide = (degrees.groupby(degree_bins(network, size)) for size in (None, 100))
    assert (narrow.max() <= 1.1 * narrow.min()).all() and (narrow.max() > narrow.min()).any()
    assert wide.size().min() >= 100 and (wide.max().to_numpy()[:-1] < wide.min().to_numpy()[1:]).all()


def test_bins_keep_sides_and_both_degrees_apart():
    table = dc.TwoModeNetwork.from_incidence(np.eye(4, dtype=int))
    assert len(set(zip(degree_bins(table, 100), table.sides, strict=True))) == len(set(degree_bins(table, 100))) == 2
    path = dc.DirectedNetwork([(0, 1), (1, 2), (2, 3)])
    assert len(set(degree_bins(path, None))) == 3


CLUBS = {"Mr. Hi": 35, "Officer": 32}
BY_NODE = dict(enumerate(KARATE.attributes["club"]))


@pytest.mark.parametrize(
    ("sets", "expected"),
    [
        ("club", CLUBS),
        (BY_NODE, CLUBS),
        (pd.Series(BY_NODE), CLUBS),
        (pd.DataFrame({"node": list(BY_NODE), "side": list(BY_NODE.values())}), CLUBS),
        (pd.DataFrame({"side": BY_NODE}).rename_axis("member"), CLUBS),
        ({"Mr. Hi": map(str, HI + HI)}, {"Mr. Hi": 35}),
        (set(HI), {"the set": 35}),
        (np.array(HI, float), {"the set": 35}),
        (pd.Series(HI, name="genes"), {"genes": 35}),
        (list(BY_NODE.values()), CLUBS),
        ([int(u not in HI) for u in range(34)], {0: 35, 1: 32}),
        (pd.DataFrame({"community": [int(u not in HI) for u in range(34)]}), {0: 35, 1: 32}),
        (pd.Series(list(BY_NODE), list(BY_NODE.values())), CLUBS),
        (pd.DataFrame(BY_NODE.items(), columns=["node", "club"]).groupby("club")["node"], CLUBS),
        (pd.get_dummies(pd.Series(BY_NODE)), CLUBS),
        ({node: [club] for node, club in BY_NODE.items()}, CLUBS),
        ([(club, node) for node, club in BY_NODE.items()], CLUBS),
        (GRAPH.nodes(data="club"), CLUBS),
        (GRAPH.subgraph(HI).nodes, {"the set": 35}),
        ([HI, set(range(34)) - set(HI)], {0: 35, 1: 32}),
    ],
)
def test_sets_come_in_many_forms(sets, expected):
    assert observed(KARATE, sets, "edges") == expected


def test_names_that_are_not_in_the_network_are_counted_and_reported():
    with pytest.warns(dc.DegcorrWarning, match="Of the 5 names in the sets, 2 are not in the network.*'x' and 'y'"):
        result = dc.set_significance(KARATE, {"a": [0, 1, 2, "x"], "b": ["x", "y"]}, samples=50, rng=1)
    assert result.table[["size", "missing"]].to_dict("index") == {"a": {"size": 3, "missing": 1}}
    assert result.provenance["missing"] == {"a": ["x"], "b": ["x", "y"]} and result.provenance["left_out"] == ["b"]
    assert "CAUTION: Of the 5 names" in result.summary() and "Left out 1 set with no node" in result.summary()


@pytest.mark.parametrize(
    ("sets", "options", "message"),
    [
        ({"a": ["x"]}, {}, "none is a node. They have \\['x'\\], and the network has \\[0, 1, 2\\]"),
        ({}, {}, "The sets are empty"),
        ("clubs", {}, "neither a file nor a node attribute. Attributes: 'club'"),
        (3, {}, "Expected sets"),
        ([1, [2]], {}, "only nodes or only sets"),
        (SETS, {"against": "s99"}, "not a file, a node attribute or one of the sets"),
        ([[0, 1], [2, 3]], {"against": [0, 1]}, "could be sets or nodes"),
        (SETS, {"statistic": "density"}, "Choose one of edges, largest_component, proximity"),
        (SETS, {"sweeps": 3}, "does no mixing"),
    ],
)
def test_wrong_sets_are_refused(sets, options, message):
    with pytest.raises(dc.InputError, match=message):
        dc.set_significance(KARATE, sets, **options)


def test_against_takes_names_of_sets_or_sets_of_its_own():
    sets = {"a": [0, 1], "b": [2, 3], "c": [32, 33]}
    assert list(observed(KARATE, sets, "edges", against="b")) == [("a", "b"), ("c", "b")]
    assert list(observed(KARATE, sets, "edges", against=["a", "b"])) == [("a", "b"), ("c", "a"), ("c", "b")]
    assert observed(KARATE, [0, 1], "edges", against=[2, 3]) == {("the set", "the other set"): 4}


def test_too_many_pairs_of_sets_are_refused_and_the_way_out_works(monkeypatch):
    monkeypatch.setattr(selecting, "memory_limit", lambda: 1e6)
    with pytest.raises(dc.InputError, match=r"4,900 pairs of sets.*min_size="):
        observed(KARATE, SETS, "proximity")
    assert observed(KARATE, SETS, "proximity", min_size=5)


def network_with_hubs(rng, size=600):
    odds = np.log(2.5 * np.arange(1, size + 1) ** -0.6)
    whole = network_of_matrix("undirected", naive.drawn_with_odds("undirected", odds, odds, rng))
    return dc.Network(whole.largest_component().edges)


def sets_by_degree(network, rng):
    ranked = np.lexsort((rng.random(network.n_nodes), -network.degrees))
    weights = network.degrees**2.0 / (network.degrees**2.0).sum()
    by_chance = {f"drawn {size}": rng.choice(network.n_nodes, size, False, weights) for size in (10, 40)}
    return by_chance | {f"top {size}": ranked[:size] for size in (5, 12, 30, 75)}


@pytest.mark.deep
@pytest.mark.parametrize("statistic", ["edges", "largest_component", "proximity"])
def test_sets_chosen_by_degree_alone_are_significant_at_the_nominal_rate(statistic):
    rng = np.random.default_rng(1)
    found = {None: [], 100: []}
    for seed in range(100):
        network = network_with_hubs(rng)
        sets = sets_by_degree(network, rng)
        against = {"others": rng.choice(network.n_nodes, 20, False)} if statistic == "proximity" else None
        for size, events in found.items():
            table = dc.set_significance(network, sets, statistic, 59, rng=seed, against=against, bin_size=size).table
            events.append((table["p_familywise"] <= 0.05).any())
    assert_rare(found[None])
    with pytest.raises(AssertionError):
        assert_rare(found[100])


@pytest.mark.deep
def test_random_groups_and_random_sets_beside_a_module_are_significant_at_the_nominal_rate():
    rng = np.random.default_rng(1)
    network = network_with_hubs(rng, 300)
    lattice = dc.Network(list(nx.connected_watts_strogatz_graph(300, 6, 0.05, seed=1).edges))

    def finds(network, sets, seed, **options):
        return (
            dc.set_significance(network, sets, "proximity", 39, rng=seed, **options).table["p_familywise"] <= 0.05
        ).any()

    def of_groups(**options):
        return [finds(network, rng.integers(3, size=network.n_nodes), seed, **options) for seed in range(100)]

    def beside_a_module(**options):
        return [finds(lattice, rng.choice(300, (4, 30)), seed, against=range(20), **options) for seed in range(100)]

    for findings in (of_groups, beside_a_module):
        assert_rare(findings())
        assert np.mean(findings(draw="both")) > 0.5


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["wiring", "degrees"])
def test_planted_sets_are_found_and_the_others_keep_their_rates(preserve):
    rng = np.random.default_rng(2)
    any_false, false_fractions, found = [], [], []
    for seed in range(100):
        network = network_with_hubs(rng, 200)
        sets = {i: rng.choice(network.n_nodes, 30, False) for i in range(30)}
        sets |= {i: network.edges[rng.choice(network.n_edges, 20)].ravel() for i in range(10)}
        table = dc.set_significance(network, sets, "edges", 99, preserve, seed, alternative="greater").table
        is_null = table.index >= 10
        is_discovery = table["q"] <= 0.05
        any_false.append((table.loc[is_null, "p_familywise"] <= 0.05).any())
        false_fractions.append((is_discovery & is_null).sum() / max(1, is_discovery.sum()))
        found.append((is_discovery & ~is_null).sum())
    assert_rare(any_false)
    assert np.mean(found) > 1
    assert np.mean(false_fractions) < 0.05 + z_limit() * np.std(false_fractions) / np.sqrt(len(found))


def test_the_enrichment_of_yeasts_stress_response():
    with quiet():
        result = dc.set_significance(
            real("YeastNet"), data_file("studies/yeastnet_sets.gmt"), samples=2, against="ESR2"
        )
    assert result.table["observed"].xs("ESR2", level=1)[["response_to_heat", "response_to_starvation"]].tolist() == [
        86,
        459,
    ]


@pytest.mark.deep
def test_diseases_on_the_interactome():
    network = real("interactome").largest_component()
    genes = data_file("studies/menche_disease_genes.tsv")
    with quiet():
        edges, largest = (dc.set_significance(network, genes, name, 2).table for name in ("edges", "largest_component"))
        sets = {line.split("\t")[1]: line.split("\t")[2:] for line in genes.read_text().splitlines()}
        for pair, value, mean, sd in [
            (("multiple sclerosis", "arthritis, rheumatoid"), 1.85507, 2.166, 0.072),
            (("asthma", "diabetes mellitus, type 2"), 2.13889, 2.177, 0.087),
        ]:
            first, second = ({name: sets[name]} for name in pair)
            result = dc.set_significance(
                network, first, "proximity", 1000, rng=1, against=second, draw="both", bin_size=100
            )
            assert result.table.loc[pair, "observed"] == pytest.approx(value, abs=5e-6)
            assert_mean(result.null[pair], mean, slack=z_limit() * sd / 1000**0.5)
    assert edges.loc["multiple sclerosis", ["size", "observed"]].tolist() == [69, 20]
    assert largest.loc["multiple sclerosis", "observed"] == 11
