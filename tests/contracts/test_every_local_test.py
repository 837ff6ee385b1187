"""The tests of nodes, pairs and sets, through every null model, stored runs, clusters, commands and pages."""

import json
import shlex
import xml.etree.ElementTree as ET
from functools import partial
from html import unescape

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import call, deep, quiet

import degcorr as dc
from degcorr.networks.constraints import DEGREES
from degcorr.networks.kinds import DIRECTED, KINDS, TWO_MODE, UNDIRECTED
from degcorr.null_models.choosing import offered
from degcorr.null_models.record import ATTRIBUTE, CONNECTED, MUTUAL

EDGES = list(nx.karate_club_graph().edges)
HOSTILE = ["<b>x</b>", "=1+1", "$a_b$", "a & b"]
LABELS = [*HOSTILE, *(f"n{i}" for i in range(4, 34))]
GROUPS = {"group": ["ab"[i % 2] for i in range(34)]}
NETWORKS = {
    UNDIRECTED: dc.Network(EDGES, labels=LABELS, attributes=GROUPS),
    DIRECTED: dc.DirectedNetwork(EDGES + [(v, u) for u, v in EDGES[::4]], labels=LABELS, attributes=GROUPS),
    TWO_MODE: dc.TwoModeNetwork(
        sorted({(u % 17, 17 + v % 17) for u, v in EDGES}), 34, LABELS, sides=np.arange(34) > 16, attributes=GROUPS
    ),
}
KARATE = NETWORKS[UNDIRECTED]
SETS = {HOSTILE[0]: LABELS[:8], HOSTILE[1]: LABELS[22:], HOSTILE[2]: LABELS[5:20:2]}
TESTS = {
    "nodes": partial(dc.node_significance, statistic="betweenness"),
    "pairs": dc.pair_significance,
    "sets": partial(dc.set_significance, sets=SETS),
}
KEYWORDS = {ATTRIBUTE: {"attribute": "group"}, CONNECTED: {"connected": True}, MUTUAL: {"mutual": True}}
NULLS = [null for kind in KINDS for options in [(), *zip(KEYWORDS)] for null in offered(kind, options)]


def _case(null):
    marks = [pytest.mark.deep] if null.options or null.model.aims else []
    return pytest.param(
        null, id=f"{null.kind.name} {null.model.name} {[one.name for one in null.options]}", marks=marks
    )


@pytest.mark.parametrize("null", list(map(_case, NULLS)))
def test_each_null_model_keeps_the_nodes_in_their_places(null):
    network = NETWORKS[null.kind]
    options = {"samples": 6, "preserve": null.model.name, "rng": 1}
    options |= KEYWORDS[null.options[0]] if null.options else {}
    with quiet():
        degrees = dc.node_significance(network, lambda one: one.degrees, **options)
        assert (degrees.null == network.degrees).all(axis=None) == (DEGREES in null.exact_constraints)
        for test in TESTS.values():
            result = test(network, **options)
            assert result.table["mean"].notna().all() and result.provenance["preserve"] == null.model.name
            assert null.called in result.methods() and result.summary()


@pytest.mark.parametrize("name", TESTS)
def test_a_stored_run_resumes_to_the_result_of_an_unbroken_one(name, tmp_path):
    test = partial(TESTS[name], KARATE, out=tmp_path)
    test(samples=10, rng=1, workers=1)
    assert test(samples=40, workers=2).table.equals(TESTS[name](KARATE, samples=40, rng=1).table)
    other = {"nodes": {"statistic": "closeness"}, "pairs": {"pairs": [LABELS[:2]], "planned": True}}
    with pytest.raises(dc.InputError, match="Results are never mixed"):
        test(samples=40, **other.get(name, {"sets": {"a": LABELS[:8]}}))


def test_a_stored_run_knows_its_bins(tmp_path):
    TESTS["sets"](KARATE, samples=5, out=tmp_path)
    with pytest.raises(dc.InputError, match="another model"):
        TESTS["sets"](KARATE, samples=5, out=tmp_path, bin_size=10)


