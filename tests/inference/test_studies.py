"""Motifs, the correlation profile, the rich club, small worlds, the ladder, and the check of mixing."""

import json
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from helpers import LEVEL, call, curves_of, deep, quiet, real, real_directed, small_networks
from hypothesis import given
from matplotlib.figure import Figure
from scipy import stats

import degcorr as dc
from degcorr.inference import mixing_check
from degcorr.measures.motifs import MOTIFS, _exact_dot
from degcorr.measures.single import Measures

KARATE = dc.Network(nx.karate_club_graph().edges)
# igraph's numbers for the classes of four nodes.
ISOMORPHISM_CLASSES = {"star": 4, "path": 6, "paw": 7, "cycle": 8, "diamond": 9, "clique": 10}


def census(network):
    return Measures(network).motifs


def correlation_profile(network):
    return {
        str(pair): count for pair, count in curves_of(network, "correlation_profile")["correlation_profile"].items()
    }


def by_igraph(network):
    counts = network.to_igraph().motifs_randesu(4)
    return {name: counts[ISOMORPHISM_CLASSES[name]] for name in MOTIFS}


@given(small_networks())
def test_motifs_of_small_networks(network):
    assert census(network) == by_igraph(network)


@pytest.mark.parametrize("name", ["yeast", "Everglades", "USAir97.net", deep("GrQc"), deep("CondMat")])
def test_motifs_of_real_networks(name):
    assert census(real(name)) == by_igraph(real(name))


def test_a_huge_hub_neither_stalls_nor_overflows():
    k = 10**5
    spokes = np.column_stack([np.zeros(k, int), np.arange(1, k + 1)])
    expected = dict.fromkeys(MOTIFS, 0) | {"star": math.comb(k, 3) - (k - 2), "paw": k - 2}
    assert census(dc.Network(np.vstack([spokes, [(1, 2)]]))) == expected
    assert _exact_dot(np.full(4, 2**31), np.full(4, 2**31)) == 2**64


def test_the_correlation_profile_counts_edges_by_bins():
    names = {1: "1", 2: "2-3", 3: "4-7", 4: "8-15", 5: "16-31"}
    pairs = np.sort(KARATE.degrees[KARATE.edges], axis=1).tolist()
    expected = Counter(f"{names[j.bit_length()]},{names[k.bit_length()]}" for j, k in pairs)
    profile = correlation_profile(KARATE)
    assert len(profile) == 15 and +Counter(profile) == expected
    assert correlation_profile(dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)])) == {
        "1,1": 0,
        "1,2-3": 1,
        "2-3,1": 1,
        "2-3,2-3": 1,
    }
    assert correlation_profile(dc.TwoModeNetwork.from_incidence([[1, 1]])) == {"2-3,1": 2}


def test_the_feed_forward_loop_stands_out_in_e_coli():
    profile = dc.significance(real_directed("E. coli"), "triads", 300, "degrees", rng=1).profile("triads")
    assert len(profile) == 13 and (profile**2).sum() == pytest.approx(1)
    assert list(profile.index[profile > 0]) == ["triads[030T]"]


@pytest.mark.deep
def test_the_rich_club_of_condmat_rises_to_about_two():
    ratios = dc.significance(real("CondMat"), "rich_club", 50, "degrees", rng=1).table["ratio"]
    assert (
        ratios["rich_club[1]"] == pytest.approx(1, abs=0.01)
        and round(ratios["rich_club[40]":"rich_club[80]"].mean()) == 2
    )


def test_between_hubs_the_internet_is_what_its_degrees_give():
    table = dc.significance(real("AS"), "correlation_profile", 50, "degrees", rng=1).table
    hubs = table[[int(name[20:].partition("-")[0].partition(",")[0]) >= 128 for name in table.index]]
    assert hubs["observed"].sum() / hubs["mean"].sum() == pytest.approx(1, abs=0.25)
    ax = dc.plot.correlation(real("AS"), ax=Figure().subplots(), baseline="degrees", bins=6)
    plain = dc.plot.correlation(real("AS"), ax=Figure().subplots(), bins=6)
    assert plain.collections[0].get_array()[-1, -1] < 0.2 < 0.75 < ax.collections[0].get_array()[-1, -1] < 1.25


def test_sigma_is_the_ratio_of_ratios_against_connected_samples():
    graph = nx.connected_watts_strogatz_graph(100, 6, 0.1, seed=1)
    result = dc.significance(graph, ["small_world", "transitivity", "mean_distance", "components"], 50, "degrees", 1)
    table = result.table
    sigma = (nx.transitivity(graph) / table["mean"].iloc[1]) / (
        nx.average_shortest_path_length(graph) / table["mean"].iloc[2]
    )
    assert table.loc["small_world", "observed"] == pytest.approx(sigma) and sigma > 3
    assert result.provenance["connected"] and table.loc["components", "fixed"]
    assert np.allclose(
        result.null["small_world"], (ratios := result.null / result.null.mean()).iloc[:, 1] / ratios.iloc[:, 2]
    )


def test_small_world_needs_a_connected_network_and_all_does_not():
    apart = nx.disjoint_union(KARATE.to_networkx(), nx.path_graph(2))
    with pytest.raises(dc.InputError, match=r"small_world.*largest_component"):
        dc.significance(apart, "small_world", 5)
    assert "small_world" not in dc.significance(apart, "all", 5, rng=1).table.index
    assert "small_world" in dc.significance(KARATE, "all", 5, rng=1, connected=True).table.index


