"""The familywise p within and across statistics, one-sided tests, and the warning of too few samples."""

import warnings
from pathlib import Path

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import assert_rare, call, network_of_matrix

import degcorr as dc
from degcorr.inference import scores
from degcorr.inference.corrections import across_statistics
from degcorr.support.notices import FewSamplesWarning

KARATE = dc.Network(list(nx.karate_club_graph().edges))


def is_sample(network):
    return "ensemble" in network.provenance


def triangles_by_node(network):
    matrix = network.to_scipy().toarray()
    return np.diag(matrix @ matrix @ matrix) // 2


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
@pytest.mark.parametrize("copies", [1, 60], ids=["in memory", "with running totals"])
def test_within_a_statistic_it_is_westfall_and_youngs(alternative, copies):
    result = dc.significance(
        KARATE, lambda one: np.tile(triangles_by_node(one), copies), 200, "degrees", 1, alternative=alternative
    )
    table = result.table
    expected, _ = naive.familywise_and_q(table["observed"].to_numpy(), result.null.to_numpy(), alternative)
    np.testing.assert_allclose(table["p_familywise"], np.maximum(expected, table["p"]))
    assert table["p_familywise"].nunique() > 2


def test_single_values_get_holms_correction():
    p = np.array([0.04, np.nan, 0.01, 0.3, 0.012])
    np.testing.assert_allclose(across_statistics(p, np.arange(5)), [0.08, np.nan, 0.04, 0.3, 0.04])


def test_a_statistic_passes_on_its_share_only_when_all_its_rows_are_significant():
    statistics = np.array([0, 0, 1])
    np.testing.assert_allclose(across_statistics(np.array([0.001, 0.9, 0.03]), statistics), [0.002, 0.9, 0.06])
    np.testing.assert_allclose(across_statistics(np.array([0.001, 0.002, 0.03]), statistics), [0.002, 0.004, 0.03])


def test_a_lone_effect_is_found_beside_curves():
    path = Path(__file__).with_name("cases") / "clustered-uncorrelated.txt"
    result = dc.significance(path, ["transitivity", "knn", "rich_club"], 1000, "degrees", rng=1)
    row = result.table.loc["transitivity"]
    assert row["p_adjusted"] > 0.05 and row["p_familywise"] == pytest.approx(3 * 2 / 1001)
    assert "Transitivity is higher than expected" in result.summary()


def test_the_parts_of_a_census_count_as_one_statistic():
    ring = dc.DirectedNetwork([(i, (i + step) % 40) for i in range(40) for step in (1, 2)])
    table = dc.significance(ring, "triads", 99, "degrees", rng=1).table
    assert table.loc["triads[030T]", "p_familywise"] == 0.02


def noisy_rows(draw, effect):
    """A function with 500 rows, of which the first has this value in the observed network."""

    def rows(network):
        values = draw(np.random.default_rng(network.provenance.get("seed", 0)))
        values[0] = values[0] if is_sample(network) else effect
        return values

    return rows


@pytest.mark.parametrize(
    "others",
    [lambda rng: rng.lognormal(0, 1, 499), lambda rng: 0.37 * rng.poisson(0.004, 499)],
    ids=["long tails", "rare events"],
)
def test_rows_with_large_z_by_chance_do_not_hide_an_effect(others):
    rows = noisy_rows(lambda rng: np.append(rng.normal(), others(rng)), 9.0)
    result = dc.significance(KARATE, rows, 500, "edges", rng=1)
    null = result.null.loc[:, result.table["std"] > 0]
    assert (((null - null.mean()) / null.std()).max(axis=1) > 9).mean() > 0.2
    assert result.table["p_familywise"].iloc[0] <= 0.05


def test_the_unit_of_a_statistic_changes_nothing():
    def table(unit):
        rows = noisy_rows(lambda rng: rng.gamma(2, size=500), 14.0)
        return dc.significance(KARATE, lambda one: unit * rows(one), 100, "edges", rng=1).table["p_familywise"]

    np.testing.assert_allclose(table(1e-9), table(1234.5))


