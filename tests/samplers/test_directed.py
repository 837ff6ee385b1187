"""The null models and the generator of directed networks."""

import itertools
import pickle
import re
from collections import defaultdict

import naive
import numpy as np
import pytest
from helpers import (
    LEVEL,
    arc_set,
    assert_mean,
    assert_same_mean,
    data_file,
    deep,
    enough,
    fit_p,
    quiet,
    real_directed,
    small_directed,
)
from hypothesis import given, settings
from scipy import stats
from scipy.optimize import linprog

import degcorr as dc
from degcorr.wiring import keep_arcs
from degcorr.wiring.chains import from_spread
from degcorr.wiring.moves import arc_swaps
from degcorr.wiring.moves.matrix_swaps import MatrixSwaps, Shape

UNIFORM = ["degrees", "joint", "joint_in_out"]


def network_of(text):
    return dc.DirectedNetwork([tuple(map(int, arc.split(">"))) for arc in text.split()])


CYCLE, JOINT_TRAP, PATH = "0>1 1>2 2>0", "0>2 0>3 1>3 2>1", "2>0 0>1 1>3"
CASES = {
    "3-cycle": CYCLE,
    "3-cycle under a hub": CYCLE + " 3>0 3>1 3>2 0>4 1>4 2>4 3>4",
    "joint's trap": JOINT_TRAP,
    "path": PATH,
    "ring": "0>1 1>2 2>3 3>4 4>0",
    "dense": "0>1 0>2 0>3 1>0 1>2 1>4 2>3 2>4 3>0 3>4 4>1 4>2",
    "uneven": "0>1 0>2 0>3 1>2 2>1 3>4 4>5 5>0 5>2",
}


def ensemble(network, preserve):
    networks = naive.all_directed(network.out_degrees, network.in_degrees)
    kept = naive.kept_by(preserve, arc_set(network), network.n_nodes)
    return {arcs: 1 for arcs in networks if naive.kept_by(preserve, arcs, network.n_nodes) == kept}


def uniformity_p(network, preserve, count):
    uniform = ensemble(network, preserve)
    if len(uniform) <= 2:  # No swap succeeds in some of these, so their chains run to the full cap.
        count //= 5
    with quiet():
        samples = dc.Model.from_network(network, preserve).map(arc_set, enough(count, uniform), rng=1, workers=1)
    return fit_p(samples, uniform) if len(uniform) > 1 else float(set(samples) == set(uniform))


@pytest.mark.parametrize("preserve", UNIFORM)
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("count", [200, deep(5000)])
def test_samples_are_uniform(count, case, preserve):
    assert uniformity_p(network_of(CASES[case]), preserve, count) > LEVEL


@pytest.mark.parametrize("preserve", UNIFORM)
@pytest.mark.parametrize("count", [200, deep(2000)])
def test_so_are_they_in_the_way_of_large_networks(count, preserve, monkeypatch):
    monkeypatch.setattr(Shape, "suits", lambda shape, n_edges: False)
    monkeypatch.setattr(from_spread, "CHUNK", 0)
    assert uniformity_p(dc.DirectedNetwork([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2)]), preserve, count) > LEVEL


@pytest.mark.parametrize("count", [200, deep(2000)])
@pytest.mark.parametrize("small", [True, False])
def test_so_are_they_where_trades_join_in(count, small, monkeypatch):
    """Also in the way of networks that are too large for a matrix."""
    monkeypatch.setattr(Shape, "suits", lambda shape, n_edges: small)
    monkeypatch.setattr(MatrixSwaps if small else arc_swaps.ArcSwaps, "slow_acceptance", 2)
    network = network_of(CASES["path"] + " 3>2 0>3")
    assert dc.Model.directed(network).sample(1).provenance["mixing"]["move"] == "swap and trade"
    assert uniformity_p(network, "degrees", count) > LEVEL


@pytest.mark.parametrize(("arcs", "preserve"), [(CYCLE, "degrees"), (JOINT_TRAP, "joint"), (PATH, "joint_in_out")])
def test_the_same_test_rejects_plain_swaps(arcs, preserve, monkeypatch):
    naming = keep_arcs.twin_naming
    monkeypatch.setattr(keep_arcs, "twin_naming", lambda *given: naming(*given)._replace(node_starts=np.zeros(1, int)))
    assert uniformity_p(network_of(arcs), preserve, 200) < LEVEL


