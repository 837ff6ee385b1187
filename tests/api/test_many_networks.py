"""Many networks and densities in one call."""

import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import LEVEL, call, deep, quiet
from scipy import io, stats

import degcorr as dc
from degcorr.inference import study as studying
from degcorr.inference.cases import Case
from degcorr.inference.study_folders import folder_of, seed_of

GRAPHS = {f"mouse{i}": nx.gnm_random_graph(30, 60 + 5 * i, seed=i) for i in (1, 2, 10)}
NETWORKS = {name: dc.Network.from_networkx(graph) for name, graph in GRAPHS.items()}


def weights(seed, size=24):
    upper = np.triu(np.random.default_rng(seed).random((size, size)), 1)
    return upper + upper.T


def strongest(matrix, density):
    upper = np.triu_indices(len(matrix), 1)
    cut = np.sort(matrix[upper])[-round(density * len(upper[0]))]
    return nx.from_numpy_array(matrix >= cut)


def compared(networks, samples=20, **options):
    return dc.compare(networks, "transitivity", samples, **{"preserve": "degrees", "rng": 1} | options)


def assert_same(first, second):
    pd.testing.assert_frame_equal(first.table, second.table, check_exact=True)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "mice"
    folder.mkdir()
    for name, network in NETWORKS.items():
        dc.write(network, folder / f"{name}.graphml")
    return folder


def test_each_row_is_the_test_of_its_own_network():
    study = dc.compare(NETWORKS, ["transitivity", "knn"], 20, rng=1)
    assert list(study) == [(name, null) for name in NETWORKS for null in ("degrees", "joint")]
    for (name, null), rows in study.table.groupby(["network", "null"]):
        seed = study[name, null].provenance["seed"]
        alone = dc.significance(NETWORKS[name], ["transitivity", "knn"], 20, null, seed).table
        columns = ["observed", "mean", "std", "z", "p", "p_adjusted", "fixed"]
        pd.testing.assert_frame_equal(rows[columns].reset_index(drop=True), alone[columns].reset_index(drop=True))
        assert rows["observed"].iloc[0] == pytest.approx(nx.transitivity(GRAPHS[name]))
        curve = rows[rows["statistic"] == "knn"]
        assert dict(zip(curve["key"], curve["observed"], strict=True)) == pytest.approx(
            {k: value for k, value in nx.average_degree_connectivity(GRAPHS[name]).items() if k}
        )


def test_each_network_gets_a_seed_of_its_own():
    study = compared(NETWORKS)
    assert len({study[key].provenance["seed"] for key in study}) == 3


def test_adding_moving_or_renaming_networks_changes_no_result():
    fewer = compared([NETWORKS["mouse10"], NETWORKS["mouse1"]])
    pd.testing.assert_frame_equal(fewer[1].null, compared(NETWORKS)["mouse1"].null)


def test_the_seed_and_the_folder_of_a_network_are_those_of_the_stored_format():
    case = Case("sub 1/é", 0.1)
    assert (seed_of(dc.Network([(0, 1), (1, 2)]), 1), folder_of(case, "out").name) == (
        2441197772628296,
        "sub_1_-density-0.1-06f682acce46",
    )


@pytest.mark.parametrize("workers", [2, 3])
def test_workers_and_executors_change_nothing(workers):
    """So many that they run side by side."""
    networks = [*NETWORKS.values()] * 6
    alone = compared(networks, workers=1)
    assert_same(compared(networks, workers=workers), alone)
    with ThreadPoolExecutor(workers) as executor:
        assert_same(compared(networks, executor=executor), alone)


@pytest.mark.deep
def test_other_processes_give_the_same_study_and_simulation():
    def simulated(**options):
        return dc.simulate("sir", NETWORKS, beta=[0.2, 1], runs=5, rng=1, **options)

    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        assert_same(compared(NETWORKS, executor=executor), compared(NETWORKS))
        assert_same(simulated(executor=executor), simulated())


def save_mat(path, stack):
    io.savemat(path, {"subjects": np.moveaxis(stack, 0, 2)})


@pytest.mark.parametrize(
    ("name", "save"),
    [(None, None), ("a.npy", np.save), ("a.npz", lambda path, stack: np.savez(path, *stack)), ("a.mat", save_mat)],
)
def test_each_matrix_of_a_stack_at_each_density(name, save, tmp_path):
    stack = np.array([weights(seed) for seed in range(3)])
    if name is not None:
        save(tmp_path / name, stack)
    table = compared(stack if name is None else tmp_path / name, density=[0.3, 0.2]).table
    assert table["density"].tolist() == [0.2, 0.3] * 3 and table["network"].nunique() == 3
    expected = [nx.transitivity(strongest(matrix, density)) for matrix in stack for density in (0.2, 0.3)]
    np.testing.assert_allclose(table["observed"], expected)