def test_one_sided_tests_have_half_the_p_and_say_so():
    two, greater, less = (
        dc.significance(KARATE, "assortativity", 199, "degrees", 1, alternative=one)
        for one in ("two-sided", "greater", "less")
    )
    assert (two.table["p"].item(), less.table["p"].item(), greater.table["p"].item()) == (0.01, 0.005, 1)
    assert "is not significantly higher than" in greater.summary() and "is lower than" in less.summary()
    assert "One-sided" in less.methods() and "at least as low" in less.methods()
    assert less.provenance["alternative"] == "less"
    with pytest.raises(dc.InputError, match="alternative must be one of"):
        dc.significance(KARATE, alternative="lower")


def test_a_stored_run_serves_any_alternative(tmp_path):
    dc.significance(KARATE, "knn", 50, "degrees", 1, out=tmp_path)
    again, fresh = (
        dc.significance(KARATE, "knn", 50, "degrees", 1, out=out, alternative="less") for out in (tmp_path, None)
    )
    assert again.table.equals(fresh.table)


@pytest.mark.parametrize(("alternative", "needed"), [("two-sided", 79), ("greater", 39)])
def test_too_few_samples_are_announced_before_the_run_with_the_number_that_would_do(alternative, needed):
    ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
    calls = []

    def own(network):
        calls.append(network)
        return float(not is_sample(network))

    def test(samples):
        # The null model fixes knn, so that does not count.
        return dc.significance(ring, ["transitivity", "knn", own], samples, rng=1, alternative=alternative).table

    with warnings.catch_warnings(action="error"):
        with pytest.raises(FewSamplesWarning, match=f"all 2 statistics.*samples={needed}"):
            test(needed - 1)
        assert not calls
        assert test(needed).loc["transitivity", "p_familywise"] == pytest.approx(0.05)
    assert test(needed - 1)["p_familywise"].min() > 0.05


def test_the_command_warns_once_of_too_few_samples(tmp_path):
    dc.write(KARATE, tmp_path / "karate.txt")
    done = call("test", tmp_path / "karate.txt", "--samples", 20, "--seed", 1)
    assert done.stderr.count("It takes at least --samples 239") == 1


def null_network(kind, rng, size=40):
    """Its degrees run from next to none to nearly all."""
    first = np.append(np.linspace(-3, 0, size - 2), [2.5, 5.5])
    second = first if kind == "undirected" else rng.permutation(first)
    return network_of_matrix(kind, naive.drawn_with_odds(kind, first, second, rng))


def real_effects(network):
    return np.random.default_rng(network.provenance.get("seed", 0)).normal(size=100) + 9 * (not is_sample(network))


@pytest.mark.deep
@pytest.mark.parametrize(
    ("kind", "statistic"), [("undirected", "knn"), ("two-mode", "correlation_profile"), ("directed", "triads")]
)
def test_real_effects_elsewhere_do_not_lift_the_false_findings_of_a_statistic(kind, statistic):
    rng = np.random.default_rng(1)
    familywise, by_rate = [], []
    for seed in range(300):
        table = dc.significance(null_network(kind, rng, 24), [statistic, real_effects], 99, "degrees", seed, 1).table
        is_null = table.index.str.startswith(statistic)
        assert (table.loc[~is_null, "p_familywise"] <= 0.05).mean() > 0.9
        familywise.append((table.loc[is_null, "p_familywise"] <= 0.05).any())
        by_rate.append((table.loc[is_null, "p_adjusted"] <= 0.05).any())
    assert_rare(familywise)
    assert np.mean(by_rate) > 2 * np.mean(familywise)


def rows_that_come_and_go(network):
    rng = np.random.default_rng(network.provenance.get("seed"))
    return {key: rng.normal() for key in np.flatnonzero(rng.random(60) < 0.25).tolist()}


@pytest.mark.deep
def test_rows_that_samples_lack_do_not_favour_the_observed_network(monkeypatch):
    def findings():
        tests = (dc.significance(KARATE, rows_that_come_and_go, 199, "edges", seed, 1) for seed in range(120))
        return [(result.table["p_familywise"] <= 0.2).any() for result in tests]

    assert_rare(findings(), 0.2)
    monkeypatch.setattr(scores, "_filled", lambda observed, values: np.nan_to_num(values))
    with pytest.raises(AssertionError):
        assert_rare(findings(), 0.2)
