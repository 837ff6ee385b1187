"""python -m benchmarks [GROUP ...] [--write]: print the results, and with --write put them in docs/benchmarks.md."""

import argparse
import os
import platform
import re
import warnings
from importlib import import_module, metadata
from pathlib import Path

import igraph

import degcorr as dc
from benchmarks.harness import NoDataError

GROUPS = (
    "generator",
    "two_mode",
    "directed",
    "weighted",
    "conditions",
    "motifs",
    "modularity",
    "targets",
    "files",
    "dynamics",
    "ensembles",
    "many_rows",
    "local",
    "many_networks",
    "commands",
    "scale",
)
PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"
MARK = "<!-- Everything below is written by: python -m benchmarks --write -->\n"


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    versions = ", ".join(
        f"{name} {metadata.version(name)}" for name in ("numpy", "numba", "igraph", "networkx", "pandas", "EoN")
    )
    processor = model[1] if model else platform.machine()
    return f"Measured on {os.cpu_count()} cores ({processor}), Python {platform.python_version()}, {versions}."


def write_section(section: str) -> None:
    """In the place of the one with the same heading, or else at the end."""
    text, _, results = PAGE.read_text().partition(MARK)
    sections = {part.partition("\n")[0]: part.strip() for part in [*re.split(r"(?m)^(?=## )", results)[1:], section]}
    PAGE.write_text(text + MARK + "\n" + "\n\n".join([machine(), *sections.values()]) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=", ".join(GROUPS))
    parser.add_argument("--write", action="store_true")
    options = parser.parse_args()
    if set(options.groups) - set(GROUPS):
        parser.error(f"the groups are {', '.join(GROUPS)}")
    warnings.simplefilter("ignore", dc.DegcorrWarning)
    igraph.set_random_number_generator(None)  # Its C generator. The default calls back into Python.
    print(machine())
    for name in options.groups or GROUPS:
        group, lines = import_module(f"benchmarks.{name}"), []
        head = f"## {group.__doc__}\n\n| Work | Measured | Result | Target | |\n|---|---|---|---|---|"
        print(f"\n{head}")
        try:
            for row in group.rows():
                lines.append(row.markdown())
                print(lines[-1], flush=True)
        except NoDataError:
            print("\nThe rest of this group needs real networks: set DEGCORR_DATA.")
            continue
        if options.write:
            write_section("\n".join([head, *lines]))


main()