LOOSE = ["edges", "row_degrees", "column_degrees", "expected_degrees"]


@pytest.mark.parametrize(
    ("flags", "steps"),
    [
        ([], ["edges", "expected_degrees", "degrees", "joint", "mean_clustering", "clustering"]),
        deep(["--two-mode"], [*LOOSE, "degrees", "joint"]),
        deep(["--directed"], [*LOOSE, "degrees", "joint", "joint_in_out"]),
    ],
)
def test_the_ladder_takes_each_null_model_that_fits(tmp_path, flags, steps):
    dc.write(nx.powerlaw_cluster_graph(60, 3, 0.5, seed=1), path := tmp_path / "a.txt")
    command = ["test", path, *flags, "--preserve", "all", "--samples", 5, "--json", "-o", tmp_path / "run"]
    facts = json.loads(call(*command, "--report", tmp_path / "a.html").stdout)
    assert facts["preserve"] == steps and "Effect sizes under each null model" in (tmp_path / "a.html").read_text()
    assert json.loads(call(*command).stdout)["statistics"] == facts["statistics"]


@pytest.mark.parametrize(
    ("name", "preserve", "sweeps"),
    [("AS", "degrees", 1), ("GrQc", "joint", 1), deep("Enron", "degrees", 0), deep("HepPh", "joint", 1)],
)
def test_the_check_flags_too_few_sweeps(name, preserve, sweeps):
    """For `joint` the shift is about 0.8 deviations. Runs of 150 and 100 samples see that as 6 standard errors."""
    with pytest.warns(dc.DegcorrWarning, match="mixing check failed.*sweeps=10"):
        dc.significance(real(name), None, 150, preserve, rng=1, sweeps=sweeps, check_mixing=True)


@pytest.mark.deep
def test_the_check_keeps_its_level_on_skewed_and_correlated_values():
    generator, runs = np.random.default_rng(1), 150

    def p(seed):
        values = generator.poisson(generator.exponential(size=(50, 1)) * [0.05, 0.3, 2, 9]).astype(float)
        values[generator.random(50) < 0.1, 2] = np.nan
        return mixing_check.compare_runs(values[:40], values[40:], seed).p

    found = np.array(list(map(p, range(runs))))
    for level in (mixing_check.LEVEL, 0.2):
        assert stats.binomtest(int((found <= level).sum()), runs, level, "greater").pvalue > LEVEL


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["degrees", "joint"])
def test_the_check_raises_few_false_alarms_on_the_defaults(preserve):
    runs = 300
    with quiet():
        results = [dc.significance(KARATE, None, 30, preserve, seed, check_mixing=True) for seed in range(runs)]
    found = np.array([result.provenance["mixing_check"]["p"] for result in results])
    for level in (mixing_check.LEVEL, 0.2):
        assert stats.binomtest(int((found <= level).sum()), runs, level, "greater").pvalue > LEVEL


def test_the_check_is_stored_quoted_and_leaves_the_results_alone(tmp_path):
    dc.write(KARATE, path := tmp_path / "a.txt")
    command = ["test", path, "--samples", 30, "--seed", 1, "--preserve", "joint", "-o", tmp_path / "run"]
    plain, checked = call(*command).stdout, call(*command, "--check-mixing", "--report", tmp_path / "a.html").stdout
    assert plain.split("\n\n")[0] == checked.split("\n\n")[0] and "mixing check passed" in checked
    assert "mixing check passed" in (tmp_path / "a.html").read_text()
    assert (tmp_path / "run/joint/mixing-check/values.bin").stat().st_size == 30 * (6 + 1) * 8
    assert "does no mixing" in call("test", path, "--check-mixing", "--method", "weber-porto", code=2).stderr


def test_a_model_of_only_degrees_says_when_its_joint_is_not_that_of_its_samples():
    with pytest.warns(dc.DegcorrWarning, match=r"r = 0.000, but its samples have about -0.1[78]"):
        assert dc.Model.from_network(real("AS"), "degrees").joint.assortativity == pytest.approx(0, abs=1e-9)
    assert dc.Model.from_network(real("power.graph"), "degrees").joint.assortativity == pytest.approx(0, abs=1e-9)


def test_a_passed_check_finds_the_shift_that_it_quotes():
    generator, runs = np.random.default_rng(1), 40
    usual, long = generator.normal(size=(2, runs, 100, 1))
    shift = mixing_check.compare_runs(usual[0], long[0], 0).resolution
    found = sum(bool(mixing_check.compare_runs(a, b + shift, 0).moved) for a, b in zip(usual, long, strict=True))
    assert stats.binomtest(found, runs, 0.9, "less").pvalue > LEVEL


def test_the_rich_club_of_a_sample_exists_at_degrees_that_it_lacks():
    network = dc.TwoModeNetwork.from_incidence(np.random.default_rng(1).random((18, 14)) < 0.3)

    def clubs(sample):
        return nx.rich_club_coefficient(sample.to_networkx(), normalized=False)

    null = dc.significance(network, ["rich_club", clubs], 20, "degrees", 1, project="rows").null
    ours = null.filter(like="rich_club")
    assert np.allclose(ours, null[[name.replace("rich_club", "clubs") for name in ours]], equal_nan=True)
