"""Every statistic, with every kind of network, works or is refused with the way to one for which it does."""

import pickle
import re
from html import unescape

import networkx as nx
import numpy as np
import pytest
from each_kind import NETWORKS, WEIGHTED, weighted
from helpers import call, curves_of, quiet
from matplotlib.figure import Figure

import degcorr as dc
from degcorr.api.significance_result import result_of
from degcorr.inference.topics import topics
from degcorr.networks.kinds import kind_of
from degcorr.null_models.choosing import offered
from degcorr.null_models.record import CONNECTED
from degcorr.report.text.findings import finding
from degcorr.statistics.choosing import applies
from degcorr.statistics.record import Family
from degcorr.statistics.table import NAMES, STATISTICS
from degcorr.support.text import capitalized
from degcorr.support.version import __version__, is_before

pytestmark = pytest.mark.filterwarnings("ignore::degcorr.DegcorrWarning")


def network_for(statistic, kind):
    return (WEIGHTED if statistic.needs_weights else NETWORKS)[kind]


def nulls_for(statistic, kind):
    kind = kind_of(NETWORKS[kind])
    options = (CONNECTED,) if statistic.needs_connected_samples else ()
    return [null.model.name for null in offered(kind, options)] if applies(statistic, kind) else []


SUITED = [
    pytest.param(statistic, kind, id=f"{statistic.name}-{kind}")
    for statistic in STATISTICS
    for kind in NETWORKS
    if nulls_for(statistic, kind)
]
ODD_NETWORKS = {
    "undirected": [dc.Network([(0, 1)]), dc.Network(nx.star_graph(4).edges), dc.Network(nx.complete_graph(4).edges)],
    "two-mode": [dc.TwoModeNetwork.from_incidence(table) for table in ([[1]], [[1, 1], [0, 0]], np.ones((2, 3)))],
    "directed": [dc.DirectedNetwork(arcs) for arcs in ([(0, 1)], [(0, 1), (1, 0)], [(0, 1), (1, 2), (2, 0), (4, 0)])],
}


@pytest.mark.parametrize("statistic", STATISTICS, ids=lambda statistic: statistic.name)
def test_a_record_is_complete_and_can_be_sent_to_another_process(statistic):
    assert re.fullmatch(r"[a-z_]+", statistic.name) and statistic.label and not statistic.definition.endswith(".")
    assert not is_before(__version__, statistic.since)
    assert pickle.loads(pickle.dumps(statistic)).definition == statistic.definition
    assert statistic.subject and statistic.formula and statistic.references
    assert re.search(rf"^  {statistic.name}  +\S", call("test", "--help").stdout, re.MULTILINE)
    assert statistic.name in dc.significance.__doc__


@pytest.mark.parametrize("kind", NETWORKS)
@pytest.mark.parametrize("name", NAMES)
def test_a_statistic_is_in_all_or_its_refusal_names_the_way(name, kind):
    records = [statistic for statistic in STATISTICS if statistic.name == name and nulls_for(statistic, kind)]
    assert len(records) <= 1
    if records:
        connected = records[0].needs_connected_samples
        network = network_for(records[0], kind)
        chosen = dc.significance(network, name, 2, "degrees", 1).provenance["statistics"]
        in_all = dc.significance(network, "all", 2, "degrees", 1, connected=connected).provenance["statistics"]
        assert chosen.items() <= in_all.items()
        if records[0].needs_weights:
            assert name not in dc.significance(NETWORKS[kind], "all", 2, "degrees", 1).provenance["statistics"]
            with pytest.raises(dc.InputError, match=r"needs weights\. Read the network with weighted=True"):
                dc.significance(NETWORKS[kind], name, 2, "degrees")
        return
    with pytest.raises(dc.InputError) as refusal:
        dc.significance(NETWORKS[kind], name, 2, "degrees")
    ways = {"needs a two-mode": "two-mode", "needs a directed": "directed", "=False": "undirected"}
    other = next(kind for words, kind in ways.items() if words in str(refusal.value))
    assert len(dc.significance(WEIGHTED[other], name, 2, "degrees", 1).table)


@pytest.mark.parametrize(("statistic", "kind"), SUITED)
def test_a_test_measures_each_sample_as_it_does_the_input(statistic, kind):
    """Also where samples are measured in batches, and where they lack points of a curve."""
    connected = statistic.needs_connected_samples
    for preserve in {"degrees", "edges"} & set(nulls_for(statistic, kind)):
        result = result_of(dc.significance(network_for(statistic, kind), statistic.name, 4, preserve, 1))
        samples = dc.Model.from_network(network_for(statistic, kind), preserve, connected=connected).samples(4, rng=1)
        curves = [curves_of(sample, statistic.name) for sample in samples]
        for block, values in zip(result.blocks, result.values, strict=True):
            if block.built_in_name in result.details:
                has_no_triangles = kind == "two-mode"
                assert np.isnan(values).all() if has_no_triangles else np.isfinite(values).all() and values.std() > 0
                continue
            pairs = [
                (row[i], curve[block.name][key])
                for row, curve in zip(values, curves, strict=True)
                for i, key in enumerate(block.keys)
                if key in curve[block.name]
            ]
            np.testing.assert_array_equal(*zip(*pairs, strict=True))


@pytest.mark.parametrize(("statistic", "kind"), SUITED)
def test_a_statistic_has_words_on_the_smallest_and_the_fullest_networks(statistic, kind):
    for network in ODD_NETWORKS[kind]:
        network = weighted(network) if statistic.needs_weights else network
        names = {"degrees", "edges"} & set(nulls_for(statistic, kind))
        results = [result_of(dc.significance(network, statistic.name, 3, name, 1)) for name in sorted(names)[::-1]]
        for topic in topics(results[0]):
            sentences = finding(results, topic)
            assert sentences.endswith(".") and not re.search(r"\bnan\b|\bNone\b(?! of)", sentences)


@pytest.mark.parametrize(("statistic", "kind"), [case for case in SUITED if isinstance(case.values[0], Family)])
def test_each_part_of_a_family_can_be_chosen_alone(statistic, kind):
    whole = curves_of(network_for(statistic, kind), statistic.name)
    assert list(whole) == [f"{statistic.name}[{part.key}]" for part in statistic.parts]
    assert all(curves_of(NETWORKS[kind], name) == {name: value} for name, value in whole.items())
    assert len({part.definition for part in statistic.parts}) == len(statistic.parts)


@pytest.mark.deep
@pytest.mark.parametrize(("statistic", "kind"), SUITED)
def test_a_statistic_is_stored_drawn_and_reported_under_every_null_model(statistic, kind, tmp_path):
    def run(preserve, samples, **more):
        return dc.significance(network_for(statistic, kind), statistic.name, samples, preserve, 1, **more)

    results = [run(preserve, 4) for preserve in nulls_for(statistic, kind)]
    run("degrees", 2, out=tmp_path / "run")
    assert run("degrees", 4, out=tmp_path / "run").table.equals(run("degrees", 4).table)

    assert dc.plot.null_distribution(results, statistic.name, ax=Figure().subplots()).has_data()
    with quiet():
        dc.write_report(results, tmp_path / "report.html")
    page = unescape((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert statistic.subject.partition(" (")[0] in results[0].methods() and capitalized(statistic.definition) in page
    assert statistic.formula in page.replace("<sub>", "_").replace("</sub>", "")
    assert all(f"<li>{reference.entry}</li>" in page for reference in statistic.references)
    assert page.count("<th rowspan") == len(results[0].table)
