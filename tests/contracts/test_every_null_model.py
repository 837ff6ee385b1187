"""Every null model, with every kind of network and every option, works or is refused with the nearest that does."""

import json
import pickle
import re
from collections import Counter
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from each_kind import NETWORKS
from helpers import call, quiet
from matplotlib.figure import Figure

import degcorr as dc
from degcorr.api.significance_result import result_of
from degcorr.inference.comparing import Status
from degcorr.inference.expectations import expected_status
from degcorr.networks import constraints
from degcorr.networks.kinds import kind_of
from degcorr.null_models.choice import Null, options_of
from degcorr.null_models.table import BY_RANK

pytestmark = pytest.mark.filterwarnings("ignore::degcorr.DegcorrWarning")

# The others are in test_every_weighted_null_model.py.
NULL_MODELS = {model.name: model for model in BY_RANK if not model.needs_weights}
OF_MODEL = [{"attribute": "group"}, {"connected": True}, {"mutual": True}, {"method": "weber-porto"}]
OF_TEST = [{"project": "rows"}, {"sweeps": 3}, {"check_mixing": True}, {"statistics": ["triangles", "small_world"]}]
SINGLE_OPTIONS = [{}, *OF_MODEL, *OF_TEST]
PAIRED_OPTIONS = [first | second for first, second in combinations([*OF_MODEL, OF_TEST[-1]], 2)]
# What each piece of advice tells a user to do.
REMOVALS = {
    "leave the attribute out": "attribute",
    "leave out connected=true": "connected",
    "leave out mutual=true": "mutual",
    'use method="exact"': "method",
    "leave out project=": "project",
    "leave out sweeps=": "sweeps",
    "leave out check_mixing=true": "check_mixing",
    "leave out small_world": "statistics",
}
READINGS = {"directed=True": "directed", "two_mode=True": "two-mode", "=False": "undirected"}


def cases(options):
    found = list(product(NULL_MODELS, NETWORKS, options))
    found += [(preserve, "two-mode", {"attribute": "region"}) for preserve in NULL_MODELS]
    return [pytest.param(*case, id=f"{case[0]}-{case[1]}-{'+'.join(map(str, case[2].items()))}") for case in found]


def run(preserve, kind, options, samples=3, **more):
    arguments = {"statistics": ["triangles", "four_cycles"]} | options | more
    return dc.significance(NETWORKS[kind], samples=samples, preserve=preserve, rng=1, **arguments)


def refusal(preserve, kind, options):
    try:
        run(preserve, kind, options)
    except dc.InputError as error:
        return str(error)
    return None


def follow(advice, preserve, options):
    advice = advice.lower()
    removed = {option for words, option in REMOVALS.items() if words in advice}
    if "and small_world" in advice or "small_world and connected" in advice:
        removed |= {"statistics", "connected"}
    named = re.search(r'use preserve="(\w+)"', advice)
    return named[1] if named else preserve, {name: value for name, value in options.items() if name not in removed}


def is_offered(preserve, kind, options):
    """By the record alone, which knows only the options of the model."""
    is_loose = kind == "undirected" and constraints.DEGREES not in NULL_MODELS[preserve].keeps
    connected = options.get("connected") or ("small_world" in options.get("statistics", ()) and not is_loose)
    own = options_of(options.get("attribute"), connected, options.get("mutual"), options.get("method", "exact"))
    return Null(NULL_MODELS[preserve], kind_of(NETWORKS[kind]), own).is_offered


