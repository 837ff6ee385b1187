"""Every null model with weights, on every kind of network: what it keeps, stored runs, reports and refusals."""

import json
import pickle
import re

import numpy as np
import pytest
from each_kind import NETWORKS, WEIGHTED
from helpers import call, edge_set

import degcorr as dc
from degcorr.api.significance_result import result_of
from degcorr.inference.comparing import Status
from degcorr.inference.expectations import expected_status
from degcorr.networks.constraints import CORRELATIONS, DEGREES, WEIGHT_LIST, WIRING
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import with_weights
from degcorr.null_models.choosing import offered
from degcorr.null_models.record import ATTRIBUTE, CONNECTED, MUTUAL, STRENGTHS, WEIGHTS

KEYWORDS = {
    ATTRIBUTE: {"attribute": "group"},
    CONNECTED: {"connected": True},
    MUTUAL: {"mutual": True},
    STRENGTHS: {"strengths": True},
}
NULLS = [
    pytest.param(
        kind,
        null,
        KEYWORDS[chosen[0]] if chosen else {},
        id=f"{kind}-{null.model.name}-{[option.name for option in chosen]}",
        marks=[pytest.mark.deep] if null.model.aims or set(chosen) - {STRENGTHS} else [],
    )
    for kind, network in WEIGHTED.items()
    for chosen in [(), *zip(KEYWORDS)]
    for null in offered(kind_of(network), (*chosen, WEIGHTS))
]


def strengths(network):
    if isinstance(network, dc.DirectedNetwork):
        return np.append(network.out_strengths, network.in_strengths)
    return network.strengths


def class_pairs(network):
    kind = kind_of(network)
    pairs = np.column_stack(kind.end_degrees(network))
    return sorted((pairs if kind.ends_differ else np.sort(pairs)).tolist())


def weighted_edges(network):
    return sorted(zip(network.edges.tolist(), network.weights.tolist(), strict=True))


@pytest.mark.filterwarnings("ignore:.*clustering:degcorr.DegcorrWarning")
@pytest.mark.parametrize(("kind", "null", "options"), NULLS)
def test_samples_keep_what_the_record_says_and_are_stored(kind, null, options, tmp_path):
    network = WEIGHTED[kind]
    model = dc.Model.from_network(network, null.model.name, **options)
    samples = list(model.samples(3, rng=1))
    kept = null.exact_constraints
    for sample in samples:
        type(sample)(sample.edges, weights=sample.weights, **({"sides": sample.sides} if kind == "two-mode" else {}))
        assert type(sample) is type(network) and sample.attributes.keys() == network.attributes.keys()
        assert WEIGHT_LIST not in kept or sorted(sample.weights) == sorted(network.weights)
        assert null.model.draws_weights or set(sample.weights) <= set(network.weights)
        assert DEGREES not in kept or np.array_equal(
            *(kind_of(one).degrees_by_end(one)[0] for one in (sample, network))
        )
        assert CORRELATIONS not in kept or class_pairs(sample) == class_pairs(network)
        assert (edge_set(sample) == edge_set(network)) == (WIRING in kept)
        is_close = np.allclose(strengths(sample), strengths(network), rtol=0.05 * null.keeps_strengths, atol=0)
        assert is_close == (null.keeps_strengths or null.model.draws_weights)
    assert len({str(weighted_edges(sample)) for sample in samples}) == 3

    again = pickle.loads(pickle.dumps(model)).sample(samples[1].provenance["seed"])
    assert weighted_edges(again) == weighted_edges(samples[1])
    list(model.samples(2, rng=1, out=tmp_path))
    assert list(map(weighted_edges, model.samples(3, out=tmp_path))) == list(map(weighted_edges, samples))


@pytest.mark.filterwarnings("ignore::degcorr.DegcorrWarning")
@pytest.mark.parametrize(("kind", "null", "options"), NULLS)
@pytest.mark.deep
def test_what_is_said_to_be_fixed_is_and_a_stored_test_resumes(kind, null, options, tmp_path):
    def run(samples, **more):
        return dc.significance(WEIGHTED[kind], "all", samples, null.model.name, 1, **options, **more)

    whole = run(4)
    result = result_of(whole)
    for block, rows in zip(result.blocks, result.slices, strict=True):
        if expected_status(block, result.provenance.null, None) == Status.FIXED:
            assert result.comparison[rows].has(Status.FIXED).all(), block.name
    assert result.comparison.has(Status.TESTED, Status.NO_VERDICT).any()
    assert "and weighted," in whole.methods() and "None" not in whole.methods() + whole.summary()
    run(2, out=tmp_path)
    resumed = run(4, out=tmp_path)
    assert resumed.table.equals(whole.table) and json.dumps(resumed.provenance) == json.dumps(whole.provenance)


@pytest.mark.parametrize("other", [{"strengths": False}, {"tolerance": 0.1}, {"scale": 2}])
def test_a_stored_test_knows_its_weights_and_its_tolerance(other, tmp_path):
    def run(scale=1, **options):
        network = with_weights(WEIGHTED["undirected"], scale * WEIGHTED["undirected"].weights)
        return dc.significance(network, None, 2, "degrees", 1, out=tmp_path, **{"strengths": True} | options)

    run()
    with pytest.raises(dc.InputError, match="Results are never mixed"):
        run(**other)