@pytest.mark.deep
def test_a_dask_cluster_gives_the_same_tables():
    distributed = pytest.importorskip("distributed")
    with distributed.Client(n_workers=1, dashboard_address=None, set_as_default=False) as client:
        for test in [*TESTS.values(), partial(dc.node_significance, statistic=lambda one: one.degrees % 3)]:
            assert test(KARATE, samples=40, rng=1, executor=client).table.equals(test(KARATE, samples=40, rng=1).table)


def command_for(name, folder):
    dc.write(KARATE, folder / "karate.graphml")
    (folder / "sets.gmt").write_text("".join("\t".join([key, "-", *nodes]) + "\n" for key, nodes in SETS.items()))
    own = {"nodes": ["--statistic", "betweenness"], "pairs": [], "sets": [folder / "sets.gmt"]}
    return [name, folder / "karate.graphml", *own[name], "--samples", 60]


@pytest.mark.parametrize("name", TESTS)
def test_the_command_gives_what_the_function_does(name, tmp_path):
    done = call(*command_for(name, tmp_path), "--seed", 1, "--json", "--table", tmp_path / "table.csv")
    result = TESTS[name](tmp_path / "karate.graphml", samples=60, rng=1)
    assert json.loads(done.stdout) == result.to_dict()
    written = pd.read_csv(tmp_path / "table.csv")
    np.testing.assert_allclose(written["p_familywise"], result.sorted_table["p_familywise"])
    assert "'=1+1" in set(written.iloc[:, 0])


@pytest.mark.parametrize("name", ["nodes", deep("pairs"), deep("sets")])
def test_the_report_keeps_text_as_text_and_its_command_repeats_the_run(name, tmp_path):
    done = call(*command_for(name, tmp_path), "--report", tmp_path / "r.html", "--plot", tmp_path / "f.svg")
    page = (tmp_path / "r.html").read_text()
    assert "&lt;b&gt;x&lt;/b&gt;" in page and "<b>x</b>" not in page and "Westfall" in page
    assert ET.parse(tmp_path / "f.svg").getroot().tag.endswith("svg")
    command = unescape(page.split("To repeat the run:</p>\n<pre>")[1].split("</pre>")[0])
    assert call(*shlex.split(command)[1:]).stdout == done.stdout


def test_a_notebook_shows_text_as_text():
    shown = TESTS["sets"](KARATE, samples=60, rng=1)._repr_html_()
    assert "&lt;b&gt;x&lt;/b&gt;" in shown and "<b>x</b>" not in shown


def test_the_picture_of_nodes_has_z_against_degree_with_the_outliers_named():
    barbell = nx.relabel_nodes(nx.barbell_graph(8, 2), lambda u: f"${u}$")
    result = dc.node_significance(barbell, "betweenness", 199, rng=1)
    ax = dc.plot.outliers(result)
    tested = result.table.dropna(subset="p")
    dots = np.vstack([line.get_xydata() for line in ax.lines if line.get_marker() == "o" and len(line.get_xdata())])
    assert sorted(map(tuple, dots)) == sorted(zip(tested["degree"], tested["z"], strict=True))
    assert {r"\$7\$", r"\$10\$"} <= {text.get_text() for text in ax.texts}


def test_a_backbone_is_written_and_no_input_is_overwritten(tmp_path):
    (tmp_path / "twins.csv").write_text(
        "site,a,b,c,d\n" + "".join(f"s{i},{i % 2},{i % 2},{1 - i % 2},{1 - i % 2}\n" for i in range(30))
    )
    command = ["pairs", tmp_path / "twins.csv", "--side", "columns", "--samples", 99, "--seed", 1, "--backbone"]
    call(*command, tmp_path / "backbone.csv")
    assert (tmp_path / "backbone.csv").read_text().split() == ["source,target", "a,b", "c,d"]
    assert "is an input" in call(*command, tmp_path / "twins.csv", code=2).stderr
