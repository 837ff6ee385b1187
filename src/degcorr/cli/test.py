"""degcorr test"""

import os
import shlex
import warnings
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Context, Option

from degcorr.cli.options import (
    Alternative,
    Attribute,
    CheckMixing,
    Connected,
    Drawing,
    Input,
    Json,
    Missing,
    Mutual,
    Out,
    Strengths,
    Tolerance,
    as_flags,
    check_table_and_report,
    executor_at,
    grouped,
    protect,
    typed,
)
from degcorr.cli.pictures import Picture
from degcorr.cli.printing import json_text, say_wrote
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    from degcorr.inference.cases import StudyResult


@grouped
def test(
    context: Context,
    file: Annotated[
        list[str],
        Argument(
            metavar="FILE...",
            help="A network file, or - for standard input. For many networks: several files, a folder, or a stack of "
            "matrices.",
            show_default=False,
        ),
    ],
    drawing: Drawing,
    reading: Input,
    picture: Picture,
    samples: Annotated[
        int,
        Option(
            metavar="N",
            help="Samples for each null model. --preserve all gives those with clustering 200 by default.",
        ),
    ] = 1000,
    statistic: Annotated[
        list[str] | None,
        Option(
            metavar="NAME...",
            help="Any of the statistics below, or all. Each kind of network has its own default.",
        ),
    ] = None,
    preserve: Annotated[
        str,
        Option(
            metavar="WHAT",
            help="One of the null models below, or a list such as edges,degrees. both is degrees and joint; or if "
            "weighted, degrees without and with strengths. all is the ladder of those that fit the network.",
        ),
    ] = "both",
    alternative: Alternative = "two-sided",
    attribute: Attribute = None,
    missing: Missing = None,
    connected: Connected = False,
    mutual: Mutual = False,
    strengths: Strengths = None,
    tolerance: Tolerance = None,
    project: Annotated[
        str | None,
        Option(
            metavar="SIDE",
            help="Randomize as bipartite (two-mode), and test the projection on the rows or the columns.",
        ),
    ] = None,
    table: Annotated[
        str | None, Option(metavar="FILE", help="Write every result as one tidy table, in CSV or xlsx.")
    ] = None,
    partition: Annotated[
        str | None, Option(metavar="FILE", help="With modularity, write each node's community, in CSV or xlsx.")
    ] = None,
    report: Annotated[
        str | None, Option(metavar="FILE", help="Write an HTML page with findings, figures and methods.")
    ] = None,
    plot: Annotated[
        str | None, Option(metavar="FILE", help="Save one figure of all results, as PNG, SVG or PDF.")
    ] = None,
    out: Out = None,
    check_mixing: CheckMixing = False,
    as_json: Json = False,
) -> None:
    """Test statistics of a network against null models.

    By default there are two: the configuration model, which keeps the degrees, and one that also keeps the degree
    correlations. The table gives the null mean and SD, observed / expected, z, and an empirical p. The adjusted p
    allows for all rows of the table (familywise), and decides what is called significant.
    """
    from degcorr.api.compare import compare
    from degcorr.api.study import study_result_of
    from degcorr.report.text.terminal import study_text
    from degcorr.support.notices import CautionWarning

    files, names = _files_and_statistics(file, statistic or [])
    _keep_out_of_folders(files, report, plot, table, partition)
    protect([*files, reading.node_table], report, plot, table, partition, out)
    check_table_and_report(table, report)
    picture.check(plot)
    if partition is not None:
        _check_partition(partition, names)
    options: dict[str, Any] = {
        "method": drawing.method,
        "sweeps": drawing.sweeps,
        "attribute": attribute,
        "project": project,
        "connected": connected,
        "mutual": mutual,
        "strengths": strengths,
        "tolerance": tolerance,
        "check_mixing": check_mixing,
        "alternative": alternative,
    }
    if missing is not None:
        options["missing"] = missing
    if not as_json:  # In text, the cautions lead the output.
        warnings.simplefilter("ignore", CautionWarning)
    with executor_at(drawing.scheduler) as executor:
        study = compare(
            files if len(files) > 1 else files[0],
            names or None,
            samples if "samples" in typed(context) else None,
            preserve.split(","),
            drawing.seed,
            drawing.workers,
            **options,
            **reading.keywords(),
            executor=executor,
            out=out,
            verbose=True,
        )

    result = study_result_of(study)
    print(json_text(study.to_dict()) if as_json else study_text(result, for_command=True))
    if table is not None:
        study.write_table(table)
        say_wrote(table)
    if partition is not None:
        study.write_partitions(partition)
        say_wrote(partition)
    if report is not None:
        flags = _flags_to_repeat(result, names, preserve, options)
        study.write_report(report, command=shlex.join(["degcorr", "test", *files, *flags, *reading.flags()]))
        say_wrote(report)
    if plot is not None:
        study.plot(plot, **picture.keywords())
        say_wrote(plot)


def _check_partition(path: str, names: list[str]) -> None:
    from degcorr.formats.result_tables import check_table_path
    from degcorr.statistics.built_in import BuiltIn
    from degcorr.statistics.choosing import choose_statistics

    chosen = choose_statistics(names or None, kind=None)
    if not any(isinstance(one, BuiltIn) and one.statistic.communities for one in chosen):
        raise InputError("--partition goes with --statistic modularity.")
    check_table_path(path)


def _names_statistics(word: str) -> bool:
    """A word that is neither a statistic nor a file is taken for whichever it looks like, and is refused as that."""
    from degcorr.statistics.choosing import choose_statistics

    try:
        choose_statistics(word.split(","), kind=None)
    except InputError:
        return not (os.path.exists(word) or word == "-" or {".", "/", os.sep} & set(word))
    return True


def _files_and_statistics(words: list[str], flagged: list[str]) -> tuple[list[str], list[str]]:
    """--statistic may be followed by several names, which arrive among the files."""
    further = [word for word in words if flagged and _names_statistics(word)]
    if len(further) == len(words):
        further = words[1:]
    files = [word for word in words if word not in further] or words[:1]
    return files, [name for given in [*flagged, *further] for name in given.split(",")]


def _keep_out_of_folders(files: list[str], *outputs: str | None) -> None:
    folders = {os.path.realpath(file) for file in files if os.path.isdir(file)}
    for output in filter(None, outputs):
        if os.path.dirname(os.path.realpath(output)) in folders:
            raise InputError(f"{output} lies in a folder whose files are all read as networks. Write it elsewhere.")


def _flags_to_repeat(study: "StudyResult", names: list[str], preserve: str, options: dict[str, Any]) -> list[str]:
    """With the defaults spelt out, in case they change; unless they differ between the tests."""
    from degcorr.inference.topics import topics

    results = study.results
    counts = {result.provenance.samples for result in results}
    statistics = {",".join(names or [topic.name for topic in topics(result)]) for result in results}
    values = {
        "samples": counts.pop() if len(counts) == 1 else None,
        "seed": study.seed,
        "preserve": preserve,
        "method": options["method"],
        "statistic": statistics.pop() if len(statistics) == 1 else None,
    }
    return as_flags(values | options) + (["--no-strengths"] if options["strengths"] is False else [])