@pytest.mark.parametrize(("preserve", "kind", "options"), cases(SINGLE_OPTIONS + PAIRED_OPTIONS))
def test_a_test_runs_or_its_refusal_leads_to_one_that_does(preserve, kind, options):
    message = refusal(preserve, kind, options)
    if not options.keys() & {"project", "sweeps", "check_mixing"}:
        assert (message is None) == is_offered(preserve, kind, options)
    if message is None:
        return
    nearest, _, otherwise = message.partition(". ")[2].partition(" Or ")
    other_preserve, other_options = follow(nearest, preserve, options)
    assert (other_preserve, other_options) != (preserve, options), message
    if "project" in options and not is_offered(preserve, kind, {}):  # Two faults, which are named one by one.
        other_preserve, other_options = follow(refusal(other_preserve, kind, other_options) or "", other_preserve, {})
    assert refusal(other_preserve, kind, other_options) is None, message
    if otherwise and "project" not in options and options.get("attribute") != "region":
        other_kind = next(name for words, name in READINGS.items() if words in otherwise)
        other_preserve, other_options = follow(otherwise, preserve, options)
        assert refusal(other_preserve, other_kind, other_options) is None, message


def end_degrees(network):
    if isinstance(network, dc.DirectedNetwork):
        return network.out_degrees, network.in_degrees
    return network.degrees, network.degrees


def edges_between(network, first, second):
    ordered = isinstance(network, dc.DirectedNetwork | dc.TwoModeNetwork)
    pairs = [(first[u], second[v]) for u, v in network.edges.tolist()]
    return Counter(pairs if ordered else map(frozenset, pairs))


def mutual_pairs(network):
    arcs = set(map(tuple, network.edges.tolist()))
    return Counter(tail for tail, head in arcs if (head, tail) in arcs)


# Each constraint as a function of a network, written apart from the package. A new one may add its own.
KEPT = {
    constraints.EDGE_COUNT: lambda network: network.n_edges,
    constraints.DEGREES: lambda network: np.array(end_degrees(network)).tolist(),
    constraints.ROW_DEGREES: lambda network: sorted(network.edges[:, 0].tolist()),
    constraints.COLUMN_DEGREES: lambda network: sorted(network.edges[:, 1].tolist()),
    constraints.CORRELATIONS: lambda network: edges_between(network, *end_degrees(network)),
    constraints.ALL_CORRELATIONS: lambda net: edges_between(net, *2 * [list(zip(*end_degrees(net), strict=True))]),
    constraints.MUTUAL_PAIRS: mutual_pairs,
    constraints.CONNECTEDNESS: lambda network: nx.is_connected(network.to_networkx()),
    constraints.TWO_SIDES: lambda network: (
        network.sides.tolist(),
        set(map(tuple, network.sides[network.edges].tolist())),
    ),
}
OFFERED = [case for case in cases([{}, *OF_MODEL]) if is_offered(*case.values)]


@pytest.mark.parametrize(("preserve", "kind", "options"), OFFERED)
def test_samples_keep_what_the_record_says_and_are_stored(preserve, kind, options, tmp_path):
    network = NETWORKS[kind]
    method = options.get("method", "exact")
    model = dc.Model.from_network(network, preserve, **{key: options[key] for key in options.keys() - {"method"}})
    samples = list(model.samples(3, rng=1, method=method))
    null = result_of(run(preserve, kind, options)).provenance.null
    checks = KEPT | {
        constraints.GROUP_MIXING: lambda net: edges_between(net, *2 * [net.attributes[options["attribute"]]])
    }
    for sample in samples:
        type(sample)(sample.edges, **({"sides": sample.sides} if hasattr(sample, "sides") else {}))  # It is simple.
        assert sample.n_nodes == network.n_nodes and sample.attributes.keys() == network.attributes.keys()
        assert type(sample) is type(network) or method != "exact"
        for constraint in checks.keys() & null.exact_constraints:
            assert checks[constraint](sample) == checks[constraint](network), constraint
    assert len({frozenset(map(frozenset, sample.edges.tolist())) for sample in samples}) == 3

    again = pickle.loads(pickle.dumps(model)).sample(samples[1].provenance["seed"], method)
    assert np.array_equal(again.edges, samples[1].edges)
    list(model.samples(2, rng=1, method=method, out=tmp_path))
    resumed = model.samples(3, method=method, out=tmp_path)
    assert [sample.edges.tolist() for sample in resumed] == [sample.edges.tolist() for sample in samples]


