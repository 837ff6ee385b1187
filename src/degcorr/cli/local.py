"""degcorr nodes, degcorr pairs and degcorr sets"""

import shlex
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, TypeVar

from typer import Argument, Option

from degcorr.cli.options import (
    Alternative,
    Attribute,
    CheckMixing,
    Connected,
    File,
    Input,
    Json,
    Missing,
    Mutual,
    Out,
    Scheduler,
    Seed,
    Strengths,
    Sweeps,
    Tolerance,
    Workers,
    as_flags,
    check_table_and_report,
    executor_at,
    grouped,
    names_or_positions,
    protect,
)
from degcorr.cli.pictures import Picture
from degcorr.cli.printing import json_text, say_wrote
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    from degcorr.api.local_significance import LocalSignificance

Outcome = TypeVar("Outcome", bound="LocalSignificance")
Preserve = Annotated[str, Option(metavar="WHAT", help="One of the null models below.")]


@dataclass
class Testing:
    section: ClassVar = "The test"
    samples: Annotated[int, Option(metavar="N", help="The number of null samples.")] = 1000
    alternative: Alternative = "two-sided"
    attribute: Attribute = None
    missing: Missing = None
    connected: Connected = False
    mutual: Mutual = False
    seed: Seed = None
    sweeps: Sweeps = None
    check_mixing: CheckMixing = False
    workers: Workers = None
    scheduler: Scheduler = None
    out: Out = None

    def choices(self) -> dict[str, Any]:
        """Those on which the result depends, apart from the seed."""
        names = ("samples", "alternative", "attribute", "connected", "mutual", "sweeps", "check_mixing")
        return {name: getattr(self, name) for name in names} | (
            {} if self.missing is None else {"missing": self.missing}
        )


@dataclass
class Output:
    section: ClassVar = "Results"
    top: Annotated[int, Option(metavar="N", help="The number of rows to print, the strongest evidence first.")] = 20
    table: Annotated[str | None, Option(metavar="FILE", help="Write the whole sorted table, as CSV or xlsx.")] = None
    report: Annotated[
        str | None, Option(metavar="FILE", help="Write an HTML page with findings, a figure and methods.")
    ] = None
    plot: Annotated[str | None, Option(metavar="FILE", help="Save the figure, as PNG, SVG or PDF.")] = None
    as_json: Json = False


@dataclass
class _Run:
    """`words` are the command and its arguments, and `own` are its own options as they were typed."""

    words: list[str]
    own: dict[str, Any]
    testing: Testing
    output: Output
    reading: Input
    picture: Picture

    def check(self, further_inputs: list[str | None], further_output: str | None = None) -> None:
        output = self.output
        inputs = [*self.words[1:], self.reading.node_table, *further_inputs]
        protect(inputs, output.table, output.report, output.plot, self.testing.out, further_output)
        check_table_and_report(output.table, output.report)
        self.picture.check(output.plot)
        from degcorr.support.checks import whole_number

        whole_number(output.top, "--top")

    def call(self, function: Callable[..., Outcome], **converted: Any) -> Outcome:
        from degcorr.support.notices import CautionWarning

        testing = self.testing
        if not self.output.as_json:  # In text, the cautions lead the output.
            warnings.simplefilter("ignore", CautionWarning)
        with executor_at(testing.scheduler) as executor:
            running = {"rng": testing.seed, "workers": testing.workers, "executor": executor, "out": testing.out}
            options = self.own | converted | testing.choices() | running | self.reading.keywords()
            return function(*self.words[1:], **options, verbose=True)

    def deliver(self, result: "LocalSignificance") -> None:
        from degcorr.inference.holders import local_result_in
        from degcorr.report.text.terminal import local_text

        output = self.output
        local = local_result_in(result)
        print(json_text(result.to_dict()) if output.as_json else local_text(local, output.top, for_command=True))
        if output.table is not None:
            result.write_table(output.table)
            say_wrote(output.table)
        if output.report is not None:
            flags = as_flags(self.own | self.testing.choices() | {"seed": local.provenance.seed})
            command = shlex.join(["degcorr", *self.words, *flags, *self.reading.flags()])
            result.write_report(output.report, command=command)
            say_wrote(output.report)
        if output.plot is not None:
            result.plot(output.plot, **self.picture.keywords())
            say_wrote(output.plot)


