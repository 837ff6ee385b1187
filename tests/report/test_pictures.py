import os
import re
import shutil
import subprocess

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import degcorr as dc

KARATE = dc.Network(nx.karate_club_graph().edges)
HOSTILE = "<script>alert(1)<script>$\\x$"


def axes():
    return Figure().subplots()


def test_plots_show_the_measures():
    joint, model = KARATE.joint(), dc.Model.scale_free(10_000, 2.5, alpha=0.2)
    assert np.array_equal(
        dc.plot.degree_distribution(KARATE, ax=axes()).lines[0].get_ydata(), joint.degree_distribution
    )
    points, line = dc.plot.knn(KARATE.to_networkx(), model, ax=axes()).lines
    assert np.array_equal(points.get_ydata(), joint.knn) and np.array_equal(line.get_ydata(), model.joint.knn)
    np.testing.assert_allclose(dc.plot.collapse(model, 0.2, ax=axes()).lines[0].get_ydata(), 1, rtol=1e-6)
    mesh = dc.plot.correlation(joint, ax=axes(), bins=1000).collections[0]
    np.testing.assert_allclose(mesh.get_array().filled(0), joint.correlation)


@pytest.mark.parametrize("draw", ["degree_distribution", "knn", "correlation"])
def test_a_single_degree_can_be_drawn_and_none_cannot(draw, tmp_path):
    getattr(dc.plot, draw)(nx.cycle_graph(5), ax=axes()).figure.savefig(tmp_path / "a.png")
    with pytest.raises(dc.InputError, match="no edges"):
        getattr(dc.plot, draw)(dc.Network([], 3), ax=axes())


def test_reprs():
    assert repr(KARATE) == "<Network: 34 nodes, 78 edges, degrees 1 to 17, r = -0.4756>"
    assert repr(dc.Model.scale_free(1000, 2.5, r=0.1)).startswith(
        "<Model scale-free: 1,000 nodes, gamma=2.5, kmin=2, kmax=15, r=0.1"
    )


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    dc.write(KARATE, folder / HOSTILE)
    statistics = [
        "transitivity",
        "knn",
        "components",
        {HOSTILE: lambda n: {HOSTILE: n.degrees[n.edges].prod(axis=1).sum()}},
    ]
    results = [
        dc.significance(dc.read(folder / HOSTILE), statistics, 200, null, rng=1) for null in ("joint", "degrees")
    ]
    dc.write_report(results, folder / "page.html", command=HOSTILE)
    return folder / "page.html"


def test_the_page_is_self_contained_and_keeps_text_as_text(page):
    text = page.read_text()
    assert "<script" not in text and "&lt;script&gt;alert(1)" in text
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)"', text))
    assert "It is higher than the degrees and their correlations explain" in text and "seed 1)" in text


def test_the_page_in_a_browser(page, tmp_path):
    browser = shutil.which("chromium") or pytest.skip("chromium is not installed")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={tmp_path}", "--enable-logging=stderr"]
    flags += ["--no-sandbox"] * (os.geteuid() == 0)

    def load(path):
        return subprocess.run(
            [browser, *flags, "--dump-dom", path.as_uri()], capture_output=True, text=True, timeout=120
        )

    shown = load(page)
    assert "<h1>Null-model test of &lt;script&gt;" in shown.stdout and "CONSOLE" not in shown.stderr
    # The page's policy turns any request into a console error, so the check above would notice one.
    (tmp_path / "leaky.html").write_text(page.read_text().replace("<h1>", '<img src="other.png"><h1>'))
    assert "CONSOLE" in load(tmp_path / "leaky.html").stderr