def every_network(n_nodes):
    pairs = list(itertools.permutations(range(n_nodes), 2))
    return [frozenset(itertools.compress(pairs, mask)) for mask in itertools.product((0, 1), repeat=len(pairs))]


@pytest.mark.parametrize("preserve", UNIFORM)
@pytest.mark.parametrize("n_nodes", [3, deep(4)])
def test_every_tiny_network_is_reached(n_nodes, preserve):
    ensembles = defaultdict(set)
    for arcs in every_network(n_nodes):
        ensembles[naive.kept_by(preserve, arcs, n_nodes)].add(arcs)
    with quiet():
        for networks in ensembles.values():
            model = dc.Model.from_network(dc.DirectedNetwork(sorted(min(networks, key=sorted)), n_nodes), preserve)
            assert set(model.map(arc_set, 25 * len(networks) - 24, rng=1, workers=1)) == networks
            unique = model.sample(1).provenance["unique"]
            assert unique == (len(networks) == 1) or (preserve != "degrees" and not unique)


@settings(max_examples=200)
@given(small_directed())
def test_each_null_model_gives_a_simple_sample_that_keeps_what_it_says(network):
    for preserve, sweeps in itertools.product([*UNIFORM, "mutual"], (0, None)):
        with quiet():
            model = dc.Model.from_network(network, preserve.replace("mutual", "degrees"), mutual=preserve == "mutual")
            sample = model.sample(1, sweeps=sweeps)
        arcs = arc_set(sample)
        assert type(sample) is dc.DirectedNetwork and len(arcs) == sample.n_edges and all(u != v for u, v in arcs)
        assert naive.kept_by(preserve, arcs, network.n_nodes) == naive.kept_by(
            preserve, arc_set(network), network.n_nodes
        )


def test_degrees_are_feasible_exactly_when_a_network_has_them():
    possible = {naive.kept_by("degrees", arcs, 3)[:2] for arcs in every_network(3)}
    for out, into in itertools.product(itertools.product(range(4), repeat=3), repeat=2):
        if (out, into) in possible:
            dc.Model.directed(out, into)
        else:
            with pytest.raises(dc.InfeasibleError):
                dc.Model.directed(out, into)


@pytest.mark.parametrize(
    ("arguments", "error", "rule"),
    [
        (([2, 1, 0], [1, 1, 0]), dc.InfeasibleError, "add up to 3 and the in-degrees to 2"),
        (([3, 0, 0], [1, 1, 1]), dc.InfeasibleError, "out-degree 3 has only 2 other nodes"),
        (([1, 0], [1, 0]), dc.InfeasibleError, "Fulkerson"),
        (([1, 0], [0, 0, 1]), dc.InputError, "2 out and 3 in"),
        (([1, 1],), dc.InputError, "DirectedNetwork alone"),
        (([1, 1, 1], [1, 1, 1], 0.1), dc.InfeasibleError, "undefined: the tail of every arc has the same out-degree"),
        (([1, 1, 1], [1, 1, 1], {"in_out": 0.1}), dc.InputError, "Choose from out-in"),
    ],
)
def test_impossible_degrees_and_wishes(arguments, error, rule):
    with pytest.raises(error, match=rule):
        dc.Model.directed(*arguments)


def uneven(n_nodes, seed=1):
    rng = np.random.default_rng(seed)
    size = rng.random(n_nodes)
    chances = np.outer(size * rng.random(n_nodes), size * rng.random(n_nodes)) ** 0.7 * ~np.eye(n_nodes, dtype=bool)
    return dc.DirectedNetwork(np.argwhere(rng.random(chances.shape) < chances), n_nodes)


@pytest.mark.parametrize("preserve", UNIFORM)
def test_a_sample_does_not_depend_on_the_wiring_of_the_input(preserve):
    first = uneven(80)
    second = dc.Model.from_network(first, "joint_in_out").sample(5)
    assert arc_set(first) != arc_set(second)
    a, b = (pickle.loads(pickle.dumps(dc.Model.from_network(n, preserve))).sample(1) for n in (first, second))
    assert np.array_equal(a.edges, b.edges)