@grouped
def nodes(
    file: File,
    testing: Testing,
    output: Output,
    picture: Picture,
    reading: Input,
    statistic: Annotated[str, Option(metavar="NAME", help="One of the statistics below.")] = "clustering",
    preserve: Preserve = "degrees",
    side: Annotated[
        str | None, Option(metavar="WHICH", help="If bipartite, test only the rows or only the columns.")
    ] = None,
    strengths: Strengths = None,
    tolerance: Tolerance = None,
) -> None:
    """Find the nodes that differ from a null model.

    Each node's value is compared with its own in the samples. The adjusted p allows for all nodes (familywise), and q
    is the false discovery rate.
    """
    from degcorr.api.node_significance import node_significance

    own = {
        "statistic": statistic,
        "preserve": preserve,
        "side": side,
        "strengths": bool(strengths),
        "tolerance": tolerance,
    }
    run = _Run(["nodes", file], own, testing, output, reading, picture)
    run.check([])
    run.deliver(run.call(node_significance))


@grouped
def pairs(
    file: File,
    testing: Testing,
    output: Output,
    picture: Picture,
    reading: Input,
    statistic: Annotated[str, Option(metavar="NAME", help="The statistic below.")] = "shared_neighbors",
    preserve: Preserve = "degrees",
    side: Annotated[
        str,
        Option(
            metavar="WHICH",
            help="If bipartite, the pairs of rows or of columns. If directed, rows share the nodes that they point to, "
            "and columns those that point to them.",
        ),
    ] = "rows",
    pairs: Annotated[
        str,
        Option(metavar="WHICH", help="all; occurring, for those that share a neighbour; or a file with two columns."),
    ] = "all",
    planned: Annotated[
        bool, Option("--planned", help="The listed pairs were fixed before the data were seen: correct only for them.")
    ] = False,
    backbone: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Write the pairs that share significantly more as a network, or fewer with --alternative less.",
        ),
    ] = None,
    backbone_by: Annotated[
        str | None,
        Option(metavar="COLUMN", help="What must be at most 0.05: p_familywise or q.  [default: p_familywise]"),
    ] = None,
) -> None:
    """Find the pairs of nodes that share more or fewer neighbours than expected.

    This tests the co-occurrence of species, and finds the backbone of a projection. The adjusted p allows for all pairs
    of the side (familywise), and q is the false discovery rate.
    """
    from degcorr.api.pair_significance import pair_significance
    from degcorr.formats.writing import format_for, write
    from degcorr.support.atomic import check_writable
    from degcorr.support.checks import one_of

    own = {"statistic": statistic, "preserve": preserve, "side": side, "pairs": pairs, "planned": planned}
    run = _Run(["pairs", file], own, testing, output, reading, picture)
    run.check([pairs], backbone)
    by = one_of(backbone_by or "p_familywise", "--backbone-by", ("p_familywise", "q"))
    if backbone is not None:
        format_for(backbone, None)
        check_writable(backbone)
    elif backbone_by is not None:
        raise InputError("--backbone-by goes with --backbone.")
    result = run.call(pair_significance)
    run.deliver(result)
    if backbone is not None:
        write(result.to_network(by), backbone)
        say_wrote(backbone)


@grouped
def sets(
    file: File,
    sets: Annotated[
        str,
        Argument(
            metavar="SETS",
            help="A GMT file, a list of names, a table of sets and nodes, or the name of a node attribute.",
            show_default=False,
        ),
    ],
    testing: Testing,
    output: Output,
    picture: Picture,
    reading: Input,
    statistic: Annotated[str, Option(metavar="NAME", help="One of the statistics below.")] = "edges",
    preserve: Preserve = "wiring",
    against: Annotated[
        str | None,
        Option(metavar="SETS", help="Test each set against each of these, or against the set of this name."),
    ] = None,
    draw: Annotated[
        str | None,
        Option(
            metavar="HOW",
            help="sets keeps those of --against, and both draws them too. jointly keeps all overlaps.  "
            "[default: sets; for groups that cannot overlap, jointly]",
        ),
    ] = None,
    min_size: Annotated[int, Option(metavar="N", help="Leave out the sets with fewer nodes in the network.")] = 1,
    bin_size: Annotated[
        int | None,
        Option(metavar="N", help="Draw from degree bins of at least N nodes.  [default: degrees within a tenth]"),
    ] = None,
    set_columns: Annotated[
        str | None,
        Option(
            metavar="NAME,NAME",
            help="The column of sets and that of nodes: names, or positions from 0. For one set, only its nodes'.",
        ),
    ] = None,
) -> None:
    """Find the sets of nodes that are closely knit, or close to each other.

    By default the network stays, and each set is drawn anew among nodes of like degree: are these nodes special? The
    other null models keep the sets and rewire: does the wiring follow the sets?
    """
    from degcorr.api.set_significance import set_significance

    own = {"statistic": statistic, "preserve": preserve, "against": against, "min_size": min_size}
    own |= {"draw": draw, "bin_size": bin_size, "set_columns": set_columns}
    run = _Run(["sets", file, sets], own, testing, output, reading, picture)
    run.check([against])
    run.deliver(run.call(set_significance, set_columns=set_columns and names_or_positions(set_columns)))
