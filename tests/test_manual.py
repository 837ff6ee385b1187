"""The examples in the README, the manual, the docstrings and examples/ run, and the links lead somewhere."""

import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import BLOCK, ROOT, assert_mean, call, deep, execute, run_blocks, write_example_files

import degcorr as dc
from degcorr.cli.help import EXAMPLES

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}
RECIPES = [name for name in PAGES if "recipes/" in name]


@pytest.mark.parametrize(
    "page",
    [deep(name) for name in PAGES if BLOCK.search(PAGES[name]) and name not in RECIPES],
)
def test_the_examples_of_a_page(page, tmp_path):
    write_example_files(tmp_path)
    run_blocks(PAGES[page], tmp_path)


@pytest.mark.deep
def test_the_examples_in_r(tmp_path, monkeypatch):
    rscript = shutil.which("Rscript") or pytest.skip("R is not installed")
    if subprocess.run([rscript, "-e", 'stopifnot(packageVersion("reticulate") >= "1.40")']).returncode:
        pytest.skip("R lacks reticulate 1.40 or later")
    write_example_files(tmp_path)
    monkeypatch.setenv("RETICULATE_PYTHON", sys.executable)
    blocks = re.findall(r"^```r\n(.*?)^```", PAGES["docs/r.md"], re.MULTILINE | re.DOTALL)
    (tmp_path / "page.R").write_text("\n".join([*blocks, 'cat(sprintf("%.10f", results$mean[1]))']))
    mean = float(execute([rscript, "page.R"], tmp_path).split()[-1])
    study = dc.compare(tmp_path / "visits.csv", ["nodf", "c_score"], 999, "degrees", rng=1)
    assert mean == pytest.approx(study.table["mean"][0])


def wording(text):
    """Another NumPy may draw other samples. That changes the figures, and not the verdicts."""
    return re.sub(r"(?:[≤=] ?)?-?\d[\d,.e-]*", "#", text).split()


@pytest.mark.deep
@pytest.mark.parametrize("page", RECIPES)
def test_a_recipe_prints_what_it_shows_and_draws_its_picture(page, tmp_path):
    rerun = runpy.run_path(str(ROOT / "docs" / "recipes" / "refresh.py"))["rerun"]
    assert wording(rerun(ROOT / page, tmp_path)) == wording(PAGES[page]), "run `make recipes`"
    assert (tmp_path / f"{Path(page).stem}.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.deep
def test_every_row_of_the_first_page_runs(tmp_path, monkeypatch):
    write_example_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    rows = re.findall(r"^\|[^|]*\|[^|]*\| `(--[^`]*)`", PAGES["docs/null-models.md"], re.MULTILINE)
    assert len(rows) == 24
    Path("beds.csv").write_text("plant,bed\n" + "".join(f"plant{i},{'AB'[i % 2]}\n" for i in range(20)))
    files = {"--directed": "regulon.txt", "--two-mode": "visits.csv", "--project": "visits.csv"}
    files |= {"--weighted": "visit-counts.csv", "pupils.csv": "contacts.csv"}
    for row in rows:
        flags = (
            row.replace("NAME", "class --node-table pupils.csv").replace("REGION", "bed --node-table beds.csv").split()
        )
        file = next((files[flag] for flag in reversed(flags) if flag in files), "contacts.csv")
        # The defaults that --preserve clustering leaves free are whole numbers, in which five samples may well agree.
        assert "CAUTION" not in call("test", file, *flags, "--statistic=all", "--samples=5").stdout
        if "--project" not in flags:
            call("randomize", file, *flags, "-o", "random.dcn")


@pytest.mark.deep
@pytest.mark.parametrize("command", EXAMPLES)
def test_the_examples_that_end_a_help(command, tmp_path, monkeypatch):
    write_example_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    shown = call(*([] if command == "degcorr" else [command]), "--help").stdout.partition("\nExamples:\n")[2]
    lines = [line.split() for line in shown.splitlines() if line and not line.startswith("  #")]
    assert len(lines) >= 3
    for program, *arguments in lines:
        # Like real ones, the example's sets of genes have names that the network lacks.
        assert program == "degcorr" and not re.search(r"CAUTION(?!: Of the \d+ names)", call(*arguments).stdout)


@pytest.mark.deep
def test_the_demo_ends_with_a_report_and_a_picture_that_bear_out_its_words(tmp_path):
    printed = execute(["bash", ROOT / "examples" / "demo.sh", "demo"], tmp_path)
    report, picture = map(Path, re.findall(r"The (?:report|picture): +(.*)", printed))
    assert "Findings" in report.read_text(encoding="utf-8") and picture.read_bytes().startswith(b"\x89PNG")
    assert round(float(re.search(r"^transitivity +\S+ +degrees +\S+ +\S+ +(\S+)", printed, re.MULTILINE)[1])) == 6
    sizes = pd.read_csv(picture.with_suffix(".csv")).pivot(index="beta", columns="network", values="size")
    gain = sizes["assortative.txt"] - sizes["disassortative.txt"]
    assert gain[0.06] > 0 > gain[0.4]


def test_the_example_files_replace_no_other(tmp_path):
    (tmp_path / "visits.csv").write_text("mine")
    with pytest.raises(SystemExit, match="would be lost"):
        write_example_files(tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", PAGES[page]):
        path = ((ROOT / page).parent / file).resolve() if file else ROOT / page
        assert path.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_list_of_statistics_is_that_of_their_records():
    refreshed = runpy.run_path(str(ROOT / "docs" / "list_statistics.py"))["refreshed"]
    assert refreshed() == PAGES["docs/statistics.md"], "run `make statistics`"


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
