"""The examples in the README, the manual, the docstrings and examples/ run, and the links lead somewhere."""

import doctest
import importlib
import pkgutil
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import BLOCK, ROOT, assert_mean, deep, execute, run_examples

import degcorr as dc

PAGES = {path.name: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


@pytest.mark.parametrize(
    "page", [name if name == "README.md" else deep(name) for name in PAGES if BLOCK.search(PAGES[name])]
)
def test_the_examples_of_a_page(page, tmp_path):
    run_examples(PAGES[page], tmp_path)


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", PAGES[page]):
        assert (folder / file).exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[Path(file).name or page], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_docstrings():
    names = [module.name for module in pkgutil.walk_packages(dc.__path__, "degcorr.") if "__" not in module.name]
    failed, attempted = np.sum([doctest.testmod(importlib.import_module(name)) for name in names], axis=0)
    assert attempted and not failed


@pytest.mark.deep
@pytest.mark.parametrize("script", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.name)
def test_scripts(script, tmp_path):
    assert execute([sys.executable, script], tmp_path) or list(tmp_path.glob("*.png"))


def test_annihilation_follows_theory_on_a_regular_annealed_network():
    """There each hop meets a particle with the probability of the density, which is then 1/(1 + 2t)."""
    annihilate = runpy.run_path(str(ROOT / "examples" / "annihilation.py"))["annihilate"]
    n, times = 20_000, np.array([0.1, 1, 10])
    table = dc.compiled.neighbor_table(dc.Model.from_degrees([3] * n).annealed(1))
    runs = [annihilate(table, n, times, dc.compiled.new_stream(seed)) for seed in range(30)]
    assert_mean(runs, 1 / (1 + 2 * times), slack=1 / n)
