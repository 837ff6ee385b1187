"""What a test says, in its findings and its methods."""

import io
import re
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from helpers import call, quiet

import degcorr as dc
from degcorr.api.significance_result import result_of
from degcorr.inference.comparing import Status
from degcorr.inference.topics import find_topic
from degcorr.report.text import details, findings
from degcorr.report.text.effects import z_text
from degcorr.report.text.many_values import degree_ranges
from degcorr.report.text.steps import NullMean, step_sentence

GRAPH = nx.powerlaw_cluster_graph(300, 3, 0.7, seed=1)
NETWORK = dc.Network(GRAPH.edges, attributes={"half": np.arange(300) % 2})


@pytest.fixture
def path(tmp_path):
    dc.write(GRAPH, tmp_path / "a.txt")
    return tmp_path / "a.txt"


def finding(result, name):
    return findings.finding([result_of(result)], find_topic(result_of(result), name))


def flat(text):
    return " ".join(text.split())


def test_a_finding_leads_with_the_answer_and_gives_the_figures_of_the_table():
    result = dc.significance(NETWORK, "transitivity", 199, "degrees", 1)
    row = result.table.loc["transitivity"]
    pattern = (
        r"Transitivity is higher than expected from the degrees: (\S+) against (\S+) ± (\S+) "
        r"\(observed / expected = (\S+), z = (\S+), adjusted p ≤ (\S+)\)\."
    )
    figures = re.match(pattern, flat(result.summary())).groups()
    for text, column in zip(figures, ("observed", "mean", "std", "ratio", "z", "p_adjusted"), strict=True):
        assert float(text) == round(row[column], len(text.partition(".")[2])), column


@pytest.mark.parametrize(
    ("z", "text"), [(2.97, "3.0"), (-0.576, "−0.58"), (-0.001, "0.00"), (9.96, "10"), (1234.4, "1,234")]
)
def test_z_keeps_two_digits(z, text):
    assert z_text(z) == f"z = {text}"


def test_a_p_at_its_floor_is_marked_as_a_bound(path):
    flags = ["--samples", 200, "--seed", 1]
    printed = flat(call("test", path, "--statistic", "transitivity", *flags).stdout)
    assert "≤0.01" in printed and "adjusted p ≤ 0.01" in printed and printed.count("bound") == 1
    assert "≤" not in call("test", path, "--statistic", "components", *flags).stdout


def test_more_samples_are_advised_only_if_they_could_change_the_verdict_and_then_they_do():
    def summary(samples):
        return flat(dc.significance(NETWORK, ["transitivity", "components"], samples, "degrees", 1).summary())

    advised = int(re.search(r"may be significant with (\d+) samples", summary(10))[1])
    assert "Transitivity is higher" in summary(advised)
    assert not re.search("may be significant|more samples", summary(advised))


def test_one_chance_triad_gets_no_z_and_does_not_fill_the_profile():
    network = dc.read(Path(__file__).parent / "cases" / "one-chance-triad.txt", directed=True)
    result = dc.significance(network, "triads", 1000, "degrees", 1)
    assert result.table.loc["triads[201]", "z"] > 5
    assert re.search(r"triads\[201\] .* \([\d.]+\) ", result.summary()) and "far from normal" in flat(result.summary())
    parts = result.table.loc[result.profile("triads").index]
    # One subgraph more than expected counts as one SD, beside the ordinary z of the others.
    length = np.linalg.norm(np.append(parts["z"][parts["mean"] > 0.5], 1))
    assert result.profile("triads")["triads[201]"] == pytest.approx(1 / length, abs=0.02)

    alone = finding(dc.significance(network, "triads[201]", 1000, "degrees", 1), "triads[201]")
    assert "z =" not in alone and "far from normal" in alone


def test_the_ratio_profile_is_milos():
    result = dc.significance(NETWORK, "motifs", 20, "degrees", 1)
    observed, mean = result.table["observed"], result.table["mean"]
    ratios = (observed - mean) / (observed + mean + 4)
    np.testing.assert_allclose(result.profile("motifs", kind="ratio"), ratios / np.linalg.norm(ratios))
    with pytest.raises(dc.InputError, match="z, ratio"):
        result.profile("motifs", kind="srp")


def test_a_remark_on_a_census_comes_once_for_all_null_models():
    assert flat(dc.compare(NETWORK, "motifs", 60, rng=1).summary()).count("The degrees tie these counts") == 1


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_printing_spells_out_the_symbols_that_the_stream_lacks(encoding, monkeypatch):
    study = dc.compare(NETWORK, ["transitivity", "assortativity"], 40, rng=1)
    for value, spelt in ((study, "p <= "), (study["degrees"], "<=0."), (study.methods, "observed - expected")):
        stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
        monkeypatch.setattr(sys, "stdout", stream)
        print(value() if callable(value) else value)
        printed = stream.buffer.getvalue().decode(encoding)
        assert spelt in flat(printed) and "\\u" not in printed


@pytest.mark.parametrize(
    ("observed", "weak", "strong", "says"),
    [
        (9, 2.000, 2.002, "little or no difference"),
        (1, 2.000, 2.002, "little or no difference"),
        (1, 2, 3, "widens the difference"),
        (5, 2, 3, "explains part of the difference"),
        (3.5, 2, 3, "explains most of the difference"),
        (4, 2, 6, "reverses the difference"),
    ],
)
def test_no_story_is_told_about_noise(observed, weak, strong, says):
    means = [NullMean(mean, 0.04 / np.sqrt(1000)) for mean in (weak, strong)]
    assert says in step_sentence(observed, *means, "it", is_first=True)
    assert "reverses" not in step_sentence(observed, *means, "it", is_first=True, is_significant=False)