def test_swaps_that_keep_mutual_pairs_do_not_reach_every_network():
    network, other = network_of("2>3 3>4 4>0 4>1"), network_of("2>4 4>3 4>1 3>0")
    assert arc_set(other) in ensemble(network, "mutual")
    with quiet():
        samples = list(dc.Model.from_network(network, "degrees", mutual=True).samples(100, rng=1))
    assert arc_set(other) not in map(arc_set, samples) and samples[0].provenance["repair"]["start"] == "the input"


@pytest.mark.parametrize("arcs", ["2>3 3>4 4>0 4>1", "0>1 1>0 2>3 3>2 0>2 1>4 4>5 5>3"])
@pytest.mark.parametrize("runs", [60, deep(1000)])
def test_p_is_valid_with_mutual_pairs(runs, arcs):
    networks = list(ensemble(network_of(arcs), "mutual"))
    rank, found = {arcs: i for i, arcs in enumerate(networks)}, []
    for seed, i in enumerate(np.random.default_rng(1).integers(len(networks), size=runs)):
        with quiet():
            network = dc.DirectedNetwork(sorted(networks[i]))
            result = dc.significance(network, lambda s: rank[arc_set(s)], 19, "degrees", seed, 1, mutual=True)
        found.append(result.table["p"].fillna(1).iloc[0])
    assert min(stats.binom.sf(np.sum(np.array(found) <= level) - 1, runs, level) for level in (0.1, 0.3, 0.5)) > LEVEL


def greatest_r(network, name):
    """The linear programme with a variable for each ordered pair of nodes."""
    pairs, n = np.argwhere(~np.eye(network.n_nodes, dtype=bool)), network.n_nodes
    gain = np.ones(len(pairs))
    for end, kind in enumerate(name.split("-")):
        degrees = getattr(network, f"{kind}_degrees")
        at_arcs = degrees[network.edges[:, end]]
        gain *= (degrees[pairs[:, end]] - at_arcs.mean()) / at_arcs.std()
    sums = np.vstack([pairs[:, end] == np.arange(n)[:, None] for end in (0, 1)])
    return -linprog(
        -gain / network.n_edges, A_eq=sums, b_eq=[*network.out_degrees, *network.in_degrees], bounds=(0, 1)
    ).fun


def closest(network, r):
    with pytest.raises(dc.InfeasibleError, match="closest that can be reached") as caught:
        dc.Model.directed(network, r=r)
    return {
        name: float(value)
        for name, value in re.findall(r"(\w+-\w+) (-?[\d.]+\d)", str(caught.value).split("closest")[1])
    }


@pytest.mark.parametrize("name", ["out-in", "in-out", "out-out", "in-in"])
def test_an_r_out_of_reach_gets_the_closest_within_reach(name):
    network = uneven(40)
    high = greatest_r(network, name)
    found = closest(network, {name: high + 0.02})
    assert found[name] == pytest.approx(high, abs=3e-4)
    dc.Model.directed(network, r=found)


def test_values_that_can_be_reached_only_one_at_a_time():
    network = uneven(40)
    wish = {"out-in": 0.9 * greatest_r(network, "out-in"), "in-in": -0.3}
    for name, value in wish.items():
        dc.Model.directed(network, r={name: value})
    dc.Model.directed(network, r=closest(network, wish))


def assert_hits(network, wish, count):
    samples = list(dc.Model.directed(network, r=wish).samples(count, rng=1))
    misses = np.array([[sample.assortativities[name] - r for name, r in wish.items()] for sample in samples])
    assert np.abs(misses.mean(axis=0)).max() < 0.002 and np.abs(misses).max() < 0.01
    assert len(arc_set(samples[0])) == network.n_edges
    assert np.array_equal(samples[0].out_degrees, network.out_degrees)
    assert np.array_equal(samples[0].in_degrees, network.in_degrees)


@pytest.mark.deep
def test_several_r_are_hit_together():
    """On about 10,000 arcs. With far fewer, single samples stray further."""
    assert_hits(uneven(350), {"out-in": 0.1, "in-out": 0.05, "out-out": 0.1, "in-in": 0}, 10)


