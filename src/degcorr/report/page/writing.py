"""The report of a test, of a study of many networks, or of a test of nodes, pairs or sets."""

from __future__ import annotations

import base64
import json
from collections.abc import Callable
from typing import Any, NamedTuple

from degcorr.formats.result_tables import csv_bytes
from degcorr.inference import local_result
from degcorr.inference.cases import StudyResult
from degcorr.inference.local_result import LocalResult
from degcorr.inference.result import Result
from degcorr.inference.tidy import tidy_table
from degcorr.inference.topics import topics
from degcorr.inference.untested import leading_caveats
from degcorr.inference.views import provenance_of
from degcorr.report.page.templating import filled
from degcorr.report.plots.across import study_figures
from degcorr.report.plots.figures import keep_layout, rendered
from degcorr.report.plots.local import has_picture, local_figure
from degcorr.report.plots.panels import report_figures
from degcorr.report.plots.sheets import Captioned
from degcorr.report.series import Results, as_study, checked_results
from degcorr.report.text import across, details, local_caveats, local_findings, local_methods
from degcorr.report.text.caveats import closing_caveats
from degcorr.report.text.cells import COLUMNS, table_notes, table_rows
from degcorr.report.text.findings import findings
from degcorr.report.text.methods import network_name, study_paragraph
from degcorr.support.atomic import PathLike, replacing
from degcorr.support.flags import in_flags
from degcorr.support.text import capitalized

# The page shows so many points of a curve. Its CSV has all.
_MAX_POINTS = 2000
# Of a test of nodes, pairs or sets, so many rows are in view at once, and so many are in its CSV.
_FIRST_ROWS = 25
_MAX_LOCAL_ROWS = 50_000


class _Download(NamedTuple):
    """A file within the page."""

    name: str
    address: str


class _Figure(NamedTuple):
    """`width` is that in print, in inches."""

    title: str
    caption: str
    width: float
    svg: _Download
    pdf: _Download


def _download(name: str, media_type: str, data: bytes) -> _Download:
    return _Download(name, f"data:{media_type};base64,{base64.b64encode(data).decode()}")


def _figure(number: int, shown: Captioned) -> _Figure:
    svg = _download(f"figure-{number}.svg", "image/svg+xml", rendered(shown.figure, "svg"))
    keep_layout(shown.figure)
    pdf = _download(f"figure-{number}.pdf", "application/pdf", rendered(shown.figure, "pdf"))
    return _Figure(shown.title, shown.caption, shown.figure.get_figwidth(), svg, pdf)


def _wording(command: str | None) -> Callable[[str], str]:
    """The reader of a report that a command made needs flags, not keywords."""
    return in_flags if command else str


class _Parts(NamedTuple):
    """What every page has. `details` are paragraphs, and `record` is the provenance."""

    results: list[Result]
    methods: str
    details: list[str]
    figures: list[Captioned]
    table: bytes
    record: object


def _page_values(parts: _Parts, command: str | None) -> dict[str, Any]:
    cited = details.references(parts.results, [parts.methods, *parts.details])
    bibtex = details.bibtex(cited)
    return {
        "figures": [_figure(number, shown) for number, shown in enumerate(parts.figures, 1)],
        "csv": _download("table.csv", "text/csv", parts.table),
        "methods": parts.methods,
        "details": map(_wording(command), parts.details),
        "definitions": details.definitions(parts.results),
        "symbols": details.symbols(),
        "command": command,
        "record": json.dumps(parts.record, indent=1, ensure_ascii=False),
        "references": [reference.entry for reference in cited],
        "bibtex": bibtex,
        "bib": _download("references.bib", "application/x-bibtex", bibtex.encode()),
    }


def _shared(study: StudyResult, paragraphs: list[str], figures: list[Captioned], command: str | None) -> dict[str, Any]:
    record = list(map(provenance_of, study.results))
    parts = _Parts(study.results, study_paragraph(study), paragraphs, figures, csv_bytes(tidy_table(study)), record)
    return _page_values(parts, command)


