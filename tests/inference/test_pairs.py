"""pair_significance: the counts, the choice of pairs, the backbone, and the verdicts."""

import naive
import numpy as np
import pandas as pd
import pytest
from helpers import assert_mean, assert_rare, data_file, network_of_matrix, quiet, z_limit

import degcorr as dc
from degcorr.inference import selecting
from degcorr.measures import pair_counts


def random_matrix(kind, seed=1, size=14):
    odds = np.linspace(-2, 0.5, size)
    return naive.drawn_with_odds(kind, odds, odds[: size - 3 * (kind == "two-mode")], np.random.default_rng(seed))


TABLE = random_matrix("two-mode", size=30)
SPECIES = [f"sp{j}" for j in range(TABLE.shape[1])]
SITES = dc.TwoModeNetwork.from_incidence(TABLE, row_labels=[f"site{i}" for i in range(30)], column_labels=SPECIES)
SIDES = [("undirected", "rows"), *((kind, side) for kind in ("two-mode", "directed") for side in ("rows", "columns"))]


def products(matrix, side):
    matrix = (matrix if side == "rows" else matrix.T).astype(int)
    return (matrix @ matrix.T)[np.triu_indices(len(matrix), 1)]


@pytest.fixture
def summarised(monkeypatch):
    """As if every side were too large to measure all its pairs."""
    monkeypatch.setattr(selecting, "MAX_NODES_FOR_ALL_PAIRS", 0)


@pytest.mark.parametrize(("kind", "side"), SIDES)
def test_the_counts_are_those_of_a_matrix_product(kind, side):
    matrix = random_matrix(kind)
    network = network_of_matrix(kind, matrix)
    result = dc.pair_significance(network, samples=5, rng=1, side=side)
    np.testing.assert_array_equal(result.table["observed"], products(matrix, side))
    for sample, values in zip(
        dc.Model.from_network(network, "degrees").samples(5, 1), result.null.to_numpy(), strict=True
    ):
        drawn = sample.to_incidence() if kind == "two-mode" else sample.to_scipy()
        np.testing.assert_array_equal(values, products(drawn.toarray(), side))


@pytest.mark.parametrize(("kind", "side"), SIDES)
@pytest.mark.parametrize("by_degree", [True, False])
def test_a_summary_has_the_scores_of_all_pairs(kind, side, by_degree):
    matrix = random_matrix(kind, size=40)
    network = network_of_matrix(kind, matrix)
    own_side, nodes, _ = selecting.side_of_pairs(network, side)
    counts = products(matrix, side)
    degrees = matrix.sum(axis=int(side == "rows")) if by_degree else np.ones(nodes.count)
    weights = np.outer(degrees, degrees)[np.triu_indices(nodes.count, 1)]
    expected = weights * counts.sum() / weights.sum()
    scores = (counts - expected) / np.sqrt(expected + 1)
    scores = scores[abs(scores) > 1]

    expectation = pair_counts.expectation(network, own_side, by_degree)
    summary = pair_counts.shared_neighbors(network, own_side, np.empty((0, 2), np.int32), expectation)
    np.testing.assert_allclose(summary[:2], [scores.max(initial=0), scores.min(initial=0)])
    bins = (abs(scores) * pair_counts.BINS_PER_UNIT).astype(int) + pair_counts.BINS * (scores < 0)
    np.testing.assert_array_equal(summary[2:], np.bincount(bins, minlength=2 * pair_counts.BINS))


def test_chosen_pairs_keep_the_familywise_p_of_all():
    every = dc.pair_significance(SITES, samples=99, rng=1, side="columns").table
    occurring = dc.pair_significance(SITES, samples=99, rng=1, side="columns", pairs="occurring").table
    listed = dc.pair_significance(
        SITES, samples=99, rng=1, side="columns", pairs=[("sp26", "sp3"), ("sp1", "sp2")]
    ).table
    assert occurring.index.tolist() == every.index[every["observed"] > 0].tolist() != every.index.tolist()
    assert listed.index.tolist() == [("sp1", "sp2"), ("sp3", "sp26")]
    for table in (occurring, listed):
        assert table.drop(columns="q").equals(every.loc[table.index].drop(columns="q"))


def test_on_a_large_side_a_pair_that_a_sample_lacks_counts_0(summarised):
    every = dc.pair_significance(SITES, samples=50, rng=1, side="columns").table
    result = dc.pair_significance(SITES, samples=50, rng=1, side="columns", pairs="occurring")
    columns = ["observed", "mean", "std", "p"]
    np.testing.assert_allclose(result.table[columns], every.loc[every["observed"] > 0, columns])
    assert result.provenance["correction"] == "summarised" and (result.null == 0).any(axis=None)


def test_a_planned_pair_needs_no_correction():
    row = dc.pair_significance(SITES, samples=99, rng=1, side="columns", pairs=[("sp9", "sp20")], planned=True).table
    assert row["p"].item() == row["p_familywise"].item() == row["q"].item()


def test_pairs_come_from_a_file_or_a_table_and_strangers_are_counted(tmp_path):
    frame = pd.DataFrame({"first": ["sp4", "sp2", "sp2"], "second": ["sp5", "site1", "sp1"]})
    frame.to_csv(tmp_path / "pairs.csv", index=False)
    for given in (frame, tmp_path / "pairs.csv"):
        with pytest.warns(dc.DegcorrWarning, match="1 pair with a name that is not among the columns, such as 'site1'"):
            table = dc.pair_significance(SITES, samples=40, side="columns", pairs=given).table
        assert table.index.tolist() == [("sp1", "sp2"), ("sp4", "sp5")]


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("sp1", "sp2")], "no pair of rows. It has 'sp1'"),
        ([("site1",) * 2], "twice"),
        (["site1", "site2"], "two nodes"),
    ],
)
def test_a_wrong_list_of_pairs_is_refused(pairs, message):
    with pytest.raises(dc.InputError, match=message):
        dc.pair_significance(SITES, pairs=pairs)


