"""Options that several commands share, as dataclasses that `grouped` spreads into flags."""

import functools
import inspect
import itertools
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, ClassVar

from typer import Argument, Context, Option

from degcorr.cli.number_lists import number_or_list
from degcorr.support.errors import InputError, warn

if TYPE_CHECKING:
    from degcorr.api.loading import Loader

File = Annotated[str, Argument(metavar="FILE", help="A network file, or - for standard input.", show_default=False)]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]
Seed = Annotated[
    int | None, Option(metavar="N", help="The same seed gives the same result. One is recorded if none is given.")
]
Attribute = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="Also keep the number of edges between each pair of values of this node attribute. "
        "If only one of two sides has it, randomize within each value (strata).",
    ),
]
Missing = Annotated[
    str | None,
    Option(metavar="HOW", help="For nodes without a value of --attribute: drop them, or make them a group."),
]
Mutual = Annotated[
    bool, Option("--mutual", help="If directed, keep the degrees and each node's number of mutual pairs.")
]
Strengths = Annotated[
    bool | None,
    Option(help="If weighted, also keep each node's strength. Otherwise the weights are shuffled.", show_default=False),
]
Tolerance = Annotated[
    float | None, Option(metavar="FRACTION", help="How far the strength of any node may be off.  [default: 0.05]")
]
Connected = Annotated[bool, Option("--connected", help="Draw only connected networks.")]
Alternative = Annotated[
    str,
    Option(metavar="WHICH", help="two-sided, or greater or less to test in one direction only."),
]
Sweeps = Annotated[
    int | None,
    Option(
        metavar="N",
        help="Length of the chain. A sweep is a move for each edge or node.  [default: adapts to the input]",
    ),
]
CheckMixing = Annotated[
    bool, Option("--check-mixing", help="Repeat part of the run at five times the sweeps, and compare the means.")
]
Out = Annotated[
    str | None,
    Option("--out", "-o", metavar="DIR", help="Store the run in this folder, so that the same command resumes."),
]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Compute on this Dask scheduler.")]
Workers = Annotated[int | None, Option(metavar="N", help="Threads to use.  [default: all cores]")]


def names_or_positions(text: str) -> list[int | str]:
    return [int(name) if name.isdecimal() else name for name in map(str.strip, text.split(","))]


@dataclass
class Input:
    section: ClassVar = "Reading the file"
    format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="edgelist, csv, matrix, incidence, groups, adjlist, xlsx, parquet, mtx, pajek, gml, graphml, gexf, "
            "xgmml, json, dimacs, sif, metis, mat, npz or dcn.  [default: detected]",
        ),
    ] = None
    columns: Annotated[
        str | None,
        Option(
            metavar="NAME,NAME", help="The columns with the ends: names, or positions from 0. Arcs run from the first."
        ),
    ] = None
    header: Annotated[bool | None, Option(help="Whether the first row names the columns.")] = None
    delimiter: Annotated[str | None, Option(metavar="CHAR", help="One character, tab or space.")] = None
    comments: Annotated[str | None, Option(metavar="CHARS", help="The characters that start a comment line.")] = None
    encoding: Annotated[str | None, Option(metavar="NAME", help="The text encoding, such as cp1251.")] = None
    part: Annotated[str | None, Option(metavar="NAME", help="The sheet, archive member, variable or relation.")] = None
    max_bytes: Annotated[int | None, Option(metavar="N", help="Raise or lower the limit on the unpacked size.")] = None
    two_mode: Annotated[
        bool | None,
        Option(help="Whether there are two kinds of node, such as plants and pollinators.  [default: detected]"),
    ] = None
    directed: Annotated[
        bool | None, Option(help="Whether each edge points from its first node to its second.  [default: no]")
    ] = None
    node_table: Annotated[
        str | None, Option(metavar="FILE", help="A table with node ids in its first column, then attributes.")
    ] = None
    weighted: Annotated[
        bool | None,
        Option(help="Whether to keep the weights. Without any, count repeated lines.  [default: only for .dcn]"),
    ] = None
    weight: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="The column or edge attribute with the weights, or a position from 0. "
            "Alone, it only chooses the edges.",
        ),
    ] = None
    combine: Annotated[
        str | None,
        Option(
            metavar="RULE",
            help="The weight of a pair that is listed several times: sum, mean, max, min or count.  [default: sum]",
        ),
    ] = None
    min_weight: Annotated[float | None, Option(metavar="W", help="Keep the edges with at least this weight.")] = None
    density: Annotated[
        str | None,
        Option(
            metavar="FRACTION",
            help="Keep the strongest edges: this fraction of all pairs, such as 0.1. test and simulate also take a "
            "list such as 0.05,0.1, or a range FROM:TO:COUNT.",
        ),
    ] = None
    skip_incomplete: Annotated[
        bool | None, Option("--skip-incomplete", help="Leave out the rows that lack a node, and count them.")
    ] = None
    largest_component: Annotated[
        bool | None, Option("--largest-component", help="Keep only the largest connected component.")
    ] = None

    def keywords(self) -> dict[str, Any]:
        """These options as `measure`, `compare` and `simulate` take them."""
        reading = {name: value for name, value in vars(self).items() if value is not None}
        if self.density is not None:
            reading["density"] = number_or_list(self.density, "--density", "fraction")
        if self.node_table is not None:
            reading["nodes"] = reading.pop("node_table")
        if self.columns is not None:
            reading["columns"] = names_or_positions(self.columns)
        if self.weight is not None and self.weight.isdecimal():
            reading["weight"] = int(self.weight)
        return reading

    def loader(self, verbose: bool) -> "Loader":
        from degcorr.api.loading import Loader

        reading = self.keywords()
        choices = {
            name: reading.pop(name) for name in ("density", "min_weight", "largest_component") if name in reading
        }
        return Loader.of(reading, **choices, verbose=verbose)

    def flags(self) -> list[str]:
        """These options as they would be typed."""
        given = {name.replace("_", "-"): value for name, value in vars(self).items() if value is not None}
        return [
            f"--{name}" if value is True else f"--no-{name}" if value is False else f"--{name}={value}"
            for name, value in given.items()
        ]


