"""degcorr test"""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Context, Option

from degcorr.cli.options import Attribute, Connected, Drawing, File, Input, Json, Mutual, grouped, protect, typed
from degcorr.cli.printing import json_text, print_columns, say_wrote
from degcorr.support.errors import InputError, warn
from degcorr.support.flags import in_flags

if TYPE_CHECKING:
    from degcorr.inference.results import Significance

# A sample with clustering costs as much as hundreds of others.
_ANNEALED_SAMPLES = 200
# With an attribute, the ladder starts without it, to show how much it adds. This names that step's folder and results.
_WITHOUT_ATTRIBUTE = "degrees_alone"


@grouped
def test(
    context: Context,
    file: File,
    drawing: Drawing,
    reading: Input,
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
            help="One of the null models below. both is degrees and joint, and all is each that fits the network.",
        ),
    ] = "both",
    attribute: Attribute = None,
    connected: Connected = False,
    mutual: Mutual = False,
    project: Annotated[
        str | None,
        Option(metavar="SIDE", help="Randomize as two-mode, and test the projection on the rows or the columns."),
    ] = None,
    report: Annotated[
        str | None, Option(metavar="FILE", help="Write an HTML page with findings, pictures and methods.")
    ] = None,
    plot: Annotated[
        str | None, Option(metavar="FILE", help="Save the report's pictures as one PNG, SVG or PDF.")
    ] = None,
    out: Annotated[
        str | None, Option("--out", "-o", metavar="DIR", help="Store results as they finish. The same command resumes.")
    ] = None,
    check_mixing: Annotated[
        bool, Option("--check-mixing", help="Repeat part of the run at five times the sweeps, and compare the means.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Test what degrees and their correlations explain.

    The network is compared with random ones that keep its degrees, and with ones that keep their correlations too.
    The table gives the samples' mean and standard deviation, the observed value's ratio to that mean, its z, and a
    two-sided p. The adjusted p allows for testing several statistics.
    """
    import shlex
    import warnings
    from pathlib import Path

    from degcorr.ensembles.storing import stored_fact
    from degcorr.inference.significance import measured_kind, significance
    from degcorr.inference.statistics import choose_statistics
    from degcorr.samplers.null_models import NULL_MODELS, ladder
    from degcorr.support.atomic import check_writable
    from degcorr.support.checks import one_of

    if context.args and not statistic:
        raise InputError(f"Expected one file, but also got {' '.join(context.args)}.")
    names = [name for given in [*(statistic or ()), *context.args] for name in given.split(",")]
    choose_statistics(names or None, None)  # A misspelt name is refused before a large file is read.
    one_of(preserve, "--preserve", (*NULL_MODELS, "both", "all"))
    protect([file, reading.node_table], report, plot)
    if plot is not None:
        from degcorr.report import figures, panels

        figures.picture_format(plot)
    if report is not None:
        check_writable(report)
        if Path(report).suffix.lower() not in ("", ".html", ".htm"):
            raise InputError(f"The report is an HTML page, so its name must end in .html, unlike {report}.")
    if project is not None and reading.two_mode is None:
        reading.two_mode = True
    network, by_null = reading.network(file), {}
    if reading.node_table is not None and attribute is None:
        warn("The null models ignore the node table, unless --attribute names one of its columns.")
    folders = {null: None if out is None else Path(out, null) for null in (*NULL_MODELS, _WITHOUT_ATTRIBUTE)}
    kind = measured_kind(network, project, drawing.method)
    chosen = choose_statistics(names or None, kind, stored_fact("degcorr", *folders.values()), connected)
    nulls = [preserve] if preserve in NULL_MODELS else ladder(network, attribute, mutual, drawing.method)
    counts = dict.fromkeys(nulls[:2] if preserve == "both" else nulls, samples)
    if preserve == "all" and "samples" not in typed(context):
        counts |= {null: _ANNEALED_SAMPLES for null in counts if "clustering" in null}
    if preserve == "all" and attribute is not None:
        counts[_WITHOUT_ATTRIBUTE] = samples  # Last, so that an attribute that is refused costs no time.
    # All null models share one seed, so that one flag repeats the run.
    seed = stored_fact("seed", *folders.values()) if drawing.seed is None else drawing.seed
    with drawing.executor() as executor, warnings.catch_warnings():
        if not as_json:  # These lead the output instead.
            warnings.filterwarnings("ignore", ".*this test's null model|The mixing check")
        for null, count in counts.items():
            options: dict[str, Any] = {
                "attribute": None if null == _WITHOUT_ATTRIBUTE else attribute,
                "connected": connected,
                "mutual": mutual,
                "project": project,
                "method": drawing.method,
                "sweeps": drawing.sweeps,
                "executor": executor,
                "out": folders[null],
                "check_mixing": check_mixing,
            }
            kept = "degrees" if null == _WITHOUT_ATTRIBUTE else null
            by_null[null] = significance(network, chosen, count, kept, seed, drawing.workers, **options)
            seed = by_null[null].provenance["seed"]
    by_null = dict(sorted(by_null.items(), key=lambda item: item[0] != _WITHOUT_ATTRIBUTE))
    results = list(by_null.values())
    if as_json:
        print(json_text(_facts(by_null)))
    else:
        _print(results)
    if report is not None:
        from degcorr.report.findings import topics
        from degcorr.report.page import write_report

        flags = [f"--samples={samples}"] if set(counts.values()) == {samples} else []
        flags += [f"--seed={seed}", f"--preserve={preserve}", f"--method={drawing.method}"]
        more = {
            "statistic": ",".join(names or topics(results[0])),
            "sweeps": drawing.sweeps,
            "attribute": attribute,
            "project": project,
        }
        flags += [f"--{name}={value}" for name, value in more.items() if value is not None]
        switches = {"--connected": connected, "--mutual": mutual, "--check-mixing": check_mixing}
        flags += [flag for flag, given in switches.items() if given]
        write_report(results, report, command=shlex.join(["degcorr", "test", file, *flags, *reading.flags()]))
        say_wrote(report)
    if plot is not None:
        figures.save(panels.figure_of(list(panels.panels(results))), plot)
        say_wrote(plot)


def _facts(by_null: dict[str, "Significance"]) -> dict[str, Any]:
    from degcorr.report.caveats import leading_caveats
    from degcorr.report.findings import kind_of, topics

    results = list(by_null.values())
    facts = dict(next(result for null, result in by_null.items() if null != _WITHOUT_ATTRIBUTE).provenance)
    for name in ("null_model", "first_sample", "mixing_check", "second_start", "clustering_miss", "small_world"):
        facts[name] = {null: result.provenance[name] for null, result in by_null.items()}
    tables = {null: result.table.to_dict("index") for null, result in by_null.items()}
    censuses = [name for name in topics(results[0]) if kind_of(results[0], name) == "census"]
    return facts | {
        "preserve": list(tables),
        "caveats": leading_caveats(results),
        "samples_by_null": {null: len(result.null) for null, result in by_null.items()},
        "statistics": {name: {null: table[name] for null, table in tables.items()} for name in results[0].table.index},
        "profiles": {name: {null: r.profile(name).to_dict() for null, r in by_null.items()} for name in censuses},
    }


def _kept(result: "Significance") -> str:
    facts = result.provenance
    return " + ".join([facts["preserve"], *(name for name in ("attribute", "mutual") if facts[name])])


def _print(results: list["Significance"]) -> None:
    import textwrap

    from degcorr.report.caveats import caveats, leading_caveats, mixing_checks, setting
    from degcorr.report.findings import COLUMNS, cells, finding, kind_of, number, rows_of, table_of, topics

    first, tables = results[0], list(map(table_of, results))
    for misfit in leading_caveats(results):
        print(textwrap.fill(f"CAUTION: {in_flags(misfit)}", 100, break_on_hyphens=False) + "\n")
    curves = [name for name in topics(first) if kind_of(first, name) not in ("single", "census")]
    rows = [["statistic", "observed", "preserve", *COLUMNS]]
    for name in (row for topic in topics(first) if topic not in curves for row in rows_of(first, topic)):
        for result, table in zip(results, tables, strict=True):
            observed = number(table.loc[name, "observed"])
            shown = observed if result is first or observed != number(tables[0].loc[name, "observed"]) else ""
            rows.append([name if result is first else "", shown, _kept(result), *cells(table.loc[name])])
    if len(rows) > 1:
        print_columns(rows, "<><>>>>>>")
        print()
    paragraphs = [f"{name}: {finding(results, name)}" for name in topics(first)]
    if curves:
        paragraphs.append(f"--json and --report give every point of {', '.join(curves)}.")
    paragraphs += caveats(results) + setting(results) + list(map(in_flags, mixing_checks(results)))
    most, fewest = len(first.null), min(len(result.null) for result in results)
    annealed = f" ({fewest:,} for those with clustering)" if fewest < most else ""
    paragraphs.append(f"{most:,} samples for each null model{annealed}, seed {first.provenance['seed']}.")
    print("\n\n".join(textwrap.fill(paragraph, 100, break_on_hyphens=False) for paragraph in paragraphs))