def test_a_table_that_cannot_fit_is_refused_at_once_and_the_way_out_works(monkeypatch):
    ring = dc.Network([(i, (i + 1) % 2000) for i in range(2000)])
    monkeypatch.setattr(selecting, "memory_limit", lambda: 1e7)
    with pytest.raises(dc.InputError, match=r'1,999,000 pairs would need about 0.8 GB of memory.*pairs="occurring"'):
        dc.pair_significance(ring)
    assert len(dc.pair_significance(ring, samples=3, pairs="occurring").table) == 2000
    monkeypatch.setattr(selecting, "free_bytes", lambda: 1e5)
    with pytest.raises(dc.InputError, match=r"temporary folder.*List the pairs"):
        dc.pair_significance(ring, samples=10, pairs="occurring")
    assert len(dc.pair_significance(ring, samples=10, pairs=[(0, 2)]).table) == 1


@pytest.mark.parametrize("pairs", ["all", "occurring"])
def test_the_backbone_has_the_twins_and_every_node_of_the_side(pairs, summarised):
    table = np.random.default_rng(2).random((80, 40)) < 0.3
    table[:, 31] = table[:, 7]
    network = dc.TwoModeNetwork.from_incidence(table, row_labels=range(80), column_labels=[f"s{j}" for j in range(40)])
    result = dc.pair_significance(network, samples=199, rng=1, side="columns", pairs=pairs)
    backbone = result.to_network()
    assert backbone.edges.tolist() == [[7, 31]] and backbone.labels == network.column_labels
    assert type(backbone) is dc.Network and result.to_network(direction="lower").n_edges == 0
    assert result.to_network("q", 0.9).n_edges == ((result.table["q"] <= 0.9) & (result.table["ratio"] > 1)).sum()


@pytest.mark.deep
@pytest.mark.parametrize("choice", ["all", "occurring", "the most extreme"])
def test_random_tables_have_a_significant_pair_at_the_nominal_rate_however_pairs_are_picked(choice, summarised):
    rng = np.random.default_rng(1)
    rows, columns = np.append(np.linspace(-1.5, 0.5, 29), 6), np.append(np.linspace(-3.5, 0.5, 24), 6)
    found = {"p": [], "p_familywise": [], "q": []}
    for seed in range(300):
        matrix = naive.drawn_with_odds("two-mode", rows, columns, rng)
        pairs = choice
        if choice == "the most extreme":
            covariances = np.triu(np.cov((matrix - matrix.mean(axis=1, keepdims=True)).T), 1)
            pairs = [divmod(place, len(columns)) for place in np.argsort(-covariances, axis=None)[:3]]
        network = network_of_matrix("two-mode", matrix)
        table = dc.pair_significance(network, samples=99, rng=seed, workers=1, side="columns", pairs=pairs).table
        for name, events in found.items():
            events.append((table[name] <= 0.05).any())
    assert_rare(found["p_familywise"])
    assert_rare(found["q"])
    assert np.mean(found["p"]) > 0.3


@pytest.mark.deep
def test_q_holds_its_rate_among_planted_groups():
    rng = np.random.default_rng(1)
    false_fractions, found = [], []
    for seed in range(60):
        matrix = naive.drawn_with_odds("two-mode", np.linspace(-0.5, 0.5, 100), np.linspace(-2, 0.5, 60), rng)
        for first in range(30, 60, 3):
            matrix[:, first + 1 : first + 3] = np.where(
                rng.random((100, 2)) < 0.45, matrix[:, [first]], matrix[:, first + 1 : first + 3]
            )
        table = dc.pair_significance(network_of_matrix("two-mode", matrix), samples=199, rng=seed, side="columns").table
        pairs = np.array(table.index[table["q"] <= 0.05].tolist()).reshape(-1, 2)
        is_true = (pairs[:, 0] >= 30) & (pairs[:, 0] // 3 == pairs[:, 1] // 3)
        false_fractions.append((~is_true).sum() / max(1, len(pairs)))
        found.append(is_true.sum())
    assert np.mean(found) > 10
    assert np.mean(false_fractions) < 0.05 + z_limit() * np.std(false_fractions) / np.sqrt(len(found))


@pytest.mark.deep
def test_the_senate():
    network = dc.read(data_file("Senate"), two_mode=True, header=True)
    result = dc.pair_significance(network, rng=1)
    pair = ("Sen. Akaka, Daniel K. [D-HI]", "Sen. Alexander, Lamar [R-TN]")
    assert len(result.table) == 4950 and result.table.loc[pair, "observed"] == 19
    assert_mean(result.null[pair], 24.7, slack=0.05 + 3.9 / 1000**0.5)
    # Between seeds these counts have an SD of 14 and 3. The reference values are rounded to 10 and to 100.
    assert (result.table["p_familywise"] <= 0.05).sum() == pytest.approx(430, abs=z_limit() * 14 + 5)
    assert (result.table["q"] <= 0.05).sum() == pytest.approx(2000, abs=z_limit() * 3 + 50)


@pytest.mark.deep
def test_a_twin_is_found_among_the_trees_of_barro_colorado():
    table = pd.read_csv(data_file("BCI"), index_col=0) > 0
    species = (table.sum() - 25).abs().idxmin()
    table = pd.concat([table, table[species].rename("twin")], axis=1)
    with quiet():
        result = dc.pair_significance(dc.TwoModeNetwork.from_incidence(table), side="columns", rng=1)
    assert result.table.loc[(species, "twin"), "p_familywise"] == 2 / 1001