def test_a_curve_is_summarised_by_the_degrees_that_differ(path):
    printed = call("test", path, "--statistic", "clustering_by_degree", "--samples", 200, "--seed", 1).stdout
    assert "clustering_by_degree[" not in printed and len(printed.splitlines()) < 20
    assert re.search(r"higher than expected from the degrees at .*degrees (from \d+ to |\d+–)\d+", flat(printed))
    assert degree_ranges([1, 2, 3, 5, 8, 13], np.array([1, 1, 1, 0, 1, 0], bool)) == "at degrees 1–3 and 8"


def test_a_test_of_nothing_says_so_and_names_the_null_model_to_use(path):
    flags = ["--statistic", "knn", "assortativity", "--samples", 5]
    assert "Nothing was tested" not in call("test", path, *flags).stdout
    assert re.search(
        "Nothing was tested.*--preserve degrees", flat(call("test", path, *flags, "--preserve", "joint").stdout)
    )
    assert 'preserve="degrees"' in repr(dc.significance(NETWORK, "rich_club", 5))


def test_samples_that_happen_to_agree_are_not_said_to_be_fixed_by_the_null_model():
    """The degrees of this network also make two cliques of 10, but hardly any sample does."""
    network = dc.Network(nx.circulant_graph(20, [1, 2, 3, 4, 10]).edges)
    result = dc.significance(network, ["components", "knn"], 5, "degrees", rng=1)
    assert "no statistic varied freely in these 5 samples" in flat(repr(result))
    assert "as in every sample" in finding(result, "components")
    assert "the null model fixes every" in flat(repr(dc.significance(NETWORK, "knn", 5, rng=1)))


def test_a_curve_is_only_called_fixed_if_all_its_points_are():
    result = dc.significance(NETWORK, "knn", 5, rng=1)
    assert "is fixed by" in finding(result, "knn")
    result_of(result).comparison.status[0] = Status.UNVARIED
    assert "has the observed value in every sample" in finding(result, "knn")


@pytest.mark.parametrize(
    ("network", "options", "says"),
    [
        (NETWORK, {"preserve": "degrees"}, "started at the Havel–Hakimi.*double-edge swaps.* for \\d+ sweeps.*Fosdick"),
        (NETWORK, {"sweeps": 7}, "spread evenly.*Curveball.* for 7 sweeps.*by the user.*Czabarka"),
        (NETWORK, {"attribute": "half"}, "tested on small cases, and not proved"),
        (NETWORK, {"attribute": "half", "preserve": "degrees"}, "Besag.*started at the common midpoint"),
        (NETWORK, {"connected": True, "preserve": "degrees", "sweeps": 3}, "and then .*split the network.*Taylor"),
        (NETWORK, {"preserve": "mean_clustering"}, "Orsini.*Metropolis.*detailed balance.*started at the input"),
        (NETWORK, {"method": "weber-porto"}, "not uniform"),
        (dc.DirectedNetwork(GRAPH.edges), {"preserve": "degrees"}, "Kleitman.*Berger"),
        (dc.TwoModeNetwork.from_incidence(np.eye(6) + np.eye(6, k=1)), {"preserve": "degrees"}, "Ryser's.*Ryser 1957"),
    ],
    ids=lambda value: str(value) if isinstance(value, dict) else "",
)
def test_methods_name_the_chain_and_list_all_that_they_cite(network, options, says):
    with quiet():
        result = dc.significance(network, ["rich_club", "motifs", "correlation_profile"], 3, rng=1, **options)
    typed = [result_of(result)]
    paragraphs = [result.methods(), *details.details(typed)]
    assert re.search(says, " ".join(paragraphs))
    cited = re.findall(r"([A-Z][\w-]+)(?: et al\.| and [A-Z][\w-]+)? \(?((?:19|20)\d\d)\b", " ".join(paragraphs))
    entries = [reference.entry for reference in details.references(typed, paragraphs)]
    assert cited and all(any(name in entry and year in entry for entry in entries) for name, year in cited)


def test_methods_are_one_paragraph_in_the_fields_words_and_without_flags():
    weights = np.triu(np.random.default_rng(1).random((30, 30)), 1)
    study = dc.compare(weights + weights.T, "transitivity", 20, rng=1, density=0.06, largest_component=True)
    methods = study.methods()
    for words in ("configuration model", "joint degree matrix", "density of 0.06", "largest component", "seed 1"):
        assert words in methods
    assert not re.search(r"\n|--\w|\w=|preserve", methods)


def test_bibtex_has_an_entry_for_each_citation_of_the_methods():
    table = dc.TwoModeNetwork.from_incidence(np.tri(6) + np.eye(6, k=2))
    result = dc.significance(table, ["nodf", "c_score"], 5, "degrees", 1)
    entries = re.findall(r"^@\w+\{(\w+),\n((?:  \w+ = \{.*\},\n)+)\}$", result.bibtex(), re.MULTILINE)
    assert len({key for key, _ in entries}) == len(entries) == result.bibtex().count("@")
    years = [re.search(r"year = \{(\d+)", fields)[1] for _, fields in entries]
    assert set(years) == set(re.findall(r"\b(?:19|20)\d\d\b", result.methods()))
    assert "Almeida-Neto" in result.bibtex() and "Stone" in result.bibtex()


def test_findings_against_a_null_model_without_degrees_do_not_assume_them():
    result = dc.significance(dc.Network(nx.karate_club_graph().edges), ["motifs", "knn"], 300, "edges", 1)
    assert "less common" in finding(result, "motifs") and "degrees tie" not in finding(result, "motifs")
    assert re.search(r"\d points are in too few samples to be tested", finding(result, "knn"))
