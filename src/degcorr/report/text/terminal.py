"""A test or a study as plain text."""

import re
import textwrap

from degcorr.inference.cases import StudyResult
from degcorr.inference.local_result import LocalResult
from degcorr.inference.result import Result
from degcorr.inference.topics import topics
from degcorr.inference.untested import leading_caveats
from degcorr.report.text import across, local_caveats, local_findings
from degcorr.report.text.caveats import closing_caveats
from degcorr.report.text.cells import COLUMNS, Row, table_notes, table_rows
from degcorr.report.text.findings import findings
from degcorr.support.flags import in_flags
from degcorr.support.symbols import for_standard_output
from degcorr.support.text import aligned, printable

_WIDTH = 100
_TIE = "\N{NO-BREAK SPACE}"


def _wrapped(paragraph: str) -> str:
    """A figure stays on one line with its name."""
    tied = re.sub(r" ([=≤±/−]) ", rf"{_TIE}\1{_TIE}", paragraph)
    return textwrap.fill(tied, _WIDTH, break_on_hyphens=False).replace(_TIE, " ")


def _aligned(lines: list[list[str]], align: str, for_command: bool) -> str:
    """A command spells out symbols before the columns are lined up, if its output lacks them."""
    shown = for_standard_output if for_command else str
    return aligned([[shown(printable(cell)) for cell in line] for line in lines], align)


def _table(rows: list[Row], for_command: bool) -> list[str]:
    """A row's name and observed value stand once, unless that value depends on the null model."""
    lines = [["statistic", "observed", "null model", *COLUMNS]]
    for row in rows:
        first = row.entries[0]
        lines.append([row.name, first.observed, first.result.provenance.null.title, *first.cells])
        for entry in row.entries[1:]:
            observed = "" if entry.observed == first.observed else entry.observed
            lines.append(["", observed, entry.result.provenance.null.title, *entry.cells])
    return [_aligned(lines, "<><" + ">" * len(COLUMNS), for_command)] if rows else []


def _samples(results: list[Result]) -> str:
    usual = results[0].provenance.samples
    costly = [result.provenance for result in results if result.provenance.samples < usual]
    exception = ""
    if costly:
        names = " and ".join(provenance.null.title for provenance in costly)
        exception = f" ({costly[0].samples:,} for {names})"
    return f"{usual:,} samples for each null model{exception}, seed {results[0].provenance.seed}."


def _worded(paragraphs: list[str], for_command: bool) -> list[str]:
    """The reader of a command's output needs flags, not keywords."""
    return [_wrapped(in_flags(paragraph) if for_command else paragraph) for paragraph in paragraphs]


def _cautions(caveats: list[str], for_command: bool) -> list[str]:
    return _worded([f"CAUTION: {caveat}" for caveat in caveats], for_command)


def _ways(for_command: bool) -> str:
    return "--table, --json and --report give" if for_command else "`.table` has"


def results_text(results: list[Result], for_command: bool) -> str:
    """Of one network."""
    every = topics(results[0])
    rows = table_rows(results, [topic for topic in every if not topic.is_curve])
    last = _samples(results)
    if any(topic.is_curve for topic in every):
        last += f" {_ways(for_command)} every point."
    cautions = _cautions(leading_caveats(results), for_command)
    closing = _worded([*table_notes(rows), *closing_caveats(results), last], for_command)
    return "\n\n".join([*cautions, *map(_wrapped, findings(results)), *_table(rows, for_command), *closing])


def _grid(grid: across.Grid, for_command: bool) -> list[str]:
    align = "<" * grid.n_labels + ">" * (len(grid.titles) - grid.n_labels)
    return [_aligned([grid.titles, *grid.rows], align, for_command)] if grid.rows else []


def local_text(local: LocalResult, top: int, for_command: bool) -> str:
    """With the first rows of the sorted table."""
    grid = local_findings.top_grid(local, top)
    provenance = local.provenance
    last = f"{provenance.samples:,} samples of the null model {provenance.null.title}, seed {provenance.seed}."
    if len(grid.rows) < len(local.shown):
        last += f" {'--table and --json give' if for_command else '`.table` has'} all {len(local.shown):,} rows."
    cautions = _cautions(local_caveats.leading(local), for_command)
    closing = _worded([*grid.notes, *local_caveats.closing(local), last], for_command)
    found = map(_wrapped, local_findings.findings(local))
    return "\n\n".join([*cautions, *found, *_grid(grid, for_command), *closing])


def study_text(study: StudyResult, for_command: bool) -> str:
    if len(study.cases) == 1:
        return results_text(list(study.first.values()), for_command)
    grid = across.shown_grid(study)
    last = f"{across.samples_sentence(study)} {_ways(for_command)} every result."
    closing = _worded([*grid.notes, *across.closing_caveats(study), last], for_command)
    cautions = _cautions(list(map(printable, across.cautions(study))), for_command)
    return "\n\n".join([*cautions, *map(_wrapped, across.findings(study)), *_grid(grid, for_command), *closing])
