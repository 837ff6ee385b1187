"""How a notebook shows a result: its null models, its samples, any caution, and a table."""

from collections.abc import Sequence

from degcorr.inference.cases import StudyResult
from degcorr.inference.local_result import LocalResult
from degcorr.inference.result import Result
from degcorr.inference.topics import topics
from degcorr.inference.untested import leading_caveats
from degcorr.inference.views import notes_of
from degcorr.report.page.templating import filled
from degcorr.report.text import across, caveats, local_caveats, local_findings
from degcorr.report.text.across import Grid
from degcorr.report.text.cells import COLUMNS, table_notes, table_rows
from degcorr.report.text.methods import network_name
from degcorr.support.display import NO_FORMULAS
from degcorr.support.text import capitalized

_MAX_ROWS = 60
_LOCAL_ROWS = 15


def view_html(
    title: str,
    facts: Sequence[tuple[str, str]],
    grid: Grid | None = None,
    cautions: Sequence[str] = (),
    notes: Sequence[str] = (),
) -> str:
    if grid is not None:
        notes = [*grid.notes, *notes]
    if grid is not None and len(grid.rows) > _MAX_ROWS:
        notes = [f"These are the first {_MAX_ROWS} rows. `.table` has all.", *notes]
        grid = grid._replace(rows=grid.rows[:_MAX_ROWS])
    values = {"title": title, "facts": facts, "grid": grid, "cautions": cautions, "notes": notes}
    return filled("notebook.html", classes=NO_FORMULAS, **values)


def _null_model(result: Result) -> tuple[str, str]:
    provenance = result.provenance
    words = result.words
    sentence = f"{capitalized(provenance.null.called)}: {provenance.samples:,} samples, {words.drawn} {words.kept}."
    return f"null model: {provenance.null.title}", sentence


def _grid(results: list[Result]) -> Grid:
    """Of one row more than is shown, at most."""
    several = len(results) > 1
    notes = list(map(notes_of, results))
    rows = table_rows(results, topics(results[0]), _MAX_ROWS + 1)
    lines = []
    for row in rows:
        for entry, own_notes in zip(row.entries, notes, strict=True):
            labels = [row.name, entry.result.provenance.null.title] if several else [row.name]
            lines.append([*labels, entry.observed, *entry.cells, own_notes[row.place]])
    titles = ["statistic", "null model"] if several else ["statistic"]
    grid = Grid([*titles, "observed", *COLUMNS, "note"], lines, len(titles), table_notes(rows))
    if any(line[-1] for line in lines):
        return grid
    return grid._replace(titles=grid.titles[:-1], rows=[line[:-1] for line in lines])


def results_html(results: list[Result]) -> str:
    """Of one network."""
    provenance = results[0].provenance
    network = provenance.network
    sizes = f"{network.kind.name}, {network.n_nodes:,} nodes, {network.n_edges:,} {network.kind.edge_noun}s"
    facts = [("network", sizes), *map(_null_model, results), ("seed", str(provenance.seed))]
    notes = caveats.closing_caveats(results)
    title = f"Null-model test of {network_name(results[0])}"
    return view_html(title, facts, _grid(results), leading_caveats(results), notes)


def local_html(local: LocalResult) -> str:
    facts = [_null_model(local.result), ("seed", str(local.provenance.seed))]
    facts.append(("findings", " ".join(local_findings.findings(local))))
    grid = local_findings.top_grid(local, _LOCAL_ROWS)
    notes = local_caveats.closing(local)
    if len(grid.rows) < len(local.shown):
        notes.append(f"These are the first {len(grid.rows)} rows of `.sorted_table`, which has {len(local.shown):,}.")
    return view_html(local_findings.title(local), facts, grid, local_caveats.leading(local), notes)


def study_html(study: StudyResult) -> str:
    if len(study.cases) == 1:
        return results_html(list(study.first.values()))
    firsts = [next(iter(results.values())) for results in study.by_null.values()]
    facts = [*map(_null_model, firsts), ("seed", str(study.seed))]
    title = f"Null-model tests of {across.scope(study)}"
    return view_html(title, facts, across.shown_grid(study), across.cautions(study), across.closing_caveats(study))