@pytest.mark.deep
@pytest.mark.filterwarnings("ignore::degcorr.DegcorrWarning")
@pytest.mark.parametrize("kind", WEIGHTED)
def test_the_whole_ladder_is_reported(kind, tmp_path):
    preserve = ["all", "totals"] if kind == "two-mode" else "all"
    study = dc.compare(WEIGHTED[kind], samples=5, preserve=preserve, rng=1)
    assert {"degrees", "degrees_strengths", "joint_strengths", "wiring", "wiring_strengths"} <= set(study.table["null"])
    study.write_report(tmp_path / "report.html")
    methods, _, references = (tmp_path / "report.html").read_text().partition("<h2>Methods")[2].partition("<h2>Ref")
    methods = methods.partition("<details>")[0]
    assert "None" not in methods and "strength was off by more than" in methods
    for name, year in re.findall(r"([A-Z][\w-]+)(?: et al\.)? \(?((?:19|20)\d\d)\b", methods):
        assert re.search(rf"{name},[^<]* \({year}\)", references)


@pytest.mark.deep
def test_a_dask_cluster_gives_the_same_table():
    distributed = pytest.importorskip("distributed")
    with distributed.Client(n_workers=1, dashboard_address=None, set_as_default=False) as client:
        options = {"samples": 80, "preserve": ["both", "totals"], "rng": 1}
        tables = [dc.compare(WEIGHTED["two-mode"], **options, executor=one).table for one in (client, None)]
    assert tables[0].equals(tables[1])


def test_the_default_is_the_degrees_without_and_with_strengths():
    network = WEIGHTED["undirected"]

    def nulls(network=network, **options):
        study = dc.compare(network, lambda one: one.weights[one.edges[:, 0] == 0].sum(), 2, rng=1, **options)
        return {name: study[name].provenance["strengths"] is not None for name in study.table["null"]}

    assert nulls() == {"degrees": False, "degrees_strengths": True}
    assert nulls(strengths=True) == {"degrees": True, "joint": True}
    shuffled = {"degrees": False, "joint": False}
    assert (
        nulls(strengths=False) == nulls(attribute="group") == nulls(with_weights(network, -network.weights)) == shuffled
    )


def test_a_statistic_that_ignores_weights_says_so():
    result = dc.significance(WEIGHTED["undirected"], ["transitivity", "weighted_clustering"], 40, "degrees", 1)
    assert result.table["note"].tolist() == ["ignores weights", ""]
    assert " ".join(result.summary().split()).count("The statistic ignores the weights.") == 1
    assert "Weights were ignored for transitivity." in result.methods()
    assert "statistic ignores the weights" in dc.node_significance(WEIGHTED["undirected"], samples=40, rng=1).methods()


def test_a_model_without_weights_gets_them_shuffled():
    network = WEIGHTED["undirected"]
    model = dc.Model.from_degrees(network.degrees, r=0)
    result = dc.significance(network, lambda one: np.sort(one.weights), 3, model, 1)
    assert result.table["fixed"].all()


def test_a_model_with_strengths_is_the_null_model_of_that_name():
    network = WEIGHTED["directed"]
    model = dc.Model.from_network(network, "joint", strengths=True, tolerance=0.1)
    named = dc.significance(network, None, 3, "joint", 1, strengths=True, tolerance=0.1)
    assert dc.significance(network, None, 3, model, 1).table.equals(named.table)


def test_the_commands_keep_the_weights(tmp_path):
    dc.write(WEIGHTED["undirected"], path := tmp_path / "network.graphml")
    drawn = call("randomize", path, "--weighted", "--strengths", "--seed", 1, "-o", tmp_path / "twin.graphml")
    assert re.search(r"worst strength +off by \d\.\d\d%, of 5.00% allowed", drawn.stdout)
    twin = dc.read(tmp_path / "twin.graphml", weighted=True)
    np.testing.assert_allclose(twin.strengths, WEIGHTED["undirected"].strengths, rtol=0.05)
    tested = json.loads(call("test", path, "--weighted", "--samples", 3, "--seed", 1, "--json").stdout)
    assert tested == dc.compare(path, samples=3, rng=1, weighted=True).to_dict()
    assert tested["strengths"]["degrees"] is None and 0 < tested["strengths"]["degrees_strengths"]["max"] <= 0.05


NEGATIVE = with_weights(WEIGHTED["two-mode"], WEIGHTED["two-mode"].weights - 1.5)


@pytest.mark.parametrize(
    ("network", "options", "message"),
    [
        (NETWORKS["undirected"], {"preserve": "wiring"}, "needs weights. Read the network with weighted=True"),
        (NETWORKS["undirected"], {"strengths": True}, "strengths=True needs weights"),
        (WEIGHTED["undirected"], {"preserve": "totals"}, "needs a bipartite"),
        (WEIGHTED["undirected"], {"preserve": "edges", "strengths": True}, 'only with preserve="degrees"'),
        (WEIGHTED["undirected"], {"connected": True, "strengths": True}, "together"),
        (WEIGHTED["undirected"], {"method": "weber-porto"}, 'Use method="exact"'),
        (WEIGHTED["undirected"], {"tolerance": 0.1}, "Leave out tolerance="),
        (WEIGHTED["undirected"], {"strengths": True, "tolerance": 5}, "a fraction between 0 and 1"),
        (NEGATIVE, {"statistics": "entropy"}, "'entropy' needs positive weights.*min_weight=0"),
        (NEGATIVE, {"strengths": True}, "Keeping the strengths needs positive weights"),
        (NEGATIVE, {"preserve": "totals"}, "is for counts.*one weight is -0.5"),
    ],
)
def test_refusals(network, options, message):
    with pytest.raises(dc.InputError, match=message):
        dc.significance(network, **{"statistics": "components", "samples": 2} | options)