@pytest.mark.deep
@pytest.mark.parametrize("name", ["email", "polblogs"])
@pytest.mark.parametrize("shifts", [(0.1, None, None, 0.1), (-0.03, -0.03, -0.03, -0.03), (0.1, 0.05, 0.12, 0.08)])
def test_r_of_real_networks(name, shifts):
    own = real_directed(name).assortativities
    assert_hits(real_directed(name), {k: own[k] + s for k, s in zip(own, shifts, strict=True) if s is not None}, 40)


@pytest.mark.deep
@pytest.mark.parametrize("preserve", UNIFORM)
def test_the_web(preserve):
    network = real_directed("WWW")
    sample = dc.Model.from_network(network, preserve).sample(1)
    dc.DirectedNetwork(sample.edges)  # It would refuse a loop or a repeat.
    assert np.array_equal(sample.out_degrees, network.out_degrees) and np.array_equal(
        sample.in_degrees, network.in_degrees
    )
    kept = [
        np.isclose(r, network.assortativities[name], atol=1e-12, rtol=0) for name, r in sample.assortativities.items()
    ]
    assert sum(kept) == {"degrees": 0, "joint": 1, "joint_in_out": 4}[preserve]


def slow_measures(sample):
    return sample.reciprocity, *sample.assortativities.values()


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["degrees", "joint"])
def test_default_mixing_has_the_means_of_a_far_longer_chain(preserve):
    model = dc.Model.from_network(uneven(150), preserve)
    sweeps = 8 * model.sample(1).provenance["mixing"]["sweeps"]
    default, long = (np.array(model.map(slow_measures, 1500, seed, sweeps=s)) for seed, s in ((1, None), (2, sweeps)))
    varying = long.std(axis=0) > 1e-12
    assert_same_mean(default[:, varying], long[:, varying])


def strong_synapses():
    rows = np.loadtxt(data_file("C. elegans"), dtype=int)
    return dc.DirectedNetwork(rows[rows[:, 2] >= 5, :2])


@pytest.mark.parametrize("count", [100, deep(3000)])
@pytest.mark.parametrize(
    ("name", "triad", "observed", "with_mutual", "without"),
    [
        ("E. coli", "030T", 40, (7.7, 3.2), (7.4, 3.1)),
        ("strong synapses", "030T", 125, (88.3, 10.6), (95.5, 11.7)),
        ("s208", "030C", 10, (1.0, 1.0), (0.9, 1.0)),
        ("s838", "030C", 40, (1.1, 1.0), (1.1, 1.1)),
    ],
)
def test_the_motifs_of_milo_et_al(count, name, triad, observed, with_mutual, without):
    """The references are from independent chains. They are rounded, and taken to be as good as 1,000 samples."""
    network = strong_synapses() if name == "strong synapses" else real_directed(name)
    for mutual, (mean, std) in ((True, with_mutual), (False, without)):
        result = dc.significance(network, f"triads[{triad}]", count, "degrees", 1, mutual=mutual)
        assert result.table["observed"].item() == observed
        assert_mean(result.null, mean, slack=0.05 + 2 * std / np.sqrt(1000))


def test_a_sample_that_misses_says_so():
    graph = network_of("0>1 0>4 1>0 1>4 2>3 3>1 3>2 3>4 4>0 4>3").to_networkx()
    with pytest.warns(dc.DegcorrWarning, match="moves in large steps"):
        sample = dc.Model.directed(graph, r=-0.2).sample(1)
    assert sample.provenance["repair"]["largest_miss"] == pytest.approx(abs(sample.assortativities["out-in"] + 0.2))
    with pytest.raises(dc.InfeasibleError, match="Without strict"):
        dc.Model.directed(graph, r=-0.2, strict=True).sample(1)


@pytest.mark.parametrize("name", ["E. coli", "s208"])
@pytest.mark.parametrize("r", [-1, 1])
def test_the_closest_values_of_real_networks_can_be_asked_for(name, r):
    dc.Model.directed(real_directed(name), r=closest(real_directed(name), {"out-in": r}))