@dataclass
class Wish:
    section: ClassVar = "Targets"
    r: Annotated[
        list[str] | None,
        Option(
            "--r",
            metavar="R",
            help="The target assortativity. If bipartite, the side correlation. If directed, any of out-in, "
            "in-out, out-out and in-in, as in out-in=0.2,in-in=-0.1.",
        ),
    ] = None
    alpha: Annotated[
        float | None, Option(metavar="A", help="Target: a mean neighbour degree k_nn(k) proportional to k^A.")
    ] = None
    knn: Annotated[str | None, Option(metavar="FILE", help="Target: the shape of a table of k, knn.")] = None
    ansatz: Annotated[
        str, Option(metavar="NAME", help="Which P(j,k) meets the target: maxent, or Weber and Porto's linear.")
    ] = "maxent"
    clustering: Annotated[
        str | None,
        Option(metavar="C|FILE", help="A target for the mean clustering too, or a table of k, c. Not uniform."),
    ] = None
    connected: Connected = False
    strict: Annotated[
        bool, Option("--strict", help="Make it an error, not a warning, if the target cannot be met exactly.")
    ] = False

    def values_of_r(self) -> float | dict[str, float] | None:
        """The last plain number, or all the values that have names."""
        named: dict[str, float] = {}
        for given in self.r or ():
            try:
                entries = [entry.split("=") for entry in given.split(",")] if "=" in given else [["", given]]
                named |= {name.strip(): float(value) for name, value in entries}
            except ValueError:
                raise InputError(
                    f"--r takes a number, or values such as out-in=0.2,in-in=-0.1; not {given!r}."
                ) from None
        return named[""] if list(named) == [""] else {name or "out-in": value for name, value in named.items()} or None

    @property
    def given(self) -> bool:
        return (self.r or None, self.alpha, self.knn) != (None, None, None)

    def conditions(self, encoding: str | None) -> dict[str, Any]:
        """The keywords that go with any source of correlations."""
        from degcorr.formats.opening import Options
        from degcorr.formats.tables.number_tables import read_clustering

        try:
            clustering: Any = None if self.clustering is None else float(self.clustering)
        except ValueError:
            clustering = read_clustering(str(self.clustering), Options(encoding=encoding))
        return {"clustering": clustering, "connected": self.connected, "strict": self.strict}

    def keywords(self, encoding: str | None) -> dict[str, Any]:
        from degcorr.formats.opening import Options
        from degcorr.formats.tables.number_tables import read_knn
        from degcorr.targets.choose import check_single_wish

        check_single_wish(**{"--r": self.r or None, "--alpha": self.alpha, "--knn": self.knn})
        if isinstance(r := self.values_of_r(), dict):
            raise InputError(
                "Only a directed network has several r, such as out-in. For any other, give --r one number."
            )
        return (
            vars(self)
            | self.conditions(encoding)
            | {
                "r": r,
                "knn": None if self.knn is None else read_knn(self.knn, Options(encoding=encoding)),
            }
        )

    @property
    def flags_beside_r(self) -> list[str]:
        others = {"--alpha": self.alpha, "--knn": self.knn, "--clustering": self.clustering}
        others |= {"--ansatz": None if self.ansatz == "maxent" else self.ansatz, "--connected": self.connected or None}
        return [flag for flag, value in others.items() if value is not None]

    def only_r(self, kind: str) -> Any:
        if unwanted := self.flags_beside_r:
            raise InputError(f"The only target for a {kind} network is --r. Leave out {' and '.join(unwanted)}.")
        return self.values_of_r() if kind == "directed" else self.keywords(None)["r"]