def test_stacks_in_memory_may_lie_along_either_axis_and_have_names():
    stack = np.array([weights(seed) for seed in range(2)])
    table = compared({"first": stack, "last": np.moveaxis(stack, 0, 2)}, density=0.2).table
    assert table["network"].tolist() == ["first/0", "first/1", "last/0", "last/1"]
    np.testing.assert_allclose(table["observed"], [nx.transitivity(strongest(matrix, 0.2)) for matrix in stack] * 2)


def test_a_stack_beside_a_matrix_is_named_and_can_be_chosen(tmp_path):
    path = tmp_path / "a.mat"
    io.savemat(path, {"conn": np.dstack([weights(1), weights(2)]), "dist": weights(3)})
    with pytest.warns(dc.DegcorrWarning, match="'dist' was read, and not the stack 'conn'"):
        compared(path, density=0.2)
    assert compared(path, density=0.2, part="conn").table["network"].tolist() == ["conn[0]", "conn[1]"]


def test_a_series_of_networks_keeps_its_index():
    table = compared(pd.Series({2: NETWORKS["mouse1"], 0: NETWORKS["mouse2"]})).table
    assert table["network"].tolist() == ["2", "0"]
    assert table["observed"][0] == pytest.approx(nx.transitivity(GRAPHS["mouse1"]))


def test_densities_from_a_range_are_round():
    assert compared(weights(1), density=np.arange(0.1, 0.31, 0.1)).table["density"].tolist() == [0.1, 0.2, 0.3]


def test_statistics_may_come_before_the_files(folder):
    printed = call("test", "--statistic", "triangles", "components", folder / "mouse1.graphml", "--json").stdout
    assert list(json.loads(printed)["statistics"]) == ["triangles", "components"]


def test_a_file_is_left_out_only_if_its_whole_name_says_so(folder):
    (folder / "mouse1.graphml").rename(folder / "license_plates.graphml")
    assert len(compared(folder)) == 3


def test_long_names_keep_what_tells_them_apart():
    names = [f"study-aging_sub-{i}_task-rest_space-MNI_desc-correlation_matrix.tsv" for i in (1, 2, 3)]
    (ax,) = compared(dict(zip(names, NETWORKS.values(), strict=True))).plot().axes
    assert [label.get_text() for label in ax.get_yticklabels()] == ["…sub-1…", "…sub-2…", "…sub-3…"]


def test_a_folder_stands_for_its_files_in_natural_order(folder):
    (folder / "participants.tsv").write_text("participant_id\tsex\nmouse1\tF\n")
    (folder / "README.md").write_text("Three mice.")
    (folder / ".DS_Store").write_bytes(b"\0\1")
    names = [f"{name}.graphml" for name in NETWORKS]
    study = compared(folder)
    assert study.table["network"].tolist() == names
    assert_same(compared([folder / name for name in names]), study)


