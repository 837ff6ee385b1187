"""degcorr test"""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Context, Option

from degcorr.cli.options import Drawing, File, Input, Json, grouped, protect
from degcorr.cli.printing import json_text, print_columns
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    from degcorr.inference.significance import Significance


@grouped
def test(
    context: Context,
    file: File,
    drawing: Drawing,
    reading: Input,
    samples: Annotated[int, Option(metavar="N", help="Samples for each null model.")] = 1000,
    statistic: Annotated[
        list[str] | None,
        Option(
            metavar="NAME...",
            help="transitivity, mean_clustering, largest_component, components, largest_core, assortativity (these "
            "are the default), triangles, clustering_by_degree, mean_distance, "
            "leading_eigenvalue, knn, rich_club, or all.",
        ),
    ] = None,
    preserve: Annotated[str, Option(metavar="WHAT", help="The null model: degrees, joint or both.")] = "both",
    report: Annotated[str | None, Option(metavar="FILE", help="Write a self-contained HTML page.")] = None,
    out: Annotated[
        str | None, Option("--out", "-o", metavar="DIR", help="Store results as they finish. The same command resumes.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Test what degrees and their correlations explain.

    The network is compared with random ones that keep its degrees, and with ones that keep their correlations too.
    """
    import shlex
    from pathlib import Path

    from degcorr.ensembles.storing import stored_seed
    from degcorr.inference.significance import significance
    from degcorr.inference.statistics import choose_statistics
    from degcorr.support.atomic import check_writable
    from degcorr.support.checks import one_of

    if context.args and not statistic:
        raise InputError(f"Expected one file, but also got {' '.join(context.args)}.")
    names = [name for given in [*(statistic or ()), *context.args] for name in given.split(",")]
    chosen = choose_statistics(names or None)
    nulls = (
        ["degrees", "joint"] if one_of(preserve, "--preserve", ("degrees", "joint", "both")) == "both" else [preserve]
    )
    if report is not None:
        check_writable(report)
        protect([file], report)
        if Path(report).suffix.lower() not in ("", ".html", ".htm"):
            raise InputError(f"The report is an HTML page, so its name must end in .html, unlike {report}.")
    network, results = reading.network(file), []
    folders = {null: None if out is None else Path(out, null) for null in ("degrees", "joint")}
    seed = drawing.seed
    if seed is None:  # Both null models share one seed, so that one flag repeats the run.
        seed = next(
            (found for folder in folders.values() if folder and (found := stored_seed(folder)) is not None), None
        )
    with drawing.executor() as executor:
        for null in nulls:
            options: dict[str, Any] = {
                "method": drawing.method,
                "sweeps": drawing.sweeps,
                "executor": executor,
                "out": folders[null],
            }
            results.append(significance(network, chosen, samples, null, seed, drawing.workers, **options))
            seed = results[0].provenance["seed"]
    if report is not None:
        from degcorr.report.page import write_report

        flags = [f"--samples={samples}", f"--seed={seed}", f"--preserve={preserve}", f"--method={drawing.method}"]
        flags += [
            f"--statistic={','.join(chosen)}",
            *([] if drawing.sweeps is None else [f"--sweeps={drawing.sweeps}"]),
        ]
        write_report(results, report, command=shlex.join(["degcorr", "test", file, *flags, *reading.flags()]))
    if as_json:
        print(json_text(_facts(results)))
    else:
        _print(results)


def _facts(results: list["Significance"]) -> dict[str, Any]:
    facts = dict(results[0].provenance)
    facts["null_model"] = {result.provenance["preserve"]: result.provenance["null_model"] for result in results}
    tables = {result.provenance["preserve"]: result.table.to_dict("index") for result in results}
    statistics = {name: {null: table[name] for null, table in tables.items()} for name in results[0].table.index}
    return facts | {"preserve": list(tables), "statistics": statistics}


def _print(results: list["Significance"]) -> None:
    import textwrap

    from degcorr.report.findings import caveats, cells, finding, number

    rows = [["statistic", "observed", "preserve", "mean", "std", "z", "p", "adjusted p"]]
    for name, observed in results[0].table["observed"].items():
        for i, result in enumerate(results):
            lead = ["", ""] if i else [name, number(observed)]
            rows.append([*lead, result.provenance["preserve"], *cells(result.table.loc[name])])
    print_columns(rows, "<><>>>>>")
    facts = results[0].provenance
    paragraphs = [f"{name}: {finding(results, name)}" for name in facts["statistics"]] + caveats(results)
    for paragraph in [*paragraphs, f"{facts['samples']:,} samples for each null model, seed {facts['seed']}."]:
        print("\n" + textwrap.fill(paragraph, 100))