@dataclass
class Drawing:
    section: ClassVar = "Drawing the samples"
    seed: Seed = None
    method: Annotated[
        str,
        Option(
            metavar="NAME",
            help="exact meets the constraints exactly, and mixes by a Markov chain. weber-porto is Weber and Porto's "
            "sampler, which meets correlations only roughly.",
        ),
    ] = "exact"
    sweeps: Sweeps = None
    workers: Workers = None
    scheduler: Scheduler = None


@contextmanager
def executor_at(scheduler: str | None) -> Iterator[Any]:
    """A Dask client, if there is an address."""
    if scheduler is None:
        yield None
        return
    from degcorr.support.checks import optional

    distributed = optional("distributed", "dask")
    try:
        client = distributed.Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the Dask scheduler at {scheduler}: {error}") from error
    with client:
        if not client.nthreads():
            warn(f"The scheduler at {scheduler} has no workers yet. Waiting for one.")
        yield client


def typed(context: Context) -> set[str]:
    """The parameters that the user gave, even if at their defaults."""
    return {name for name in context.params if getattr(context.get_parameter_source(name), "name", "") != "DEFAULT"}


def protect(inputs: Iterable[str | None], *outputs: str | None) -> None:
    """Refuse to write over a file that is read, or to write two things to one file."""
    for first, second in itertools.combinations([output for output in outputs if output and output != "-"], 2):
        if os.path.realpath(first) == os.path.realpath(second):
            raise InputError(f"{second} is named for two outputs, so one would be lost. Give each its own name.")
    for given, output in itertools.product(filter(None, inputs), filter(None, outputs)):
        if os.path.isfile(given) and os.path.isfile(output) and os.path.samefile(given, output):
            raise InputError(f"{output} is an input, and would be lost. Write to another file.")


def check_table_and_report(table: str | None, report: str | None) -> None:
    from degcorr.formats.result_tables import check_table_path
    from degcorr.support.atomic import check_writable

    if table is not None:
        check_table_path(table)
    if report is not None:
        check_writable(report)
        if Path(report).suffix.lower() not in ("", ".html", ".htm"):
            raise InputError(f"The report is an HTML page, so its name must end in .html, unlike {report}.")


def as_flags(options: dict[str, Any]) -> list[str]:
    """As they would be typed. Those that are None or False are left out."""
    given = {name.replace("_", "-"): value for name, value in options.items() if value is not None}
    return [
        f"--{name}" if value is True else f"--{name}={value}" for name, value in given.items() if value is not False
    ]


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of each dataclass parameter, and hand the command the filled dataclass."""
    parameters = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {p.name: p.annotation for p in parameters if is_dataclass(p.annotation)}
    flat = [p for p in parameters if p.name not in groups]
    flat += [p for group in groups.values() for p in inspect.signature(group).parameters.values()]

    @functools.wraps(command)
    def run(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field.name: values.pop(field.name) for field in fields(group)})
        command(**values)

    run.__signature__ = inspect.Signature([p.replace(kind=p.KEYWORD_ONLY) for p in flat])  # type: ignore[attr-defined]
    run.sections = {  # type: ignore[attr-defined]
        field.name: group.section for group in groups.values() if hasattr(group, "section") for field in fields(group)
    }
    run.__annotations__ = {p.name: p.annotation for p in flat}
    return run
