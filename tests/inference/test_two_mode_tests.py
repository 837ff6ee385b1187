"""Statistics of two-mode networks, projections, and the caveat of a null model that does not fit."""

import json
from concurrent.futures import ProcessPoolExecutor

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import CASES, assert_mean, call, deep, quiet, real, small_networks, small_tables, values_of
from hypothesis import given, settings

import degcorr as dc

RANDOM = CASES / "random-two-mode.csv"


def values(network, *names):
    return list(values_of(network, names).values())


@settings(max_examples=150)
@given(small_tables(8))
def test_statistics_equal_their_definitions(table):
    found = values(dc.TwoModeNetwork.from_incidence(table), "nodf", "c_score")
    np.testing.assert_allclose(found, [naive.nodf(table), naive.c_score(table), naive.c_score(table.T)])


@settings(max_examples=50)
@given(small_networks(8))
def test_four_cycles_equal_networkx(network):
    cycles = nx.simple_cycles(network.to_networkx(), length_bound=4)
    assert values(network, "four_cycles") == [sum(len(cycle) == 4 for cycle in cycles)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("finches", [76.58753, 4.269231, 2.448529]),
        ("sipoo", [57.22028, 18.084967, 2.258776]),
        ("Memmott", [42.84196, 42.613333, 4.149302]),
    ],
)
def test_values_of_vegan_and_bipartite(name, expected):
    np.testing.assert_allclose(values(real(name), "nodf", "c_score"), expected, atol=5e-6, rtol=0)


@pytest.mark.parametrize("count", [200, deep(4000)])
@pytest.mark.parametrize(
    ("name", "statistic", "preserve", "mean", "std"),
    [
        ("sipoo", "nodf", "degrees", 58.32, 0.82),
        ("Memmott", "nodf", "degrees", 42.06, 0.77),
        ("crime", "four_cycles", "degrees", 26.4, 6.7),
        ("crime", "four_cycles", "joint", 11.9, 3.5),
    ],
)
def test_null_means_of_real_networks(count, name, statistic, preserve, mean, std):
    """The references are taken to be as good as 1,000 samples."""
    null = dc.significance(real(name), statistic, count, preserve, 1).null[statistic]
    assert_mean(null, mean, slack=2 * std / np.sqrt(1000))


@pytest.mark.deep
def test_a_random_table_leads_with_the_caveat_or_shows_nothing(tmp_path):
    flags = ["--samples=240", "--seed=1", "--report", tmp_path / "report.html"]
    done = call("test", RANDOM, "--statistic=r", *flags)
    assert done.stdout.startswith("CAUTION") and "--two-mode" in done.stdout.split("\n\n")[0]
    assert "--two-mode" in (tmp_path / "report.html").read_text().split("<h2>")[0]
    done = call("test", RANDOM, "--two-mode", "--json", *flags)
    facts = json.loads(done.stdout)
    assert (
        "warning" not in done.stderr
        and not facts["caveats"]
        and "Caution" not in (tmp_path / "report.html").read_text()
    )
    assert {"nodf", "c_score[rows]", "c_score[columns]", "four_cycles"} <= facts["statistics"].keys()
    assert all(
        row["fixed"] or row["p_adjusted"] > 0.05 for nulls in facts["statistics"].values() for row in nulls.values()
    )


def test_a_network_without_odd_cycles_gets_the_caveat_however_it_came():
    with pytest.warns(dc.DegcorrWarning, match="looks bipartite"):
        result = dc.significance(dc.Network(nx.bipartite.random_graph(10, 10, 0.4, seed=1).edges), "r", 5, "degrees")
    assert repr(result).startswith("The network looks bipartite") and "looks bipartite" in result._repr_html_()
    for graph in (nx.balanced_tree(2, 4), nx.cycle_graph(30), nx.florentine_families_graph()):
        assert not dc.significance(graph, "r", 5, "degrees").provenance["caveats"]
    with pytest.warns(dc.DegcorrWarning, match="two sides|two-mode"):
        assert dc.significance(nx.davis_southern_women_graph(), samples=5, method="weber-porto").provenance["caveats"]


def test_random_groups_are_unremarkable_against_projected_samples(tmp_path):
    rng, path = np.random.default_rng(1), tmp_path / "groups.txt"
    path.write_text("".join(" ".join(map(str, rng.choice(300, 4, replace=False))) + "\n" for _ in range(150)))
    flags = ["test", path, "--format=groups", "--statistic=transitivity", "--samples=200", "--seed=1"]
    lead = call(*flags).stdout.split("\n\n")[0]
    assert lead.startswith("CAUTION: The network is a projection") and "--project" in lead
    naive_test, fitting = (json.loads(call(*flags, *more, "--json").stdout) for more in ([], ["--project=columns"]))
    for null, row in fitting["statistics"]["transitivity"].items():
        assert row["p"] > 0.01 and naive_test["statistics"]["transitivity"][null]["z"] > 20
        assert row["observed"] == pytest.approx(naive_test["statistics"]["transitivity"][null]["observed"])
    with pytest.warns(dc.DegcorrWarning, match='project="rows"'):
        dc.significance(dc.read(path, "groups", two_mode=True).project("rows"), "transitivity", 5)


def test_what_needs_two_sides_says_so():
    with pytest.raises(dc.InputError, match="'nodf' needs a two-mode network"):
        dc.significance(nx.cycle_graph(5), "nodf")
    with pytest.raises(dc.InputError, match="Only a bipartite network has a projection"):
        dc.significance(nx.cycle_graph(5), project="rows")
    with pytest.raises(dc.InputError, match="rows, columns"):
        dc.significance(nx.davis_southern_women_graph(), project="women")


@pytest.mark.parametrize("options", [{}, {"project": "rows"}, {"attribute": [0, 1] * 16}], ids=str)
def test_stored_runs_and_other_processes_give_the_same(options, tmp_path):
    def null(samples, graph=None, **more):
        graph = graph or nx.davis_southern_women_graph()
        return dc.significance(graph, "four_cycles", samples, "degrees", 1, **options | more).null

    expected = null(8)
    null(3, out=tmp_path)
    with ProcessPoolExecutor(1) as executor:
        assert null(8, out=tmp_path, executor=executor).equals(expected)
    for other in ({"project": "columns"}, {"attribute": [0, 0, 1, 1] * 8}):
        with pytest.raises(dc.InputError, match="holds a run with"):
            null(8, out=tmp_path, **other)
    with quiet(), pytest.raises(dc.InputError):
        null(8, dc.Network.from_networkx(nx.davis_southern_women_graph()), out=tmp_path)