def test_files_of_one_name_are_told_apart_by_their_folders(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, network in NETWORKS.items():
        (tmp_path / name).mkdir()
        dc.write(network, f"{name}/edges.graphml")
    files = [f"{name}/edges.graphml" for name in NETWORKS]
    assert compared(files).table["network"].tolist() == files


def test_one_unreadable_file_among_thirty_is_named_before_any_work(tmp_path, monkeypatch):
    files = [tmp_path / f"{i}.txt" for i in range(30)]
    for file in files:
        file.write_text("a b\nb c\nc d\nd a\n")
    files[27].write_bytes(b"\x1f\x8b\x08 cut off")
    monkeypatch.setattr(studying, "run_test", lambda *arguments: pytest.fail("work has started"))
    error = call("test", *files, "-o", tmp_path / "out", code=2).stderr
    assert "1 of the 30 inputs" in error and "27.txt" in error and not (tmp_path / "out").exists()


def test_a_network_that_cannot_be_tested_is_named_before_any_work(monkeypatch):
    monkeypatch.setattr(studying, "run_test", lambda *arguments: pytest.fail("work has started"))
    with pytest.raises(dc.InputError, match="bare: The network has no edges"):
        compared(NETWORKS | {"bare": dc.Network([], 5)})


@pytest.mark.parametrize(
    ("networks", "options", "message"),
    [
        ([], {}, "empty"),
        ({1: NETWORKS["mouse1"], "1": NETWORKS["mouse2"]}, {}, "the same as text"),
        (weights(1), {"density": []}, "empty"),
        (weights(1), {"density": [0.1, 10]}, "at most 1"),
        (weights(1), {"density": 0.1, "min_weight": 0.5}, "not both"),
        (NETWORKS, {"density": 0.1}, "need a file, a matrix, a table or a network with weights"),
        (NETWORKS, {"preserve": []}, "at least one null model"),
        (NETWORKS, {"directed": True}, "already an undirected network"),
        (NETWORKS, {"header": True}, "is for files"),
        (np.ones((2, 3, 4)), {}, "square matrices"),
        ("a.txt", {"direct": True}, "no keyword 'direct'"),
    ],
)
def test_refusals(networks, options, message):
    with pytest.raises(dc.InputError, match=message):
        compared(networks, **options)


def test_an_unclear_key_is_refused_with_those_that_there_are():
    study = compared(NETWORKS)
    with pytest.raises(KeyError, match=r"3 tests match 'degrees'.*'mouse1'"):
        study["degrees"]
    with pytest.raises(dc.InputError, match="results of one network"):
        dc.plot.ladder(study)


def test_a_warning_of_many_networks_is_given_once():
    with pytest.warns(dc.DegcorrWarning, match="ignored") as caught:
        compared([weights(seed) * (weights(seed) > 0.8) for seed in range(3)], 2)
    assert sum("ignored" in str(warning.message) for warning in caught) == 1


@pytest.mark.parametrize("workers", [1, 2])
def test_a_warning_from_the_sampling_names_its_network(workers):
    with pytest.warns(dc.DegcorrWarning, match="^star: Only one network"):
        compared(NETWORKS | {"star": nx.star_graph(9)}, workers=workers)


class Crash(Exception):
    pass


def test_a_study_resumes_where_it_stopped(tmp_path, monkeypatch):
    run_test = studying.run_test

    def failing(plan, samples, seed):
        if plan.network is NETWORKS["mouse10"]:
            raise Crash
        return run_test(plan, samples, seed)

    with monkeypatch.context() as patch, pytest.raises(Crash):
        patch.setattr(studying, "run_test", failing)
        compared(NETWORKS, out=tmp_path, workers=1)
    stored = {path: path.stat().st_mtime_ns for path in tmp_path.glob("*/*/values.bin")}
    assert len(stored) == 2
    assert_same(compared(NETWORKS, out=tmp_path, rng=None), compared(NETWORKS))
    assert stored == {path: path.stat().st_mtime_ns for path in stored}
    assert_same(compared(NETWORKS, 30, out=tmp_path), compared(NETWORKS, 30))


def test_a_stored_study_is_never_mixed_with_another(tmp_path):
    compared(NETWORKS, out=tmp_path)
    with pytest.raises(dc.InputError, match="seed 1, not 2"):
        compared(NETWORKS, out=tmp_path, rng=2)
    with pytest.raises(dc.InputError, match=r"mouse1: .*another"):
        compared(NETWORKS | {"mouse1": NETWORKS["mouse2"]}, out=tmp_path)
    record = json.loads((tmp_path / "study.json").read_text())
    for text, message in ((json.dumps(record | {"version": 2}), "Upgrade"), ("{", "damaged"), ("[]", "damaged")):
        (tmp_path / "study.json").write_text(text)
        with pytest.raises(dc.InputError, match=message):
            compared(NETWORKS, out=tmp_path)


@pytest.mark.deep
def test_one_command_gives_a_table_a_figure_and_a_report(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    flags = "--samples 20 --seed 1 --statistic transitivity,knn,motifs --table t.csv --plot f.svg --report r.html"
    printed = call("test", "mice", *flags.split()).stdout
    table = dc.compare("mice", ["transitivity", "knn", "motifs"], 20, rng=1).table
    written = pd.read_csv("t.csv")
    assert list(written) == list(table) and written["network"].tolist() == table["network"].tolist()
    np.testing.assert_allclose(written["z"], table["z"], rtol=1e-12)
    assert "mouse10.graphml" in printed and "mouse10.graphml" in (folder.parent / "r.html").read_text()
    assert ">mouse10<" in (folder.parent / "f.svg").read_text()


def test_the_figure_has_each_effect_and_fills_the_significant_ones():
    networks = {"lattice": nx.watts_strogatz_graph(30, 4, 0), "random": GRAPHS["mouse1"]}
    study = compared(networks, 199)
    (ax,) = study.plot().axes
    dots = ax.collections[0]
    np.testing.assert_allclose(dots.get_offsets()[:, 0], study.table["ratio"])
    assert [label.get_text() for label in ax.get_yticklabels()] == list(networks)
    assert (dots.get_facecolors() != 1).any(axis=1).tolist() == (study.table["p"] <= 0.05).tolist() == [True, False]
    assert "in 1 of the 2 networks" in " ".join(study.summary().split())


def test_the_figure_across_densities_has_a_line_for_each_network_and_their_median():
    study = compared([weights(seed) for seed in range(3)], density=[0.2, 0.3])
    (ax,) = study.plot().axes
    ratios = study.table["ratio"].to_numpy().reshape(3, 2)
    np.testing.assert_allclose([line.get_ydata() for line in ax.lines[:4]], [*ratios, np.median(ratios, axis=0)])


NAMES = ["=1+1", "@SUM(A1)", "007", "MARCH1", 'a,"b"\nc', "$x$ <i>"]


def test_text_stays_text_in_a_workbook(tmp_path):
    study = compared(dict.fromkeys(NAMES, NETWORKS["mouse1"]))
    study.write_table(tmp_path / "t.xlsx")
    header, *rows = openpyxl.load_workbook(tmp_path / "t.xlsx").active
    assert [(row[0].value, row[0].data_type) for row in rows] == [(name, "s") for name in NAMES]
    place = [cell.value for cell in header].index("mean")
    np.testing.assert_allclose([row[place].value for row in rows], study.table["mean"], rtol=1e-14)


def test_text_stays_text_in_csv_in_the_figure_and_on_the_page(tmp_path):
    study = compared(dict.fromkeys([*NAMES, r"$\frac$"], NETWORKS["mouse1"]))
    study.write_table(tmp_path / "t.csv")
    assert pd.read_csv(tmp_path / "t.csv", dtype=str)["network"].tolist()[:6] == ["'=1+1", "'@SUM(A1)", *NAMES[2:]]
    study.write_report(tmp_path / "r.html")
    for page in ((tmp_path / "r.html").read_text(encoding="utf-8"), study._repr_html_()):
        assert "$x$ &lt;i&gt;" in page and "<i>" not in page


def test_a_table_is_checked_before_the_work_and_replaces_no_input(folder):
    (folder / "edges.csv").write_text("source,target\na,b\nb,c\n")
    assert "must end in .csv or .xlsx" in call("test", folder, "--table", folder.parent / "t.xls", code=2).stderr
    for given in (folder, folder / "edges.csv"):
        call("test", given, "--table", folder / "edges.csv", code=2)
    assert "Write it elsewhere" in call("test", folder, "--table", folder / "new.csv", code=2).stderr
    twice = ["--table", folder.parent / "t.csv", "-o", folder.parent / "t.csv"]
    assert "two outputs" in call("test", folder, *twice, code=2).stderr
    assert (folder / "edges.csv").read_text() == "source,target\na,b\nb,c\n"


def test_a_folder_that_is_named_like_a_table_gets_a_warning(folder):
    said = call("test", folder / "mouse1.graphml", "--samples", 5, "-o", folder.parent / "results.csv").stderr
    assert "results.csv will be a folder" in said and "--table" in said


@pytest.mark.parametrize("count", [deep(600)])
def test_random_networks_are_significant_at_the_nominal_rate(count):
    """Given its degrees, G(n,m) is uniform. Ties and the step of p can only lower the rate."""
    graphs = [nx.gnm_random_graph(60, 300, seed=seed) for seed in range(count)]
    with quiet():
        table = dc.compare(graphs, "mean_clustering", 39, rng=1).table
    for _, rows in table.groupby("null"):
        assert stats.binomtest(int((rows["p"] <= 0.05).sum()), count, 0.05).pvalue > LEVEL


def test_too_few_samples_are_not_told_as_no_difference():
    rings = [dc.Network([(i, (i + step) % n) for i in range(n) for step in (1, 2)]) for n in (30, 60)]
    words = " ".join(dc.compare(rings, "transitivity", 10, "degrees", 1).summary().split())
    assert words.startswith("Transitivity lies beyond all samples that keep the degrees in 2 of the 2 networks")