def _page(study: StudyResult, command: str | None) -> str:
    """Of one network."""
    results = list(study.first.values())
    every = topics(results[0])
    worded = _wording(command)
    single_rows = table_rows(results, [topic for topic in every if not topic.is_curve])
    curves = [(topic, table_rows(results, [topic], _MAX_POINTS)) for topic in every if topic.is_curve]
    return filled(
        "report.html",
        title=f"Null-model test of {network_name(results[0])}",
        cautions=map(worded, leading_caveats(results)),
        findings=findings(results),
        caveats=map(worded, closing_caveats(results)),
        nulls=[result.words.name for result in results],
        columns=COLUMNS,
        single_rows=single_rows,
        curves=[(capitalized(topic.subject), len(topic.rows), rows) for topic, rows in curves],
        notes=table_notes(single_rows + [row for _, rows in curves for row in rows]),
        **_shared(study, details.details(results), report_figures(results), command),
    )


def _study_page(study: StudyResult, command: str | None) -> str:
    worded = _wording(command)
    tests = across.full_grid(study)
    return filled(
        "study.html",
        title=f"Null-model tests of {across.scope(study)}",
        cautions=map(worded, across.cautions(study)),
        findings=across.findings(study),
        caveats=map(worded, across.closing_caveats(study)),
        medians=across.median_grid(study) if len(study.networks) > 1 else None,
        tests=tests,
        notes=tests.notes,
        networks=[(str(case), findings(list(results.values()))) for case, results in study.cases.items()],
        **_shared(study, details.study_details(study), study_figures(study), command),
    )


def _local_page(local: LocalResult, command: str | None) -> str:
    worded = _wording(command)
    grid = local_findings.top_grid(local, _MAX_POINTS)
    parts = _Parts(
        results=[local.result],
        methods=local_methods.paragraph(local),
        details=local_methods.details(local),
        figures=[local_figure(local)] if has_picture(local) else [],
        table=csv_bytes(local_result.flat_table(local, _MAX_LOCAL_ROWS)),
        record=local_result.provenance_of(local),
    )
    n_rows = len(local.shown)
    return filled(
        "local.html",
        title=local_findings.title(local),
        cautions=map(worded, local_caveats.leading(local)),
        findings=local_findings.findings(local),
        caveats=map(worded, local_caveats.closing(local)),
        first=grid._replace(rows=grid.rows[:_FIRST_ROWS]),
        rest=grid._replace(rows=grid.rows[_FIRST_ROWS:]),
        n_rows=f"{n_rows:,}",
        saved="every result" if n_rows <= _MAX_LOCAL_ROWS else f"the first {_MAX_LOCAL_ROWS:,} rows",
        notes=grid.notes,
        **_page_values(parts, command),
    )


def _save(page: str, path: PathLike) -> None:
    with replacing(path) as stream:
        stream.write(page.encode(errors="replace"))


def write_page(study: StudyResult, path: PathLike, command: str | None) -> None:
    _save(_page(study, command) if len(study.cases) == 1 else _study_page(study, command), path)


def write_local_page(local: LocalResult, path: PathLike, command: str | None) -> None:
    _save(_local_page(local, command), path)


def write_report(results: Results, path: PathLike, *, command: str | None = None) -> None:
    """Write one self-contained HTML page: findings, figures, a table, and methods with references.

    Parameters
    ----------
    results : Significance, list of Significance, or Study
        The tests of one network, against one null model or several.
    path : path
        The file to write.
    command : str, optional
        A command that the page shows as the way to repeat the run.

    See Also
    --------
    Study.write_report : The same for many networks.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
    >>> results = [dc.significance(ring, "transitivity", 50, preserve, rng=1) for preserve in ("edges", "degrees")]
    >>> dc.write_report(results, "report.html")
    """
    write_page(as_study(checked_results(results)), path, command)
