"""The report: one HTML page that needs nothing else."""

import base64
import json
from collections.abc import Sequence
from html import escape
from pathlib import PurePath

from degcorr.inference.built_in import BUILT_IN, IGNORES_DIRECTIONS
from degcorr.inference.significance import Significance
from degcorr.networks.edges import Dropped
from degcorr.report.figures import new_figure, rendered
from degcorr.report.findings import LEVEL, caveats, cells, finding, leading_caveats, number, rows_of, setting, words
from degcorr.report.nulls import checked_results, null_distribution
from degcorr.support.atomic import PathLike, replacing
from degcorr.support.flags import in_flags

_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; }
h1, p, li { overflow-wrap: anywhere; }
h2 { margin-top: 2rem; border-bottom: 1px solid #ccc; }
li { margin-bottom: .5rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; width: 100%; }
th, td { padding: .2rem .6rem; text-align: right; }
th:first-child, .words { text-align: left; }
tbody { border-top: 1px solid #ddd; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(19rem, 1fr)); gap: 1rem; }
.caution { background: #fff3e0; border-left: .3rem solid #d55e00; padding: .7rem 1rem; }
img { width: 100%; }
pre { background: #f4f4f4; padding: .7rem; overflow-x: auto; font-size: .85rem; }
</style>
"""


def _table(results: list[Significance], rows: list[str]) -> str:
    head = "".join(f"<th>{name}</th>" for name in ("mean", "std", "z", "p", "adjusted p"))
    parts = [
        f'<div class="scroll"><table><tr><th>statistic</th><th>observed</th>'
        f'<th class="words">null model</th>{head}</tr>'
    ]
    for name in rows:
        observed = number(results[0].table.loc[name, "observed"])
        lead = f'<th rowspan="{len(results)}">{escape(name)}</th><td rowspan="{len(results)}">{observed}</td>'
        parts.append("<tbody>")
        for result in results:
            values = "".join(f"<td>{cell}</td>" for cell in cells(result.table.loc[name]))
            parts.append(f'<tr>{lead}<td class="words">{escape(words(result).name)}</td>{values}</tr>')
            lead = ""
        parts.append("</tbody>")
    return "\n".join([*parts, "</table></div>"])


def _figure(results: list[Significance], statistic: str) -> str:
    figure, (ax,) = new_figure(1, 1, 4.2, 3.2)
    null_distribution(results, statistic, ax=ax)
    data = base64.b64encode(rendered(figure, "png")).decode()
    return f'<img alt="Null distribution of {escape(statistic)}" src="data:image/png;base64,{data}">'


def _methods(results: list[Significance]) -> str:
    first = results[0].provenance
    sentences = [
        f"The network has {first['network']['n_nodes']:,} nodes and {first['network']['n_edges']:,} edges, taken as "
        f"simple and {'' if 'directed' in first['network'] else 'un'}directed. "
        f"It was compared with random networks from degcorr {first['version']}.",
        *setting(results),
    ]
    if source := first["source"]:
        dropped = str(Dropped(*(source[name] for name in Dropped._fields)))
        sentences.insert(
            0, f"The file was read as {'; '.join(filter(None, [source['format'], *source['notes'], dropped]))}."
        )
    for result in results:
        facts = result.provenance
        mixing = "default mixing" if facts["sweeps"] is None else f"{facts['sweeps']} sweeps of mixing"
        sentences.append(
            f"{facts['samples']:,} samples were {words(result).drawn} {words(result).kept} "
            f"(method {facts['method']}, {mixing + ', ' if facts['method'] == 'exact' else ''}seed {facts['seed']})."
        )
    sentences.append(
        "With n samples, of which b are at least as extreme as the observed value on its nearer side, the two-sided p "
        "is min(1, 2(b + 1)/(n + 1)). Within each null model, p was adjusted over all rows by the method of Benjamini "
        f"and Hochberg, and called significant at {LEVEL}. z is the observed value minus the mean, over the standard "
        "deviation. A statistic with the observed value in every sample is called fixed, and is not tested."
    )
    for name, built_in in first["statistics"].items():
        notes = {part for note in results[0].table.loc[rows_of(results[0], name), "note"] for part in note.split("; ")}
        remarks = [note for note in notes if note.startswith("sampled")]
        if IGNORES_DIRECTIONS in notes:
            remarks.append("with directions ignored")
        meaning = BUILT_IN[built_in].meaning if built_in else "a function supplied by the user"
        sentences.append(f"“{name}” is {meaning}{''.join(f', {note}' for note in remarks)}.")
    return " ".join(sentences)


def write_report(results: Significance | Sequence[Significance], path: PathLike, *, command: str | None = None) -> None:
    """Write one self-contained HTML page: findings in plain words, a table, figures, and a methods paragraph.

    `results` is what `significance` returned, or a list of that for both null models. `command` is shown as the way to
    repeat the run.
    """
    checked = checked_results(results)
    facts = checked[0].provenance
    name = escape(PurePath(facts["source"]["file"]).name if facts["source"] else "the network")
    rows = {statistic: rows_of(checked[0], statistic) for statistic in facts["statistics"]}
    single = [statistic for statistic, names in rows.items() if names == [statistic]]
    record = json.dumps([result.provenance for result in checked], indent=1, ensure_ascii=False)
    # The reader of a report that a command made needs flags, not keywords.
    cautions = [in_flags(caveat) if command else caveat for caveat in leading_caveats(checked)]
    page = [
        f"{_HEAD}<title>Null-model test of {name}</title>\n<h1>Null-model test of {name}</h1>",
        *(f'<p class="caution"><b>Caution.</b> {escape(caveat)}</p>' for caveat in cautions),
        "<h2>Findings</h2>\n<ul>",
        *(f"<li><b>{escape(statistic)}.</b> {escape(finding(checked, statistic))}</li>" for statistic in rows),
        "</ul>",
        *(f"<p>{escape(caveat)}</p>" for caveat in caveats(checked) + setting(checked)),
        "<h2>Table</h2>",
        _table(checked, single) if single else "",
        *(
            f"<details><summary>{escape(statistic)}: {len(names)} points</summary>{_table(checked, names)}</details>"
            for statistic, names in rows.items()
            if statistic not in single
        ),
        '<h2>Figures</h2>\n<div class="figures">',
        *(_figure(checked, statistic) for statistic, names in rows.items() if names),
        f"</div>\n<h2>Methods</h2>\n<p>{escape(_methods(checked))}</p>",
        f"<p>To repeat the run:</p>\n<pre>{escape(command)}</pre>" if command else "",
        f"<details><summary>The full record</summary><pre>{escape(record)}</pre></details>",
        "<p>degcorr builds on S. Weber and M. Porto, “Generation of arbitrarily two-point correlated random networks” "
        "(2007).</p>\n</html>\n",
    ]
    with replacing(path) as stream:
        stream.write("\n".join(page).encode(errors="replace"))