@pytest.mark.parametrize(("preserve", "kind", "options"), OFFERED)
def test_every_statistic_that_is_said_to_be_fixed_is(preserve, kind, options):
    result = result_of(run(preserve, kind, options, statistics="all"))
    for block, rows in zip(result.blocks, result.slices, strict=True):
        if expected_status(block, result.provenance.null, None) == Status.FIXED:
            assert result.comparison[rows].has(Status.FIXED).all(), block.name
    assert result.comparison.has(Status.TESTED, Status.NO_VERDICT).any()


@pytest.mark.deep
@pytest.mark.parametrize(("preserve", "kind", "options"), cases(SINGLE_OPTIONS))
def test_a_test_is_stored_resumed_drawn_and_reported(preserve, kind, options, tmp_path):
    if message := refusal(preserve, kind, options):
        with pytest.raises(dc.InputError, match=re.escape(message)):
            run(preserve, kind, options, out=tmp_path / "run")
        assert not list(tmp_path.iterdir())
        return
    whole = run(preserve, kind, options, 6)
    run(preserve, kind, options, 3, out=tmp_path / "run")
    resumed = pickle.loads(pickle.dumps(run(preserve, kind, options, 6, out=tmp_path / "run")))
    assert resumed.table.equals(whole.table) and resumed.null.equals(whole.null)
    assert json.dumps(resumed.provenance) == json.dumps(whole.provenance) and f"preserve='{preserve}'" in repr(whole)

    ax = dc.plot.null_distribution(whole, "triangles", ax=Figure().subplots())
    assert "Observed" in ax.get_legend_handles_labels()[1]
    dc.write_report(whole, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    methods, _, references = page.partition("<h2>Methods")[2].partition("<h2>References")
    methods = methods.partition("<details>")[0]
    assert "None" not in methods and "6 samples were drawn" in methods
    is_chain = NULL_MODELS[preserve].is_chain and "method" not in options
    assert ("Each sample had a Markov chain" in methods) == is_chain
    for name, year in re.findall(r"([A-Z][\w-]+)(?: et al\.)? \(?((?:19|20)\d\d)\b", methods):
        assert re.search(rf"{name},[^<]* \({year}\)", references)


@pytest.mark.deep
@pytest.mark.parametrize("kind", NETWORKS)
def test_all_null_models_of_a_kind_share_one_picture_each_in_its_own_colour(kind, tmp_path):
    names = [preserve for preserve in NULL_MODELS if is_offered(preserve, kind, {})]
    results = [run(preserve, kind, {}, statistics="four_cycles") for preserve in names]
    handles, labels = dc.plot.ladder(results, ax=Figure().subplots()).get_legend_handles_labels()
    colours = {handle.get_facecolor() for handle, label in zip(handles, labels, strict=True) if "Null: " in label}
    assert len(colours) == len(names)
    dc.write_report(results, tmp_path / "report.html")


@pytest.mark.parametrize(("preserve", "kind"), list(product(NULL_MODELS, NETWORKS)))
def test_the_commands_take_it_or_refuse_in_flags(preserve, kind, tmp_path):
    with quiet():
        dc.write(NETWORKS[kind], path := tmp_path / "network.dcn")
    code = 0 if is_offered(preserve, kind, {}) else 2
    tested = call("test", path, "--preserve", preserve, "--samples=3", "--statistic=four_cycles", code=code)
    drawn = call("randomize", path, "--preserve", preserve, "--samples=2", "-o", tmp_path / "many", code=code)
    if code:
        assert all(re.search(r"Use --preserve \w+", done.stderr) for done in (tested, drawn))
    else:
        assert f"  {preserve}  " in tested.stdout and "2 networks" in drawn.stdout
