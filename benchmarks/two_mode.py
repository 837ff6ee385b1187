"""Two-mode networks"""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial

import degcorr as dc
from benchmarks.harness import Row, data_file, race, real, rewirer, speedup

# R times itself, so that starting it and loading vegan do not count.
_VEGAN = """
suppressMessages(library(vegan))
table <- (as.matrix(read.csv(commandArgs(TRUE)[1], row.names = 1)) > 0) * 1
cat(system.time(oecosimu(table, nestednodf, "curveball", nsimul = 1000, thin = 500))[["elapsed"]])
"""


def _vegan_seconds() -> float | None:
    if shutil.which("Rscript") is None:
        return None
    done = subprocess.run(["Rscript", "-", str(data_file("Memmott"))], input=_VEGAN, capture_output=True, text=True)
    return None if done.returncode else float(done.stdout)


def rows() -> Iterator[Row]:
    work = "A 1,000-sample NODF test of Memmott's web, against vegan's `oecosimu` with `curveball`, `thin=500`"
    ours, _ = race(partial(dc.significance, real("Memmott"), "nodf", 1000, "degrees"), lambda: None)
    if (theirs := _vegan_seconds()) is None:
        yield Row(work, "only degcorr: R with vegan is not installed", ours, " s")
    else:
        yield speedup(work, (ours, theirs), 20)
    baskets = dc.read(data_file("BMS1"), "groups", two_mode=True)
    for preserve in ("degrees", "joint"):
        times = race(lambda preserve=preserve: dc.Model.from_network(baskets, preserve).sample(), rewirer(baskets))
        yield speedup(f'BMS1, `preserve="{preserve}"`, against igraph\'s `rewire()` of the same edges', times, 10)
